import { expect, test } from 'vitest';
import { RegisterMap } from '../../../src/chips/common/register-map.js';
import {
  formatRegisterScript,
  parseRegisterScript,
  readRegisterScript,
} from '../../../src/chips/common/register-script.js';
import { scratchFile } from '../../support/scratch.js';

const field = (address, width, more = {}) => ({ address, width, update: 'SL', description: '', ...more });
const registers = new RegisterMap({
  name: 'toy',
  addressBits: 8,
  wordBits: 6,
  fields: {
    gain: field(2, 10, { meaning: (code) => `${code / 10} dB` }),
    mode: field(6, 3, { aliases: ['mdoe'] }),
    enable: field(6, 1, { lsb: 3, reset: 1 }),
    trim: field(7, 6, { signed: true }),
  },
});
const parse = (text) => parseRegisterScript(text, 'a.regs', registers).map(({ address, value }) => [address, value]);
const GAIN_91_MODE_2 = [
  [2, 27],
  [3, 1],
  [6, 10],
];

test.each([
  'gain = 91\nmode = 2',
  '# set-up\nGAIN=0x5B  # 9.1 dB\n\n  mode\t=\t0b010 // Bayer, please\n',
  "gain = 10'h5b; a remark\nmdoe = 3'b0_10;",
  '; a remark\ngain 5Bh\nmode: $2',
  '0x02 0x1B\n0x03 0x01\n0x06 0x0A',
  '2,27\n3, 1, upper word\n6 = 10',
  '"gain = 91"\n"mode = 2",,',
  'name,value\ngain,91\n,\nmode,2',
  'Camera set-up;;\n;;\nName;Value;Comment\ngain;91,0;"9,1 dB; the least"\nmode;2;',
  'Comment\tValue\tRegister\nlow\t91\tgain\n\t2.0\tmode',
  'Address,Name,Value\n0x02,gain,91\n0x06,,10',
  ';gain;91\n;mode;2',
  'gain,91,gain = 9.1 dB\nmode,2',
])('reads %j', (text) => {
  expect(parse(text)).toEqual(GAIN_91_MODE_2);
});

test('reads UTF-16 with CRLF', async () => {
  const path = scratchFile('a.txt', Buffer.from('\ufeffgain\t91\r\nmode\t2\r\n', 'utf16le'));
  expect(await readRegisterScript(path, registers)).toHaveLength(3);
});

test('a field keeps what was written beside it, and a signed one takes a minus', () => {
  expect(parse('6 0\nmode = 1\ntrim = -32')).toEqual([
    [6, 0],
    [6, 1],
    [7, 32],
  ]);
});

test.each([
  ['\ngian = 1', "a.regs:2: toy has no register field 'gian'. Did you mean 'gain'?"],
  ['gain = 1024', 'a.regs:1: 1024 does not fit gain, which has 10 bits'],
  ['gain = -1', 'does not fit gain'],
  ['2 64', 'does not fit a word'],
  ['256 0', 'does not fit 8 bits'],
  ['gain = 5B', "the base of '5B' is not clear"],
  ['mode = 010', "the base of '010' is not clear"],
  ['gain = 1.000', 'not a whole number'],
  ['gain = 1,023', 'not a whole number'],
  ['gain,1,023', 'expected'],
  ['name,value\ngain,1,023', 'a.regs:2: the row does not fit'],
  ['gain = 6 dB', 'not a whole number'],
  ['gain 6 dB', 'expected'],
  ['gain = 1; mode = 2', 'one write'],
  ['gain =', 'expected'],
  ['gain', 'expected'],
  ['# ccdbench register script, format 2', 'needs a newer ccdbench'],
  ['# ccdbench register script, format 1, chip ad9806', 'is for ad9806'],
  [`gain = ${'1'.repeat(5000)}`, 'longer than 4096'],
])('refuses bad script %#', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('a saved script names the fields and reads back as the same words', () => {
  const words = GAIN_91_MODE_2.map(([address, value]) => ({ address, value }));
  const text = formatRegisterScript(words, registers);
  expect(text).toContain('0x03 0x01  # gain = 91 (9.1 dB)\n');
  expect(parseRegisterScript(text, 'a.regs', registers)).toEqual(words);
});
