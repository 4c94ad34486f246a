import { formatTime } from '../wave/time.js';
import type { Kernel } from './kernel.js';
import { UNWATCH } from './native.js';
import { type Awaited, DROPPED, OVER, READY, type Waiter } from './waiter.js';

export const TIMER: Awaited = { describe: ({ time }) => `the time ${formatTime(time)}` };

/** The waits that the kernel ends, and the queue of those that have ended and whose tasks are yet to run. */
export class WaitList {
  readonly #kernel: Kernel;
  readonly #watches: (Waiter | undefined)[] = [];
  readonly #freeIds: number[] = [];
  #freeCount = 0;
  /** The soonest is last. */
  readonly #timers: Waiter[] = [];
  readonly #ready: (Waiter | undefined)[] = [];
  #readyFrom = 0;
  #readyTo = 0;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  get deadline(): number {
    const timers = this.#timers;
    return timers.length > 0 ? timers[timers.length - 1].time : Number.POSITIVE_INFINITY;
  }

  /** Returns the id for the kernel's command. */
  addWatch(waiter: Waiter): number {
    const id = this.#freeCount > 0 ? this.#freeIds[--this.#freeCount] : this.#newId();
    this.#watches[id] = waiter;
    waiter.watchId = id;
    return id;
  }

  addTimer(waiter: Waiter, time: number): void {
    const timers = this.#timers;
    waiter.time = time;
    let index = timers.length;
    for (; index > 0 && timers[index - 1].time <= time; index--) timers[index] = timers[index - 1];
    timers[index] = waiter;
  }

  makeReady(waiter: Waiter, value?: unknown): void {
    waiter.state = READY;
    waiter.value = value;
    this.#ready[this.#readyTo++] = waiter;
  }

  nextReady(): Waiter | undefined {
    while (this.#readyFrom < this.#readyTo) {
      const waiter = this.#ready[this.#readyFrom] as Waiter;
      this.#ready[this.#readyFrom++] = undefined;
      if (this.#readyFrom === this.#readyTo) this.#readyFrom = this.#readyTo = 0;
      if (waiter.state === READY) return waiter;
    }
    return undefined;
  }

  /** Takes a watch that has fired, to resume it at once. */
  take(id: number): Waiter {
    const waiter = this.#watches[id] as Waiter;
    this.#release(waiter);
    return waiter;
  }

  /** Readies the waits that the kernel's last run has ended. */
  collect(): void {
    const { fired, firedCount, now } = this.#kernel;
    const first = this.#readyTo;
    for (let index = 0; index < firedCount; index++) {
      const id = fired[index];
      const waiter = this.#watches[id];
      // It may have been withdrawn during a background run.
      if (waiter === undefined) continue;
      this.#release(waiter);
      this.#insertInOrder(waiter, first);
    }
    while (this.#timers.length > 0 && this.deadline <= now) this.#insertInOrder(this.#timers.pop() as Waiter, first);
  }

  /** The wait will never resume. */
  withdraw(waiter: Waiter): void {
    if (waiter.state >= OVER) return;
    const wasReady = waiter.state === READY;
    waiter.end();
    waiter.state = DROPPED;
    if (wasReady) waiter.undo?.();
    else if (waiter.time >= 0) this.#timers.splice(this.#timers.lastIndexOf(waiter), 1);
    else if (waiter.watchId >= 0) {
      this.#kernel.queue(UNWATCH, waiter.watchId);
      // A run that is under way may yet report the id, so it is not used again.
      if (this.#kernel.inBackground) this.#watches[waiter.watchId] = undefined;
      else this.#release(waiter);
    }
  }

  #newId(): number {
    this.#kernel.allowWatches(this.#watches.length + 1);
    return this.#watches.length;
  }

  #release(waiter: Waiter): void {
    this.#watches[waiter.watchId] = undefined;
    this.#freeIds[this.#freeCount++] = waiter.watchId;
    waiter.watchId = -1;
  }

  #insertInOrder(waiter: Waiter, first: number): void {
    const ready = this.#ready as Waiter[];
    let index = this.#readyTo++;
    for (; index > first && ready[index - 1].order > waiter.order; index--) ready[index] = ready[index - 1];
    ready[index] = waiter;
    waiter.state = READY;
  }
}
