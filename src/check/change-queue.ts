const NOTHING_DUE = Number.POSITIVE_INFINITY;

/** A Timeline of numbers that does not box them. Of two values for one time, it keeps the one added later. */
export class ChangeQueue {
  /** Pairs of time and value, from `head` up to `end`. */
  pairs = new Float64Array(512);
  head = 0;
  end = 0;
  latestPs = Number.NEGATIVE_INFINITY;

  /** The time of the first change, or infinity. */
  get nextPs(): number {
    return this.head < this.end ? this.pairs[this.head] : NOTHING_DUE;
  }

  /** The short path of `add`. Gives false, having done nothing, unless there is room and the change is the latest. */
  append(timePs: number, value: number): boolean {
    const { pairs, end } = this;
    if (!(timePs > this.latestPs && end < pairs.length)) return false;
    this.latestPs = pairs[end] = timePs;
    pairs[end + 1] = value;
    this.end = end + 2;
    return true;
  }

  add(timePs: number, value: number): void {
    if (!this.append(timePs, value)) this.#insert(timePs, value);
  }

  take(): number {
    this.head += 2;
    return this.pairs[this.head - 1];
  }

  /** Takes all that come before a place. Moving the few that are left to the front keeps `add` on its short path. */
  dropUpTo(place: number): void {
    const { pairs } = this;
    this.end -= place;
    this.head = 0;
    for (let at = 0; at < this.end; at++) pairs[at] = pairs[place + at];
  }

  #insert(timePs: number, value: number): void {
    if (this.end === this.pairs.length) this.#makeRoom();
    const pairs = this.pairs;
    let at = this.end;
    while (at > this.head && pairs[at - 2] >= timePs) at -= 2;
    if (at === this.end || pairs[at] > timePs) {
      for (let from = this.end - 1; from >= at; from--) pairs[from + 2] = pairs[from];
      this.end += 2;
    }
    pairs[at] = timePs;
    pairs[at + 1] = value;
    this.latestPs = Math.max(this.latestPs, timePs);
  }

  #makeRoom(): void {
    const old = this.pairs;
    const length = this.end - this.head;
    if (2 * length > old.length) this.pairs = new Float64Array(2 * old.length);
    for (let at = 0; at < length; at++) this.pairs[at] = old[this.head + at];
    this.head = 0;
    this.end = length;
  }
}
