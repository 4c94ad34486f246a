import { ModelEvent } from '../../check/events.js';
import { NEVER, type Pin } from '../../check/pin.js';
import { isHigh, type Kai2020Bench, wasHighBefore } from './pins.js';
import { hClock } from './rule-kit.js';

/** Where the right half of the HCCD goes. */
export type Direction = 'single' | 'dual' | 'stays';

/** Hears of one time step in which H1 or H2 changed. During it, `shiftedAtPs` is still the time of the shift before. */
type HListener = (leftRest: boolean, shifted: boolean) => void;

const ignore: HListener = () => {};

/** Turns H1 and H2 into what the horizontal register does. */
export class HClocks {
  /** H1 high and H2 low. */
  atRest = false;
  restSincePs = NEVER;
  shiftedAtPs = NEVER;
  shiftCount = 0;
  /** Fired by the rules, so that the video alone does not pay for it. */
  readonly shifts: ModelEvent;
  /** The latest time step that the listeners have heard of. */
  steppedAtPs = NEVER;
  /** These run twice a pixel. Two named places, unlike a list, let V8 compile them in line. */
  moveCharge = ignore;
  applyRules = ignore;
  private readonly h1: Pin;
  private readonly h2: Pin;
  private readonly h1br: Pin;
  private readonly h2br: Pin;
  private restedSinceShift = false;

  constructor(bench: Kai2020Bench) {
    const { h1, h2, h1br, h2br } = bench.pins;
    [this.h1, this.h2, this.h1br, this.h2br] = [h1, h2, h1br, h2br];
    this.shifts = new ModelEvent('the H clocks shift', [hClock(bench)], {
      pins: [h1, h2].filter((pin) => pin.present),
      with: 'last',
    });
    const step = (): void => {
      this.steppedAtPs = bench.now;
      this.step();
    };
    h1.onChange(step);
    h2.onChange(() => {
      if (h2.changedAt !== this.steppedAtPs) step();
    });
    bench.onStart(step);
  }

  /** By H1BR and H2BR as they were before any change in the last `windowPs`. Undefined when both are absent. */
  direction(windowPs: number): Direction | undefined {
    const h1br = this.h1br;
    const h2br = this.h2br;
    if (!h1br.present && !h2br.present) return undefined;
    const fromPs = this.steppedAtPs - windowPs;
    const first = h1br.present ? wasHighBefore(h1br, fromPs) : !wasHighBefore(h2br, fromPs);
    if (h2br.present && first === wasHighBefore(h2br, fromPs)) return 'stays';
    return first ? 'dual' : 'single';
  }

  private step(): void {
    const first = this.h1.present ? isHigh(this.h1) : !isHigh(this.h2);
    const second = this.h2.present ? isHigh(this.h2) : !first;
    const atRest = first && !second;
    const leftRest = this.atRest && !atRest;
    const shifted = second && !first && this.restedSinceShift;
    if (atRest && !this.atRest) this.restSincePs = this.steppedAtPs;
    if (atRest || shifted) this.restedSinceShift = atRest;
    this.atRest = atRest;
    if (!atRest) this.moveCharge(leftRest, shifted);
    this.applyRules(leftRest, shifted);
    if (!shifted) return;
    this.shiftedAtPs = this.steppedAtPs;
    this.shiftCount++;
  }
}
