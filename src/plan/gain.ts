import { type Adc, FINE_PER_LSB } from '../chips/common/adc.js';
import { applyGain } from '../chips/common/gain.js';
import type { AreaSensor } from '../chips/sensor.js';
import type { Camera } from './camera.js';
import type { Transfer } from './front-end.js';
import { Refusal, within } from './margin.js';

/** The video of a full pixel, if the camera file says how full that is. */
export function saturationMv({ saturation = 0, sensor }: Camera): number {
  return (saturation * sensor.microvoltsPerElectron) / 1000;
}

/** Refuses a `saturation` that swings further than a front end's input may. */
export function requireInputRange(name: string, camera: Camera, max: number, source: string): void {
  const description = `the video of ${camera.saturation} electrons`;
  within({ rule: `${name}.inputRange`, description, source, planned: saturationMv(camera), max, unit: 'mV' });
}

/** A front end's way from its double sampler to a code. */
export interface SignalChain {
  readonly name: string;
  readonly adc: Adc;
  /** The fixed-point factor of a stage ahead of the variable one. */
  readonly firstStage?: number;
  /** The variable stage's factors, by code. Codes below `lowestCode` are not used. */
  readonly gains: ArrayLike<number>;
  readonly lowestCode: number;
  /** Of the whole chain. */
  decibelsAt(code: number): number;
}

function transferAt({ adc, firstStage, gains, decibelsAt }: SignalChain, code: number, blackLevel: number): Transfer {
  return {
    gainDb: decibelsAt(code),
    blackLevel,
    maxCode: adc.maxCode,
    codeOf(microvolts) {
      const staged = firstStage === undefined ? microvolts : applyGain(microvolts, firstStage);
      return adc.toCode(adc.toFine(applyGain(staged, gains[code])) + blackLevel * FINE_PER_LSB);
    },
  };
}

/** The least signal that gives the highest code, or else all that the sensor's output holds. */
export function fullScaleElectrons(sensor: AreaSensor, { codeOf, maxCode }: Transfer): number {
  let [below, clipped] = [0, sensor.capacities.output];
  while (clipped - below > 1) {
    const middle = Math.floor((below + clipped) / 2);
    if (codeOf(middle * sensor.microvoltsPerElectron) >= maxCode) clipped = middle;
    else below = middle;
  }
  return clipped;
}

/** The code nearest to the camera's gain. Given none, the highest that leaves a saturated pixel just under full scale. */
export function chooseGain(
  chain: SignalChain,
  { gain, sensor }: Camera,
  blackLevel: number,
): { code: number; transfer: Transfer } {
  const choices = Array.from({ length: chain.gains.length }, (_, code) => ({
    code,
    transfer: transferAt(chain, code, blackLevel),
  })).slice(chain.lowestCode);
  if (gain === undefined) {
    const whiteUv = sensor.capacities.photodiode * sensor.microvoltsPerElectron;
    return choices.findLast(({ transfer }) => transfer.codeOf(whiteUv) <= 0.99 * transfer.maxCode) ?? choices[0];
  }
  const [least, most] = [chain.lowestCode, chain.gains.length - 1].map((code) => chain.decibelsAt(code));
  // Datasheets round the ends of the range.
  if (gain < least - 0.25 || gain > most + 0.25) {
    const range = `${least.toFixed(1)} to ${most.toFixed(1)} dB`;
    throw new Refusal(`${chain.name}.gain`, `the gain would be ${gain} dB; it has ${range}`);
  }
  const error = ({ gainDb }: Transfer): number => Math.abs(gainDb - gain);
  return choices.reduce((best, choice) => (error(choice.transfer) < error(best.transfer) ? choice : best));
}
