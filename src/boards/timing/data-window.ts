// When a front end's data is valid at the design's input, and how that lies against the clock edge that takes it.
import { anyOf, type Path, pathsOf, simulatedPs } from '../../check/corners/path.js';
import { reachOf } from '../../check/corners/reach.js';
import type { CornerDelay } from '../../check/result.js';
import type { WiredNet, Wiring } from '../wiring.js';
import type { BoardPaths } from './board-paths.js';
import { CHIP_DELAYS, DATA_PIN } from './chip-delays.js';

/** An input of the top that a front end's data reaches. */
export interface DataInput {
  readonly net: WiredNet;
  /** `afe` or `afe2`. */
  readonly instance: string;
  readonly path: Path;
  /** In the simulation, from the chip's pin to the input. */
  readonly netPs: number;
}

/** When the design takes the data, counted from when it changes at the input in the simulation. */
export interface CaptureEdge {
  readonly periodPs: number;
  /** The two differ if the edge is not always in the same place, or is known only so well. */
  readonly earliestPs: number;
  readonly latestPs: number;
  /** Of the clock that takes it. */
  readonly clock: Path;
}

/** A time in the simulation, the same at its worst, and the delays that make it so. */
export interface WorstTime {
  readonly nominalPs: number;
  readonly worstPs: number;
  readonly corner: readonly CornerDelay[];
}

export function dataInputsOf({ nets, chips }: Wiring, paths: BoardPaths): DataInput[] {
  return chips.flatMap(({ instance, module }) => {
    const pin = `${instance}.${DATA_PIN}`;
    const inputs = nets.filter(({ receiver, sources }) => !receiver.chip && sources.includes(pin));
    return (CHIP_DELAYS[module] ? inputs : []).map((net) => {
      const path = anyOf(pathsOf(paths.at(net.to)));
      return { net, instance, path, netPs: simulatedPs(path) - simulatedPs(paths.at(pin).rise) };
    });
  });
}

/** A time as a place in its cycle. An edge in the very instant of a change takes the word that ends then. */
export function placeInCycle(timePs: number, periodPs: number): number {
  const place = Math.round(timePs - Math.floor(timePs / periodPs) * periodPs);
  return place === 0 ? Math.round(periodPs) : place;
}

/** How long the data is valid before the edge, and after it. */
export function dataMargins(data: Path, edge: CaptureEdge): Record<'setup' | 'hold', WorstTime> {
  const worstOf = (nominalPs: number, from: Path, to: Path): WorstTime => {
    // One clock edge may both take a word and launch the next. Its jitter then moves both.
    const together = from.origin === to.origin && Math.abs(simulatedPs(to) - simulatedPs(from) - nominalPs) <= 1;
    const { leastPs, leastAt } = reachOf(from, to, together);
    return { nominalPs, worstPs: nominalPs + leastPs, corner: leastAt };
  };
  return {
    setup: worstOf(edge.earliestPs, data, edge.clock),
    hold: worstOf(Math.round(edge.periodPs - edge.latestPs), edge.clock, data),
  };
}
