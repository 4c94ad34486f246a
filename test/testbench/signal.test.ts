import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { designOf } from './designs.js';

const design = await designOf('ports');
const simulated = (name, body, options = {}) => test(name, () => design.simulate(body, options));

simulated('ports of every width and sign keep their values, and parameters reach the design', async ({ dut, sim }) => {
  dut.DATA_IN.value = 4095;
  dut.s12.value = -2048;
  dut.u32.value = 0xffffffff;
  dut.s40.value = -2;
  dut.wide.value = (1n << 99n) | 5n;
  dut.volts.value = -0.5;
  dut.packed_word.value = (0xabc << 2) | 2;
  dut.nibbles.value = 0xff;
  await sim.settle();
  const names = ['Data_Out', 's12', 's32', 'u32', 's40', 'u40', 'wide_not', 'scaled', 'state', 'named'];
  expect(names.map((name) => dut[name].value)).toEqual([
    ...[4095, -2048, -2048, 0xffffffff, -2n, 2n ** 40n - 2n, 2n ** 99n - 6n, -1.25, 2, 1],
  ]);
  expect([dut.packed_word.width, dut.nibbles.width]).toEqual([14, 8]);
});

test('a wide constant clears the words above its highest one', async () => {
  expect(await design.simulate(({ dut }) => dut.constant.value, { randomInitialState: true })).toBe(7n << 288n);
});

simulated('odd port names work', async ({ dut, sim }) => {
  dut['odd.name[0]'].value = true;
  dut.two__lines.value = 1;
  await sim.settle();
  expect(dut.odd_ones.value).toBe(0b101);
  dut.delete.value = 1;
  await sim.settle();
  expect(dut.odd_ones.value).toBe(0b111);
});

test.each([
  ['DATA_IN', 4096, 'DATA_IN cannot take 4096: its 12 bits can hold 0 to 4095'],
  ['DATA_IN', -1, 'cannot take -1'],
  ['s12', 2048, 'its 12 signed bits can hold -2048 to 2047'],
  ['u32', 2 ** 32, 'cannot take 4294967296'],
  ['wide', 1n << 100n, 'its 100 bits'],
  ['wide', 2 ** 60, 'needs a bigint'],
  ['clk', 0.5, 'needs a whole number'],
  ['clk', Number.NaN, 'needs a whole number'],
  ['clk', '1', "cannot take '1'"],
  ['clk', undefined, 'cannot take undefined'],
  ['bus', 256, 'bus cannot take 256'],
  ['Data_Out', 0, 'Data_Out is an output'],
  ['grid', 0, 'grid is an array'],
  ['data_inn', 0, "ports has no port 'data_inn'. Did you mean 'DATA_IN'?"],
])('writing %s = %s is an error', async (name, value: any, message) => {
  await expect(design.simulate(({ dut }) => Reflect.set(dut[name], 'value', value))).rejects.toThrow(message);
});

simulated('array ports use their declared indices', async ({ dut, sim }) => {
  dut.grid.load([1, 2, 3, 4, 5, 6]);
  dut.grid.at(2).at(2).value = 9;
  await sim.settle();
  expect(dut.column.read()).toEqual([3, 9]);
  expect(() => dut.grid.at(0)).toThrow('grid has no element 0: its indices are 1 to 2');
  expect(() => dut.grid.load([1, 2, 3, 4], 2)).toThrow('cannot take 4 values from index 2');
  expect(() => dut.column.load([1])).toThrow('is an output');
});

simulated('an inout is driven from either side, bit by bit, and floats when released', async ({ dut, sim }) => {
  const state = async () => {
    await sim.settle();
    return [dut.bus.value, dut.bus_seen.value, dut.bus.floating];
  };
  expect(await state()).toEqual([0, 0, true]);
  dut.bus.value = 0;
  expect(await state()).toEqual([0, 0, false]);
  dut.bus.value = 0xa5;
  expect(await state()).toEqual([0xa5, 0xa5, false]);
  dut.bus.release();
  dut.bus_enable.value = 0x0f;
  dut.bus.bit(7).value = 1;
  expect(await state()).toEqual([0x8f, 0x8f, false]);
  expect(() => dut.clk.release()).toThrow('not an inout');
});

simulated('an open-drain line with a pull-up', async ({ dut }) => {
  expect(dut.sda.value).toBe(1);
  dut.pull_sda.value = 1;
  await dut.sda.falling();
  dut.pull_sda.value = 0;
  await dut.sda.rising();
  dut.sda.value = 0;
  await dut.sda.falling();
});

