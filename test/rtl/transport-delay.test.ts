import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { build } from '../../src/testbench/build.js';

test('the last value of each time step arrives, with several on their way and past the end of the ring', async () => {
  const sources = ['rtl/common/transport_delay.sv', 'test/rtl/transport-delay.sv'].map((file) => packagePath(file));
  const design = await build({ top: 'glitching_source', sources });
  await design.simulate(async ({ dut, sim }) => {
    sim.clock(dut.clk, '10 ns');
    for (let count = 1; count < 300; count++) {
      await dut.delayed.changed();
      expect([sim.now, dut.delayed.value]).toEqual([40_000 + 10_000 * count, (3 * count) % 256]);
    }
  });
});
