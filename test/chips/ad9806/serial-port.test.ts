import { describe, expect, test } from 'vitest';
import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { auxGainFrame, readHeader, writeFrame } from '../../../src/chips/ad9806/frames.js';
import { registers, registersFor } from '../../../src/chips/ad9806/registers.js';
import { loadChip } from '../../../src/chips/registry.js';
import { X, Z } from '../../../src/wave/stream.js';
import { brokenRules, lsbFirst, ruleOf } from '../../support/sketch.js';
import { Drawing } from './drawing.js';
import { GAIN_FRAME_VECTORS, READBACK_VECTORS } from './vectors.js';

const NOT_SERIAL = 'adcclk shp shd clpob clpdm pblk ccdin auxin auxmid adcin'.split(' ');
const port = () => new Drawing().without(...NOT_SERIAL);
const bitsOf = (text: string) => [...text.replaceAll(' ', '')].map(Number);

/** A read in which the chip answers `value`, some time after each falling edge. */
function read(drawing: Drawing, address: number, value: number, delayPs = 0, clocks = 14) {
  const fourthFallPs = drawing.now + 1_100_000;
  drawing.frame([1, ...lsbFirst(address, 3), ...Array(clocks - 4).fill(Z)]);
  const kept = drawing.changes.filter((change) => change.pin !== 'sdata' || change.value !== Z);
  drawing.changes.splice(0, Number.POSITIVE_INFINITY, ...kept);
  for (const [index, sdata] of lsbFirst(value, 10).entries()) {
    if (index < clocks - 3) drawing.set(fourthFallPs + index * 200_000 + delayPs, { sdata });
  }
  return drawing.set(drawing.now - 200_000, { sdata: Z });
}

describe('writes', () => {
  test('the serial pins alone decode and pass', async () => {
    const judgement = port()
      .write([0, 0x302], [1, 95], [2, 7], [7, 1])
      .judge(await loadChip('AD9806'));
    expect(judgement.writes.map(({ address, value }) => [address, value])).toEqual([
      [0, 0x302],
      [1, 95],
      [2, 7],
      [7, 1],
    ]);
    expect(judgement).toMatchObject({ violations: [], warnings: [], mismatches: [], notes: [] });
    expect(judgement.assumptions.map(({ name }) => name)).toEqual([
      'ad9806.serialFrame',
      'ad9806.serialEdges',
      'ad9806.registerMap',
    ]);
  });

  test.each([
    [0x300, 95, '0.1 dB in CCD mode'],
    [0x300, 1023, '33.8 dB in CCD mode'],
    [0x200, 512, '-4.0 dB in AUXMID mode'],
    [0x200, 1023, '14.0 dB in AUXMID mode'],
    [0x100, 128 << 2, '-2.0 dB in AUX mode'],
    [0x100, 255 << 2, '15.0 dB in AUX mode'],
    [0x000, 1023, 'not used in ADC mode'],
  ])('with MODES %i, gain %i is %s', (modes, value, meaning) => {
    const { writes } = port().write([0, modes], [1, value]).judge(ad9806);
    expect(writes[1].fields).toEqual([{ name: 'pga', value, meaning }]);
  });

  test.each(GAIN_FRAME_VECTORS)('$name', ({ modes, bits, pga }) => {
    const judgement = port().write([0, modes]).frame(bitsOf(bits)).judge(ad9806);
    expect(judgement.writes[1]).toMatchObject({ address: 1, value: pga });
    expect(judgement.violations).toEqual([]);
  });

  test('SDATA may be unknown after the 14th clock, and SL may pulse with no clock', () => {
    const drawing = port().frame([...bitsOf('0 100 1111101000'), X, Z]);
    expect(brokenRules(drawing.pulse('sl', drawing.now, 50_000, 0).judge(ad9806))).toEqual([]);
  });

  test.each([
    [0x300, '0 100 111110100', 'a short gain write works only in AUX mode, and the chip is in CCD mode'],
    [0x200, '0 100 10000001', 'the chip is in AUXMID mode'],
    [0x100, '0 100 1000000', 'after clock 11 of a write, which needs 12 on SCK; nothing was written'],
    [0x100, '0 010 10000001', 'after clock 12 of a write, which needs 14'],
    [0x100, '0', 'after clock 1 of'],
  ])('with MODES %i, %s is dropped', (modes, bits, message) => {
    const judgement = port().write([0, modes]).frame(bitsOf(bits)).judge(ad9806);
    expect(judgement.writes).toHaveLength(1);
    expect(judgement.violations).toMatchObject([
      { rule: 'ad9806.frameLength', message: expect.stringContaining(message) },
    ]);
  });

  test('bit D1 of MODES2 must be 0', () => {
    expect(ruleOf(port().write([7, 0x3fd], [1, 2]).judge(ad9806), 'ad9806.modes2D1').status).toBe('pass');
    expect(brokenRules(port().write([7, 2]).judge(ad9806))).toEqual(['ad9806.modes2D1']);
  });

  test('an address with no register is a warning', () => {
    const judgement = port().write([5, 1]).judge(ad9806);
    expect(judgement).toMatchObject({ violations: [], warnings: [{ rule: 'ad9806.unusedAddress' }] });
  });

  test.each([
    ['fSCLK', 'periodPs', 100_000, 99_999],
    ['tLS', 'selectSetupPs', 10_000, 9_999],
    ['tLH', 'selectHoldPs', 10_000, 9_999],
    ['tDS', 'dataSetupPs', 10_000, 9_999],
    ['tDH', 'dataSetupPs', 190_000, 190_001],
  ])('%s holds with %s at %i and breaks at %i', (symbol, option, inside, outside) => {
    const broken = (ps: number) =>
      brokenRules(
        port()
          .frame(bitsOf('0 100 1111101000'), { [option]: ps })
          .judge(ad9806),
      );
    expect(broken(inside)).toEqual([]);
    expect(broken(outside)).toEqual([`ad9806.${symbol}`]);
  });
});

