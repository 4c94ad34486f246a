import { X } from '../../wave/stream.js';
import { Adc } from '../common/adc.js';
import { applyGain, UNITY_GAIN } from '../common/gain.js';

export const VREF_PLUS_UV = 3_500_000;
export const VREF_MINUS_UV = 1_500_000;
/** Far past the rails; it only keeps the arithmetic narrow. */
export const INPUT_LIMIT_UV = 16_000_000;
export const DAC_STEP_UV = 9750;
export const BOOST_GAIN = 3;
export const ADC_BITS = 14;

/** Equation 1, in V/V. */
export function pgaRatio(code: number): number {
  return 0.933 + 0.0667 * code;
}

export function pgaGain(code: number): number {
  return Math.round(pgaRatio(code) * UNITY_GAIN);
}

/** From the datasheet's C, which is in 12-bit codes for one volt. */
export function fullScaleUv(codesPerVolt: number): number {
  return Math.round(4096e6 / codesPerVolt);
}

export interface ChannelSetting {
  readonly boost: boolean;
  readonly pgaCode: number;
  /** Signed steps of the offset DAC. */
  readonly offset: number;
}

/** Equation 4 for one colour: from V_IN in microvolts to a 14-bit code. NaN, an unknown input, gives X. */
export function transfer(
  { boost, pgaCode, offset }: ChannelSetting,
  cds: boolean,
  parameters: Readonly<Record<string, number>>,
): (inputUv: number) => number {
  const { VOS1_CCD_UV, VOS1_CIS_UV, VOS2_UV, VOS3_UV, C_CODES_PER_V } = parameters;
  const boostGain = boost ? BOOST_GAIN : 1;
  const offsetUv = (cds ? VOS1_CCD_UV : VOS1_CIS_UV) * boostGain + offset * DAC_STEP_UV + VOS2_UV;
  const pga = pgaGain(pgaCode);
  const adc = new Adc(ADC_BITS, fullScaleUv(C_CODES_PER_V));
  return (inputUv) =>
    Number.isNaN(inputUv) ? X : adc.toCode(adc.toFine(applyGain(inputUv * boostGain + offsetUv, pga) + VOS3_UV));
}
