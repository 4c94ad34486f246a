import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { checkUnderIcarus, elaborateWith, judgeVcd, runIcarus } from '../../support/icarus.js';
import { rtlWithFault } from '../../support/rtl-faults.js';
import { coreFiles, yosysWarnings } from '../../support/yosys.js';

const TESTBENCH = fileURLToPath(new URL('testbench.v', import.meta.url));

const check = (...flags) => checkUnderIcarus(TESTBENCH, 'ad9806', flags);

test('under Icarus the model passes check, and its three-stated pins are Z', async () => {
  const run = await check();
  expect(run).toMatchObject({ exitCode: 0, mismatches: [], violations: [], warnings: [] });
  expect(run.printed).toContain('read 95, then sdata z\nd zzzzzzzzzz');
  expect(run.pins.find(({ pin }) => pin === 'd').valuesCompared).toBeGreaterThan(100);
  expect(run.cyclesCompared).toBeGreaterThan(250);
});

test('a VCD of the serial pins alone gives the writes, and shows a setup fault', async () => {
  const run = await check('-Ptestbench.SERIAL_ONLY=1', '-Ptestbench.SDATA_SETUP=9.5');
  expect(run.exitCode).toBe(1);
  expect(run.writes.map(({ address, value }) => [address, value]).join(' ')).toBe('1,95 2,51 7,1 0,960 0,257 0,770');
  expect(run.violations[0]).toMatchObject({ rule: 'ad9806.tDS', timePs: 1_150_000, measured: 9500, limit: 10_000 });
});

// ADCCLK first rises at 63 ns, and then every 56 ns. Frame n, from 0, ends at 2450 + 2000 n ns.
test.each([
  ['ad9806_converter.sv', 'PIPELINE_CYCLES = 9', 'PIPELINE_CYCLES = 10', 'd', 581_500],
  ['ad9806.sv', 'OUTPUT_DELAY_PS = 14_500', 'OUTPUT_DELAY_PS = 14_499', 'd', 581_499],
  ['ad9806_inputs.sv', 'adcclk_i && armed_q', 'adcclk_i', 'd', 525_500],
  ['ad9806_core.sv', 'DAC_HEADROOM_UV = 100_000', 'DAC_HEADROOM_UV = 100_001', 'dac1', 6_450_000],
  ['ad9806_serial.sv', 'word_i[count-HEADER_BITS]', 'word_i[count-3]', 'sdata', 7_800_000],
  ['ad9806_core.sv', 'output_mode != ad9806_modes::OUTPUT_OFF', "1'b1", 'd_oe', 10_464_500],
])('a fault in %s (%s) is caught', async (file, original, faulty, pin, timePs) => {
  const { vcd } = await runIcarus(TESTBENCH, 'ad9806.f', { rtl: rtlWithFault(`ad9806/${file}`, original, faulty) });
  const { mismatches } = await judgeVcd(vcd, { model: ad9806 });
  expect(mismatches[0]).toMatchObject({ pin, timePs });
});

test.each([
  ['ADDR_PGA', 0],
  ['ADDR_DAC1', 8],
  ['LSB_A', 7],
  ['LSB_J', 1],
  ['APERTURE_DELAY_PS', 0],
  ['OUTPUT_DELAY_PS', 16_001],
  ['BLACK_CLAMP_SHIFT', 17],
  ['CLAMP_DROOP_UV', -1],
  ['AUXMID_CENTRE_UV', -1],
  ['VDD_UV', 5_000_000],
])('%s = %d stops elaboration', async (name, value) => {
  await expect(elaborateWith('ad9806', name, value)).rejects.toThrow(/_must_/);
});

test('Yosys reads the core without a warning or a latch', async () => {
  const files = coreFiles('ad9806', /transport_delay|aperture|inputs|\/ad9806\.sv/);
  expect(await yosysWarnings(`read_verilog -sv ${files}; prep -top ad9806_core`)).toBe('');
});
