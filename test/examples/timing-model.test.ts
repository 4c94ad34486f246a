import { designTest } from 'ccdbench/vitest';
import { expect } from 'vitest';
import { OPTIONS } from '../testbench/designs.js';

const test = designTest(OPTIONS.divided);

test.for([
  ['clk', 'q'],
  ['slow_clk', 'slow_q'],
])('reads and writes around an edge of %s', async ([clockName, registerName], { dut, sim }) => {
  sim.clock(dut.clk, '10 ns');
  const [clock, q] = [dut[clockName], dut[registerName]];
  dut.d.value = 1;
  await clock.rising();
  expect(q.value).toBe(1); // Settled.
  expect(q.sampled).toBe(0); // Just before the edge.

  dut.d.value = 2; // Too late for this edge.
  await sim.settle();
  expect(q.value).toBe(1);
  expect(dut.d.sampled).toBe(1);

  await clock.rising();
  expect(q.value).toBe(2);
});

test('logic reacts at the next wait', async ({ dut, sim }) => {
  dut.d.value = 41;
  expect(dut.d.value).toBe(41); // A signal reads back as written.
  expect(dut.d_plus_one.value).toBe(1); // The design has not run yet.
  await sim.settle();
  expect(dut.d_plus_one.value).toBe(42);
  expect(sim.now).toBe(0);
});

test('a clock written by hand', async ({ dut, sim }) => {
  dut.d.value = 7;
  dut.clk.value = 1;
  await sim.settle(); // The edge happens here.
  dut.d.value = 8;
  await sim.wait('5 ns');
  expect(dut.q.value).toBe(7);
});

test('a time that falls on an edge', async ({ dut, sim }) => {
  sim.clock(dut.clk, '10 ns'); // Rises at 5 ns, 15 ns, ...
  await sim.wait('5 ns');
  expect(dut.clk.value).toBe(1);
  await dut.clk.rising();
  expect(sim.now).toBe(15_000);
});
