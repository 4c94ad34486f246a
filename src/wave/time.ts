import { InputError } from '../support/errors.js';

const PS_PER_UNIT = { fs: 1e-3, ps: 1, ns: 1e3, us: 1e6, µs: 1e6, ms: 1e9, s: 1e12, min: 60e12 } as const;
const HZ_PER_PREFIX: Readonly<Record<string, number>> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
const NUMBER = String.raw`((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const DURATION = new RegExp(`^${NUMBER}\\s*([a-zµ]+)$`);
const FREQUENCY = new RegExp(`^${NUMBER}\\s*([kmg]?)(?:hz|sa?/s|sps)?$`);

/** Picoseconds, or text with a unit: '1.3 us'. */
export type Duration = number | string;
/** Hertz, or text with a unit: '30 MHz', '24 MS/s'. */
export type Frequency = number | string;

export const NS = 1e3;
export const US = 1e6;
export const MS = 1e9;
export const SECOND = 1e12;

/** Picoseconds, not rounded, so that a clock can keep an exact period. */
export function exactPicoseconds(duration: Duration): number {
  let ps = duration;
  if (typeof duration === 'string') {
    const [, amount, unit] = DURATION.exec(duration.trim().toLowerCase().replace('μ', 'µ')) ?? [];
    ps = Number(amount) * PS_PER_UNIT[unit as keyof typeof PS_PER_UNIT];
  }
  if (typeof ps === 'number' && ps >= 0 && ps <= Number.MAX_SAFE_INTEGER) return ps;
  throw new InputError(`'${duration}' is not a time from 0 to 9000 s: give a number and a unit, such as '1.3 us'`);
}

export function picoseconds(duration: Duration): number {
  return Math.round(exactPicoseconds(duration));
}

export function hertz(frequency: Frequency): number {
  let hz = frequency;
  if (typeof frequency === 'string') {
    const [, amount, prefix] = FREQUENCY.exec(frequency.trim().toLowerCase()) ?? [];
    hz = Number(amount) * HZ_PER_PREFIX[prefix];
  }
  if (typeof hz === 'number' && hz > 0 && Number.isFinite(hz)) return hz;
  throw new InputError(`'${frequency}' is not a frequency: give a number above 0 and a unit, such as '30 MHz'`);
}

type Units = readonly (readonly [name: string, size: number])[];
// biome-ignore format: a table
const TIME_UNITS: Units = [['s', SECOND], ['ms', MS], ['us', US], ['ns', NS], ['ps', 1]];
// biome-ignore format: a table
const RATE_UNITS: Units = [['G', 1e9], ['M', 1e6], ['k', 1e3], ['', 1]];

function scaled(amount: number, units: Units, decimals: (size: number) => number): string {
  const [name, size] = units.find(([, unit]) => Math.abs(amount) >= unit) ?? units[units.length - 1];
  return `${Number((amount / size).toFixed(decimals(size)))} ${name}`;
}

/** In the largest unit that fits, with every picosecond kept: '412.710003 us'. */
export function formatTime(ps: number): string {
  return scaled(ps, TIME_UNITS, (size) => Math.round(Math.log10(size)));
}

export function formatFrequency(hz: number, unit: 'Hz' | 'S/s' = 'Hz'): string {
  return scaled(hz, RATE_UNITS, () => 3) + unit;
}
