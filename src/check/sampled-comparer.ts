import { X } from '../wave/stream.js';
import { type ClockWatch, UNNOTICED_CYCLES } from './clock-watch.js';
import type { MismatchListener, PinComparer } from './comparer.js';
import { History } from './history.js';
import type { Lag, Sampling } from './sampling.js';
import type { Session } from './session.js';
import { Timeline } from './timeline.js';

const FOR_EVER = Number.POSITIVE_INFINITY;
/** So many expected pulses in a row, none of which shows, are a stuck pin if they are longer than a sample. */
const STUCK_PULSES = 16;

/** One expected value. */
interface Stretch {
  readonly value: number;
  readonly startPs: number;
  endPs: number;
  /** A sample from `fromPs` up to `toPs` must have the value, wherever the true edges were. */
  readonly fromPs: number;
  toPs: number;
  /** The first of those samples that is still to be compared. */
  samplePs: number;
  compared: boolean;
  differs: boolean;
  slipped: boolean;
}

interface Expectation {
  readonly value: number;
  /** The time of some sample near it. */
  readonly gridPs: number;
  readonly errorPs: number;
}

/**
 * Compares a captured pin. The model's edges come from an input edge that was seen up to one sample late, so each
 * sample is compared only if no expected edge is that near. It works some cycles behind, to know what came next.
 */
export class SampledComparer implements PinComparer {
  readonly history = new History();
  valuesCompared = 0;
  mismatches = 0;
  /** Expected values that never showed, and were too short for that to be a mismatch. */
  valuesUnseen = 0;
  unseenForPs = 0;
  /** Values that were right only if an input was taken a cycle earlier or later than it seems. */
  slips = 0;
  /** Nothing from this time on is compared. */
  stopPs = FOR_EVER;

  readonly #pending = new Timeline<Expectation>();
  readonly #stretches: Stretch[] = [];
  readonly #actual: { timePs: number; value: number }[] = [{ timePs: -FOR_EVER, value: X }];
  /** The first stretch that is not done with. Those before it are kept for a slip to be tried against. */
  #next = 0;
  #stuck = { pulses: 0, forPs: 0, sincePs: 0 };

  /** `clock` is undefined for an output that the chip's clock does not time. */
  constructor(
    private readonly session: Session,
    private readonly sampling: Sampling,
    private readonly lag: Lag,
    private readonly clock: ClockWatch | undefined,
    private readonly onMismatch: MismatchListener,
  ) {}

  predicts(timePs: number): boolean {
    this.advance(timePs);
    return timePs < this.stopPs && (this.#stretches.at(-1)?.value ?? X) !== X;
  }

  expect(timePs: number, value: number): void {
    const { periodPs, resolutionPs, skewPs } = this.sampling;
    const placingPs = this.clock ? 2 * this.clock.mean.errorPs + resolutionPs / 16 : 0;
    const errorPs = skewPs + Math.min(placingPs, resolutionPs) + 2 * (resolutionPs - periodPs) + Math.min(periodPs, 2);
    this.#pending.add(timePs, { value, gridPs: this.session.lastStepPs(), errorPs });
  }

  observe(timePs: number, value: number): void {
    this.advance(timePs);
    this.#actual.push({ timePs, value });
  }

  advance(timePs: number): void {
    this.#takeExpected(timePs);
    const { resolutionPs, skewPs } = this.sampling;
    const cyclesPs = (this.clock?.mean.periodPs ?? 0) * (UNNOTICED_CYCLES + 1);
    this.#compareUntil(timePs - cyclesPs - 4 * resolutionPs - skewPs);
  }

  finish(endPs: number): void {
    this.#takeExpected(endPs);
    const last = this.#stretches.at(-1);
    if (last) last.toPs = endPs - 2 * this.sampling.resolutionPs - this.sampling.skewPs;
    this.#compareUntil(endPs);
  }

  #takeExpected(untilPs: number): void {
    const pending = this.#pending;
    const { periodPs } = this.sampling;
    while (pending.nextPs < untilPs) {
      const startPs = pending.nextPs;
      let change = pending.take();
      while (pending.nextPs === startPs) change = pending.take();
      const { value, gridPs, errorPs } = change;
      const last = this.#stretches.at(-1);
      if (value === (last?.value ?? X)) continue;
      if (last) {
        last.endPs = startPs;
        last.toPs = startPs + this.lag.minPs - periodPs - errorPs;
      }
      const fromPs = startPs + this.lag.maxPs + errorPs;
      const samplePs = periodPs > 0 ? gridPs + Math.ceil((fromPs - gridPs) / periodPs) * periodPs : fromPs;
      const open = { endPs: FOR_EVER, toPs: FOR_EVER, compared: false, differs: false, slipped: false };
      this.#stretches.push({ value, startPs, fromPs, samplePs, ...open });
      this.history.push(startPs, value);
    }
  }

