import { describe, expect, test } from 'vitest';
import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { Drawing, type Pixel, under } from './drawing.js';

function found(drawing: Drawing, options = {}) {
  const { violations, warnings } = drawing.judge(ad9806, options);
  return [...new Set([...violations, ...warnings].map(({ rule }) => rule.replace('ad9806.', '')))];
}
const reliedOn = (drawing: Drawing) => drawing.judge(ad9806).assumptions.map(({ name }) => name.slice(7));
const dark = (count: number): Pixel[] => Array(count).fill(0);
const lit = (count: number): Pixel[] => Array(count).fill(200_000);

/** The pin keeps the level that it has at `fromPs`, until `toPs`. */
function freeze(drawing: Drawing, pin: string, fromPs: number, toPs = Number.POSITIVE_INFINITY) {
  const kept = drawing.changes.filter((each) => each.pin !== pin || each.timePs <= fromPs || each.timePs > toPs);
  drawing.changes.splice(0, Number.POSITIVE_INFINITY, ...kept);
  return drawing;
}
const startOf = (pixel: number) => 100_000 + pixel * 60_000;

function lines(count: number, drawing = new Drawing(), pulses = ['clpdm', 'clpob']) {
  const clamp = (pin: string) => (pulses.includes(pin) ? under(pin, 4) : dark(4));
  for (let line = 0; line < count; line++) {
    drawing.pixels([...under('pblk', 1), ...clamp('clpdm'), ...clamp('clpob'), ...lit(8)]);
  }
  return drawing;
}

describe('pixel clocks', () => {
  test.each(['shp', 'shd', 'adcclk'])('%s is dead after 8 pixels without it', (pin) => {
    const dead = (count: number) => found(freeze(new Drawing().pixels(dark(count)), pin, 0));
    expect(dead(7)).not.toContain(`${pin}Runs`);
    expect(dead(8)).toContain(`${pin}Runs`);
    expect(found(freeze(new Drawing().pixels(dark(30)), pin, startOf(10)))).toContain(`${pin}Runs`);
  });

  test.each(['shp', 'shd', 'adcclk'])('%s may rest under PBLK, and in other modes', (pin) => {
    const blanking = new Drawing().pixels([...dark(3), ...under('pblk', 24), ...dark(3)]);
    expect(found(freeze(blanking, pin, startOf(4), startOf(26)))).toEqual([]);
    expect(found(freeze(new Drawing().write([0, 0x100]).pixels(dark(30)), pin, 0))).toEqual([]);
  });

  test.each(['shp', 'shd'])('%s may miss two turns, but not three', (pin) => {
    const missing = (count: number) => freeze(new Drawing().pixels(dark(12)), pin, startOf(4), startOf(4 + count));
    expect(found(missing(2))).toEqual([]);
    expect(missing(3).judge(ad9806).warnings).toMatchObject([
      { rule: 'ad9806.samplePairs', message: expect.stringMatching(`^${pin.toUpperCase()} missed`) },
    ]);
    expect(reliedOn(missing(3))).toContain('pixelPairs');
  });

  test('odd turns that are far apart do not add up', () => {
    const apart = (pixels: number) => {
      const drawing = new Drawing().pixels(dark(24));
      for (const pixel of [2, 2 + pixels, 2 + 2 * pixels]) freeze(drawing, 'shp', startOf(pixel), startOf(pixel + 1));
      return found(drawing);
    };
    expect([apart(5), apart(4)]).toEqual([[], ['samplePairs']]);
  });

  test('lines with neither SHP nor SHD are a warning', () => {
    const unsampled = (count: number) => found(freeze(freeze(lines(count).pixels([0]), 'shp', 0), 'shd', 0));
    expect([unsampled(3), unsampled(4)]).toEqual([[], ['linesSampled']]);
  });

  test.each([
    ['outside PBLK', 1, 17],
    ['under CLPDM', 1, 5],
    ['under CLPOB', 5, 9],
  ])('SHP and SHD may not rest %s in every line', (where, from, to) => {
    const gated = (count: number, total: number) => {
      const drawing = lines(total).pixels(under('pblk', 1));
      for (let line = 0; line < count; line++) {
        for (const pin of ['shp', 'shd']) freeze(drawing, pin, startOf(17 * line + from), startOf(17 * line + to));
      }
      return drawing.judge(ad9806).warnings.map(({ message }) => message);
    };
    expect([gated(3, 3), gated(4, 5)]).toEqual([[], []]);
    expect(gated(4, 4)).toEqual([expect.stringContaining(`SHP did not pulse ${where} in the last 4 lines`)]);
  });

  test('a video input needs ADCCLK, unless the chip is asleep', () => {
    const unclocked = (count: number, modes = 0x100) => {
      const levels = Array.from({ length: count }, (_, index) => index + 1);
      return found(freeze(new Drawing().write([0, modes]).samples('auxin', levels), 'adcclk', 0));
    };
    expect([unclocked(255), unclocked(256), unclocked(256, 0x108)]).toEqual([[], ['videoSampled'], []]);
  });

  test('pins that leave their low level of boot together make no pulse', () => {
    const drawing = new Drawing().set(0, { shp: 0, shd: 0 }).set(50_000, { shp: 1, shd: 1 });
    expect(found(drawing.pixels(dark(3)))).toEqual([]);
  });
});

