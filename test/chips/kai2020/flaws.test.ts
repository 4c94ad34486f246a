import { describe, expect, test } from 'vitest';
import { kai2020 } from '../../../src/chips/kai2020/chip.js';
import { Kai2020Driver } from '../../../src/chips/kai2020/driver.js';
import { packagePath } from '../../../src/support/package-root.js';
import { Random } from '../../../src/support/random.js';
import { randomFlaws } from '../../../tb/kai2020/flaws.js';
import { judgeVcd, runIcarus } from '../../support/icarus.js';
import { scratchFile } from '../../support/scratch.js';
import { SMALL } from './camera.js';
import { BRIGHT } from './vectors.js';
import { onSensor } from './verilated.js';

// The sensor has 16 rows of 48 cells, of which rows 2 to 11 and columns 16 to 31 are lit. White gathers 100 electrons in 1 us.
const parameters = { ...SMALL, ...BRIGHT };
const [ROWS, EMPTY] = [16, 4];
const lit = (light) =>
  Uint16Array.from({ length: 160 }, (_, site) => 65_535 * light(16 + (site % 16), 2 + (site >> 4)));
const [DARK, WHITE, SPOT] = [lit(() => 0), lit(() => 1), lit((column, row) => Number(column === 22 && row === 6))];

/** Runs the Verilog against the golden model. `read` gives a frame's electrons by row and column, with the overclocked ones. */
function withFlaws(figures, scene, body, more = {}) {
  const flaws = { figures, defects: [], dieSeed: 1, noiseSeed: 1, saturation: 20_000, ...more };
  const run = ({ sim, dut }) => {
    const sensor = new Kai2020Driver(sim, dut, { parameters });
    const read = async ({ rows = ROWS, side = 'left', ...options } = {}) => {
      const frame = [];
      for (let row = 0; row < rows; row++) {
        await sensor.lineTransfer();
        frame.push(Array.from((await sensor.readRow(options))[side]).slice(EMPTY));
      }
      return frame;
    };
    const take = async (time = '100 us', options = {}) => {
      await sensor.expose(time);
      return read(options);
    };
    return body({ sensor, sim, read, take });
  };
  return onSensor(parameters, scene, run, { flaws });
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);
const litPart = (frame) => frame.slice(2, 12).flatMap((row) => row.slice(16, 32));

test('a table with no flaws gives the perfect picture', async () => {
  const frame = await withFlaws({}, SPOT, ({ take }) => take());
  expect(frame.flat().filter(Boolean)).toEqual([10_000]);
  expect(frame[6][22]).toBe(10_000);
});

test('dark current in the photodiodes goes with the exposure, under the shield too, and a planted pixel has more', async () => {
  const defects = [{ x: 1, y: 2, darkCurrent: 2e6 }];
  const frame = await withFlaws({ photodiodeDark: 1e6 }, DARK, ({ take }) => take('250 us'), { defects });
  expect([frame[0][0], frame[6][20], frame[7][20]]).toEqual([250, 250, 750]);
});

test('dark current in the vertical register shows a missing flush, and after a flush grows down the picture', async () => {
  const [stale, flushed] = await withFlaws({ vccdDark: 1e5 }, DARK, async ({ sensor, sim, take }) => {
    await sim.wait('10 ms');
    const first = await take();
    await sim.wait('10 ms');
    await sensor.dump(ROWS);
    return [first, await take('100 us', { clocks: 400 })];
  });
  expect(stale[0][5]).toBeGreaterThan(1000);
  expect(flushed[0][5]).toBeLessThan(25);
  // A line takes 20 us of H clocks more than a dump does.
  expect((flushed[15][5] - flushed[0][5]) / 15).toBeCloseTo(2.15, 0);
});

test("smear is a streak down a bright spot's column", async () => {
  const frame = await withFlaws({ smear: 40 }, SPOT, async ({ sim, take }) => {
    await sim.wait('16 ms');
    return take();
  });
  // A hundredth of 10^8 electrons a second, over one row of 16, for a little more than 16 ms.
  expect(frame[0][22]).toBeCloseTo(1010, -1.5);
  expect([frame[0][21], frame[0][23]]).toEqual([0, 0]);
});

test('light that the drain cannot take blooms up and down its column, and none is lost', async () => {
  const frame = await withFlaws({ antiBlooming: 2 }, SPOT, ({ take }) => take('1900 us'));
  expect(frame.map((row) => row[22]).slice(3, 10)).toEqual([0, 10_000, 50_000, 50_000, 50_000, 10_000, 0]);
});

