// The process that `verify --jobs` starts. It runs the tasks that it is sent, one at a time.
import type { Run } from '../report/result.js';
import { InputError } from '../support/errors.js';
import { exitOnSignals } from '../support/temporary.js';
import type { Task } from '../verify/regression.js';
import { runTask, type TaskEvent, type TaskSettings } from './run-task.js';

export interface WorkerRequest {
  readonly task: Task;
  readonly settings: TaskSettings;
}

export type WorkerMessage = TaskEvent | { readonly run: Run } | { readonly error: string; readonly expected: boolean };

function send(message: WorkerMessage): void {
  process.send?.(message);
}

exitOnSignals();
// Also fires when the parent is killed outright, so no worker outlives it.
process.on('disconnect', () => process.exit());

process.on('message', ({ task, settings }: WorkerRequest) => {
  runTask(task, settings, send).then(
    (run) => send({ run }),
    (error: Error) => {
      const expected = error instanceof InputError;
      send({ error: (expected ? undefined : error.stack) ?? error.message, expected });
    },
  );
});
send({ fraction: 0 });
