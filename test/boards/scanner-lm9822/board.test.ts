import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, describe, expect, test } from 'vitest';
import { CAMERA, wordsFor } from '../../../src/boards/scanner/camera.js';
import { jobFor } from '../../../src/boards/scanner/job.js';
import { readImage } from '../../../src/image/files.js';
import { blankImage, withMaxValue } from '../../../src/image/image.js';
import { encodePng } from '../../../src/image/png-writer.js';
import { testChart } from '../../../src/image/test-chart.js';
import { packagePath } from '../../../src/support/package-root.js';
import { runScenario } from '../../../src/verify/run-scenario.js';
import { scannerTarget } from '../../../tb/boards/scanner-lm9822.js';
import { runCli } from '../../support/cli.js';
import { scratchFile, scratchFolder } from '../../support/scratch.js';

const GLUE_FILES = readFileSync(packagePath('rtl/scanner_glue.f'), 'utf8').trim().split('\n');
const scene = testChart(48, 9);

function shoot(camera, { glue = undefined, plusarg = undefined, ...options } = {}) {
  const path = scratchFile('camera.json', JSON.stringify(camera));
  const scenario = scannerTarget.shoot({ scene, camera: path, glue, frames: 1, plusargs: plusarg && [plusarg] });
  return runScenario('scanner-lm9822', scenario, { seed: 1, ...options });
}

test('the command returns a colour picture exactly, at its own size', async () => {
  const out = scratchFolder({ 'scene.png': encodePng(scene) });
  const args = ['board', 'scanner-lm9822', '--scene', 'scene.png', '--frame', 'frame.png', '--frames', '2'];
  const { exitCode, stdout } = await runCli(args, { cwd: out });
  expect(exitCode, stdout).toBe(0);
  expect(withMaxValue(await readImage(join(out, 'frame.png')), 255)).toEqual(scene);
});

test('a CIS in monochrome gives that colour, with the gain and offset asked for', async () => {
  const { run, frame } = await shoot({ sensor: 'cis', mode: 'blue', divide: 2, gain: 1, offsetMv: 97.5 });
  expect(run.verdict).toBe('pass');
  expect(frame).toMatchObject({ width: 48, height: 9, channels: 1 });
  const errors = [...frame.data].map((code, pixel) => code - (scene.data[3 * pixel + 2] / 255 + 0.0975) * 8192);
  // The gain of 1 is 0.9997, and white is 0.99984 V.
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(5);
});

test("the board follows the chip's latency and colour order", async () => {
  const { run, frame } = await shoot({}, { parameters: { LATENCY_PIXELS: 8, LATENCY_MCLKS: 7, COLOUR_ORDER: 4 } });
  expect(run.verdict).toBe('pass');
  expect(withMaxValue(frame, 255)).toEqual(scene);
});

test.each([
  ['ccd', '100 pF', {}],
  ['ccd', '4.7 pF', { 'board.clampDroop': 'droops by 136 mV from CLMP to the end of the line' }],
  ['ccd', '10 nF', { 'board.clampSettled': 'Clock 61 lines with CLMP' }],
  ['cis', '1 nF', { 'board.clampDroop': 'and 2 mV is allowed. Use at least 110 nF' }],
])('a %s with a clamp capacitor of %s warns of %j', async (sensor, capacitor, wanted) => {
  const { run } = await shoot({ sensor, clamp: { capacitor } });
  const found = Object.fromEntries(run.warnings.map(({ rule, message }) => [rule, message]));
  expect(Object.keys(found)).toEqual(Object.keys(wanted));
  for (const [rule, message] of Object.entries(wanted)) expect(found[rule]).toContain(message);
  expect(run.verdict).toBe('pass');
});

test('a scene wider than the sensor keeps its shape', () => {
  const { page } = jobFor(CAMERA.parse({}), blankImage(5400, 10, 1, 255), { COLOUR_ORDER: 0 });
  expect(page).toMatchObject({ width: 2700, height: 5, channels: 3 });
});

