const NOTHING_DUE = Number.POSITIVE_INFINITY;

/** Items in time order, equal times in the order added. Made for a few items that arrive nearly sorted. */
export class Timeline<Item> {
  /** The time of the first item, or infinity. */
  nextPs = NOTHING_DUE;
  #times = new Float64Array(16);
  #items = new Array<Item | undefined>(16).fill(undefined);
  #head = 0;
  #size = 0;

  add(timePs: number, item: Item): void {
    if (this.#size === this.#times.length) this.#grow();
    const times = this.#times;
    const items = this.#items;
    const wrap = times.length - 1;
    let slot = (this.#head + this.#size++) & wrap;
    while (slot !== this.#head) {
      const previous = (slot - 1) & wrap;
      if (times[previous] <= timePs) break;
      times[slot] = times[previous];
      items[slot] = items[previous];
      slot = previous;
    }
    times[slot] = timePs;
    items[slot] = item;
    if (timePs < this.nextPs) this.nextPs = timePs;
  }

  take(): Item {
    const item = this.#items[this.#head] as Item;
    this.#head = (this.#head + 1) & (this.#times.length - 1);
    this.nextPs = --this.#size > 0 ? this.#times[this.#head] : NOTHING_DUE;
    return item;
  }

  #grow(): void {
    const head = this.#head;
    const times = new Float64Array(this.#size * 2);
    times.set(this.#times.subarray(head));
    times.set(this.#times.subarray(0, head), this.#size - head);
    this.#items = this.#items.slice(head).concat(this.#items.slice(0, head), new Array<Item>(this.#size));
    this.#times = times;
    this.#head = 0;
  }
}
