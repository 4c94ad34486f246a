// Runs scenarios for runner.ts. It is a process of its own, because a mutant may hang or crash the simulator.
import { Worker } from 'node:worker_threads';
import { failedRunLines } from '../../src/report/text.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import type { Scenario } from '../../src/verify/target.js';
import { loadTarget } from '../../tb/registry.js';
import type { Reply, Request } from './runner.js';

// A loop in the design blocks this thread, so another one keeps the limit. It counts CPU time, which a busy machine
// does not stretch.
const WATCHDOG = `
  const { deadline } = require('node:worker_threads').workerData;
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    const limit = Atomics.load(deadline, 0);
    if (limit > 0 && (user + system) / 1000 > limit) process.kill(process.pid, 'SIGALRM');
  }, 200);`;
const deadline = new Int32Array(new SharedArrayBuffer(4));
new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { deadline } }).unref();

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function run({ target, scenario: name, rtl, mutant, cpuLimitMs }: Request): Promise<Reply> {
  const original = (await loadTarget(target)).scenarios.find((scenario) => scenario.name === name) as Scenario;
  let design = { top: '', fileLists: [] as readonly string[] };
  const scenario: Scenario = {
    ...original,
    async setUp(context) {
      const setup = await original.setUp(context);
      design = { top: setup.top, fileLists: setup.fileLists };
      return { ...setup, plusargs: [...(setup.plusargs ?? []), `+mutant=${mutant}`] };
    },
  };
  const started = cpuMs();
  if (cpuLimitMs) Atomics.store(deadline, 0, started + cpuLimitMs);
  const { run } = await runScenario(target, scenario, { seed: 1, rtl });
  Atomics.store(deadline, 0, 0);
  const failure = run.verdict === 'pass' ? undefined : failedRunLines(run).join('\n');
  return { ...design, failure, cpuMs: cpuMs() - started };
}

// What a faulty design prints would only clutter the list of faults.
console.error = () => undefined;
process.on('disconnect', () => process.exit());
process.on('message', (request: Request) => {
  run(request).then(
    (reply) => process.send?.(reply),
    (error: Error) => process.send?.({ error: error.message }),
  );
});
