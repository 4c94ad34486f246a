import { describe, expect, it } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { X } from '../../../src/wave/stream.js';
import { Sketch } from '../../support/sketch.js';
import { at, draw, idlePort, levelsOf, pair, type Stimulus, send, setupFrames } from './rig.js';

const CAMERA: Stimulus = {
  size: [3, 4, 48],
  patterns: [{ 0: pair(3, 9) }],
  sequences: [{ 10: pair(0, 9), 11: 1, 25: pair(2, 12), 28: pair(2, 12), 34: pair(14, 18) }],
  fields: [{ 8: pair(1, 8191) }],
  writes: [
    [0x00, 4],
    [0x06, 512],
    [0x75, 1 << 14, 1, 3 + (6 << 14)],
  ],
  videoUv: (_field, _line, pixel) => (pixel < 20 ? 9000 : 2000 * pixel),
};
const OUTPUTS = ['h1', 'rg', 'xv', 'v1a', 'subck', 'd'];

/** The inputs and the model's own outputs from line 2 of the first field on, as an analyser would see them. */
function midRun(stimulus: Stimulus, without: string[] = []) {
  const { sketch, timeOf } = draw(stimulus);
  const whole = sketch.predict(ad9920a);
  const fromPs = timeOf([0, 2, 7.75]);
  const shown = stimulus.slave ? OUTPUTS : [...OUTPUTS, 'hd', 'vd'];
  const outputs = shown.flatMap((pin) => whole.changesOf(pin).map(([timePs, value]) => ({ timePs, pin, value })));
  const capture = new Sketch();
  for (const { timePs, pin, value } of [...sketch.changes, ...outputs].sort(
    (one, other) => one.timePs - other.timePs,
  )) {
    if (!without.includes(pin) && timePs <= sketch.now) capture.set(Math.max(timePs, fromPs), { [pin]: value });
  }
  capture.now = sketch.now;
  const preload = setupFrames(stimulus).flatMap(([first, ...values]) =>
    values.map((value, index) => ({ address: first + index, value })),
  );
  return { capture, preload, timeOf };
}

const statuses = (judgement) => OUTPUTS.map((name) => judgement.pins.find(({ pin }) => pin === name).status);

describe('the AD9920A in partial waveforms', () => {
  it('decodes serial pins alone, with names for memory too, and no alarm', () => {
    const judgement = send(idlePort(), [
      [0x04, 6, 15],
      [0x28, 33],
      [0x431, 1800],
    ]).judge(ad9920a);
    expect([...judgement.violations, ...judgement.warnings]).toEqual([]);
    expect(judgement.writes.map(({ fields }) => fields[0])).toEqual([
      { name: 'CDSGAIN', value: 6, meaning: '3 dB' },
      { name: 'VGAGAIN', value: 15, meaning: '6.3 dB' },
      { name: 'VPATNUM', value: 1 },
      { name: 'sequence0.HDLENE', value: 1800 },
    ]);
  });

  it.each([false, true])('finds its place in a capture that starts mid-run (slave: %s)', (slave) => {
    const { capture, preload, timeOf } = midRun({ ...CAMERA, slave });
    const judgement = capture.judge(ad9920a, { preload });
    expect([...judgement.mismatches, ...judgement.violations]).toEqual([]);
    expect(statuses(judgement)).toEqual(OUTPUTS.map(() => 'match'));
    const { changesOf } = capture.predict(ad9920a, { preload });
    expect(levelsOf(['xv1', [0, 2, 20], 'line', '....'], timeOf, changesOf)).toBe('xx00');
    expect(levelsOf(['subck', [0, 3, 4], 'line', '.....'], timeOf, changesOf)).toBe('xx020');
  });

  it('lets a register script stand in for the serial pins, and predicts nothing with neither', () => {
    const { capture, preload } = midRun(CAMERA, ['sl', 'sck', 'sdata']);
    expect(statuses(capture.judge(ad9920a, { preload }))).toEqual(OUTPUTS.map(() => 'match'));
    expect(statuses(capture.judge(ad9920a))).toEqual(OUTPUTS.map(() => 'unpredicted'));
    const inhibited = capture.judge(ad9920a, { preload: [...preload, { address: 0x39, value: 0x2505 }] });
    expect(inhibited.violations.map(({ rule }) => rule)).toEqual(['ad9920a.tDOUTINH']);
  });

  it('catches a V edge that is a pixel late in such a capture', () => {
    const { capture, preload, timeOf } = midRun(CAMERA);
    const edge = capture.changes.find(({ pin, timePs }) => pin === 'v1a' && timePs === timeOf([1, 1, 3]) + at(0));
    Object.assign(edge ?? {}, { timePs: timeOf([1, 1, 4]) + at(0) });
    expect(capture.judge(ad9920a, { preload }).mismatches).toMatchObject([
      { pin: 'v1a', position: { line: 1, pixel: 3 } },
    ]);
  });

  it.each<[string, Stimulus, string[]]>([
    ['the cycle has two fields', { ...CAMERA, writes: [[0x2a, 2]] }, []],
    ['a field counter was started', { ...CAMERA, writes: [[0x70, 2, 3]] }, []],
    ['HD is missing in slave mode', { ...CAMERA, slave: true }, ['hd']],
    ['SYNC is enabled and missing', CAMERA, ['sync']],
  ])('does not guess when %s', (_, stimulus, without) => {
    const { capture, preload } = midRun(stimulus, without);
    const judgement = capture.judge(ad9920a, { preload });
    expect(statuses(judgement)).toEqual(OUTPUTS.map((pin) => (pin === 'rg' ? 'match' : 'unpredicted')));
    expect(judgement.notes.join()).toContain('not compared');
  });

  it('does not take memory that the script lacks for zeros', () => {
    const { capture, preload } = midRun(CAMERA);
    const { judgement, changesOf } = capture.predict(ad9920a, {
      preload: preload.filter(({ address }) => address !== 0x400),
    });
    expect(changesOf('xv').filter(([, value]) => value !== X)).toEqual([]);
    expect(judgement.notes.join()).toContain('the first at 0x400');
  });

  it('takes the V-driver table and the slave delay from its parameters', () => {
    const { sketch, timeOf } = draw({ slave: true, sequences: [{ 34: pair(0, 3) }] });
    const { changesOf } = sketch.predict(ad9920a, { parameters: { THREE_LEVEL_TABLE: 0x90, SLAVE_RESET_EDGES: 34 } });
    expect(levelsOf(['v1a', [0, 1, 0], 'pixel', '.'], timeOf, changesOf)).toBe('0');
    expect(levelsOf(['clpob', [0, 1, -3], 'pixel', '.....'], timeOf, changesOf)).toBe('10001');
  });
});
