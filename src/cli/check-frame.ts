import type { Chip } from '../chips/chip.js';
import { imageEncoderFor } from '../image/files.js';
import type { Image } from '../image/image.js';
import { writeWhole } from '../support/atomic-write.js';
import type { PlacedSubject } from '../verify/judge-waveform.js';
import { pictureBusOf, type RebuiltFrame, rebuildFrame, SYNC_PINS } from '../verify/rebuild-frame.js';
import { openBytes } from '../wave/byte-source.js';
import { openWaveforms } from '../wave/open.js';
import type { OpenOptions } from '../wave/options.js';
import { mapEntries } from '../wave/pin-map.js';
import { seekable } from '../wave/spool.js';
import type { Waveform } from '../wave/stream.js';

/** `check --frame`. A wrong name or chip is refused at once, before a long capture. */
export class FrameWriter {
  /** The subject for the judge, which knows no pins but the chip's own. */
  readonly judged: PlacedSubject;
  readonly #encode: (image: Image) => Buffer;

  constructor(
    private readonly path: string,
    private readonly subject: PlacedSubject,
  ) {
    const { model, map = [] } = subject;
    this.#encode = imageEncoderFor(path);
    pictureBusOf(model as Chip);
    const own = mapEntries(map).filter(
      ({ pin }) => pin.toLowerCase() in model.pins || !SYNC_PINS.includes(pin.toLowerCase()),
    );
    this.judged = { ...subject, map: own.map(({ pin, text }) => `${pin}=${text}`) };
  }

  /** Reads the files for their picture, and opens them again for the judge. What comes through a pipe is kept for that. */
  async rebuild(
    files: readonly string[],
    options: OpenOptions,
    clockHz?: number,
  ): Promise<RebuiltFrame & { waveform: Waveform }> {
    const kept = await Promise.all(
      files.map(async (file) => seekable(await openBytes(file), file === '-' ? undefined : file)),
    );
    const release = async (): Promise<void> => void (await Promise.all(kept.map((file) => file.release())));
    const name = files.map((file) => (file === '-' ? 'standard input' : file)).join(', ');
    const open = async (): Promise<Waveform> => ({
      ...(await openWaveforms(
        kept.map(({ path }) => path),
        options,
      )),
      name,
    });
    try {
      const rebuilt = await rebuildFrame(await open(), this.subject, clockHz);
      const waveform = await open();
      return { ...rebuilt, waveform: { ...waveform, close: () => waveform.close().finally(release) } };
    } catch (error) {
      await release();
      throw error;
    }
  }

  write(image: Image): Promise<void> {
    return writeWhole(this.path, this.#encode(image));
  }
}