describe('clamps', () => {
  test.each([
    ['clpob', 'blackClamp', 'clpdm'],
    ['clpdm', 'inputClamp', 'clpob'],
  ])('a picture needs %s', (pin, rule, other) => {
    expect(found(lines(4, new Drawing(), [other]))).toEqual([]);
    expect(found(lines(6, new Drawing(), [other]))).toEqual([rule]);
    expect(reliedOn(lines(6, new Drawing(), [other]))).toContain('clampsNeeded');
    expect(found(freeze(lines(9), pin, startOf(3 * 17)))).toEqual([rule]);
    expect(found(freeze(lines(6).set(0, { [pin]: 0 }), pin, 0))).toContain(rule);
  });

  test('a clamp that was active only at boot, or before its polarity was set, never clamped', () => {
    const lowAtBoot = freeze(new Drawing().set(0, { clpob: 0 }).pixels(dark(4)), 'clpob', 0);
    expect(found(lines(6, lowAtBoot, ['clpdm']))).toEqual(['blackClamp']);
    expect(found(lines(6, new Drawing(0, 1).pixels(dark(4)).write([0, 0x310]), ['clpdm']))).toEqual(['blackClamp']);
  });

  test.each([
    ['clpob', 120_000 - 2],
    ['clpdm', 240_000 - 4],
    ['pblk', 60_000 - 1],
  ])('%s is held to its time, however many edges it covers', (pin, widthPs) => {
    const pulse = (ps: number) => freeze(new Drawing().pixels(dark(12)), pin, 0).pulse(pin, startOf(4) - 9000, ps, 0);
    expect([found(pulse(widthPs)), found(pulse(widthPs - 1))]).toEqual([[], [`${pin}Width`]]);
  });

  test('a long CLPOB that covers one pixel and a rest is too short', () => {
    const drawing = new Drawing().pixels([...dark(3), ...under('clpob', 1)]);
    drawing.now += 1_000_000;
    expect(found(drawing.pixels(dark(2)))).toEqual(['clpobWidth']);
  });
});

test('a STBY pulse under 20 ns is a glitch', () => {
  const pulse = (widthPs: number) => new Drawing().set(0, { stby: 0 }).pulse('stby', 1000, widthPs);
  expect([found(pulse(20_000)), found(pulse(19_999))]).toEqual([[], ['stbyWidth']]);
  expect(reliedOn(pulse(19_999))).toContain('glitches');
});

describe('a picture that cannot reach D', () => {
  test.each([
    ['STBY was high', () => new Drawing().set(0, { stby: 1 })],
    ['powered down', () => new Drawing().write([0, 0x30c])],
    ['high impedance', () => new Drawing().write([0, 0x3c0])],
    ['test pattern', () => new Drawing().write([0, 0x340])],
    ['AUX mode', () => new Drawing().write([0, 0x100])],
  ])('%s', (cause, start) => {
    expect(found(lines(2, start()))).toEqual([]);
    expect(lines(3, start()).judge(ad9806).warnings).toMatchObject([
      { rule: 'ad9806.pictureShown', message: expect.stringContaining(cause) },
    ]);
  });

  test('STBY has stuck once it outlasts the picture, and the sleeps before it', () => {
    const stby = (level: number, count: number, drawing: Drawing) =>
      lines(count, drawing.set(drawing.now, { stby: level }));
    const awake = () => stby(0, 4, new Drawing().set(0, { stby: 0 }));
    expect([found(stby(1, 3, awake())), found(stby(1, 5, awake()))]).toEqual([[], ['pictureShown']]);
    expect(found(stby(1, 12, stby(0, 4, stby(1, 12, awake()))))).toEqual([]);
  });

  test('a camera may sleep after its picture, show a test pattern first, or record video', () => {
    expect(found(lines(3, lines(3).write([0, 0x30c])))).toEqual([]);
    expect(found(lines(4, lines(3).write([0, 0x30c])))).toEqual(['pictureShown']);
    expect(found(lines(9, lines(1, new Drawing().write([0, 0x300])).write([0, 0x30c])))).toEqual([]);
    expect(found(lines(3, lines(3, new Drawing().write([0, 0x340])).write([0, 0x300])))).toEqual([]);
    expect(found(lines(3, new Drawing().write([0, 0x100]).samples('auxin', [1])))).toEqual([]);
    expect(found(lines(3, lines(9).write([0, 0x000])))).toEqual(['pictureShown']);
  });
});

test.each([
  ['ccdin', 0x300, 1_000_000],
  ['adcin', 0x000, 1_000_000],
  ['auxin', 0x100, 700_000],
  ['auxmid', 0x200, 700_000],
])('%s has a range', (pin, modes, rangeUv) => {
  const swing = (uv: number) => {
    const drawing = new Drawing().write([0, modes]);
    return pin === 'ccdin' ? drawing.pixels([0, uv, 0, 0]) : drawing.samples(pin, [900_000, 900_000 + uv, 900_000]);
  };
  expect(found(swing(rangeUv))).toEqual([]);
  expect(swing(rangeUv + 1).judge(ad9806).warnings[0].message).toMatch(`${pin.toUpperCase()} swung by`);
});

test('PBLK keeps a large input out', () => {
  expect(found(new Drawing().pixels([0, ...under('pblk', 2, 1_800_000), 0, 0]))).toEqual([]);
});
