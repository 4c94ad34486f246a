import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { ad9849 } from '../../../src/chips/ad9849/chip.js';
import { Z } from '../../../src/wave/stream.js';
import { checkUnderIcarus, elaborateWith, judgeVcd, runIcarus } from '../../support/icarus.js';
import { rtlWithFault } from '../../support/rtl-faults.js';
import { scratchFile } from '../../support/scratch.js';
import { coreFiles, yosysWarnings } from '../../support/yosys.js';

const TESTBENCH = fileURLToPath(new URL('testbench.v', import.meta.url));

const check = (chip, ...flags) => checkUnderIcarus(TESTBENCH, chip, flags);

test.each([
  ['ad9849', 12],
  ['ad9848', 10],
])('under Icarus the %s passes check, and its three-stated pins are Z', async (chip, bits) => {
  const run = await check(chip, `-DCHIP=${chip}`, `-DBITS=${bits}`);
  expect(run).toMatchObject({ exitCode: 0, mismatches: [], violations: [], warnings: [] });
  expect(run.printed).toContain(`read 24, then sdi z\nh2 z, rg z, d ${'z'.repeat(bits)}`);
  expect(run.pins.find(({ pin }) => pin === 'd').valuesCompared).toBeGreaterThan(200);
  expect(run.cyclesCompared).toBeGreaterThan(500);
});

test('a VCD of the serial pins alone gives the writes, and shows a setup fault', async () => {
  const run = await check('ad9849', '-Ptestbench.SERIAL_ONLY=1', '-Ptestbench.SDI_SETUP=9.5');
  expect(run.exitCode).toBe(1);
  const writes = run.writes.map(({ address, value }) => `${address.toString(16)}=${value}`);
  expect(writes.join(' ')).toBe('26=0 26=1 19=1 84=0 16=1 19=0 1a=1 1a=0 e9=0 ef=0 6=32');
  expect(run.violations[0]).toMatchObject({ rule: 'ad9849.tDS', timePs: 550_000, measured: 9500, limit: 10_000 });
});

/** Position `position` of the cycle that comes `cycle` after the start of line 0. */
const at = (cycle, position) => 10_608_000 + 96_000 * cycle + 6000 + 2000 * position;

// biome-ignore format: a table
test.each([
  ['an edge one position late', 'ad9849/ad9849_sl_registers.sv', 'wave(rg_rise, rg_fall)', "wave(rg_rise, rg_fall + 6'd1)",
    { pin: 'rg', timePs: at(0, 12), expected: 0, actual: 1 }],
  // The ramp's 50 mV pixel comes where its 40 mV pixel is due: 7.63 dB, over a clamp level of 128.
  ['a pipeline one stage short', 'ad9849/ad9849_video.sv', 'PIPELINE_DELAY = 9', 'PIPELINE_DELAY = 8',
    { pin: 'd', timePs: at(0, 0) + 6000, expected: 325, actual: 375 }],
  ['a wrong reset value', 'ad9849/ad9849_regs.sv', "6'h2b, 6'h00, 6'h0e,", "6'h2b, 6'h00, 6'h0f,",
    { pin: 'clpob_active', timePs: at(2 * 64 + 14, 0) - 6000, expected: 1, actual: 0 }],
  ['a counter reset one edge early', 'ad9849/ad9849_counters.sv', 'line_starts_o = hd_edges_q[4]', 'line_starts_o = hd_edges_q[3]',
    { timePs: at(0, 0) }],
  ['a delay one picosecond short', 'ad9849/ad9849.sv', 'OUTPUT_DELAY_PS = 6000', 'OUTPUT_DELAY_PS = 5999',
    { pin: 'd', timePs: at(0, 0) + 5999, expected: 0 }],
  ['a driver that does not turn off', 'ad9849/ad9849.sv', "h2_oe ? !h_level : 1'bz", '!h_level', { pin: 'h2', expected: 'z' }],
])('%s is caught', async (_name, file, original, faulty, first) => {
  const { vcd } = await runIcarus(TESTBENCH, 'ad9849.f', { rtl: rtlWithFault(file, original, faulty) });
  const { mismatches } = await judgeVcd(vcd, { model: ad9849 }, { floating: Z });
  expect(mismatches[0]).toMatchObject(first);
});

test.each([
  ['ADDRESS_BITS', 7],
  ['CLI_DELAY_PS', 0],
  ['OUTPUT_DELAY_PS', 15_001],
  ['READ_DELAY_PS', 0],
  ['INPUT_CLAMP_SHIFT', 17],
  ['STEERING_5', 4],
])('%s = %d stops elaboration', async (name, value) => {
  await expect(elaborateWith('ad9849', name, value)).rejects.toThrow(/_must_|_out_of_range/);
});

test('both variants can be in one design', async () => {
  const body = 'ad9848 a (); ad9849 b (); initial $display($bits(a.d) + $bits(b.d));';
  const top = scratchFile('top.v', `module top; ${body} endmodule`);
  expect((await runIcarus(top, 'ad9849.f', { flags: ['-f', 'ad9848.f'] })).stdout.trim()).toBe('22');
});

test('Yosys reads the core without a warning or a latch', async () => {
  const files = coreFiles('ad9849', /transport_delay|edge_placer|shell|\/ad9849\.sv/);
  expect(await yosysWarnings(`read_verilog -defer -sv ${files}; hierarchy -top ad9849_core; proc`)).toBe('');
}, 120_000);
