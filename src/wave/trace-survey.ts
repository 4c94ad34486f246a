import { InputError } from '../support/errors.js';
import { BatchBuilder } from './batch.js';
import type { TraceReader } from './comparator.js';
import { fullName, isKnown, type PinBatch, type SignalInfo, type Waveform } from './stream.js';
import { formatTime } from './time.js';
import { Histogram, type TraceLevels } from './trace-levels.js';
import { Recording } from './trace-record.js';

/** A trace may lack so many samples in a row. More could hide an edge. */
const MISSING_SAMPLES = 2;

class Tally {
  firstPs = Number.POSITIVE_INFINITY;
  /** Since when it has had no value, once it has had one. */
  lostPs = Number.POSITIVE_INFINITY;
  volts = Number.POSITIVE_INFINITY;
  sincePs = 0;

  constructor(
    readonly signal: SignalInfo,
    readonly histogram: Histogram,
  ) {}
}

/** A waveform whose traces have been read through once, and can be read again as often as needed. */
export class Survey {
  /** The time in which every trace has samples. */
  fromPs = 0;
  toPs = 0;
  /** Whether that leaves out more than a few samples of another trace. */
  isTrimmed = false;
  readonly periodPs: number;
  readonly #waveform: Waveform;
  readonly #recording = new Recording();
  readonly #tallies: Tally[] = [];
  readonly #levels = new Map<string, TraceLevels>();

  constructor(waveform: Waveform, traces: readonly SignalInfo[]) {
    this.#waveform = waveform;
    this.periodPs = waveform.samplePeriodPs ?? waveform.resolutionPs;
    for (const signal of traces) this.#tallies[signal.channel] ??= new Tally(signal, new Histogram(this.periodPs));
  }

  /** `others` are the channels that `changes` will be asked for. */
  async read(others: Iterable<number>, onProgress?: (timePs: number) => void): Promise<void> {
    const tallies = this.#tallies.filter(Boolean);
    let endPs = 0;
    for await (const batch of this.#waveform.read(
      new Set([...others, ...tallies.map(({ signal }) => signal.channel)]),
    )) {
      this.#recording.add(batch);
      for (let index = 0; index < batch.count; index++) {
        const tally = this.#tallies[batch.channels[index]];
        if (tally) this.#count(tally, batch.times[index], batch.values[index]);
      }
      endPs = batch.untilPs;
      onProgress?.(endPs);
    }
    for (const tally of tallies) tally.histogram.add(tally.volts, Math.max(endPs - tally.sincePs, 1));
    const [starts, ends] = [
      tallies.map(({ firstPs }) => firstPs),
      tallies.map(({ lostPs }) => Math.min(lostPs, endPs)),
    ];
    [this.fromPs, this.toPs] = [Math.max(...starts), Math.min(...ends)];
    this.isTrimmed = this.fromPs - Math.min(...starts) + endPs - this.toPs > 2 * MISSING_SAMPLES * this.periodPs;
    if (this.fromPs > this.toPs) {
      const names = tallies.map(({ signal }) => fullName(signal)).join(', ');
      throw new InputError(`${this.#waveform.name}: there is no time at which all of ${names} have samples`);
    }
  }

  levels(signal: SignalInfo, most: number): TraceLevels {
    const key = `${signal.channel} ${most}`;
    const levels = this.#levels.get(key) ?? this.#tallies[signal.channel].histogram.levels(most);
    if (!levels) throw new InputError(`${this.#waveform.name}: ${fullName(signal)} is over range all the time`);
    this.#levels.set(key, levels);
    return levels;
  }

  /** Goes through the traces again, for all the readers at once. A sample over range counts as the trace's extreme. */
  async scan(readers: readonly (readonly [SignalInfo, TraceReader])[]): Promise<void> {
    const { periodPs, fromPs, toPs } = this;
    const tracks = this.#tallies.map(({ signal }) => {
      const { min, max } = this.levels(signal, 2);
      const own = readers.filter(([{ channel }]) => channel === signal.channel).map(([, reader]) => reader);
      return { readers: own, min: min - 0.001, max: max + 0.001, ps: Number.NaN, volts: Number.NaN };
    });
    const draw = (track: (typeof tracks)[number], ps: number, volts: number): void => {
      if (Number.isNaN(track.ps)) track.ps = fromPs;
      for (const reader of track.readers) reader.line(track.ps, track.volts, ps, volts);
      track.ps = ps;
      track.volts = volts;
    };
    const holdUntil = (track: (typeof tracks)[number], ps: number): void => {
      if (Number.isNaN(track.ps)) draw(track, fromPs, track.volts);
      if (ps > track.ps) draw(track, ps, track.volts);
    };
    for await (const { count, times, channels, values } of this.#recording.replay()) {
      for (let index = 0; index < count && times[index] <= toPs; index++) {
        const track = tracks[channels[index]];
        if (!track?.readers.length || !isKnown(values[index])) continue;
        const volts = Math.min(Math.max(values[index], track.min), track.max);
        if (times[index] <= fromPs) track.volts = volts;
        else {
          // Only changes are kept, so the sample before this one had the last value.
          holdUntil(track, times[index] - periodPs);
          draw(track, times[index], volts);
        }
      }
    }
    for (const track of tracks.filter(Boolean)) holdUntil(track, toPs);
  }

  /** The changes of other channels, within the time that the traces cover. */
  async *changes(wanted: ReadonlySet<number>): AsyncGenerator<PinBatch> {
    const batch = new BatchBuilder();
    const within = (timePs: number): number => Math.min(Math.max(timePs, this.fromPs), this.toPs);
    for await (const { count, times, channels, values, literals, untilPs } of this.#recording.replay()) {
      for (let index = 0; index < count && times[index] <= this.toPs; index++) {
        const isEnd = times[index] === this.toPs && !isKnown(values[index]);
        if (wanted.has(channels[index]) && !isEnd)
          batch.push(within(times[index]), channels[index], values[index], literals?.get(index));
      }
      yield batch.take(within(untilPs));
    }
  }

  close(): void {
    this.#recording.close();
  }

  #count(tally: Tally, timePs: number, volts: number): void {
    tally.histogram.add(tally.volts, timePs - tally.sincePs);
    tally.volts = volts;
    tally.sincePs = timePs;
    if (!isKnown(volts)) {
      if (tally.firstPs <= timePs) tally.lostPs = Math.min(tally.lostPs, timePs);
      return;
    }
    if (timePs - tally.lostPs > (MISSING_SAMPLES + 0.5) * this.periodPs) {
      const gap = `from ${formatTime(tally.lostPs)} to ${formatTime(timePs)}`;
      throw new InputError(
        `${this.#waveform.name}: ${fullName(tally.signal)} has no samples ${gap}, so its edges there are lost`,
      );
    }
    tally.firstPs = Math.min(tally.firstPs, timePs);
    tally.lostPs = Number.POSITIVE_INFINITY;
  }
}
