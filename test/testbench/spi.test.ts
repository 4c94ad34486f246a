import { expect, test } from 'vitest';
import { SpiDriver, SpiMonitor } from '../../src/testbench/buses/spi.js';
import { designOf } from './designs.js';

const design = await designOf('ports');
const fourWire = (dut) => ({ select: dut.cs_n, clock: dut.sck, dataOut: dut.mosi, dataIn: dut.miso });

/** Each change after time 0, as 'ns:pin=level'. */
async function waveOf(options, value, bits, transferOptions = {}) {
  const changes: [number, string][] = [];
  await design.simulate(async ({ dut, sim }) => {
    const spi = new SpiDriver(sim, fourWire(dut), { rate: '10 MHz', ...options });
    sim.capture([dut.cs_n, dut.sck, dut.mosi], ({ count, times, channels, values }) => {
      for (let index = 3; index < count; index++)
        changes.push([times[index], `${'skd'[channels[index]]}${values[index]}`]);
    });
    await sim.wait('100 ns');
    await spi.transfer(value, bits, transferOptions);
    changes.push([sim.now, 'done']);
  });
  changes.sort((a, b) => a[0] - b[0] || a[1].localeCompare(b[1]));
  return changes.map(([time, change]) => `${time / 1000}:${change}`).join(' ');
}

test('mode 0, edge by edge', async () => {
  expect(await waveOf({}, 0b10, 2)).toBe('100:d1 100:s0 150:k1 200:d0 200:k0 250:k1 300:k0 350:s1 450:done');
});

test('mode 3, active-high select, least significant bit first', async () => {
  expect(await waveOf({ clockIdle: 1, selectActive: 1, bitOrder: 'lsb-first' }, 0b10, 2)).toBe(
    '100:s1 150:k0 200:k1 250:d1 250:k0 300:k1 350:s0 450:done',
  );
});

test('each time can be set for one transfer, to the picosecond', async () => {
  const timing = { selectSetup: '9.999 ns', dataSetup: '20 ns', selectHold: '1 ns', gap: '7 ns', duty: 0.3 };
  expect(await waveOf({}, 0b10, 2, timing)).toBe(
    '100:d1 110.001:s0 120:k1 150:k0 200:d0 220:k1 250:k0 251:s1 258:done',
  );
});

const formats = [0, 1].flatMap((clockIdle) =>
  ['rising', 'falling'].flatMap((sampleOn) =>
    ['msb-first', 'lsb-first'].map((bitOrder) => ({ clockIdle, sampleOn, bitOrder })),
  ),
);

test.each(formats)('the monitor sees what the driver sends and receives: %j', async (format: any) => {
  await design.simulate(async ({ dut, sim }) => {
    const spi = new SpiDriver(sim, fourWire(dut), format);
    const monitor = new SpiMonitor(sim, fourWire(dut), format);
    const word = (1n << 69n) | 0x1234n;
    // Two at once take turns.
    const transfers = await Promise.all([spi.transfer(word, 70), spi.transfer(1, 3)]);
    expect(transfers).toMatchObject([
      { bits: 70, sent: word, received: 2n ** 70n - 1n - word },
      { sent: 1n, received: 6n },
    ]);
    expect(monitor.transfers).toEqual(transfers);
    expect(await monitor.next()).toEqual(transfers[0]);
  });
});

test('a three-wire read releases the line for the answer', async () => {
  await design.simulate(async ({ dut, sim }) => {
    const spi = new SpiDriver(sim, { select: dut.cs_n, clock: dut.sck, dataOut: dut.sdio });
    await sim.wait('1 us');
    expect((await spi.transfer(0xa3ff, 16, { releaseFrom: 8 })).received).toBe(0xa35cn);
    expect(dut.sdio.floating).toBe(true);
  });
});

test.each([
  [{}, 4, {}, 'does not fit in 2 bits'],
  [{}, -1, {}, 'does not fit'],
  [{ sampleOn: 'posedge' }, 0, {}, 'sampleOn must be rising or falling'],
  [{}, 0, { dataSetup: '100 ns' }, 'shorter than the clock period'],
  [{}, 0, { releaseFrom: 1 }, 'not an inout'],
  [{}, 0, { gapp: 1 }, "Did you mean 'gap'?"],
])('bad settings are refused (%#)', async (options, value, transferOptions, message) => {
  await expect(waveOf(options, value, 2, transferOptions)).rejects.toThrow(message);
});
