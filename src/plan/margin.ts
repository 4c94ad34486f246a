import { describeCorner } from '../check/corners/wording.js';
import type { CornerDelay } from '../check/result.js';
import { formatAmount } from '../check/rule.js';
import type { AreaSensor, SensorTime } from '../chips/sensor.js';
import { groupBy } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { formatTime } from '../wave/time.js';

/** A planned value beside its limits. */
export interface Margin {
  /** As a simulation would name it: 'kai2020.tHD'. */
  readonly rule: string;
  readonly description: string;
  readonly source: string;
  /** At the worst corner of a board's delays. */
  readonly planned: number;
  readonly min?: number;
  readonly max?: number;
  /** 'ps' unless given. */
  readonly unit?: string;
  /** Outside its limits it only warns. */
  readonly warning?: boolean;
  /** Where delays move it: the value at the middle of their ranges, and the delays that give `planned`. */
  readonly nominal?: number;
  readonly corner?: readonly CornerDelay[];
}

/** A request that cannot be met. `planCamera` adds the file's name. */
export class Refusal extends InputError {
  constructor(rule: string, reason: string) {
    super(`breaks ${rule}: ${reason}`);
  }
}

/** How far inside its nearer limit the value is. */
export function slackOf({ planned, min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY }: Margin): number {
  return Math.min(planned - min, max - planned);
}

/** The least of each rule, in the order of their first mention. */
export function worstOfEach(margins: readonly Margin[]): Margin[] {
  return [...groupBy(margins, ({ rule }) => rule).values()].map((group) =>
    group.reduce((worst, margin) => (slackOf(margin) < slackOf(worst) ? margin : worst)),
  );
}

/** For a margin that is outside its limits. */
export function describeBreach({ description, source, planned, min, max, unit = 'ps', corner }: Margin): string {
  const limit =
    min !== undefined && planned < min
      ? `at least ${formatAmount(min, unit)} is needed`
      : `at most ${formatAmount(max ?? 0, unit)} is allowed`;
  const where = corner ? `, with ${describeCorner(corner)}` : '';
  return `${description} would be ${formatAmount(planned, unit)}${where}; ${limit} (${source})`;
}

/** Gives the margin back, with a time in whole picoseconds, or refuses the plan. */
export function within(given: Margin): Margin {
  const { unit = 'ps' } = given;
  const margin = { ...given, unit, planned: unit === 'ps' ? Math.round(given.planned) : given.planned };
  if (slackOf(margin) >= 0 || margin.warning) return margin;
  throw new Refusal(margin.rule, describeBreach(margin));
}

const SENSOR_TIMES = {
  tH: 'the H clock period',
  tR: 'the reset pulse',
  tVCCD: 'a V pulse',
  tHD: 'the time from a V pulse to the H clocks',
  tVE: 'the time between the edges of V1 and V2',
  t3P: 'the pedestal',
  tV3rd: 'the photodiode transfer',
  t3D: 'the delay after the photodiode transfer',
  tS: 'the shutter pulse',
  tSD: 'the time from the shutter pulse to the H clocks',
  tFD: 'the time from FD to a V pulse',
} as const;

export type { SensorTime };

/** A row of the sensor's table. One that its part file leaves out has no limit. */
export function sensorLimit({ name, times }: AreaSensor, symbol: SensorTime): Omit<Margin, 'planned'> {
  const { min, max, source } = times[symbol];
  return { rule: `${name}.${symbol}`, description: SENSOR_TIMES[symbol], source, min, max };
}

export function exposureTooShort({ name, times }: AreaSensor, exposurePs: number, shortestPs: number): Refusal {
  const needs = `tSD, t3P and tV3rd lie inside it, and take ${formatTime(shortestPs)}`;
  return new Refusal(`${name}.t3P`, `the exposure would be ${formatTime(exposurePs)}; ${needs} (${times.t3P.source})`);
}
