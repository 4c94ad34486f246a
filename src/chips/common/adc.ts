import { X } from '../../wave/stream.js';

/** The black clamp works in fine steps, this many to one LSB. */
const FINE = 256;
// V8 folds a constant into the code only if it is not exported.
export const FINE_PER_LSB = FINE;
const SCALE_ONE = 2 ** 20;

/** An ideal converter. X in gives X out. */
export class Adc {
  readonly maxCode: number;
  /** Fine steps for each microvolt, with 20 fraction bits. */
  readonly scale: number;

  constructor(bits: number, fullScaleUv: number) {
    this.maxCode = 2 ** bits - 1;
    this.scale = Math.round((2 ** bits * FINE * SCALE_ONE) / fullScaleUv);
  }

  toFine(microvolts: number): number {
    return Math.floor((microvolts * this.scale) / SCALE_ONE);
  }

  /** Rounded half up, and clipped. */
  toCode(fine: number): number {
    if (fine === X) return X;
    return Math.max(0, Math.min(this.maxCode, Math.floor((fine + FINE / 2) / FINE)));
  }
}
