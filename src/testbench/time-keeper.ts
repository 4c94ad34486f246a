import { type AliasTable, restorePaths } from '../verilator/aliases.js';
import { formatTime, SECOND } from '../wave/time.js';
import type { Captures } from './capture.js';
import { SimulationError } from './errors.js';
import type { Kernel } from './kernel.js';
import { Ending, Status } from './native.js';
import type { Scheduler, TimeSource } from './scheduler.js';
import { PLAIN, WAITING, type Waiter } from './waiter.js';

interface TimeKeeperOptions {
  readonly timeLimitPs?: number;
  readonly aliases: AliasTable;
  readonly onOutput: (line: string) => void;
  /** False for a design that draws random numbers, whose generator belongs to the thread. */
  readonly mayUseThread: boolean;
}

const DEFAULT_LIMIT_PS = SECOND;
/** Slow clocks may pass the default limit, as long as that is cheap. */
const DEFAULT_LIMIT_STEPS = 20e6;
const MAX_RUNS_IN_ONE_STEP = 1e6;
const { setImmediate } = globalThis;

/** Lets simulated time pass, and deals with whatever stops it. */
export class TimeKeeper implements TimeSource {
  /** Settles when no background run is under way. */
  idle: Promise<void> = Promise.resolve();
  readonly #scheduler: Scheduler;
  readonly #kernel: Kernel;
  readonly #captures: Captures;
  readonly #options: TimeKeeperOptions;
  #limitPs = 0;
  #partialLine = '';
  #lastNow = 0;
  #runsInStep = 0;
  /** The last run paused with nothing to do, so the wait is a long one. */
  #paused = false;
  #filled = false;
  #finishWaiters: Waiter[] = [];

  constructor(scheduler: Scheduler, captures: Captures, options: TimeKeeperOptions) {
    this.#scheduler = scheduler;
    this.#kernel = scheduler.kernel;
    this.#captures = captures;
    this.#options = options;
    this.#limit(options.timeLimitPs ?? DEFAULT_LIMIT_PS);
    scheduler.time = this;
  }

