import type { Rule } from '../../../check/rule.js';
import { AnalogRange } from '../../common/analog-range.js';
import { ClampWatch } from '../../common/clamp-watch.js';
import type { Ad9920aBench } from '../pins.js';
import { registerPins } from './serial.js';

// Table 3, for CDS gains of -3, 0, +3 and +6 dB. It gives black levels only for 0 and +6 dB; +3 dB can allow no more than 0 dB.
export const RANGE_MV = [1400, 1000, 700, 500];
const HIGHEST_BLACK_MV = [Number.POSITIVE_INFINITY, 200, 200, 100];

/** What CCDIN carries, and whether black is clamped. */
export class VideoRules {
  private readonly range: AnalogRange;
  private readonly black: Rule;
  private readonly clamp: ClampWatch;

  constructor(bench: Ad9920aBench) {
    const needs = [...new Set([bench.pins.cli, ...registerPins(bench)])];
    const analog = { source: 'Table 3', needs: [...needs, bench.pins.ccdin] };
    this.range = new AnalogRange(bench, {
      symbol: 'inputRange',
      description: 'CCDIN swing: 1.4, 1, 0.7 or 0.5 V, by the CDS gain',
      maxMv: RANGE_MV[1],
      remark: (level) => `A pixel on CCDIN was ${level} below its reference`,
      ...analog,
    });
    this.black = bench.rule({
      symbol: 'blackRange',
      description: 'Pixels under CLPOB: -100 to 200 mV, and half of that at +6 dB',
      unit: 'mV',
      remark: (level) => `A pixel on CCDIN was ${level} below its reference while CLPOB was low`,
      advice: 'Check that CLPOB lies on the black pixels',
      warning: true,
      ...analog,
    });
    this.clamp = new ClampWatch(bench, {
      symbol: 'noClamp',
      pulse: 'CLPOB',
      harm: 'the black level is not set',
      source: 'Table 11',
      evidence: 'assumed',
      assumption: 'blackClamp',
      advice: 'Give the sequence CLPOB toggles, and check the CLPMASK areas',
      needs,
    });
  }

  /** A pixel that is read or clamped. `cdsStep` counts the CDS gains from the lowest, and is -1 if unknown. */
  check(signalUv: number, cdsStep: number, loopIsOn: boolean, clpob: number): void {
    if (loopIsOn) this.clamp.step(clpob ^ 1, signalUv);
    if (cdsStep < 0) return;
    this.range.check(signalUv, RANGE_MV[cdsStep]);
    const highestMv = HIGHEST_BLACK_MV[cdsStep];
    if (loopIsOn && clpob === 0) this.black.measure(signalUv / 1000, -highestMv / 2, highestMv);
  }
}
