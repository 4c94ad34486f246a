import { formatAmount } from '../check/rule.js';
import type { AreaSensor, SensorTime } from '../chips/sensor.js';
import { InputError } from '../support/errors.js';
import { formatTime } from '../wave/time.js';

/** A planned value beside its limits. */
export interface Margin {
  /** As a simulation would name it: 'kai2020.tHD'. */
  readonly rule: string;
  readonly description: string;
  readonly source: string;
  readonly planned: number;
  readonly min?: number;
  readonly max?: number;
  /** 'ps' unless given. */
  readonly unit?: string;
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

/** Gives the margin back, with a time in whole picoseconds, or refuses the plan. */
export function within(given: Margin): Margin {
  const { rule, description, source, min, max, unit = 'ps' } = given;
  const margin = { ...given, unit, planned: unit === 'ps' ? Math.round(given.planned) : given.planned };
  if (slackOf(margin) >= 0) return margin;
  const limit =
    min !== undefined && margin.planned < min
      ? `at least ${formatAmount(min, unit)} is needed`
      : `at most ${formatAmount(max ?? 0, unit)} is allowed`;
  throw new Refusal(rule, `${description} would be ${formatAmount(margin.planned, unit)}; ${limit} (${source})`);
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

/** A planned time against its row of the sensor's table. A row that the sensor's part file leaves out gives nothing. */
export function sensorMargin({ name, times }: AreaSensor, symbol: SensorTime, planned: number): Margin[] {
  const { min, max, source } = times[symbol];
  if (min === undefined && max === undefined) return [];
  return [within({ rule: `${name}.${symbol}`, description: SENSOR_TIMES[symbol], source, planned, min, max })];
}

export function exposureTooShort({ name, times }: AreaSensor, exposurePs: number, shortestPs: number): Refusal {
  const needs = `tSD, t3P and tV3rd lie inside it, and take ${formatTime(shortestPs)}`;
  return new Refusal(`${name}.t3P`, `the exposure would be ${formatTime(exposurePs)}; ${needs} (${times.t3P.source})`);
}
