import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { designOf, fixture } from './designs.js';
import { readWaves } from './read-waves.js';

const design = await designOf('behaviour');
const source = fixture('behaviour.sv');
const quiet = { onOutput: () => undefined };

const command = (code, options = {}) =>
  design.simulate(
    async ({ dut, sim }) => {
      sim.clock(dut.clk, '10 ns');
      await sim.wait('12 ns');
      dut.command.value = code;
      await sim.wait('10 ns');
      return dut.noise.value;
    },
    { ...quiet, ...options },
  );

test.each([
  [1, 'finish', 15_000, `the design called $finish at ${source}:34 before the testbench was done`],
  [2, 'stop', 15_000, `At 15 ns: the design called $stop at ${source}:35`],
  [3, 'assertion', 15_000, /behaviour.sv:36: .*level 7 is too high$/],
  [4, 'assertion', 15_000, /behaviour.sv:37: .*no way on$/],
  [5, 'assertion', 15_000, /behaviour.sv:38: Assertion failed/],
  [6, 'fatal', 12_000, 'the design does not settle'],
  [9, 'assertion', 22_000, 'left unfinished'],
])('command %i ends that simulation alone (%s), and leaves whole waves', async (code, kind, timePs, message) => {
  const waves = join(scratchFolder(), 'run.vcd');
  const error = await command(code, { waves }).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'SimulationError', kind, timePs });
  expect(error.message).toMatch(message);
  const { changes, endPs, names } = await readWaves(waves, 'command');
  expect(names.filter((name) => !/^TOP\.behaviour\.\w+$/.test(name))).toEqual([]);
  expect([changes.at(-1), endPs]).toEqual([[12_000, code], timePs]);
  expect(await command(0)).toBe(0);
});

test('$fatal in an initial block, at once or after a delay', async () => {
  await expect(command(0, { plusargs: ['early_stop'] })).rejects.toThrow(/At 0 ps: .*at once/);
  await expect(command(0, { plusargs: { late_stop: true } })).rejects.toThrow(/At 20 ns: .*from a delayed process/);
});

test('an awaited $finish is no failure', async () => {
  const run = design.simulate(async ({ dut, sim }) => {
    sim.clock(dut.clk, '10 ns');
    dut.command.value = 1;
    await sim.finished();
    return sim.now;
  });
  expect(await run).toBe(5000);
});

test('a wait that can never end says who waits for what', async () => {
  const run = design.simulate(async ({ dut, sim }) => {
    sim.start(() => sim.queue('pixels').get(), 'reader');
    await dut.clk.rising(3);
  });
  await expect(run).rejects.toThrow(
    'can never end:\n' +
      '  the testbench waits for 3 rising edges of clk, which is 0\n' +
      "  task 'reader' waits for an item in queue 'pixels'",
  );
});

test('the time limit, given and by default', async () => {
  const endless = ({ dut, sim }) => sim.clock(dut.clk, '10 MHz') && dut.count.until(1);
  await expect(design.simulate(endless, { timeLimit: '1.01 us' })).rejects.toThrow(
    /At 1.01 us: the time limit .*\n {2}the testbench waits for count to be 1; it is 0/,
  );
  await expect(design.simulate(endless)).rejects.toThrow(/At 1 s: the default time limit/);
  await design.simulate(({ sim }) => sim.wait('1 us'), { timeLimit: '1 us' });
});

test('a testbench that never lets time pass is stopped', async () => {
  const run = design.simulate(async ({ sim }) => {
    for (;;) await sim.settle();
  });
  await expect(run).rejects.toThrow('without letting time pass');
});

test("delays keep their own module's time unit", async () => {
  const times = await design.simulate(({ dut, sim }) => {
    dut.a.value = 1;
    return Promise.all([dut.soon, dut.late].map((signal) => signal.rising().then(() => sim.now)));
  });
  expect(times).toEqual([150, 3000]);
});

test('equal delays end in the order in which they began', async () => {
  const run = design.simulate(({ dut, sim }) => {
    dut.a.value = 1;
    return sim.wait('5 ns').then(() => dut.latest.value);
  });
  expect(await run).toBe(20);
});

test('a clock made with delays has sampled and settled values like any other', async () => {
  await design.simulate(async ({ dut, sim }) => {
    dut.run.value = 1;
    await dut.own_clk.rising(100);
    expect([sim.now, dut.count.sampled, dut.count.value]).toEqual([995_000, 99, 100]);
  });
});

test('plusargs go in and printed lines come out', async () => {
  const lines: string[] = [];
  await command(7, { onOutput: (line) => lines.push(line) });
  expect(lines).toEqual(['hello at 15 ns']);
  expect(await design.simulate(({ dut }) => dut.setting.value, { plusargs: { setting: 12 } })).toBe(12);
});

test('$urandom follows the seed, also beside another simulation', async () => {
  const [one, two, again] = await Promise.all([1, 2, 1].map((seed) => command(8, { seed })));
  expect([again, await command(8, { seed: 1 })]).toEqual([one, one]);
  expect(two).not.toBe(one);
});

test('onEnd sees the failure, and its own error fails the simulation', async () => {
  const seen: unknown[] = [];
  const run = (body) =>
    design.simulate(({ sim }) => {
      sim.onEnd((failure) => {
        seen.push(failure);
        throw new Error('from onEnd');
      });
      body();
    });
  const first = new Error('from the body');
  await expect(run(() => undefined)).rejects.toThrow('from onEnd');
  await expect(run(() => expect.fail(first.message))).rejects.toThrow(first.message);
  expect(seen).toMatchObject([undefined, { message: first.message }]);
});

test.each([
  [{ timelimit: 1 }, "Did you mean 'timeLimit'?"],
  [{ seed: -1 }, 'The seed must be a whole number'],
  [{ waves: { path: 'a.vcd', from: 2, to: 1 } }, 'before they begin'],
  [{ waves: join(source, 'a.vcd') }, 'cannot write'],
  [{ initialValues: { comand: 1 } }, "Did you mean 'command'?"],
])('the options %j are refused', async (options, message) => {
  await expect(command(0, options)).rejects.toThrow(message);
});
