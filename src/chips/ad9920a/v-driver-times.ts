import { NS } from '../../wave/time.js';
import { THREE_LEVEL_PINS, TWO_LEVEL_PINS } from './pins.js';

/** One output of the V-driver, in picoseconds. It starts to move `delayPs` after its input, and each edge takes so long. */
export interface DriverOutput {
  readonly delayPs: number;
  readonly rise: number;
  readonly fall: number;
  readonly toTop?: number;
  readonly fromTop?: number;
}

const STRONG = { delayPs: 40 * NS, rise: 150 * NS, fall: 250 * NS };
const WEAK = { delayPs: 45 * NS, rise: 345 * NS, fall: 280 * NS };

/** Table 5, which has only typical times, into 3000 pF; SUBCK's are into 1000 pF, and the slower of two where it has two. */
export const V_DRIVER_TIMES: Readonly<Record<string, DriverOutput>> = {
  ...Object.fromEntries(THREE_LEVEL_PINS.map((pin) => [pin, { ...STRONG, toTop: 315 * NS, fromTop: 165 * NS }])),
  ...Object.fromEntries(TWO_LEVEL_PINS.map((pin) => [pin, Number(pin.slice(1)) >= 14 ? WEAK : STRONG])),
  subck: { delayPs: 50 * NS, rise: 55 * NS, fall: 40 * NS, toTop: 50 * NS, fromTop: 100 * NS },
};
