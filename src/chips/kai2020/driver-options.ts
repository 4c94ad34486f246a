import { InputError } from '../../support/errors.js';
import { type Duration, exactPicoseconds, formatTime } from '../../wave/time.js';
import { TIMING } from './timing.js';

type TimeName = Exclude<keyof typeof TIMING, 'tVR'>;

/** Times by their symbols in Table 14. They are not held to its limits, so that a test can break one. */
export type Kai2020Timing = Readonly<Partial<Record<TimeName, Duration>>>;
export type Times = Record<TimeName, number>;

export interface Kai2020DriverOptions extends Kai2020Timing {
  /** The model's parameters, as given to `attach`. They set the sensor's size. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Both outputs, and not Video L alone. */
  readonly dual?: boolean;
}

export interface RowOptions extends Kai2020Timing {
  /** A whole row unless given. */
  readonly clocks?: number;
  /** Pixels to each R pulse, counted from the first active pixel. The default is 1. */
  readonly binColumns?: number;
}

const TIME_NAMES = Object.keys(TIMING).filter((name) => name !== 'tVR') as TimeName[];

/** In picoseconds, not rounded. What is not given is nominal, but tR is at most a quarter of tH. */
export function timesOf(timing: Kai2020Timing): Times {
  const given = Object.entries(timing).filter(([, time]) => time !== undefined);
  const times = Object.fromEntries(TIME_NAMES.map((name) => [name, TIMING[name].nominal])) as Times;
  for (const [name, time] of given) {
    if (!Object.hasOwn(times, name))
      throw new InputError(`kai2020: '${name}' is not an option here, or a time in Table 14`);
    times[name as TimeName] = exactPicoseconds(time);
  }
  if (timing.tR === undefined) times.tR = Math.min(times.tR, times.tH / 4);
  requireRoom(times, 'tR', 'tH');
  requireRoom(times, 'tVE', 'tVCCD');
  requireRoom(times, 'tVE', 'tV3rd');
  return times;
}

function requireRoom(times: Times, inner: TimeName, outer: TimeName): void {
  if (2 * times[inner] < times[outer]) return;
  const [innerTime, outerTime] = [times[inner], times[outer]].map(formatTime);
  throw new InputError(`kai2020: ${inner} is ${innerTime}; it must be under half of ${outer}, which is ${outerTime}`);
}

export function requireCount(name: string, value: number, min: number, max = Number.POSITIVE_INFINITY): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const range = Number.isFinite(max) ? `from ${min} to ${max}` : `of ${min} or more`;
  throw new InputError(`kai2020: ${name} is ${value}; it must be a whole number ${range}`);
}
