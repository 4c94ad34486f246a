import type { PinComparer } from './comparer.js';
import type { Session } from './session.js';

/** Comparers are settled this often, so that a failure is noticed while its history is still at hand. */
const STEPS_PER_SWEEP = 128;

/** What is done before and after the changes of every time step. */
export class BetweenSteps {
  private readonly session: Session;
  private readonly comparers: readonly PinComparer[];
  private stepsToSweep = STEPS_PER_SWEEP;

  constructor(session: Session, comparers: readonly PinComparer[]) {
    this.session = session;
    this.comparers = comparers;
  }

  /** Runs the timers that are due by then. */
  advanceTo(timePs: number): void {
    const session = this.session;
    const { timers } = session;
    while (timers.nextPs <= timePs) {
      session.now = timers.nextPs;
      timers.take()();
    }
    session.now = timePs;
  }

  endStep(): void {
    if (--this.stepsToSweep === 0) this.sweep();
  }

  private sweep(): void {
    const { now, excerpts } = this.session;
    this.stepsToSweep = STEPS_PER_SWEEP;
    for (const comparer of this.comparers) comparer.advance(now);
    excerpts.sweep(now, false);
  }
}
