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
  'Address (hex),Value (hex)\n02,1B\n03,01\n06,0a',
  'Hex Address;HexData\n2;1b\n3;1\n6;A',
  'addr_hex\tvalue_bin\n2\t011011\n3\t1\n6\t1010',
  '# Address (hex)  Value (hex)\n02 1B\n03 01\n06 0A',
  'Name,Value [h]\ngain,5B\nmode,2',
  'Name,Value (dec),Value (hex)\ngain,091,5B\nmode,,2',
  'Name,Data Width,Default Value,Value (dB),Value\ngain,10,0,9,91\nmode,3,0,,2',
  'Word,Register,Field,Value\n1,0x02,gain,91\n2,0x06,mode,2',
  'Setting,Value\ngain,91\nmode,2',
  '#,Name,Value\n1,gain,91\n2,mode,2',
  'Address,Name,Value\n--,gain,91\n--,--,--\n-,mode,2',
  'Address; Name; Value\n; gain; 91\n; mode; 2',
  'gain,91,above the headings\nName,Value\nmode,2',
  'gain = 91; above the headings\nName,Value\nmode,2',
  'Name,Value\ngain,91\nValue,Address\n10,6',
  'gain = 91 # mode = 1\n#TODO!\n######\n#gain,#REF!\nmode = 2',
  'const uint8_t init[][2] = {\n  {0x02, 033u}, /* low */\n  {3, 1}, // {4, 1},\n  {6, 0b1010}\n};',
  '#ifndef A_H\n#define A_H\n#define MODE(x) x\n#define ON (1 << 3)\nenum { LOW = 2, HIGH };\nstruct w t[] = {{LOW, 91 & 0x3F}, {HIGH, (uint8_t)(91 >> 6)}, {.val = ON | 2, .reg = 6}, {0xFF, 0xFF}};\n#endif',
  'struct { int value; int address; } t[] = {{27, 2}, {1, 3}, {10, 6}};',
  'char t[] = {\n2, 27,\n3, 1,\n6, 10,\n};',
  'char t[] = { [2] = 27, 1, [6] = 10 };',
  '// gain\n@02\n1B 01\n@6 0a /* mode */',
  '@2 011011 000001 @6 001010',
  '// ccdbench layout: address[15:8] value[7:0]\n02_1B\n0301\n060A\nFFFF\n0000',
  '021B\n0301\n060A',
  '; set-up\nmemory_initialization_radix=2;\nmemory_initialization_vector=\n00000010011011,\n00000011000001,\n00000110001010; the end',
  '; ccdbench layout: address value\nmemory_initialization_radix = 10; memory_initialization_vector = 2 27 3 1 6 10;',
  '-- set-up\nWIDTH=6;\nDEPTH=256;\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT\nBEGIN\n2 : 1B 1; % gain %\n[4..5] : 0;\n6 : A;\nEND;',
  'WIDTH=16; DEPTH=8;\nCONTENT BEGIN\n[0..7] : 0;\n0 : 021B;\n1 : 0301;\n2 : 060A;\nEND;',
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
  ['gain = 1; trim = -5', 'one write'],
  ['gain = 1; mode 2; why', 'one write'],
  ['gain = 1; 0x06 0x0A', 'one write'],
  ['gain,1,mode,2', 'one write'],
  ['gain,1,,6,10', 'one write'],
  ['Address,Value,Address,Value\n2,1,3,1', "the columns 'Address' and 'Address' differ"],
  ['Name,Value A,Value B\ngain,1,2', "the columns 'Value A' and 'Value B' differ"],
  ['Name,Data Width\ngain,10', 'a.regs:1:'],
  ['Address (hex),Value\n02,20', "a.regs:2: the base of '20' is not clear"],
  ['All numbers are hex\nAddress,Value\n02,20', "a.regs:3: the base of '20' is not clear"],
  ['2,20\nAddress (hex),Value (hex)\n3,1', "a.regs:1: the base of '20' is not clear"],
  ['Name,Value (bin)\ngain,12', "'12' is not a binary number"],
  ['gain,5B,above\nName,Value\nmode,2', "a.regs:1: the base of '5B'"],
  ['Address,Name,Value\n0x03,gain,1', 'gain starts at 0x02'],
  ['Address,Bits,Value\n6,[2:0],2', 'only some bits'],
  ['R/W,Address,Value\nR,6,2', 'is a read'],
  ['Name,Value\n#REF!,64', "a.regs:2: '#REF!' is a spreadsheet's error"],
  ['#N/A 64', "'#N/A' is a spreadsheet's error"],
  ['Name;Value\n#BEZUG!;64', "spreadsheet's error"],
  ['Name,Value\n#####,64', "spreadsheet's error"],
  ['Name;Value\n;64', 'does not fit the headings'],
  ['int t[][3] = {{2, 1, 100}};', 'expected { address, value }'],
  ['int t[][2] = {\n{2, 1},\n#if FAST\n{3, 1},\n#endif\n};', "a.regs:3: '#if FAST' cannot be followed"],
  ['int t[][2] = {{2, 1}};\nint u[][2] = {{3, 1}};', 'it has t, u'],
  ['int t[][2] = {{2, 1}};\nvoid f() { put(0x03, 1); }', 'a.regs:2:'],
  ['int t[][2] = {\n{GAIN, 1}};', 'a.regs:2: GAIN is not a plain #define'],
  ['#define A A A\nint t[][2] = {{A, 1}};', 'is not a constant'],
  ['int t[][2] = {{2, 1},', 'may be cut off'],
  ['0202\n0303', "such as 'ccdbench layout: address[15:8] value[5:0]' or"],
  ['02\n1B\n03\n01', "'ccdbench layout: value' or 'ccdbench layout: address value'"],
  ['@2 1x', "'1x' is not a number in base 16"],
  ['memory_initialization_radix=16;\nmemory_initialization_vector=021B,03', 'may be cut off'],
  ['WIDTH=6;\nCONTENT BEGIN\n2 : 1B;', 'no END'],
  [':0100020001FC', 'Intel HEX'],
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

test('a file named as a memory is hex, even with two words on a line', () => {
  expect(parseRegisterScript('02 20\n', 'a.mem', registers)).toEqual([{ address: 2, value: 32 }]);
  expect(parse('02 20\n')).toEqual([[2, 20]]);
});

test.each([
  ['Camera set-up,\nName,Value\ngain,1', "a.regs:1: 'Camera set-up' is taken for a title"],
  ['021B\n0301\n060A', 'a.regs:1: the words are read as address[15:8] value[5:0]'],
  ['int t[][2] = {{2, 1},\n{0xFF, 0xFF}};', 'a.regs:2: the last entry is taken for the mark that ends the table'],
])('what is passed over or inferred in %j is said', (text, note) => {
  const notes = [];
  parseRegisterScript(text, 'a.regs', registers, (said) => notes.push(said));
  expect(notes).toEqual([note]);
});
