// Where in a pixel SHP and SHD may sample, and the margins that a given place leaves. Plain data and functions.
import { DIRECT, type Path } from '../../check/corners/path.js';
import { reachOf } from '../../check/corners/reach.js';
import { SECOND } from '../../wave/time.js';
import type { WorstTime } from '../timing/data-window.js';

/** The KAI-2020's output amplifier (Table 7). */
const BANDWIDTH_HZ = 140e6;
/** Five of its time constants leave under 1 % of a step. That this is enough is `assumed`. */
export const SETTLE_PS = Math.round((5 * SECOND) / (2 * Math.PI * BANDWIDTH_HZ));

/** The moments of a pixel, in their right order. `shp` and `shd` are when the video is taken, after any aperture delay. */
export const PIXEL_EDGES = ['rRises', 'rFalls', 'shp', 'h1Falls', 'shd'] as const;
export type PixelEdge = (typeof PIXEL_EDGES)[number];

/** One side of the window of a sample: the time from one moment of the pixel to the next. */
export interface WindowSide {
  /** Its rule is `board.<symbol>`. */
  readonly symbol: string;
  readonly sample: 'shp' | 'shd';
  readonly from: PixelEdge;
  readonly to: PixelEdge;
  readonly description: string;
  /** For the side on which the level begins: the rule that warns of less than SETTLE_PS. */
  readonly settling?: string;
}

// biome-ignore format: a table
export const WINDOW_SIDES: readonly WindowSide[] = [
  { symbol: 'shpAfterReset', sample: 'shp', from: 'rFalls', to: 'shp', description: 'R falling to the sample of SHP', settling: 'shpSettling' },
  { symbol: 'shpBeforePixel', sample: 'shp', from: 'shp', to: 'h1Falls', description: 'The sample of SHP to H1 falling' },
  { symbol: 'shdAfterPixel', sample: 'shd', from: 'h1Falls', to: 'shd', description: 'H1 falling to the sample of SHD', settling: 'shdSettling' },
  { symbol: 'shdBeforeReset', sample: 'shd', from: 'shd', to: 'rRises', description: 'The sample of SHD to R rising' },
];

/** One pixel at the chips' pins, at the middle of the delay ranges. The times may be in any cycle. */
export type PixelTimes = Readonly<Record<PixelEdge | 'periodPs', number>>;

export interface SideMargin extends WindowSide, WorstTime {
  /** Below 0 it fails. */
  readonly marginPs: number;
  /** The same, less the time to settle. Below 0 it warns. */
  readonly settledMarginPs: number;
}

/**
 * What the board's rules would find for such a pixel, without a simulation. A sample outside its window is counted from
 * the nearer end of it. `paths` come from `BoardPaths`; an edge with none is exact.
 */
export function sampleMargins(times: PixelTimes, paths: Partial<Record<PixelEdge, Path>> = {}): SideMargin[] {
  const { periodPs } = times;
  const ahead = (ps: number): number => ps - Math.floor(ps / periodPs) * periodPs;
  return WINDOW_SIDES.map((side) => {
    const [opening, closing] = WINDOW_SIDES.filter(({ sample }) => sample === side.sample);
    const widthPs = ahead(times[closing.to] - times[opening.from]);
    const outsidePs = (periodPs - widthPs) / 2;
    const intoPs = ahead(times[side.sample] - times[opening.from] + outsidePs) - outsidePs;
    const nominalPs = Math.round(side === opening ? intoPs : widthPs - intoPs);
    const { leastPs, leastAt } = reachOf(paths[side.from] ?? DIRECT, paths[side.to] ?? DIRECT);
    const worstPs = nominalPs + leastPs;
    const settledMarginPs = worstPs - (side.settling ? SETTLE_PS : 0);
    return { ...side, nominalPs, worstPs, corner: leastAt, marginPs: worstPs, settledMarginPs };
  });
}
