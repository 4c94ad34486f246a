import { Comparator } from './comparator.js';
import type { TraceLevels } from './trace-levels.js';

/** Logic rests between these, at any supply from 1.2 V to 5 V. */
const [LOGIC_LOW_VOLTS, LOGIC_HIGH_VOLTS] = [-1.2, 5.7];
const LOGIC_THRESHOLD_VOLTS = 0.9;
const NEAR_NOMINAL_VOLTS = 0.7;

/**
 * Whether a trace was probed at the pin, whose levels are `nominal`, and not at the logic side of its driver or before
 * a coupling capacitor. A trace that rests at ground could be either.
 */
export function isAtPin({ levels, mean }: TraceLevels, nominal: readonly number[]): boolean {
  const [lowest, highest] = [levels[0], levels[levels.length - 1]];
  const isAcCoupledLogic = levels.length > 1 && highest > 0 && highest - lowest < 3.6 && Math.abs(mean) < 0.1;
  if (isAcCoupledLogic) return false;
  return (
    lowest < LOGIC_LOW_VOLTS || lowest > LOGIC_HIGH_VOLTS || (nominal.length > 2 && highest > LOGIC_HIGH_VOLTS + 0.8)
  );
}

/** The value of the pin at each of a trace's levels. `amongPinProbes`: other traces are known to be at their pins. */
export function valuesAt(
  trace: TraceLevels,
  valueCount: number,
  nominal: readonly number[] | undefined,
  amongPinProbes: boolean,
): number[] {
  const { levels } = trace;
  if (levels.length === valueCount) return [...levels.keys()];
  if (nominal) {
    const distances = levels.map((level) => nominal.map((volts) => Math.abs(volts - level)));
    const nearest = distances.map((each) => each.indexOf(Math.min(...each)));
    const looksNominal = amongPinProbes && levels.length === 1 && distances[0][nearest[0]] <= NEAR_NOMINAL_VOLTS;
    if ((looksNominal || isAtPin(trace, nominal)) && new Set(nearest).size === levels.length) return nearest;
  }
  return levels.length > 1 ? [...levels.keys()] : [Number(levels[0] > LOGIC_THRESHOLD_VOLTS)];
}

/** Midway between the levels that have less than `value` and those that have not. Infinite if all are on one side. */
export function thresholdFor(value: number, levels: readonly number[], values: readonly number[]): number {
  const upper = values.findIndex((each) => each >= value);
  if (upper <= 0) return upper === 0 ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  return (levels[upper - 1] + levels[upper]) / 2;
}

/** With hysteresis that is wider than the trace's noise, but that each of its levels still gets past. */
export function comparatorAt(volts: number, { levels, noise, min, max }: TraceLevels): Comparator {
  const [below, above] = [levels.findLast((level) => level < volts), levels.find((level) => level > volts)];
  if (below === undefined || above === undefined) return new Comparator(volts, Math.max(4 * noise, 0.02 * (max - min)));
  const swing = above - below;
  const wanted = Math.max(0.05 * swing, Math.min(4 * noise, 0.25 * swing));
  const room = 0.6 * Math.min(volts - below, above - volts);
  return new Comparator(volts, Math.min(wanted, Math.max(room, 2 * noise)));
}
