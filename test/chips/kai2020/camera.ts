import { kai2020 } from '../../../src/chips/kai2020/chip.js';
import { brokenRules, Sketch } from '../../support/sketch.js';

export const NS = 1000;
export const US = 1_000_000;

/** 48 x 16 cells: 52 clocks a row, or 28 with two outputs. */
export const SMALL = { ACTIVE_COLUMNS: 8, ACTIVE_ROWS: 2 };
export const ROWS = 16;
const CLOCKS = 52;

interface ReadOptions {
  clocks?: number;
  period?: number;
  /** Whether R pulses before this pixel. */
  reset?: (pixel: number) => boolean;
  resetAt?: number;
  resetWidth?: number;
  /** How much later than H1 these pins switch. */
  lag?: Partial<Record<'h2' | 'h1br' | 'h2br', number>>;
}

/** Draws a camera's clocks step by step, with Table 14's nominal times unless told otherwise. Knows no model. */
export class Camera extends Sketch {
  /** For each `read`, a moment in the data level of each pixel. */
  readonly samples: number[][] = [];
  /** When each photodiode transfer ended. */
  readonly transfers: number[] = [];

  constructor(public dual = false) {
    super({ v1: 1, v2: 0, h1: 1, h2: 0, h1br: dual ? 1 : 0, h2br: dual ? 0 : 1, r: 0, fd: 0, sub: 0 });
    this.now = 10 * US;
  }

  wait(ps: number) {
    this.now += ps;
    return this;
  }

  drive(values: Record<string, number>, thenWait = 0) {
    return this.set(this.now, values).wait(thenWait);
  }

  output(dual: boolean) {
    this.dual = dual;
    return this.drive({ h1br: dual ? 1 : 0, h2br: dual ? 0 : 1 }, US);
  }

  frameTransfer({ t3P = 25 * US, tV3rd = 12 * US, t3D = 20 * US, v1Lag = 0, high = 2 } = {}) {
    this.drive({ v2: 1 }, t3P).pulse('v1', this.now + v1Lag, tV3rd, 0);
    this.drive({ v2: high }, tV3rd);
    this.transfers.push(this.now);
    return this.drive({ v2: 1 }, t3D).drive({ v2: 0 }, 2 * US);
  }

  /** One V pulse and the wait after it. */
  shift({ tVCCD = 1500 * NS, tHD = 1500 * NS, v1Falls = 0, v1Rises = 0 } = {}) {
    this.set(this.now + v1Falls, { v1: 0 }).set(this.now + tVCCD + v1Rises, { v1: 1 });
    return this.drive({ v2: 1 }, tVCCD).drive({ v2: 0 }, tHD);
  }

  dump(rows: number, tFD = 250 * NS) {
    this.drive({ fd: 1 }, tFD);
    for (let row = 0; row < rows; row++) this.shift();
    return this.drive({ fd: 0 }, 250 * NS);
  }

  shutter(tS = 5 * US, tSD = 1600 * NS) {
    return this.drive({ sub: 1 }, tS).drive({ sub: 0 }, tSD);
  }

  /** H1 first falls now. R pulses in the half period before each fall. */
  read(options: ReadOptions = {}) {
    const { clocks = this.dual ? 28 : CLOCKS, period = 50 * NS, reset = () => true, lag = {} } = options;
    const { resetAt = -period / 2, resetWidth = period / 4 } = options;
    const samples = [];
    for (let pixel = 0; pixel < clocks; pixel++) {
      if (reset(pixel)) this.pulse('r', this.now + resetAt, resetWidth);
      const rests = { h1: 1, h2: 0, h1br: this.dual ? 1 : 0, h2br: this.dual ? 0 : 1 };
      for (const [pin, rest] of Object.entries(rests)) {
        this.pulse(pin, this.now + (lag[pin as 'h2'] ?? 0), period / 2, 1 - rest);
      }
      samples.push(this.now + period / 2 - 1);
      this.now += period;
    }
    this.samples.push(samples);
    return this;
  }

  lines(count: number, options?: ReadOptions) {
    for (let line = 0; line < count; line++) this.shift().read(options);
    return this;
  }

  frame(options?: ReadOptions) {
    return this.frameTransfer().lines(ROWS, options);
  }

  /** Draws something that starts at `offset` from now, and leaves the time where it was. */
  meanwhile(offset: number, draw: (camera: this) => void) {
    const { now } = this;
    draw(this.wait(offset));
    this.now = now;
    return this;
  }

  /** Keeps the changes that pass, as `edit` returns them. */
  rewire(edit: (change: Sketch['changes'][number]) => Sketch['changes'][number] | false) {
    const edited = this.changes.splice(0).map(edit);
    for (const change of edited) if (change) this.changes.push(change);
    return this;
  }

  without(...pins: string[]) {
    return this.rewire((change) => !pins.includes(change.pin) && change);
  }

  /** What a logic analyser that starts at `fromPs` would hold. */
  capture(fromPs: number, resolutionPs = 1) {
    this.changes.sort((one, other) => one.timePs - other.timePs);
    const sampled = (timePs: number) => Math.ceil(Math.max(0, timePs - fromPs) / resolutionPs) * resolutionPs;
    this.now = sampled(this.now);
    for (const row of this.samples) for (const [pixel, timePs] of row.entries()) row[pixel] = timePs - fromPs;
    return this.rewire((change) => ({ ...change, timePs: sampled(change.timePs) }));
  }

  check(options: Parameters<Sketch['judge']>[1] = {}) {
    return this.judge(kai2020, { parameters: SMALL, ...options });
  }

  broken(options?: Parameters<Sketch['judge']>[1]) {
    return brokenRules(this.check(options))
      .map((rule) => rule.replace('kai2020.', ''))
      .sort();
  }

  /** Electrons in each pixel of each `read`, from the video that a model gives. */
  electrons(video: [number, number][]) {
    let index = 0;
    return this.samples.map((row) =>
      row.map((timePs) => {
        while (index + 1 < video.length && video[index + 1][0] <= timePs) index++;
        return (8_500_000 - video[index][1]) / 30;
      }),
    );
  }
}
