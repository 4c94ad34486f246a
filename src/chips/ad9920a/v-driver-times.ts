import { extend, type Path, type PinPaths, type Variable } from '../../check/corners/path.js';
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

/** An edge counts somewhere between its start and its end. `load`, from 0 to 1, is that share, which all outputs have alike. */
export function driverPaths(name: string, times: DriverOutput, clock: Path, load: Variable): PinPaths {
  const edge = (weight: number): Path =>
    extend(clock, { name, simulatedPs: 0, basePs: times.delayPs, weight, variable: load });
  const [toTop, fromTop] = [times.toTop, times.fromTop].map((ps) => (ps === undefined ? undefined : edge(ps)));
  return { rise: edge(times.rise), fall: edge(times.fall), toTop, fromTop };
}
