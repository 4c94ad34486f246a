import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { checkUnderIcarus, elaborateWith, judgeVcd, runIcarus } from '../../support/icarus.js';
import { rtlWithFault } from '../../support/rtl-faults.js';

const TESTBENCH = fileURLToPath(new URL('testbench.v', import.meta.url));

const check = (...flags) => checkUnderIcarus(TESTBENCH, 'ad9920a', flags);

test('under Icarus the model passes check in master and slave mode, and its three-stated pins are Z', async () => {
  const run = await check();
  expect(run).toMatchObject({ exitCode: 0, mismatches: [], violations: [] });
  // The testbench tries the pins one by one, and makes no whole picture.
  const warned = new Set(run.warnings.map(({ rule }) => rule.replace('ad9920a.', '')));
  expect([...warned].sort()).toEqual(['blackRange', 'drives', 'rowRead', 'subckRest']);
  expect(run.printed).toContain('hd z, h2 z, gpo1 z\nd zzzzzzzzzzzz');
  const compared = (name) => run.pins.find(({ pin }) => pin === name).valuesCompared;
  expect(['d', 'v1a', 'subck'].map((pin) => compared(pin) > 10)).toEqual([true, true, true]);
  expect(run.modesCovered).toEqual(expect.arrayContaining(['ad9920a.master', 'ad9920a.slave']));
  expect(run.cyclesCompared).toBeGreaterThan(500);
});

test('a VCD of the serial pins alone gives the writes, and shows a setup fault', async () => {
  const run = await check('-Ptestbench.SERIAL_ONLY=1', '-Ptestbench.SDATA_SETUP=9.5');
  expect([run.exitCode, run.writes.length]).toEqual([1, 114]);
  expect(run.writes[1]).toMatchObject({ address: 0x400, value: 2 + 5 * 0x2000 });
  expect(run.violations[0]).toMatchObject({ rule: 'ad9920a.tDS', measured: 9500, limit: 10_000 });
});

// Pixel 0 starts at 133.431 us, and a line has 20 pixels of 25 ns. Slave mode starts its first field at 145.481 us.
test.each([
  ['video', 'PIPELINE_DELAY = 16', 'PIPELINE_DELAY = 15', 'd', 133_432_000],
  ['slave_edge', 'EDGES - 1 : EDGES - 2', 'EDGES - 1 : EDGES - 1', 'rg', 145_481_000],
  ['v_group', "left_q - 1'b1", 'left_q', 'v1a', 133_806_000],
  ['shutter', 'since_gate_d < pulses', 'since_gate_d <= pulses', 'subck', 135_006_000],
])('a fault in %s (%s) is caught', async (module, original, faulty, pin, timePs) => {
  const rtl = rtlWithFault(`ad9920a/ad9920a_${module}.sv`, original, faulty);
  const { vcd } = await runIcarus(TESTBENCH, 'ad9920a.f', { rtl });
  const { mismatches } = await judgeVcd(vcd, { model: ad9920a });
  expect(mismatches.find((mismatch) => mismatch.pin === pin)).toMatchObject({ timePs });
  expect(mismatches[0].timePs).toBe(timePs);
});

test.each([
  ['MASTER_DELAY_CYCLES', 64],
  ['CDS_CODE_0DB', 8],
  ['H5DRV_LSB', 14],
  ['GP2_TOGGLE_ADDRESS', 0x81],
])('%s = %d stops elaboration', async (name, value) => {
  await expect(elaborateWith('ad9920a', name, value)).rejects.toThrow('_out_of_range');
});
