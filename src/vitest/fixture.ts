import { randomInt } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, type TestAPI, type TestContext, test } from 'vitest';

import { type BuildOptions, build, type Design } from '../testbench/build.js';
import type { Testbench } from '../testbench/run-simulation.js';
import type { UntypedPorts } from '../testbench/signal-types.js';
import { type SimulateOptions, seedOf } from '../testbench/simulate-options.js';
import { Simulation } from '../testbench/simulation.js';
import { digest } from '../verilator/cache.js';
import type { WaveFormat } from '../verilator/options.js';

export interface DesignTestOptions extends Omit<SimulateOptions, 'waves' | 'signal'> {
  /** The format of the waves that a failing test leaves. The default is 'vcd'; false is faster. */
  readonly waves?: WaveFormat | false;
  /** The default is 'out/waves'. */
  readonly waveFolder?: string;
  /** Keeps the waves of passing tests too, as does CCDBENCH_WAVES=keep. */
  readonly keepWaves?: boolean;
}

export interface DesignFixtures<Ports> extends Testbench<Ports> {
  /** For the tests of one suite: `test.override({ simulateOptions: { seed: 7 } })`. */
  readonly simulateOptions: DesignTestOptions;
  readonly testbench: Testbench<Ports>;
}

type Context = Pick<TestContext, 'task' | 'signal' | 'onTestFinished'>;

const BUILD_TIMEOUT_MS = 30 * 60_000;

function wavePathOf({ task }: Context, folder: string, format: WaveFormat): string {
  const plain = (text: string): string =>
    text
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60);
  const file = plain(basename(task.file.name).split('.')[0]);
  // Two tests may have the same name.
  return join(folder, `${file}-${plain(task.name)}-${digest(task.id).slice(0, 6)}.${format}`);
}

async function runTest<Ports>(
  design: Design<Ports>,
  { waves = 'vcd', waveFolder = 'out/waves', keepWaves, ...options }: DesignTestOptions,
  context: Context,
  use: (testbench: Testbench<Ports>) => Promise<void>,
): Promise<void> {
  const seed = options.seed ?? (process.env.CCDBENCH_SEED === 'random' ? randomInt(2 ** 31) : seedOf({}));
  const path = waves ? wavePathOf(context, waveFolder, waves) : undefined;
  let failure: Error | undefined;
  context.onTestFinished(({ task: { result } }) => {
    const errors = result?.state === 'fail' ? (result.errors ?? []) : [];
    // Most failures of the simulation have reached the test through one of its waits.
    const unreported = errors.some(({ message }) => message === failure?.message) ? undefined : failure;
    const last = unreported ?? errors.at(-1);
    if (last) {
      last.message += `\nSeed: ${seed}${options.seed === undefined ? ` (repeat with CCDBENCH_SEED=${seed})` : ''}`;
      if (path && existsSync(path)) last.message += `\nWaves: ${path}`;
    } else if (path && !keepWaves && process.env.CCDBENCH_WAVES !== 'keep') rmSync(path, { force: true });
    if (unreported) throw unreported;
  });
  let testEnded: Promise<void> | undefined;
  const body = (testbench: Testbench<Ports>): Promise<void> => {
    Simulation.throwFailuresIntoBody(testbench.sim);
    testEnded = use(testbench);
    return testEnded;
  };
  try {
    await design.simulate(body, { ...options, seed, waves: path, signal: context.signal });
  } catch (error) {
    if (!testEnded) throw error;
    // Vitest would report an error from here more than once.
    failure = error instanceof Error ? error : new Error(String(error));
    await testEnded;
  }
}

/** A `test` whose tests each get `dut` and `sim` of a fresh simulation. The design is built once, before them. */
export function designTest<Ports = UntypedPorts>(
  buildOptions: BuildOptions,
  options: DesignTestOptions = {},
): TestAPI<DesignFixtures<Ports>> {
  const waves = options.waves ?? buildOptions.waves ?? 'vcd';
  let design: Promise<Design<object>> | undefined;
  const built = (): Promise<Design<object>> => {
    design ??= build<object>({ ...buildOptions, waves: waves || undefined });
    return design;
  };
  // Outside the tests' own timeouts. A failure is reported by each test, which would otherwise count as skipped.
  beforeAll(() => built().then(ignore, ignore), BUILD_TIMEOUT_MS);
  // Vitest's types cannot follow a type parameter, so the ports go through as a plain object.
  const extended = test.extend<DesignFixtures<object>>({
    simulateOptions: {},
    testbench: async ({ simulateOptions, task, signal, onTestFinished }, use) =>
      runTest(await built(), { ...options, waves, ...simulateOptions }, { task, signal, onTestFinished }, use),
    dut: ({ testbench }, use) => use(testbench.dut),
    sim: ({ testbench }, use) => use(testbench.sim),
  });
  return extended as unknown as TestAPI<DesignFixtures<Ports>>;
}

function ignore(): void {}
