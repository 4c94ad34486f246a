import type { Pin } from '../../check/pin.js';
import { isKnown } from '../../wave/stream.js';
import type { Settings } from './settings.js';
import { INPUT_LIMIT_UV, VREF_PLUS_UV } from './transfer.js';

/** One colour's coupling capacitor and sampler. Voltages are microvolts, and NaN when unknown. */
export class Channel {
  readonly #pin: Pin;
  #shift = 0;
  /** The reference is held as its two parts, since an unknown shift cancels in CDS as long as it stays the same. */
  #referenceSensor = VREF_PLUS_UV;
  #referenceShift = 0;
  #sameShift = false;

  constructor(pin: Pin) {
    this.#pin = pin;
  }

  /** On the chip's side of the capacitor. */
  get inputUv(): number {
    return this.#sensor() + this.#shift;
  }

  clampTo(vrefUv: number): void {
    this.#shift = vrefUv - this.#sensor();
    this.#sameShift = false;
  }

  sampleReference(): void {
    this.#referenceSensor = this.#sensor();
    this.#referenceShift = this.#shift;
    this.#sameShift = true;
  }

  /** V_IN of Equation 4. */
  sampleSignal({ cds, positive, vrefUv }: Settings): number {
    const drift = this.#sameShift ? 0 : this.#shift - this.#referenceShift;
    const swing = cds ? this.#sensor() - this.#referenceSensor + drift : this.inputUv - vrefUv;
    return positive ? swing : -swing;
  }

  powerDown(): void {
    this.#referenceSensor = VREF_PLUS_UV;
    this.#referenceShift = 0;
    this.#sameShift = false;
  }

  forget(): void {
    this.#shift = Number.NaN;
    this.#referenceSensor = Number.NaN;
  }

  #sensor(): number {
    const level = this.#pin.sampled;
    return isKnown(level) ? Math.max(-INPUT_LIMIT_UV, Math.min(INPUT_LIMIT_UV, level)) : Number.NaN;
  }
}
