// The times of the sensor's table as its pins see them, behind a board's drivers.
import type { PinPaths } from '../check/corners/path.js';
import { BARRIER_SKEW_PS } from '../chips/kai2020/timing.js';
import { MIN_STEP } from '../fpga/frame-layout.js';
import { atWorst, type BoardDelays, edgeAt, type Moment, type Span, skewOf, spanOf } from './delays.js';
import { type Margin, type SensorTime, sensorLimit, within, worstOfEach } from './margin.js';

/** Over each of the sensor's minima. With more, a KAI-2020's dual output would miss its 35 frames a second. */
const HEADROOM = 1.05;

type Edge = `${string} ${keyof PinPaths}`;
export type SlowTime = Exclude<SensorTime, 'tH' | 'tR' | 'tVE'>;

/** The edges between which each time must hold. */
// biome-ignore format: a table
const BETWEEN: Readonly<Record<SlowTime, readonly (readonly [Edge, Edge])[]>> = {
  // The rest between two line transfers is as long as one.
  tVCCD: [['v2 rise', 'v2 fall'], ['v2 fall', 'v2 rise']],
  tHD: [['v2 fall', 'h1 fall'], ['v2 fall', 'h2 rise']],
  t3P: [['v2 rise', 'v2 toTop']],
  tV3rd: [['v2 toTop', 'v2 fromTop']],
  t3D: [['v2 fromTop', 'v2 fall']],
  tS: [['sub rise', 'sub fall']],
  tSD: [['sub fall', 'h1 fall'], ['sub fall', 'h2 rise']],
  tFD: [['fd rise', 'v2 rise'], ['fd fall', 'v2 rise']],
};

/** Each edge of V2, and the edge of V1 that goes with it. */
export const V_PAIRS = { rise: 'fall', fall: 'rise', toTop: 'fall', fromTop: 'rise' } as const;
export type V2Edge = keyof typeof V_PAIRS;

function sensorEdge(board: BoardDelays, edge: Edge, ps = 0): Moment {
  const [pin, kind] = edge.split(' ');
  return edgeAt(board, `sensor.${pin}`, kind as keyof PinPaths, ps);
}

function spansOf(board: BoardDelays, symbol: SlowTime, plannedPs: number): Span[] {
  return BETWEEN[symbol].map(([from, to]) => spanOf(sensorEdge(board, from), sensorEdge(board, to, plannedPs)));
}

/** Whole pixels that meet a minimum with room to spare, after what the board takes off it and `lostPs` more. */
export function pixelsFor(board: BoardDelays, symbol: SlowTime, pixelPs: number, lostPs = 0): number {
  const { neededPs: min, nominalPs: nominal } = board.sensor.times[symbol];
  const takenPs = Math.max(0, ...spansOf(board, symbol, min + 1).map(({ leastPs }) => min + 1 - leastPs));
  const pixels = Math.ceil((min * HEADROOM + takenPs + lostPs) / pixelPs);
  // FD has no minimum to keep clear of, so it gets its nominal time where that is enough.
  return Math.max(MIN_STEP, pixels, symbol === 'tFD' ? Math.round(nominal / pixelPs) : 0);
}

/** A planned time at its worst corner, or a refusal. */
export function slowMargin(board: BoardDelays, symbol: SlowTime, plannedPs: number): Margin {
  // The sensor's rules hold tFD to no maximum, so a board's delays may stretch it.
  const limit = {
    ...sensorLimit(board.sensor, symbol),
    ...(symbol === 'tFD' && board.isDelayed && { max: undefined }),
  };
  return within(worstOfEach(spansOf(board, symbol, plannedPs).map((span) => atWorst(limit, span)))[0]);
}

/** From an edge of V2 to that of V1, if V1's is planned so much later. */
export function v1Span(board: BoardDelays, edge: V2Edge, laterPs: number, measure = spanOf): Span {
  return measure(sensorEdge(board, `v2 ${edge}`), sensorEdge(board, `v1 ${V_PAIRS[edge]}`, laterPs));
}

export function vEdgeMargin(board: BoardDelays, laterPs: Readonly<Record<V2Edge, number>>): Margin {
  const skews = (Object.keys(V_PAIRS) as V2Edge[]).map((edge) => v1Span(board, edge, laterPs[edge], skewOf));
  const widest = skews.reduce((one, other) => (other.mostPs > one.mostPs ? other : one));
  return within(atWorst(sensorLimit(board.sensor, 'tVE'), widest));
}

/** The H clocks have one source, so no setting mends a skew between them. */
export function hSkewMargins(board: BoardDelays, dual: boolean): Margin[] {
  if (!board.isDelayed) return [];
  const skews = (symbol: string, description: string, source: string, max: number, pairs: Edge[][]): Margin[] =>
    pairs.map(([one, other]) =>
      atWorst(
        { rule: `${board.sensor.name}.${symbol}`, description, source, max },
        skewOf(sensorEdge(board, one), sensorEdge(board, other)),
      ),
    );
  const [first, second] = dual ? ['h1', 'h2'] : ['h2', 'h1'];
  const copies = (['rise', 'fall'] as const).flatMap((edge): Edge[][] => [
    [`h1br ${edge}`, `${first} ${edge}`],
    [`h2br ${edge}`, `${second} ${edge}`],
  ]);
  return worstOfEach([
    ...skews(
      'hCross',
      'the skew of H1 and H2',
      'a fifth of the shortest tH, assumed',
      board.sensor.times.tH.neededPs / 5,
      [
        ['h1 fall', 'h2 rise'],
        ['h1 rise', 'h2 fall'],
      ],
    ),
    ...skews('hbrSkew', 'the skew of H1BR or H2BR', 'Dual Output Operation', BARRIER_SKEW_PS, copies),
  ]).map(within);
}
