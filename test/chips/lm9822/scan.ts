import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { brokenRules, msbFirst, Sketch } from '../../support/sketch.js';
import type { RawWrite } from './vectors.js';

export const T = 100_000;
const SERIAL = { pins: { select: 'sen', clock: 'sclk', data: 'sdi' }, periodPs: 200_000 };

type Levels = number | readonly [number, number, number];
export interface Pixel {
  reference?: Levels;
  signal?: Levels;
  clmp?: number;
  divide?: number;
}

export const analog = (levels: Levels) => {
  const [os_r, os_g, os_b] = typeof levels === 'number' ? [levels, levels, levels] : levels;
  return { os_r, os_g, os_b };
};

/** A scanner's waveform. MCLK rises at each multiple of T, and is drawn last, by `clocked`. */
export class Scan extends Sketch {
  /** The time of each pixel's signal edge. */
  readonly signalEdges: number[] = [];

  constructor(initial: Record<string, number> = { vsmp: 0, clmp: 0, ...analog(3_000_000) }) {
    super({ sen: 1, sclk: 0, sdi: 0, ...initial });
    this.now = 4 * T;
  }

  frame(bits: number[], options = {}) {
    this.serial(bits, { ...SERIAL, ...options });
    this.now = Math.ceil(this.now / T) * T;
    return this;
  }

  write(...writes: RawWrite[]) {
    for (const [address, value] of writes) this.frame(msbFirst((address << 8) | value, 13));
    return this;
  }

  read(address: number) {
    return this.frame(msbFirst(0x1000 | (address << 8), 13));
  }

  /** Each signal level lasts only for the cycle around its signal edge. Its reference level comes before it. */
  pixels(divide: number, pixels: Pixel[] | number) {
    for (const pixel of typeof pixels === 'number' ? Array<Pixel>(pixels).fill({}) : pixels) {
      const { reference = 3_000_000, signal = reference, clmp = 0 } = pixel;
      const edgePs = this.now + T;
      const lastPs = this.signalEdges.at(-1) ?? 0;
      this.pulse('vsmp', this.now - T / 2, T).set(this.now - T / 2, { clmp });
      this.set(lastPs + T / 2, analog(reference)).set(edgePs - T / 2, analog(signal));
      this.signalEdges.push(edgePs);
      this.now += (pixel.divide ?? divide) * T;
    }
    return this;
  }

  spacings(...divides: number[]) {
    return this.pixels(
      8,
      [...divides, 8].map((divide) => ({ divide })),
    );
  }

  clocked() {
    return this.set(0, { mclk: 0 }).clock('mclk', T, Math.ceil(this.now / T) + 1);
  }

  broken(options = {}) {
    return broken(this.clocked(), options);
  }

  /** `bytes` reads the bus late in each cycle, from the given pixel's signal edge on. */
  run(options = {}) {
    const prediction = this.clocked().predict(lm9822, options);
    const bytes = (pixel: number, count: number) =>
      Array.from({ length: count }, (_, cycle) => prediction.valueAt('d', this.signalEdges[pixel] + (cycle + 0.9) * T));
    return { ...prediction, bytes };
  }
}

export const broken = (sketch: Sketch, options = {}) =>
  brokenRules(sketch.judge(lm9822, options)).map((rule) => rule.replace('lm9822.', ''));

export const codeOf = ([high = Number.NaN, low = Number.NaN]: (number | undefined)[]) => high * 64 + low / 4;
