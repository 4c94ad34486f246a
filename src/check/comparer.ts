import { X } from '../wave/stream.js';
import { History } from './history.js';
import { Timeline } from './timeline.js';

export type MismatchListener = (timePs: number, expected: number, actual: number) => void;

/**
 * Compares one pin's expected and actual waveforms. A mismatch is a stretch of time, longer than the tolerance,
 * in which they differ. With a tolerance of 0, an edge that is 1 ps late is one.
 */
export class Comparer {
  readonly history = new History();
  valuesCompared = 0;
  /** Expected values that lasted no longer than the tolerance, so that their absence would not be seen. */
  valuesUndecided = 0;
  mismatches = 0;

  readonly #pending = new Timeline<number>();
  readonly #tolerancePs: number;
  readonly #onMismatch: MismatchListener;
  #expected = X;
  #expectedSincePs = 0;
  #actual = X;
  #state: 'same' | 'differs' | 'reported' = 'same';
  #differsSincePs = 0;
  #firstExpected = X;
  #firstActual = X;

  constructor(tolerancePs: number, onMismatch: MismatchListener) {
    this.#tolerancePs = tolerancePs;
    this.#onMismatch = onMismatch;
  }

  /** Whether the model knows the pin's value at `timePs`, which is now. */
  predicts(timePs: number): boolean {
    this.advance(timePs);
    return this.#expected !== X;
  }

  expect(timePs: number, value: number): void {
    this.#pending.add(timePs, value);
  }

  observe(timePs: number, value: number): void {
    this.advance(timePs);
    this.#actual = value;
    // The model may still expect a change at this very time, so the two are compared only once time has moved on.
    this.#compare(timePs);
  }

  /** Settles everything before `timePs`. */
  advance(timePs: number): void {
    const pending = this.#pending;
    while (pending.nextPs < timePs) {
      const changePs = pending.nextPs;
      let value = pending.take();
      while (pending.nextPs === changePs) value = pending.take();
      if (value === this.#expected) continue;
      this.#reportIfOverdue(changePs);
      this.#countExpected(changePs);
      this.history.push(changePs, value);
      this.#expected = value;
      this.#compare(changePs);
    }
    this.#reportIfOverdue(timePs);
  }

  finish(endPs: number): void {
    this.advance(endPs);
    this.#countExpected(endPs);
  }

  #countExpected(untilPs: number): void {
    if (this.#expected !== X) {
      if (untilPs - this.#expectedSincePs > this.#tolerancePs) this.valuesCompared++;
      else this.valuesUndecided++;
    }
    this.#expectedSincePs = untilPs;
  }

  #compare(timePs: number): void {
    if (this.#expected === this.#actual || this.#expected === X) {
      this.#state = 'same';
    } else if (this.#state === 'same' || this.#differsSincePs === timePs) {
      this.#state = 'differs';
      this.#differsSincePs = timePs;
      this.#firstExpected = this.#expected;
      this.#firstActual = this.#actual;
    }
  }

  #reportIfOverdue(timePs: number): void {
    if (this.#state !== 'differs' || timePs - this.#differsSincePs <= this.#tolerancePs) return;
    this.#state = 'reported';
    this.mismatches++;
    this.#onMismatch(this.#differsSincePs, this.#firstExpected, this.#firstActual);
  }
}
