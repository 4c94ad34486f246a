import { X, Z } from '../../wave/stream.js';
import { FINE_PER_LSB } from '../common/adc.js';
import { doubleSample } from '../common/cds.js';
import { ClampLoop, removeOffset } from '../common/clamp-loop.js';
import type { EdgePlacer } from '../common/edge-placement.js';
import { applyGain } from '../common/gain.js';
import { Output } from '../common/output.js';
import { Pipeline } from '../common/pipeline.js';
import { ADC, CDS_GAINS, cdsCodes, VGA_GAINS } from './gains.js';
import type { Levels } from './levels.js';
import type { Ad9920aBench } from './pins.js';
import { isHalted } from './raster.js';
import type { Settings } from './register-bank.js';
import type { VideoRules } from './rules/video.js';

const PIPELINE_CYCLES = 16;
/** A cycle's sample may come after the next tick, so it is converted this many cycles later. */
const CONVERSION_LAG = 4;

/** The registers that the data path reads. */
class Setup {
  readonly sampling: boolean;
  readonly shp: number;
  readonly shd: number;
  readonly cdsStep: number;
  readonly cdsGain: number;
  readonly vgaGain: number;
  readonly clamping: boolean;
  readonly clampLevel: number;
  readonly blankCode: number;
  readonly gray: boolean;
  readonly enabled: boolean;
  readonly outputPhase: number;

  constructor(settings: Settings, bench: Ad9920aBench) {
    this.sampling = !isHalted(settings);
    this.shp = settings.SHPLOC;
    this.shd = settings.SHDLOC;
    this.cdsStep = cdsCodes(bench.parameters).indexOf(settings.CDSGAIN);
    this.cdsGain = CDS_GAINS[this.cdsStep] ?? X;
    this.vgaGain = VGA_GAINS[settings.VGAGAIN];
    this.clamping = settings.CLPENABLE === 1;
    this.clampLevel = settings.CLAMPLEVEL >> 2;
    this.blankCode = settings.PBLK_LVL ? this.clampLevel : 0;
    this.gray = settings.GRAY_EN === 1;
    this.enabled = settings.DOUTDISABLE === 0;
    this.outputPhase = settings.DOUTPHASEP;
  }
}

/** One cycle, waiting to be converted. */
class Pixel {
  setup: Setup | undefined = undefined;
  signalUv = X;
  clpob = X;
  pblk = X;
  gainsKnown = true;
  /** It is part of the picture, or under CLPOB. */
  used = false;
}

