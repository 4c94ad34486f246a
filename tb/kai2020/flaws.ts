import type { Flaws } from '../../src/chips/sensor-quality.js';
import type { Random } from '../../src/support/random.js';

/** Each flaw is large enough to show in a small sensor within microseconds. Some of the first pixels are defects. */
export function randomFlaws(random: Random): Flaws {
  return {
    figures: {
      photodiodeDark: random.int(0, 1e7),
      vccdDark: random.pick([random.int(0, 2e4), random.int(0, 1e7)]),
      smear: random.int(40, 70),
      antiBlooming: 1,
      lag: random.int(0, 1000),
      verticalEfficiency: 1 - random.fraction() / 1000,
      horizontalEfficiency: 1 - random.fraction() / 1000,
      shotNoise: random.chance(0.8),
      readNoise: random.int(0, 100),
      centreUniformity: random.int(0, 10),
      peakToPeak: random.int(0, 50),
      gainDifference: random.int(-50, 50),
      darkColumnLeak: random.int(0, 100),
      offset: random.int(-200, 200),
    },
    defects: [
      { x: 2, y: 2, response: 0 },
      { x: 1, y: 1, response: 200, darkCurrent: 1e7 },
      { x: 3, y: 2, darkCurrent: random.int(0, 1e7) },
    ],
    dieSeed: random.int(0, 2 ** 31 - 1),
    noiseSeed: random.int(0, 2 ** 31 - 1),
    saturation: 20_000,
  };
}
