import type { BetweenSteps } from '../between-steps.js';
import type { ChangeWindow } from '../change-window.js';
import { widthOf } from '../model.js';
import type { JudgeClock, TrackedPin } from '../pin.js';
import { compileStep, type Move, type TakeStep } from './step-kind.js';

// These bound the time that V8 spends on compiling.
const MOST_KINDS = 48;
const MOST_MOVES = 24;
const TALLY_BITS = 12;
/** Tallies start again after so many changes, so that what happens once a line is never compiled. */
const CHANGES_PER_TALLY = 1 << 20;

const startOf = (channel: number, value: number): number => 2 * channel + (value === 1 ? 1 : 0);

/** A long run repeats a few kinds of time step. This finds them, and takes them in code that is compiled for each. */
export class FrequentSteps {
  /** By a hash of the step. Kinds that share an entry are only compiled sooner. */
  readonly #tallies = new Int32Array(1 << TALLY_BITS);
  #talliedFrom = 0;
  readonly #kinds = new Set<string>();
  #listenerCount = 0;
  /** The compiled kinds, by the change that they start with: see `startOf`. */
  private readonly byStart: TakeStep[][];
  private mostMoves = 0;

  /** `feeds` has the numbers of each channel's pins. */
  constructor(
    private readonly pins: readonly TrackedPin[],
    private readonly feeds: readonly (readonly number[])[],
    private readonly window: ChangeWindow,
    private readonly clock: JudgeClock,
    private readonly between: BetweenSteps,
  ) {
    this.byStart = Array.from({ length: 2 * feeds.length }, () => []);
  }

  /** Takes whole steps of the window from `first` on, and gives the place of the first that it cannot take. */
  take(first: number): number {
    const { byStart, between } = this;
    const { times, channels, values, count } = this.window;
    // A step is known to be whole only once the next has begun.
    const end = count - this.mostMoves;
    let place = first;
    while (place < end) {
      const kinds = byStart[startOf(channels[place], values[place])];
      if (kinds.length === 0) break;
      between.advanceTo(times[place]);
      let length = 0;
      for (let index = 0; length === 0 && index < kinds.length; index++) length = kinds[index](place);
      if (length === 0) break;
      between.endStep();
      place += length;
    }
    return place;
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
      hash = Math.imul(hash + startOf(channels[index], values[index]) + 1, 0x9e3779b1);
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
    if (this.#listenerCount !== this.clock.listenerCount) {
      kinds.clear();
      for (const each of this.byStart) each.length = 0;
    }
    this.#listenerCount = this.clock.listenerCount;
    const key = moves.map(({ channel, level }) => `${channel}:${level}`).join();
    const changesTwice = new Set(moves.map(({ channel }) => channel)).size < moves.length;
    if (changesTwice || kinds.has(key) || kinds.size === MOST_KINDS) return;
    const moved = moves
      .flatMap(({ channel, level }, offset) => this.feeds[channel].map((number) => ({ number, offset, level })))
      .sort((one, other) => one.number - other.number)
      .map(({ number, ...move }) => ({ ...move, pin: this.pins[number] }));
    const take = compileStep(moves, moved, this.window, this.clock);
    const [{ channel, level }] = moves;
    kinds.add(key);
    this.mostMoves = Math.max(this.mostMoves, moves.length);
    // The latest are tried first: the earliest are of a power-up that is over.
    for (const value of level === undefined ? [0, 1] : [level]) this.byStart[startOf(channel, value)].unshift(take);
  }
}
