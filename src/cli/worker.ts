// The process that `verify --jobs` starts. It performs the runs that it is sent, one at a time.
import type { Run } from '../report/result.js';
import { InputError } from '../support/errors.js';
import { exitOnSignals } from '../support/temporary.js';
import type { PlannedRun } from '../verify/regression.js';
import { performRun, type RunEvent, type RunSettings } from './perform-run.js';

export interface WorkerRequest {
  readonly planned: PlannedRun;
  readonly settings: RunSettings;
}

export type WorkerMessage = RunEvent | { readonly run: Run } | { readonly error: string; readonly expected: boolean };

function send(message: WorkerMessage): void {
  process.send?.(message);
}

exitOnSignals();
// Also fires when the parent is killed outright, so no worker outlives it.
process.on('disconnect', () => process.exit());

process.on('message', ({ planned, settings }: WorkerRequest) => {
  performRun(planned, settings, send).then(
    (run) => send({ run }),
    (error: Error) => {
      const expected = error instanceof InputError;
      send({ error: (expected ? undefined : error.stack) ?? error.message, expected });
    },
  );
});
send({ fraction: 0 });
