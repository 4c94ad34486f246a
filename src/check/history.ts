import { X, Z } from '../wave/stream.js';
import type { Level, Trace } from './result.js';

/** Must be well above the changes that a pin can make between a failure and the taking of its excerpt. */
const DEPTH = 1024;
export const HISTORY_WRAP = 2 * DEPTH - 1;
const UNUSED = Number.POSITIVE_INFINITY;

export function toLevel(value: number): Level {
  if (value === X) return 'x';
  return value === Z ? 'z' : value;
}

/** The latest changes of one signal, kept so that a failure can be shown with what led up to it. */
export class History {
  /** Pairs of time and value. */
  readonly ring = new Float64Array(2 * DEPTH).fill(UNUSED);
  next = 0;

  push(timePs: number, value: number): void {
    const next = this.next;
    this.ring[next] = timePs;
    this.ring[next + 1] = value;
    this.next = (next + 2) & HISTORY_WRAP;
  }

  /** For a reader that follows along, from place 0. Infinite at a place that the next change will take. */
  timeAt(place: number): number {
    return place === this.next ? Number.POSITIVE_INFINITY : this.ring[place];
  }

  valueAt(place: number): number {
    return this.ring[place + 1];
  }

  after(place: number): number {
    return (place + 2) & HISTORY_WRAP;
  }

  before(place: number): number {
    return (place - 2) & HISTORY_WRAP;
  }

  /** Of the last change at or before this time, or of the oldest that is kept. */
  placeAt(timePs: number): number {
    let place = this.before(this.next);
    while (this.ring[place] > timePs && place !== this.next && this.ring[this.before(place)] !== UNUSED) {
      place = this.before(place);
    }
    return place;
  }

  /** The time before which changes have been forgotten. */
  get knownFromPs(): number {
    return this.#wrapped ? this.ring[this.next] : 0;
  }

  /** The time of the nth change, counting back from `timePs`; or of the oldest, if there are fewer. */
  timeOfEarlierChange(timePs: number, nth: number): number {
    const earlier = this.#entries().filter(([time]) => time <= timePs);
    return earlier[Math.max(0, earlier.length - nth)]?.[0] ?? 0;
  }

  between(fromPs: number, toPs: number): Trace['changes'] {
    const changes: Trace['changes'] = [[fromPs, 'x']];
    for (const [time, value] of this.#entries()) {
      if (time <= fromPs) changes[0][1] = toLevel(value);
      else if (time <= toPs) changes.push([time, toLevel(value)]);
    }
    return changes;
  }

  get #wrapped(): boolean {
    return this.ring[this.next] !== UNUSED;
  }

  #entries(): [timePs: number, value: number][] {
    const oldest = this.#wrapped ? this.next : 0;
    return Array.from({ length: this.#wrapped ? DEPTH : this.next / 2 }, (_, age) => {
      const slot = (oldest + 2 * age) & HISTORY_WRAP;
      return [this.ring[slot], this.ring[slot + 1]];
    });
  }
}