test('lag goes into the next frame, unless the shutter clears it', async () => {
  const spots = (figures) =>
    withFlaws(figures, SPOT, async ({ sensor, read, take }) => {
      const full = await take('300 us');
      await sensor.frameTransfer();
      const next = await read();
      return [full, next, await take('100 us')].map((frame) => frame[6][22]);
    });
  const [perfect, lagging] = [await spots({}), await spots({ lag: 50 })];
  // A frame keeps 50 electrons for each 20,000 that it has.
  const kept = Math.floor((perfect[1] + 50) / 400);
  expect(lagging.map((electrons, frame) => electrons - perfect[frame])).toEqual([-50, 50 - kept, -25]);
});

test('each transfer leaves its share to the next packet', async () => {
  const down = await withFlaws({ verticalEfficiency: 0.999 }, SPOT, ({ take }) => take());
  expect([down[6][22], down[7][22]]).toEqual([9930, 70]);
  const across = await withFlaws({ horizontalEfficiency: 0.999 }, SPOT, ({ take }) => take());
  expect(across[6].slice(22, 24)).toEqual([9730, 270]);
});

test('light leaks into the first and last dark columns, and the right output has its own gain', async () => {
  const figures = { darkColumnLeak: 25, gainDifference: 10, offset: 3 };
  const [single, right] = await withFlaws(figures, WHITE, async ({ sensor, take }) => {
    const first = await take();
    await sensor.setDual(true);
    return [first, await take('100 us', { side: 'right' })];
  });
  expect([0, 1, 14, 15, 16, 32, 33, 47].map((column) => single[6][column])).toEqual([
    2600, 100, 100, 2600, 10_100, 2600, 100, 2600,
  ]);
  expect(right[6][20]).toBeCloseTo(9100, 0);
});

describe('noise', () => {
  test('of the light is the root of the signal, and new in each frame', async () => {
    const frames = await withFlaws({ shotNoise: true }, WHITE, async ({ take }) => {
      const all = [];
      while (all.length < 12) all.push(litPart(await take()));
      return all;
    });
    expect(mean(frames.flat())).toBeCloseTo(10_000, -1.2);
    expect(rms(frames.flat()) / 100).toBeCloseTo(1, 1);
    expect(frames[0]).not.toEqual(frames[1]);
  });

  test('of the output is in overclocked pixels too, and comes once for a bin', async () => {
    for (const binColumns of [1, 4]) {
      const frame = await withFlaws({ readNoise: 20 }, DARK, ({ take }) => take('100 us', { clocks: 400, binColumns }));
      const overclocked = frame.flatMap((row) =>
        row.filter((_, clock) => clock >= 48 && clock % binColumns === binColumns - 1),
      );
      expect(rms(overclocked) / 20).toBeCloseTo(1, 1);
    }
  });

  test("of the response is the same in each frame and run, and is chosen by the sensor's seed", async () => {
    const take = (more) =>
      withFlaws({ centreUniformity: 2 }, WHITE, async ({ take: one }) => litPart(await one()), more);
    const [first, again, other] = [await take({}), await take({ noiseSeed: 2 }), await take({ dieSeed: 2 })];
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    expect(rms([...first, ...other]) / 200).toBeCloseTo(1, 0.7);
  });
});

describe('under Icarus', () => {
  const BENCH = packagePath('test/chips/kai2020/bench.sv');
  const flaws = randomFlaws(new Random(5));
  const table = kai2020.sensor.flawFile(flaws, 8, 2);
  const run = (text) =>
    runIcarus(BENCH, 'kai2020.f', { flags: ['-DMISUSE'], plusargs: [`+flaws=${scratchFile('flaws.txt', text)}`] });

  test('the two models agree, and differ for another seed', async () => {
    const { vcd } = await run(table);
    const scene = Uint16Array.from({ length: 160 }, (_, site) => 4096 + 1021 * (site % 16) + 4099 * (site >> 4));
    const mismatches = async (given) =>
      (await judgeVcd(vcd, { model: kai2020.sensor.seeing(scene, given), parameters })).mismatches;
    expect(await mismatches(flaws)).toEqual([]);
    expect(await mismatches({ ...flaws, noiseSeed: 0 })).not.toEqual([]);
  });

  test('a table that is cut short is fatal', async () => {
    await expect(run(table.slice(0, -12))).rejects.toThrow('no whole table of flaws for 48 x 16 cells');
  });
});
