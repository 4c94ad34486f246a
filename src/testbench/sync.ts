import type { Scheduler } from './scheduler.js';
import { DROPPED, PLAIN, WAITING, type Waiter } from './waiter.js';

/** Tasks that wait their turn, first come first served. */
class Line {
  readonly #scheduler: Scheduler;
  readonly #what: string;
  readonly #waiters: Waiter[] = [];

  constructor(scheduler: Scheduler, what: string) {
    this.#scheduler = scheduler;
    this.#what = what;
  }

  join(): Waiter {
    // Waits that timed out would otherwise pile up.
    while (this.#waiters.at(-1)?.state === DROPPED) this.#waiters.pop();
    const waiter = this.#scheduler.begin(PLAIN, this.#what);
    this.#waiters.push(waiter);
    return waiter;
  }

  /** Readies the first in line, if there is one. */
  serve(value?: unknown, undo?: () => void): boolean {
    for (let waiter = this.#waiters.shift(); waiter; waiter = this.#waiters.shift()) {
      if (waiter.state !== WAITING) continue;
      waiter.undo = undo;
      this.#scheduler.waits.makeReady(waiter, value);
      this.#scheduler.nudge();
      return true;
    }
    return false;
  }
}

/** A flag that tasks can wait for. It stays set until it is cleared. */
export class SimEvent {
  #isSet = false;
  readonly #line: Line;

  constructor(scheduler: Scheduler, name: string) {
    this.#line = new Line(scheduler, `event '${name}'`);
  }

  get isSet(): boolean {
    return this.#isSet;
  }

  set(): void {
    this.#isSet = true;
    while (this.#line.serve());
  }

  clear(): void {
    this.#isSet = false;
  }

  wait(): Promise<void> {
    const waiter = this.#line.join();
    if (this.#isSet) this.#line.serve();
    return waiter.promise as Promise<void>;
  }
}

/** First in, first out. */
export class Queue<T> {
  readonly #items: T[] = [];
  readonly #capacity: number;
  readonly #getters: Line;
  readonly #putters: Line;
  /** The items of the puts that wait for room. */
  readonly #offers: { item: T; waiter: Waiter }[] = [];

  constructor(scheduler: Scheduler, name: string, capacity: number) {
    if (!(capacity >= 1)) throw new RangeError(`Queue '${name}' needs a capacity of 1 or more, not ${capacity}`);
    this.#capacity = capacity;
    this.#getters = new Line(scheduler, `an item in queue '${name}'`);
    this.#putters = new Line(scheduler, `room in queue '${name}'`);
  }

  get length(): number {
    return this.#items.length;
  }

  /** Waits only if the queue is full, so a queue without a capacity needs no await. */
  put(item: T): Promise<void> {
    if (this.#items.length >= this.#capacity) {
      const waiter = this.#putters.join();
      this.#offers.push({ item, waiter });
      return waiter.promise as Promise<void>;
    }
    this.#items.push(item);
    this.#deliver();
    return Promise.resolve();
  }

  get(): Promise<T> {
    const waiter = this.#getters.join();
    this.#deliver();
    return waiter.promise as Promise<T>;
  }

  #deliver(): void {
    while (this.#items.length > 0) {
      const item = this.#items[0];
      if (!this.#getters.serve(item, () => this.#putBack(item))) return;
      this.#items.shift();
      while (this.#items.length < this.#capacity && this.#offers.length > 0) {
        const [offer] = this.#offers.splice(0, 1);
        if (offer.waiter.state === WAITING && this.#putters.serve()) this.#items.push(offer.item);
      }
    }
  }

  #putBack(item: T): void {
    this.#items.unshift(item);
    this.#deliver();
  }
}

/** Lets one task at a time use something, in the order of asking. */
export class Lock {
  #locked = false;
  readonly #name: string;
  readonly #line: Line;

  constructor(scheduler: Scheduler, name: string) {
    this.#name = name;
    this.#line = new Line(scheduler, `lock '${name}'`);
  }

  get locked(): boolean {
    return this.#locked;
  }

  acquire(): Promise<void> {
    const waiter = this.#line.join();
    if (!this.#locked) this.#handOn();
    return waiter.promise as Promise<void>;
  }

  release(): void {
    if (!this.#locked) throw new Error(`Lock '${this.#name}' was released while nobody held it`);
    this.#handOn();
  }

  /** Holds the lock while `body` runs, also if it throws or is cancelled. */
  async hold<T>(body: () => T | PromiseLike<T>): Promise<T> {
    await this.acquire();
    try {
      return await body();
    } finally {
      this.release();
    }
  }

  #handOn(): void {
    this.#locked = this.#line.serve(undefined, () => this.#handOn());
  }
}
