import type { Bench } from '../../../check/model.js';
import type { Judgement } from '../../../check/result.js';
import type { BoardTimingResult } from '../../../report/timing.js';
import type { Wiring } from '../../wiring.js';
import { delaysOf } from '../board-delays.js';
import type { Taps } from '../chips.js';
import type { Intent } from '../intent.js';
import { drawLine } from './line-drawing.js';
import { type LineSnapshot, watchLine } from './line-snapshot.js';
import { choosePixel } from './one-pixel.js';
import { drawPixel } from './pixel-drawing.js';
import { sweepRun } from './run-sweeps.js';

export interface TimingRecorder {
  /** `chips` are by instance. */
  watch(chips: ReadonlyMap<string, Bench>): void;
  /** Undefined if no line of the picture was clocked out. */
  result(judgement: Pick<Judgement, 'rules' | 'writes'>): BoardTimingResult | undefined;
}

/** Keeps one pixel and one line transfer of a run, for the report. */
export function recordTiming(wiring: Wiring, intent: Intent, taps: Taps): TimingRecorder {
  let taken = (): LineSnapshot | undefined => undefined;
  return {
    watch(chips) {
      taken = watchLine(chips, intent.readout, taps);
    },
    result({ rules, writes }) {
      const snapshot = taken();
      if (!snapshot) return undefined;
      const material = { snapshot, wiring, delays: delaysOf(wiring, intent.camera.sensor), rules };
      const { aperturePs = 0 } = taps;
      const pixel = choosePixel(snapshot, aperturePs);
      if (!pixel) return { drawings: [drawLine(material)], sweeps: [] };
      const sweeps = sweepRun(material, pixel, intent, aperturePs, writes);
      return { drawings: [drawPixel(material, pixel), drawLine(material)], sweeps };
    },
  };
}
