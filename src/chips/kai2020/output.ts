import type { Pin } from '../../check/pin.js';
import { X } from '../../wave/stream.js';
import type { SensorParameters } from './parameters.js';

export type VideoPin = Pick<Pin, 'expect'>;

/** A floating diffusion and its amplifier. */
export class Output {
  /** The most charge that it has held since this was last cleared. */
  peak = 0;
  charge = 0;
  protected readonly pin: VideoPin;
  protected readonly referenceUv: number;
  private readonly resetUv: number;
  protected readonly capacity: number;
  protected readonly uvPerElectron: number;

  constructor(pin: VideoPin, { VIDEO_DC_UV, RESET_UV, OUTPUT_E }: SensorParameters, uvPerElectron: number) {
    this.uvPerElectron = uvPerElectron;
    this.pin = pin;
    this.referenceUv = VIDEO_DC_UV;
    this.resetUv = VIDEO_DC_UV + RESET_UV;
    this.capacity = OUTPUT_E;
  }

  reset(): void {
    this.charge = 0;
    this.pin.expect(this.resetUv);
  }

  /** Shows the charge, R being low. */
  show(): void {
    if (Number.isNaN(this.charge)) this.pin.expect(X);
    // As an integer, so that V8 does not allocate it.
    else this.pin.expect((this.referenceUv - this.uvPerElectron * this.charge) | 0);
  }

  receive(electrons: number): void {
    if (electrons === 0) return;
    this.charge = Math.min(this.capacity, this.charge + electrons);
    if (this.charge > this.peak) this.peak = this.charge;
    this.show();
  }
}
