// What the planner knows of a board. src/boards fills it in from a board file.
import { DIRECT, type Path, type PinPaths, simulatedPs } from '../check/corners/path.js';
import { type Reach, reachOf } from '../check/corners/reach.js';
import type { CornerDelay } from '../check/result.js';
import type { AreaSensor } from '../chips/sensor.js';
import type { Margin } from './margin.js';

export type PixelMoment = 'rRises' | 'rFalls' | 'shp' | 'h1Falls' | 'shd';

/** One side of the window of SHP or SHD, as the board's rule of that name measures it. */
export interface SampleWindow extends Omit<Margin, 'planned'> {
  readonly from: PixelMoment;
  readonly to: PixelMoment;
}

/** An input of the design that a front end drives. */
export interface DesignInput {
  /** The front end's pin, as `d` or `hd`. */
  readonly pin: string;
  readonly path: Path;
  readonly setupPs: number;
  readonly holdPs: number;
}

export interface BoardDelays {
  readonly sensor: AreaSensor;
  /** The board file. Undefined when there is none. */
  readonly file?: string;
  /** Whether the file gives any delay, jitter, setup or hold. */
  readonly isDelayed: boolean;
  /** `afe`, and `afe2` if there is one. */
  readonly frontEnds: readonly string[];
  /** Of an edge inside the design. */
  readonly launch: Path;
  readonly inputs: readonly DesignInput[];
  readonly windows: readonly SampleWindow[];
  /** For a chip's pin, as `sensor.h1`. */
  pathsAt(pin: string): PinPaths;
}

export const noBoard = (sensor: AreaSensor): BoardDelays => ({
  sensor,
  isDelayed: false,
  frontEnds: ['afe'],
  launch: DIRECT,
  inputs: [],
  windows: [],
  pathsAt: () => ({ rise: DIRECT, fall: DIRECT }),
});

/** An edge: when it would come on a board with no delay, and the way that it takes on this one. */
export interface Moment {
  readonly ps: number;
  readonly path: Path;
}

export function edgeAt(board: BoardDelays, pin: string, edge: keyof PinPaths, ps = 0): Moment {
  const paths = board.pathsAt(pin);
  return { ps, path: paths[edge] ?? (edge === 'toTop' ? paths.rise : paths.fall) };
}

/** The time from one edge to another, at the middle of the delay ranges and at their worst corners. */
export interface Span extends Reach {
  readonly nominalPs: number;
}

// A search asks for the same pairs thousands of times.
const reaches = new WeakMap<Path, WeakMap<Path, readonly [apart: Reach, together: Reach]>>();

export function spanOf(from: Moment, to: Moment): Span {
  const known = reaches.get(from.path) ?? new WeakMap<Path, readonly [Reach, Reach]>();
  const pair = known.get(to.path) ?? [reachOf(from.path, to.path), reachOf(from.path, to.path, true)];
  reaches.set(from.path, known.set(to.path, pair));
  const { leastPs, mostPs, leastAt, mostAt } = pair[Number(from.ps === to.ps && from.path.origin === to.path.origin)];
  const nominalPs = to.ps - from.ps + simulatedPs(to.path) - simulatedPs(from.path);
  return { nominalPs, leastPs: nominalPs + leastPs, mostPs: nominalPs + mostPs, leastAt, mostAt };
}

/** The same for two edges that should coincide, and may come in either order. */
export function skewOf(one: Moment, other: Moment): Span {
  const { nominalPs, leastPs, mostPs, leastAt, mostAt } = spanOf(one, other);
  const [worstPs, corner] = mostPs >= -leastPs ? [mostPs, mostAt] : [-leastPs, leastAt];
  return { nominalPs: Math.abs(nominalPs), leastPs: worstPs, mostPs: worstPs, leastAt: corner, mostAt: corner };
}

/** A limit, with the end of the span that is nearer to it. */
export function atWorst(limit: Omit<Margin, 'planned'>, span: Span): Margin {
  const { rule, description, source, warning, min, max } = limit;
  const isLong = (max ?? Number.POSITIVE_INFINITY) - span.mostPs < span.leastPs - (min ?? Number.NEGATIVE_INFINITY);
  const corner: readonly CornerDelay[] = isLong ? span.mostAt : span.leastAt;
  const planned = Math.round(isLong ? span.mostPs : span.leastPs);
  const margin = { rule, description, source, planned, min, max, unit: 'ps', ...(warning && { warning }) };
  return corner.length > 0 ? { ...margin, nominal: Math.round(span.nominalPs), corner } : margin;
}
