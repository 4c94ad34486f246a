import { X, Z } from '../../wave/stream.js';
import { NS } from '../../wave/time.js';
import { dacMicrovolts } from './laws.js';
import { MAX_OUTPUT_DELAY_PS, OUTPUT_HOLD_PS } from './parameters.js';
import type { Ad9806Bench } from './pins.js';
import type { RegisterFile } from './register-file.js';
import { InputMode, OutputMode } from './registers.js';

/** What the B register puts on the pins in place of the code, from its value 1. */
const OVERRIDES = [0x155, 0x2aa, Z];

/** The data pins and the DACs. */
export class Outputs {
  readonly #bench: Ad9806Bench;
  readonly #file: RegisterFile;
  readonly #delayPs: number;
  #code: number;
  #shown = X;

  /** `initialCode` is what the pipeline starts with. */
  constructor(bench: Ad9806Bench, file: RegisterFile, initialCode: number) {
    this.#bench = bench;
    this.#file = file;
    this.#code = initialCode;
    // A real chip may change its outputs at any time from the hold time to the longest delay.
    this.#delayPs = bench.resolutionPs > 0 ? MAX_OUTPUT_DELAY_PS : bench.parameters.OUTPUT_DELAY_PS;
    if (!file.known) return;
    bench.onStart(() => this.#followRegisters(0));
    file.onWrite(() => this.#followRegisters(this.#delayPs));
  }

  /** The code that leaves the pipeline at this ADCCLK edge. */
  show(code: number): void {
    this.#code = code;
    if (this.#file.known) this.#drive(this.#delayPs);
  }

  #drive(delayPs: number): void {
    const { outputMode, inputMode } = this.#file.settings;
    const value = outputMode === OutputMode.normal ? this.#code : OVERRIDES[outputMode - 1];
    if (value === this.#shown) return;
    this.#shown = value;
    const { pins, now, resolutionPs } = this.#bench;
    if (resolutionPs > 0 && delayPs > 0)
      pins.d.expect(X, now + (inputMode === InputMode.ccd ? OUTPUT_HOLD_PS : 7 * NS));
    pins.d.expect(value, now + delayPs);
  }

  #followRegisters(delayPs: number): void {
    const { pins, now, parameters } = this.#bench;
    const { outputMode, dacsOn, dac1, dac2 } = this.#file.settings;
    this.#drive(delayPs);
    pins.d_oe.expect(outputMode === OutputMode.highImpedance ? 0 : 1, now + delayPs);
    pins.dac1.expect(dacsOn ? dacMicrovolts(dac1, parameters.VDD_UV) : 0);
    pins.dac2.expect(dacsOn ? dacMicrovolts(dac2, parameters.VDD_UV) : 0);
  }
}
