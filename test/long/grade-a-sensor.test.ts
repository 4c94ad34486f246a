import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blankImage } from '../../src/image/image.js';
import { SMALL_CAMERA } from '../../tb/boards/camera-target.js';
import { follow } from '../examples/follow-guide.js';
import { readPage } from '../examples/guides.js';
import { ad9849White, shoot } from '../support/camera-board.js';

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const within5Percent = (found, wanted) =>
  expect(Math.abs(found / wanted - 1), `${found} for ${wanted}`).toBeLessThan(0.05);

test("the guide's frames have exactly the defects that were planted, and the figures that were set", async () => {
  const cwd = await follow(readPage('docs/grade-a-sensor.md'));
  const { figures, defects, groups } = JSON.parse(readFileSync(join(cwd, 'out/result.json'), 'utf8'));
  expect(defects.map(({ x, y, kind }) => `${x} ${y} ${kind}`)).toEqual([
    '400 300 dead',
    ...['820 610', '821 610', '820 611', '821 611'].map((place) => `${place} major-bright-field`),
    '1200 900 major-dark-field',
  ]);
  expect(groups).toEqual([{ kind: 'cluster', x: 820, y: 610, width: 2, height: 2, pixels: 4 }]);
  within5Percent(figures.globalUniformity, 2.5);
  within5Percent(figures.peakToPeak, 10);
  within5Percent(figures.centreUniformity, 1);
});

test('the mean and variance of frames give back 30 uV an electron, and the read noise', async () => {
  // Four bands of light, 16 rows high. Two frames differ only by their noise, and by each row's black.
  const scene = blankImage(4, 1, 1, 100);
  scene.data.set([0, 20, 50, 80]);
  const camera = {
    exposure: '50 ms',
    window: { height: 16 },
    simulation: { saturatesIn: '62.5 ms', flaws: 'typical' },
  };
  const shots = [
    await shoot('kai2020-ad9849', camera, { scene }),
    await shoot('kai2020-ad9849', camera, { scene, frames: 2 }),
  ];
  expect(shots.flatMap(({ failures }) => failures)).toEqual([]);
  const [one, other] = shots.map(({ frame }) => frame.data);
  const [dark, ...lit] = [0, 1, 2, 3].map((band) => {
    const rows = Array.from({ length: 16 }, (_, y) =>
      Array.from({ length: 380 }, (__, x) => 1600 * y + 400 * band + 10 + x),
    );
    const variances = rows.map((row) => {
      const apart = row.map((index) => one[index] - other[index]);
      return (mean(apart.map((value) => value ** 2)) - mean(apart) ** 2) / 2;
    });
    return { level: mean(rows.flat().map((index) => one[index])), variance: mean(variances) };
  });
  const codesPerElectron = mean(lit.map(({ level, variance }) => (variance - dark.variance) / (level - dark.level)));
  const gainCode = shots[0].run.writes.flatMap(({ fields }) => fields).findLast(({ name }) => name === 'ccdgain').value;
  const found = {
    microvolts: (codesPerElectron * 600_000) / ad9849White(gainCode),
    // Rounding to codes adds a twelfth.
    readNoise: Math.sqrt(dark.variance - 1 / 12) / codesPerElectron,
  };
  console.log(found);
  within5Percent(found.microvolts, 30);
  within5Percent(found.readNoise, 20);
});

test.each(['ideal', 'ad9806', 'ad9920a'])(
  'the reference glue passes on the worst sensor with the %s',
  async (frontEnd) => {
    const simulation = { ...SMALL_CAMERA.simulation, flaws: 'worst' };
    const window = { window: { left: 4, top: 2, width: 12, height: 4 }, binning: { rows: 2 }, exposure: '40 us' };
    const columns = frontEnd === 'ideal' ? [{ binning: { columns: 2 }, exposure: '40 us' }] : [];
    for (const changes of [{}, window, ...columns]) {
      const { failures } = await shoot(`kai2020-${frontEnd}`, { ...changes, simulation }, { frames: 2 });
      expect(failures, JSON.stringify(changes)).toEqual([]);
    }
  },
);
