import { CLAMP_LEVELS } from '../../src/chips/ad9806/laws.js';
import { boardTarget, randomCamera } from './camera-target.js';

const DESCRIPTION = 'The reference glue makes every clock for a KAI-2020 and an AD9806 on each output in use';

export const kai2020Ad9806Target = boardTarget('kai2020-ad9806', DESCRIPTION, [
  {
    name: 'single',
    feature: 'Single output',
    description: 'Two frames at 18 MHz, the second exposed while the first is read',
    camera: { exposure: '100 us' },
    frames: 2,
  },
  {
    name: 'dual',
    feature: 'Dual output',
    description: 'Two AD9806s, 8 clocks in a pixel, and a receiver that is not always ready',
    camera: { mode: 'dual', clocksPerPixel: 8 },
    stall: true,
  },
  {
    name: 'window',
    feature: 'Window, binning, gain and trigger',
    description: 'Triggered frames of a window, with rows binned in pairs, another gain and 4 clocks in a pixel',
    camera: {
      clocksPerPixel: 4,
      window: { left: 5, width: 13, top: 1, height: 4 },
      binning: { rows: 2 },
      exposure: '35 us',
      gain: '2 dB',
      blackLevel: 64,
      trigger: true,
    },
    frames: 2,
  },
  {
    name: 'slowest',
    feature: 'Any clock, window and exposure',
    description: "The sensor's slowest clock, with 3 clocks in a pixel",
    camera: { clock: '5 MHz', clocksPerPixel: 3, blackLevel: 16, clampLines: 1 },
  },
  {
    name: 'random',
    feature: 'Any clock, window and exposure',
    description: 'A random clock, mode, window, binning, exposure, gain and black level',
    seeded: true,
    camera(random) {
      const megahertz = random.int(5, 18);
      return {
        ...randomCamera(random),
        clock: `${megahertz} MHz`,
        clocksPerPixel: random.int(4, Math.min(16, Math.floor(160 / megahertz))),
        gain: random.int(0, 6),
        blackLevel: random.pick(CLAMP_LEVELS),
      };
    },
    frames: 2,
    stall: true,
  },
]);
