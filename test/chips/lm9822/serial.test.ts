import { expect, test } from 'vitest';
import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { readFrame, writeFrame } from '../../../src/chips/lm9822/frames.js';
import { X } from '../../../src/wave/stream.js';
import { msbFirst, ruleOf } from '../../support/sketch.js';
import { broken, Scan, T } from './scan.js';
import { FRAMES, POWER_UP_DEFAULTS } from './vectors.js';

const bitsOf = (text: string) => [...text.replaceAll(' ', '')].map(Number);

/** Sends one more frame, and returns SDO as a host takes it: at SCLK rises 2 to 9. */
function collect(scan: Scan) {
  const firstRisePs = scan.now + 4 * T;
  const { valueAt } = scan.read(15).run();
  return Array.from({ length: 8 }, (_, bit) => valueAt('sdo', firstRisePs + (bit + 1) * 2 * T));
}

test.each(FRAMES)('the frame $bits writes $value to $address', ({ bits, address, value }) => {
  const judgement = new Scan({}).frame(bitsOf(bits)).clocked().judge(lm9822);
  expect(judgement.writes).toMatchObject([{ address, value }]);
  expect([...judgement.violations, ...judgement.assumptions]).toEqual([]);
  const dropsOnes = bitsOf(bits).slice(0, -13).includes(1);
  expect(judgement.warnings.map(({ rule }) => rule)).toEqual(dropsOnes ? ['lm9822.lostBits'] : []);
  expect(writeFrame({ address, value })).toEqual(bitsOf(bits).slice(-13));
});

test('the encoder sets the read bit, and refuses what does not fit', () => {
  expect(readFrame(9)).toEqual(bitsOf('1 1001 00000000'));
  expect(() => writeFrame({ address: 16, value: 0 })).toThrow(
    '16 does not fit an lm9822 address, which has 4 bits (from 0 to 15)',
  );
  expect(() => writeFrame({ address: 0, value: 256 })).toThrow(
    '256 does not fit an lm9822 word, which has 8 bits (from 0 to 255)',
  );
});

test('a write is explained field by field', () => {
  expect(new Scan({}).write([5, 0x3f]).judge(lm9822).writes[0].fields).toEqual([
    { name: 'green_gain', value: 31, meaning: '3.00 V/V' },
    { name: 'green_boost', value: 1, meaning: 'x3' },
  ]);
});

test.each(POWER_UP_DEFAULTS.map((value, address) => [address, value]))(
  'register %i powers up as %i',
  (address, value) => {
    expect(collect(new Scan({}).read(address))).toEqual(msbFirst(value, 8));
  },
);

test('a write reads back without its N/A bits, and a read stores nothing', () => {
  const scan = new Scan({}).write([2, 0xe5]).frame(bitsOf('1 0010 00011010')).read(2);
  expect(collect(scan)).toEqual(msbFirst(0x25, 8));
  expect(scan.judge(lm9822).writes).toHaveLength(1);
});

test('SDO is not predicted after a write', () => {
  expect(collect(new Scan({}).write([2, 0x15]))).toEqual(Array(8).fill(X));
});

test('SDO follows SCLK falling by tSDDO, and a capture may show it sooner', () => {
  const withSdo = (delayPs: number, level = 1) => {
    const scan = new Scan({ sdo: 0 }).read(9);
    const fourthFallPs = scan.now + 11 * T;
    return scan.pulse('sdo', fourthFallPs + delayPs, 2 * T, level, 0).read(15);
  };
  expect(withSdo(20_000).judge(lm9822)).toMatchObject({ mismatches: [], violations: [] });
  expect(withSdo(8_500).judge(lm9822).mismatches).not.toEqual([]);
  expect(withSdo(8_500).judge(lm9822, { resolutionPs: 1000 }).mismatches).toEqual([]);
  expect(withSdo(8_500, 0).judge(lm9822, { resolutionPs: 1000 }).mismatches).toHaveLength(1);
  expect(broken(withSdo(20_001))).toEqual(['tSDDO']);
});

