import { X } from '../../wave/stream.js';
import { Adc, FINE_PER_LSB } from '../common/adc.js';
import { AnalogRange } from '../common/analog-range.js';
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
  private readonly inputRange: AnalogRange;
  private readonly pxgaRange: AnalogRange;
  private readonly blackRange: AnalogRange;
  private blackSumUv = 0;
  private blackPixels = 0;
  private clippedLow = false;
  private clippedHigh = false;
  private preblanked = false;

  constructor(bench: Ad9849Bench, { bits }: Variant) {
    const { parameters, pins, preload } = bench;
    this.adc = new Adc(bits, FULL_SCALE_UV);
    this.inputClamp = new ClampLoop(parameters.INPUT_CLAMP_SHIFT, preload === undefined);
    this.blackClamp = new ClampLoop(parameters.BLACK_CLAMP_SHIFT, preload === undefined);
    this.finePerLevelStep = FINE_PER_LSB / 2 ** (12 - bits);
    const shared = { source: 'analog specifications', needs: [pins.cli, pins.ccdin] };
    const range = (symbol: string, maxMv: number, description: string): AnalogRange =>
      new AnalogRange(bench, { ...shared, symbol, minMv: -maxMv, maxMv, description });
    this.inputRange = range('inputRange', 1000, 'The video signal at CCDIN');
    this.pxgaRange = range('pxgaRange', 1600, 'The output of the PxGA');
    this.blackRange = new AnalogRange(bench, {
      ...shared,
      symbol: 'blackRange',
      maxMv: 150,
      description: 'The black level at CCDIN, as the mean under CLPOB',
      advice: 'Check that CLPOB lies in the black pixels',
    });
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

    const shown = settings.enabled === 1;
    if (blank !== 0) {
      this.preblanked ||= shown && blank === 1;
      return blank === 1 ? 0 : X;
    }
    if (shown) {
      this.inputRange.check(cdsUv);
      this.pxgaRange.check(pxgaUv);
      if (clpob === 1 && !settings.disblack) {
        this.blackSumUv += cdsUv;
        this.blackPixels++;
      } else if (this.blackPixels > 0) this.checkBlack();
      this.clippedLow ||= level < -FINE_PER_LSB;
      this.clippedHigh ||= level !== X && level > (adc.maxCode + 1) * FINE_PER_LSB;
    }
    return adc.toCode(level);
  }

  private checkBlack(): void {
    this.blackRange.check(this.blackSumUv / this.blackPixels);
    this.blackSumUv = 0;
    this.blackPixels = 0;
  }
}
