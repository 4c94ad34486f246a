import { X } from '../wave/stream.js';
import { History } from './history.js';
import { Timeline } from './timeline.js';

export type MismatchListener = (timePs: number, expected: number, actual: number) => void;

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

/** For exact times. A mismatch is a stretch of time in which the two differ: an edge that is 1 ps late is one. */
export class Comparer implements PinComparer {
  readonly history = new History();
  valuesCompared = 0;
  mismatches = 0;

  readonly #pending = new Timeline<number>();
  readonly #onMismatch: MismatchListener;
  #expected = X;
  #expectedSincePs = 0;
  #actual = X;
  #state: 'same' | 'differs' | 'reported' = 'same';
  #differsSincePs = 0;
  #firstExpected = X;
  #firstActual = X;

  constructor(onMismatch: MismatchListener) {
    this.#onMismatch = onMismatch;
  }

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
    if (this.#expected !== X && untilPs > this.#expectedSincePs) this.valuesCompared++;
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
    if (this.#state !== 'differs' || timePs <= this.#differsSincePs) return;
    this.#state = 'reported';
    this.mismatches++;
    this.#onMismatch(this.#differsSincePs, this.#firstExpected, this.#firstActual);
  }
}
