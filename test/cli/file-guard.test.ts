import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { PNG } from 'pngjs';
import { expect, test, vi } from 'vitest';
import { Outputs } from '../../src/cli/outputs.js';
import { encodePng } from '../../src/image/png-writer.js';
import { testChart } from '../../src/image/test-chart.js';
import { writeWhole } from '../../src/support/atomic-write.js';
import { CLI, runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { serialVcd } from '../support/serial-vcd.js';

const FILES = {
  'a.vcd': serialVcd([
    [2, 27],
    [3, 1],
  ]),
  'idle.vcd': serialVcd([]),
  'converted.vcd': `$version ccdbench $end\n${serialVcd([])}`,
  'capture.txt': 'Time [s],sck\n0,0\n1,1\n',
  'my.regs': 'ccdgain = 5\n',
  'camera.json': '{"formatVersion": 1}',
  'scene.pgm': 'P2 1 1 255 7\n',
  'fw/camera.h': '#define MINE 1\n',
  'site/report.html': '<p>Mine</p>',
  'lab/result.json': '{"verdict": "mine"}',
  'pictures/frame.png': PNG.sync.write(new PNG({ width: 4, height: 4 })),
};
const CHECK = 'check a.vcd --chip ad9849';

test.each([
  ['plan camera.json --out fw', 'fw/camera.h: the plan would replace a file that ccdbench did not write'],
  [`${CHECK} --junit hard.vcd`, 'is the input (a.vcd)'],
  [`${CHECK} --regs my.regs --save-regs here/my.regs`, 'is the input (my.regs)'],
  [`${CHECK} --junit here/out/result.json`, 'would both go there'],
  [`${CHECK} --out site`, 'site/report.html: the report would replace'],
  [`${CHECK} --out lab`, 'lab/result.json: the result would replace'],
  ['check idle.vcd --chip ad9849 --save-regs my.regs', 'nothing could be checked'],
  ['run ad9849 --regs my.regs --junit my.regs', 'is the input'],
  ['convert a.vcd capture.txt', 'is not a VCD'],
  ['convert converted.vcd a.vcd', 'seem swapped'],
  ['board kai2020-ad9849 --scene link.pgm --frame scene.pgm', 'is the input (link.pgm)'],
  ['board kai2020-ad9849 --scene missing.pgm --frame scene.pgm', 'no such file'],
  ['board kai2020-ad9849 --out pictures', 'pictures/frame.png: the frame would replace'],
])('%s is refused, and every file stays', async (command, message) => {
  const cwd = scratchFolder(FILES);
  symlinkSync('.', join(cwd, 'here'));
  symlinkSync('scene.pgm', join(cwd, 'link.pgm'));
  linkSync(join(cwd, 'a.vcd'), join(cwd, 'hard.vcd'));
  const ran = await runCli(command.split(' '), { cwd });
  expect(ran).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
  for (const [name, content] of Object.entries(FILES)) {
    expect(readFileSync(join(cwd, name)), name).toEqual(Buffer.from(content));
  }
  expect(readdirSync(join(cwd, 'fw'))).toEqual(['camera.h']);
});

test('a refused run still takes the older pass away', async () => {
  const cwd = scratchFolder(FILES);
  expect((await runCli(CHECK.split(' '), { cwd })).exitCode).toBe(0);
  expect((await runCli([...CHECK.split(' '), '--junit', 'a.vcd'], { cwd })).exitCode).toBe(2);
  expect(readdirSync(join(cwd, 'out'))).toEqual([]);
});

test.each([
  ['frame.png', encodePng(testChart(8, 8)), 'missing.png'],
  ['frame.pgm', 'P5\n1 1\n4095\nab', undefined],
])('an older %s goes when a run starts', async (name, content, scene) => {
  const out = scratchFolder({ [name]: content });
  await Outputs.open({ out }, { inputs: [scene], frame: { path: join(out, name), named: true } });
  expect(readdirSync(out)).toEqual([]);
});

test('a link is written through, even one whose file is gone', async () => {
  const cwd = scratchFolder();
  symlinkSync('kept/junit.xml', join(cwd, 'link.xml'));
  await writeWhole(join(cwd, 'link.xml'), 'new');
  expect(lstatSync(join(cwd, 'link.xml')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, 'kept/junit.xml'), 'utf8')).toBe('new');
});

test.each([
  ['a half-written VCD', `${serialVcd([[2, 27]])}${' '.repeat(1 << 21)}`],
  ['the copy of a piped session', `PK\x03\x04${'x'.repeat(100)}`],
])('an interrupt removes %s', async (_, start) => {
  const cwd = scratchFolder();
  const job = execa(process.execPath, [CLI, 'convert', '-', 'out.vcd'], { cwd, env: { TMPDIR: cwd }, reject: false });
  job.stdin.write(start);
  await vi.waitFor(() => expect(readdirSync(cwd)).toHaveLength(1), 60_000);
  job.kill('SIGINT');
  expect((await job).exitCode).toBe(130);
  expect(readdirSync(cwd)).toEqual([]);
});
