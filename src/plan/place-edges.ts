import type { EdgeSweep, SweepPoint } from '../report/timing.js';
import type { BoardDelays } from './delays.js';
import { type Margin, slackOf, within, worstOfEach } from './margin.js';
import { type Edges, type PixelModel, wrapped } from './pixel.js';

/** The edges of a plan, with what they leave. */
export interface Placement {
  readonly edges: Edges;
  readonly margins: readonly Margin[];
}

/** What a limit that counts positions weighs against those that are times. */
const PS_PER_EDGE = 500;

/** Higher is better, and an earlier figure outranks all later ones: no failure, no warning, then the margins from the least up. */
function scoreOf(model: PixelModel, edges: Edges): number[] {
  const { goals, limits } = model.marginsAt(edges);
  const broken = [0, 0];
  for (const margin of [...goals, ...limits]) {
    broken[Number(margin.warning === true)] += Math.min(0, slackOf(margin)) * (margin.unit === 'ps' ? 1 : PS_PER_EDGE);
  }
  return [...broken, ...goals.map(slackOf).sort((one, other) => one - other)];
}

function isBetter(one: readonly number[], other: readonly number[]): boolean {
  const at = one.findIndex((figure, index) => figure !== other[index]);
  return at >= 0 && one[at] > other[at];
}

type Move = readonly [keys: readonly string[], by: number];

function climb(model: PixelModel, start: Edges): { edges: Edges; score: number[] } {
  const { axes } = model;
  const keys = Object.keys(axes);
  let best = { edges: start, score: scoreOf(model, start) };
  const improves = ([moved, by]: Move): boolean => {
    const edges = { ...best.edges };
    for (const key of moved) edges[key] += by;
    if (moved.some((key) => edges[key] < axes[key].range[0] || edges[key] > axes[key].range[1])) return false;
    const score = scoreOf(model, edges);
    if (!isBetter(score, best.score)) return false;
    best = { edges, score };
    return true;
  };
  // Any set of edges a step either way slides a window along. One edge alone to anywhere jumps an inhibited region.
  const sets: string[][] = [];
  for (const key of keys) sets.push([key], ...sets.map((set) => [...set, key]));
  const slides = sets
    .toSorted((one, other) => one.length - other.length)
    .flatMap((set): Move[] => [
      [set, 1],
      [set, -1],
    ]);
  const jumps = keys.flatMap((key) => {
    const { positions } = axes[key];
    return Array.from({ length: positions + 1 }, (_, step): Move => [[key], step - (positions >> 1)]);
  });
  for (let isStuck = false; !isStuck; ) {
    const from = best;
    for (const move of slides) while (improves(move));
    if (best === from) jumps.forEach(improves);
    isStuck = best === from;
  }
  return best;
}

/** The edges that leave the most margin at the worst corner. With no delay, the usual ones if they hold. Or a refusal. */
export function placeEdges(model: PixelModel, board: BoardDelays): Placement {
  const { usual, axes } = model;
  let edges = usual;
  if (board.isDelayed || (board.file !== undefined && scoreOf(model, usual)[0] < 0)) {
    // A clock of the FPGA is a long step, which other edges must follow before it pays.
    const starts = [0, 1, -1]
      .map((by) => ({ ...usual, capture: usual.capture + by }))
      .filter(({ capture }) => capture >= axes.capture.range[0]);
    const peaks = starts.map((start) => climb(model, start));
    ({ edges } = peaks.reduce((best, peak) => (isBetter(peak.score, best.score) ? peak : best)));
  }
  const { goals, limits } = model.marginsAt(edges);
  return { edges, margins: worstOfEach([...limits, ...goals]).map(within) };
}

const STATUSES = ['pass', 'warning', 'fail'] as const;

function sweepOf(model: PixelModel, edges: Edges, key: string): EdgeSweep {
  const { name: edge = key, setting, positions, staysInCycle } = model.axes[key];
  const current = wrapped(Math.round(edges[key]), positions);
  // Each position is reached the shorter way round, so that the edge stays with its pixel.
  const stepsTo = (position: number): number =>
    staysInCycle ? position - current : wrapped(position - current + (positions >> 1), positions) - (positions >> 1);
  const all = Array.from({ length: positions }, (_, position) => {
    const steps = stepsTo(position);
    // A plan moves H1's whole pulse. Here its rise stays, as when one register is changed.
    const h1Low = edges.h1Low - (key === 'h1Fall' ? steps : 0);
    return model.marginsAt({ ...edges, h1Low, [key]: edges[key] + steps });
  });
  const moving = (kind: 'goals' | 'limits', position: number): Margin[] =>
    all[position][kind].filter((margin, index) => all.some((other) => other[kind][index].planned !== margin.planned));
  const least = (margins: readonly Margin[]): Margin | undefined =>
    margins.toSorted((one, other) => slackOf(one) - slackOf(other))[0];
  const points = all.map((_, position): SweepPoint => {
    const goals = moving('goals', position);
    const broken = [...goals, ...moving('limits', position)].filter((margin) => slackOf(margin) < 0);
    const failed = least(broken.filter(({ warning }) => !warning));
    const tightest = least(goals);
    const rule = (failed ?? least(broken) ?? tightest)?.rule ?? '';
    const status = failed ? 'fail' : broken.length > 0 ? 'warning' : 'pass';
    return { marginPs: tightest ? slackOf(tightest) : 0, status, rule };
  });
  const rank = (position: number): number[] => {
    const { status, marginPs } = points[position];
    return [-STATUSES.indexOf(status), marginPs, -Math.abs(stepsTo(position))];
  };
  const best = points.reduce((top, _, position) => (isBetter(rank(position), rank(top)) ? position : top), current);
  return { edge, setting, stepPs: Math.round(model.pixelPs / positions), current, best, positions: points };
}

/** For each edge that has a name, the margin at each of its positions while the others stay. */
export function sweepEdges(model: PixelModel, edges: Edges): EdgeSweep[] {
  return Object.keys(model.axes)
    .filter((key) => model.axes[key].name && Number.isFinite(edges[key]))
    .map((key) => sweepOf(model, edges, key))
    .filter(({ positions }) => positions.some(({ marginPs }) => marginPs !== 0));
}
