import { expect, test } from 'vitest';
import { Kai2020Driver } from '../../../src/chips/kai2020/driver.js';
import { SMALL } from './camera.js';
import { replayVector } from './replay.js';
import { BRIGHT, VECTORS, WHITE_SCENE } from './vectors.js';
import { onSensor } from './verilated.js';

// Each vector with parameters of its own is another build, and runs in test/long.
test.each(VECTORS.filter(({ parameters }) => !parameters))('$name', async (vector) => {
  expect(await replayVector(vector)).toEqual(vector.electrons);
});

test('a short scene file is fatal', async () => {
  const run = onSensor(
    { ...SMALL, ...BRIGHT },
    WHITE_SCENE.subarray(1),
    ({ sim, dut }) => new Kai2020Driver(sim, dut).shutter(),
    { judged: false },
  );
  await expect(run).rejects.toThrow('lacks some of its 16 x 10 values');
});
