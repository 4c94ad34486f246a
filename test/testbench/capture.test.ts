import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { designOf } from './designs.js';
import { readWaves } from './read-waves.js';

const [ports, divided] = await Promise.all([designOf('ports'), designOf('divided')]);

function record(sim, signals) {
  const seen = { changes: [] as number[][], untilPs: -1 };
  sim.capture(signals, ({ count, times, channels, values, untilPs }) => {
    for (let index = 0; index < count; index++) seen.changes.push([times[index], channels[index], values[index]]);
    seen.untilPs = untilPs;
  });
  return seen;
}

const ticking = (duration) => (bench) => bench.sim.clock(bench.dut.clk, '10 ns') && bench.sim.wait(duration);

test('a capture has the first values, then the settled, unsigned value of each step', async () => {
  const seen = await ports.simulate(async ({ dut, sim }) => {
    const seen = record(sim, [dut.s12, dut.u40, dut.scaled, dut.s12.bit(11), dut.s12]);
    dut.s12.value = 1;
    await sim.wait(10);
    dut.s40.value = 5;
    await sim.settle();
    dut.s40.value = 0;
    await sim.wait(10);
    dut.s12.value = -1;
    await sim.wait(10);
    sim.flushCapture();
    expect(seen.untilPs).toBe(30);
    dut.s40.value = -1;
    await sim.wait(10);
    dut.volts.value = 0.5;
    return seen;
  });
  expect(seen.changes.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map(String)).toEqual([
    ...['0,0,1', '0,1,0', '0,2,0', '0,3,0', '0,4,1'],
    ...['20,0,4095', '20,3,1', '20,4,4095', `30,1,${2 ** 40 - 1}`, '40,2,1.25'],
  ]);
  expect(seen.untilPs).toBe(40);
});

test('two captures lose nothing over many buffers, while tasks wake in between', async () => {
  const [fast, slow] = await divided.simulate(async ({ dut, sim }) => {
    sim.clock(dut.clk, '10 ns');
    const both = [record(sim, [dut.clk]), record(sim, [dut.slow_clk])];
    for (let round = 0; round < 7; round++) await dut.clk.falling(30_000);
    return both;
  });
  expect([fast.changes.length, slow.changes.length]).toEqual([420_001, 210_001]);
  expect(fast.changes.every(([time, , value], index) => time === index * 5000 && value === index % 2)).toBe(true);
});

test('an error in a sink fails the simulation', async () => {
  const run = divided.simulate((bench) => {
    bench.sim.capture([bench.dut.clk], () => expect.fail('from the sink'));
    return ticking('1 min')(bench);
  });
  await expect(run).rejects.toThrow('from the sink');
});

test('a signal too wide for a number is refused', async () => {
  await expect(ports.simulate(({ dut, sim }) => record(sim, [dut.wide]))).rejects.toThrow('wide has 100 bits');
});

test('waves keep to their window and their scopes', async () => {
  const path = join(scratchFolder(), 'new folder/run.vcd');
  await ports.simulate(ticking('1 us'), { waves: { path, from: '17 ns', to: '32 ns' } });
  const { names, changes, endPs } = await readWaves(path, 'clk');
  expect(changes.map(String)).toEqual(['17000,1', '20000,0', '25000,1', '30000,0']);
  expect(endPs).toBe(32_000);
  // Verilator 5.020 puts a scope with no name above a design that has an inout.
  expect(names.map((name) => name.replace(/^\./, ''))).toEqual(
    expect.arrayContaining(['TOP.ports.sda', 'TOP.ports.slave.bits_q']),
  );
  expect(names.filter((name) => /\.ram\.|ccdbench/.test(name))).toEqual([]);
});

test('the event loop sees the wave file grow during one long wait', async () => {
  const waves = join(scratchFolder(), 'run.vcd');
  const sizes = new Set();
  const timer = setInterval(() => sizes.add(statSync(waves, { throwIfNoEntry: false })?.size), 2);
  await divided.simulate(ticking('10 ms'), { waves }).finally(() => clearInterval(timer));
  expect(sizes.size).toBeGreaterThan(3);
});

test('a wave file replaces a longer one', async () => {
  const waves = scratchFile('run.vcd', '#999999\n'.repeat(1000));
  await divided.simulate(ticking('100 ns'), { waves });
  expect(
    readFileSync(waves, 'utf8')
      .match(/^#\d+$/gm)
      ?.at(-1),
  ).toBe('#100000');
});

test.runIf(existsSync('/dev/full'))('a full disk is an error', async () => {
  await expect(divided.simulate(ticking('1 us'), { waves: '/dev/full' })).rejects.toThrow('/dev/full: cannot write');
});

test('FST and coverage, asked for only at simulate time', async () => {
  const folder = scratchFolder();
  const [waves, coverageFile] = [join(folder, 'run.fst'), join(folder, 'coverage.dat')];
  await divided.simulate(ticking('100 ns'), { waves, coverageFile });
  expect((await readWaves(waves, 'slow_clk')).changes.slice(0, 3).map(String)).toEqual(['0,0', '5000,1', '15000,0']);
  expect(readFileSync(coverageFile, 'utf8')).toMatch(/divided\.v.*' 10$/m);
});
