import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { openWaveform } from '../../src/wave/open.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { read, traces } from '../wave/support.js';

test('writes a capture as VCD, with its resolution and notes', async () => {
  const cwd = scratchFolder({ 'in.csv': 'Time [s],CH1 SCK,d[3:0]\n-0.00000002,0,a\n0.00000001,1,X\n0.00000002,1,X\n' });
  expect(await runCli(['convert', 'in.csv', 'out.vcd', '--rate', '100 MHz'], { cwd })).toEqual({
    exitCode: 0,
    stdout: 'out.vcd: 2 signals, 4 changes in 40 ns, resolution 10 ns',
    stderr: 'note: time 0 is the first row, which the file puts at -20 ns',
  });
  const waveform = await openWaveform(join(cwd, 'out.vcd'));
  expect(waveform).toMatchObject({ resolutionPs: 10_000, notes: [expect.stringContaining('-20 ns')] });
  expect(await traces(waveform)).toEqual({ CH1_SCK: '0:0 30000:1', 'd[3:0]': '0:10 30000:X' });
});

test('takes sigrok-cli on standard input, analog channels and all', async () => {
  const input = execa('sigrok-cli', ['-d', 'demo', '-c', 'samplerate=24m', '--samples', '6', '-O', 'vcd']).readable();
  const { exitCode, stdout } = await runCli(['convert', '-', '-'], { input, stripFinalNewline: false });
  expect(exitCode).toBe(0);
  // The demo device draws the same pattern every time.
  expect(await read(stdout)).toMatchObject({ 'libsigrok.D0': '0:1 41700:0 166700:1', 'libsigrok.D2': '0:0 41700:1' });
});

test('a VCD with no time base is copied, and still has none', async () => {
  const input = '$var wire 1 ! a $end\n$dumpvars $end\n#0\n0!\n#3.0\n1!\n';
  const { stdout, stderr } = await runCli(['convert', '-', '-'], { input, stripFinalNewline: false });
  expect(stderr).toContain('no time base');
  await expect(read(stdout)).rejects.toThrow('--rate');
  expect(await read(stdout, { rate: '1 GHz' })).toEqual({ a: '0:0 3000:1' });
});

test.each([
  [['cut.vcd', 'old.vcd'], 'cut.vcd:4: the file is cut off'],
  [['old.vcd', './old.vcd'], 'is the input'],
  [['old.vcd', 'capture.sr'], 'convert writes only VCD'],
])('%j is refused, and no file is touched', async (args, message) => {
  const cut = '$timescale 1ps $end $var wire 2 ! a $end $enddefinitions $end\n#0\nb0 !\nb1';
  const cwd = scratchFolder({ 'cut.vcd': cut, 'old.vcd': '$date old' });
  expect(await runCli(['convert', ...args], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
  expect([readdirSync(cwd), readFileSync(join(cwd, 'old.vcd'), 'utf8')]).toEqual([['cut.vcd', 'old.vcd'], '$date old']);
});
