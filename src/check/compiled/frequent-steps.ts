import type { ChangeWindow } from '../change-window.js';
import { widthOf } from '../model.js';
import type { Pace } from '../pace.js';
import type { Clock, TrackedPin } from '../pin.js';
import { compileStep, type Move } from './step-kind.js';
import { compileRunner, type StepKind, type StepRunner } from './step-runner.js';

// These keep the runner small enough for V8 to optimise.
const MOST_KINDS = 32;
const MOST_MOVES = 24;
const TALLY_BITS = 12;
/** Tallies start again after so many changes, so that what happens once a line is never compiled. */
const CHANGES_PER_TALLY = 1 << 20;

/** A long run repeats a few kinds of time step. This finds them, and takes them in code that is compiled for each. */
export class FrequentSteps {
  /** By a hash of the step. Kinds that share an entry are only compiled sooner. */
  readonly #tallies = new Int32Array(1 << TALLY_BITS);
  #talliedFrom = 0;
  readonly #kinds = new Map<string, StepKind>();
  #listenerCount = 0;
  #runner: StepRunner | undefined = undefined;

  /** `feeds` has the numbers of each channel's pins. */
  constructor(
    private readonly pins: readonly TrackedPin[],
    private readonly feeds: readonly (readonly number[])[],
    private readonly window: ChangeWindow,
    private readonly clock: Clock,
    private readonly pace: Pace,
  ) {}

  /** Takes whole steps of the window from `first` on, and gives the place of the first that it cannot take. */
  take(first: number): number {
    return this.#runner?.(first, this.window.count) ?? first;
  }

  /** Counts a whole step that it could not take. */
  tally(first: number, end: number): void {
    const { channels, values, changesSoFar } = this.window;
    if (changesSoFar - this.#talliedFrom > CHANGES_PER_TALLY) {
      this.#talliedFrom = changesSoFar;
      this.#tallies.fill(0);
    }
    let hash = 0;
    for (let index = first; index < end; index++) {
      hash = Math.imul(hash + 2 * channels[index] + (values[index] === 1 ? 2 : 1), 0x9e3779b1);
    }
    const entry = hash >>> (32 - TALLY_BITS);
    if (++this.#tallies[entry] < this.clock.compileAfter) return;
    this.#tallies[entry] = 0;
    if (end - first <= MOST_MOVES) this.#compile(this.#movesOf(first, end));
  }

  #movesOf(first: number, end: number): Move[] {
    return Array.from(this.window.channels.subarray(first, end), (channel, offset) => {
      const value = this.window.values[first + offset];
      const isBit = this.feeds[channel].every((pin) => widthOf(this.pins[pin].spec) === 1);
      return { channel, level: isBit && (value === 0 || value === 1) ? value : undefined };
    });
  }

  #compile(moves: readonly Move[]): void {
    const kinds = this.#kinds;
    // A kind refuses every step once a listener has been added that it does not know of.
    if (this.#listenerCount !== this.clock.listenerCount) kinds.clear();
    this.#listenerCount = this.clock.listenerCount;
    const key = moves.map(({ channel, level }) => `${channel}:${level}`).join();
    const changesTwice = new Set(moves.map(({ channel }) => channel)).size < moves.length;
    if (changesTwice || kinds.has(key) || kinds.size === MOST_KINDS) return;
    const moved = moves
      .flatMap(({ channel, level }, offset) => this.feeds[channel].map((number) => ({ number, offset, level })))
      .sort((one, other) => one.number - other.number)
      .map(({ number, ...move }) => ({ ...move, pin: this.pins[number] }));
    kinds.set(key, { moves, take: compileStep(moved, this.window.values, this.clock) });
    // The latest are tried first: the earliest are of a power-up that is over.
    this.#runner = compileRunner([...kinds.values()].reverse(), this.window, this.pace);
  }
}
