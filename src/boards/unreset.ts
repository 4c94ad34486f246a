import { join } from 'node:path';
import type { Run } from '../report/result.js';
import { Random } from '../support/random.js';
import { temporaryFolder } from '../support/temporary.js';
import { buildSetup } from '../verify/build-setup.js';
import { type RunOptions, runScenario } from '../verify/run-scenario.js';
import type { Scenario, Testbench } from '../verify/target.js';
import { listSome } from '../wave/messages.js';
import { openWaveform } from '../wave/open.js';
import { fullName } from '../wave/stream.js';
import { MS } from '../wave/time.js';

/** A longer run is not repeated, as most failures have other causes. */
const LONGEST_REPEATED_PS = 100 * MS;
const SEEDS = 4;
const NAMES_SHOWN = 8;
const RULE = 'board.initialState';

/** The last value of each signal in a VCD, by its path in the design. */
async function lastValues(path: string): Promise<Map<string, string>> {
  const waveform = await openWaveform(path);
  const last = new Map<number, string>();
  for await (const { count, channels, values, literals } of waveform.read()) {
    for (let index = 0; index < count; index++) last.set(channels[index], literals?.get(index) ?? `${values[index]}`);
  }
  return new Map(
    waveform.signals.map((signal) => [fullName(signal).replace(/^.*?\.fpga\./, ''), `${last.get(signal.channel)}`]),
  );
}

/** The design's signals that depend on the initial state when the reset has taken effect. */
async function undefinedSignals(scenario: Scenario, options: RunOptions): Promise<string[]> {
  const { seed, parameters = {} } = options;
  const { path: folder, remove } = temporaryFolder('ccdbench-run-');
  try {
    const setup = await scenario.setUp({ seed, random: new Random(seed), folder, parameters });
    const buildOptions = { ...setup.buildOptions, warnings: 'hide', waveScopes: ['fpga'], waveDepth: 99 } as const;
    const design = await buildSetup({ ...setup, buildOptions }, options);
    const start = { ...(await setup.prepare?.(design, seed)), plusargs: setup.plusargs, onOutput: (): void => {} };
    const throughReset = (bench: Testbench): Promise<unknown> =>
      bench.sim.first(() => setup.drive(bench, async () => 0), bench.dut.powered.until(1));
    const runs: Map<string, string>[] = [];
    for (let index = 0; index < SEEDS; index++) {
      const waves = join(folder, `reset${index}.vcd`);
      await design.simulate(throughReset, { ...start, seed: seed + index, waves });
      runs.push(await lastValues(waves));
    }
    const names = [...runs[0]]
      .filter(([name, value]) => runs.some((run) => run.get(name) !== value))
      .map(([name]) => name);
    // A memory is one name, and comes after the registers.
    const isMemory = (name: string): number => Number(name.endsWith('[]'));
    return [...new Set(names.map((name) => name.replace(/(?:\[\d+\])+$/, '[]')))].sort(
      (one, other) => isMemory(one) - isMemory(other),
    );
  } finally {
    remove();
  }
}

/** If a failed run passes with every register starting at 0, puts that first among its violations. */
export async function explainByInitialState(
  run: Run,
  scenarioFor: (fromZero: boolean) => Scenario,
  options: RunOptions,
): Promise<Run> {
  if (run.verdict === 'pass' || run.durationPs > LONGEST_REPEATED_PS) return run;
  const again = await runScenario(run.target, scenarioFor(true), { ...options, vcd: undefined, onProgress: undefined });
  if (again.run.verdict !== 'pass') return run;
  const names = await undefinedSignals(scenarioFor(false), options);
  const source = 'registers start at random in the simulation';
  const suspects =
    names.length > 0 ? `. These are still undefined after the reset: ${listSome(names, NAMES_SHOWN)}` : '';
  const message = `A register has no reset: the design passes if every register starts at 0, and not otherwise${suspects} (${source})`;
  const description = 'The result does not depend on how registers start';
  const summary = {
    rule: RULE,
    description,
    source,
    evidence: 'assumed',
    status: 'fail',
    checks: 1,
    failures: 1,
    undecided: 0,
  } as const;
  const violation = { rule: RULE, timePs: 0, measured: null, limit: null, message };
  return { ...run, violations: [violation, ...run.violations], rules: [...run.rules, summary] };
}
