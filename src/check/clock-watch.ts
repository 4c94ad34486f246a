import { MeanPeriod } from './mean-period.js';
import { NEVER, type Pin, type TrackedPin } from './pin.js';
import type { Sampling } from './sampling.js';
import type { Session } from './session.js';

/** A mean of fewer periods is too rough to place edges by. */
const SETTLED_CYCLES = 4;
/** How long a change of rate can take to show in the mean. */
export const UNNOTICED_CYCLES = 9;
/** How long an input goes on bearing on the outputs, unless it sets a counter. */
const PIPELINE_CYCLES = 16;
/** The longest from an input's edge to the counter that it sets. */
const ALIGNMENT_CYCLES = 80;
const SPANS_KEPT = 256;

/** The latest of some stretches of time. */
class Spans {
  readonly #spans: { fromPs: number; toPs: number }[] = [];

  add(fromPs: number, toPs: number): void {
    const last = this.#spans.at(-1);
    if (last && fromPs <= last.toPs)
      [last.fromPs, last.toPs] = [Math.min(last.fromPs, fromPs), Math.max(last.toPs, toPs)];
    else if (this.#spans.push({ fromPs, toPs }) > SPANS_KEPT) this.#spans.shift();
  }

  has(timePs: number): boolean {
    const span = this.#spans.findLast(({ fromPs }) => fromPs <= timePs);
    return span !== undefined && timePs <= span.toPs;
  }
}

/**
 * A captured clock, and the inputs that it takes. When an input changes too near the clock for their order to show,
 * the model may have taken it a cycle early or late, and what it expects may have slipped by as much.
 */
export class ClockWatch {
  readonly mean: MeanPeriod;
  /** The shortest that the period is shown to have been. */
  shortestPeriodPs = Number.POSITIVE_INFINITY;
  /** It was running when the capture began, so the chip had its power before. */
  ranFromStart = false;
  /** When each input last raced the clock. */
  readonly races = new Map<Pin, number>();
  /** By how many cycles the model can have slipped. */
  reach = 1;
  readonly #session: Session;
  readonly #unsettled = new Spans();
  readonly #slips = new Spans();
  readonly #pastSlips = new Spans();
  #slippedSincePs = Number.POSITIVE_INFINITY;
  #rises = 0;

  constructor(session: Session, sampling: Sampling, clock: TrackedPin, inputs: readonly TrackedPin[]) {
    this.#session = session;
    this.mean = new MeanPeriod(sampling.resolutionPs);
    const checkOrder = (pin: TrackedPin): void => {
      if (sampling.unordered(pin.changedAt, clock.roseAt) && !pin.comparer?.predicts(session.now)) this.#race(pin);
    };
    clock.onRise(() => {
      this.#rise();
      for (const pin of inputs) checkOrder(pin);
    });
    for (const pin of inputs) pin.onChange(() => checkOrder(pin));
  }

  /** The model has set its counters by the last edges of these pins. If one raced, the slip lasts until the next time. */
  realign(pins: readonly Pin[], cycles: number): void {
    const { now } = this.#session;
    const { periodPs } = this.mean;
    const raced = pins.some((pin) => now - (this.races.get(pin) ?? NEVER) <= ALIGNMENT_CYCLES * periodPs);
    this.reach = Math.max(this.reach, cycles);
    // A line that is a cycle longer or shorter may end with levels of its own.
    const joinPs = 3 * cycles * periodPs;
    if (raced || this.#slippedSincePs < now) this.#unsettled.add(now - joinPs, now + joinPs);
    if (raced) {
      this.#slippedSincePs = Math.min(this.#slippedSincePs, now - 2 * cycles * periodPs);
    } else if (this.#slippedSincePs < now) {
      this.#pastSlips.add(this.#slippedSincePs, now + PIPELINE_CYCLES * periodPs);
      this.#slippedSincePs = Number.POSITIVE_INFINITY;
    }
  }

  mayHaveSlipped(timePs: number): boolean {
    return timePs >= this.#slippedSincePs || this.#slips.has(timePs) || this.#pastSlips.has(timePs);
  }

  /** Whether the clock had just started or changed, so that its period was not known, or a slip began or ended. */
  wasUnsettled(timePs: number): boolean {
    return this.#unsettled.has(timePs);
  }

  #rise(): void {
    const { now, startPs } = this.#session;
    const { mean } = this;
    mean.rise(now);
    if (++this.#rises === 2) this.ranFromStart = now - startPs <= 2.5 * mean.periodPs + mean.errorPs;
    if (mean.cycles >= SETTLED_CYCLES) {
      this.shortestPeriodPs = Math.min(this.shortestPeriodPs, mean.periodPs + mean.errorPs);
    } else {
      this.#unsettled.add(now - UNNOTICED_CYCLES * mean.periodPs, now + 2 * mean.periodPs);
    }
  }

  #race(pin: TrackedPin): void {
    const { now } = this.#session;
    this.races.set(pin, now);
    this.#slips.add(now - this.mean.periodPs, now + PIPELINE_CYCLES * this.mean.periodPs);
  }
}
