// The fixtures are as release 0.1.0 read and wrote them. Users keep such files, so never regenerate these.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { registers } from '../../src/chips/ad9849/registers.js';
import { readRegisterScript } from '../../src/chips/common/register-script.js';
import { FileGuard } from '../../src/cli/file-guard.js';
import { frameFile, junitFile, planFile, reportFile, resultFile } from '../../src/cli/own-files.js';
import { glueRegisters } from '../../src/fpga/settings.js';
import { readCamera } from '../../src/plan/camera.js';
import { planCamera } from '../../src/plan/plan.js';
import { htmlReport } from '../../src/report/html.js';
import { mergeResults, readResult } from '../../src/report/merge.js';
import { packagePath } from '../../src/support/package-root.js';
import { readWaivers } from '../../src/verify/waivers.js';
import { openWaveform } from '../../src/wave/open.js';
import { runIcarus } from '../support/icarus.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { traces } from '../wave/support.js';

const stored = (name = '') => packagePath('test/stored/fixtures', name);
const text = (name) => readFileSync(stored(name), 'utf8');

test.each([
  ['saved.regs', registers],
  ['camera.ad9849.regs', registers],
  ['camera.glue.regs', glueRegisters],
])('the register script %s', async (name, map) => {
  const words = [...text(name).matchAll(/^(0x\w+) (0x\w+)/gm)].map(([, at, word]) => ({ address: +at, value: +word }));
  expect(words.length).toBeGreaterThan(1);
  expect(await readRegisterScript(stored(name), map)).toEqual(words);
});

test("the plan's C header", async () => {
  const [header, script] = ['camera.h', 'camera.ad9849.regs'].map((name) =>
    readRegisterScript(stored(name), registers),
  );
  expect(await header).toEqual(await script);
});

test('the camera file', async () => {
  const plan = planCamera(await readCamera(stored('camera.json')), 'camera.json');
  expect(plan).toMatchObject({ pixelClockHz: 30e6, readout: { width: 1600, height: 600 }, settings: { dual: 1 } });
  expect(plan.exposurePs / 5e9).toBeCloseTo(1, 1);
});

test('the waiver file', async () => {
  const waivers = await readWaivers([stored('waivers.json')]);
  expect(waivers).toEqual([{ name: 'ad9849.tDS', reason: 'A slow buffer on this board' }]);
});

test('the result', async () => {
  const merged = mergeResults([await readResult(stored('result.json'))]);
  expect(merged).toMatchObject(JSON.parse(text('result.json')));
  expect(htmlReport(merged)).toContain('A slow buffer on this board');
});

test('the power-up table', async () => {
  const entries = text('camera.memh').match(/^\w{13}/gm) ?? [];
  const testbench = `module top;
    reg clk = 0; reg [9:0] at; wire [51:0] entry;
    glue_rom #(.FILE("${stored('camera.memh')}")) rom (.clk(clk), .table_address(at), .table_entry(entry));
    initial for (at = 0; at < ${entries.length}; at++) begin #1 clk = 1; #1 clk = 0; $display("%h", entry); end
  endmodule`;
  const { stdout } = await runIcarus(scratchFile('top.sv', testbench), 'fpga.f', { flags: ['-s', 'top'] });
  expect(entries.length).toBeGreaterThan(20);
  expect(stdout.toUpperCase().match(/^\w{13}$/gm)).toEqual(entries);
});

test('the converted VCD', async () => {
  const waveform = await openWaveform(stored('converted.vcd'));
  expect(waveform).toMatchObject({ resolutionPs: 10_000, notes: [expect.stringContaining('-20 ns')] });
  expect(await traces(waveform)).toEqual({ CH1_SCK: '0:0 30000:1', 'd[3:0]': '0:10 30000:X', vdd: '0:3.25 30000:3.5' });
});

test('its files count as our own, which a run may replace', async () => {
  const folder = scratchFolder();
  cpSync(stored(), folder, { recursive: true });
  const at = (name) => join(folder, name);
  const outputs = [
    resultFile(at('result.json')),
    reportFile(at('report.html')),
    { ...junitFile(at('junit.xml')), named: false },
    frameFile(at('frame.png'), false, false),
    ...['ad9849.regs', 'glue.regs', 'memh', 'h'].map((ending) => planFile(at(`camera.${ending}`))),
  ];
  await expect(new FileGuard().claim(outputs)).resolves.toBeUndefined();
});
