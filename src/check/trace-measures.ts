import type { Comparator, TraceReader } from '../wave/comparator.js';

const SLICES = 8;
/** The slices of a pulse that come after its overshoot, and before the next edge starts. */
const SETTLED_SLICES = [4, 5, 6];
const FEWEST_SAMPLES = 4;
/** Short pulses are averaged until they make up so many samples, so that noise does not decide. */
const POOLED_SAMPLES = 64;
/** A stretch whose settled part still moves by this share of the swing is part of an edge. */
const UNSETTLED_SHARE = 0.15;

/** A level or an edge time, and how far the truth may be from it. */
export interface Measure {
  readonly timePs: number;
  readonly amount: number;
  readonly error: number;
}

interface Pool {
  readonly timePs: number;
  samples: number;
  /** For each of the settled slices, its volts times the samples. */
  readonly sums: number[];
}

/** The voltage that a trace settles at between its edges, by the index of the level. */
export class Plateaus implements TraceReader {
  readonly #measures: Measure[][] = [];
  readonly #pools: (Pool | undefined)[] = [];
  readonly #sums = new Float64Array(SLICES);
  readonly #boundsPs: number[];
  readonly #levels: number[];
  #stretch = 0;

  /** `middles` are the comparators between neighbouring levels, which have been through the trace already. */
  constructor(
    middles: readonly Comparator[],
    private readonly trace: { fromPs: number; toPs: number; periodPs: number; noise: number; swing: number },
  ) {
    const edges = middles
      .flatMap((middle) =>
        middle.edgesPs.map((timePs, index) => ({ timePs, step: middle.isHighAfter(index) ? 1 : -1 })),
      )
      .sort((one, other) => one.timePs - other.timePs);
    this.#boundsPs = [trace.fromPs, ...edges.map(({ timePs }) => timePs), trace.toPs];
    this.#levels = [middles.filter(({ startsHigh }) => startsHigh).length];
    for (const [index, { step }] of edges.entries()) this.#levels.push(this.#levels[index] + step);
  }

