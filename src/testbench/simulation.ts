import { Random } from '../support/random.js';
import type { PinBatch } from '../wave/stream.js';
import { type Duration, type Frequency, formatTime, picoseconds } from '../wave/time.js';
import type { Captures } from './capture.js';
import { type Clock, type ClockOptions, NativeClock } from './clock.js';
import { SimulationError } from './errors.js';
import type { Scheduler } from './scheduler.js';
import { Net, netOf } from './signal.js';
import type { SignalTable } from './signal-table.js';
import type { ExposedSignal, Output, Signal, SignalArray, Value } from './signal-types.js';
import { Lock, Queue, SimEvent } from './sync.js';
import { RunningTask, type Task } from './task.js';
import type { TimeKeeper } from './time-keeper.js';
import { TIMER } from './wait-list.js';

/** A wait, a task, any promise, or a function that is run as a task. */
type Awaitable<T = unknown> = PromiseLike<T> | (() => T | PromiseLike<T>);
type ResultOf<A> = A extends () => infer R ? Awaited<R> : Awaited<A>;

type ResultsOf<A> = { -readonly [K in keyof A]: ResultOf<A[K]> };

/** What a Simulation is made of. */
export interface SimulationParts {
  readonly scheduler: Scheduler;
  readonly signals: SignalTable;
  readonly parameter: (path: string) => Value | string;
  readonly captures: Captures;
  readonly timeKeeper: TimeKeeper;
  readonly endCallbacks: ((failure?: unknown) => unknown)[];
}

/** cocotb takes the unit apart. Test runners check no types, and 10 would pass for 10 ps or 10 Hz. */
function unitApart(what: string, amount: unknown, unit: unknown): TypeError {
  const example = typeof unit === 'string' ? `'${amount} ${unit}'` : "'10 ns'";
  return new TypeError(`${what} has an argument too many: give number and unit as one text, such as ${example}`);
}

/** A testbench's handle on time, clocks and tasks. */
export class Simulation {
  /** Seeded with `seed`, for stimulus that a failing run can repeat. */
  readonly random: Random;
  readonly #parts: SimulationParts;
  readonly #scheduler: Scheduler;
  #taskCount = 0;
  /** Saves parsing the same text in every turn of a loop. */
  #lastDuration: Duration = 0;
  #lastPs = 0;

  constructor(
    parts: SimulationParts,
    readonly seed: number,
  ) {
    this.#parts = parts;
    this.#scheduler = parts.scheduler;
    this.random = new Random(seed);
  }

  /** For the vitest fixture, whose test is not awaited by `simulate`: a failure must reach it through its waits. */
  static throwFailuresIntoBody(sim: Simulation): void {
    sim.onEnd((failure) => {
      if (failure !== undefined) sim.#scheduler.rejectMainWaits(failure as Error);
    });
  }

  /** Picoseconds. */
  get now(): number {
    return this.#scheduler.kernel.now;
  }

  /** An exposed signal, by its dotted path below the top, or a port. */
  signal<T extends Value = number>(path: string): ExposedSignal<T> {
    const signal = this.#parts.signals.find(path);
    if (signal instanceof Net) return signal as unknown as ExposedSignal<T>;
    throw new TypeError(`${path} is an array: use sim.memory('${path}')`);
  }

  /** The ports and exposed signals that match, in which `*` is any part of a name and `**` any number of levels. */
  signals(pattern: string): ExposedSignal<Value>[] {
    return this.#parts.signals.matching(pattern) as unknown as ExposedSignal<Value>[];
  }

  /** A parameter or localparam, by its dotted path below the top. It reads as a signal of its type would, or as a string. */
  parameter<T extends Value | string = number>(path: string): T {
    return this.#parts.parameter(path) as T;
  }

  /** An exposed memory or array. */
  memory<T extends Value = number>(path: string): SignalArray<Signal<T>, T> {
    const signal = this.#parts.signals.find(path);
    if (signal instanceof Net) throw new TypeError(`${path} is not an array: use sim.signal('${path}')`);
    return signal as unknown as SignalArray<Signal<T>, T>;
  }

