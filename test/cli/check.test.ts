import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { serialVcd } from '../support/serial-vcd.js';

// biome-ignore format: pairs
const GAIN_91 = [[0x02, 27], [0x03, 1]];
const good = serialVcd(GAIN_91);
const late = serialVcd(GAIN_91, { dataSetupPs: 4000 });

async function check(vcd: string, args: string[] = [], files = {}) {
  const cwd = scratchFolder({ 'a.vcd': vcd, ...files });
  const ran = await runCli(['check', 'a.vcd', '--chip', 'ad9849', ...args], { cwd });
  return { ...ran, cwd, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('writes are decoded by name, and saved as a script; what was not checked is said', async () => {
  const { exitCode, stdout, read } = await check(serialVcd(GAIN_91, { names: ['SL', 'clock', 'Sdi'] }), [
    ...['--map', 'sck=clock', '--save-regs', 'saved.regs'],
  ]);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/ccdgain = 91 \(2\.0+ dB\)/);
  expect(stdout).toMatch(/Not checked, for want of cli\b[^:]*: ad9849\.tCONV/);
  expect(read('saved.regs')).toMatch(/format 1, chip ad9849\n0x02 0x1B\n0x03 0x01 {2}# ccdgain = 91/);
});

test('a violation gives status 1, JSON alone on standard output, JUnit and a report', async () => {
  const { exitCode, stdout, read } = await check(late, ['--json', '--junit', 'junit.xml']);
  expect(exitCode).toBe(1);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ formatVersion: 1, verdict: 'fail' });
  expect(result.runs[0]).toMatchObject({ target: 'ad9849', vcd: 'a.vcd', cyclesCompared: 0, mismatches: [] });
  expect(result.runs[0].violations[0]).toMatchObject({
    rule: 'ad9849.tDS',
    timePs: 600_000,
    measured: 4000,
    limit: 10_000,
  });
  expect(result.runs[0].writes.map(({ address, value }) => [address, value])).toEqual(GAIN_91);
  expect(JSON.parse(read('out/result.json'))).toEqual(result);
  expect(read('junit.xml')).toContain('<failure message="ad9849.tDS');
  expect(read('out/report.html')).toContain('FAIL: ad9849');
});

test.each([
  ['ad9849.tDS=known slow buffer', {}],
  ['w.json', { 'w.json': '{"formatVersion":1,"waivers":[{"name":"ad9849.tDS","reason":"known slow buffer"}]}' }],
])('--waive %s passes, and stays in the result', async (waiver, files) => {
  const { exitCode, stdout } = await check(late, ['--json', '--waive', waiver], files);
  expect(exitCode).toBe(0);
  expect(JSON.parse(stdout).runs[0].waived).toMatchObject([
    { name: 'ad9849.tDS', reason: 'known slow buffer', first: { measured: 4000 } },
  ]);
});

test.each([
  ['an empty file', '', [], /a\.vcd: is empty/],
  ['a file cut off in its header', good.slice(0, 60), [], /a\.vcd.*(cut off|ends)/],
  ['a file cut off in a change', good.slice(0, good.lastIndexOf('a')), [], /a\.vcd.*cut off/],
  ['a file in which nothing happens', serialVcd([]), [], /nothing could be checked/],
  ['an unknown chip', good, ['--chip', 'ad9489'], /Unknown chip 'ad9489'/],
  ['an unknown flag', good, ['--jsno'], /unknown option '--jsno'/],
  ['an unknown parameter', good, ['--param', 'NOPE=1'], /no parameter 'NOPE'/],
  ['a waiver with no reason', late, ['--waive', 'ad9849.tDS'], /needs a reason/],
  ['a misspelt waiver', late, ['--waive', 'ad9849.tDSS=why'], /Did you mean 'ad9849.tDS'/],
])('%s gives one message, status 2, and takes an older pass away', async (_, vcd, args, message) => {
  const { exitCode, stdout, stderr, cwd } = await check(vcd, args, {
    'out/result.json': '{"formatVersion":1,"verdict":"pass"}',
  });
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.match(/^ccdbench: /gm)).toHaveLength(1);
  // A command line that cannot be parsed names no folder to clear.
  expect(existsSync(join(cwd, 'out/result.json'))).toBe(args[0] === '--jsno');
});
