import type { Bench } from '../../check/model.js';
import type { RuleSpec } from '../../check/rule.js';
import { X } from '../../wave/stream.js';

/** A pixel this near to black is no picture: an idle camera converts many. */
const DARK_UV = 10_000;
/** With this much picture, a camera has had its chance to clamp. */
const DUE = { pixels: 2048, lines: 4 };
/** A waveform that starts in mid-run may fall between two clamps, so it must be this many times longer. */
const MID_RUN_FACTOR = 8;
/** A clamp has stopped after this many times the most picture that it ever let by. */
const STOPPED_FACTOR = 3;

export interface ClampSpec extends Pick<RuleSpec, 'symbol' | 'source' | 'evidence' | 'advice' | 'needs'> {
  /** What messages call the pulse: 'CLPOB'. */
  readonly pulse: string;
  /** What goes wrong without it: 'the black level is not set'. */
  readonly harm: string;
  /** The entry of the model's `assumptions` that a complaint rests on. */
  readonly assumption?: string;
}

/**
 * Warns of a picture that is converted with no clamp, or after the clamp has stopped for good. A camera may clamp in
 * each line or in each frame, so a stop is judged by its own habit.
 */
export class ClampWatch {
  private pulses = 0;
  private inPulse = false;
  private blackUv = 0;
  /** The picture since the last pulse. */
  private pixels = 0;
  private lines = 0;
  private pixelsAtLine = 0;
  /** Whether the input showed those pixels to be lit. If not, they may be those of an exposure. */
  private lit = false;
  /** How often picture came between two pulses, and the most that did. */
  private gaps = 0;
  private longestGap = 0;

  constructor(bench: Bench, { pulse, harm, assumption, ...wording }: ClampSpec) {
    const factor = bench.preload === undefined ? 1 : MID_RUN_FACTOR;
    bench.need({
      ...wording,
      description: `${pulse} clamps while a picture is converted`,
      warning: true,
      due: () => this.pulses > 0 || this.pixels >= factor * DUE.pixels || this.lines >= factor * DUE.lines,
      met: () => this.pulses > 0 && !this.hasStopped(),
      complaint: () => {
        if (assumption) bench.relyOn(assumption);
        const what = this.pulses > 0 ? `stopped clamping after ${this.pulses} pulses` : 'never clamped';
        return `${pulse} ${what}, and ${this.pixels} pixels were converted without it, so ${harm}`;
      },
    });
  }

  /**
   * One pixel. Leave out those that are blanked, or converted with the clamp turned off on purpose.
   * `active` is 1, 0 or X; `signalUv` is the double sample, or X.
   */
  step(active: number, signalUv: number): void {
    if (active === 0) {
      this.inPulse = false;
      if (signalUv === X) this.pixels++;
      else if (Math.abs(signalUv - this.blackUv) > DARK_UV) {
        this.pixels++;
        this.lit = true;
      }
      return;
    }
    if (active === 1 && !this.inPulse) this.pulses++;
    this.inPulse = active === 1;
    if (this.inPulse && signalUv !== X) this.blackUv = signalUv;
    if (this.pixels > 0) this.endGap();
  }

  /** A line starts, for a chip that can tell. A picture of short lines is then judged sooner. */
  line(): void {
    if (this.pixels > this.pixelsAtLine) this.lines++;
    this.pixelsAtLine = this.pixels;
  }

  private endGap(): void {
    if (this.pulses > 1) {
      this.gaps++;
      this.longestGap = Math.max(this.longestGap, this.pixels);
    }
    this.pixels = 0;
    this.pixelsAtLine = 0;
    this.lines = 0;
    this.lit = false;
  }

  private hasStopped(): boolean {
    const isPicture = this.lit || this.lines >= Math.max(DUE.lines, this.pulses / 2);
    return isPicture && this.gaps >= 2 && this.pixels > STOPPED_FACTOR * this.longestGap;
  }
}
