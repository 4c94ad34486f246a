import { NS, US } from '../../wave/time.js';
import type { Layout } from '../common/sensor-geometry.js';

/** Table 14, in picoseconds. Where the table leaves the nominal time blank, `nominal` is our choice. */
export const TIMING = {
  tHD: { min: 1300 * NS, nominal: 1500 * NS, max: 10 * US },
  tVCCD: { min: 1300 * NS, nominal: 1500 * NS, max: 20 * US },
  tV3rd: { min: 8 * US, nominal: 12 * US, max: 15 * US },
  t3P: { min: 20 * US, nominal: 25 * US, max: 50 * US },
  t3D: { min: 15 * US, nominal: 20 * US, max: 100 * US },
  tR: { min: 5 * NS, nominal: 10 * NS, max: Number.POSITIVE_INFINITY },
  tS: { min: 3 * US, nominal: 5 * US, max: 10 * US },
  tSD: { min: 1 * US, nominal: 1600 * NS, max: 10 * US },
  tH: { min: 25 * NS, nominal: 50 * NS, max: 200 * NS },
  tVR: { min: 0, nominal: 100 * NS, max: 1 * US },
  tFD: { min: 0, nominal: 250 * NS, max: 500 * NS },
  tVE: { min: 0, nominal: 0, max: 100 * NS },
} as const;

/** How far an edge of H1BR or H2BR may be from the clock that it copies (Dual Output Operation). */
export const BARRIER_SKEW_PS = 3 * NS;

export type Timing = Readonly<Record<keyof typeof TIMING, Readonly<Record<'min' | 'nominal' | 'max', number>>>>;

/** Every datasheet number that the rules judge by. */
export interface SensorLimits {
  readonly timing: Timing;
  readonly barrierSkewPs: number;
  /** The output follows more than so many electrons only with an H period of at least this (Table 4). */
  readonly largeSignal: { readonly electrons: number; readonly periodPs: number };
}

export const LIMITS: SensorLimits = {
  timing: TIMING,
  barrierSkewPs: BARRIER_SKEW_PS,
  largeSignal: { electrons: 20_000, periodPs: 50 * NS },
};

export const MICROVOLTS_PER_ELECTRON = 30;

export { V_HIGH, V_LOW, V_MIDDLE } from '../sensor.js';

export const LAYOUT: Layout = {
  columns: 1600,
  rows: 1200,
  emptyPixels: 4,
  darkColumns: 16,
  bufferColumns: 4,
  bufferRows: 4,
  darkRowsFirst: 2,
  darkRowsLast: 4,
};
