import { describe, expect, test } from 'vitest';
import { Kai2020Driver } from '../../../src/chips/kai2020/driver.js';
import type { Kai2020DriverOptions } from '../../../src/chips/kai2020/driver-options.js';
import { SMALL } from './camera.js';
import { BRIGHT } from './vectors.js';
import { onSensor } from './verilated.js';

// 655.35 us of BRIGHT light makes one electron of each unit of light. Site (x, y) has 100 y + x.
const EXPOSURE = '655.35 us';
const scene = Uint16Array.from({ length: 160 }, (_, site) => 100 * Math.floor(site / 16) + (site % 16));

const withDriver = <T>(options: Kai2020DriverOptions, body: (sensor: Kai2020Driver) => Promise<T>) =>
  onSensor({ ...SMALL, ...BRIGHT }, scene, ({ sim, dut }) =>
    body(new Kai2020Driver(sim, dut, { parameters: SMALL, ...options })),
  );

// biome-ignore format: a table
describe.each([{ dual: false }, { dual: true, tH: '25 ns' }, { dual: true, tH: 1e6 / 30, tVE: '100 ns' }])('with %o', (options) => {
  test.each([
    [{}, [[404, 405, 406, 407, 408, 409, 410, 411], [504, 505, 506, 507, 508, 509, 510, 511]]],
    [{ firstRow: 1 }, [[504, 505, 506, 507, 508, 509, 510, 511]]],
    [{ rows: 1, binColumns: 4 }, [[1622, 1638]]],
    [{ binRows: 2, binColumns: 2 }, [[1818, 1826, 1834, 1842]]],
  ])('readFrame(%o) gives what arithmetic predicts, frame after frame', (frame, picture) =>
    withDriver(options, async (sensor) => {
      for (let count = 0; count < 2; count++) {
        await sensor.expose(EXPOSURE);
        expect(await sensor.readFrame(frame)).toEqual(picture);
      }
    }));
});

test('a time that breaks Table 14 is driven exactly as given', async () => {
  const run = withDriver({}, async (sensor) => {
    await sensor.lineTransfer(1, { tHD: '0.93 us' });
    await sensor.readRow();
  });
  await expect(run).rejects.toThrow('H1 started 930 ns after V2 fell');
});

// biome-ignore format: a table
test.each<[string, Kai2020DriverOptions, (sensor: Kai2020Driver) => Promise<unknown>]>([
  ['must be even', { parameters: { ACTIVE_COLUMNS: 7 } }, (sensor) => sensor.shutter()],
  ['tR is 25 ns; it must be under half of tH', { tR: '25 ns' }, (sensor) => sensor.shutter()],
  ["'tHd' is not an option", { tHd: '2 us' } as Kai2020DriverOptions, (sensor) => sensor.shutter()],
  ['shorter than tSD + t3P + tV3rd, 38.6 us', {}, (sensor) => sensor.expose('38 us')],
  ['rows is -1', {}, (sensor) => sensor.dump(-1)],
  ['rows is 2; it must be a whole number from 1 to 1', {}, (sensor) => sensor.readFrame({ firstRow: 1, rows: 2 })],
  ['binColumns is 8, which does not divide 4 columns', { dual: true }, (sensor) => sensor.readFrame({ binColumns: 8 })],
])('refuses with "%s"', async (message, options, body) => {
  await expect(withDriver(options, body)).rejects.toThrow(message);
});

test('names the pins that it was not given', async () => {
  const run = onSensor({ ...SMALL, ...BRIGHT }, scene, async ({ sim, dut }) => new Kai2020Driver(sim, { v2: dut.v2 }));
  await expect(run).rejects.toThrow('Kai2020Driver: no signal is named v1, sub');
});