simulated('exposed signals are read, written and awaited; observed ones are read-only', async ({ dut, sim }) => {
  sim.clock(dut.clk, '10 ns');
  sim.signal('ram.count_q').value = 100;
  await sim.signal('ram.doubled').until(206);
  expect([sim.now, sim.signal('lane[1].ram.count_q').value]).toEqual([25_000, 3]);
  expect(() => Reflect.set(sim.signal('ram.doubled'), 'value', 1)).toThrow("list it in 'expose'");
  expect(() => sim.signal('ram.count')).toThrow("Did you mean 'ram.count_q'?");
  expect(() => sim.signal('slave.bits_q')).toThrow("Add it to the build's 'expose' option");
});

simulated('memories are loaded and read', async ({ dut, sim }) => {
  const table = sim.memory('ram.table_q');
  table.load([-512, 511, -1], 5);
  dut.address.value = 5;
  await sim.settle();
  expect([dut.word.value, table.read()]).toEqual([-512, [0, -512, 511, -1, 0, 0, 0, 0]]);
  expect(() => table.load([512])).toThrow('cannot take 512');
  sim.memory('ram.wide_q').load([1n << 69n, 3]);
  expect(sim.memory('ram.wide_q').read()).toEqual([1n << 69n, 3n]);
  const big = sim.memory('ram.big_q');
  for (let index = 0; index < big.length; index++) big.at(index).value = index;
  await sim.settle();
  expect(big.read()).toEqual([...Array(4096).keys()]);
  expect(() => big.at(1).sampled).toThrow('too large an array');
});

simulated('waits work on wide, signed and single bits', async ({ dut, sim }) => {
  sim.start(async () => {
    for (const value of [1n, 1n << 70n, 1n << 99n]) {
      await sim.wait(10);
      dut.wide.value = value;
    }
    await sim.wait(10);
    dut.s12.value = -3;
  });
  const times: number[] = [];
  const waits = [dut.wide_not.changed(), dut.wide.bit(70).rising(), dut.wide.until(1n << 99n), dut.s32.until(-3)];
  for (const wait of waits) times.push(await wait.then(() => sim.now));
  expect(times).toEqual([10, 20, 30, 40]);
});

test('a random initial state follows the seed, and leaves inputs and initial values alone', async () => {
  const start = (options) =>
    design.simulate(({ dut, sim }) => {
      expect([dut.u32.value, dut.bus.floating, sim.signal('ram.count_q').value]).toEqual([0, true, 0]);
      return dut.never_reset.value;
    }, options);
  const values: number[] = [];
  for (const seed of [0, 1, 2, 1, 0]) values.push(await start({ seed, randomInitialState: true }));
  expect(new Set(values).size).toBe(3);
  expect(values.slice(3)).toEqual([values[1], values[0]]);
  expect(await start({ seed: 1 })).toBe(0);
});

test('initial values make no edge', async () => {
  const count = ({ sim }) => sim.settle().then(() => sim.signal('ram.count_q').value);
  expect(await design.simulate(count, { initialValues: { clk: 1 } })).toBe(0);
  expect(await design.simulate((bench) => Reflect.set(bench.dut.clk, 'value', 1) && count(bench))).toBe(1);
});

test('after the end, signals keep their last values and refuse writes and waits', async () => {
  const { port, sim } = await design.simulate(({ dut, sim }) => {
    dut.DATA_IN.value = 7;
    return { port: dut.DATA_IN, sim };
  });
  expect(port.value).toBe(7);
  expect(() => Reflect.set(port, 'value', 1)).toThrow('the simulation has ended');
  expect(() => port.changed()).toThrow("Is an 'await' missing?");
  expect(() => sim.flushCapture()).toThrow('the simulation has ended');
  await expect(design.simulate(({ sim }) => sim.clock(port, 1))).rejects.toThrow('belongs to another simulation');
});

test('slips that a test runner would let through untyped are errors', async () => {
  await (await designOf('divided')).simulate(({ dut, sim }: any) => {
    expect(() => sim.wait(10, 'ns')).toThrow("one text, such as '10 ns'");
    expect(() => sim.clock(dut.clk, 25, 'ns')).toThrow("one text, such as '25 ns'");
    expect(() => dut.clk > 0).toThrow('clk is a signal, not a number: use its .value');
    expect(() => Object.assign(dut.clk, { val: 1 })).toThrow('Cannot add property val');
    expect(inspect(dut.clk)).toBe('Signal clk = 0');
  });
});
