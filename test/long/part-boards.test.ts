import { expect, test } from 'vitest';
import { shoot as shootBoard } from '../../src/boards/shoot.js';
import { Random } from '../../src/support/random.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { randomScene } from '../../tb/boards/camera-target.js';
import { ad9849White, shoot, worstError } from '../support/camera-board.js';
import { scratchFile } from '../support/scratch.js';
import { ruleOf } from '../support/sketch.js';

test('a whole KAI-11002 frame of random pixels comes out as scene x gain', async () => {
  const scene = randomScene(new Random(1), 4008, 2672);
  const camera = { simulation: {}, exposure: '10 ms', mode: 'dual' };
  const { frame, failures, run } = await shoot('kai2020-ad9849', camera, { sensor: 'kai11002', scene });
  expect([failures, run.warnings]).toEqual([[], []]);
  expect([frame.width, frame.height]).toEqual([4008, 2672]);
  expect(worstError(frame, scene, { white: ad9849White(235), black: 128 })).toBeLessThan(1);
});

test('a line sensor with its own geometry and limits scans a page', async () => {
  const part = { formatVersion: 1, name: 'wide', extends: 'line-sensor', limits: { tSH: { min: '1 us' } } };
  const sensor = scratchFile(
    'wide.part.json',
    JSON.stringify({ ...part, geometry: { columns: 3000, darkColumns: 32 } }),
  );
  const scene = randomScene(new Random(1), 3000, 3);
  const { run, frame } = await runScenario('scan', shootBoard('scanner-lm9822', { sensor, scene }), { seed: 1 });
  expect([run.errors, run.violations, run.mismatches, run.warnings]).toEqual([[], [], [], []]);
  expect([run.verdict, frame?.width, frame?.height]).toEqual(['pass', 3000, 3]);
  expect(ruleOf(run, 'wide.tSH')).toMatchObject({ status: 'pass', min: 1e6 });
});
