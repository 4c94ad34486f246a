import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { ad9806 } from '../../src/chips/ad9806/chip.js';
import { packagePath } from '../../src/support/package-root.js';
import { judgeWaveform } from '../../src/verify/judge-waveform.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { openWaveform } from '../../src/wave/open.js';
import { ad9806Target } from '../../tb/ad9806/target.js';
import { rtlWithFault } from '../support/rtl-faults.js';
import { scratchFolder } from '../support/scratch.js';

test('under plain Verilator, a testbench in nanoseconds sees the same delays', async () => {
  const folder = scratchFolder();
  const flags = ['--binary', '--timing', '--trace', '-Wno-lint', '-Wno-style', '--Mdir', folder, '-o', 'run'];
  const sources = ['-f', 'ad9806.f', packagePath('test/chips/ad9806/testbench.v'), '--top-module', 'testbench'];
  await execa('verilator', [...flags, ...sources], { cwd: packagePath('rtl') });
  expect((await execa(join(folder, 'run'), { cwd: folder })).stdout).toContain('read 95');
  const waveform = await openWaveform(join(folder, 'waves.vcd'));
  const { mismatches, violations, pins } = await judgeWaveform(waveform, [{ model: ad9806 }]);
  expect([mismatches, violations]).toEqual([[], []]);
  expect(pins.find(({ pin }) => pin === 'd').valuesCompared).toBeGreaterThan(100);
});

test.each([
  ['aperture', 'ad9806_aperture.sv', '$time < instant_q', '$time <= instant_q', 'd'],
  ['clamps-hold', 'ad9806_converter.sv', 'ccd ? black_offset : 32', '1 ? black_offset : 32', 'd'],
  ['adc', 'ad9806_converter.sv', '!powered_q || input_mode_q', 'input_mode_q', 'd'],
  ['short-frames', 'ad9806_serial.sv', 'SHORT_BITS = 12', 'SHORT_BITS = 11', 'sdata'],
])('the scenario %s catches a fault in %s', async (name, file, original, faulty, pin) => {
  const scenario = ad9806Target.scenarios.find((candidate) => candidate.name === name);
  const { run } = await runScenario('ad9806', scenario, {
    seed: 1,
    rtl: rtlWithFault(`ad9806/${file}`, original, faulty),
  });
  expect(run.mismatches[0]).toMatchObject({ pin });
});
