import type { CornerDelay } from '../result.js';
import { type Path, type Stage, simulatedPs, type Variable } from './path.js';

/** How much shorter and longer than in the waveform the time between two edges can be, and the delays that make it so. */
export interface Reach {
  readonly leastPs: number;
  readonly mostPs: number;
  readonly leastAt: readonly CornerDelay[];
  readonly mostAt: readonly CornerDelay[];
}

/** One unknown of the time between two edges, which grows by `slope` times its value. */
interface Unknown {
  readonly variable: Variable;
  readonly stages: Stage[];
  slope: number;
}

function unknownsOf(from: Path, to: Path, together: boolean): Unknown[] {
  const unknowns: Unknown[] = [];
  for (const [path, sign] of [
    [from, -1],
    [to, 1],
  ] as const) {
    for (const stage of path.stages) {
      const { variable } = stage;
      const known = (together || !variable.perEdge) && unknowns.find((each) => each.variable === variable);
      const unknown = known || unknowns[unknowns.push({ variable, stages: [], slope: 0 }) - 1];
      unknown.slope += sign * stage.weight;
      unknown.stages.push(stage);
    }
  }
  return unknowns.filter(({ slope, variable }) => slope !== 0 && variable.min !== variable.max);
}

/**
 * The value of each unknown that makes the time longest, or with a `sign` of -1 shortest. Those of one group lie in a
 * window of its width, and the best place for the window has an end of some range at one of its own ends.
 */
function extremeValues(unknowns: readonly Unknown[], sign: 1 | -1): number[] {
  const within = ({ slope, variable }: Unknown, low: number, high: number): number =>
    sign * slope > 0 ? Math.min(variable.max, high) : Math.max(variable.min, low);
  return unknowns.map((unknown) => {
    const { group } = unknown.variable;
    if (!group) return within(unknown, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
    const { withinPs } = group;
    const members = unknowns.filter(({ variable }) => variable.group === group);
    const gain = (low: number): number =>
      members.reduce((total, each) => total + sign * each.slope * within(each, low, low + withinPs), 0);
    const low = members
      .flatMap(({ variable: { min, max } }) => [min, max, min - withinPs, max - withinPs])
      .filter((each) => members.every(({ variable: { min, max } }) => each <= max && each + withinPs >= min))
      .reduce((best, each) => (gain(each) > gain(best) ? each : best));
    return within(unknown, low, low + withinPs);
  });
}

/** `together` says that one edge launched both. What the two paths share moves both edges, and so drops out. */
export function reachOf(from: Path, to: Path, together = false): Reach {
  const unknowns = unknownsOf(from, to, together);
  const basePs = ({ stages }: Path): number => stages.reduce((total, stage) => total + stage.basePs, 0);
  const fixedPs = basePs(to) - simulatedPs(to) - (basePs(from) - simulatedPs(from));
  const extreme = (sign: 1 | -1): [number, CornerDelay[]] => {
    const values = extremeValues(unknowns, sign);
    const corner = unknowns.flatMap(({ stages }, index) =>
      stages.map((stage) => ({ net: stage.name, delayPs: Math.round(stage.basePs + stage.weight * values[index]) })),
    );
    return [Math.round(unknowns.reduce((total, { slope }, index) => total + slope * values[index], fixedPs)), corner];
  };
  const [[leastPs, leastAt], [mostPs, mostAt]] = [extreme(-1), extreme(1)];
  return { leastPs, mostPs, leastAt, mostAt };
}
