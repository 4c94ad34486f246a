import { specialise } from '../support/specialise.js';
import { X } from '../wave/stream.js';
import { ChangeQueue } from './change-queue.js';
import { HISTORY_WRAP, History } from './history.js';

// V8 folds a constant of this file into the code, and not an imported one.
const [WRAP, UNKNOWN] = [HISTORY_WRAP, X];

/** `nextChangePs` is when the pin changed next, if it has by now. */
export type MismatchListener = (timePs: number, expected: number, actual: number, nextChangePs?: number) => void;

/** Compares one pin's expected and actual waveforms. */
export interface PinComparer {
  /** What was expected. */
  readonly history: History;
  readonly valuesCompared: number;
  readonly mismatches: number;
  /** Whether the model knows the pin's value at `timePs`, which is now. */
  predicts(timePs: number): boolean;
  expect(timePs: number, value: number): void;
  observe(timePs: number, value: number): void;
  /** Settles what it can of the time before `timePs`. */
  advance(timePs: number): void;
  finish(endPs: number): void;
}

/**
 * For exact times. A mismatch is a stretch of time in which the two differ: an edge that is 1 ps late is one.
 * It reads the pin's changes from its history when it advances: one loop over many costs far less than a call for each.
 */
export class Comparer implements PinComparer {
  readonly history = new History();
  valuesCompared = 0;
  mismatches = 0;

  readonly pending = new ChangeQueue();
  private readonly observed: History;
  private readonly compileAfter: number;
  /** `passAgreement`, compiled for this pin alone. */
  private passOwnAgreement: ((timePs: number) => void) | undefined = undefined;
  private readonly onMismatch: MismatchListener;
  /** The place in `observed` of the first change that has not been compared. */
  private place = 0;
  private expected = X;
  private expectedSincePs = 0;
  private actual = X;
  private differs = false;
  /** The last time for which X is expected. From any later change on, the pin is predicted. */
  private latestUnknownPs = 0;

  /** It must advance before `observed` forgets a change. */
  constructor(observed: History, onMismatch: MismatchListener, compileAfter: number) {
    this.observed = observed;
    this.compileAfter = compileAfter;
    this.onMismatch = onMismatch;
  }

  predicts(timePs: number): boolean {
    if (this.latestUnknownPs >= this.expectedSincePs) this.advance(timePs);
    return this.expected !== X;
  }

  expect(timePs: number, value: number): void {
    if (value === X) this.latestUnknownPs = Math.max(this.latestUnknownPs, timePs);
    this.pending.add(timePs, value);
  }

  observe(): void {}

  /** The model may still expect a change at `timePs` itself, so that instant is left open. */
  advance(timePs: number): void {
    if (this.expected === this.actual && this.expected !== X) this.passOwnAgreement?.(timePs);
    const pending = this.pending;
    const observed = this.observed;
    let place = this.place;
    let actual = this.actual;
    let expected = this.expected;
    let actualPs = observed.timeAt(place);
    let expectedPs = pending.nextPs;
    while (actualPs < timePs || expectedPs < timePs) {
      let changePs = expectedPs;
      if (actualPs <= expectedPs) {
        changePs = actualPs;
        actual = observed.valueAt(place);
        place = observed.after(place);
        actualPs = observed.timeAt(place);
        if (actual === expected) this.differs = false;
      }
      if (expectedPs === changePs) {
        const value = pending.take();
        expectedPs = pending.nextPs;
        if (value !== expected) {
          this.countExpected(expected, changePs);
          this.history.push(changePs, value);
          expected = value;
        }
      }
      if (expected === actual || expected === X) this.differs = false;
      else if (!this.differs) this.report(changePs, expected, actual, actualPs);
    }
    this.place = place;
    this.actual = actual;
    this.expected = expected;
    if (this.passOwnAgreement === undefined && this.valuesCompared >= 8 * this.compileAfter) {
      this.passOwnAgreement = specialise('timePs', (nameOf) => `${nameOf(this)}.passAgreement(timePs);`);
    }
  }

  finish(endPs: number): void {
    this.advance(endPs);
    this.countExpected(this.expected, endPs);
  }

  /** What `advance` would do for as long as both sides make the same changes. It is the hottest loop of a judgement. */
  passAgreement(untilPs: number): void {
    const pending = this.pending;
    const { pairs, end } = pending;
    const { ring: observed, next: observedEnd } = this.observed;
    const { ring: kept } = this.history;
    let head = pending.head | 0;
    let place = this.place | 0;
    let keptEnd = this.history.next | 0;
    let level = +this.expected;
    for (; head < end && place !== observedEnd; head += 2) {
      const timePs = pairs[head];
      const value = pairs[head + 1];
      if (timePs !== observed[place] || value !== observed[place + 1]) break;
      if (timePs >= untilPs || value === UNKNOWN) break;
      level = value;
      kept[keptEnd] = timePs;
      kept[keptEnd + 1] = value;
      keptEnd = (keptEnd + 2) & WRAP;
      place = (place + 2) & WRAP;
    }
    if (head === pending.head) return;
    this.valuesCompared += (head - pending.head) >> 1;
    this.expectedSincePs = pairs[head - 2];
    this.expected = this.actual = level;
    this.place = place;
    this.history.next = keptEnd;
    pending.dropUpTo(head);
  }

  private countExpected(value: number, untilPs: number): void {
    if (value !== X && untilPs > this.expectedSincePs) this.valuesCompared++;
    this.expectedSincePs = untilPs;
  }

  private report(timePs: number, expected: number, actual: number, nextChangePs: number): void {
    this.differs = true;
    this.mismatches++;
    this.onMismatch(timePs, expected, actual, Number.isFinite(nextChangePs) ? nextChangePs : undefined);
  }
}
