import type { Parameter } from '../../check/model.js';
import { X } from '../../wave/stream.js';

/** Later pixels of a longer pulse are left out of its mean. */
const MAX_CLAMP_PIXELS = 2 ** 14 - 1;
/** No sample is farther from 0. */
const WIDEST_OFFSET = 2 ** 31;

/** The strength of one loop, for a chip's list of parameters. */
export function clampShiftParameter(loop: string): Parameter {
  const description = `Each pulse removes 1/2^n of the error of the ${loop}; 0 settles it in one pulse`;
  return { default: 0, min: 0, max: 8, description };
}

/** The input clamp and the black clamp: a first-order loop that learns the level of the pixels under a pulse. */
export class ClampLoop {
  /** What to subtract from the signal, or X. */
  offset = 0;
  /** How many pulses have ended. */
  updates = 0;
  private readonly divisor: number;
  // An unknown offset is a range. Each pulse narrows it, so a capture that starts mid-run becomes predictable.
  private lowest = 0;
  private highest = 0;
  private sum = 0;
  private count = 0;

  /** Without `atPowerOn` the offset is unknown, and so is whether a pulse is under way. */
  constructor(shift: number, atPowerOn: boolean) {
    this.divisor = 2 ** shift;
    if (!atPowerOn) this.step(X, X);
  }

  /** One pixel, after it has been corrected by `offset`. `active` is 1, 0 or X; `sample` is uncorrected, or X. */
  step(active: number, sample: number): void {
    if (active === 0) {
      if (this.count > 0) this.update();
    } else if (active !== 1) {
      this.forget();
      this.sum = X;
      this.count = 1;
    } else if (this.count < MAX_CLAMP_PIXELS) {
      this.sum += sample;
      this.count++;
    }
  }

  private update(): void {
    if (this.sum === X) {
      this.forget();
    } else {
      const mean = Math.trunc(this.sum / this.count);
      this.lowest = this.toward(this.lowest, mean);
      this.highest = this.toward(this.highest, mean);
      this.offset = this.lowest === this.highest ? this.lowest : X;
    }
    this.sum = 0;
    this.count = 0;
    this.updates++;
  }

  /** The step is rounded away from 0, so that the loop reaches the mean exactly. */
  private toward(offset: number, mean: number): number {
    return offset + Math.sign(mean - offset) * Math.ceil(Math.abs(mean - offset) / this.divisor);
  }

  private forget(): void {
    this.lowest = -WIDEST_OFFSET;
    this.highest = WIDEST_OFFSET;
    this.offset = X;
  }
}

/** The sample less the offset; X if either is X. */
export function removeOffset(sample: number, offset: number): number {
  return sample === X || offset === X ? X : sample - offset;
}
