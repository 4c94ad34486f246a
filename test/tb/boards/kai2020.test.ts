import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readImage } from '../../../src/image/files.js';
import { blankImage } from '../../../src/image/image.js';
import { packagePath } from '../../../src/support/package-root.js';
import { Random } from '../../../src/support/random.js';
import { randomScene, SMALL_CAMERA } from '../../../tb/boards/camera-target.js';
import { BUGS, GALLERY_GLUE } from '../../../tb/boards/gallery.js';
import { ad9849White, shoot, worstError } from '../../support/camera-board.js';
import { runCli } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';

const scene = randomScene(new Random(7), 24, 8);
const onGallery = (changes = {}, take = {}) =>
  shoot('kai2020-ad9849', { mode: 'dual', ...changes }, { scene, glue: [GALLERY_GLUE], ...take });

// In the small sensor's light, 100 us fills a white pixel. An exposure is planned to within a pixel's time.
describe('frames are what arithmetic predicts', () => {
  test.each(['single', 'dual'])('%s output, in the second frame too', async (mode) => {
    const { frame, failures } = await shoot('kai2020-ad9849', { mode, exposure: '100 us' }, { scene, frames: 2 });
    expect(failures).toEqual([]);
    expect([frame.width, frame.height]).toEqual([24, 8]);
    expect(worstError(frame, scene, { white: ad9849White(235), black: 128 })).toBeLessThan(1.5);
  });

  test('an exposure that is most of the frame does not make VD look inverted', async () => {
    const { run } = await shoot('kai2020-ad9849', { exposure: '2 ms' }, { scene, frames: 3 });
    expect(run.rules.find(({ rule }) => rule === 'ad9849.vdPolarity')).toMatchObject({ status: 'pass' });
  });

  test('a window of binned rows, at another exposure, gain and black level', async () => {
    const window = { left: 3, width: 17, top: 2, height: 6 };
    const camera = { window, binning: { rows: 3 }, exposure: '40 us', gain: 6, blackLevel: 10 };
    const { frame, failures } = await shoot('kai2020-ad9849', camera, { scene });
    expect(failures).toEqual([]);
    expect([frame.width, frame.height]).toEqual([17, 2]);
    const white = ad9849White(91) * 0.40017;
    expect(worstError(frame, scene, { white, black: 10, left: 3, top: 2, rows: 3 })).toBeLessThan(1.1);
  });

  test('2 x 2 binning at 40 MHz', async () => {
    const camera = { mode: 'dual', binning: { columns: 2, rows: 2 }, exposure: '35 us' };
    const { frame, failures } = await shoot('kai2020-ideal', camera, { scene });
    expect(failures).toEqual([]);
    expect([frame.width, frame.height]).toEqual([12, 4]);
    expect(worstError(frame, scene, { white: 4000 * 0.35008, columns: 2, rows: 2 })).toBeLessThan(2);
  });

  test('with no shutter, the exposure is the frame period', async () => {
    const camera = { mode: 'dual', exposure: 'frame', window: { height: 1 }, frameRate: 8000 };
    const dim = { ...scene, data: scene.data.map((light) => light / 2) };
    const { frame, failures } = await shoot('kai2020-ideal', camera, { scene: dim, frames: 2 });
    expect(failures).toEqual([]);
    expect(worstError(frame, dim, { white: 4000 * 1.25 })).toBeLessThan(1.3);
  });

  test('a colour sensor gives its mosaic', async () => {
    const red = blankImage(24, 8, 3, 255);
    for (let index = 0; index < red.data.length; index += 3) red.data[index] = 255;
    const camera = { mode: 'dual', exposure: '120 us', simulation: { ...SMALL_CAMERA.simulation, bayer: 'GRBG' } };
    const { frame } = await shoot('kai2020-ideal', camera, { scene: red });
    expect([0, 1, 24, 25].map((index) => frame.data[index])).toEqual([0, 4000, 0, 0]);
  });
});

describe("a user's glue", () => {
  const page = readFileSync(packagePath('docs/reference/boards.md'), 'utf8');

  test.each(Object.entries(BUGS))('%s gets the message that the manual shows', async (bug, [, cause]) => {
    const [, rule, message] = new RegExp(`\\| \`bug-${bug}\` \\| \`(.*)\` \\| (.*) \\|`).exec(page) ?? [];
    const { run, messageOf } = await onGallery({}, { plusargs: [`+bug=${bug}`] });
    expect([run.verdict, rule]).toEqual(['fail', cause]);
    expect(messageOf(cause)).toContain(message);
    expect(run.mismatches).toEqual([]);
  });

  test('a window other than that of the camera file fails the shape', async () => {
    expect((await onGallery({ window: { width: 20 } })).messageOf('board.frameSize')).toMatch('has 24 pixels, not 20');
    expect((await onGallery({ window: { height: 6 } })).messageOf('board.frameSize')).toMatch('more than 6 lines');
  });

  test('another exposure fails that rule, and not the picture', async () => {
    const { run } = await onGallery({ exposure: '50 us' });
    expect(new Set(run.violations.map(({ rule, measured }) => `${rule} ${measured}`))).toEqual(
      new Set(['board.exposure 60000000']),
    );
  });

  test('another frame rate fails that rule', async () => {
    const { messageOf } = await onGallery({ frameRate: 3000 }, { frames: 2 });
    expect(messageOf('board.frameRate')).toMatch('A frame took 189.5 us; at least 330 us is needed');
  });

  test('a frame that does not come is a failure', async () => {
    const { messageOf } = await onGallery({ simulation: { ...SMALL_CAMERA.simulation, timeLimit: '50 us' } });
    expect(messageOf('board.frames')).toMatch('0 of 1 frame came out whole');
  });

  test('a flat scene earns a warning, since it hides a shift', async () => {
    const { messageOf } = await onGallery({}, { scene: blankImage(24, 8, 1, 255), plusargs: ['+bug=unmirrored'] });
    expect(messageOf('board.scene')).toMatch('Every pixel should be 128');
  });
});

describe('ccdbench board', () => {
  const camera = JSON.stringify({ ...SMALL_CAMERA, mode: 'dual' });
  const board = (cwd: string, ...flags: string[]) => runCli(['board', 'kai2020-ad9849', ...flags], { cwd });

  test('scales a scene, puts it through --glue and writes the frame', async () => {
    const cwd = scratchFolder({ 'c.json': camera, 'in.pgm': 'P2 2 1 255 0 255\n' });
    const flags = ['--camera', 'c.json', '--glue', GALLERY_GLUE, '--scene', 'in.pgm', '--frame', 'out.pgm'];
    const { exitCode, stdout } = await board(cwd, ...flags, '--param', 'HOLD_FROM_RISING=1');
    expect(exitCode).toBe(0);
    expect(stdout.split('\n').length, stdout).toBeLessThanOrEqual(24);
    const { data, width } = await readImage(join(cwd, 'out.pgm'));
    expect([width, data[0], data[23]]).toEqual([24, 128, Math.round(128 + 0.6 * ad9849White(235))]);
  });

  test('names a port that the glue lacks', async () => {
    const cwd = scratchFolder({ 'c.json': camera, 'g.v': 'module kai2020_ad9849_glue(input clk);\nendmodule\n' });
    const { exitCode, stderr } = await board(cwd, '--camera', 'c.json', '--glue', 'g.v');
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("'rst'")]);
  });

  test('refuses a camera file for another front end', async () => {
    await expect(shoot('kai2020-ad9849', { frontEnd: 'ideal' })).rejects.toThrow(
      "the board kai2020-ad9849 has 'ad9849'",
    );
  });
});
