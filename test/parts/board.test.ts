import { expect, test } from 'vitest';
import { Random } from '../../src/support/random.js';
import { randomScene } from '../../tb/boards/camera-target.js';
import { shoot, worstError } from '../support/camera-board.js';
import { ruleOf } from '../support/sketch.js';

test('a picture comes back through a board whose sensor is a part file', async () => {
  const scene = randomScene(new Random(1), 24, 8);
  const simulation = { columns: 24, rows: 8, saturatesIn: '400 us' };
  const camera = { mode: 'dual', exposure: '200 us', window: { top: 2 }, simulation };
  const { run, frame, failures } = await shoot('kai2020-ideal', camera, { sensor: 'kai11002', scene });
  expect([...failures, ...run.warnings]).toEqual([]);
  // Half of 20,000 electrons, at 30 uV each and 150 uV a count.
  expect(worstError(frame, scene, { white: 2000, top: 2 })).toBeLessThan(2);
  expect(ruleOf(run, 'kai11002.t3P')).toMatchObject({ status: 'pass', min: 100e6 });
  expect(ruleOf(run, 'kai11002.tFD')).toMatchObject({ status: 'pass', min: 0.5e6 });
}, 600_000);
