import { designTest } from 'ccdbench/vitest';
import { expect } from 'vitest';
import type { LineClocksPorts } from './line_clocks.ports.js';

const test = designTest<LineClocksPorts>({ top: 'line_clocks', sources: ['rtl/line_clocks.v'] });

test('shifts 1644 pixels at 40 MHz', async ({ dut, sim }) => {
  sim.clock(dut.clk, '80 MHz');
  dut.rst.value = 1;
  await dut.clk.rising(2);
  dut.rst.value = 0;

  dut.pixels.value = 1644;
  dut.start.value = 1;
  await dut.clk.rising();
  dut.start.value = 0;
  const start = sim.now;

  await dut.h1.falling(1644);
  await dut.busy.falling();
  expect(sim.now - start).toBeDuration('41.1 us');
  expect(dut.h1).toHaveValue(1);
  expect(dut.h2).toHaveValue(0);
});
