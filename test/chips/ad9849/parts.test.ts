import { expect, test } from 'vitest';
import { registers } from '../../../src/chips/ad9849/registers.js';
import { parseRegisterScript } from '../../../src/chips/common/register-script.js';

const wordsOf = (text) =>
  parseRegisterScript(text, 'script', registers)
    .map(({ address, value }) => `${address}=${value.toString(16)}`)
    .join(' ');

test.each([
  ['powerdown = 3', '0=13 1=0'],
  ['DISBLACK = 1\npowerdown = 1', '0=14 1=0 0=15 1=0'],
  ['oprmode = 3', '0=3 1=0'],
  ['oprmode = 0x14\npowerdown = 2', '0=14 1=0 0=16 1=0'],
  ['steering = 7\nenablepxga = 1\noutputlat = 1\ntristateout = 1', '6=7 6=f 6=1f 6=3f'],
  ['ctlmode = 0x3f\nsteering = 1', '6=3f 6=39'],
  ['0x06 0x09\ntristateout = 1', '6=9 6=29'],
])('the script %j sends %s', (text, words) => {
  expect(wordsOf(text)).toBe(words);
});

test('a part refuses a value that would spill into its neighbour', () => {
  expect(() => wordsOf('powerdown = 4')).toThrow('script:1: 4 does not fit powerdown');
});
