import { describe, expect, test } from 'vitest';
import { SMALL_CAMERA } from '../../tb/boards/camera-target.js';
import { BUGS, GALLERY_GLUE } from '../../tb/boards/gallery.js';
import { shoot } from '../support/camera-board.js';

const flawed = (flaws) => ({ simulation: { ...SMALL_CAMERA.simulation, flaws } });
const namesOf = (findings) => [...new Set(findings.map(({ rule }) => rule))];
const gallery = (bug, flaws) =>
  shoot(
    'kai2020-ad9849',
    { mode: 'dual', ...(flaws && flawed(flaws)) },
    { glue: [GALLERY_GLUE], plusargs: [`+bug=${bug}`] },
  );

describe('right glue', () => {
  test('passes on a noisy picture, and is told what its timing costs', async () => {
    const [{ run, frame, failures }, perfect] = [
      await shoot('kai2020-ad9849', flawed({ like: 'worst', vccdDark: 1e6 })),
      await shoot('kai2020-ad9849', {}),
    ];
    expect([failures, run.warnings]).toEqual([[], []]);
    expect(frame.data.filter((code, index) => code !== perfect.frame.data[index]).length).toBeGreaterThan(170);
    expect(run.notes.join('\n')).toMatch(/costs each pixel [\d.]+ electrons of dark signal .* smear .* gradient/);
    expect(perfect.run.costs).toBeUndefined();
    // Each row has been in the register for as long as the others, and gathered an electron in each microsecond.
    expect(run.costs.gradient).toBe(0);
    expect(run.costs.darkSignal).toBeGreaterThan(22 * 3);
  });

  test('passes with a window and binning', async () => {
    const changes = { window: { left: 4, top: 2, width: 12, height: 4 }, binning: { rows: 2 }, exposure: '40 us' };
    expect((await shoot('kai2020-ad9849', { ...changes, ...flawed('worst') })).failures).toEqual([]);
  });
});

describe('flaws show', () => {
  test('a missing flush in a triggered camera', async () => {
    const { run, messageOf } = await shoot('kai2020-ad9849', { trigger: true, ...flawed('typical') }, { frames: 2 });
    expect([run.verdict, messageOf('board.flush')]).toEqual(['pass', expect.stringContaining('was not flushed')]);
  });

  test('the seam between two outputs', async () => {
    const { run, failures, messageOf } = await gallery('none', 'typical');
    expect([failures, namesOf(run.warnings)]).toEqual([[], ['board.seam']]);
    expect(messageOf('board.seam')).toContain('right half is 10% darker');
  });

  test('a clamp that covers the last dark column, which a perfect sensor forgives', async () => {
    expect((await gallery('clamp-on-leak')).failures).toEqual([]);
    const { run, messageOf } = await gallery('clamp-on-leak', 'worst');
    expect([namesOf(run.violations), messageOf('board.black')]).toEqual([
      ['board.black'],
      expect.stringContaining('below'),
    ]);
  });
});

test.each(Object.entries(BUGS))(
  'the bug %s fails on a noisy picture too, with its cause named',
  async (bug, [, cause]) => {
    const { run } = await gallery(bug, 'worst');
    expect(namesOf(run.violations)).toContain(cause);
    if (bug !== 'no-transfer') expect(namesOf(run.violations).join()).toMatch(/board\.(?:picture|black)/);
  },
);
