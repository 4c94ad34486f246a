// What lies between the moment at which an edge is launched and the moment at which a pin sees it. Plain data.

/** Something that is not known exactly, such as how far one net's delay is from the middle of its range. */
export interface Variable {
  readonly min: number;
  readonly max: number;
  /** Variables that share this object stay so close to each other. */
  readonly group?: { readonly withinPs: number };
  /** It may differ from edge to edge, as jitter does. Otherwise one value holds for the whole run. */
  readonly perEdge?: boolean;
}

/** One delay on a path. It takes `basePs + weight * variable`, and the waveform shows it as `simulatedPs`. */
export interface Stage {
  /** For messages: 'sensor.r'. */
  readonly name: string;
  readonly simulatedPs: number;
  readonly basePs: number;
  readonly weight: number;
  readonly variable: Variable;
}

export interface Path {
  /** The clock, or the port, that launches the edge. Edges that it launches together share what varies `perEdge`. */
  readonly origin: string;
  readonly stages: readonly Stage[];
}

/** The paths of a pin's edges. The last two are for a pin with three levels. */
export interface PinPaths {
  readonly rise: Path;
  readonly fall: Path;
  readonly toTop?: Path;
  readonly fromTop?: Path;
}

/** For a pin whose times are exact. */
export const DIRECT: Path = { origin: '', stages: [] };

/** A delay from `minPs` to `maxPs`. */
export function stageOf(
  name: string,
  { minPs, maxPs }: { readonly minPs: number; readonly maxPs: number },
  simulatedPs: number,
  kind: Pick<Variable, 'group' | 'perEdge'> = {},
): Stage {
  const variable = { min: minPs - simulatedPs, max: maxPs - simulatedPs, ...kind };
  return { name, simulatedPs, basePs: simulatedPs, weight: 1, variable };
}

export function extend({ origin, stages }: Path, ...more: readonly Stage[]): Path {
  return { origin, stages: [...stages, ...more] };
}

export function pathsOf({ rise, fall, toTop = rise, fromTop = fall }: PinPaths): Path[] {
  return [...new Set([rise, fall, toTop, fromTop])];
}

/** How long the waveform shows an edge to take on it. */
export function simulatedPs({ stages }: Path): number {
  return stages.reduce((total, stage) => total + stage.simulatedPs, 0);
}

/** How much jitter can take off a pulse. A limit that counts cycles of a clock with the same jitter allows for that. */
export function pulseJitterPs({ paths }: { readonly paths?: PinPaths }): number {
  const varying = paths?.rise.stages.filter(({ variable }) => variable.perEdge) ?? [];
  return varying.reduce((total, { variable }) => total + variable.max - variable.min, 0);
}

/** For an edge that may have come by any of these. What they do not share becomes one stage that covers them all. */
export function anyOf(paths: readonly Path[]): Path {
  const [first = DIRECT] = paths;
  const isShared = (stage: Stage): boolean => paths.every(({ stages }) => stages.includes(stage));
  const own = paths.map(({ stages }) => stages.filter((stage) => !isShared(stage)));
  if (own.every((stages) => stages.length === 0)) return first;
  const errorPs = (stages: readonly Stage[], end: 'min' | 'max'): number =>
    stages.reduce((total, each) => total + each.basePs + each.weight * each.variable[end] - each.simulatedPs, 0);
  const shownPs = simulatedPs({ origin: '', stages: own[0] });
  const range = {
    minPs: shownPs + Math.min(...own.map((stages) => errorPs(stages, 'min'))),
    maxPs: shownPs + Math.max(...own.map((stages) => errorPs(stages, 'max'))),
  };
  const name = [...new Set(own.flat().map((stage) => stage.name))].join(' or ');
  const cover = stageOf(name, range, shownPs, { perEdge: true });
  return { origin: first.origin, stages: [...first.stages.filter(isShared), cover] };
}
