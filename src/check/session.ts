import { canSpecialise } from '../support/specialise.js';
import { Excerpts } from './excerpts.js';
import type { JudgeClock, TrackedPin } from './pin.js';
import type { Mismatch, Violation, Write } from './result.js';
import type { Fidelity } from './sampling.js';
import { Timeline } from './timeline.js';

export type { Fidelity };

/** What has come this often is likely to go on long enough to repay its compiling. */
const COMPILE_AFTER = 1000;

/** What the models that judge one waveform have in common. */
export class Session implements JudgeClock {
  now = 0;
  listenerCount = 0;
  readonly compileAfter: number;
  readonly timers = new Timeline<() => void>();
  readonly startListeners: (() => void)[] = [];
  readonly endListeners: (() => void)[] = [];
  readonly excerpts = new Excerpts();
  readonly mismatches: Mismatch[] = [];
  /** When each mismatch came to light: with its pin's next change, or else when its comparer advanced. */
  readonly shown = new Map<Mismatch, { timePs: number; pin?: TrackedPin }>();
  readonly violations: Violation[] = [];
  readonly warnings: Violation[] = [];
  readonly writes: Write[] = [];
  readonly notes = new Set<string>();
  /** The time of the waveform's first values. */
  startPs = 0;
  /** Whether times are taken as they stand, as a simulation's are. */
  readonly exact: boolean;

  /** `lastStepPs` gives a time of the waveform's own, even while a timer runs. */
  constructor(
    readonly fidelity: Fidelity,
    readonly lastStepPs: () => number,
    compileAfter = COMPILE_AFTER,
  ) {
    this.exact = !fidelity.resolutionPs && !fidelity.skewPs && !fidelity.lags?.size;
    this.compileAfter = this.exact && canSpecialise() ? compileAfter : Number.POSITIVE_INFINITY;
  }
}
