import { X } from '../../wave/stream.js';
import { Pipeline } from '../common/pipeline.js';

const PIXEL_BYTES = 6;

/** The way from conversions to the bus: a pipeline of pixels, the output register, and whole cycles of delay. */
export class ByteStream {
  /** A ring of pixels. One that is shorter than six bytes repeats its last, as the bus does in spare cycles. */
  readonly #bytes: Float64Array;
  readonly #stages: Pipeline | undefined;
  #newest = 0;
  #written = 0;
  #next = 0;
  #last = 0;

  constructor(latencyPixels: number, latencyMclks: number) {
    this.#bytes = new Float64Array((latencyPixels + 1) * PIXEL_BYTES);
    this.#stages = latencyMclks > 0 ? new Pipeline(latencyMclks, 0) : undefined;
  }

  /** Makes room for a new pixel, and starts sending the oldest. */
  startPixel(): void {
    const { length } = this.#bytes;
    this.#newest = (this.#newest + PIXEL_BYTES) % length;
    this.#written = 0;
    this.#next = (this.#newest + PIXEL_BYTES) % length;
    this.#last = this.#next + PIXEL_BYTES - 1;
  }

  /** Adds a 14-bit code, or X, to the new pixel. */
  add(code: number): void {
    const unknown = code === X;
    const low = unknown ? X : (code & 0x3f) << 2;
    this.#bytes[this.#newest + this.#written] = unknown ? X : code >> 6;
    for (let index = this.#written + 1; index < PIXEL_BYTES; index++) this.#bytes[this.#newest + index] = low;
    this.#written += 2;
  }

  /** Moves on by one MCLK, and returns the byte for the bus. */
  step(): number {
    const byte = this.#bytes[this.#next];
    if (this.#next < this.#last) this.#next++;
    return this.#stages ? this.#stages.shift(byte) : byte;
  }

  clear(): void {
    this.#bytes.fill(0);
  }

  forget(): void {
    this.#bytes.fill(X);
    this.#stages?.fill(X);
  }
}