describe('reads', () => {
  test.each(READBACK_VECTORS)('address $address', ({ address, atPowerOn, written, read: value }) => {
    const drawing = read(port(), address, atPowerOn).write([address, written]);
    const judgement = read(drawing, address, value).judge(ad9806);
    expect(judgement).toMatchObject({ violations: [], mismatches: [], writes: [{ address }] });
    expect(judgement.pins.find(({ pin }) => pin === 'sdata')?.status).toBe('match');
  });

  test.each([0, 5, 9])('a wrong bit %i is a mismatch, in a capture too', (bit) => {
    const drawing = read(port().write([1, 0x2b5]), 1, 0x2b5 ^ (1 << bit));
    expect(drawing.judge(ad9806).mismatches).toMatchObject([{ pin: 'sdata' }]);
    expect(drawing.judge(ad9806, { resolutionPs: 2000 }).mismatches).toMatchObject([{ pin: 'sdata' }]);
  });

  test('a real chip may answer late', () => {
    const drawing = read(port().write([1, 0x2b5]), 1, 0x2b5, 40_000);
    expect(drawing.judge(ad9806, { resolutionPs: 2000 }).mismatches).toEqual([]);
  });

  test('the chip drives from the fourth falling edge until SL rises, and D9 stays', () => {
    const { changesOf, judgement } = read(port(), 0, 0x300, 0, 16).predict(ad9806);
    expect(changesOf('sdata_oe').flat()).toEqual([0, 0, 1_200_000, 1, 3_700_000, 0]);
    expect(changesOf('sdata').flat()).toEqual([1_200_000, 0, 2_800_000, 1, 3_700_000, Z]);
    expect(judgement.violations).toEqual([]);
  });

  test('a read needs all 10 bits', () => {
    expect(brokenRules(read(port(), 0, 0x300, 0, 13).judge(ad9806))).toEqual(['ad9806.frameLength']);
  });

  test('preloaded words are read, the last one winning', () => {
    const preload = [1, 77].map((value) => ({ address: 1, value }));
    expect(read(port(), 1, 77).judge(ad9806, { preload }).mismatches).toEqual([]);
    expect(read(port(), 1, 1).judge(ad9806, { preload }).mismatches).not.toEqual([]);
  });
});

describe('the register table', () => {
  test('takes the letters of the datasheet', () => {
    expect([...'abcdefghjm'].map((letter) => registers.field(letter).width)).toEqual([2, 2, 2, 2, 2, 10, 8, 8, 1, 1]);
  });

  test('parameters move words and fields', () => {
    const parameters = { ADDR_MODES: 4, LSB_A: 0, LSB_E: 8, ADDR_MODES2: 0 };
    const judgement = port().write([4, 0x201], [0, 2]).judge(ad9806, { parameters });
    expect(judgement.writes[0].fields).toContainEqual({ name: 'input_mode', value: 1, meaning: 'AUX' });
    expect(judgement.writes[0].fields).toContainEqual({ name: 'clamp_level', value: 2, meaning: '64 LSB' });
    expect(brokenRules(judgement)).toEqual(['ad9806.modes2D1']);
  });

  test.each([
    [{ ADDR_PGA: 0 }, 'ADDR_PGA takes address 0, and so does ADDR_MODES'],
    [{ LSB_A: 7 }, 'LSB_B takes bit 7 of MODES, and so does LSB_A'],
    [{ LSB_M: 1 }, 'LSB_M takes bit 1 of MODES2, and so does the bit that must be 0'],
  ])('%o is refused', (parameters, message) => {
    expect(() => registersFor(parameters)).toThrow(message);
  });
});

test('frames are encoded as the vectors have them', () => {
  expect(writeFrame({ address: 1, value: 95 })).toEqual(bitsOf('0 100 1111101000'));
  expect(auxGainFrame({ address: 1, value: 129 })).toEqual(bitsOf('0 100 10000001'));
  expect(readHeader(3)).toEqual(bitsOf('1 110'));
  expect(() => writeFrame({ address: 8, value: 0 })).toThrow('8 does not fit an ad9806 address');
});
