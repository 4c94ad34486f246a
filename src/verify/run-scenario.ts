import { mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Judge } from '../check/judge.js';
import type { Judgement } from '../check/result.js';
import type { Image } from '../image/image.js';
import { type Run, settle, toRun } from '../report/result.js';
import { firstOfEach } from '../support/collections.js';
import { fileError, InputError, messageOf } from '../support/errors.js';
import { Random } from '../support/random.js';
import { temporaryFolder } from '../support/temporary.js';
import type { Design } from '../testbench/build.js';
import type { Reader } from '../wave/options.js';
import { formatTime } from '../wave/time.js';
import { buildSetup, netPaths, pinPaths, type SetupBuildOptions } from './build-setup.js';
import { Horizon } from './horizon.js';
import type { Scenario, Setup, Testbench } from './target.js';

/** Verilator has two states, and an output that nothing drives reads 0. */
const VERILATOR = { floating: 0 };

export interface RunOptions extends SetupBuildOptions {
  readonly seed: number;
  /** The waves go to this file and are judged as decoded from it. Without it, the pins are judged live. */
  readonly vcd?: string;
  readonly reader?: Reader;
  readonly parameters?: Readonly<Record<string, number>>;
  readonly coverageFile?: string;
  readonly repeat?: string;
  /** As for the judge, in a live run. */
  readonly compileAfter?: number;
  /** How far the judge has got, from 0 to 1. Called only for a setup that knows its length. */
  onProgress?(fraction: number): void;
}

export interface Outcome {
  readonly run: Run;
  readonly frame?: Image;
}

/** Builds, simulates and judges. A failing design gives a failed run; only "no judgement is possible" throws. */
export async function runScenario(target: string, scenario: Scenario, options: RunOptions): Promise<Outcome> {
  const { seed, vcd, parameters = {} } = options;
  const { path: folder, remove } = temporaryFolder('ccdbench-run-');
  try {
    const setup = await scenario.setUp({ seed, random: new Random(seed), folder, parameters });
    const design = await buildSetup(setup, { ...options, coverage: options.coverageFile !== undefined });
    const errors: string[] = [];
    const judgement = await (vcd ? judgeThroughVcd : judgeLive)({
      design,
      setup,
      options,
      errors,
      horizon: new Horizon(),
    });
    if (errors.length === 0 && judgement.cyclesCompared === 0) errors.push('No cycle was compared');
    const repeat = options.repeat ?? `ccdbench verify ${target} --scenario ${scenario.name} --seed ${seed}`;
    const run = toRun({ target, scenario: scenario.name, seed, vcd: vcd ?? null, repeat }, judgement, errors);
    const [timing, costs] = [setup.timing?.(judgement), setup.costs?.()];
    return {
      run: { ...setAsideProvoked(run, scenario), ...(timing && { timing }), ...(costs && { costs }) },
      frame: setup.frame?.(),
    };
  } finally {
    remove();
  }
}

interface Job {
  readonly design: Design;
  readonly setup: Setup;
  readonly options: RunOptions;
  readonly errors: string[];
  readonly horizon: Horizon;
}

