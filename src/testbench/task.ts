import { TaskCancelled } from './errors.js';
import type { Scheduler } from './scheduler.js';
import { PLAIN, Rejection, TaskState, WAITING, type Waiter } from './waiter.js';

/** A concurrent part of a testbench. Await it for its result. */
export interface Task<T = void> extends PromiseLike<T> {
  readonly name: string;
  /** It has returned or been cancelled. */
  readonly done: boolean;
  /** Stops it where it waits. Its `finally` blocks run, and awaiting it throws TaskCancelled. */
  cancel(): void;
}

export class RunningTask<T> implements Task<T> {
  readonly name: string;
  readonly #scheduler: Scheduler;
  readonly #state: TaskState;
  #joiners: Waiter[] = [];
  #result: unknown;

  /** The error of an `owned` task goes to whoever awaits it. Any other fails the simulation at once. */
  constructor(scheduler: Scheduler, body: () => T | PromiseLike<T>, name: string, owned = false) {
    this.#scheduler = scheduler;
    const task = new TaskState(`task '${name}'`);
    this.#state = task;
    this.name = name;
    scheduler
      .enlist(task)
      .then(() => body())
      .then(
        (result) => this.#finish(result),
        (error: unknown) => {
          if (error !== undefined && error === task.cancellation) this.#finish(undefined);
          else if (owned && this.#joiners.some(({ state }) => state === WAITING)) {
            for (const joiner of this.#joiners) joiner.undo = () => scheduler.end({ error });
            this.#finish(new Rejection(error as Error));
          } else scheduler.end({ error });
        },
      );
  }

  get done(): boolean {
    return this.#state.done || this.#state.cancellation !== undefined;
  }

  cancel(): void {
    if (this.done || this.#scheduler.ended) return;
    const { waits } = this.#scheduler;
    const cancellation = new TaskCancelled(`Task '${this.name}' was cancelled`);
    this.#state.cancellation = cancellation;
    for (const waiter of this.#state.allWaits()) {
      waits.withdraw(waiter);
      this.#scheduler.enlist(this.#state).then(() => waiter.reject(cancellation));
    }
    this.#release(new Rejection(cancellation));
  }

  /** A wait for the task's end. */
  join(): Promise<T> {
    if (this.done) {
      return this.#result instanceof Rejection
        ? Promise.reject(this.#result.error)
        : Promise.resolve(this.#result as T);
    }
    const waiter = this.#scheduler.begin(PLAIN, `the end of task '${this.name}'`);
    this.#joiners = [...this.#joiners.filter(({ state }) => state === WAITING), waiter];
    return waiter.promise as Promise<T>;
  }

  // biome-ignore lint/suspicious/noThenProperty: a task is meant to be awaited
  then<A = T, B = never>(
    onResult?: ((result: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.join().then(onResult, onError);
  }

  #release(result: unknown): void {
    this.#result = result;
    for (const waiter of this.#joiners.splice(0)) {
      if (waiter.state === WAITING) this.#scheduler.waits.makeReady(waiter, result);
    }
  }

  #finish(result: unknown): void {
    const scheduler = this.#scheduler;
    if (!this.#state.cancellation) this.#release(result);
    this.#state.done = true;
    scheduler.tasks.delete(this.#state);
    scheduler.resume();
  }
}
