import { BatchBuilder } from './batch.js';
import type { NetState, PinSource } from './pin-source.js';
import { type PinBatch, X } from './stream.js';

export function channelsIn(sources: readonly (PinSource | undefined)[]): Set<number> {
  return new Set(sources.flatMap((source) => source?.channels ?? []));
}

/** Streams a waveform with each change's channel replaced by the pins that it feeds. */
export async function* routePins(
  waveform: { read(channels: ReadonlySet<number>): AsyncIterable<PinBatch> },
  sources: readonly (PinSource | undefined)[],
): AsyncGenerator<PinBatch> {
  const router = new PinRouter(sources);
  let untilPs = 0;
  for await (const batch of waveform.read(channelsIn(sources))) {
    untilPs = batch.untilPs;
    yield router.route(batch);
  }
  yield router.finish(untilPs);
}

export class PinRouter {
  readonly #sources: readonly (PinSource | undefined)[];
  /** A linked list for each channel of the pins that copy it; -1 ends it. */
  readonly #firstCopy: Int32Array;
  readonly #nextCopy: Int32Array;
  /** By channel, the pins that are computed from it. */
  readonly #dependents: (number[] | undefined)[];
  readonly #state: NetState;
  readonly #lastValues: Float64Array;
  /** Computed pins wait for the end of the time step, so a bus never shows half of its bits changed. */
  readonly #stale: Int32Array;
  readonly #isStale: Uint8Array;
  #staleCount = 0;
  #stepPs = Number.NaN;
  readonly #batch = new BatchBuilder();

  constructor(sources: readonly (PinSource | undefined)[]) {
    const size = Math.max(-1, ...sources.flatMap((source) => source?.channels ?? [])) + 1;
    this.#sources = sources;
    this.#firstCopy = new Int32Array(size).fill(-1);
    this.#nextCopy = new Int32Array(sources.length);
    this.#dependents = Array.from({ length: size });
    this.#state = { values: new Float64Array(size).fill(X), literals: Array.from({ length: size }) };
    this.#lastValues = new Float64Array(sources.length).fill(Number.NaN);
    this.#stale = new Int32Array(sources.length);
    this.#isStale = new Uint8Array(sources.length);
    for (let pin = sources.length - 1; pin >= 0; pin--) {
      const source = sources[pin];
      if (source?.signal) {
        this.#nextCopy[pin] = this.#firstCopy[source.signal.channel];
        this.#firstCopy[source.signal.channel] = pin;
      } else if (source) {
        for (const channel of source.channels) this.#dependents[channel] = [pin, ...(this.#dependents[channel] ?? [])];
        if (source.channels.length === 0) this.#markStale(pin);
      }
    }
  }

  route({ count, times, channels, values, literals, untilPs }: PinBatch): PinBatch {
    const batch = this.#batch;
    const firstCopy = this.#firstCopy;
    const nextCopy = this.#nextCopy;
    let stepPs = this.#stepPs;
    for (let index = 0; index < count; index++) {
      const timePs = times[index];
      const channel = channels[index];
      const value = values[index];
      const literal = literals?.get(index);
      if (this.#staleCount > 0 && timePs > stepPs) this.#settle(stepPs);
      stepPs = timePs;
      for (let pin = firstCopy[channel]; pin >= 0; pin = nextCopy[pin]) batch.push(timePs, pin, value, literal);
      const dependents = this.#dependents[channel];
      if (dependents === undefined) continue;
      this.#state.values[channel] = value;
      this.#state.literals[channel] = literal;
      for (let each = 0; each < dependents.length; each++) this.#markStale(dependents[each]);
    }
    this.#stepPs = stepPs;
    if (untilPs > stepPs) this.#settle(stepPs);
    return batch.take(untilPs);
  }

  finish(untilPs: number): PinBatch {
    this.#settle(Number.isNaN(this.#stepPs) ? untilPs : this.#stepPs);
    return this.#batch.take(untilPs);
  }

  #markStale(pin: number): void {
    if (this.#isStale[pin]) return;
    this.#isStale[pin] = 1;
    this.#stale[this.#staleCount++] = pin;
  }

  #settle(timePs: number): void {
    for (let index = 0; index < this.#staleCount; index++) {
      const pin = this.#stale[index];
      const value = (this.#sources[pin] as PinSource).value(this.#state);
      this.#isStale[pin] = 0;
      if (value !== this.#lastValues[pin]) this.#batch.push(timePs, pin, value);
      this.#lastValues[pin] = value;
    }
    this.#staleCount = 0;
  }
}
