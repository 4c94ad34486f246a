import { isDeepStrictEqual } from 'node:util';
import type { Timing } from '../events.js';
import type { CornerDelay } from '../result.js';
import type { Rule } from '../rule.js';
import { Edges } from './edges.js';
import { simulatedPs } from './path.js';
import { type Reach, reachOf } from './reach.js';

interface PathPair {
  readonly apart: Reach;
  readonly together: Reach;
  /** The time between the two edges if one edge launched both; NaN if none can have. */
  readonly togetherPs: number;
}

/** The time from one event to another, at its shortest and its longest over all of a board's delays. */
export class Gap {
  /** No delay changes it by more, either way. With 0, the waveform's own times are exact. */
  readonly widestPs: number;
  /** These five are of the last `find`. */
  nominalPs = 0;
  leastPs = 0;
  mostPs = 0;
  leastAt: readonly CornerDelay[] = [];
  mostAt: readonly CornerDelay[] = [];
  private readonly from: Timing;
  private readonly to: Timing;
  private readonly opening: Edges;
  private readonly closing: Edges;
  private readonly pairs: readonly (readonly PathPair[])[];
  /** Only if it is the same whichever edges come, and whenever: each end is one pin with one path, and no jitter. */
  private readonly fixed: Reach | undefined;

  constructor(from: Timing, to: Timing) {
    this.from = from;
    this.to = to;
    this.opening = new Edges(from);
    this.closing = new Edges(to);
    this.pairs = this.opening.possible.map((one) =>
      this.closing.possible.map((other) => ({
        apart: reachOf(one, other),
        together: reachOf(one, other, true),
        togetherPs: one.origin === other.origin ? simulatedPs(other) - simulatedPs(one) : Number.NaN,
      })),
    );
    this.widestPs = Math.max(0, ...this.pairs.flat().flatMap(({ apart }) => [-apart.leastPs, apart.mostPs]));
    const [{ apart, together }, ...others] = this.pairs.flat();
    const isSimple = others.length === 0 && from.pins.length === 1 && to.pins.length === 1;
    this.fixed = isSimple && isDeepStrictEqual(apart, together) ? apart : undefined;
  }

  /** For the events that the waveform has at these times, which may be in either order. */
  find(fromPs: number, toPs: number): this {
    this.nominalPs = this.leastPs = this.mostPs = toPs - fromPs;
    if (this.widestPs === 0 || !Number.isFinite(this.nominalPs)) return this;
    const { fixed } = this;
    if (fixed === undefined) {
      this.opening.find(fromPs);
      this.closing.find(toPs);
      this.findLeast();
      this.findMost();
    } else {
      this.leastPs += fixed.leastPs;
      this.mostPs += fixed.mostPs;
      this.leastAt = fixed.leastAt;
      this.mostAt = fixed.mostAt;
    }
    return this;
  }

  /** For a closing edge that has not come by `nowPs`: `mostPs` is a time that some corner is sure to exceed. */
  findOpen(fromPs: number, nowPs: number): this {
    const { opening } = this;
    opening.find(fromPs);
    const reaches = this.pairs[opening.paths[0]].map(({ apart }) => apart);
    const { mostPs, mostAt } = reaches.reduce((least, each) => (each.mostPs < least.mostPs ? each : least));
    this.nominalPs = nowPs - fromPs;
    this.mostPs = this.nominalPs + mostPs;
    this.mostAt = mostAt;
    return this;
  }

  /** The end of the range that is nearer to its limit, or farther past it. The rule is told which delays give it. */
  worstFor(rule: Rule, minPs: number, maxPs: number): number {
    if (maxPs - this.mostPs < this.leastPs - minPs) return rule.atCorner(this.mostPs, this.nominalPs, this.mostAt);
    return rule.atCorner(this.leastPs, this.nominalPs, this.leastAt);
  }

  private reach(opened: number, closed: number): Reach {
    const { opening, closing } = this;
    const pair = this.pairs[opening.paths[opened]][closing.paths[closed]];
    return closing.timesPs[closed] - opening.timesPs[opened] === pair.togetherPs ? pair.together : pair.apart;
  }

  /** An event that waits for the last of its edges is no earlier than any of them can be. */
  private findLeast(): void {
    const { opening, closing } = this;
    const sign = this.to.with === 'last' ? -1 : 1;
    this.leastPs = Number.POSITIVE_INFINITY;
    for (let opened = 0; opened < opening.count; opened++) {
      let bestPs = sign * Number.POSITIVE_INFINITY;
      let bestAt = this.leastAt;
      for (let closed = 0; closed < closing.count; closed++) {
        const { leastPs, leastAt } = this.reach(opened, closed);
        const ps = this.nominalPs + leastPs + closing.offsetsPs[closed] - opening.offsetsPs[opened];
        if (sign * ps >= sign * bestPs) continue;
        bestPs = ps;
        bestAt = leastAt;
      }
      if (bestPs >= this.leastPs) continue;
      this.leastPs = bestPs;
      this.leastAt = bestAt;
    }
  }

  private findMost(): void {
    const { opening, closing } = this;
    const inner = this.from.with === 'last' ? -1 : 1;
    const outer = this.to.with === 'first' ? -1 : 1;
    this.mostPs = outer * Number.NEGATIVE_INFINITY;
    for (let closed = 0; closed < closing.comeCount; closed++) {
      let bestPs = inner * Number.NEGATIVE_INFINITY;
      let bestAt = this.mostAt;
      for (let opened = 0; opened < opening.count; opened++) {
        const { mostPs, mostAt } = this.reach(opened, closed);
        const ps = this.nominalPs + mostPs + closing.offsetsPs[closed] - opening.offsetsPs[opened];
        if (inner * ps <= inner * bestPs) continue;
        bestPs = ps;
        bestAt = mostAt;
      }
      if (outer * bestPs <= outer * this.mostPs) continue;
      this.mostPs = bestPs;
      this.mostAt = bestAt;
    }
  }
}

/** Undefined if no delay can change the time between the two, as on an ideal board. */
export function gapBetween(from: Timing, to: Timing): Gap | undefined {
  if (![...from.pins, ...to.pins].some((pin) => pin.paths)) return undefined;
  const gap = new Gap(from, to);
  return gap.widestPs > 0 ? gap : undefined;
}
