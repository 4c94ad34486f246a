import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { checkUnderIcarus, judgeVcd, runIcarus } from '../../support/icarus.js';
import { rtlWithFault } from '../../support/rtl-faults.js';
import { coreFiles, yosysWarnings } from '../../support/yosys.js';

const TESTBENCH = fileURLToPath(new URL('testbench.v', import.meta.url));

const flagsFor = (parameters) => Object.entries(parameters).map(([name, value]) => `-Ptestbench.${name}=${value}`);
const simulate = (parameters = {}, rtl = undefined) =>
  runIcarus(TESTBENCH, 'lm9822.f', { flags: flagsFor(parameters), rtl });
const check = (parameters = {}) => checkUnderIcarus(TESTBENCH, 'lm9822', flagsFor(parameters));

async function judge(parameters = {}, rtl = undefined) {
  const { vcd } = await simulate(parameters, rtl);
  return judgeVcd(vcd, { model: lm9822, parameters });
}

test('check passes a run under Icarus, and compares every output', async () => {
  const { printed, exitCode, cyclesCompared, pins } = await check();
  expect(printed).toContain('read 23');
  expect(exitCode).toBe(0);
  expect(cyclesCompared).toBeGreaterThan(300);
  expect(pins.filter((pin) => pin.valuesCompared > 2).map(({ pin }) => pin)).toEqual(['d', 'sdo', 'clamp']);
});

test('check decodes the writes and finds a setup fault from the serial pins and MCLK alone', async () => {
  const { exitCode, writes, violations } = await check({ SERIAL_ONLY: 1, SDI_SETUP: 0.8 });
  expect(exitCode).toBe(1);
  expect([writes[0], writes[7]]).toMatchObject([
    { address: 0, value: 0x22 },
    { address: 1, value: 0x23 },
  ]);
  expect(violations[0]).toMatchObject({ rule: 'lm9822.tSSU', measured: 800, limit: 1000 });
});

test.each([1, 2, 3, 4, 5])('the models agree with colour order %d, and other latencies and delays', async (order) => {
  const parameters = { COLOUR_ORDER: order, LATENCY_PIXELS: [1, 2, 4, 7, 8][order - 1], T_DDO_PS: (order - 1) * 5000 };
  const { mismatches, violations, pins } = await judge(parameters);
  expect([mismatches, violations]).toEqual([[], []]);
  expect(pins.find(({ pin }) => pin === 'd').valuesCompared).toBeGreaterThan(200);
});

// MCLK rises at 21 ns and every 84 ns. The first signal edge is at 693 ns, and the last frame starts at 26817 ns.
test.each([
  ['lm9822_sequencer.sv', "age_d == {1'b0, cdsref_i})", "age_d == 3'd2)", 'clamp', 777_000],
  ['lm9822_output.sv', '.DEPTH(LATENCY_PIXELS - 1)', '.DEPTH(LATENCY_PIXELS)', 'd', 2_734_000],
  ['lm9822.sv', '.DELAY_PS(T_DDO_PS)', '.DELAY_PS(T_DDO_PS - 1)', 'd', 2_733_999],
  ['lm9822_serial.sv', 'readback_q[~falls[2:0]]', 'readback_q[falls[2:0]]', 'sdo', 27_037_000],
])('a fault in %s (%s) is caught', async (file, original, faulty, pin, timePs) => {
  const { mismatches } = await judge({}, rtlWithFault(`lm9822/${file}`, original, faulty));
  expect(mismatches[0]).toMatchObject({ pin, timePs });
});

test('SEN that rises with MCLK would be taken a cycle early without its delay', async () => {
  const { mismatches } = await judge({}, rtlWithFault('lm9822/lm9822.sv', '.DELAY_PS(1)', '.DELAY_PS(0)'));
  expect(mismatches[0]?.pin).toBe('d');
});

test('a parameter out of range stops elaboration', async () => {
  await expect(simulate({ COLOUR_ORDER: 6 })).rejects.toThrow('COLOUR_ORDER_must_be_0_to_5');
});

test('Yosys reads the core, and finds no latch', async () => {
  const files = coreFiles('lm9822', /transport_delay|\/lm9822\.sv/);
  expect(await yosysWarnings(`read_verilog -sv ${files}; prep -top lm9822_core`)).toBe('');
});