  /** A long wait for a given time is meant, so the default limit makes way for it. */
  allowWait(durationPs: number): void {
    if (this.#options.timeLimitPs !== undefined || durationPs < DEFAULT_LIMIT_PS / 10) return;
    if (this.#scheduler.current !== this.#scheduler.main && durationPs < DEFAULT_LIMIT_PS) return;
    this.#limit(Math.max(this.#limitPs, this.#kernel.now + durationPs + DEFAULT_LIMIT_PS));
  }

  awaitFinish(): Promise<void> {
    const waiter = this.#scheduler.begin(PLAIN, '$finish');
    this.#kernel.sampleEveryStep();
    this.#finishWaiters.push(waiter);
    if (this.#kernel.status === Status.ended) this.#readyFinishWaiters();
    return waiter.promise as Promise<void>;
  }

  /** Hands on what the design has printed; with `all`, an unfinished line too. */
  printOutput(all = false): void {
    const lines = (this.#partialLine + this.#kernel.native.takeOutput()).split('\n');
    this.#partialLine = all && lines.at(-1) ? '' : (lines.pop() ?? '');
    for (const line of lines) this.#options.onOutput(restorePaths(line, this.#options.aliases));
  }

  /** The error for a design that has called $stop, failed an assertion or broken down. */
  designFailure(): SimulationError | undefined {
    const { kind, place, message } = this.#kernel.native.ending();
    if (kind < Ending.stop) return undefined;
    const error = (failure: 'stop' | 'assertion' | 'fatal', text: string): SimulationError =>
      new SimulationError(failure, this.#kernel.now, restorePaths(text, this.#options.aliases));
    if (kind === Ending.stop) {
      const complaint = message.trim().replace(/^%\w+: \S+:\d+: /, '');
      return complaint
        ? error('assertion', `${place}: ${complaint}`)
        : error('stop', `the design called $stop at ${place}`);
    }
    if (!/converge/i.test(message)) return error('fatal', `${place && `${place}: `}${message}`);
    const advice = "Look for a combinational loop: Verilator's UNOPTFLAT warning names its signals.";
    return error('fatal', `the design does not settle (${place && `${place}: `}${message.trim()}) ${advice}`);
  }

  #limit(ps: number): void {
    this.#limitPs = ps;
    this.#kernel.limitTime(ps, this.#options.timeLimitPs === undefined ? DEFAULT_LIMIT_STEPS : 0);
  }

  passTime(): Waiter | boolean {
    const kernel = this.#kernel;
    if (this.#paused || this.#filled || kernel.status === Status.ended) return this.#guarded(this.#passTimeSlowly);
    const { waits } = this.#scheduler;
    const { deadline } = waits;
    const before = kernel.now;
    kernel.run(deadline);
    // The usual case of a testbench that wakes on every cycle.
    const id = kernel.onlyFired(deadline, before);
    return id >= 0 ? waits.take(id) : this.#guarded(this.#afterRun);
  }

  /** Sinks and the taker of output may throw. */
  #guarded(step: () => boolean): boolean {
    try {
      return step.call(this);
    } catch (error) {
      this.#scheduler.end({ error });
      return false;
    }
  }

  #passTimeSlowly(): boolean {
    return this.#kernel.status === Status.ended ? this.#stopAtFinish() : this.#continueLongRun();
  }

  /** The sinks, and the event loop, get on with their work while the kernel runs on another thread. */
  #continueLongRun(): false {
    const scheduler = this.#scheduler;
    const deliver = this.#filled ? this.#captures.take() : undefined;
    this.#paused = this.#filled = false;
    if (this.#options.mayUseThread) {
      this.idle = this.#kernel
        .runInBackground(scheduler.waits.deadline)
        .then(() => {
          if (!scheduler.ended && this.#afterRun()) scheduler.resume();
        })
        .catch((error: unknown) => scheduler.end({ error }));
    } else scheduler.pauseFor(new Promise((resolve) => setImmediate(resolve)));
    deliver?.();
    return false;
  }

  #afterRun(): boolean {
    const kernel = this.#kernel;
    const { status, now } = kernel;
    if (kernel.hasOutput) this.printOutput();
    this.#filled = kernel.captureFull;
    this.#scheduler.waits.collect();
    if (now !== this.#lastNow) {
      this.#lastNow = now;
      this.#runsInStep = 0;
    } else if (++this.#runsInStep > MAX_RUNS_IN_ONE_STEP) {
      this.#scheduler.failWaiting('stuck', 'tasks have woken a million times without letting time pass:');
      return false;
    }
    return status === Status.woke || this.#afterStop(status);
  }

  #afterStop(status: number): boolean {
    const scheduler = this.#scheduler;
    if (status === Status.paused) this.#paused = true;
    else if (status === Status.idle) scheduler.stall();
    else if (status === Status.timeLimit) {
      const which = this.#options.timeLimitPs === undefined ? 'default time limit' : 'time limit';
      scheduler.failWaiting(
        'timeLimit',
        `the ${which} of ${formatTime(this.#limitPs)} has passed (option 'timeLimit'):`,
      );
    } else {
      const error = this.designFailure();
      if (error) scheduler.end({ error });
      else this.#readyFinishWaiters();
    }
    return status === Status.paused || (status === Status.ended && !scheduler.ended);
  }

  #readyFinishWaiters(): void {
    for (const waiter of this.#finishWaiters.splice(0)) {
      if (waiter.state === WAITING) this.#scheduler.waits.makeReady(waiter);
    }
  }

  /** Tasks have had their turn in the time step of $finish, and the testbench wants more time. */
  #stopAtFinish(): false {
    const place = restorePaths(this.#kernel.native.ending().place, this.#options.aliases);
    const advice = 'If that is meant, await sim.finished().';
    this.#scheduler.failWaiting(
      'finish',
      `the design called $finish at ${place} before the testbench was done. ${advice}`,
    );
    return false;
  }
}
