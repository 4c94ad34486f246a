import { expect, test } from 'vitest';
import { designOf } from './designs.js';

const design = await designOf('fifo');
const simulated = (name, body, options = {}) => test(name, () => design.simulate(body, options));

async function edgeTimes(sim, signal, count) {
  const times: number[] = [];
  while (times.length < count) times.push(await signal.changed().then(() => sim.now));
  return times;
}

simulated('30 MHz rounds each edge and never drifts', async ({ dut, sim }) => {
  sim.clock(dut.write_clk, '30 MHz');
  expect(await edgeTimes(sim, dut.write_clk, 6)).toEqual([16_667, 33_333, 50_000, 66_667, 83_333, 100_000]);
  await dut.write_clk.falling(3_000_000 - 3);
  expect(sim.now).toBe(100e9);
});

test.each([
  [{ period: '10 ns', duty: 0.3 }, [7000, 10_000, 17_000]],
  [{ frequency: 1e8, phase: '90 deg' }, [7500, 12_500, 17_500]],
  [{ period: 10_000, phase: '1 ns', startHigh: true }, [0, 6000, 11_000]],
  ['4 ns', [2000, 4000, 6000]],
])('the clock %j', async (options, times) => {
  const run = design.simulate(({ dut, sim }) => sim.clock(dut.read_clk, options) && edgeTimes(sim, dut.read_clk, 3));
  expect(await run).toEqual(times);
});

simulated('a clock stops, lets its signal be written, and starts again', async ({ dut, sim }) => {
  const clock = sim.clock(dut.read_clk, '10 ns');
  await dut.read_clk.rising();
  expect(() => Reflect.set(dut.read_clk, 'value', 0)).toThrow('stop the clock');
  expect(() => sim.clock(dut.read_clk, '1 ns')).toThrow('already has a running clock');
  clock.stop();
  expect((await sim.first(dut.read_clk.changed(), sim.wait('100 ns'))).index).toBe(1);
  dut.read_clk.value = 0;
  await sim.settle();
  clock.start();
  expect(await edgeTimes(sim, dut.read_clk, 2)).toEqual([110_000, 115_000]);
});

simulated('times of minutes need no option', async ({ dut, sim }) => {
  sim.clock(dut.read_clk, '32.768 kHz');
  await dut.read_clk.falling(32_768 * 60);
  expect(sim.now).toBe(60e12);
  await sim.wait('5 min');
  await dut.read_clk.falling();
  expect(sim.now).toBe(360e12 + 30_517_578);
});

test.each([
  ['write_data', '1 MHz', 'needs one bit, not 16'],
  ['full', '1 MHz', 'is an output'],
  ['read_clk', 'fast', 'is not a frequency'],
  ['read_clk', { period: 1 }, 'less than 1 ps'],
  ['read_clk', { period: 10, duty: 50 }, 'duty between 0 and 1'],
  ['read_clk', { period: 10, frequency: 1 }, 'not both'],
  ['read_clk', { peroid: 10 }, "Did you mean 'period'?"],
])('a clock on %s at %j is refused', async (port, rate: any, message) => {
  await expect(design.simulate(({ dut, sim }) => sim.clock(dut[port], rate))).rejects.toThrow(message);
});

test.each([
  ['100 MHz', '37 MHz'],
  ['27 MHz', '148.5 MHz'],
  ['50 MHz', '50 MHz'],
])('a two-clock FIFO carries every word from %s to %s', async (writeRate, readRate) => {
  const words = Array.from({ length: 500 }, (_, index) => (index * 7919) % 65536);
  const received = await design.simulate(
    async ({ dut, sim }) => {
      sim.clock(dut.write_clk, writeRate);
      sim.clock(dut.read_clk, readRate);
      dut.rst.value = 1;
      await sim.wait('100 ns');
      dut.rst.value = 0;
      sim.start(async () => {
        for (const word of words) {
          dut.write_data.value = word;
          do {
            dut.write.value = sim.random.chance(0.8);
            await dut.write_clk.rising();
          } while (!dut.write.sampled || dut.full.sampled);
        }
        dut.write.value = 0;
      });
      const got: number[] = [];
      while (got.length < words.length) {
        dut.read.value = sim.random.chance(0.8);
        await dut.read_clk.rising();
        if (dut.read.sampled && !dut.empty.sampled) got.push(dut.read_data.sampled);
      }
      return got;
    },
    { randomInitialState: true, timeLimit: '1 ms' },
  );
  expect(received).toEqual(words);
});
