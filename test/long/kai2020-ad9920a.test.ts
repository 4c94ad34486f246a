import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { Random } from '../../src/support/random.js';
import { randomScene } from '../../tb/boards/camera-target.js';
import { shoot, worstError } from '../support/camera-board.js';
import { scratchFile } from '../support/scratch.js';

test('a full frame at 40 MHz comes back within rounding, with every rule of the sensor met', async () => {
  const scene = randomScene(new Random(1), 1600, 1200);
  const { frame, failures, run } = await shoot('kai2020-ad9920a', { simulation: {}, exposure: '10 ms' }, { scene });
  expect([failures, run.warnings, frame.width, frame.height]).toEqual([[], [], 1600, 1200]);
  const checked = run.rules.filter(({ checks }) => checks > 0).map(({ rule }) => rule);
  const times = ['tH', 'tHD', 'tVCCD', 'tV3rd', 't3P', 't3D', 'tR', 'tS'].map((symbol) => `kai2020.${symbol}`);
  expect(checked).toEqual(expect.arrayContaining([...times, 'board.exposure', 'board.picture']));
  // From the datasheets alone: white is 20,000 electrons of 30 uV, and one LSB is 2 V / 4096.
  const code = run.writes.find(({ address }) => address === 0x05).value;
  const white = 0.6 * 2048 * 10 ** ((0.0358 * code + 5.76) / 20);
  expect(white).toBeGreaterThan(3900);
  // Half a code, and a fifth for whole electrons.
  expect(worstError(frame, scene, { white, black: 128 })).toBeLessThan(0.75);
});

test.each([
  { exposure: '300 us', frameRate: 900, simulation: { columns: 24, rows: 8, saturatesIn: '400 us' } },
  { exposure: 'frame', simulation: { columns: 24, rows: 8, saturatesIn: '400 us' } },
])('exposure $exposure gives its frames', async (camera) => {
  const { failures, run } = await shoot('kai2020-ad9920a', camera, { frames: 3 });
  expect(failures).toEqual([]);
  expect(run.rules.find(({ rule }) => rule === 'board.picture').checks).toBe(3);
});

test.each([
  ['counts lines from the start of VD', '.frame(vd && vdr_en)', '.frame(!vd && vdr_en)', 'board.firstRow'],
  ['counts pixels from the end of HD', '.line(!hd)', '.line(hd)', 'board.latency'],
])('glue that %s fails', async (_, original, faulty, rule) => {
  const text = readFileSync(packagePath('rtl/boards/kai2020_ad9920a_glue.sv'), 'utf8').replace(original, faulty);
  const glue = [packagePath('rtl/fpga.f'), scratchFile('glue.sv', text)];
  const { run } = await shoot('kai2020-ad9920a', {}, { glue, scene: randomScene(new Random(1), 24, 8) });
  expect(run.violations.map((violation) => violation.rule)).toContain(rule);
});
