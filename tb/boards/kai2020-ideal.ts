import { boardTarget, randomCamera } from './camera-target.js';

const DESCRIPTION = 'The reference glue makes every clock for a KAI-2020, which an ideal sampler reads';

export const kai2020IdealTarget = boardTarget('kai2020-ideal', DESCRIPTION, [
  {
    name: 'dual',
    feature: 'Dual output at 40 MHz',
    description: 'Two frames at 40 MHz, the second exposed while the first is read',
    camera: { mode: 'dual', exposure: '90 us' },
    frames: 2,
  },
  {
    name: 'binning',
    feature: 'Horizontal and vertical binning',
    description: '3 x 2 binning of a window, with 8 clocks in a pixel',
    camera: {
      mode: 'dual',
      clock: '20 MHz',
      clocksPerPixel: 8,
      exposure: '32 us',
      binning: { columns: 3, rows: 2 },
      window: { left: 3, width: 15, top: 1, height: 6 },
    },
  },
  {
    name: 'random',
    feature: 'Any clock, window and exposure',
    description: 'A random clock, window, binning and exposure',
    seeded: true,
    camera: (random) => ({
      ...randomCamera(random),
      mode: 'dual',
      clock: `${random.int(5, 26)} MHz`,
      clocksPerPixel: random.int(3, 6),
    }),
    frames: 2,
    stall: true,
  },
]);
