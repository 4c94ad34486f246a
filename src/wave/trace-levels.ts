import { sum } from '../support/collections.js';
import { isKnown } from './stream.js';

const BIN_VOLTS = 0.002;
/** The histogram spans this much either side of ground; a sample beyond it counts as over range. */
const SPAN_VOLTS = 131;
const BINS = (2 * SPAN_VOLTS) / BIN_VOLTS + 1;
/** No logic has a smaller swing. Less than this is noise or crosstalk on a line at rest. */
const LEAST_SWING_VOLTS = 0.9;
/** Levels lie at least this share of the trace's range apart, so that ringing makes none. */
const LEAST_SWING_SHARE = 0.28;
const WINDOWS = 16;

/** What the whole of a trace shows of its voltages. */
export interface TraceLevels {
  /** Where it rests, from the lowest. */
  readonly levels: readonly number[];
  /** Root mean square, about the level that it rests at most. */
  readonly noise: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

interface Bin {
  readonly volts: number;
  readonly ps: number;
  /** Of that time, what did not directly follow a jump. */
  readonly steadyPs: number;
}

/** How long a trace spends at each voltage. */
export class Histogram {
  readonly #bins = new Float64Array(BINS);
  readonly #steady = new Float64Array(BINS);
  #last = Number.NaN;
  #squaredSteps = 0;

  constructor(private readonly periodPs: number) {}

  /** Takes each value in turn, with how long it lasted. */
  add(volts: number, forPs: number): void {
    if (!isKnown(volts) || Math.abs(volts) > SPAN_VOLTS) return;
    const bin = Math.round((volts + SPAN_VOLTS) / BIN_VOLTS);
    const step = volts - this.#last || 0;
    this.#bins[bin] += forPs;
    this.#steady[bin] += Math.abs(step) > LEAST_SWING_VOLTS / 2 ? Math.max(0, forPs - this.periodPs) : forPs;
    this.#squaredSteps += step * step;
    this.#last = volts;
  }

  /** Undefined if it has no sample in range. Rare levels count too, as a shutter pulse's does in a long capture. */
  levels(most: number): TraceLevels | undefined {
    const bins: Bin[] = [];
    for (const [index, ps] of this.#bins.entries())
      if (ps > 0) bins.push({ volts: index * BIN_VOLTS - SPAN_VOLTS, ps, steadyPs: this.#steady[index] });
    if (bins.length === 0) return undefined;
    const [min, max] = [bins[0].volts, bins[bins.length - 1].volts];
    const reach = Math.max((max - min) / WINDOWS, BIN_VOLTS);
    const near = (volts: number, within: number): Bin[] =>
      bins.filter((bin) => Math.abs(bin.volts - volts) <= within + 1e-9);
    const peaks = Array.from({ length: 4 * WINDOWS + 1 }, (_, step) =>
      near(min + (step * (max - min)) / (4 * WINDOWS), reach),
    )
      .filter(({ length }) => length > 0)
      .map((window) => ({ volts: medianOf(near(medianOf(window), reach)), ps: timeIn(window) }))
      .sort((one, other) => other.ps - one.ps);

    const main = peaks[0].volts;
    const leastSwing = Math.max(LEAST_SWING_VOLTS, Math.abs(main) / 4, LEAST_SWING_SHARE * (max - min));
    const levels = [main];
    for (const { volts } of peaks) {
      const [nearest] = levels.toSorted((one, other) => Math.abs(one - volts) - Math.abs(other - volts));
      const swing = Math.abs(nearest - volts);
      if (levels.length === most || swing < leastSwing) continue;
      const [there, between] = [near(volts, swing / 6), near((nearest + volts) / 2, swing / 6)];
      // Noise thins out away from its level, and an edge spends no longer at one voltage than at another.
      const standsOut = timeIn(there) > (levels.length > 1 ? 3 : 1.2) * timeIn(between);
      // Edges that keep step with the samples can put one sample at the same voltage each time.
      const isHeld = levels.length === 1 || sum(there, ({ steadyPs }) => steadyPs) > 0.15 * timeIn(there);
      if (standsOut && isHeld) levels.push(volts);
    }
    // Slopes swell the spread about a level, and fast edges the steps between samples. Noise shows in both.
    const stepNoise = Math.sqrt((2 * this.#squaredSteps * this.periodPs) / timeIn(bins));
    const noise = Math.min(spreadOf(near(main, levels.length > 1 ? 2 * reach : 6 * reach), main), stepNoise);
    // Pulses with no flat top show only as the trace's extreme.
    const extreme = max - main > main - min ? max : min;
    if (levels.length === 1 && Math.abs(extreme - main) > Math.max(1.5 * leastSwing, 8 * noise)) levels.push(extreme);
    const mean = bins.reduce((total, { volts, ps }) => total + volts * ps, 0) / timeIn(bins);
    return { levels: levels.sort((one, other) => one - other), noise, min, max, mean };
  }
}

function timeIn(bins: readonly Bin[]): number {
  return sum(bins, ({ ps }) => ps);
}

function medianOf(bins: readonly Bin[]): number {
  let rest = timeIn(bins) / 2;
  for (const { volts, ps } of bins) {
    rest -= ps;
    if (rest <= 0) return volts;
  }
  return bins[bins.length - 1].volts;
}

function spreadOf(bins: readonly Bin[], level: number): number {
  return Math.sqrt(bins.reduce((total, { volts, ps }) => total + (volts - level) ** 2 * ps, 0) / timeIn(bins));
}

export function formatVolts(volts: number): string {
  return `${Number(volts.toFixed(2)) + 0} V`;
}
