import { expect, test } from 'vitest';
import { portTypesSource } from '../../src/testbench/port-types.js';
import { planJob } from '../../src/verilator/addon-cache.js';
import { elaborate } from '../../src/verilator/elaborate.js';
import { PathPattern } from '../../src/verilator/path-pattern.js';
import { allPortsOf, reachOf } from '../../src/verilator/reach.js';
import { VerilatorRun } from '../../src/verilator/verilator-run.js';
import { designTest } from '../../src/vitest/index.js';
import { OPTIONS } from './designs.js';

const simulated = designTest(OPTIONS.insides, { waves: false });

simulated(
  'a forced net overrides its driver for all who read it, and follows it again when released',
  async ({ dut, sim }) => {
    const fault = sim.signal('fault');
    sim.clock(dut.clk, '10 ns');
    fault.force(1);
    await fault.rising();
    await dut.clk.rising(3);
    expect([fault.value, dut.seen.value, dut.both.value]).toEqual([1, 1, 1]);
    dut.both.force(0);
    dut.ticks.force(9);
    await dut.clk.rising();
    expect([dut.both.value, dut.ticks.value]).toEqual([0, 9]);
    dut.both.release();
    fault.release();
    await dut.clk.rising();
    expect([fault.value, dut.seen.value]).toEqual([0, 0]);
    dut.a.value = dut.b.value = 1;
    await sim.settle();
    expect([fault.value, dut.both.value]).toEqual([1, 1]);
  },
);

simulated(
  'a forced register holds in one instance only, and goes on from there when released',
  async ({ dut, sim }) => {
    const [free, held] = [0, 1].map((index) => sim.signal(`lanes[${index}].lane.count`));
    dut.a.value = 1;
    sim.clock(dut.clk, '10 ns');
    held.force(100);
    await dut.clk.rising(3);
    expect([free.value, held.value]).toEqual([3, 100]);
    held.force(40);
    await dut.clk.falling();
    held.release();
    await dut.clk.rising(2);
    expect(held.value).toBe(44);
    held.slice(7, 4).value = 0;
    await dut.clk.rising();
    expect(held.value).toBe(14);
    expect(() => free.force(1)).toThrow("list it in the build's 'forceable'");
    expect(() => held.force(256)).toThrow('can hold 0 to 255');
    expect(() => Reflect.get(held.bit(0), 'force').call(held.bit(0), 1)).toThrow('force the whole signal');
  },
);

simulated('a write that logic would undo is refused, but a latch takes one', async ({ sim }) => {
  for (const path of ['fault', 'decoded', 'lanes[0].lane.enable', 'sender.data']) {
    expect(() => Reflect.set(sim.signal(path), 'value', 1)).toThrow(`${path} is driven by logic`);
  }
  sim.signal('latched').value = 1;
  await sim.wait('1 ns');
  expect(sim.signal('latched').value).toBe(1);
});

simulated('fields and slices are signals, also where they cross a word', async ({ dut, sim }) => {
  const { stamp, level, state, inner } = dut.word.fields;
  const echo = dut.echo.fields;
  const waits = sim.start(() => sim.all(echo.level.until(-5), echo.stamp.changed()));
  await sim.wait('1 ns');
  inner.fields.count.value = 2 ** 25 - 1;
  state.value = 'DONE';
  await sim.wait('1 ns');
  expect(waits.done).toBe(false);
  [stamp.value, level.value] = [0x80_0000_0001n, -5];
  await waits;
  expect(dut.echo.value).toBe((0x80_0000_0001n << 41n) | (0xffbn << 29n) | (3n << 27n) | (0x1ff_ffffn << 2n));
  expect([echo.stamp.value, echo.level.value, echo.level.sampled]).toEqual([0x80_0000_0001n, -5, 0]);
  expect(dut.echo.slice(40, 29).value).toBe(0xffb);
  expect(() => dut.word.fields.levle).toThrow("word has no field 'levle'. Did you mean 'level'?");
  expect(() => dut.word.slice(3, 5)).toThrow('high bit first');
  expect(() => dut.word.slice(81, 5)).toThrow('has no bit 81');
  expect(() => Reflect.set(echo.level, 'value', 1)).toThrow('is an output');
  const captured: number[] = [];
  sim.capture([echo.stamp, echo.level], ({ count, values }) => captured.push(...values.slice(0, count)));
  sim.flushCapture();
  expect(captured).toEqual([0x80_0000_0001, 0xffb]);
});

