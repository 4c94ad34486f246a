import { boardTarget, randomCamera } from './camera-target.js';
import { galleryScenarios } from './gallery.js';

const DESCRIPTION = 'The reference glue, a KAI-2020 and an AD9849 for each output in use';

export const kai2020Ad9849Target = boardTarget('kai2020-ad9849', DESCRIPTION, [
  {
    name: 'single',
    feature: 'Single output',
    description: 'Two frames, the second exposed while the first is read',
    camera: { exposure: '100 us' },
    frames: 2,
  },
  {
    name: 'dual',
    feature: 'Dual output',
    description: 'Two AD9849s, and a receiver that is not always ready',
    camera: { mode: 'dual' },
    stall: true,
  },
  {
    name: 'window',
    feature: 'Window, binning, gain and trigger',
    description: 'Triggered frames of a window, with rows binned in pairs and another gain',
    camera: {
      window: { left: 5, width: 13, top: 1, height: 4 },
      binning: { rows: 2 },
      exposure: '35 us',
      gain: '11 dB',
      blackLevel: 40,
      trigger: true,
    },
    frames: 2,
  },
  {
    name: 'random',
    feature: 'Any clock, window and exposure',
    description: 'A random clock, mode, window, binning, exposure and gain',
    seeded: true,
    camera: (random) => ({
      ...randomCamera(random),
      clock: `${random.int(5, 30)} MHz`,
      clocksPerPixel: random.pick([2, 4]),
      gain: random.int(6, 12),
      blackLevel: random.int(0, 255),
    }),
    frames: 2,
    stall: true,
  },
  ...galleryScenarios,
]);
