import type { PinBatch } from '../wave/stream.js';

/** A power of two, and small enough to stay in the processor's cache. */
const CHANGES = 1 << 13;

/** A part of a batch, copied into arrays that are always the same ones: compiled steps have their addresses. */
export class ChangeWindow {
  readonly times = new Float64Array(CHANGES);
  readonly channels = new Uint32Array(CHANGES);
  readonly values = new Float64Array(CHANGES);
  count = 0;
  changesSoFar = 0;

  /** Takes as many changes as fit, from `first` on. */
  load({ times, channels, values, count }: PinBatch, first: number): void {
    const end = Math.min(count, first + CHANGES);
    this.times.set(times.subarray(first, end));
    this.channels.set(channels.subarray(first, end));
    this.values.set(values.subarray(first, end));
    this.count = end - first;
    this.changesSoFar += this.count;
  }
}
