import { X } from '../../wave/stream.js';
import { pxgaGains, STEERING_MODES } from './codes.js';
import type { Counters } from './counters.js';
import type { Settings } from './settings.js';

/** Figure 18, in the form of the STEERING parameters. */
const MOSAIC = 0x01012323;

/** Picks the PxGA gain of each pixel. */
export class Steering {
  private readonly patterns: readonly number[];
  private gains: readonly number[] = [];
  /** The gain when it is the same for every pixel. */
  private uniform: number | undefined = undefined;
  private pattern = 0;
  private length = 4;
  private byField = false;

  constructor(parameters: Readonly<Record<string, number>>) {
    this.patterns = [0, MOSAIC, MOSAIC, ...[3, 4, 5, 6, 7].map((mode) => parameters[`STEERING_${mode}`])];
  }

  configure({ enablepxga, steering, pxga }: Settings): void {
    this.gains = pxga;
    this.pattern = this.patterns[STEERING_MODES.indexOf(steering)];
    this.length = steering.startsWith('three') ? 3 : 4;
    this.byField = steering === 'vdSelected';
    if (!enablepxga) this.uniform = pxgaGains[0];
    else this.uniform = steering === 'off' || pxga.every((gain) => gain === pxga[0]) ? pxga[0] : undefined;
  }

  gainAt({ pixel, line, evenField }: Counters): number {
    if (this.uniform !== undefined) return this.uniform;
    if (pixel === X || (this.byField ? evenField : line) === X) return X;
    const row = this.byField ? 1 - evenField : line & 1;
    const digit = 4 * row + (pixel % this.length);
    return this.gains[(this.pattern >> (28 - 4 * digit)) & 3];
  }
}
