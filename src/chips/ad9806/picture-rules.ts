import { NEVER } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import { X } from '../../wave/stream.js';
import { AnalogRange } from '../common/analog-range.js';
import { ClampWatch } from '../common/clamp-watch.js';
import type { Ad9806Bench } from './pins.js';
import type { Pulse, Pulses } from './pulses.js';
import type { RegisterFile } from './register-file.js';
import { InputMode } from './registers.js';
import type { Conversion } from './signal-path.js';

/** By the A register. */
const INPUTS = [
  { name: 'ADCIN', rangeMv: 1000 },
  { name: 'AUXIN', rangeMv: 700 },
  { name: 'AUXMID', rangeMv: 700 },
  { name: 'CCDIN', rangeMv: 1000 },
] as const;

/** What the converted signal shows: an input out of range, and clamps that do not do their job. */
export class PictureRules {
  private readonly range: AnalogRange;
  private readonly blackClamp: ClampWatch;
  private readonly inputClamp: ClampWatch;
  private readonly overlap: Rule;
  private overlapped = false;
  /** The conversion under way was taken before a clamp pin restarted. */
  private stale = false;
  private mode: number = InputMode.ccd;
  /** The extremes of AUXMID since its mode was entered. */
  private lowestUv = 0;
  private highestUv = 0;

  constructor(bench: Ad9806Bench, file: RegisterFile, { clpob, clpdm, pblk }: Pulses) {
    const { adcclk } = bench.pins;
    this.range = new AnalogRange(bench, {
      symbol: 'inputRange',
      description: 'Swing of the selected input: 1000 mV on CCDIN and ADCIN, 700 mV on AUXIN and AUXMID',
      remark: (swing) => `${INPUTS[this.mode].name} swung by ${swing}`,
      maxMv: 1000,
      source: 'the specifications of each mode',
      needs: [adcclk],
    });
    const watch = (symbol: string, own: Pulse, other: Pulse, harm: string): ClampWatch => {
      const clamp = new ClampWatch(bench, {
        symbol,
        pulse: own.name,
        harm,
        source: 'assumed from Figure 3',
        evidence: 'assumed',
        assumption: 'clampsNeeded',
        advice: `Pulse ${own.name} in each line, at the polarity that the C register sets`,
        // Unknown registers may have chosen another mode.
        needs: [own.pin, adcclk, ...(file.known ? [] : [bench.pins.sl, bench.pins.sck, bench.pins.sdata])],
      });
      own.restarts.listen(() => {
        clamp.restart();
        this.stale = true;
      });
      pblk.ends.or(other.ends.when(() => pblk.endedPs === NEVER)).listen(() => clamp.line());
      return clamp;
    };
    this.blackClamp = watch('blackClamp', clpob, clpdm, 'the black level is not set');
    this.inputClamp = watch('inputClamp', clpdm, clpob, "the sensor's offset is not removed");

    this.overlap = bench.rule({
      symbol: 'clpobInPblk',
      description: 'CLPOB is not active during PBLK',
      source: 'AD9979 datasheet, Horizontal Timing Sequence Example',
      evidence: 'sibling',
      warning: true,
      needs: [clpob.pin, pblk.pin, adcclk],
    });
    const blanked = (): string => {
      bench.relyOn('clampWidths');
      return 'PBLK was active under CLPOB, so the black clamp measured no black pixels';
    };
    clpob.begins.listen(() => {
      this.overlapped = false;
    });
    clpob.ends.listen(() => this.overlap.require(!this.overlapped, blanked));
  }

  /** Each ADCCLK edge, with what it takes. */
  take({ clpob, pblk }: Conversion): void {
    this.stale = false;
    if (clpob === 1 && pblk === 1) this.overlapped = true;
  }

  /** Each conversion, once its sample is known. `tipUv` is the level of the video clamp. */
  check({ settings, poweredDown, clpob, clpdm, pblk, inputUv }: Conversion, tipUv: number): void {
    if (poweredDown !== 0) return;
    const entered = settings.inputMode !== this.mode;
    this.mode = settings.inputMode;
    if (this.mode !== InputMode.ccd) {
      this.checkVideo(inputUv, tipUv, entered);
      return;
    }
    if (this.stale) return;
    if (pblk !== 1) {
      this.range.check(inputUv);
      this.blackClamp.step(clpob, inputUv);
      this.inputClamp.step(clpdm, inputUv);
    } else if (clpdm === 1) this.inputClamp.step(1, inputUv);
  }

  private checkVideo(inputUv: number, tipUv: number, entered: boolean): void {
    const { rangeMv } = INPUTS[this.mode];
    if (entered) {
      this.lowestUv = Number.POSITIVE_INFINITY;
      this.highestUv = Number.NEGATIVE_INFINITY;
    }
    if (inputUv === X) return;
    this.lowestUv = Math.min(this.lowestUv, inputUv);
    this.highestUv = Math.max(this.highestUv, inputUv);
    if (this.mode === InputMode.auxmid) {
      this.range.check(Math.max(this.highestUv - inputUv, inputUv - this.lowestUv), rangeMv);
    } else if (tipUv !== X) this.range.check(inputUv - tipUv, rangeMv);
  }
}
