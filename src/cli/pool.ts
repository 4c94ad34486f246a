import { fileURLToPath } from 'node:url';
import { execaNode } from 'execa';
import type { Run } from '../report/result.js';
import { InputError } from '../support/errors.js';
import type { Task } from '../verify/regression.js';
import { whyNodeCannotStart } from '../verilator/run-tool.js';
import { runTask, type TaskEvent, type TaskSettings } from './run-task.js';
import type { WorkerMessage, WorkerRequest } from './worker.js';

const WORKER = fileURLToPath(import.meta.url).replace(/pool(\.[jt]s)$/, 'worker$1');

interface PoolListener {
  onEvent(task: Task, event: TaskEvent): void;
  onRun(task: Task, run: Run): void;
}

/** Runs the tasks, in this process or in `jobs` others, and returns the runs in the tasks' order. */
export async function runTasks(
  tasks: readonly Task[],
  settings: TaskSettings,
  jobs: number,
  listener: PoolListener,
): Promise<Run[]> {
  const runs: Run[] = [];
  const queue = tasks.entries();
  const drain = async (run: typeof runTask): Promise<void> => {
    for (const [index, task] of queue) {
      runs[index] = await run(task, settings, (event) => listener.onEvent(task, event));
      listener.onRun(task, runs[index]);
    }
  };
  if (Math.min(jobs, tasks.length) === 1) {
    await drain(runTask);
    return runs;
  }
  const workers = Array.from({ length: Math.min(jobs, tasks.length) }, startWorker);
  try {
    await Promise.all(workers.map((worker) => drain(worker.run)));
    return runs;
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
}

function startWorker(): { run: typeof runTask; stop(): Promise<unknown> } {
  // What a design prints goes to standard error, since standard output may be JSON.
  const child = execaNode(WORKER, { reject: false, stdin: 'ignore', stdout: 2, stderr: 'inherit', buffer: false });
  const ready = new Promise((resolve) => child.once('message', resolve));
  return {
    run: (task, settings, onEvent) =>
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
          child.send({ task, settings } satisfies WorkerRequest, () => undefined);
        });
        child.then(({ signal, exitCode, originalMessage = 'no reason was given' }) => {
          if (child.pid === undefined) {
            return reject(new InputError(`A job could not be started: ${whyNodeCannotStart(originalMessage)}`));
          }
          const how = signal ? `was ended by ${signal}` : `exited with status ${exitCode}`;
          reject(new InputError(`The job that ran ${task.target} ${task.scenario}, seed ${task.seed}, ${how}`));
        });
      }),
    stop: () => {
      child.kill();
      return child;
    },
  };
}
