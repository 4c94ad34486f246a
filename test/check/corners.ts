import { type PinPaths, stageOf } from '../../src/check/corners/path.js';
import { Sketch } from '../support/sketch.js';

export type Range = readonly [minPs: number, maxPs: number];

/** A board as a list of delays. Each is on the path of some edges: 'h1', 'h1+' for its rises only, or 'h1-'. */
export interface Delay {
  name: string;
  range: Range;
  on: readonly string[];
  group?: { withinPs: number };
}

const isOn = ({ on }: Delay, pin: string, rises: boolean) => on.includes(pin) || on.includes(pin + (rises ? '+' : '-'));
const middle = ({ range: [min, max] }: Delay) => Math.round((min + max) / 2);

/** The waveform at the chip, with one value for each delay. */
export function delayed(sketch: Sketch, delays: readonly Delay[], values = delays.map(middle)): Sketch {
  const moved = new Sketch();
  const levels: Record<string, number> = {};
  for (const { timePs, pin, value } of sketch.inTimeOrder()) {
    if (value === levels[pin]) continue;
    const rises = value > levels[pin];
    const latePs = delays.reduce((sum, delay, index) => sum + (isOn(delay, pin, rises) ? values[index] : 0), 0);
    moved.set(timePs === 0 ? 0 : timePs + latePs, { [pin]: value });
    levels[pin] = value;
  }
  moved.now = sketch.now;
  return moved;
}

export function pathsFor(delays: readonly Delay[]): Record<string, PinPaths> {
  const stages = delays.map((delay) => {
    const [minPs, maxPs] = delay.range;
    return stageOf(delay.name, { minPs, maxPs }, middle(delay), { group: delay.group });
  });
  const path = (pin: string, rises: boolean) => ({
    origin: 'clock',
    stages: stages.filter((_, index) => isOn(delays[index], pin, rises)),
  });
  const pins = delays.flatMap(({ on }) => on.map((edge) => edge.replace(/[+-]$/, '')));
  return Object.fromEntries(pins.map((pin) => [pin, { rise: path(pin, true), fall: path(pin, false) }]));
}

/** Every combination of `steps` + 1 values of each delay that keeps the groups together. */
export function everyCorner(delays: readonly Delay[], steps = 1): number[][] {
  const values = ({ range: [min, max] }: Delay) =>
    Array.from({ length: steps + 1 }, (_, step) => Math.round(min + ((max - min) * step) / steps));
  const all = delays.reduce<number[][]>(
    (corners, delay) => corners.flatMap((corner) => values(delay).map((value) => [...corner, value])),
    [[]],
  );
  const tracks = (corner: number[], one: number, other: number) => {
    const { group } = delays[one];
    const apartPs = corner[one] - middle(delays[one]) - (corner[other] - middle(delays[other]));
    return !group || group !== delays[other].group || apartPs <= group.withinPs;
  };
  return all.filter((corner) => delays.every((_, one) => delays.every((_, other) => tracks(corner, one, other))));
}
