import type { Rule } from '../../check/rule.js';
import { X } from '../../wave/stream.js';
import { Adc, FINE_PER_LSB } from '../common/adc.js';
import { ClampLoop, removeOffset } from '../common/clamp-loop.js';
import { applyGain } from '../common/gain.js';
import { FULL_SCALE_UV } from './codes.js';
import type { Ad9849Bench } from './pins.js';
import type { Settings } from './settings.js';
import type { Variant } from './variants.js';

/** What a pixel takes from its cycle. Each number may be X. */
export interface PixelContext {
  settings: Settings;
  pxga: number;
  blank: number;
  clpdm: number;
  clpob: number;
}

/** Whether a pixel counts for a clamp. */
function under(pulse: number, blank: number): number {
  if (pulse === 0 || blank === 1) return 0;
  return blank === 0 ? pulse : X;
}

/** From the output of the CDS to the converter's code. */
export class SignalChain {
  private readonly adc: Adc;
  private readonly inputClamp: ClampLoop;
  private readonly blackClamp: ClampLoop;
  private readonly finePerLevelStep: number;
  private readonly inputRange: Rule;
  private readonly pxgaRange: Rule;
  private clippedLow = false;
  private clippedHigh = false;
  private preblanked = false;

  constructor(bench: Ad9849Bench, { bits }: Variant) {
    const { parameters, pins, preload } = bench;
    this.adc = new Adc(bits, FULL_SCALE_UV);
    this.inputClamp = new ClampLoop(parameters.INPUT_CLAMP_SHIFT, preload === undefined);
    this.blackClamp = new ClampLoop(parameters.BLACK_CLAMP_SHIFT, preload === undefined);
    this.finePerLevelStep = FINE_PER_LSB / 2 ** (12 - bits);
    const range = (symbol: string, max: number, description: string): Rule =>
      bench.rule({
        symbol,
        max,
        description,
        unit: 'mV',
        source: 'analog specifications',
        advice: 'A real part may saturate here; the model does not',
        needs: [pins.cli, pins.ccdin],
        warning: true,
      });
    this.inputRange = range('inputRange', 1000, 'The video signal at CCDIN');
    this.pxgaRange = range('pxgaRange', 1600, 'The output of the PxGA');
    bench.onEnd(() => {
      if (this.inputClamp.updates > 0) bench.relyOn('inputClamp');
      if (this.blackClamp.updates > 0) bench.relyOn('blackClamp');
      if (this.preblanked) bench.relyOn('preblank');
      if (this.clippedLow) bench.cover('data.clipLow');
      if (this.clippedHigh) bench.cover('data.clipHigh');
    });
  }

  convert(cdsUv: number, { settings, pxga, blank, clpdm, clpob }: PixelContext): number {
    const adc = this.adc;
    const pxgaUv = applyGain(removeOffset(cdsUv, this.inputClamp.offset), pxga);
    const fine = adc.toFine(applyGain(pxgaUv, settings.vga));
    const clamped = settings.disblack ? fine : removeOffset(fine, this.blackClamp.offset);
    const level = clamped + settings.refblack * this.finePerLevelStep;
    this.inputClamp.step(under(clpdm, blank), cdsUv);
    this.blackClamp.step(settings.disblack ? 0 : under(clpob, blank), fine);

    const shown = settings.enabled === 1 && settings.powerdown === 'fullPower';
    if (blank !== 0) {
      this.preblanked ||= shown && blank === 1;
      return blank === 1 ? 0 : X;
    }
    if (shown) {
      this.inputRange.measure(cdsUv / 1000);
      this.pxgaRange.measure(pxgaUv / 1000);
      this.clippedLow ||= level < -FINE_PER_LSB;
      this.clippedHigh ||= level !== X && level > (adc.maxCode + 1) * FINE_PER_LSB;
    }
    return adc.toCode(level);
  }
}
