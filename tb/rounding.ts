import { type Adc, FINE_PER_LSB } from '../src/chips/common/adc.js';
import { UNITY_GAIN } from '../src/chips/common/gain.js';

/** The least input to an ADC that gives `code`. */
export function thresholdUv(adc: Adc, code: number): number {
  let microvolts = Math.floor(((code - 0.5) * FINE_PER_LSB * 2 ** 20) / adc.scale);
  while (adc.toFine(microvolts) < (code - 0.5) * FINE_PER_LSB) microvolts++;
  return microvolts;
}

/** The least input to an amplifier that gives `outputUv` or more. */
export function leastInputUv(outputUv: number, gain: number): number {
  return Math.ceil(((outputUv - 0.5) * UNITY_GAIN) / gain);
}

/**
 * The inputs whose amplified value is a tie, or the last step short of one, just under a threshold of the ADC.
 * Only there does the amplifier's rounding decide a code, so random inputs would never show it.
 */
export function roundingTies(
  gains: Iterable<number>,
  adc: Adc,
  codes: number,
): { gainCode: number; inputUv: number }[] {
  const thresholds = Array.from({ length: codes }, (_, index) => thresholdUv(adc, index + 1));
  return [...gains].flatMap((gain, gainCode) => {
    const ties = [];
    for (const threshold of thresholds) {
      const tie = (threshold - 0.5) * UNITY_GAIN;
      const inputUv = Math.floor(tie / gain);
      if (tie - inputUv * gain <= 1) ties.push({ gainCode, inputUv });
    }
    return ties;
  });
}
