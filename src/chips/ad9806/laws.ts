import { Adc } from '../common/adc.js';
import { gainTable, twoPartDecibels } from '../common/gain.js';

export const PIPELINE_CYCLES = 9;
export const ADC = new Adc(10, 1_000_000);
export const MIDSCALE = 512;
/** In LSB, by the E register. */
export const CLAMP_LEVELS = [32, 48, 64, 16] as const;

const DAC_HEADROOM_UV = 100_000;

/** Of F. */
export function ccdDecibels(code: number): number {
  return twoPartDecibels(code, -2.4, -2.4);
}

/** Of f8 to f0. */
export function auxmidDecibels(step: number): number {
  const code = 512 + step;
  return 20 * Math.log10((146 + code) / (1170 - code)) - 4;
}

/** Of f8 to f2. */
export function auxDecibels(step: number): number {
  return -2 + (17 * step) / 127;
}

export const auxmidStep = (pga: number): number => pga & 0x1ff;
export const auxStep = (pga: number): number => (pga >> 2) & 0x7f;

export const CCD_GAINS = gainTable(1024, ccdDecibels);
export const AUXMID_GAINS = gainTable(512, auxmidDecibels);
export const AUX_GAINS = gainTable(128, auxDecibels);

export function dacMicrovolts(code: number, supplyUv: number): number {
  return DAC_HEADROOM_UV + Math.round((code * (supplyUv - 2 * DAC_HEADROOM_UV)) / 255);
}
