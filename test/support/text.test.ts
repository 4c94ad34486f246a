import { expect, test } from 'vitest';
import { decodeText, readTextFile } from '../../src/support/text.js';
import { scratchFile } from './scratch.js';

const TEXT = 'gain = -1 # 5 µs\nnext\n';
const utf16 = Buffer.from(`\ufeff${TEXT}`, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', utf16],
  ['UTF-16 without a mark', utf16.subarray(2)],
  ['big-endian UTF-16', Buffer.from(utf16).swap16()],
  ['a code page', Buffer.from(TEXT, 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['typeset spaces and minus signs', Buffer.from(TEXT.replace(' -', '\u00a0\u2212'))],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes, 'a')).toBe(TEXT);
});

test.each([
  ['PK\x03\x04\x14\0', 'a: is a workbook or a ZIP archive'],
  ['\xff\xfe\0\0a\0\0\0', 'a: is UTF-32'],
  ['abcd\0', 'a: is not a text file'],
])('refuses what is not text, case %#', (text, message) => {
  expect(() => decodeText(Buffer.from(text, 'latin1'), 'a')).toThrow(message);
});

test('reads a file up to its limit', async () => {
  const path = scratchFile('a.txt', 'four');
  expect(await readTextFile(path, 4)).toBe('four');
  await expect(readTextFile(path, 3)).rejects.toThrow('a.txt: is larger than the limit of 3 bytes');
  await expect(readTextFile(`${path}x`, 4)).rejects.toThrow('cannot read: no such file');
});
