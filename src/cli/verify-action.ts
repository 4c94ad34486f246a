import { loadTarget, targetNames } from '../../tb/registry.js';
import type { Run, Shard } from '../report/result.js';
import { runLine } from '../report/text.js';
import { packagePath } from '../support/package-root.js';
import { coveragePath, withLineCoverage } from '../verify/line-coverage.js';
import { digestRtl, type PlannedRun, planRuns, takeShard } from '../verify/regression.js';
import { applyWaivers } from '../verify/waivers.js';
import { findToolchain } from '../verilator/toolchain.js';
import type { JudgingFlags } from './arguments.js';
import { Outputs } from './outputs.js';
import { coverageFile, wavesFile } from './own-files.js';
import { type RunSettings, wavesPath } from './perform-run.js';
import { performRuns } from './pool.js';
import { Progress } from './progress.js';

export interface VerifyFlags extends JudgingFlags, Pick<RunSettings, 'live' | 'reader' | 'rtl'> {
  readonly scenario?: readonly string[];
  readonly seed: number;
  readonly seeds: number;
  readonly shard?: Pick<Shard, 'index' | 'count'>;
  readonly jobs: number;
  readonly coverage?: boolean;
}

export async function verify(names: readonly string[], flags: VerifyFlags): Promise<void> {
  const outputs = await Outputs.open(flags, { shard: flags.shard });
  const targets = [...new Set(await Promise.all((names.length > 0 ? names : targetNames).map(loadTarget)))];
  const scenarios = flags.scenario?.flatMap((list) => list.split(',')) ?? [];
  const all = planRuns(targets, { scenarios, seed: flags.seed, seeds: flags.seeds });
  const { plannedRuns, shard } = flags.shard
    ? takeShard(all, flags.shard, [flags.param, await digestRtl(flags.rtl ?? packagePath('rtl'))])
    : { plannedRuns: all, shard: undefined };
  await outputs.guard.claim([
    ...(flags.live ? [] : plannedRuns.map((planned) => wavesFile(wavesPath(flags.out, planned)))),
    ...(flags.coverage ? [coverageFile(coveragePath(flags.out, shard))] : []),
  ]);
  await findToolchain();

  const run = (coverageFolder?: string): Promise<Run[]> => runWithProgress(plannedRuns, flags, outputs, coverageFolder);
  const runs = await (flags.coverage ? withLineCoverage(flags.out, shard, run) : run());
  if (!flags.json) console.log();
  await outputs.conclude(runs, { detailed: false, shard });
}

function runWithProgress(
  plannedRuns: readonly PlannedRun[],
  flags: VerifyFlags,
  outputs: Outputs,
  coverageFolder?: string,
): Promise<Run[]> {
  const { out, live, reader, rtl, param } = flags;
  const progress = new Progress();
  const running = new Map<PlannedRun, number>();
  let done = 0;
  const show = (): void => {
    const partly = [...running.values()].reduce((total, fraction) => total + fraction, 0);
    progress.update((done + partly) / plannedRuns.length, `${done} of ${plannedRuns.length} runs`);
  };
  const ticker = setInterval(show, 250);
  const runs = performRuns(plannedRuns, { out, live, reader, rtl, param, coverageFolder }, flags.jobs, {
    onEvent(planned, event) {
      if ('compiling' in event) progress.compiling(event.compiling);
      else running.set(planned, event.fraction);
      show();
    },
    onRun(planned, run) {
      running.delete(planned);
      done++;
      if (!flags.json) progress.print(runLine(applyWaivers(run, outputs.waivers)));
      show();
    },
  });
  return progress.during(runs.finally(() => clearInterval(ticker)));
}
