import { expect, test } from 'vitest';
import { runScenario } from '../../src/verify/run-scenario.js';
import { loadTarget } from '../../tb/registry.js';
import { rtlWithFault } from '../support/rtl-faults.js';

test.each([
  ['timing', 'modes', 'line_pins', 'shifts || transfers || !v1_o', 'shifts || transfers', 'v2'],
  ['timing', 'modes', 'pixel_clocks', "group_left_q == 4'd2", "group_left_q == 4'd1", 'shd'],
  ['timing', 'limits', 'step_timer', 'length_q[31:1] == 0', 'length_q[29:1] == 0', 'hd'],
  ['timing', 'update', 'timing', 'tick && !hold_q', 'tick', 'settings_taken'],
  ['timing', 'trigger', 'timing', "trigger_q[2:1] == 2'b01", "trigger_q[2:1] == 2'b10", 'busy'],
  ['serial', 'long-frames', 'serial', 'else if (!keep_q) sl', 'else sl', 'sl'],
  ['capture', 'windows', 'capture', ".REVERSED(1'b1)", ".REVERSED(1'b0)", 'tdata'],
  ['capture', 'back-pressure', 'capture', 'filling_q || full_q[fill_bank_q]', 'filling_q', 'overflow'],
  ['loader', 'full-table', 'loader', ' || (finishes && at_last_address_q)', '', 'loaded'],
])('glue-%s %s catches a fault in glue_%s: %s', async (part, name, file, right, wrong, pin) => {
  const rtl = rtlWithFault(`fpga/glue_${file}.sv`, right, wrong);
  const scenario = (await loadTarget(`glue-${part}`)).scenarios.find((candidate) => candidate.name === name);
  const { run } = await runScenario(part, scenario, { seed: 1, rtl });
  expect(run.mismatches.map((mismatch) => mismatch.pin)).toContain(pin);
});