  /** Starts a clock, by frequency ('30 MHz', or a number of hertz) or period ('10 ns'). It begins low. */
  clock(signal: Signal, rate: Frequency | ClockOptions, strayUnit?: never): Clock {
    if (strayUnit !== undefined) throw unitApart('sim.clock', rate, strayUnit);
    return new NativeClock(netOf(signal, this.#scheduler, 'sim.clock'), rate);
  }

  /** Lets time pass. Clock edges and delays that end at the same time come first. */
  wait(duration: Duration, strayUnit?: never): Promise<void> {
    if (strayUnit !== undefined) throw unitApart('sim.wait', duration, strayUnit);
    const ps = duration === this.#lastDuration ? this.#lastPs : picoseconds(duration);
    this.#lastDuration = duration;
    this.#lastPs = ps;
    if (this.now + ps > Number.MAX_SAFE_INTEGER) throw new RangeError('sim.wait: simulated time ends at 9000 s');
    const waiter = this.#scheduler.begin(TIMER, '');
    this.#parts.timeKeeper.allowWait(ps);
    this.#scheduler.waits.addTimer(waiter, this.now + ps);
    return waiter.promise as Promise<void>;
  }

  /** Lets the design react to the writes made so far. No time passes. */
  settle(): Promise<void> {
    return this.wait(0);
  }

  /** Waits for the design's $finish, which is otherwise a failure. No more time can pass after it. */
  finished(): Promise<void> {
    return this.#parts.timeKeeper.awaitFinish();
  }

  /** Starts a task, which first runs when the caller next waits. If it throws, the simulation fails. */
  start<T>(body: () => T | PromiseLike<T>, name?: string): Task<T> {
    if (typeof body !== 'function') throw new TypeError('sim.start needs a function: sim.start(() => drive(dut))');
    this.#scheduler.kernel.checkOpen('sim.start');
    return new RunningTask(this.#scheduler, body, name ?? this.#nameOf(body));
  }

  /** Waits for the first to end. The other waits are dropped and the other functions cancelled; tasks run on. */
  async first<const A extends readonly Awaitable[]>(
    ...choices: A
  ): Promise<{ index: number; value: ResultOf<A[number]> }> {
    if (choices.length === 0) throw new RangeError('sim.first needs something to wait for');
    const first = await this.#combine(choices, (promises) =>
      Promise.race(promises.map(async (promise, index) => ({ index, value: await promise }))),
    );
    return first as { index: number; value: ResultOf<A[number]> };
  }

  /** Waits for them all, and gives their results. */
  all<const A extends readonly Awaitable[]>(...parts: A): Promise<ResultsOf<A>> {
    return this.#combine(parts, (promises) => Promise.all(promises)) as Promise<ResultsOf<A>>;
  }

  /** Gives the result, or throws a SimulationError if that takes longer than `limit`. */
  async timeout<T>(awaited: Awaitable<T>, limit: Duration): Promise<T> {
    const limitPs = picoseconds(limit);
    const waiter = this.#scheduler.current.allWaits().find(({ promise }) => promise === awaited);
    // The second wait lets what ends at the very limit count as in time.
    const { index, value } = await this.first(awaited, async () => {
      await this.wait(limitPs);
      await this.settle();
    });
    if (index === 0) return value as T;
    const what = waiter ? ` waiting for ${waiter.awaited.describe(waiter)}` : '';
    throw new SimulationError('timeout', this.now, `timed out after ${formatTime(limitPs)}${what}`);
  }

  event(name = 'unnamed'): SimEvent {
    return new SimEvent(this.#scheduler, name);
  }

  queue<T>(name = 'unnamed', capacity = Number.POSITIVE_INFINITY): Queue<T> {
    return new Queue<T>(this.#scheduler, name, capacity);
  }

  lock(name = 'unnamed'): Lock {
    return new Lock(this.#scheduler, name);
  }

  /** Keeps time and every other task still until a promise from outside the simulation has settled. */
  pauseFor<T>(promise: PromiseLike<T>): Promise<T> {
    return this.#scheduler.pauseFor(promise);
  }

  /**
   * Streams the signals' changes: first their present values, then the settled value of each time step, unsigned.
   * A channel is an index into `signals`. The sink runs while the simulation goes on, so it must use only its batch.
   */
  capture(signals: readonly Output<Value>[], sink: (batch: PinBatch) => void): void {
    this.#parts.captures.add(
      signals.map((signal) => netOf(signal, this.#scheduler, 'sim.capture')),
      sink,
    );
  }

  /** Hands every capture's changes up to now to its sink. */
  flushCapture(): void {
    this.#parts.captures.flush();
  }

  /** Writes out the part of the wave file that is still in memory. */
  flushWaves(): void {
    this.#scheduler.kernel.idleNative('sim.flushWaves').flushWaves();
  }

  /** Runs after the last flush, with the error if the simulation has failed. Throwing fails the simulation. */
  onEnd(callback: (failure?: unknown) => unknown): void {
    this.#parts.endCallbacks.push(callback);
  }

  async #combine<T>(parts: readonly Awaitable[], join: (promises: PromiseLike<unknown>[]) => Promise<T>): Promise<T> {
    const { current, waits } = this.#scheduler;
    const owned: Task<unknown>[] = [];
    const promises = parts.map((part) => {
      if (typeof part !== 'function') return part instanceof RunningTask ? part.join() : part;
      const task = new RunningTask(this.#scheduler, part, this.#nameOf(part), true);
      owned.push(task);
      return task.join();
    });
    try {
      return await join(promises);
    } finally {
      for (const waiter of current.allWaits()) if (promises.includes(waiter.promise)) waits.withdraw(waiter);
      for (const task of owned) task.cancel();
    }
  }

  #nameOf(body: () => unknown): string {
    return body.name || `#${++this.#taskCount}`;
  }
}
