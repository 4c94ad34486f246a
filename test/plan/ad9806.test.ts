import { expect, test } from 'vitest';
import { checkCamera } from '../../src/plan/camera.js';
import { planCamera } from '../../src/plan/plan.js';

const plan = (camera) =>
  planCamera(checkCamera({ formatVersion: 1, frontEnd: 'ad9806', ...camera }, 'a.json'), 'a.json');
/** Phase 0 first. */
const drawn = (pattern, phases) => [...pattern.toString(2).padStart(phases, '0')].reverse().join('');

test('by default it runs at 18 MHz, with each sample in the last of six phases of its level', () => {
  const { settings, fpgaClockHz } = plan({});
  expect(fpgaClockHz).toBe(108e6);
  const pins = ['r', 'h1', 'shp', 'shd', 'adcclk'].map((pin) => drawn(settings[`${pin}_pattern`], 6));
  expect(pins).toEqual(['100000', '111000', '001111', '111001', '110001']);
});

test('the chip sleeps until the clocks run, and wakes with its gain and black level', () => {
  const { writes, table } = plan({ gain: '33.8 dB', blackLevel: 16 });
  expect(writes.map(({ address, value }) => [address, value]).join(' ')).toBe('0,776 7,0 1,1023 0,771');
  expect(table[0].remark).toContain('reference standby');
});

test('the gain is the nearest code, or the highest that keeps saturation in range', () => {
  expect(plan({ gain: '0 dB' }).writes[2].value).toBe(95);
  const { transfer } = plan({});
  expect(transfer.codeOf(600_000)).toBeGreaterThan(1000);
  expect(transfer.codeOf(600_000)).toBeLessThan(1023);
});

test.each([
  [{ clock: '18.1 MHz' }, 'ad9806.ratedClock'],
  [{ clocksPerPixel: 3 }, 'ad9806.adcclkWidth'],
  [{ clocksPerPixel: 2, clock: '5 MHz' }, 'plan.clocksPerPixel'],
  [{ clocksPerPixel: 9 }, 'plan.clocksPerPixel'],
  [{ blackLevel: 40 }, 'ad9806.clamp_level'],
  [{ gain: '35 dB' }, 'ad9806.gain'],
  [{ binning: { columns: 2 } }, 'plan.binning'],
])('%j is refused for %s', (camera, rule) => {
  expect(() => plan(camera)).toThrow(`a.json: breaks ${rule}`);
});
