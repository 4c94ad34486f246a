import { expect, test } from 'vitest';
import { Kai2020Driver } from '../../src/chips/kai2020/driver.js';
import { Random } from '../../src/support/random.js';
import { Camera } from '../chips/kai2020/camera.js';
import { replay, replayVector } from '../chips/kai2020/replay.js';
import { NOISE, VECTORS } from '../chips/kai2020/vectors.js';
import { onSensor } from '../chips/kai2020/verilated.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const FASTEST = { tH: '25 ns', tVCCD: '1.3 us', tHD: '1.3 us' };

test.each([
  ['single', 18],
  ['dual', 35],
])('a full-size frame of random light comes out in %s output, at %i frames a second', async (mode, rate) => {
  const random = new Random(rate);
  const scene = Uint16Array.from({ length: 1608 * 1208 }, () => random.int(0, 65_535));
  const { picture, seconds } = await onSensor({}, scene, async ({ sim, dut }) => {
    const sensor = new Kai2020Driver(sim, dut, { dual: mode === 'dual', ...FASTEST });
    await sensor.expose('50 ms');
    const startPs = sim.now;
    const picture = await sensor.readFrame();
    await sensor.frameTransfer();
    return { picture, seconds: (sim.now - startPs) / 1e12 };
  });
  // White is 20,000 electrons.
  const expected = (x: number, y: number) => Math.floor((scene[(y + 4) * 1608 + x + 4] * 20_000) / 65_535);
  expect(picture.map((row) => row.length)).toEqual(Array(1200).fill(1600));
  expect(picture.findIndex((row, y) => row.some((electrons, x) => electrons !== expected(x, y)))).toBe(-1);
  expect(1 / seconds).toBeGreaterThan(rate);
});

test.each(VECTORS.filter(({ parameters }) => parameters))('$name', async (vector) => {
  expect(await replayVector(vector)).toEqual(vector.electrons);
});

test('the noise is that of the formula', async () => {
  const rows = await replay(new Camera().frame().frame(), NOISE.parameters);
  expect([rows[1].slice(4, 10), rows[17].slice(4, 10)]).toEqual(NOISE.electrons);
});

test('the scenarios cover 98% of the lines', async () => {
  const { stderr } = await runCli(['verify', 'kai2020', '--coverage'], { cwd: scratchFolder() });
  expect(Number(/Line coverage: ([\d.]+)%/.exec(stderr)?.[1])).toBeGreaterThanOrEqual(98);
});
