import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { X } from '../../../src/wave/stream.js';
import { lsbFirst, Sketch } from '../../support/sketch.js';
import { OUTPUT_DELAY_PS, PIPELINE_CYCLES, type RawWrite } from './vectors.js';

const SERIAL_PINS = { select: 'sl', clock: 'sck', data: 'sdata' };
const SERIAL_IDLE = { sl: 1, sck: 0, sdata: 0 };
export const VIDEO_DC_UV = 8_500_000;

/** Times from the start of a pixel. */
const TIMING = {
  period: 60_000,
  shpStart: 2000,
  shpEnd: 16_000,
  video: 22_000,
  shdStart: 30_000,
  shdEnd: 44_000,
  adcclk: 52_000,
  adcclkHigh: 30_000,
};
export type Timing = Partial<typeof TIMING>;

/** The signal in microvolts, and the pulses that cover the pixel. */
export type Pixel = number | { uv: number; under: readonly string[] };

export const under = (pulses: string, count: number, uv = 0): Pixel[] =>
  Array(count).fill({ uv, under: pulses.split(' ') });

/** A waveform of the AD9806's inputs. */
export class Drawing extends Sketch {
  /** The ADCCLK rising edge of each pixel or sample drawn. */
  readonly edges: number[] = [];

  /** The arguments are the active levels. */
  constructor(
    readonly sampleLevel = 0,
    readonly clampLevel = 0,
  ) {
    const [sample, clamp] = [1 - sampleLevel, 1 - clampLevel];
    super({ ...SERIAL_IDLE, adcclk: 0, shp: sample, shd: sample, clpob: clamp, clpdm: clamp, pblk: clamp });
    this.set(0, { ccdin: VIDEO_DC_UV, auxin: 0, auxmid: 0, adcin: 0 });
    this.now = 100_000;
  }

  frame(bits: number[], options = {}) {
    return this.serial(bits, { pins: SERIAL_PINS, ...options });
  }

  write(...writes: RawWrite[]) {
    for (const [address, value] of writes) this.frame([0, ...lsbFirst(address, 3), ...lsbFirst(value, 10)]);
    return this;
  }

  /** Returns when SL rose at the end of the write. */
  timedWrite(address: number, value: number) {
    return this.write([address, value]).now - 200_000;
  }

  pixels(pixels: readonly Pixel[], timing: Timing = {}) {
    const at = { ...TIMING, ...timing };
    for (const pixel of pixels) {
      const { uv, under: pulses } = typeof pixel === 'number' ? { uv: pixel, under: [] as string[] } : pixel;
      const start = this.now;
      for (const pin of ['clpob', 'clpdm', 'pblk']) {
        this.set(start, { [pin]: pulses.includes(pin) ? this.clampLevel : 1 - this.clampLevel });
      }
      this.set(start, { ccdin: VIDEO_DC_UV }).set(start + at.video, { ccdin: VIDEO_DC_UV - uv });
      this.pulse('shp', start + at.shpStart, at.shpEnd - at.shpStart, this.sampleLevel);
      this.pulse('shd', start + at.shdStart, at.shdEnd - at.shdStart, this.sampleLevel);
      this.#cycle(at);
    }
    return this;
  }

  samples(pin: string, levels: readonly number[], timing: Timing = {}) {
    for (const level of levels) this.set(this.now, { [pin]: level }).#cycle({ ...TIMING, ...timing });
    return this;
  }

  /** ADCCLK alone. */
  idle(cycles: number, timing: Timing = {}) {
    for (let cycle = 0; cycle < cycles; cycle++) this.#cycle({ ...TIMING, ...timing });
    return this;
  }

  without(...pins: string[]) {
    this.changes.splice(0, Number.POSITIVE_INFINITY, ...this.changes.filter(({ pin }) => !pins.includes(pin)));
    return this;
  }

  /** Flushes the pipeline, and returns the code expected for each edge drawn before. */
  codes(options: Parameters<Sketch['predict']>[1] = {}) {
    const { valueAt } = this.idle(PIPELINE_CYCLES).predict(ad9806, options);
    return this.edges.slice(PIPELINE_CYCLES).map((edgePs) => valueAt('d', edgePs + OUTPUT_DELAY_PS) ?? X);
  }

  #cycle({ period, adcclk, adcclkHigh }: typeof TIMING) {
    this.edges.push(this.now + adcclk);
    this.pulse('adcclk', this.now + adcclk, adcclkHigh);
    this.now += period;
    return this;
  }
}
