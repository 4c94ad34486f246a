// A test runner for Stryker. Its own starts a worker and loads the sources again for each test file, which costs far more
// than our tests do. This one loads them once, and tries the quickest tests first.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createContext, Script } from 'node:vm';
import { build } from 'esbuild';
import type * as Collector from './collect.js';

/** The tests that need no simulator and no child process, which would not run the mutated code. */
const TESTS = /^(?:check|chips)\/.*\.test\.ts$/;
/** These need a simulator, or are about no rule. */
const LEFT_OUT = /\/(?:icarus|rtl|driver|random|model|layout|video|flaws|register-script|scene)\.test\.ts$/;
/** A mutant that the quickest tests have not caught in so much CPU time counts as missed. */
const BUDGET_US = 1e6 * Number(process.env.MUTANT_SECONDS);
const [BUNDLE, TIMES] = ['judge-tests.mjs', 'judge-times.json'];
/** What the mutated code reads and writes. */
globalThis.__stryker__ ??= {};
const stryker = globalThis.__stryker__;

async function bundle(): Promise<void> {
  const files = readdirSync('test', { recursive: true, encoding: 'utf8' }).filter(
    (path) => TESTS.test(path) && !LEFT_OUT.test(path),
  );
  const loads = files.sort().map((path) => `await collect('${path}', () => import('./test/${path}'));`);
  const collector = resolve('test/mutate-judge/collect.ts');
  const swap = ({ importer }) => (importer === collector ? { external: true } : { path: collector });
  await build({
    stdin: {
      contents: `import { collect } from 'vitest'; export * from 'vitest'; ${loads.join('\n')}`,
      resolveDir: process.cwd(),
    },
    ...{ outfile: BUNDLE, bundle: true, format: 'esm', platform: 'node', packages: 'external', logLevel: 'error' },
    // Stryker has moved us to its copy of the sources since esbuild was loaded.
    absWorkingDir: process.cwd(),
    plugins: [{ name: 'collect', setup: (plugin) => plugin.onResolve({ filter: /^vitest$/ }, swap) }],
  });
}

class Runner {
  #suite: typeof Collector | undefined;
  #loads = 0;

  capabilities = () => ({ reloadEnvironment: true });

  async dryRun() {
    await bundle();
    const suite = await this.#load();
    const tests = [];
    for (const [index, { file, name }] of suite.tests.entries()) {
      const [id, before] = [String(index), process.cpuUsage()];
      stryker.currentTestId = id;
      const failureMessage = await attempt(suite, index, 600_000);
      const timeSpentMs = process.cpuUsage(before).user / 1000;
      // Stryker's numbers for a pass and a failure.
      tests.push({ id, name: `${file}: ${name}`, timeSpentMs, status: failureMessage ? 1 : 0, failureMessage });
    }
    stryker.currentTestId = undefined;
    writeFileSync(TIMES, JSON.stringify(tests.map(({ timeSpentMs }) => timeSpentMs)));
    this.#suite = suite;
    return { status: 'complete', tests, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, mutantActivation }) {
    const times: number[] = JSON.parse(readFileSync(TIMES, 'utf8'));
    const order = (testFilter?.map(Number) ?? [...times.keys()]).sort((one, other) => times[one] - times[other]);
    stryker.activeMutant = undefined;
    this.#suite ??= await this.#load();
    const sound = this.#suite;
    stryker.activeMutant = activeMutant.id;
    // A mutant of code that runs on loading needs a copy of its own.
    const suite = mutantActivation === 'static' ? await this.#load().catch(() => undefined) : sound;
    if (!suite) return { status: 'killed', killedBy: [], failureMessage: 'The tests do not load', nrOfTests: 0 };

    const before = process.cpuUsage();
    for (const [count, index] of order.entries()) {
      if (process.cpuUsage(before).user > BUDGET_US) break;
      const limitMs = Math.ceil(3000 + 20 * times[index]);
      const failureMessage = await attempt(suite, index, limitMs);
      if (!failureMessage) continue;
      // A test that fails without the mutant too was spoiled by an earlier one, and has caught nothing.
      stryker.activeMutant = undefined;
      if (await attempt(sound, index, limitMs)) {
        this.#suite = undefined;
        return { status: 'error', errorMessage: `${sound.tests[index].name} fails by itself` };
      }
      if (failureMessage.includes('Script execution timed out')) return { status: 'timeout' };
      return { status: 'killed', killedBy: [String(index)], failureMessage, nrOfTests: count + 1 };
    }
    return { status: 'survived', nrOfTests: order.length };
  }

  #load(): Promise<typeof Collector> {
    return import(`${pathToFileURL(BUNDLE)}?${this.#loads++}`);
  }
}

// Only a script can be stopped in the middle of an endless loop.
const [call, context] = [new Script('run()'), createContext()];

/** Gives the test's error, if it has one. */
async function attempt({ tests, cleanUps }: typeof Collector, index: number, timeout: number) {
  try {
    context.run = tests[index].run;
    await call.runInContext(context, { timeout });
    return undefined;
  } catch (error) {
    return String(error).slice(0, 500);
  } finally {
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
  }
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'judge', factory: () => new Runner() }];
