import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { failedRunLines } from '../../src/report/text.js';
import { packagePath } from '../../src/support/package-root.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { ad9920aTarget } from '../../tb/ad9920a/target.js';
import { rtlWithFault } from '../support/rtl-faults.js';

test.each(ad9920aTarget.scenarios.filter(({ seeded }) => seeded))('$name passes 40 seeds', async (scenario) => {
  for (let seed = 2; seed < 42; seed++) {
    const { run } = await runScenario('ad9920a', scenario, { seed });
    expect(run.verdict, failedRunLines(run).join('\n')).toBe('pass');
  }
});

test.each([
  ['clamp-pulses', 'pulse', 'line_i < masks_i', 'line_i <= masks_i', 'clpob'],
  ['longest-line', 'raster', "pixel_q + 14'(pixel_q != '1)", "pixel_q + 1'b1", 'hblk'],
  ['field-counters', 'field_counter', 'DELAYED_REPEAT && !skip_i', 'DELAYED_REPEAT', 'gpo2'],
])('the scenario %s catches a fault in %s', async (name, module, original, faulty, pin) => {
  const scenario = ad9920aTarget.scenarios.find((candidate) => candidate.name === name);
  const rtl = rtlWithFault(`ad9920a/ad9920a_${module}.sv`, original, faulty);
  const { run } = await runScenario('ad9920a', scenario, { seed: 1, rtl });
  expect(run.mismatches.map((mismatch) => mismatch.pin)).toContain(pin);
});

test('Yosys reads the core without a warning or a latch', async () => {
  const listed = readFileSync(packagePath('rtl/ad9920a.f'), 'utf8').trim().split('\n');
  const files = listed.filter((file) => !/edge_placer|\/ad9920a\.sv/.test(file)).join(' ');
  const steps = `read_verilog -defer -sv ${files}; hierarchy -top ad9920a_core; proc; opt_clean; select -assert-none t:$dlatch`;
  const { all } = await execa('yosys', ['-q', '-p', steps], { cwd: packagePath('rtl'), all: true });
  expect(all).toBe('');
});
