import { Gap } from '../../check/corners/gap.js';
import type { Timing } from '../../check/events.js';
import type { Bench } from '../../check/model.js';
import { NEVER, type Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import { type PixelEdge, SETTLE_PS, WINDOW_SIDES, type WindowSide } from './sample-windows.js';

const WORDS: Readonly<Record<PixelEdge, string>> = {
  rRises: 'R rose',
  rFalls: 'R fell',
  h1Falls: 'H1 fell',
  shp: 'SHP',
  shd: 'SHD',
};

interface SideRules {
  readonly side: WindowSide;
  readonly inside: Rule;
  readonly settled: Rule | undefined;
}

function rulesOf(bench: Bench, side: WindowSide, needs: readonly Pin[]): SideRules {
  const { symbol, sample, from, to, description, settling } = side;
  const [name, place] = [WORDS[sample], settling ? `after ${WORDS[from]}` : `before ${WORDS[to]}`];
  const remark = (time: string): string => `${name} sampled the video ${time} ${place}`;
  const advice = `Move ${name} ${settling ? 'later' : 'earlier'}, or narrow the delays between the two`;
  const shared = { evidence: 'assumed', needs, remark, advice } as const;
  const inside = bench.rule({ ...shared, symbol, description, source: 'double sampling', min: 0, widened: true });
  if (!settling) return { side, inside, settled: undefined };
  const settled = bench.rule({
    ...shared,
    symbol: settling,
    description: `${description}, for the video to settle`,
    source: "five time constants of the sensor's 140 MHz amplifier",
    min: SETTLE_PS,
    warning: true,
    widened: true,
  });
  return { side, inside, settled };
}

/** Measures one side for one front end. Its edges are the same in every pixel, and so is what the delays take off. */
class SideWatch {
  private readonly rules: SideRules;
  private readonly gap: Gap;
  /** A time from this up is no worse than an earlier one, and keeps every limit. */
  private quietPs = Number.POSITIVE_INFINITY;
  private lostPs = 0;

  constructor(rules: SideRules, timings: Readonly<Record<PixelEdge, Timing>>) {
    this.rules = rules;
    this.gap = new Gap(timings[rules.side.from], timings[rules.side.to]);
  }

  measure(fromPs: number, toPs: number): void {
    if (toPs - fromPs < this.quietPs) this.widen(fromPs, toPs);
    this.rules.inside.measure(toPs - fromPs - this.lostPs);
    this.rules.settled?.measure(toPs - fromPs - this.lostPs);
  }

  private widen(fromPs: number, toPs: number): void {
    const { side, inside, settled } = this.rules;
    const { leastPs, nominalPs, leastAt } = this.gap.find(fromPs, toPs);
    this.lostPs = nominalPs - leastPs;
    this.quietPs = leastPs >= (settled ? SETTLE_PS : 0) ? nominalPs : Number.POSITIVE_INFINITY;
    inside.atCorner(leastPs, nominalPs, leastAt);
    settled?.atCorner(leastPs, nominalPs, leastAt);
    // A sample in the very instant of an edge takes the level from before it.
    if (settled && leastPs === 0 && nominalPs > 0) {
      inside.failAtCorner(leastAt, `${WORDS[side.sample]} sampled the video just as ${WORDS[side.from]}`);
    }
  }
}

/** What to call when a sample has found its level. */
export type SampleWatch = Readonly<Record<'shp' | 'shd', () => void>>;

/** The margins of SHP and SHD on both sides. `clocks` has the two pins of each front end, and so has the result. */
export function addWindowRules(
  bench: Bench,
  sensor: Bench,
  clocks: readonly Readonly<Record<'shp' | 'shd', Pin>>[],
): SampleWatch[] {
  const { r, h1, h2 } = sensor.pins;
  const rules = WINDOW_SIDES.map((side) => rulesOf(bench, side, [r, h1, clocks[0][side.sample]]));
  return clocks.map(({ shp, shd }) => {
    const timings = { rRises: { pins: [r] }, rFalls: { pins: [r] }, shp: { pins: [shp] }, shd: { pins: [shd] } };
    // The reference level may end as H1 falls, and the pixel is out only when H2 has risen too.
    const pixel = { pins: [h1, h2].filter((pin) => pin.present), with: 'last' } as const;
    const [afterReset, beforePixel, afterPixel, beforeReset] = rules.map(
      (each) => new SideWatch(each, { ...timings, h1Falls: each.side.settling ? pixel : { pins: [h1] } }),
    );
    const sampled = { shpPs: NEVER, shdPs: NEVER };
    const closeReference = (): void => {
      if (sampled.shpPs !== NEVER) beforePixel.measure(sampled.shpPs, sensor.now);
      sampled.shpPs = NEVER;
    };
    const closeData = (): void => {
      if (sampled.shdPs !== NEVER) beforeReset.measure(sampled.shdPs, sensor.now);
      sampled.shdPs = NEVER;
    };
    h1.onFall(closeReference);
    r.onRise(closeData);
    return {
      shp() {
        const { now } = sensor;
        if (r.fellAt !== NEVER) afterReset.measure(r.fellAt, now);
        sampled.shpPs = now;
        if (h1.fellAt === now) closeReference();
      },
      shd() {
        const { now } = sensor;
        if (h1.fellAt !== now) afterPixel.measure(Math.max(h1.fellAt, h2.roseAt), now);
        sampled.shdPs = now;
        if (r.roseAt === now) closeData();
      },
    };
  });
}
