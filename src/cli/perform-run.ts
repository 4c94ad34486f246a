import { join } from 'node:path';
import { loadTarget } from '../../tb/registry.js';
import type { Run } from '../report/result.js';
import type { PlannedRun } from '../verify/regression.js';
import { runScenario } from '../verify/run-scenario.js';
import type { Reader } from '../wave/options.js';
import { commandLine } from './arguments.js';

/** The flags of `verify` that each run needs. */
export interface RunSettings {
  readonly out: string;
  readonly live?: boolean;
  readonly reader?: Reader;
  readonly rtl?: string;
  readonly param?: Readonly<Record<string, number>>;
  /** The folder for each run's coverage data. */
  readonly coverageFolder?: string;
}

export type RunEvent = { readonly compiling: string } | { readonly fraction: number };

export function wavesPath(out: string, { target, scenario, seed }: PlannedRun): string {
  return join(out, target, `${scenario}-${seed}.vcd`);
}

export async function performRun(
  planned: PlannedRun,
  settings: RunSettings,
  onEvent: (event: RunEvent) => void,
): Promise<Run> {
  const { out, live, reader, rtl, param = {}, coverageFolder } = settings;
  const scenario = (await loadTarget(planned.target)).scenarios.find(({ name }) => name === planned.scenario);
  if (!scenario) throw new Error(`${planned.target} has no scenario ${planned.scenario}`);
  const stem = `${planned.scenario}-${planned.seed}`;
  const repeat = commandLine([
    ...['verify', planned.target, '--scenario', planned.scenario, '--seed', `${planned.seed}`],
    ...(live ? ['--live'] : []),
    ...(reader ? ['--reader', reader] : []),
    ...(rtl ? ['--rtl', rtl] : []),
    ...Object.entries(param).flatMap(([name, value]) => ['--param', `${name}=${value}`]),
  ]);
  const { run } = await runScenario(planned.target, scenario, {
    seed: planned.seed,
    vcd: live ? undefined : wavesPath(out, planned),
    coverageFile: coverageFolder && join(coverageFolder, `${planned.target}-${stem}.dat`),
    reader,
    rtl,
    parameters: param,
    repeat,
    onCompile: (top) => onEvent({ compiling: top }),
    onProgress: (fraction) => onEvent({ fraction }),
  });
  return run;
}
