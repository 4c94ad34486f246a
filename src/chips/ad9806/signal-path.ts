import { X } from '../../wave/stream.js';
import { FINE_PER_LSB } from '../common/adc.js';
import { doubleSample } from '../common/cds.js';
import { ClampLoop, removeOffset } from '../common/clamp-loop.js';
import { applyGain } from '../common/gain.js';
import { ADC, MIDSCALE } from './laws.js';
import type { Ad9806Bench } from './pins.js';
import type { Settings } from './register-file.js';
import { InputMode } from './registers.js';

/** What one ADCCLK edge took. The pulses and `poweredDown` are 1, 0 or X. */
export interface Conversion {
  settings: Settings;
  poweredDown: number;
  clpob: number;
  clpdm: number;
  pblk: number;
  /** The double sample in CCD mode, and otherwise the selected input. */
  inputUv: number;
}

const NO_MODE = -1;

/** From a sample to its code: the clamps, the PGA and the converter. */
export class SignalPath {
  readonly #inputClamp: ClampLoop;
  readonly #blackClamp: ClampLoop;
  readonly #droopUv: number;
  readonly #centreUv: number;
  /** The level that the AUX and ADC clamp holds. */
  tipUv = X;
  /** Of the conversion before, or X. */
  #lastMode: number;

  constructor({ parameters, preload }: Ad9806Bench) {
    const atPowerOn = preload === undefined;
    this.#inputClamp = new ClampLoop(parameters.INPUT_CLAMP_SHIFT, atPowerOn);
    this.#blackClamp = new ClampLoop(parameters.BLACK_CLAMP_SHIFT, atPowerOn);
    this.#droopUv = parameters.CLAMP_DROOP_UV;
    this.#centreUv = parameters.AUXMID_CENTRE_UV;
    this.#lastMode = atPowerOn ? NO_MODE : X;
  }

  convert(conversion: Conversion): number {
    if (conversion.poweredDown !== 0) return this.#rest(conversion);
    const { settings, inputUv } = conversion;
    const lastMode = this.#lastMode;
    this.#lastMode = settings.inputMode;
    if (settings.inputMode === InputMode.ccd) return this.#convertCcd(conversion);
    if (settings.inputMode === InputMode.auxmid) return codeOf(inputUv, this.#centreUv, settings.gain, MIDSCALE);

    if (lastMode !== settings.inputMode) this.tipUv = lastMode === X ? X : inputUv;
    else if (this.tipUv !== X) this.tipUv = inputUv === X ? X : Math.min(this.tipUv + this.#droopUv, inputUv);
    return codeOf(inputUv, this.tipUv, settings.gain, settings.clampLevel);
  }

  #convertCcd({ settings, inputUv, clpob, clpdm, pblk }: Conversion): number {
    let signalUv = removeOffset(inputUv, this.#inputClamp.offset);
    if (pblk !== 0) signalUv = pblk === 1 ? 0 : X;
    const fine = ADC.toFine(applyGain(signalUv, settings.gain));
    const code = ADC.toCode(removeOffset(fine, this.#blackClamp.offset) + settings.clampLevel * FINE_PER_LSB);
    this.#inputClamp.step(clpdm, inputUv);
    this.#blackClamp.step(clpob, fine);
    return code;
  }

  #rest({ poweredDown, clpob, clpdm }: Conversion): number {
    if (poweredDown === 1) {
      this.#lastMode = NO_MODE;
      return 0;
    }
    // The chip may have been running, so a clamp whose pulse is on may have moved.
    this.#lastMode = X;
    if (clpdm !== 0) this.#inputClamp.step(X, X);
    if (clpob !== 0) this.#blackClamp.step(X, X);
    return X;
  }
}

/** The code of an input, when `baseUv` gives `baseCode`. */
function codeOf(inputUv: number, baseUv: number, gain: number, baseCode: number): number {
  return ADC.toCode(ADC.toFine(applyGain(doubleSample(inputUv, baseUv), gain)) + baseCode * FINE_PER_LSB);
}
