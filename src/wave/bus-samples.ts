import { InputError } from '../support/errors.js';
import { isKnown, type PinBatch } from './stream.js';
import { Recording } from './trace-record.js';

const MAX_CYCLES = 100_000_000;
const PERIODS_KEPT = 1001;
/** A change this share of a cycle before the clock rises is taken to be caused by that rise, and seen early. */
const EARLY_SHARE = 0.1;

/** A bus, once in each cycle of its clock, and the cycles in which other pins had their edges. */
export interface BusSamples {
  readonly values: Uint16Array;
  /** Cycles in which the bus was X or Z. They hold 0. */
  readonly unknown: number;
  readonly periodPs: number;
  readonly rises: ReadonlyMap<number, number[]>;
  readonly falls: ReadonlyMap<number, number[]>;
}

/** The mean place in the clock's cycle of some edges. Taken round a circle, so that 0.99 and 0.01 are near. */
class Phase {
  #x = 0;
  #y = 0;

  add(share: number): void {
    this.#x += Math.cos(2 * Math.PI * share);
    this.#y += Math.sin(2 * Math.PI * share);
  }

  get share(): number {
    return ((Math.atan2(this.#y, this.#x) / (2 * Math.PI) + 1 + EARLY_SHARE) % 1) - EARLY_SHARE;
  }
}

/**
 * Nothing says when in its cycle a bus is valid, so it is sampled half a cycle after it mostly changes. Edges of other
 * pins are sorted into cycles in the same way, so that those which race the clock all fall on the same side of it.
 * `clocks` are channels in order of preference; undefined if none of them runs.
 */
export async function sampleBus(
  name: string,
  batches: AsyncIterable<PinBatch>,
  clocks: readonly number[],
  bus: number,
  marks: readonly number[],
): Promise<BusSamples | undefined> {
  const recording = new Recording();
  try {
    const risesOf = new Map(
      clocks.map((channel) => [channel, { count: 0, lastPs: Number.NaN, periodsPs: [] as number[] }]),
    );
    await forEachChange(recorded(batches, recording), (timePs, channel, value, before) => {
      const rises = risesOf.get(channel);
      if (!rises || !(before === 0 && value === 1)) return;
      if (rises.count++ > 0) rises.periodsPs[rises.count % PERIODS_KEPT] = timePs - rises.lastPs;
      rises.lastPs = timePs;
    });
    const [clock, found] = [...risesOf].find(([, { count }]) => count > 2) ?? [];
    if (!found) return undefined;
    if (found.count > MAX_CYCLES)
      throw new InputError(`${name}: a frame is rebuilt from at most ${MAX_CYCLES} clock cycles`);
    const periodPs = usualPeriod(found.periodsPs.filter(Boolean));

    const phases = new Map([bus, ...marks.flatMap((channel) => [channel, ~channel])].map((key) => [key, new Phase()]));
    const keyOf = (channel: number, value: number): number => (channel !== bus && value === 0 ? ~channel : channel);
    let risePs = Number.NaN;
    await forEachChange(recording.replay(), (timePs, channel, value, before) => {
      if (channel === clock && before === 0 && value === 1) risePs = timePs;
      else if (timePs - risePs < 1.5 * periodPs) phases.get(keyOf(channel, value))?.add((timePs - risePs) / periodPs);
    });

    const shares = new Map([...phases].map(([key, { share }]) => [key, share]));
    const delayPs = ((shares.get(bus) as number) + 0.5) * periodPs;
    const values = new Uint16Array(found.count);
    const [rises, falls] = [0, 1].map(() => new Map(marks.map((channel) => [channel, [] as number[]])));
    const duePs: number[] = [];
    let [cycle, taken, unknown, level] = [-1, 0, 0, Number.NaN];
    const sampleUntil = (timePs: number): void => {
      for (; duePs[0] < timePs; duePs.shift()) {
        if (!Number.isFinite(level)) unknown++;
        values[taken++] = Number.isFinite(level) ? level : 0;
      }
    };
    await forEachChange(recording.replay(), (timePs, channel, value, before) => {
      sampleUntil(timePs);
      if (channel === bus) level = value;
      else if (channel === clock && before === 0 && value === 1) {
        cycle++;
        risePs = timePs;
        duePs.push(timePs + delayPs);
      } else if (isKnown(value) && isKnown(before) && cycle >= 0) {
        const late = Math.round((timePs - risePs) / periodPs - (shares.get(keyOf(channel, value)) ?? 0));
        (value === 0 ? falls : rises).get(channel)?.push(cycle + Math.min(late, 1));
      }
    });
    return { values: values.subarray(0, taken), unknown, periodPs, rises, falls };
  } finally {
    recording.close();
  }
}

/** The mean of those near the median, which a capture rounds to whole samples. */
function usualPeriod(periodsPs: number[]): number {
  const median = periodsPs.sort((one, other) => one - other)[periodsPs.length >> 1];
  const usual = periodsPs.filter((periodPs) => periodPs > median / 1.6 && periodPs < 1.6 * median);
  return usual.reduce((total, periodPs) => total + periodPs, 0) / usual.length;
}

async function* recorded(batches: AsyncIterable<PinBatch>, recording: Recording): AsyncGenerator<PinBatch> {
  for await (const batch of batches) {
    recording.add(batch);
    yield batch;
  }
}

/** At the end, it is called once more for no channel. */
async function forEachChange(
  batches: AsyncIterable<PinBatch>,
  take: (timePs: number, channel: number, value: number, before: number) => void,
): Promise<void> {
  const levels: number[] = [];
  let endPs = 0;
  for await (const { count, times, channels, values, untilPs } of batches) {
    for (let index = 0; index < count; index++) {
      const [channel, value] = [channels[index], values[index]];
      const before = levels[channel] ?? Number.POSITIVE_INFINITY;
      levels[channel] = value;
      if (value !== before) take(times[index], channel, value, before);
    }
    endPs = untilPs;
  }
  take(endPs, Number.NaN, Number.POSITIVE_INFINITY, 0);
}
