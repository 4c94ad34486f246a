import type { Pause, PinBatch, Waveform } from './stream.js';

function slice({ times, channels, values, literals }: PinBatch, from: number, to: number, untilPs: number): PinBatch {
  const kept = [...(literals ?? [])].filter(([index]) => index >= from && index < to);
  return {
    count: to - from,
    times: times.subarray(from),
    channels: channels.subarray(from),
    values: values.subarray(from),
    literals: literals && new Map(kept.map(([index, literal]) => [index - from, literal])),
    untilPs,
  };
}

/** The place of the first change at or after the time. */
function placeOf({ count, times }: PinBatch, timePs: number): number {
  const place = times.subarray(0, count).findIndex((time) => time >= timePs);
  return place < 0 ? count : place;
}

/**
 * The parts of a waveform before, between and after its pauses, each as a waveform of its own. One that has no pause
 * is a single part. Read each to its end before asking for the next, and with the same channels.
 */
export function* stretchesOf(waveform: Waveform): Generator<Waveform> {
  const { pauses } = waveform;
  if (!pauses) {
    yield waveform;
    return;
  }
  let batches: AsyncIterator<PinBatch> | undefined;
  /** What is left of a batch that had a pause in it. */
  let rest: PinBatch | undefined;

  async function* read(number: number, channels?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
    batches ??= waveform.read(channels)[Symbol.asyncIterator]();
    for (;;) {
      let batch: PinBatch | undefined = rest ?? (await batches.next()).value;
      rest = undefined;
      if (!batch) return;
      const [before, after]: (Pause | undefined)[] = [pauses?.[number - 1], pauses?.[number]];
      if (before && batch.untilPs < before.toPs) continue;
      if (before) batch = slice(batch, placeOf(batch, before.toPs), batch.count, batch.untilPs);
      if (!after || batch.untilPs < after.fromPs) {
        yield batch;
        continue;
      }
      rest = batch;
      yield slice(batch, 0, placeOf(batch, after.fromPs), after.fromPs);
      return;
    }
  }

  for (let number = 0; number <= pauses.length; number++) {
    yield { ...waveform, read: (channels) => read(number, channels) };
  }
}