/** From CCDIN to the data outputs. */
export class DataPath {
  readonly #bench: Ad9920aBench;
  readonly #rules: VideoRules;
  readonly #shp: Output;
  readonly #shd: Output;
  readonly #data: Output;
  readonly #clamp: ClampLoop;
  readonly #pipeline = new Pipeline(PIPELINE_CYCLES - CONVERSION_LAG, X);
  readonly #pixels = Array.from({ length: CONVERSION_LAG }, () => new Pixel());
  readonly #sampleVideo = this.#pixels.map((pixel) => (): void => {
    pixel.signalUv = doubleSample(this.#referenceUv, this.#bench.pins.ccdin.value);
  });
  readonly #sampleReference = (): void => {
    this.#referenceUv = this.#bench.pins.ccdin.value;
  };
  readonly #outputDelayPs: number;
  #setup: Setup;
  #slot = 0;
  #referenceUv = X;
  #lastChangePs = 0;

  constructor(bench: Ad9920aBench, settings: Settings, rules: VideoRules) {
    this.#bench = bench;
    this.#rules = rules;
    this.#shp = new Output(bench.pins.shp);
    this.#shd = new Output(bench.pins.shd);
    this.#data = new Output(bench.pins.d);
    this.#clamp = new ClampLoop(bench.parameters.BLACK_CLAMP_SHIFT, bench.preload === undefined);
    this.#outputDelayPs = bench.parameters.OUTPUT_DELAY_PS;
    this.#setup = new Setup(settings, bench);
  }

  /** `timePs` is position 0 of the first cycle with these settings. */
  configure(settings: Settings, timePs: number): void {
    const bench = this.#bench;
    const setup = new Setup(settings, bench);
    this.#setup = setup;
    bench.pins.d_oe.expect(setup.enabled ? 1 : 0, timePs);
    if (!setup.enabled) {
      bench.cover('dataDisabled');
      this.#data.set(Z, timePs);
      // The last cycle's data may still be on its way.
      if (this.#lastChangePs > timePs) bench.pins.d.expect(Z, this.#lastChangePs);
    } else if (this.#data.value === Z) this.#data.set(X, timePs);
    if (!setup.sampling || !settings.OUT_CONTROL || !bench.pins.ccdin.present) return;
    bench.relyOn('dataPath');
    bench.relyOn('outputPhase');
    if (settings.CDSGAIN !== bench.parameters.CDS_CODE_0DB) bench.relyOn('cdsCodes');
    if (setup.gray) bench.cover('grayCode');
    if (setup.clamping) {
      bench.cover('blackClamp');
      bench.relyOn('blackClamp');
    } else if (setup.clampLevel > 0) bench.relyOn('levelWithoutClamp');
  }

  place(levels: Levels, placer: EdgePlacer): void {
    const setup = this.#setup;
    this.#slot = (this.#slot + 1) % CONVERSION_LAG;
    const pixel = this.#pixels[this.#slot];
    const code = this.#pipeline.shift(this.#convert(pixel));
    pixel.setup = setup;
    pixel.signalUv = X;
    pixel.clpob = levels.clpob;
    pixel.pblk = levels.pblk;
    pixel.gainsKnown = !levels.vdUncertain;
    pixel.used = levels.parked === 0 && (levels.clpob === 0 || (levels.hblk === 0 && levels.pblk === 1));
    if (setup.sampling) this.#sample(setup, placer);
    if (!setup.enabled) return;
    this.#lastChangePs = placer.timeOf(setup.outputPhase) + this.#outputDelayPs;
    this.#data.set(levels.parked === 0 ? code : levels.parked === 1 ? 0 : X, this.#lastChangePs);
  }

  #sample({ shp, shd }: Setup, placer: EdgePlacer): void {
    const shpPs = placer.timeOf(shp);
    const shdPs = placer.timeOf(shd);
    if (shp === shd) {
      this.#strobes(X, X, placer.timeOf(0));
      this.#bench.at(shpPs, this.#sampleReference);
      return;
    }
    if (shp < shd) this.#strobes(1, 0, shpPs);
    this.#strobes(0, 1, shdPs);
    if (shp > shd) this.#strobes(1, 0, shpPs);
    if (!this.#bench.pins.ccdin.present) return;
    this.#bench.at(shpPs, this.#sampleReference);
    this.#bench.at(shdPs, this.#sampleVideo[this.#slot]);
  }

  #strobes(shp: number, shd: number, timePs: number): void {
    this.#shp.set(shp, timePs);
    this.#shd.set(shd, timePs);
  }

  #convert({ setup, signalUv, clpob, pblk, gainsKnown, used }: Pixel): number {
    if (!setup?.sampling) return X;
    if (used) this.#rules.check(signalUv, setup.cdsStep, setup.clamping, clpob);
    const amplified = gainsKnown ? applyGain(applyGain(signalUv, setup.cdsGain), setup.vgaGain) : X;
    const fine = ADC.toFine(amplified);
    const corrected =
      (setup.clamping ? removeOffset(fine, this.#clamp.offset) : fine) + setup.clampLevel * FINE_PER_LSB;
    this.#clamp.step(!setup.clamping ? 0 : clpob === X ? X : clpob ^ 1, fine);
    const code = pblk === 1 ? ADC.toCode(corrected) : pblk === 0 && gainsKnown ? setup.blankCode : X;
    return setup.gray && code !== X ? code ^ (code >> 1) : code;
  }
}
