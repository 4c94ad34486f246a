// The rows of a timing drawing. Each is drawn from y 0 down to its height.
import { type Content, markup } from './markup.js';
import type { DrawnEdge, DrawnTrace } from './timing.js';

/** From a time to its place, held inside the plot. */
export interface Scale {
  readonly fromPs: number;
  readonly toPs: number;
  x(timePs: number): number;
}

export const HEIGHTS: Readonly<Record<DrawnTrace['kind'], number>> = { clock: 24, video: 104, bus: 24 };
const VIDEO_POINTS = 500;

export const tenths = (value: number): number => Math.round(value * 10) / 10;

export function box(style: string, { x }: Scale, fromPs: number, toPs: number, top: number, height: number): Content {
  const width = tenths(x(toPs) - x(fromPs));
  return width > 0 && markup`<rect class="${style}" x="${x(fromPs)}" y="${top}" width="${width}" height="${height}"/>`;
}

export const rangeBox = (scale: Scale, { earliestPs, latestPs }: DrawnEdge, top: number, height: number): Content =>
  box('range', scale, earliestPs, latestPs, top, height);

function clock({ start, edges }: DrawnTrace, scale: Scale): Content {
  const top = Math.max(1, start, ...edges.map(({ level }) => level));
  const y = (level: number): number => HEIGHTS.clock * (1 - level / top);
  const steps = edges.map(({ timePs, level }) => `H${scale.x(timePs)}V${y(level)}`).join('');
  return markup`${edges.map((edge) => rangeBox(scale, edge, 0, HEIGHTS.clock))}<path class="wave" d="M${scale.x(scale.fromPs)} ${y(start)}${steps}H${scale.x(scale.toPs)}"/>`;
}

/** The model's video steps at once. It is drawn as the amplifier would follow those steps. */
export function videoAt({ start, edges, settlingPs = 1 }: DrawnTrace, atPs: number): number {
  let [level, shown] = [start, start];
  for (const edge of edges.filter(({ timePs }) => timePs < atPs)) {
    shown += (edge.level - level) * (1 - Math.exp((edge.timePs - atPs) / settlingPs));
    level = edge.level;
  }
  return shown;
}

export function videoY({ start, edges }: DrawnTrace, microvolts: number): number {
  const levels = [start, ...edges.map(({ level }) => level)];
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  return tenths(8 + ((HEIGHTS.video - 16) * (high - microvolts)) / (high - low || 1));
}

function video(trace: DrawnTrace, { fromPs, toPs, x }: Scale): Content {
  const even = Array.from(
    { length: VIDEO_POINTS + 1 },
    (_, point) => fromPs + ((toPs - fromPs) * point) / VIDEO_POINTS,
  );
  const points = [...even, ...trace.edges.map(({ timePs }) => timePs)]
    .sort((one, other) => one - other)
    .map((timePs) => [x(timePs), videoY(trace, videoAt(trace, timePs))])
    .filter(([, y], index, all) => y !== all[index - 1]?.[1] || y !== all[index + 1]?.[1]);
  return markup`<path class="wave video" d="M${points.join('L')}"/>`;
}

function bus({ edges }: DrawnTrace, scale: Scale): Content {
  const [left, right, low] = [scale.x(scale.fromPs), scale.x(scale.toPs), HEIGHTS.bus];
  const rail = (first: number): string => {
    const crossings = edges.map(({ timePs }, index) => `H${scale.x(timePs) - 3}l6 ${(index + first) % 2 ? -low : low}`);
    return `M${left} ${first * low}${crossings.join('')}H${right}`;
  };
  return markup`${edges.map((edge) => rangeBox(scale, edge, 0, low))}<path class="wave" d="${rail(0)}${rail(1)}"/>`;
}

export const drawTrace = (trace: DrawnTrace, scale: Scale): Content =>
  ({ clock, video, bus })[trace.kind](trace, scale);
