import { expect, test } from 'vitest';
import { runScenario } from '../../src/verify/run-scenario.js';
import { loadTarget } from '../../tb/registry.js';
import { rtlWithFault } from '../support/rtl-faults.js';

const runFirst = async (target, options) =>
  runScenario(target, (await loadTarget(target)).scenarios[0], { seed: 1, ...options });

test("a changed copy of rtl/ also supplies a board's reference glue", async () => {
  const rtl = rtlWithFault('boards/kai2020_ideal_glue.sv', 'glue_camera camera', 'only_in_the_copy camera');
  await expect(runFirst('kai2020-ideal', { rtl })).rejects.toThrow('only_in_the_copy');
});

test('a part of the glue refuses a parameter that it lacks', async () => {
  await expect(runFirst('glue-serial', { parameters: { QUATER: 2 } })).rejects.toThrow("Did you mean 'QUARTER'?");
});
