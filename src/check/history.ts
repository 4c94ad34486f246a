import { X, Z } from '../wave/stream.js';
import type { Level, Trace } from './result.js';

/** Must be well above the changes that a pin can make between a failure and the taking of its excerpt. */
const DEPTH = 1024;
const WRAP = DEPTH - 1;

export function toLevel(value: number): Level {
  if (value === X) return 'x';
  return value === Z ? 'z' : value;
}

/** The latest changes of one signal, kept so that a failure can be shown with what led up to it. */
export class History {
  readonly #times = new Float64Array(DEPTH);
  readonly #values = new Float64Array(DEPTH);
  #next = 0;
  #wrapped = false;

  push(timePs: number, value: number): void {
    this.#times[this.#next] = timePs;
    this.#values[this.#next] = value;
    this.#next = (this.#next + 1) & WRAP;
    if (this.#next === 0) this.#wrapped = true;
  }

  /** The time before which changes have been forgotten. */
  get knownFromPs(): number {
    return this.#wrapped ? this.#times[this.#next] : 0;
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

  #entries(): [timePs: number, value: number][] {
    const oldest = this.#wrapped ? this.#next : 0;
    return Array.from({ length: this.#wrapped ? DEPTH : this.#next }, (_, age) => {
      const slot = (oldest + age) & WRAP;
      return [this.#times[slot], this.#values[slot]];
    });
  }
}
