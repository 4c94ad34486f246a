import { expect, test } from 'vitest';
import { parseRegisterScript } from '../../src/chips/common/register-script.js';
import { checkCamera } from '../../src/plan/camera.js';
import { planFiles } from '../../src/plan/files.js';
import { planCamera } from '../../src/plan/plan.js';

const plan = (camera) =>
  planCamera(checkCamera({ formatVersion: 1, frontEnd: 'ad9920a', ...camera }, 'a.json'), 'a.json');

test('by default it runs at 40 MHz, and the glue makes nothing but CLI', () => {
  const { pixelClockHz, settings, exposurePs, writes } = plan({});
  expect([pixelClockHz, exposurePs]).toEqual([40e6, 10e9]);
  expect(settings).toMatchObject({ run: 0, h1_pattern: 0, r_pattern: 0, adcclk_pattern: 0b10 });
  // A reset comes first, and the end of a software SYNC last.
  expect([writes[0], writes.at(-1)]).toEqual([
    { address: 0x10, value: 1 },
    { address: 0x13, value: 0 },
  ]);
});

test.each([
  ['single', 18],
  ['dual', 33],
])('without a shutter, %s output gives %i frames a second', (mode, rate) => {
  expect(Math.floor(1e12 / plan({ mode, exposure: 'frame' }).periodPs)).toBe(rate);
});

test('a frame rate and a long exposure are exact to a pixel', () => {
  expect(plan({ exposure: '500.000025 ms', frameRate: 1.5625 })).toMatchObject({
    exposurePs: 500_000_025_000,
    periodPs: 64e10,
  });
});

test('the register script holds every write, the memory too', () => {
  const planned = plan({ window: { top: 100, height: 50 }, clampLines: 2 });
  const script = planFiles(planned)['.ad9920a.regs'];
  expect(parseRegisterScript(script, 'a.regs', planned.frontEnd.serial.registers)).toMatchObject(planned.writes);
});

test.each([
  [{ clock: '9 MHz' }, 'ad9920a.tCONV'],
  [{ clock: '40.5 MHz' }, 'kai2020.tH'],
  [{ clocksPerPixel: 3 }, 'ad9920a.cliPulse'],
  [{ blackLevel: 256 }, 'ad9920a.CLAMPLEVEL'],
  [{ gain: '43 dB' }, 'ad9920a.gain'],
  [{ binning: { columns: 2 } }, 'plan.binning'],
  [{ binning: { rows: 24 } }, 'plan.binning'],
  [{ trigger: true }, 'plan.trigger'],
  [{ exposure: '30 us' }, 'kai2020.t3P'],
  [{ exposure: '1 s' }, 'plan.exposure'],
  [{ frameRate: 1 }, 'plan.frameRate'],
  [{ frameRate: 17 }, 'plan.frameRate'],
])('%j is refused for %s', (camera, rule) => {
  expect(() => plan(camera)).toThrow(`a.json: breaks ${rule}`);
});
