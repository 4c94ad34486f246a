import { NEVER } from '../../check/pin.js';
import { X } from '../../wave/stream.js';
import { Pipeline } from '../common/pipeline.js';
import { PIPELINE_CYCLES } from './laws.js';
import { asserted, standby } from './levels.js';
import { Outputs } from './outputs.js';
import type { PictureRules } from './picture-rules.js';
import type { Ad9806Bench } from './pins.js';
import type { RegisterFile } from './register-file.js';
import { InputMode } from './registers.js';
import { Sampler } from './sampler.js';
import { type Conversion, SignalPath } from './signal-path.js';
import { Usage } from './usage.js';
import { UsedInput, usedLevelRule } from './used-input.js';

/** Predicts the data pins and the DACs. `rules` sees each conversion. */
export function attachGolden(bench: Ad9806Bench, file: RegisterFile, rules: PictureRules): void {
  const { pins } = bench;
  const levelRule = usedLevelRule(bench);
  const stby = new UsedInput(bench, pins.stby, levelRule);
  /** By the A register. */
  const inputs = [pins.adcin, pins.auxin, pins.auxmid, pins.ccdin].map((pin) => new UsedInput(bench, pin, levelRule));
  const sampler = new Sampler(bench, file, inputs[InputMode.ccd]);
  const path = new SignalPath(bench);
  const initialCode = bench.preload === undefined ? 0 : X;
  // A pixel's SHD may come after its ADCCLK edge, so the first of the nine cycles is spent waiting for it.
  const pipeline = new Pipeline(PIPELINE_CYCLES - 1, initialCode);
  const outputs = new Outputs(bench, file, initialCode);
  const usage = new Usage(bench, file);

  const taken: Conversion = { settings: file.settings, poweredDown: 0, clpob: 0, clpdm: 0, pblk: 0, inputUv: X };
  let takenPs = NEVER;

  const finishConversion = (): number => {
    if (takenPs === NEVER) return initialCode;
    if (taken.settings.inputMode === InputMode.ccd) taken.inputUv = sampler.pixelOf(takenPs, bench.now);
    const code = path.convert(taken);
    rules.check(taken, path.tipUv);
    return code;
  };

  const startConversion = (): void => {
    const { settings } = file;
    takenPs = bench.now;
    taken.settings = settings;
    taken.poweredDown = settings.poweredDown ? 1 : stby.take(standby(pins.stby));
    taken.clpob = asserted(pins.clpob, settings.clampActive);
    taken.clpdm = asserted(pins.clpdm, settings.clampActive);
    taken.pblk = asserted(pins.pblk, settings.clampActive);
    if (settings.inputMode !== InputMode.ccd && taken.poweredDown === 0) {
      taken.inputUv = inputs[settings.inputMode].take();
    }
  };

  pins.adcclk.onRise(() => {
    outputs.show(pipeline.shift(finishConversion()));
    startConversion();
    usage.record(taken);
    rules.take(taken);
  });
}
