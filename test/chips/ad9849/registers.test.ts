import { expect, test } from 'vitest';
import { decodeCtlmode, edgeCode, edgePosition, oprmode, vgaDecibels } from '../../../src/chips/ad9849/codes.js';
import { continuousFrames, frameBits } from '../../../src/chips/ad9849/frames.js';
import { registers } from '../../../src/chips/ad9849/registers.js';
import { RESET_WORDS, TABLE_III, VGA_DECIBELS } from './vectors.js';

test('the table has the listed addresses and reset values, and no others', () => {
  const listed = RESET_WORDS.flatMap(([first, ...values]) => values.map((value, index) => [first + index, value]));
  const ours = [...registers.resetImage().entries()].filter(([address]) => registers.fieldsAt(address).length > 0);
  expect(ours).toEqual(listed);
});

test.each([
  ['AFE', 0x00, 0x0a, 56],
  ['miscellaneous', 0x16, 0x26, 26],
  ['CLPDM', 0x64, 0x83, 146],
  ['CLPOB', 0x84, 0xa3, 146],
  ['HBLK', 0xa4, 0xc4, 147],
  ['PBLK', 0xc5, 0xe4, 146],
  ['clock', 0xe5, 0xf1, 53],
])('the %s registers have as many bits as the listing says', (_group, first, last, bits) => {
  const fields = registers.fields.filter(({ address }) => address >= first && address <= last);
  expect(fields.reduce((sum, { width }) => sum + width, 0)).toBe(bits);
});

test('the registers of Table I, and no others, are SL updated', () => {
  const addresses = registers.fields.filter(({ update }) => update === 'SL').map(({ address }) => address);
  const clocks = Array.from({ length: 13 }, (_, index) => 0xe5 + index);
  expect(addresses).toEqual([0x00, 0x06, 0x19, 0x1a, 0x1d, 0x1e, 0x1f, 0x26, ...clocks]);
});

test.each(TABLE_III)('code %i is edge %i', (code, edge) => {
  expect([edgePosition(code), edgeCode(edge)]).toEqual([edge, code]);
});

test.each(VGA_DECIBELS)('VGA code %i is %f dB', (code, decibels) => {
  expect(vgaDecibels(code)).toBeCloseTo(decibels, 1);
});

test('modes are built by name', () => {
  expect(oprmode({ powerdown: 'referenceStandby', disblack: true })).toBe(0x16);
  expect(decodeCtlmode(0x2d)).toEqual({
    steering: 'threeColorII',
    enablepxga: true,
    outputlat: false,
    tristateout: true,
  });
  expect(() => oprmode({ powerdown: 'off' as any })).toThrow("'off' is not one of fullPower");
  expect(() => edgeCode(48)).toThrow('from 0 to 47');
});

test('frames are LSB first, and join successive addresses', () => {
  expect(frameBits(0x26, [1], { padTo: 16 }).join('')).toBe('0110010010000000');
  const words = registers.set(registers.resetImage(), { ccdgain: 91, h1pol: 1 });
  expect(continuousFrames(words).map((bits) => bits.join(''))).toEqual(['01000000110110100000', '10100111100000']);
  expect(() => frameBits(0, [64])).toThrow('64 does not fit a serial word');
});
