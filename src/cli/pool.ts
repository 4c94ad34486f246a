import { fileURLToPath } from 'node:url';
import { execaNode } from 'execa';
import type { Run } from '../report/result.js';
import { InputError } from '../support/errors.js';
import type { PlannedRun } from '../verify/regression.js';
import { whyNodeCannotStart } from '../verilator/run-tool.js';
import { performRun, type RunEvent, type RunSettings } from './perform-run.js';
import type { WorkerMessage, WorkerRequest } from './worker.js';

const WORKER = fileURLToPath(import.meta.url).replace(/pool(\.[jt]s)$/, 'worker$1');

interface PoolListener {
  onEvent(planned: PlannedRun, event: RunEvent): void;
  onRun(planned: PlannedRun, run: Run): void;
}

/** Performs the runs, in this process or in `jobs` others, and returns them in the order given. */
export async function performRuns(
  plannedRuns: readonly PlannedRun[],
  settings: RunSettings,
  jobs: number,
  listener: PoolListener,
): Promise<Run[]> {
  const runs: Run[] = [];
  const queue = plannedRuns.entries();
  const drain = async (run: typeof performRun): Promise<void> => {
    for (const [index, planned] of queue) {
      runs[index] = await run(planned, settings, (event) => listener.onEvent(planned, event));
      listener.onRun(planned, runs[index]);
    }
  };
  if (Math.min(jobs, plannedRuns.length) === 1) {
    await drain(performRun);
    return runs;
  }
  const workers = Array.from({ length: Math.min(jobs, plannedRuns.length) }, startWorker);
  try {
    await Promise.all(workers.map((worker) => drain(worker.run)));
    return runs;
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
}

function startWorker(): { run: typeof performRun; stop(): Promise<unknown> } {
  // What a design prints goes to standard error, since standard output may be JSON.
  const child = execaNode(WORKER, { reject: false, stdin: 'ignore', stdout: 2, stderr: 'inherit', buffer: false });
  const ready = new Promise((resolve) => child.once('message', resolve));
  return {
    run: (planned, settings, onEvent) =>
      new Promise((resolve, reject) => {
        const onMessage = (message: WorkerMessage): void => {
          if ('run' in message) resolve(message.run);
          else if ('error' in message)
            reject(message.expected ? new InputError(message.error) : new Error(message.error));
          else return void onEvent(message);
          child.off('message', onMessage);
        };
        ready.then(() => {
          child.on('message', onMessage);
          child.send({ planned, settings } satisfies WorkerRequest, () => undefined);
        });
        child.then(({ signal, exitCode, originalMessage = 'no reason was given' }) => {
          if (child.pid === undefined) {
            return reject(new InputError(`A job could not be started: ${whyNodeCannotStart(originalMessage)}`));
          }
          const how = signal ? `was ended by ${signal}` : `exited with status ${exitCode}`;
          reject(
            new InputError(`The job that ran ${planned.target} ${planned.scenario}, seed ${planned.seed}, ${how}`),
          );
        });
      }),
    stop: () => {
      child.kill();
      return child;
    },
  };
}
