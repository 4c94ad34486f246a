import { formatTime } from '../wave/time.js';

/** Why a simulation ended before its testbench did. */
export type SimulationFailure =
  'finish' | 'stop' | 'assertion' | 'fatal' | 'stuck' | 'timeLimit' | 'timeout' | 'aborted' | 'protocol';

export class SimulationError extends Error {
  override name = 'SimulationError';

  constructor(
    readonly kind: SimulationFailure,
    readonly timePs: number,
    message: string,
    options?: ErrorOptions,
  ) {
    super(`At ${formatTime(timePs)}: ${message}`, options);
  }
}

/** What the waits of a cancelled task reject with, so that its `finally` blocks run. */
export class TaskCancelled extends Error {
  override name = 'TaskCancelled';
}
