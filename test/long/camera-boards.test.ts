import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { blankImage, withMaxValue } from '../../src/image/image.js';
import { decodePng } from '../../src/image/png-reader.js';
import { encodePng } from '../../src/image/png-writer.js';
import { packagePath } from '../../src/support/package-root.js';
import { Random } from '../../src/support/random.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { SECOND } from '../../src/wave/time.js';
import { randomScene, SMALL_CAMERA } from '../../tb/boards/camera-target.js';
import { GALLERY_GLUE } from '../../tb/boards/gallery.js';
import { loadTarget } from '../../tb/registry.js';
import { ad9849White, shoot, worstError } from '../support/camera-board.js';

const FULL_SIZE = { simulation: {}, exposure: '10 ms' };
const scene = randomScene(new Random(1), 1600, 1200);

describe('a full-size frame of random pixels', () => {
  test.each(['single', 'dual'])('comes out of the AD9849 in %s output as scene x gain', async (mode) => {
    const { frame, failures, run } = await shoot('kai2020-ad9849', { ...FULL_SIZE, mode }, { scene });
    expect([failures, run.warnings]).toEqual([[], []]);
    expect([frame.width, frame.height]).toEqual([1600, 1200]);
    expect(worstError(frame, scene, { white: ad9849White(235), black: 128 })).toBeLessThan(1);
  });

  test('is windowed and binned as arithmetic predicts', async () => {
    const window = { left: 500, width: 900, top: 401, height: 300 };
    const camera = { ...FULL_SIZE, mode: 'dual', window, binning: { rows: 2 }, exposure: '4 ms' };
    const { frame, failures } = await shoot('kai2020-ad9849', camera, { scene, frames: 2 });
    expect(failures).toEqual([]);
    expect([frame.width, frame.height]).toEqual([900, 150]);
    const arithmetic = { white: 0.4 * ad9849White(235), black: 128, left: 500, top: 401, rows: 2 };
    expect(worstError(frame, scene, arithmetic)).toBeLessThan(1.1);
  });

  test.each([
    ['single', 18],
    ['dual', 35],
  ])('is read at 40 MHz in %s output %i times a second', async (mode, rate) => {
    const { frame, failures, run } = await shoot(
      'kai2020-ideal',
      { ...FULL_SIZE, mode, frameRate: rate },
      { scene, frames: 2 },
    );
    expect([failures, run.warnings]).toEqual([[], []]);
    expect(worstError(frame, scene, { white: 4000 })).toBeLessThan(1.3);
    const period = run.rules.find(({ rule }) => rule === 'board.frameRate').worst.measured;
    expect(SECOND / period).toBeCloseTo(rate, 3);
  });
});

test.each(['glue-timing', 'glue-serial', 'glue-capture', 'glue-loader', 'kai2020-ad9849', 'kai2020-ideal'])(
  '%s passes 20 more seeds',
  async (name) => {
    const scenario = (await loadTarget(name)).scenarios.find(({ seeded }) => seeded);
    for (let seed = 2; seed < 22; seed++) {
      const { run } = await runScenario(name, scenario, { seed });
      expect([seed, run.errors, run.violations[0]?.message, run.mismatches[0]?.pin]).toEqual([
        seed,
        [],
        undefined,
        undefined,
      ]);
    }
  },
);

// Delete the file to have it drawn again.
test("the manual's picture is what the board gives", async () => {
  const [width, height, gap] = [400, 300, 8];
  const camera = {
    mode: 'dual',
    simulation: { ...SMALL_CAMERA.simulation, columns: width, rows: height, saturatesIn: '60 us' },
  };
  const picture = blankImage(2 * width + gap, height, 1, 255);
  picture.data.fill(255);
  for (const [index, bug] of ['none', 'unmirrored'].entries()) {
    const { frame, run } = await shoot('kai2020-ad9849', camera, { glue: [GALLERY_GLUE], plusargs: [`+bug=${bug}`] });
    expect(run.verdict).toBe(index === 0 ? 'pass' : 'fail');
    const { data } = withMaxValue(frame, 255);
    for (let y = 0; y < height; y++) {
      picture.data.set(data.subarray(y * width, (y + 1) * width), y * picture.width + index * (width + gap));
    }
  }
  const path = packagePath('docs/images/good-and-spoiled.png');
  if (!existsSync(path)) writeFileSync(path, encodePng(picture));
  expect(Buffer.from(decodePng(readFileSync(path)).data).equals(Buffer.from(picture.data))).toBe(true);
});
