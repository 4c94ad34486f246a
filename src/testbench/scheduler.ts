import { SimulationError, type SimulationFailure } from './errors.js';
import type { Kernel } from './kernel.js';
import { OutsideWait } from './outside-wait.js';
import { WaitList } from './wait-list.js';
import { type Awaited, PLAIN, TaskState, Waiter } from './waiter.js';

// Taken now, so that a test's fake timers do not stop the simulation.
const { setImmediate } = globalThis;
const wallClock = performance.now.bind(performance);
// Node's own way to run the promise callbacks that are due. Without it, each turn waits for the event loop.
const { _tickCallback: runDueCallbacks } = process as { _tickCallback?: () => void };

const TURNS_BETWEEN_CLOCK_READS = 64;
const MAX_BUSY_MS = 20;

export interface TimeSource {
  /**
   * Runs the kernel. Returns the one wait that has ended, or true if any that did are in the ready queue,
   * or false if it will call `resume` later or has ended the simulation.
   */
  passTime(): Waiter | boolean;
}

/**
 * Runs tasks one at a time. It resumes one wait, lets every promise callback that follows from it run, and only then
 * resumes the next; when none is ready it lets time pass. So whatever begins a wait belongs to the task last resumed.
 */
export class Scheduler {
  readonly waits: WaitList;
  readonly main = new TaskState('the testbench');
  readonly tasks = new Set([this.main]);
  current = this.main;
  ended = false;
  time: TimeSource = { passTime: () => false };
  /** Called once, with the failure if there was one. */
  onEnd: (failure?: { error: unknown }) => void = () => undefined;

  readonly #outside = new OutsideWait();
  #order = 0;

  /** The current task has been resumed, and has neither begun another wait nor ended. */
  #away = false;
  /** Turns are being taken, or are about to be. */
  #active = false;
  #holding = false;
  #pauses = 0;

  constructor(readonly kernel: Kernel) {
    this.waits = new WaitList(kernel);
  }

  /** Begins a wait of the current task. */
  begin(awaited: Awaited, detail: string, amount: number | bigint = 0): Waiter {
    return this.beginAgain(new Waiter(this.current, awaited, detail, amount));
  }

  /** The same with a waiter that is over, which spares a loop from making one each time round. */
  beginAgain(waiter: Waiter): Waiter {
    const { current } = this;
    if (current.cancellation !== undefined) throw current.cancellation;
    if (this.ended) throw new Error("A wait began after the simulation had ended. Is an 'await' missing?");
    this.yieldTurn();
    waiter.task = current;
    return waiter.arm(this.#order++);
  }

  /** A promise that resolves when the task first has its turn. */
  enlist(task: TaskState): Promise<unknown> {
    const waiter = new Waiter(task, PLAIN, 'its start').arm(this.#order++);
    this.tasks.add(task);
    this.waits.makeReady(waiter);
    return waiter.promise;
  }

  /** The current task has nothing more to do for now. */
  yieldTurn(): void {
    this.#away = false;
    this.resume();
  }

  /** Goes on taking turns, once the promise callbacks that are due have run. */
  resume(): void {
    if (this.#active) return;
    this.#active = true;
    setImmediate(() => {
      this.#holding = false;
      this.#outside.cancel();
      const more = this.#takeTurns();
      this.#active = false;
      if (more) this.resume();
    });
  }

  /** A wait has become ready, perhaps from a callback outside any task while the simulation was stalled. */
  nudge(): void {
    if (this.#holding && !this.#away) this.resume();
  }

  /** Nothing runs until the promise has settled. */
  async pauseFor<T>(promise: PromiseLike<T>): Promise<T> {
    this.#pauses++;
    try {
      return await promise;
    } finally {
      this.#pauses--;
      this.resume();
    }
  }

  end(failure?: { error: unknown }): void {
    if (this.ended) return;
    this.ended = true;
    this.#outside.cancel();
    this.onEnd(failure);
  }

  /** Makes the waits of the testbench's body throw, for a body that something other than `simulate` awaits. */
  rejectMainWaits(error: Error): void {
    this.current = this.main;
    this.main.cancellation = error;
    for (const waiter of this.main.allWaits()) waiter.reject(error);
  }

  /** Ends the simulation with an error that says who waits for what. */
  failWaiting(kind: SimulationFailure, message: string, cause?: unknown): void {
    const lines = [...this.tasks].map((task) => {
      const waits = task.allWaits().map((waiter) => waiter.awaited.describe(waiter));
      return `\n  ${task.name} waits for ${waits.join(' and ') || 'a promise from outside the simulation'}`;
    });
    this.end({ error: new SimulationError(kind, this.kernel.now, message + lines.join(''), cause ? { cause } : {}) });
  }

  /** Nothing in the simulation can happen any more. */
  stall(): void {
    const fail = (): void =>
      this.failWaiting('stuck', 'no clock is running and nothing is scheduled, so these waits can never end:');
    if ([...this.tasks].every(({ waits }) => waits)) fail();
    else {
      this.#holding = true;
      this.#outside.holdForGood(fail);
    }
  }

  /** Returns true if it stopped only to let the event loop run. */
  #takeTurns(): boolean {
    const { waits, kernel, time } = this;
    const busyUntil = wallClock() + MAX_BUSY_MS;
    for (let turn = 1; turn % TURNS_BETWEEN_CLOCK_READS !== 0 || wallClock() < busyUntil; turn++) {
      if (this.ended || this.#pauses > 0 || kernel.inBackground) return false;
      if (this.#away && this.#holdForOutside()) return false;
      let waiter = waits.nextReady();
      while (waiter === undefined) {
        const outcome = time.passTime();
        if (outcome === false) {
          this.current = this.main;
          return false;
        }
        waiter = outcome === true ? waits.nextReady() : outcome;
      }
      this.current = waiter.task;
      this.#away = true;
      waiter.resume();
      if (runDueCallbacks === undefined) break;
      runDueCallbacks();
    }
    return true;
  }

  #holdForOutside(): boolean {
    const { done, waits } = this.current;
    if (done || (waits && !this.#outside.workInFlight())) {
      this.#away = false;
      return false;
    }
    this.#holding = true;
    if ([...this.tasks].some((task) => task.waits)) this.#outside.hold(!waits, () => this.yieldTurn());
    else this.stall();
    return true;
  }
}
