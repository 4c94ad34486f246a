import { expect, test } from 'vitest';
import { loadChip } from '../../src/chips/registry.js';
import { SERIAL_WRITE } from '../../src/fpga/table.js';
import { attach } from '../../src/verify/attach.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { reset } from '../../tb/fpga/part.js';
import { offer, serialTarget } from '../../tb/fpga/serial.js';

const AD_PINS = { sl: 'sl', sck: 'sck' };

// biome-ignore format: a table
test.each([
  ['ad9849', '160 MHz', { ...AD_PINS, sdi: 'sdo' }, [[0xe7, 0x21], [0x07, 0x15]]],
  ['ad9806', '160 MHz', { ...AD_PINS, sdata: 'sdo' }, [[1, 0x2a5], [2, 0x5a]]],
  ['ad9920a', '160 MHz', { ...AD_PINS, sdata: 'sdo' }, [[0x05, 0x2a5], [0x71, 0x1abcdef]]],
  ['lm9822', '12 MHz', { mclk: 'clk', sen: 'sl', sclk: 'sck', sdi: 'sdo' }, [[1, 0x15], [4, 0x2a]]],
] as const)("the %s's golden model takes the master's words at %s, with no rule broken", async (name, rate, pins, words) => {
  const chip = await loadChip(name);
  let judgement;
  const drive = async (bench) => {
    const { dut, sim } = bench;
    sim.clock(dut.clk, rate);
    await reset(bench);
    const judge = attach(sim, chip, Object.fromEntries(Object.entries(pins).map(([pin, port]) => [pin, dut[port]])));
    await dut.clk.rising(8);
    for (const [address, value] of words) await offer(bench, SERIAL_WRITE[name]({ address, value }));
    await dut.ready.until(1);
    judgement = judge.stop();
  };
  const [frames] = serialTarget.scenarios;
  const scenario = { ...frames, setUp: async (context) => ({ ...(await frames.setUp(context)), drive }) };
  expect((await runScenario('glue-serial', scenario, { seed: 1 })).run.errors).toEqual([]);
  expect(judgement.violations).toEqual([]);
  expect(judgement.writes.map(({ address, value }) => [address, value])).toEqual(words);
  expect(judgement.rules.filter(({ worst }) => worst).length).toBeGreaterThanOrEqual(4);
});