  #compareUntil(horizonPs: number): void {
    const untilPs = Math.min(horizonPs, this.stopPs);
    const stretches = this.#stretches;
    let keptFromPs = horizonPs;
    for (; this.#next < stretches.length; this.#next++) {
      const stretch = stretches[this.#next];
      if (stretch.value !== X) this.#compare(stretch, Math.min(stretch.toPs, untilPs));
      if (stretch.endPs + this.lag.maxPs > horizonPs) {
        if (stretch.value !== X && !stretch.compared && untilPs === horizonPs) keptFromPs = stretch.startPs;
        else keptFromPs = Math.min(horizonPs, stretch.endPs);
        break;
      }
      if (stretch.value !== X && stretch.endPs < untilPs) this.#close(stretch);
    }
    keptFromPs -= 2 * this.sampling.uncertaintyPs;
    while (this.#actual[1]?.timePs < keptFromPs) this.#actual.shift();
    const slipPs = this.clock ? this.clock.reach * this.clock.mean.periodPs : 0;
    for (; this.#next > 0 && stretches[0].endPs < keptFromPs - slipPs - this.lag.maxPs; this.#next--) stretches.shift();
  }

  #compare(stretch: Stretch, untilPs: number): void {
    if (stretch.samplePs >= untilPs) return;
    if (!stretch.compared) this.valuesCompared++;
    stretch.compared = true;
    const { periodPs } = this.sampling;
    const actual = this.#actual;
    for (let index = 0; index < actual.length && actual[index].timePs < untilPs; index++) {
      const { timePs, value } = actual[index];
      const fromPs = Math.max(timePs, stretch.samplePs);
      const toPs = Math.min(untilPs, (actual[index + 1]?.timePs ?? FOR_EVER) - periodPs / 2);
      if (fromPs >= toPs) continue;
      if (value === stretch.value) stretch.differs = false;
      else if (!stretch.differs) this.#weigh(stretch, value, fromPs, toPs);
    }
    stretch.samplePs +=
      periodPs > 0 ? Math.ceil((untilPs - stretch.samplePs) / periodPs) * periodPs : untilPs - stretch.samplePs;
  }

  /** The samples from `fromPs` on differ. One that a rough period or a slip cannot explain is a mismatch. */
  #weigh(stretch: Stretch, actual: number, fromPs: number, toPs: number): void {
    const { clock } = this;
    const stepPs = Math.max(1, this.sampling.periodPs || (clock?.mean.periodPs ?? 0) / 8);
    for (let timePs = fromPs; timePs < toPs; timePs += stepPs) {
      if (clock?.wasUnsettled(timePs)) continue;
      if (clock?.mayHaveSlipped(timePs) && this.#fitsSlipped(clock, timePs, actual)) {
        if (!stretch.slipped) this.slips++;
        stretch.slipped = true;
        continue;
      }
      stretch.differs = true;
      this.#report(timePs, stretch.value, actual);
      return;
    }
  }

  #fitsSlipped({ reach, mean }: ClockWatch, timePs: number, actual: number): boolean {
    for (let cycles = -reach; cycles <= reach; cycles++) {
      const slippedPs = timePs + cycles * mean.periodPs;
      const errorPs = Math.abs(cycles) * mean.errorPs;
      const forbids = ({ value, fromPs, toPs }: Stretch): boolean =>
        value !== X && value !== actual && slippedPs >= fromPs + errorPs && slippedPs < toPs - errorPs;
      if (cycles !== 0 && !this.#stretches.some(forbids)) return true;
    }
    return false;
  }

  /** A value with no sample of its own can still be looked for. */
  #close(stretch: Stretch): void {
    const { value, startPs, endPs, fromPs } = stretch;
    const { periodPs, skewPs } = this.sampling;
    if (stretch.compared || this.clock?.wasUnsettled(startPs)) return;
    const lengthPs = endPs - startPs;
    const [earliestPs, latestPs] = [startPs - periodPs - skewPs, endPs + fromPs - startPs];
    const actual = this.#actual;
    const shows = actual.some(
      (change, index) =>
        change.value === value && change.timePs <= latestPs && !(actual[index + 1]?.timePs <= earliestPs),
    );
    const spreadPs = this.lag.maxPs - this.lag.minPs;
    if (shows && lengthPs > 2 * skewPs + spreadPs) {
      this.valuesCompared++;
      return;
    }
    this.valuesUnseen++;
    this.unseenForPs += lengthPs;
    const held = actual.findLast(({ timePs }) => timePs <= latestPs);
    if (shows || !held) return;
    if (held.timePs !== this.#stuck.sincePs) this.#stuck = { pulses: 0, forPs: 0, sincePs: held.timePs };
    const stuck = this.#stuck;
    stuck.forPs += lengthPs;
    // The errors of the edges average out over the pulses.
    if (++stuck.pulses >= STUCK_PULSES && stuck.forPs / stuck.pulses > 1.25 * periodPs + spreadPs) {
      this.#report(startPs, value, held.value);
    }
  }

  #report(timePs: number, expected: number, actual: number): void {
    this.mismatches++;
    this.onMismatch(Math.round(timePs), expected, actual);
  }
}