  line(fromPs: number, fromVolts: number, toPs: number, toVolts: number): void {
    const bounds = this.#boundsPs;
    for (; this.#stretch < this.#levels.length; this.#stretch++) {
      const [startPs, endPs] = [bounds[this.#stretch], bounds[this.#stretch + 1]];
      const slicePs = (endPs - startPs) / SLICES;
      for (let slice = Math.max(0, Math.floor((fromPs - startPs) / slicePs)); slice < SLICES; slice++) {
        const left = Math.max(fromPs, startPs + slice * slicePs);
        const right = Math.min(toPs, startPs + (slice + 1) * slicePs);
        if (!(right > left)) break;
        const volts = fromVolts + ((toVolts - fromVolts) * ((left + right) / 2 - fromPs)) / (toPs - fromPs);
        this.#sums[slice] += (volts * (right - left)) / slicePs;
      }
      if (toPs < endPs) return;
      this.#settle(startPs, slicePs);
      this.#sums.fill(0);
    }
  }

  measuresOf(level: number): Measure[] {
    this.#flush(level);
    return this.#measures[level] ?? [];
  }

  #settle(startPs: number, slicePs: number): void {
    const { periodPs, noise, swing } = this.trace;
    const samples = periodPs > 0 ? slicePs / periodPs : POOLED_SAMPLES;
    if (slicePs === 0 || samples * SLICES < FEWEST_SAMPLES) return;
    const settled = SETTLED_SLICES.map((slice) => this.#sums[slice]);
    if (rangeOf(settled) > UNSETTLED_SHARE * swing + (3 * noise) / Math.sqrt(samples)) return;
    const level = this.#levels[this.#stretch];
    const pool = this.#pools[level] ?? {
      timePs: Math.round(startPs + SETTLED_SLICES[1] * slicePs),
      samples: 0,
      sums: [],
    };
    this.#pools[level] = pool;
    pool.samples += samples * settled.length;
    for (const [index, volts] of settled.entries())
      pool.sums[index] = (pool.sums[index] ?? 0) + volts * samples * settled.length;
    if (pool.samples >= POOLED_SAMPLES) this.#flush(level);
  }

  #flush(level: number): void {
    const pool = this.#pools[level];
    this.#pools[level] = undefined;
    // A few samples that are left over at the end would only add doubt.
    if (!pool || (pool.samples < POOLED_SAMPLES && this.#measures[level])) return;
    const volts = pool.sums.map((sum) => sum / pool.samples).sort((one, other) => one - other);
    // Ringing or a slope that has not died away leaves the level in doubt by as much.
    const error = rangeOf(volts) + (4 * this.trace.noise) / Math.sqrt(pool.samples);
    this.#measures[level] ??= [];
    this.#measures[level].push({ timePs: pool.timePs, amount: volts[1], error });
  }
}

function rangeOf(volts: readonly number[]): number {
  return Math.max(...volts) - Math.min(...volts);
}

/** How long each edge between two levels takes from the comparator at 10% to the one at 90%, or back. */
export function edgeTimes([low, middle, high]: readonly Comparator[], periodPs: number, noise: number): Measure[] {
  // Noise moves the slow ends of an edge, but moves the first and the last crossing of each opposite ways.
  const noisePs = 3 * noise * (low.psPerVolt + high.psPerVolt);
  const next = new Map([low, high].map((comparator) => [comparator, 0]));
  return middle.edgesPs.flatMap((timePs, edge) => {
    const rises = middle.isHighAfter(edge);
    const [left, reached] = rises ? [low, high] : [high, low];
    for (const [comparator, from] of next) {
      let index = from;
      while (
        comparator.edgesPs[index] < timePs ||
        (comparator === left && comparator.edgesPs[index] === timePs && comparator.isHighAfter(index) === rises)
      )
        index++;
      next.set(comparator, index);
    }
    const [before, after] = [(next.get(left) as number) - 1, next.get(reached) as number];
    const [startPs, endPs] = [left.edgesPs[before], reached.edgesPs[after]];
    const isWhole =
      startPs > (middle.edgesPs[edge - 1] ?? -1) && endPs < (middle.edgesPs[edge + 1] ?? Number.POSITIVE_INFINITY);
    if (isWhole)
      return [{ timePs, amount: endPs - startPs, error: periodPs + Math.min(noisePs, (endPs - startPs) / 8) }];
    // The capture's ends cut an edge short. Any other that never arrives has no time that can be told.
    const isAtEnd = edge === 0 || edge === middle.edgesPs.length - 1;
    return isAtEnd ? [] : [{ timePs, amount: Number.NaN, error: periodPs }];
  });
}

/** The least and the most volts in equal slices of a stretch of time. */
export class Envelope implements TraceReader {
  readonly volts: [number, number][];

  constructor(
    readonly fromPs: number,
    readonly toPs: number,
    slices: number,
  ) {
    this.volts = Array.from({ length: slices }, () => [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]);
  }

  line(fromPs: number, fromVolts: number, toPs: number, toVolts: number): void {
    if (toPs < this.fromPs || fromPs > this.toPs) return;
    const slicePs = (this.toPs - this.fromPs) / this.volts.length;
    for (let slice = Math.max(0, Math.floor((fromPs - this.fromPs) / slicePs)); slice < this.volts.length; slice++) {
      const startPs = this.fromPs + slice * slicePs;
      if (startPs > toPs) break;
      for (const timePs of [Math.max(fromPs, startPs), Math.min(toPs, startPs + slicePs)]) {
        const share = toPs > fromPs ? (timePs - fromPs) / (toPs - fromPs) : 1;
        const volts = Math.round((fromVolts + (toVolts - fromVolts) * share) * 100) / 100;
        this.volts[slice] = [Math.min(this.volts[slice][0], volts), Math.max(this.volts[slice][1], volts)];
      }
    }
  }
}
