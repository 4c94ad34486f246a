// The states of a waiter.
export const WAITING = 0;
export const READY = 1;
export const OVER = 2;
/** It was withdrawn, and lists may still hold it. */
export const DROPPED = 3;

/** What the scheduler knows of a task. */
export class TaskState {
  /** The first of its waits that have not been resumed. */
  waits: Waiter | undefined = undefined;
  done = false;
  /** Set when it is cancelled: every wait then rejects with this. */
  cancellation: Error | undefined = undefined;

  constructor(readonly name: string) {}

  allWaits(): Waiter[] {
    const all: Waiter[] = [];
    for (let waiter = this.waits; waiter; waiter = waiter.next) all.unshift(waiter);
    return all;
  }
}

/** Something that can be waited for. */
export interface Awaited {
  /** Completes 'main waits for ...'. */
  describe(waiter: Waiter): string;
}

/** As the value of a wait, makes it throw. */
export class Rejection {
  constructor(readonly error: Error) {}
}

/** One wait of one task. */
export class Waiter {
  promise!: Promise<unknown>;
  resolve!: (value: unknown) => void;
  state: number = OVER;
  /** Waits that end together resume in the order in which they began. */
  order = 0;
  value: unknown = undefined;
  watchId = -1;
  /** When a timer ends; -1 for other waits. */
  time = -1;
  /** Gives back what the waiter was handed, if it is withdrawn before it has run. */
  undo: (() => void) | undefined = undefined;
  previous: Waiter | undefined = undefined;
  next: Waiter | undefined = undefined;

  constructor(
    public task: TaskState,
    readonly awaited: Awaited,
    readonly detail: string,
    readonly amount: number | bigint = 0,
  ) {}

  /** A waiter that is over can be armed again. */
  arm(order: number): this {
    const { task } = this;
    this.promise = new Promise((resolve) => {
      this.resolve = resolve;
    });
    this.state = WAITING;
    this.order = order;
    this.previous = undefined;
    this.next = task.waits;
    if (this.next !== undefined) this.next.previous = this;
    task.waits = this;
    return this;
  }

  end(): void {
    this.state = OVER;
    if (this.next) this.next.previous = this.previous;
    if (this.previous !== undefined) this.previous.next = this.next;
    else this.task.waits = this.next;
  }

  resume(): void {
    const { value } = this;
    this.end();
    const { resolve } = this;
    if (value !== undefined && value instanceof Rejection) this.reject(value.error);
    else resolve(value);
  }

  reject(error: Error): void {
    this.promise.catch(() => undefined);
    this.resolve(Promise.reject(error));
  }
}

/** For waits whose `detail` is their whole description. */
export const PLAIN: Awaited = { describe: ({ detail }) => detail };
