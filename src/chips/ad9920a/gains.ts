import { Adc } from '../common/adc.js';
import { fixedGain, gainTable } from '../common/gain.js';
import type { Parameters } from './parameters.js';

export function vgaDecibels(code: number): number {
  return 0.0358 * code + 5.76;
}

/** In the order of `cdsCodes`. */
export const CDS_DECIBELS = [-3, 0, 3, 6];

export function cdsCodes(parameters: Parameters): number[] {
  return [parameters.CDS_CODE_MINUS_3DB, parameters.CDS_CODE_0DB, parameters.CDS_CODE_3DB, parameters.CDS_CODE_6DB];
}

export const CDS_GAINS = Uint32Array.from(CDS_DECIBELS, fixedGain);
export const VGA_GAINS = gainTable(1024, vgaDecibels);
export const ADC = new Adc(12, 2_000_000);
