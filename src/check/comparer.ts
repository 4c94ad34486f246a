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
    for (;;) {
      const actualPs = observed.timeAt(this.#place);
      const expectedPs = pending.nextPs;
      const changePs = Math.min(actualPs, expectedPs);
      if (changePs >= timePs) return;
      if (actualPs === changePs) {
        this.#actual = observed.valueAt(this.#place);
        this.#place = observed.after(this.#place);
        if (this.#actual === this.#expected) this.#differs = false;
      }
      if (expectedPs === changePs) this.#changeExpected(changePs, pending.take());
      if (this.#expected === this.#actual || this.#expected === X) this.#differs = false;
      else if (!this.#differs) this.#report(changePs);
    }
  }

  finish(endPs: number): void {
    this.advance(endPs);
    this.#countExpected(endPs);
  }

  #changeExpected(timePs: number, value: number): void {
    if (value === this.#expected) return;
    this.#countExpected(timePs);
    this.history.push(timePs, value);
    this.#expected = value;
  }

  #countExpected(untilPs: number): void {
    if (this.#expected !== X && untilPs > this.#expectedSincePs) this.valuesCompared++;
    this.#expectedSincePs = untilPs;
  }

  #report(timePs: number): void {
    const nextChangePs = this.#observed.timeAt(this.#place);
    this.#differs = true;
    this.mismatches++;
    this.#onMismatch(timePs, this.#expected, this.#actual, Number.isFinite(nextChangePs) ? nextChangePs : undefined);
  }
}
