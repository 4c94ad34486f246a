import type { PinBatch } from './stream.js';

/** Collects changes in arrays that are reused from batch to batch. */
export class BatchBuilder {
  count = 0;
  times: Float64Array;
  channels: Uint32Array;
  values: Float64Array;
  #literals?: Map<number, string>;

  constructor(capacity = 4096) {
    this.times = new Float64Array(capacity);
    this.channels = new Uint32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  push(timePs: number, channel: number, value: number, literal?: string): void {
    const index = this.count++;
    if (index === this.times.length) this.#grow();
    this.times[index] = timePs;
    this.channels[index] = channel;
    this.values[index] = value;
    if (literal !== undefined) {
      this.#literals ??= new Map();
      this.#literals.set(index, literal);
    }
  }

  /** Hands over what was collected and starts again. */
  take(untilPs: number): PinBatch {
    const { count, times, channels, values } = this;
    const batch = { count, times, channels, values, literals: this.#literals, untilPs };
    this.count = 0;
    this.#literals = undefined;
    return batch;
  }

  #grow(): void {
    const { times, channels, values } = new BatchBuilder(this.times.length * 2);
    times.set(this.times);
    channels.set(this.channels);
    values.set(this.values);
    this.times = times;
    this.channels = channels;
    this.values = values;
  }
}

/** 1 for each of `count` channels that `Waveform.read` was asked for. */
export function wantedChannels(count: number, channels?: ReadonlySet<number>): Uint8Array {
  const wanted = new Uint8Array(count).fill(channels ? 0 : 1);
  for (const channel of channels ?? []) wanted[channel] = 1;
  return wanted;
}
