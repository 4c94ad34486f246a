import { join } from 'node:path';
import { loadTarget } from '../../tb/registry.js';
import type { Run } from '../report/result.js';
import type { Task } from '../verify/regression.js';
import { runScenario } from '../verify/run-scenario.js';
import type { Reader } from '../wave/options.js';
import { commandLine } from './arguments.js';

/** The flags of `verify` that each run needs. */
export interface TaskSettings {
  readonly out: string;
  readonly live?: boolean;
  readonly reader?: Reader;
  readonly rtl?: string;
  readonly param?: Readonly<Record<string, number>>;
  /** The folder for each run's coverage data. */
  readonly coverageFolder?: string;
}

export type TaskEvent = { readonly compiling: string } | { readonly fraction: number };

export function wavesPath(out: string, { target, scenario, seed }: Task): string {
  return join(out, target, `${scenario}-${seed}.vcd`);
}

export async function runTask(task: Task, settings: TaskSettings, onEvent: (event: TaskEvent) => void): Promise<Run> {
  const { out, live, reader, rtl, param = {}, coverageFolder } = settings;
  const scenario = (await loadTarget(task.target)).scenarios.find(({ name }) => name === task.scenario);
  if (!scenario) throw new Error(`${task.target} has no scenario ${task.scenario}`);
  const stem = `${task.scenario}-${task.seed}`;
  const repeat = commandLine([
    ...['verify', task.target, '--scenario', task.scenario, '--seed', `${task.seed}`],
    ...(live ? ['--live'] : []),
    ...(reader ? ['--reader', reader] : []),
    ...(rtl ? ['--rtl', rtl] : []),
    ...Object.entries(param).flatMap(([name, value]) => ['--param', `${name}=${value}`]),
  ]);
  const { run } = await runScenario(task.target, scenario, {
    seed: task.seed,
    vcd: live ? undefined : wavesPath(out, task),
    coverageFile: coverageFolder && join(coverageFolder, `${task.target}-${stem}.dat`),
    reader,
    rtl,
    parameters: param,
    repeat,
    onCompile: (top) => onEvent({ compiling: top }),
    onProgress: (fraction) => onEvent({ fraction }),
  });
  return run;
}
