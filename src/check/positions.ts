import type { Position } from './result.js';

const DEPTH = 1024;

/** Where the chip was lately. A mismatch is confirmed some time after it began, and is placed where it began. */
export class PositionLog {
  readonly #times = new Float64Array(DEPTH).fill(Number.POSITIVE_INFINITY);
  readonly #places = new Int32Array(DEPTH * 3);
  #latest = 0;

  record(timePs: number, frame: number, line: number, pixel: number): void {
    const slot = (this.#latest + 1) & (DEPTH - 1);
    this.#latest = slot;
    this.#times[slot] = timePs;
    this.#places[slot * 3] = frame;
    this.#places[slot * 3 + 1] = line;
    this.#places[slot * 3 + 2] = pixel;
  }

  at(timePs: number): Position | undefined {
    for (let age = 0; age < DEPTH; age++) {
      const slot = (this.#latest - age) & (DEPTH - 1);
      if (this.#times[slot] > timePs) continue;
      const [frame, line, pixel] = this.#places.subarray(slot * 3);
      return { frame, line, pixel };
    }
    return undefined;
  }
}
