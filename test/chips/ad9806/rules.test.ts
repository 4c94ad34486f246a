import { describe, expect, test } from 'vitest';
import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { X, Z } from '../../../src/wave/stream.js';
import { brokenRules, ruleOf } from '../../support/sketch.js';
import { Drawing, type Timing, under } from './drawing.js';

const broken = (drawing: Drawing, options = {}) =>
  brokenRules(drawing.judge(ad9806, options)).map((rule) => rule.replace('ad9806.', ''));
const warned = (drawing: Drawing) => [...new Set(drawing.judge(ad9806).warnings.map(({ rule }) => rule))];
const clock = (period: number): Timing => ({ period, adcclk: 0, adcclkHigh: Math.round(period / 2) });

describe.each([0, 1])('CCD mode, with SHP and SHD active at %i', (level) => {
  const line = (timing: Timing) => new Drawing(level).write([0, 0x300 | (level << 5)]).pixels([0, 0, 0], timing);

  test('the recommended timing has no finding', () => {
    expect(line({}).judge(ad9806)).toMatchObject({ violations: [], warnings: [] });
  });

  test.each([
    ['adcclkWidth', 'adcclkHigh', 20_000, 19_999],
    ['adcclkWidth', 'adcclkHigh', 40_000, 40_001],
    ['shpWidth', 'shpStart', 6000, 6001],
    ['shdWidth', 'shdStart', 34_000, 34_001],
    ['shpToShd', 'shpEnd', 24_000, 24_001],
    ['tINHIBIT', 'adcclk', 31_000, 30_999],
    ['tINHIBIT', 'adcclk', 15_999, 16_000],
  ])('%s holds with %s at %i and breaks at %i', (symbol, name, inside, outside) => {
    expect(broken(line({ [name]: inside }))).toEqual([]);
    expect(broken(line({ [name]: outside }))).toEqual([symbol]);
  });

  test('each clock needs a period of 47 ns', () => {
    const fast = (period: number) => line({ period, adcclk: 45_000, adcclkHigh: 23_000 });
    expect(broken(fast(47_000))).toEqual([]);
    expect(broken(fast(46_999)).sort()).toEqual(['adcclkPeriod', 'shdPeriod', 'shpPeriod']);
  });

  test('a clock above the rated 18 MHz is a warning', () => {
    expect(warned(line({ period: 55_555 }))).toEqual([]);
    expect(warned(line({ period: 55_554 }))).toEqual(['ad9806.ratedClock']);
  });

  test.each([
    [44_000, []],
    [43_999, ['ad9806.adcclkPlacement']],
    [62_000, []],
    [62_001, ['ad9806.adcclkPlacement']],
  ])('ADCCLK at %i ps warns of %j', (adcclk, warnings) => {
    expect(warned(line({ adcclk }))).toEqual(warnings);
  });

  test("the table's inhibit time can be chosen", () => {
    const parameters = { INHIBIT_PS: 10_000 };
    expect(broken(line({ adcclk: 26_000 }), { parameters })).toEqual([]);
    expect(broken(line({ adcclk: 25_999 }), { parameters })).toEqual(['tINHIBIT']);
  });

  test('a pixel with no ADCCLK edge is a warning', () => {
    const drawing = line({});
    expect(warned(drawing.set(drawing.edges[1], { adcclk: 0 }))).toEqual(['ad9806.lostPixel']);
  });
});

