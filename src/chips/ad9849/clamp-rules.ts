import { X } from '../../wave/stream.js';
import { ClampWatch } from '../common/clamp-watch.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench, PulseName } from './pins.js';
import type { Pulse } from './pulse.js';
import { HABIT, WHOLE_FIELD } from './pulse-rules.js';

/** A clamp pulse that is active for this share of each line is taken to be inverted. */
const INVERTED_SHARE = 0.75;

/** How a clamp's pulses lie in the line: briefly, and where the CCD's pixels are neither blanked nor standing still. */
class Placement {
  private pulses = 0;
  private activePixels = 0;
  private restPixels = 0;
  private longPulses = 0;
  /** The latest pulses in a row that were blanked from end to end, and the field of the last one that was not. */
  private blanked = 0;
  private clearFrame = 0;
  private isClear = false;
  private blanker = '';

  constructor(
    bench: Ad9849Bench,
    { name }: Pulse,
    private readonly counters: Counters,
  ) {
    const NAME = name.toUpperCase();
    const isInverted = (): boolean => this.longPulses > INVERTED_SHARE * this.pulses;
    const isBlanked = (): boolean =>
      this.blanked >= HABIT && (this.blanked === this.pulses || counters.frame - this.clearFrame >= WHOLE_FIELD);
    bench.need({
      symbol: `${name}Place`,
      description: `${NAME} covers a small part of the line, outside HBLK and PBLK`,
      source: 'horizontal clamping and blanking',
      evidence: 'assumed',
      warning: true,
      needs: [bench.pins.cli],
      due: () => this.pulses >= HABIT,
      met: () => !isInverted() && !isBlanked(),
      complaint: () => {
        bench.relyOn('clampPlace');
        return isInverted()
          ? `${NAME} looks inverted: it was active for most of the line, so it clamps the picture and not black`
          : `${this.blanker} was active all through the last ${this.blanked} pulses of ${NAME}, so the clamp saw no black pixel`;
      },
    });
  }

  step(active: number, pblk: number, hblk: number): void {
    if (active === 1) {
      this.activePixels++;
      if (pblk === 1) this.blanker = 'PBLK';
      else if (hblk === 1) this.blanker = 'HBLK';
      else this.isClear = true;
      return;
    }
    if (this.activePixels > 0) this.endPulse();
    this.restPixels++;
  }

  private endPulse(): void {
    this.pulses++;
    if (this.activePixels > INVERTED_SHARE * (this.activePixels + this.restPixels)) this.longPulses++;
    this.blanked = this.isClear ? 0 : this.blanked + 1;
    if (this.isClear) this.clearFrame = this.counters.frame;
    this.activePixels = 0;
    this.restPixels = 0;
    this.isClear = false;
  }
}

/** Whether the two clamps get to see black. */
export class ClampRules {
  private readonly black: ClampWatch;
  private readonly input: ClampWatch;
  private readonly blackPlace: Placement;
  private readonly inputPlace: Placement;

  constructor(
    bench: Ad9849Bench,
    private readonly pulses: Readonly<Record<PulseName, Pulse>>,
    counters: Counters,
  ) {
    const needs = [bench.pins.cli];
    // Before the watches, so that a blanked clamp is reported by its cause first.
    this.blackPlace = new Placement(bench, pulses.clpob, counters);
    this.inputPlace = new Placement(bench, pulses.clpdm, counters);
    this.black = new ClampWatch(bench, {
      symbol: 'blackClamp',
      pulse: 'CLPOB',
      harm: 'the black level is not set',
      source: 'optical black clamp',
      advice: 'Pulse it in the black pixels, or set disblack if black is clamped later',
      needs,
    });
    this.input = new ClampWatch(bench, {
      symbol: 'inputClamp',
      pulse: 'CLPDM',
      harm: "the CCD's offset is amplified with the picture",
      source: 'input clamp',
      advice: 'Pulse it in the dummy or black pixels; it may be tied to CLPOB',
      needs,
    });
    counters.onLine(() => this.black.line());
  }

  /** One cycle with the outputs running. `signalUv` is the latest double sample, or X. */
  step(blackClampOff: boolean, signalUv: number): void {
    const { clpob, clpdm, pblk, hblk } = this.pulses;
    this.inputPlace.step(clpdm.active, pblk.active, hblk.active);
    if (!blackClampOff) this.blackPlace.step(clpob.active, pblk.active, hblk.active);
    // Without the pin, or the counters, PBLK may or may not hide this pixel.
    if (pblk.active === 1 || (pblk.active === X && pblk.external !== 1)) return;
    const pictureUv = hblk.active === 1 ? 0 : signalUv;
    this.input.step(clpdm.active, pictureUv);
    if (!blackClampOff) this.black.step(clpob.active, pictureUv);
  }
}
