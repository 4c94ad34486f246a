import { expect, test } from 'vitest';
import { ad9849 } from '../../src/chips/ad9849/chip.js';
import { toRun } from '../../src/report/result.js';
import { runScenario, setAsideProvoked } from '../../src/verify/run-scenario.js';
import { loadTarget } from '../../tb/registry.js';
import { rtlWithFault } from '../support/rtl-faults.js';
import { Sketch } from '../support/sketch.js';

const runFirst = async (target, options) =>
  runScenario(target, (await loadTarget(target)).scenarios[0], { seed: 1, ...options });

test("a changed copy of rtl/ also supplies a board's reference glue", async () => {
  const rtl = rtlWithFault('boards/kai2020_ideal_glue.sv', 'glue_camera #', 'only_in_the_copy #');
  await expect(runFirst('kai2020-ideal', { rtl })).rejects.toThrow('only_in_the_copy');
});

test('a part of the glue refuses a parameter that it lacks', async () => {
  await expect(runFirst('glue-serial', { parameters: { QUATER: 2 } })).rejects.toThrow("Did you mean 'QUARTER'?");
});

test('a rule in mayProvoke is set aside if it fires, and need not fire', () => {
  const judgement = new Sketch({ cli: 0 }).clock('cli', 40_000, 8, 40_000, 10_000).judge(ad9849);
  const run = toRun({ target: 'ad9849', scenario: 'test', seed: 1, vcd: null, repeat: '' }, judgement, []);
  const settled = (lists) => setAsideProvoked(run, lists);
  const provoked = [{ rule: 'ad9849.tADC' }];
  expect(settled({ mayProvoke: ['tADC', 'tCONV'] })).toMatchObject({ violations: [], errors: [], provoked });
  expect(settled({ mayProvoke: ['tCONV'] })).toMatchObject({ verdict: 'fail', errors: [], provoked: [] });
  expect(settled({ provokes: ['tADC', 'tCONV'] }).errors).toEqual([expect.stringContaining('tCONV')]);
});
