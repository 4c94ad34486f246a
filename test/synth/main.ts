import { packagePath } from '../../src/support/package-root.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { loadTarget } from '../../tb/registry.js';
import { onNetlist, place, type Synthesized, synthesize, TARGET_MHZ } from './flow.js';

// `make synth`: places the reference glue on an iCE40 HX8K, and verifies each part's netlist.
const PARTS = ['glue_timing', 'glue_serial', 'glue_capture', 'glue_loader'];
const problems: string[] = [];

async function compare(part: Synthesized): Promise<string> {
  const target = await loadTarget(part.top.replace('_', '-'));
  let [cycles, failed] = [0, 0];
  for (const scenario of target.scenarios) {
    const { run } = await runScenario(target.name, onNetlist(scenario, part), { seed: 1 });
    cycles += run.cyclesCompared;
    if (run.verdict === 'pass') continue;
    failed++;
    const cause = run.errors[0] ?? JSON.stringify({ ...run.mismatches[0], excerpt: undefined });
    problems.push(`The netlist of ${part.top} fails scenario ${scenario.name}: ${cause}`);
  }
  return failed > 0 ? 'FAIL' : `matches its golden model over ${cycles} cycles`;
}

console.log('Module         MHz  Cells  RAMs  Netlist');
for (const top of [...PARTS, 'glue_camera']) {
  const part = await synthesize(top, packagePath('out/synth'));
  const { megahertz, cells, memories } = await place(part);
  const figures = [megahertz.toFixed(0).padStart(4), `${cells}`.padStart(5), `${memories}`.padStart(4)];
  console.log([top.padEnd(12), ...figures, PARTS.includes(top) ? await compare(part) : ''].join('  ').trimEnd());
  if (top !== 'glue_timing') continue;
  if (megahertz < TARGET_MHZ) problems.push(`${top} is slower than ${TARGET_MHZ} MHz`);
  if (part.unregistered.length > 0) problems.push(`${top}: no flip-flop drives ${part.unregistered.join(', ')}`);
}
for (const problem of problems) console.error(`FAIL ${problem}`);
process.exitCode = problems.length > 0 ? 1 : 0;