test.each([
  ['tSSU', 'dataSetupPs', 1000, 999],
  ['tSH', 'dataSetupPs', 197_000, 197_001],
  ['tSCLK', 'periodPs', T, T - 2],
])('%s holds with %s at %i and breaks at %i', (symbol, option, inside, outside) => {
  const frame = (value: number) => new Scan({}).frame(bitsOf('0 0101 00100011'), { [option]: value });
  expect(frame(inside).broken()).toEqual([]);
  expect(frame(outside).broken()).toEqual([symbol]);
});

test('SEN is high for 3 MCLK between frames', () => {
  const withGap = (gapPs: number) => {
    const scan = new Scan({}).write([1, 1]);
    scan.now += gapPs - 4 * T;
    return scan.write([2, 2]);
  };
  expect(withGap(3 * T).broken()).toEqual([]);
  expect(withGap(3 * T - 4).broken()).toEqual(['tSEN']);
  expect(
    ruleOf(
      withGap(3 * T)
        .clocked()
        .judge(lm9822, { resolutionPs: 5000 }),
      'lm9822.tSEN',
    ).status,
  ).toBe('undecided');
  // Without MCLK, the fastest one sets the limit.
  expect(broken(withGap(249_000))).toEqual([]);
  expect(broken(withGap(248_999))).toEqual(['tSEN']);
});

test('SCLK and SEN at their limits pass on a 12 MHz MCLK, whose edges are rounded', () => {
  const periodPs = 1e6 / 12;
  for (const start of [4, 5, 6]) {
    const scan = new Scan({ mclk: 0, sdi: 1 }).clock('mclk', periodPs, 60);
    for (const first of [start, start + 16]) {
      scan.set(Math.round((first - 0.5) * periodPs), { sen: 0 }).clock('sclk', periodPs, 13, first * periodPs);
      scan.set(Math.round((first + 12.5) * periodPs), { sen: 1 });
    }
    expect(broken(scan)).toEqual([]);
  }
});

test('MCLK must run during a frame and after it', () => {
  const frame = () => new Scan({ mclk: 0 }).write([1, 1]);
  expect(broken(frame().clock('mclk', T, 35))).toEqual([]);
  expect(broken(frame())).toEqual(['mclkRunning']);
  expect(
    broken(
      frame()
        .clock('mclk', T, 12)
        .clock('mclk', T, 20, 20 * T),
    ),
  ).toEqual(['mclkRunning']);
  const stopsEarly = frame().clock('mclk', T, 33);
  stopsEarly.now += 10 * T;
  expect(broken(stopsEarly)).toEqual(['mclkRunning']);
  const gated = frame()
    .write([2, 2])
    .clock('mclk', T, 35)
    .clock('mclk', T, 40, 45 * T);
  expect(broken(gated)).toContain('mclkRunning');
});

test('a short frame fails, and older bits complete it', () => {
  const scan = new Scan({}).write([1, 0x02]).frame(bitsOf('00010101'));
  expect(scan.broken()).toEqual(['frameLength']);
  expect(scan.judge(lm9822).writes[1]).toMatchObject({ address: 2, value: 0x15 });
  expect(new Scan({}).frame(bitsOf('0001 00000001')).broken()).toEqual(['frameLength']);
});

test('eight clocks may collect a readback, unless they form a write', () => {
  const collected = (bits: string) => new Scan({}).frame(bitsOf(bits)).frame(bitsOf('11111111')).broken();
  expect(collected('1 0000 11111111')).toEqual([]);
  expect(collected('1 0000 00000001')).toEqual(['frameLength']);
});

test.each([
  [8, 0x00, []],
  [9, 0x10, []],
  [10, 0x00, []],
  [8, 0x01, ['testRegister']],
  [9, 0x00, ['testRegister']],
  [10, 0x80, ['testRegister']],
  [11, 0x00, ['address']],
])('a write to address %i of %i breaks %j', (address, value, rules) => {
  expect(new Scan({}).write([address, value]).broken()).toEqual(rules);
});
