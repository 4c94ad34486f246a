// Taken now, so that a test's fake timers do not stop the simulation.
const { setTimeout, clearTimeout } = globalThis;
const now = performance.now.bind(performance);

const FIRST_GRACE_MS = 1000;
/** Node's names for work that is bound to end: file access, name look-ups, child processes. */
const WORK_IN_FLIGHT = /Req|^ProcessWrap$/;

function census(): { work: number; timers: number } {
  const resources = process.getActiveResourcesInfo();
  return {
    work: resources.filter((name) => WORK_IN_FLIGHT.test(name)).length,
    timers: resources.filter((name) => name === 'Timeout').length,
  };
}

/**
 * Decides how long simulated time stands still for a task that awaits a promise from outside the simulation.
 * Usually that is a file read or the like, and time stands until it is over. But it may be a promise that another
 * task resolves later, so time goes on once the process has had nothing in flight for a while.
 */
export class OutsideWait {
  readonly #timersAtStart = census().timers;
  #graceMs = FIRST_GRACE_MS;
  #timer: NodeJS.Timeout | undefined;
  #onDrained: (() => void) | undefined;

  /** Whether a file access or a child process is under way. */
  workInFlight(): boolean {
    return census().work > 0;
  }

  /** Calls `giveUp` unless `cancel` comes first. Without `patient`, as soon as nothing is in flight. */
  hold(patient: boolean, giveUp: () => void): void {
    let quietSince = now();
    const poll = (): void => {
      const { work, timers } = census();
      // This poll's own timer is one of those counted.
      if (work > 0 || (patient && timers > this.#timersAtStart + 1)) quietSince = now();
      else if (!patient || now() - quietSince >= this.#graceMs) {
        // A testbench that does this once will do it often.
        if (patient) this.#graceMs /= 4;
        this.#timer = undefined;
        giveUp();
        return;
      }
      this.#timer = setTimeout(poll, Math.min(10, patient ? this.#graceMs : 1));
    };
    this.#timer = setTimeout(poll, 1);
  }

  /** Calls `onDrained` if the process runs out of things to do, so that the promise can never settle. */
  holdForGood(onDrained: () => void): void {
    this.#onDrained = onDrained;
    process.once('beforeExit', onDrained);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    if (this.#onDrained) process.off('beforeExit', this.#onDrained);
    this.#timer = this.#onDrained = undefined;
  }
}