describe('the clock of each mode', () => {
  test.each([
    ['ADC', 0x000, 55_555],
    ['AUX', 0x100, 55_555],
    ['AUXMID', 0x200, 55_555],
    ['high-speed ADC', 0x004, 34_920],
    ['high-speed AUX', 0x104, 34_920],
    ['AUXMID', 0x204, 55_555],
    ['CCD', 0x304, 47_000],
  ])('%s mode (%i) needs %i ps', (name, modes, periodPs) => {
    const run = (period: number) => new Drawing().write([0, modes]).idle(3, clock(period));
    expect(broken(run(periodPs))).toEqual([]);
    expect(run(periodPs - 1).judge(ad9806).violations[0]).toMatchObject({
      rule: 'ad9806.adcclkPeriod',
      limit: periodPs,
      message: expect.stringContaining(`for ${name} mode`),
    });
  });

  test('a clock that runs before MODES is written is judged by what is then written', () => {
    const early = (period = 35_000) => new Drawing().idle(5, clock(period));
    expect(broken(early().write([0, 0x104]))).toEqual([]);
    expect(broken(early().write([0, 0x100]))).toEqual(['adcclkPeriod']);
    expect(broken(early())).toEqual(['adcclkPeriod', 'adcclkWidth']);
    expect(broken(early(34_000).write([0, 0x104]))).toEqual(['adcclkPeriod']);
  });

  test('a design that pulses SHP and never writes MODES is judged at once', () => {
    const drawing = new Drawing().pixels([0, 0, 0], { adcclkHigh: 19_000 }).idle(20);
    expect(drawing.judge(ad9806).violations[0].timePs).toBe(drawing.edges[0] + 19_000);
  });

  test('no clock rule applies in power-down, and SHP is free outside CCD mode', () => {
    const bad = { adcclk: 17_000, shpStart: 15_000 };
    const tooFast = (drawing: Drawing) => drawing.pixels([0, 0], bad).idle(3, clock(20_000));
    expect(broken(tooFast(new Drawing().write([0, 0x308])))).toEqual([]);
    expect(broken(tooFast(new Drawing().set(0, { stby: 1 })))).toEqual([]);
    expect(broken(new Drawing().write([0, 0x100]).pixels([0, 0], bad))).toEqual([]);
  });

  test('active-high clocks that run through the write of their polarity pass', () => {
    const drawing = new Drawing(1, 1).pixels(Array(80).fill(0));
    for (const offsetPs of [0, 10_000, 20_000, 35_000]) {
      const copy = new Drawing(1, 1);
      copy.changes.push(...drawing.changes);
      copy.now += offsetPs;
      expect(broken(copy.write([0, 0x330]))).toEqual([]);
    }
  });
});

describe('clamp pulses', () => {
  const pulse = (pins: string, count: number) => new Drawing().pixels([0, 0, ...under(pins, count), 0]);

  test.each([
    ['clpob', 2],
    ['clpdm', 4],
  ])('%s should cover %i pixels', (pin, count) => {
    expect(ruleOf(pulse(pin, count).judge(ad9806), `ad9806.${pin}Width`).status).toBe('pass');
    expect(warned(pulse(pin, count - 1))).toEqual([`ad9806.${pin}Width`]);
  });

  test('a capture too coarse to count the pixels says so', () => {
    const status = (resolutionPs: number) =>
      ruleOf(pulse('clpdm', 3).judge(ad9806, { resolutionPs }), 'ad9806.clpdmWidth').status;
    expect([status(4000), status(16_500)]).toEqual(['warning', 'undecided']);
  });

  test('CLPOB should not be blanked', () => {
    expect(warned(pulse('clpob pblk', 4))).toEqual(['ad9806.clpobInPblk']);
    expect(warned(pulse('clpdm pblk', 4))).toEqual([]);
  });
});

test.each([
  [0, 0, 0x300, []],
  [1, 1, 0x330, []],
  [1, 0, 0x300, ['shp', 'shd']],
  [0, 0, 0x320, ['shp', 'shd']],
  [0, 1, 0x300, ['clpob', 'clpdm']],
  [0, 0, 0x310, ['clpob', 'clpdm']],
])('samples active at %i and clamps at %i, with MODES %i, look inverted on %j', (samples, clamps, modes, pins) => {
  const drawing = new Drawing(samples, clamps).write([0, modes]);
  for (let line = 0; line < 5; line++) drawing.pixels([...under('clpob clpdm', 4), ...Array(12).fill(0)]);
  const warnings = warned(drawing).filter((rule) => rule.endsWith('Polarity'));
  expect(warnings).toEqual(pins.map((pin) => `ad9806.${pin}Polarity`));
});

describe('inputs that may float', () => {
  const compared = () => new Drawing().set(0, { d: 0 });

  test('those that are not selected are free', () => {
    expect(broken(compared().set(0, { auxin: Z, auxmid: X, adcin: Z, stby: Z }).pixels([0, 0]))).toEqual([]);
  });

  test('the selected one must be driven', () => {
    const aux = (levels: number[]) => compared().set(0, { auxin: Z }).write([0, 0x100]).samples('auxin', levels);
    expect(broken(aux([X, 0, 0]))).toEqual([]);
    expect(broken(aux([0, X, 0]))).toEqual(['usedLevel']);
    expect(broken(aux([Z, Z]))).toEqual(['usedLevel']);
    expect(broken(compared().pixels([0, 0]).set(190_000, { ccdin: X }))).toEqual(['usedLevel']);
  });

  test('STBY must not be X', () => {
    expect(broken(compared().set(0, { stby: X }).pixels([0, 0]))).toEqual(['usedLevel']);
  });
});
