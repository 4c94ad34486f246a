import { NS } from '../../src/wave/time.js';

/** What the inputs carry for one cycle. */
export interface Pixel {
  /** In CCD mode, how far the video level is below the reference. In the others, the level of the selected input. */
  readonly signalUv: number;
  readonly referenceUv?: number;
  readonly clpob?: boolean;
  readonly clpdm?: boolean;
  readonly pblk?: boolean;
  readonly stby?: boolean;
}

type Edges = readonly [beginPs: number, endPs: number];

/** The place of each edge in a cycle. */
export interface Timing {
  readonly periodPs: number;
  /** A clock that is undefined does not run. */
  readonly shp?: Edges;
  readonly shd?: Edges;
  /** Its rise and its fall, in either order. */
  readonly adcclk?: Edges;
  /** When the clamp pulses, STBY and the video inputs change. */
  readonly inputsPs: number;
  /** CCDIN is right only for the last picosecond before each sampling instant. */
  readonly knifeEdge?: boolean;
}

export const RATED_PERIOD_PS = 55_556;
export const HIGH_SPEED_PERIOD_PS = 34_920;

/** Quarter-period pulses half a period apart, with ADCCLK rising where the datasheet recommends. */
export function timingAt(periodPs: number): Timing {
  const at = (part: number): number => Math.round(part * periodPs);
  return { periodPs, shp: [at(0.1), at(0.35)], shd: [at(0.6), at(0.85)], adcclk: [at(0.95), at(0.45)], inputsPs: 0 };
}

/** ADCCLK alone, for the video modes. */
export function videoTimingAt(periodPs: number): Timing {
  return { ...timingAt(periodPs), shp: undefined, shd: undefined };
}

export const RATED = timingAt(RATED_PERIOD_PS);

/** Every limit of the CCD-mode table, just met. */
export const TIGHTEST: Timing = {
  periodPs: 47 * NS,
  shp: [3 * NS, 13 * NS],
  shd: [23 * NS, 33 * NS],
  adcclk: [38 * NS, 11 * NS],
  inputsPs: 0,
};

export function repeat(count: number, pixelAt: Pixel | ((index: number) => Pixel)): Pixel[] {
  return Array.from({ length: count }, (_, index) => (typeof pixelAt === 'function' ? pixelAt(index) : pixelAt));
}

export function ramp(count: number, fromUv: number, toUv: number): Pixel[] {
  return repeat(count, (index) => ({ signalUv: Math.round(fromUv + ((toUv - fromUv) * index) / (count - 1)) }));
}

/** Levels within ±`peakUv`, in no order, so that a pixel out of place shows. */
export function scattered(count: number, peakUv: number, centreUv = 0): Pixel[] {
  return repeat(count, (index) => ({ signalUv: centreUv + Math.round(peakUv * Math.sin(index * index + 1)) }));
}

/** A CCD line: blanking, dummy pixels under CLPDM, black pixels under CLPOB, then the picture, all with an offset. */
export function ccdLine(picture: readonly Pixel[], offsetUv = 0, darkUv = 0): Pixel[] {
  const noisy = (levelUv: number, index: number): number => levelUv + ((index * 371) % 997) - 498;
  return [
    ...repeat(3, { signalUv: 700_000, pblk: true }),
    ...repeat(5, (index) => ({ signalUv: noisy(offsetUv, index), clpdm: true })),
    ...repeat(2, { signalUv: offsetUv + darkUv }),
    ...repeat(7, (index) => ({ signalUv: noisy(offsetUv + darkUv, index), clpob: true })),
    ...picture.map((pixel) => ({ ...pixel, signalUv: pixel.signalUv + offsetUv + darkUv })),
  ];
}

/** A line of composite video: porch, sync tip, porch, then the picture, which is measured from the tip. */
export function videoLine(picture: readonly Pixel[], tipUv: number): Pixel[] {
  const porch = repeat(2, { signalUv: 200_000 });
  const line = [...porch, ...repeat(3, { signalUv: 0 }), ...porch, ...picture];
  return line.map((pixel) => ({ ...pixel, signalUv: pixel.signalUv + tipUv }));
}
