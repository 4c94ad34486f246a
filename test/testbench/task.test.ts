import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { TaskCancelled } from '../../src/testbench/errors.js';
import { designOf, fixture } from './designs.js';

const design = await designOf('divided');
const clocked = (body, options = {}) =>
  design.simulate((bench) => bench.sim.clock(bench.dut.clk, '10 ns') && body(bench), options);
const simulated = (name, body) => test(name, () => clocked(body));

simulated(
  'tasks that wake together run in the order in which they began to wait, each to its next wait',
  async ({ dut, sim }) => {
    const log: string[] = [];
    const waits = {
      a: () => sim.wait('5 ns'),
      b: () => dut.clk.rising(),
      c: () => dut.clk.changed(),
      d: () => sim.wait(5000),
    };
    for (const [name, wait] of Object.entries(waits)) {
      sim.start(async () => {
        await wait();
        log.push(name);
        for (let hop = 0; hop < 50; hop++) await null;
        log.push(name.toUpperCase());
      });
    }
    await sim.wait('6 ns');
    expect(log.join('')).toBe('aAbBcCdD');
  },
);

simulated('time does not pass while any promise callback is still due', async ({ dut, sim }) => {
  await dut.clk.rising(3);
  const slowWrite = async () => {
    for (let hop = 0; hop < 100; hop++) await null;
    dut.d.value = 9;
  };
  await Promise.all([dut.clk.rising(), slowWrite()]);
  expect([sim.now, dut.q.value]).toEqual([35_000, 9]);
});

simulated('a task gives its result, and a cancelled one runs its finally block', async ({ dut, sim }) => {
  const log: unknown[] = [];
  const endless = sim.start(async () => {
    try {
      for (;;) log.push(await dut.clk.rising().then(() => sim.now));
    } finally {
      log.push('tidied');
    }
  });
  const neverStarted = sim.start(() => log.push('started'));
  neverStarted.cancel();
  expect(await sim.start(() => sim.wait('16 ns').then(() => 42))).toBe(42);
  endless.cancel();
  await sim.wait('50 ns');
  expect(log).toEqual([5000, 15_000, 'tidied']);
  await expect(endless.then()).rejects.toBeInstanceOf(TaskCancelled);
});

test('an error in a task that nobody awaits fails the simulation', async () => {
  const run = clocked(async ({ dut, sim }) => {
    sim.start(() => dut.clk.rising(2).then(() => expect(dut.q.value).toBe(1)));
    await sim.wait('1 us');
  });
  await expect(run).rejects.toThrow('expected +0 to be 1');
});

test('a task that wakes on the edge on which the body returns still runs', async () => {
  const run = clocked(({ dut, sim }) => {
    sim.start(() => dut.clk.rising().then(() => expect.fail('the last edge')));
    return dut.clk.rising();
  });
  await expect(run).rejects.toThrow('the last edge');
});

simulated('first, all and timeout', async ({ dut, sim }) => {
  let ticks = 0;
  const ticker = async () => {
    for (;;) await dut.clk.rising().then(() => ticks++);
  };
  expect(await sim.first(ticker, () => sim.wait('20 ns').then(() => 'late'))).toEqual({ index: 1, value: 'late' });
  expect(await sim.all(dut.clk.rising(3), () => 5)).toEqual([undefined, 5]);
  expect([sim.now, ticks]).toEqual([45_000, 2]);
  await sim.timeout(dut.clk.rising(), '10 ns');
  await expect(sim.timeout(dut.q.until(3), '1 us')).rejects.toThrow(
    'At 1.055 us: timed out after 1 us waiting for q to be 3; it is 0',
  );
  await expect(sim.timeout(() => Promise.reject(new Error('inner')), '1 us')).rejects.toThrow('inner');
});

simulated('events, queues and locks', async ({ sim }) => {
  const [go, queue, lock] = [sim.event(), sim.queue('words', 2), sim.lock()];
  const log: string[] = [];
  for (const name of ['a', 'b']) {
    sim.start(async () => {
      await go.wait();
      await lock.hold(async () => {
        for (const index of [1, 2, 3]) await queue.put(name + index);
      });
    });
  }
  await sim.wait(100);
  go.set();
  await sim.wait(100);
  expect(queue.length).toBe(2);
  while (log.length < 6) log.push(await queue.get());
  expect(log.join(' ')).toBe('a1 a2 a3 b1 b2 b3');
  await go.wait();
  await sim.settle();
  expect(() => lock.release()).toThrow('nobody held it');
});

simulated('a wait that loses a race takes no item and no lock with it', async ({ sim }) => {
  const [left, right, lock] = [sim.queue(), sim.queue(), sim.lock()];
  left.put('l');
  right.put('r');
  expect(await sim.first(left.get(), right.get(), lock.acquire())).toEqual({ index: 0, value: 'l' });
  expect([await right.get(), lock.locked]).toEqual(['r', false]);
});

simulated('time stands still while a task awaits a file or a timer', async ({ dut, sim }) => {
  sim.start(async () => {
    for (;;) await dut.clk.rising();
  });
  await dut.clk.rising();
  expect(await readFile(fixture('divided.v'), 'utf8')).toContain('module divided');
  await sleep(30);
  await Promise.race([sim.wait('1 ms'), sim.settle()]);
  await readFile(fixture('divided.v'));
  const edge = dut.clk.rising();
  await sim.pauseFor(sleep(5));
  expect(sim.now).toBe(5000);
  await edge;
});

simulated('a hand-made promise that another task resolves does not hang', async ({ dut, sim }) => {
  for (let round = 1; round <= 20; round++) {
    await new Promise((resolve) => sim.start(() => dut.clk.falling().then(resolve)));
    expect(sim.now).toBe(round * 10_000);
  }
});

test('fake timers do not stop a simulation', async () => {
  vi.useFakeTimers();
  try {
    expect(await clocked(({ dut, sim }) => dut.clk.falling(300_000).then(() => sim.now))).toBe(3e9);
  } finally {
    vi.useRealTimers();
  }
});

test('simulations of one design run at once without touching each other', async () => {
  const runs = [1, 2, 3].map((value) =>
    clocked(async ({ dut, sim }) => {
      dut.d.value = value;
      await dut.clk.falling(value * 200_000);
      return [dut.q.value, sim.now];
    }),
  );
  expect(await Promise.all(runs)).toEqual([1, 2, 3].map((value) => [value, value * 2e9]));
});

test.each([
  ['one long wait', ({ sim }) => sim.wait('100 s')],
  [
    'a wait every cycle',
    async ({ dut }) => {
      for (;;) await dut.clk.rising();
    },
  ],
])('the event loop turns during %s, so it can be aborted', async (_, body) => {
  await expect(clocked(body, { signal: AbortSignal.timeout(50) })).rejects.toThrow(
    /aborted:\n {2}the testbench waits for/,
  );
});
