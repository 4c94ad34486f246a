import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../src/testbench/build.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { fixture } from './designs.js';

const UNREAD = 0x1ffff;
const design = await build({ top: 'memory_file', sources: [fixture('memory_file.sv')] });
const read = (path: string, onOutput = (_line: string) => {}) =>
  design.simulate(({ dut }) => [dut.words.read(), dut.sparse_first.value], { plusargs: [`+file=${path}`], onOutput });

test.each([
  ['plain words', '0123\n4567\n89ab\ncdef\n', [0x123, 0x4567, 0x89ab, 0xcdef]],
  ['too few', '9\na\n', [9, 10, UNREAD, UNREAD]],
  ['words that are too wide', 'abcdef012345\n20001\n', [0x12345, 1, UNREAD, UNREAD]],
  ['capitals', '1\nAF\n', [1, 0xaf, UNREAD, UNREAD]],
  ['CRLF, a blank line and an underscore', '1\n\n2\r\n3_4\r\n', [1, 2, 0x34, UNREAD]],
  ['a blank line', '1\n\n2\n', [1, 2, UNREAD, UNREAD]],
  ['a comment and an address', '1\n// 2\n@3\n4\n', [1, UNREAD, UNREAD, 4]],
])('$readmemh takes %s', async (_, text, words) => {
  expect(await read(scratchFile('words.memh', text))).toEqual([words, words[0]]);
});

test.each([
  ['1\n2\n3\n4\n5\n', 'beyond bounds'],
  ['1\ng\n', 'syntax error'],
  ['1\n:\n', 'syntax error'],
  ['1\n`\n', 'syntax error'],
])('$readmemh refuses %j', async (text, message) => {
  await expect(read(scratchFile('words.memh', text))).rejects.toThrow(message);
});

test('$readmemh fails for a missing file, and only warns for an empty name', async () => {
  await expect(read(join(scratchFolder(), 'none.memh'))).rejects.toThrow('none.memh: $readmem cannot open');
  const lines: string[] = [];
  await read('', (line) => lines.push(line));
  expect(lines.join('\n')).toContain('not found');
});
