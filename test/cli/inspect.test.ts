import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { frame, pgm } from '../inspect/frames.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const PART = {
  formatVersion: 1,
  name: 'small',
  extends: 'kai2020',
  geometry: { columns: 400, rows: 300 },
  grading: { deadPixels: 0 },
};

test('inspect fails a part by its own limit, passes it with a waiver, and leaves no result for a frame that it refuses', async () => {
  const cwd = scratchFolder({
    'small.json': JSON.stringify(PART),
    '<b>.pgm': pgm(frame(960, [[7, 3, 0]])),
    'dark.pgm': pgm(frame(2, [[400, 300, 50]])),
  });
  const run = (...args) =>
    runCli(['inspect', '--sensor', 'small.json', '--black', '200', '--mv-per-count', '0.1', ...args], { cwd });
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');

  const failed = await run('--bright', '<b>.pgm', '--dark', 'dark.pgm', '--json', '--junit', 'out/junit.xml');
  expect(JSON.parse(failed.stdout)).toMatchObject({
    verdict: 'fail',
    figures: { globalUniformity: 0.2887, peakToPeak: 0.01, centreUniformity: 0, darkCentreUniformity: 0 },
    defects: [
      { x: 7, y: 3, kind: 'dead' },
      { x: 400, y: 300, kind: 'minor-dark-field' },
    ],
  });
  expect(failed.exitCode).toBe(1);
  expect(read('defects.csv')).toBe(
    'x,y,kind,group,darkMv,brightPercent\n7,3,dead,,,-100\n400,300,minor-dark-field,,48,\n',
  );
  expect(read('junit.xml')).toContain('small.deadPixels: Dead pixels: 1; the limit is 0');
  expect(read('report.html').match(/<img|<svg|<b>\.pgm/g)).toEqual(['<img', '<img', '<svg']);

  const waived = await run('--bright', '<b>.pgm', '--waive', 'small.deadPixels=mapped out');
  expect([waived.exitCode, waived.stdout]).toEqual([0, expect.stringContaining('With no --dark frame')]);

  const refused = await run('--bright', 'dark.pgm');
  expect([refused.exitCode, refused.stderr]).toEqual([2, expect.stringContaining('dark.pgm: the level is 2 mV')]);
  expect(existsSync(join(cwd, 'out/result.json'))).toBe(false);
});
