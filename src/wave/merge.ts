import { BatchBuilder } from './batch.js';
import type { PinBatch } from './stream.js';

/** How one stream's changes are placed in the merged one. */
export interface Placement {
  readonly shiftPs: number;
  readonly firstChannel: number;
}

type Change = readonly [timePs: number, channel: number, value: number, literal?: string];

/** Puts several streams of changes in one time order. It holds only what some streams are ahead of the others by. */
export class ChangeMerger {
  readonly #inputs: (Placement & { changes: Change[]; next: number; untilPs: number; ended: boolean })[];
  readonly #batch = new BatchBuilder();

  constructor(placements: readonly Placement[]) {
    this.#inputs = placements.map((placement) => ({ ...placement, changes: [], next: 0, untilPs: 0, ended: false }));
  }

  /** The stream that holds the others back; -1 once all have ended. */
  get slowest(): number {
    const open = this.#inputs.filter(({ ended }) => !ended);
    return this.#inputs.indexOf(open.sort((one, other) => one.untilPs - other.untilPs)[0]);
  }

  add(index: number, { count, times, channels, values, literals, untilPs }: PinBatch): void {
    const input = this.#inputs[index];
    const { changes, shiftPs, firstChannel } = input;
    for (let at = 0; at < count; at++) {
      changes.push([times[at] + shiftPs, channels[at] + firstChannel, values[at], literals?.get(at)]);
    }
    input.untilPs = untilPs + shiftPs;
  }

  end(index: number): void {
    this.#inputs[index].ended = true;
  }

  /** All that no stream can still come before. */
  take(): PinBatch {
    const inputs = this.#inputs;
    const untilPs = inputs[this.slowest]?.untilPs ?? Math.max(...inputs.map((input) => input.untilPs));
    for (;;) {
      let first: (typeof inputs)[number] | undefined;
      for (const input of inputs) {
        const timePs = input.changes[input.next]?.[0];
        if (timePs <= untilPs && (!first || timePs < first.changes[first.next][0])) first = input;
      }
      if (!first) break;
      this.#batch.push(...first.changes[first.next++]);
    }
    for (const input of inputs.filter(({ changes, next }) => 2 * next > changes.length)) {
      [input.changes, input.next] = [input.changes.slice(input.next), 0];
    }
    return this.#batch.take(untilPs);
  }
}

export async function* mergeStreams(
  streams: readonly (AsyncIterable<PinBatch> | Iterable<PinBatch>)[],
  placements: readonly Placement[] = streams.map(() => ({ shiftPs: 0, firstChannel: 0 })),
): AsyncGenerator<PinBatch> {
  const merger = new ChangeMerger(placements);
  const readers = streams.map(async function* (stream): AsyncGenerator<PinBatch> {
    yield* stream;
  });
  try {
    for (let index = merger.slowest; index >= 0; index = merger.slowest) {
      const { done, value } = await readers[index].next();
      if (done) merger.end(index);
      else merger.add(index, value);
      yield merger.take();
    }
  } finally {
    for (const reader of readers) await reader.return(undefined);
  }
}