test('a camera file becomes the words of Table 2', () => {
  const camera = CAMERA.parse({ sensor: 'cis', divide: 8, gain: [0.93, 3, 9], offsetMv: [-302.25, 9.75, 0] });
  expect(wordsFor(camera).map(({ value }) => value)).toEqual([0x16, 0x3f, 0x01, 0x00, 0x00, 0x1f, 0x3f, 0x00]);
});

test.each([
  [{ divide: 2 }, 'divide: must be 8 or 6 in colour'],
  [{ gain: [1, 2] }, 'gain: must be from 0.93 to 9 V/V'],
  [{ gain: 10 }, 'gain: must be from 0.93 to 9 V/V'],
  [{ mclk: '13 MHz' }, "mclk: must be from '10 kHz' to '12 MHz'"],
  [{ mclk: 'fast' }, "mclk: must be from '10 kHz' to '12 MHz'"],
  [{ exposure: 1 }, 'exposure'],
])('the camera file %j is refused', async (camera, message) => {
  await expect(shoot(camera)).rejects.toThrow(new RegExp(`camera.json: .*${message}`));
});

test('Yosys synthesizes the reference glue with no warning', async () => {
  const script = `read_verilog -sv ${GLUE_FILES.join(' ')}; synth -flatten -top scanner_glue; check -assert`;
  expect((await execa('yosys', ['-q', '-p', script], { cwd: packagePath('rtl'), all: true })).all).toBe('');
});

describe("a user's glue", () => {
  // One build serves every fault: the reference glue under another name, in a wrapper that breaks what +fault says.
  const folder = mkdtempSync(join(tmpdir(), 'ccdbench-glue-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const text = GLUE_FILES.map((file) => readFileSync(packagePath(`rtl/${file}`), 'utf8')).join('');
  writeFileSync(join(folder, 'good.sv'), text.replace('module scanner_glue', 'module good_glue'));
  const glue = [join(folder, 'good.sv'), packagePath('test/boards/scanner-lm9822/faulty-glue.sv')];
  const withFault = (fault, camera = {}) => shoot(camera, { glue, plusarg: `+fault=${fault}` });

  test('passes when it is right', async () => {
    const { run, frame } = await withFault('none');
    expect(run.verdict).toBe('pass');
    expect(withMaxValue(frame, 255)).toEqual(scene);
  });

  test.each([
    ['late', 'scanner.picture', 'capture starts 3 samples too late'],
    ['no-step', 'scanner.picture', 'Row 2, column'],
    ['no-reset', 'scanner.picture', 'Row 0, column'],
    ['no-samples', 'scanner.sampleCount', 'gave 0 samples for a page of 1296'],
    ['stray-samples', 'scanner.sampleCount', 'came outside a page'],
    ['short-sh', 'line-sensor.tSH', 'at least 500 ns'],
    ['phi-in-sh', 'line-sensor.tSP', 'at least 100 ns'],
    ['phi-in-rs', 'line-sensor.tRP', 'at least 20 ns'],
    ['short-rs', 'line-sensor.tRS', 'at least 20 ns'],
    ['vsmp-on-rise', 'lm9822.tVH', 'after MCLK rose'],
  ])('fails with the fault %s, and the models still agree', async (fault, rule, message) => {
    const { run } = await withFault(fault);
    expect(run.verdict).toBe('fail');
    expect(run.violations.find((violation) => violation.rule === rule)?.message).toContain(message);
    if (fault !== 'vsmp-on-rise') expect(run.mismatches).toEqual([]);
  });

  test('fails when it does not clamp a CIS', async () => {
    const { run } = await withFault('no-clamp', { sensor: 'cis' });
    expect(run.violations.map(({ rule }) => rule)).toEqual(expect.arrayContaining(['board.clamp', 'scanner.picture']));
  });

  test('fails, and does not hang, when it never becomes ready', async () => {
    const { run } = await withFault('never-ready');
    expect(run.errors.join()).toContain('The glue did not raise ready after reset');
  });
});
