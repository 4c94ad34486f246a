import type { Bench } from '../../check/model.js';
import type { RuleSpec } from '../../check/rule.js';
import { count } from '../../support/count.js';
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
  /** For a chip that must be clamped in every line, the most pixels that a line can have. */
  readonly longestLine?: number;
}

/**
 * Warns of a picture that is converted with no clamp, or after the clamp has stopped for good, on or off. A camera may
 * clamp in each line or in each frame, so a stop is judged by its own habit.
 */
export class ClampWatch {
  private pulses = 0;
  private inPulse = false;
  private blackUv = 0;
  private clampedUv = X;
  /** The picture since the pulse last began or ended. */
  private pixels = 0;
  private lines = 0;
  private pixelsAtLine = 0;
  /** Whether the input showed those pixels to be lit. If not, they may be those of an exposure. */
  private lit = false;
  /** How often picture came between two pulses, and the most that did. */
  private gaps = 0;
  private longestGap = 0;
  /** All the picture before that. */
  private earlierPixels = 0;

  constructor(bench: Bench, { pulse, harm, assumption, longestLine, ...wording }: ClampSpec) {
    const factor = bench.preload === undefined ? 1 : MID_RUN_FACTOR;
    const isLong = (): boolean => this.pixels >= factor * DUE.pixels || this.lines >= factor * DUE.lines;
    // Without the input, a held clamp may be vertical blanking. That does not outlast all that came before it.
    const outlasts = (): boolean => this.gaps >= 2 && this.pixels > this.earlierPixels;
    const isHeld = (): boolean => this.inPulse && isLong() && (this.pulses === 1 || this.isPicture() || outlasts());
    // One pulse shows no habit, so only the chip can say that more are needed.
    const wasOnce = (): boolean =>
      longestLine !== undefined && this.pulses === 1 && (this.lines >= DUE.lines || this.pixels > longestLine);
    bench.need({
      ...wording,
      description: `${pulse} clamps while a picture is converted`,
      warning: true,
      due: () => this.pulses > 0 || isLong(),
      met: () => this.pulses > 0 && !isHeld() && !this.hasStopped() && !wasOnce(),
      complaint: () => {
        if (assumption) bench.relyOn(assumption);
        if (this.inPulse) return `${pulse} stayed active over the last ${this.pixels} pixels of picture, so ${harm}`;
        const what = this.pulses > 0 ? `stopped clamping after ${count(this.pulses, 'pulse')}` : 'never clamped';
        return `${pulse} ${what}, and ${this.pixels} pixels were converted without it, so ${harm}`;
      },
    });
  }

  /**
   * One pixel. Leave out those that are blanked, or converted with the clamp turned off on purpose.
   * `active` is 1, 0 or X; `signalUv` is the double sample, or X.
   */
  step(active: number, signalUv: number): void {
    if ((active !== 0 || this.inPulse) && !this.followPulse(active, signalUv)) return;
    if (signalUv === X) this.pixels++;
    else if (Math.abs(signalUv - this.blackUv) > DARK_UV) {
      this.pixels++;
      this.lit = true;
    }
  }

  /** A line starts, for a chip that can tell. A picture of short lines is then judged sooner. */
  line(): void {
    if (this.pixels > this.pixelsAtLine) this.lines++;
    this.pixelsAtLine = this.pixels;
  }

  /** What came before was not the host at work: its pins were still low from boot, or the polarity was not yet set. */
  restart(): void {
    this.pulses = 0;
    this.inPulse = false;
    this.gaps = 0;
    this.longestGap = 0;
    this.forgetPicture();
    this.earlierPixels = 0;
  }

  /** Returns false if it is unknown whether the pixel was clamped. */
  private followPulse(active: number, signalUv: number): boolean {
    const inPulse = active === 1;
    if (inPulse) this.clampedUv = signalUv;
    if (inPulse && this.inPulse) return true;
    if (inPulse && ++this.pulses > 1 && this.pixels > 0) {
      this.gaps++;
      this.longestGap = Math.max(this.longestGap, this.pixels);
    }
    if (this.clampedUv !== X) this.blackUv = this.clampedUv;
    this.inPulse = inPulse;
    this.forgetPicture();
    return active !== X;
  }

  private forgetPicture(): void {
    this.earlierPixels += this.pixels;
    this.pixels = 0;
    this.pixelsAtLine = 0;
    this.lines = 0;
    this.lit = false;
  }

  private isPicture(): boolean {
    return this.lit || this.lines >= Math.max(DUE.lines, this.pulses / 2);
  }

  private hasStopped(): boolean {
    return !this.inPulse && this.isPicture() && this.gaps >= 2 && this.pixels > STOPPED_FACTOR * this.longestGap;
  }
}
