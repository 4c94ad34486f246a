import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { parameterLiteral } from '../../src/verilator/parameters.js';
import { gatherSources } from '../../src/verilator/sources.js';
import { scratchFolder } from '../support/scratch.js';

test('file lists nest, with paths relative to each list, and name a shared file once', async () => {
  const root = scratchFolder({
    'all.f':
      '# Board\r\n-f ip/ip.f /* both\nlines */ +define+A=1\r\n--unroll-count 99 -y ip\n$IP_HOME/b.v // again\na.v\n',
    'ip/ip.f': '-I. b.v',
    'ip/b.v': '',
    'a.v': '',
  });
  vi.stubEnv('IP_HOME', join(root, 'ip'));
  expect(await gatherSources({ top: 't', fileLists: [join(root, 'all.f')], defines: { B: true, C: false } })).toEqual({
    files: [join(root, 'ip/b.v'), join(root, 'a.v')],
    libraries: [],
    folders: [join(root, 'ip')],
    flags: ['+define+A=1', '--unroll-count', '99', '-DB'],
  });
  vi.unstubAllEnvs();
});

test.each([
  ['\n\ngone.v', /list\.f:3: .*gone\.v: cannot read: no such file/],
  ['-f list.f', 'file lists nest more than 16 deep'],
  ['-y', 'list.f:1: -y needs a path'],
  ['$NOT_SET_ANYWHERE/a.v', 'the environment variable NOT_SET_ANYWHERE is not set'],
])('the file list %j is refused', async (text, message) => {
  const fileLists = [join(scratchFolder({ 'list.f': text }), 'list.f')];
  await expect(gatherSources({ top: 't', fileLists })).rejects.toThrow(message);
});

test('parameters become Verilog literals', () => {
  const values = [-5, true, 2 ** 32 - 1, 1n << 40n, -(1n << 40n), "8'hff", 'a b'];
  expect(values.map((value) => parameterLiteral('P', value))).toEqual([
    ...['-5', '1', "32'hffffffff", "41'h10000000000", "42'sh30000000000", "8'hff", '"a b"'],
  ]);
  expect(() => parameterLiteral('P', 'a") $finish; ("')).toThrow('cannot hold a quote');
});
