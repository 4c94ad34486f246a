import type { Settings } from './settings.js';

/** What a pixel is part of. Several may hold at once. */
export const IN = {
  frame: 1 << 0,
  frameSync: 1 << 1,
  lineSync: 1 << 2,
  shift: 1 << 3,
  transfer: 1 << 4,
  thirdLevel: 1 << 5,
  dump: 1 << 6,
  shutter: 1 << 7,
  run: 1 << 8,
  porch: 1 << 9,
} as const;

export interface Place {
  /** Bits of `IN`. */
  readonly flags: number;
  /** Among the lines that are read; -1 outside them. */
  readonly line: number;
  /** Within the run. */
  readonly column: number;
}

export const MIN_STEP = 2;

const step = (pixels: number): number => Math.max(pixels, MIN_STEP);
const outside = (flags: number): Place => ({ flags: flags | IN.frame, line: -1, column: 0 });

/** Where everything falls in one of the timing generator's frames, in pixels from its start. */
export class FrameLayout {
  readonly pedestalAt: number;
  readonly thirdAt: number;
  readonly linesAt: number;
  /** Of a line that has no shutter pulse. */
  readonly lineLength: number;
  /** Without the resting pixel that follows. */
  readonly length: number;
  /** Where the last shutter pulse ends, if there is one. */
  readonly shutterEndsAt: number | undefined;

  readonly #settings: Settings;
  readonly #pulse: number;
  readonly #emptyAt: number;
  readonly #emptyLength: number;
  readonly #dumpAt: number;
  readonly #linesEndAt: number;
  readonly #blanking: number;
  readonly #shutterAt: number = Number.POSITIVE_INFINITY;
  /** What a shutter pulse adds to its line. */
  readonly #stretch: number = 0;

  constructor(settings: Settings) {
    const lines = Math.max(settings.lines, 1);
    const sweep = step(settings.line_pixels) + step(settings.porch);
    const headPulse = settings.head_shutter ? step(settings.shutter_pulse) : 0;
    this.#settings = settings;
    this.#pulse = step(settings.v_pulse);
    this.pedestalAt = step(settings.gap) + headPulse + step(settings.exposure);
    this.thirdAt = this.pedestalAt + step(settings.pedestal);
    this.#emptyAt = this.thirdAt + step(settings.third) + step(settings.third_delay) + this.#pulse;
    this.#emptyLength = step(settings.h_delay) + sweep;
    this.#dumpAt = this.#emptyAt + settings.empty_lines * this.#emptyLength;
    this.linesAt = this.#dumpAt + this.#dumpLength(settings.dump_before);
    this.#blanking = this.#trainLength(Math.max(settings.v_bin, 1)) + step(settings.h_delay);
    this.lineLength = this.#blanking + sweep;
    if (headPulse) this.shutterEndsAt = step(settings.gap) + headPulse;
    if (settings.line_shutter && settings.shutter_line < lines) {
      this.#shutterAt = this.linesAt + settings.shutter_line * this.lineLength + this.#blanking;
      this.#stretch = step(settings.shutter_pulse) + step(settings.shutter_delay);
      this.shutterEndsAt = this.#shutterAt + step(settings.shutter_pulse);
    }
    this.#linesEndAt = this.linesAt + lines * this.lineLength + this.#stretch;
    this.length = this.#linesEndAt + this.#dumpLength(settings.dump_after);
  }

  at(pixel: number): Place {
    const { h_delay, dump_before, dump_after } = this.#settings;
    if (pixel < this.#emptyAt) return outside(this.#inHead(pixel));
    if (pixel < this.#dumpAt) return this.#inLine(-1, (pixel - this.#emptyAt) % this.#emptyLength, step(h_delay));
    if (pixel < this.linesAt) return outside(this.#inDump(pixel - this.#dumpAt, dump_before));
    if (pixel >= this.#linesEndAt) return outside(this.#inDump(pixel - this.#linesEndAt, dump_after));
    if (pixel >= this.#shutterAt && pixel < this.#shutterAt + this.#stretch) {
      return outside(pixel < (this.shutterEndsAt ?? 0) ? IN.shutter : 0);
    }
    const offset = pixel - this.linesAt - (pixel >= this.#shutterAt ? this.#stretch : 0);
    return this.#inLine(Math.floor(offset / this.lineLength), offset % this.lineLength, this.#blanking);
  }

  #inHead(pixel: number): number {
    const { gap, head_shutter, shutter_pulse, third } = this.#settings;
    if (pixel < step(gap)) return IN.frameSync | IN.lineSync;
    if (head_shutter && pixel < step(gap) + step(shutter_pulse)) return IN.frameSync | IN.shutter;
    if (pixel < this.pedestalAt) return IN.frameSync;
    if (pixel < this.thirdAt) return IN.frameSync | IN.transfer;
    if (pixel < this.thirdAt + step(third)) return IN.frameSync | IN.transfer | IN.thirdLevel;
    return pixel < this.#emptyAt - this.#pulse ? IN.transfer : 0;
  }

  #inLine(line: number, offset: number, blanking: number): Place {
    const { h_delay, line_pixels } = this.#settings;
    const column = offset - blanking;
    if (column >= 0) return { flags: IN.frame | (column < step(line_pixels) ? IN.run : IN.porch), line, column };
    return { flags: IN.frame | IN.lineSync | this.#inTrain(offset, blanking - step(h_delay)), line, column: 0 };
  }

  #inDump(offset: number, rows: number): number {
    const lead = step(this.#settings.fd_delay);
    const gate = offset < this.#dumpLength(rows) - lead ? IN.dump : 0;
    return gate | this.#inTrain(offset - lead, this.#trainLength(rows));
  }

  #inTrain(offset: number, length: number): number {
    return offset >= 0 && offset < length && offset % (2 * this.#pulse) < this.#pulse ? IN.shift : 0;
  }

  #trainLength(shifts: number): number {
    return (2 * shifts - 1) * this.#pulse;
  }

  #dumpLength(rows: number): number {
    const { fd_delay, fd_hold } = this.#settings;
    return rows === 0 ? 0 : 2 * step(fd_delay) + this.#trainLength(rows) + step(fd_hold);
  }
}
