import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FrameLayout, IN } from '../../src/fpga/frame-layout.js';
import { checkCamera } from '../../src/plan/camera.js';
import { planCamera } from '../../src/plan/plan.js';
import { MS, SECOND, US } from '../../src/wave/time.js';

const planOf = (camera: object) => planCamera(checkCamera({ formatVersion: 1, ...camera }, 'c.json'), 'c.json');

describe('a plan', () => {
  test.each([
    ['single', 18],
    ['dual', 35],
  ])("reaches the datasheet's rate at 40 MHz in %s output, whatever the exposure", (mode, rate) => {
    for (const exposure of ['frame', '31 us', '50 us', '1 ms', '10 ms', '28 ms']) {
      expect(Math.floor(SECOND / planOf({ frontEnd: 'ideal', mode, exposure }).periodPs)).toBe(rate);
    }
  });

  test("follows the AD9849's power-up order, and its gain equation", () => {
    const { writes, transfer } = planOf({ gain: '20 dB', blackLevel: 65 });
    // 20 log((658 + 485) / (658 - 485)) - 0.4 + 4 = 20.0 dB, and 485 is 7 * 64 + 37.
    // biome-ignore format: a table
    expect(writes.map(({ address, value }) => [address, value])).toEqual([
      [0x26, 0], [0x26, 1], [0x19, 1], [0x00, 0x10], [0x01, 0], [0x02, 37], [0x03, 7], [0x04, 1], [0x05, 1],
      [0xe7, 0x20], [0xee, 0x10], [0xf0, 0x1a], [0xf1, 0x3a], [0x16, 1], [0x19, 0],
    ]);
    expect(transfer.gainDb).toBeCloseTo(20, 1);
  });

  test('puts a saturated pixel near full scale unless told a gain', () => {
    for (const blackLevel of [0, 255])
      expect(planOf({ blackLevel }).transfer.codeOf(600_000) / 4095).toBeCloseTo(0.987, 2);
  });

  test('dumps the rows outside a window, and splits its columns between the outputs', () => {
    const { settings } = planOf({ mode: 'dual', window: { left: 700, width: 300, top: 100, height: 50 } });
    expect(settings).toMatchObject({ dump_before: 106, lines: 50, dump_after: 1058, line_pixels: 824, first_line: 0 });
    expect(settings).toMatchObject({ left_first: 734, left_count: 100, right_first: 634, right_count: 200 });
  });

  test('takes as long as its exposure when that is longer than the readout', () => {
    expect(planOf({ exposure: '2 s' }).periodPs / SECOND).toBeCloseTo(2, 3);
  });

  test('lays out frames with the exposure and rate that were asked for', () => {
    const cameras = fc.record({
      megahertz: fc.integer({ min: 5, max: 40 }),
      exposureUs: fc.integer({ min: 32, max: 400 }),
      frameRate: fc.option(fc.integer({ min: 1000, max: 2000 }), { nil: undefined }),
    });
    fc.assert(
      fc.property(cameras, ({ megahertz, exposureUs, frameRate }) => {
        const camera = { frontEnd: 'ideal', clock: `${megahertz} MHz`, exposure: `${exposureUs} us`, frameRate };
        const { settings, exposurePs, periodPs } = planOf({ ...camera, simulation: { columns: 24, rows: 8 } });
        const layout = new FrameLayout(settings);
        const frame = [...Array.from({ length: layout.length }, (_, pixel) => layout.at(pixel).flags), 0];
        const twoFrames = [...frame, ...frame];
        const end = twoFrames.findLastIndex((flags) => flags & IN.thirdLevel);
        const start = twoFrames.slice(0, end).findLastIndex((flags) => flags & IN.shutter);
        const pixelPs = US / megahertz;
        expect(Math.abs((end - start) * pixelPs - exposurePs)).toBeLessThan(pixelPs);
        expect(Math.abs(exposurePs - exposureUs * US)).toBeLessThan((frameRate ? 2 * layout.lineLength : 1) * pixelPs);
        expect(frame.length * pixelPs).toBeCloseTo(periodPs, -1);
        if (frameRate) expect(Math.abs(periodPs - SECOND / frameRate)).toBeLessThan(pixelPs);
      }),
      { numRuns: 60, examples: [[{ megahertz: 13, exposureUs: 396, frameRate: 1668 }]] },
    );
  });

  test('keeps the exposure of a triggered camera before its readout', () => {
    const { settings, exposurePs } = planOf({ trigger: true, exposure: '3 ms' });
    expect(settings).toMatchObject({ run: 2, head_shutter: 1, line_shutter: 0 });
    expect(exposurePs / MS).toBeCloseTo(3, 4);
  });
});

test.each([
  [{ clock: '40 MHz' }, 'breaks ad9849.tCONV: the CLI period would be 25 ns; at least 33.33 ns is needed'],
  [{ clock: '50 MHz', frontEnd: 'ideal' }, 'breaks kai2020.tH: the H clock period would be 20 ns; at least 25 ns'],
  [{ clock: '4 MHz' }, 'breaks kai2020.tH: the H clock period would be 250 ns; at most 200 ns'],
  [{ clocksPerPixel: 3 }, "breaks ad9849.tADC: CLI's high time would be 11.111 ns"],
  [{ clocksPerPixel: 6 }, 'breaks plan.clocksPerPixel: the FPGA clock would be 180 MHz'],
  [{ clocksPerPixel: 2, frontEnd: 'ideal' }, 'breaks plan.clocksPerPixel'],
  [{ exposure: '10 us' }, 'breaks kai2020.t3P: the exposure would be 10 us'],
  [{ exposure: '200 s' }, 'breaks plan.exposure'],
  [{ frameRate: 15 }, 'breaks plan.frameRate: this clock, window and exposure give at most 14.27'],
  [{ frameRate: 10, exposure: '200 ms' }, 'breaks plan.frameRate: this clock, window and exposure give at most 4.99'],
  [
    { window: { height: 100 }, frameRate: 50, exposure: '12 ms' },
    'breaks plan.exposure: at this frame rate the shutter',
  ],
  [{ frameRate: 0.001 }, 'breaks plan.frameRate'],
  [{ trigger: true, exposure: 'frame' }, 'breaks plan.trigger'],
  [{ gain: 45 }, 'breaks ad9849.gain: the gain would be 45 dB; it has 6.0 to 40.2 dB'],
  [{ blackLevel: 256 }, 'breaks ad9849.refblack'],
  [{ window: { left: 100, width: 1501 } }, 'breaks plan.window: the window has columns 100 to 1600'],
  [{ binning: { rows: 7 } }, 'breaks plan.binning: the window has 1200 rows, which is not a multiple of 7'],
  [{ binning: { columns: 2 } }, 'breaks plan.binning: the AD9849 pulses RG in every pixel'],
  [{ binning: { columns: 5 }, frontEnd: 'ideal' }, 'breaks plan.binning: the left output gives 24 pixels before'],
  [{ frontEnd: 'ad9894' }, "frontEnd: there is no 'ad9894'. Did you mean 'ad9849'?"],
])('%j is refused', (camera, message) => {
  expect(() => planOf(camera)).toThrow(`c.json: ${message}`);
});
