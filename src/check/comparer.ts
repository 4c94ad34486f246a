import { X } from '../wave/stream.js';
import { ChangeQueue } from './change-queue.js';
import { History } from './history.js';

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

  readonly #pending = new ChangeQueue();
  readonly #observed: History;
  readonly #onMismatch: MismatchListener;
  /** The place in `#observed` of the first change that has not been compared. */
  #place = 0;
  #expected = X;
  #expectedSincePs = 0;
  #actual = X;
  #differs = false;

  /** It must advance before `observed` forgets a change. */
  constructor(observed: History, onMismatch: MismatchListener) {
    this.#observed = observed;
    this.#onMismatch = onMismatch;
  }

  predicts(timePs: number): boolean {
    this.advance(timePs);
    return this.#expected !== X;
  }

  expect(timePs: number, value: number): void {
    this.#pending.add(timePs, value);
  }

  observe(): void {}

  /** The model may still expect a change at `timePs` itself, so that instant is left open. */
  advance(timePs: number): void {
    const pending = this.#pending;
    const observed = this.#observed;
    // Kept in variables for the length of the loop, which is the hottest of a judgement.
    let place = this.#place;
    let actual = this.#actual;
    let expected = this.#expected;
    let actualPs = observed.timeAt(place);
    let expectedPs = pending.nextPs;
    while (actualPs < timePs || expectedPs < timePs) {
      let changePs = expectedPs;
      if (actualPs <= expectedPs) {
        changePs = actualPs;
        actual = observed.valueAt(place);
        place = observed.after(place);
        actualPs = observed.timeAt(place);
        if (actual === expected) this.#differs = false;
      }
      if (expectedPs === changePs) {
        const value = pending.take();
        expectedPs = pending.nextPs;
        if (value !== expected) {
          this.#countExpected(expected, changePs);
          this.history.push(changePs, value);
          expected = value;
        }
      }
      if (expected === actual || expected === X) this.#differs = false;
      else if (!this.#differs) this.#report(changePs, expected, actual, actualPs);
    }
    this.#place = place;
    this.#actual = actual;
    this.#expected = expected;
  }

  finish(endPs: number): void {
    this.advance(endPs);
    this.#countExpected(this.#expected, endPs);
  }

  #countExpected(value: number, untilPs: number): void {
    if (value !== X && untilPs > this.#expectedSincePs) this.valuesCompared++;
    this.#expectedSincePs = untilPs;
  }

  #report(timePs: number, expected: number, actual: number, nextChangePs: number): void {
    this.#differs = true;
    this.mismatches++;
    this.#onMismatch(timePs, expected, actual, Number.isFinite(nextChangePs) ? nextChangePs : undefined);
  }
}
