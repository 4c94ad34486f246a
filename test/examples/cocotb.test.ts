import { readFile } from 'node:fs/promises';
import { AxiStreamSink, AxiStreamSource, SpiDriver, SpiMonitor } from 'ccdbench';
import { designTest } from 'ccdbench/vitest';
import { expect } from 'vitest';
import { OPTIONS } from '../testbench/designs.js';

const test = designTest(OPTIONS.ports);

test('signals', async ({ dut, sim }) => {
  dut.u32.value = 5;
  dut.s12.value = -3;
  dut.bus.bit(2).value = 1;
  sim.memory('ram.big_q').at(3).value = 7;
  await sim.settle();
  expect([dut.u32.value, dut.s32.value, dut.bus.value, dut.s12.width]).toEqual([5, -3, 4, 12]);
  dut.bus.release();
  await sim.wait('10 ns');
  expect([dut.bus.floating, sim.signal('ram.count_q').value, sim.now]).toEqual([true, 0, 10_000]);
});

test('parts and names', ({ dut, sim }) => {
  expect([dut.u32.slice(7, 4).value, sim.parameter('WIDTH'), sim.signals('ram.*').length]).toEqual([0, 12, 2]);
});

designTest(OPTIONS.insides, { waves: false })('force', async ({ dut, sim }) => {
  sim.signal('fault').force(1);
  await dut.both.until(1);
  sim.signal('fault').release();
  await sim.settle();
  expect([dut.both.value, dut.word.fields.state.value]).toEqual([0, 0]);
});

designTest(OPTIONS.buses, { waves: false })('video', async ({ dut, sim }) => {
  sim.clock(dut.clk, '10 ns');
  const source = new AxiStreamSource(sim, dut, { prefix: 's_axis' });
  const sink = new AxiStreamSink(sim, dut, { prefix: 's_axis', backPressure: 0.3 });
  // biome-ignore format: as on the page
  await source.sendFrame([[1, 2], [3, 4]]);
  // biome-ignore format: as on the page
  expect(await sink.nextFrame(2, 2)).toEqual([[1, 2], [3, 4]]);
});

test('waits', async ({ dut, sim }) => {
  sim.clock(dut.clk, '10 ns');
  await dut.clk.rising();
  await dut.clk.falling();
  await dut.clk.changed();
  await dut.clk.rising(8);
  await dut.never_reset.until(20);
  expect([sim.now, dut.never_reset.sampled]).toEqual([195_000, 19]);
  const [a, b] = [() => sim.wait('1 ns'), () => sim.wait('2 ns')];
  await sim.first(a, b);
  await sim.all(a, b);
  await sim.timeout(a, '1 us');
  expect(sim.now).toBe(199_000);
});

test('tasks', async ({ sim }) => {
  const event = sim.event();
  const queue = sim.queue<number>();
  const lock = sim.lock();
  const work = () => queue.put(1);
  const drive = async () => {
    await event.wait();
    await lock.hold(work);
  };
  const task = sim.start(drive);
  event.set();
  await task;
  task.cancel();
  const path = 'package.json';
  await readFile(path);
  expect([await queue.get(), sim.now, sim.random.int(0, 255) < 256]).toEqual([1, 0, true]);
});

test('SPI', async ({ dut, sim }) => {
  const pins = { select: dut.cs_n, clock: dut.sck, dataOut: dut.sdio };
  const spi = new SpiDriver(sim, pins, { rate: '10 MHz' });
  const monitor = new SpiMonitor(sim, pins);

  // Eight bits out, then eight back on the same line.
  const { received } = await spi.transfer(0xa300, 16, { releaseFrom: 8, selectSetup: '10 ns' });
  expect(received & 0xffn).toBe(0x5cn);
  expect(await monitor.next()).toMatchObject({ bits: 16, received });
});
