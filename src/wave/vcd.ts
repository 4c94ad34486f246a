import { wantedChannels } from './batch.js';
import type { ByteSource } from './byte-source.js';
import { givenPeriodPs, type OpenOptions, rateNeeded } from './options.js';
import type { PinBatch, Waveform } from './stream.js';
import { VcdHeader } from './vcd-header.js';
import { PIECE_BYTES, VcdScanner } from './vcd-scanner.js';

export async function openVcd(source: ByteSource, options: OpenOptions): Promise<Waveform> {
  const header = await VcdHeader.read(source);
  if (header.timescaleFs === undefined) throw rateNeeded(source.name, 'it has no $timescale');
  const tickFs = header.timescaleFs;
  return {
    name: source.name,
    signals: header.signals,
    resolutionPs: givenPeriodPs(options) ?? 0,
    async *read(channels?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
      const scanner = new VcdScanner(header, tickFs, wantedChannels(header.nets.length, channels));
      try {
        for await (const piece of source.pieces(PIECE_BYTES)) yield scanner.feed(piece);
        yield scanner.finish();
      } finally {
        await source.close();
      }
    },
    close: () => source.close(),
  };
}