/** Returns the time at which the simulation ended. */
async function simulate(
  { design, setup, options, errors, horizon }: Job,
  prepare?: (bench: Testbench) => void,
): Promise<number> {
  const { seed, vcd, coverageFile } = options;
  const { plusargs, timeLimit } = setup;
  let endPs = 0;
  try {
    const start = { randomInitialState: true, ...(await setup.prepare?.(design, seed)) };
    await design.simulate(
      async (testbench) => {
        testbench.sim.onEnd(() => {
          endPs = testbench.sim.now;
        });
        prepare?.(testbench);
        await setup.drive(testbench, (stepPs) => horizon.decidedByPs(testbench.sim, stepPs));
      },
      // What a design prints goes to standard error, since standard output may be JSON.
      { ...start, seed, waves: vcd, timeLimit, plusargs, coverageFile, onOutput: console.error },
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    errors.push(messageOf(error));
  }
  return endPs;
}

function progressOf({ setup: { expectedPs }, options: { onProgress } }: Job): (timePs: number) => void {
  return (timePs) => {
    if (expectedPs) onProgress?.(Math.min(1, timePs / expectedPs));
  };
}

async function judgeLive(job: Job): Promise<Judgement> {
  const { parts } = job.setup;
  const paths = netPaths(job.setup);
  const nets = [...new Set(paths)];
  const channels = paths.map((path) => nets.indexOf(path));
  const { compileAfter } = job.options;
  const judge = new Judge(parts, parts.flatMap(pinPaths), { ...VERILATOR, channels, compileAfter });
  const onProgress = progressOf(job);
  await simulate(job, ({ sim }) => {
    const signals = nets.map((path) => sim.signal(path));
    sim.capture(signals, (batch) => {
      job.horizon.feed(judge, batch);
      onProgress(batch.untilPs);
    });
  });
  return judge.finish();
}

async function judgeThroughVcd(job: Job): Promise<Judgement> {
  const { setup, options, errors, horizon } = job;
  const vcd = options.vcd as string;
  const [{ openWaveform }, { judgeWaveform }] = await Promise.all([
    import('../wave/open.js'),
    import('./judge-waveform.js'),
  ]);
  try {
    await mkdir(dirname(vcd), { recursive: true });
    await rm(vcd, { force: true });
  } catch (error) {
    throw fileError('write', vcd, error);
  }
  const subjects = setup.parts.map((part) => ({
    ...part,
    scope: ['TOP', setup.top, part.instance].filter(Boolean).join('.'),
  }));
  // The file is judged as it grows, while the simulation has the other core.
  const simulated = simulate(job);
  const judged = openWaveform(vcd, { reader: options.reader, follow: simulated })
    .then((waveform) =>
      judgeWaveform(waveform, subjects, { ...VERILATOR, onProgress: progressOf(job), feed: horizon.feed }),
    )
    .finally(() => horizon.close());
  // Neither is left running when the other fails, and a failure to write is the cause of any failure to read.
  await Promise.allSettled([simulated, judged]);
  const [endPs, judgement] = [await simulated, await judged];
  // A file that stops at the end of a line looks whole, so only the simulation can tell that it is short.
  if (errors.length === 0 && judgement.durationPs < endPs) {
    const [end, expectedEnd] = [judgement.durationPs, endPs].map(formatTime);
    throw new InputError(
      `${vcd}: is cut off: it ends at ${end} and the simulation at ${expectedEnd}. Is the disk full?`,
    );
  }
  const absent = judgement.pins.filter(({ status }) => status === 'absent').map(({ pin }) => pin);
  if (absent.length > 0) errors.push(`The VCD lacks ${absent.join(', ')}`);
  return judgement;
}

/** Violations that the scenario caused on purpose do not fail it; their absence does. */
export function setAsideProvoked(run: Run, { provokes: symbols = [], mayProvoke = [] }: Scenario): Run {
  const isRule = (name: string, symbol: string): boolean => name === symbol || name.endsWith(`.${symbol}`);
  const wanted = ({ rule }: { rule: string }): boolean =>
    [...symbols, ...mayProvoke].some((symbol) => isRule(rule, symbol));
  const found = [...run.violations, ...run.warnings].filter(wanted);
  const silent = symbols.filter((symbol) => !found.some(({ rule }) => isRule(rule, symbol)));
  return settle({
    ...run,
    errors: [...run.errors, ...silent.map((symbol) => `The scenario breaks ${symbol} on purpose, but it did not fire`)],
    violations: run.violations.filter((violation) => !wanted(violation)),
    warnings: run.warnings.filter((warning) => !wanted(warning)),
    provoked: firstOfEach(found, ({ rule }) => rule).map((violation) => ({ ...violation, excerpt: undefined })),
    rules: run.rules.map((rule) => (wanted(rule) && rule.failures > 0 ? { ...rule, status: 'provoked' } : rule)),
  });
}