simulated('enums go by name', async ({ dut, sim }) => {
  const { state, inner } = dut.word.fields;
  sim.clock(dut.clk, '10 ns');
  state.value = 'RUN';
  await sim.signal('phase').until('ODD');
  expect([dut.state.enumName, dut.state.value, sim.signal('phase').enumName, sim.now]).toEqual(['RUN', 2, 'ODD', 5000]);
  state.value = 1;
  expect(state.enumName).toBeUndefined();
  expect(() => Reflect.set(state, 'value', 'RUM')).toThrow("Did you mean 'RUN'?");
  expect(() => inner.fields.plain.enumName).toThrow('not an enum');
});

simulated("parameters keep their default's kind, and can be read at any depth", ({ dut, sim }) => {
  const paths = ['PERIOD', 'DEPTH', 'MODE', 'LIMIT', 'OFFSET', 'BIG', 'TITLE', 'lanes[1].lane.TWICE', 'out.WIDTH'];
  expect(paths.map((path) => sim.parameter(path))).toEqual([10, 8, 0x31, 16, -3, 1n << 70n, 'a b', 4, 16]);
  expect(dut.quarter.value).toBe(2.5);
  expect(() => sim.parameter('lanes[0].lane.STPE')).toThrow("Did you mean 'STEP'?");
});

simulated('signals are listed by pattern', ({ sim }) => {
  expect(sim.signals('**.count').map(({ name }) => name)).toEqual(['lanes[0].lane.count', 'lanes[1].lane.count']);
  expect(() => sim.signals('lanes.*')).toThrow('No port or exposed signal');
});

simulated("an interface port's signals are ports, in the direction that the design uses them", async ({ dut, sim }) => {
  const { in: from, out: to } = dut as any;
  sim.clock(from.clk, '10 ns');
  [from.data.value, from.valid.value, to.ready.value] = [0x5a, 1, 1];
  await from.clk.rising();
  expect([to.data.value, to.valid.value, from.ready.value]).toEqual([0x5a5a, 1, 1]);
  expect(() => Reflect.set(to.data, 'value', 1)).toThrow('is an output');
  expect(() => to.vaild).toThrow("Did you mean 'valid'?");
});

simulated('an open-drain output is pulled up', async ({ dut, sim }) => {
  expect(dut.alert_n.value).toBe(1);
  dut.a.value = 1;
  await sim.settle();
  expect(dut.alert_n.value).toBe(0);
});

const read = async (options = {}) => VerilatorRun.open(await planJob({ ...OPTIONS.insides, ...options }), elaborate);

test('the types name fields, enums and interfaces', async () => {
  const source = portTypesSource('insides', allPortsOf(await read()));
  expect(source).toContain("import type { EnumOutput, EnumSignal, Output, Signal, WithFields } from 'ccdbench';");
  expect(source).toContain("readonly state: EnumOutput<'IDLE' | 'RUN' | 'DONE'>;");
  expect(source).toContain(
    'readonly word: Signal<bigint> & WithFields<{ readonly stamp: Signal<bigint>; readonly level: Signal;',
  );
  expect(source).toMatch(/readonly out: \{\n.*\n {4}readonly clk: Signal;\n.*16 bits.*\n {4}readonly data: Output;/);
});

test('what cannot be forced, or matches nothing, is refused', async () => {
  const design = await read();
  const reach = (options) => () => reachOf(design, { top: 'insides', ...options });
  expect(reach({ forceable: ['a'] })).toThrow('write its value instead');
  expect(reach({ forceable: ['quarter'] })).toThrow('only a bit vector');
  expect(reach({ observe: ['lanes[*].*.cuont'] })).toThrow('matches no signal');
  expect(reach({ expose: ['DEPTH'] })).toThrow("Use sim.parameter('DEPTH')");
});

test.each([
  [{ PERIOD: 'ten' }, "PERIOD is a real, and 'ten' is not a number"],
  [{ LIMIT: 300 }, '300 would become 44'],
  [{ OFFSET: 2.5 }, '2.5 would become'],
  [{ 'oot.WIDTH': 4 }, "Did you mean 'out'?"],
  [{ DEPTH: undefined }, 'a number or a string'],
])('the parameters %j are refused', (parameters, message) => expect(read({ parameters })).rejects.toThrow(message));

test.each([
  ['a.*', 'a.b', true],
  ['a.*', 'a.b.c', false],
  ['**', 'a.b.c', true],
  ['a.**.c', 'a.c', true],
  ['a.**.c', 'a.b.b.c', true],
  ['x[*].*_q', 'x[12].n_q', true],
  ['ab*ba', 'aba', false],
  ['*a*b*', 'xbxa', false],
])('%s against %s is %s', (pattern, path, expected) => expect(new PathPattern(pattern).matches(path)).toBe(expected));
