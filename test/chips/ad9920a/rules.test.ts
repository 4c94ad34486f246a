import { describe, expect, it } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { brokenRules, lsbFirst, ruleOf, Sketch } from '../../support/sketch.js';
import { NEEDS } from './needs.js';
import { draw, type Frame, idlePort, PERIOD, PORT, pair, type Stimulus, send } from './rig.js';

const short = (names: string[]) => [...new Set(names)].map((name) => name.replace('ad9920a.', ''));
const broken = (sketch: Sketch) => short(brokenRules(sketch.judge(ad9920a)));
const warned = (sketch: Sketch) => short(sketch.judge(ad9920a).warnings.map(({ rule }) => rule));
const written = (...frames: Frame[]) => send(idlePort(), frames);
const played = (stimulus: Stimulus) => draw({ size: [1, 2, 16], ...stimulus }).sketch;
const sampleAt = (shp: number, shd: number): Frame => [0x38, shp * 256 + shd, 0x20 * 256 + 0];
const clocked = (periodPs: number, highPs = periodPs / 2) =>
  new Sketch({ cli: 0 }).clock('cli', periodPs, 12, periodPs, highPs);

/** Each row: the rule, a waveform made from a number, the last number that passes and the first that fails. */
type Limit = [rule: string, make: (value: number) => Sketch, inside: number, outside: number];

const timed = (options) => send(idlePort(), [[0x05, 0x155]], options);
const withData = (shp: number, shd: number, phase: number) =>
  written([0x20, 1], [0x38, shp * 256 + shd, ((phase + 32) % 64) * 256 + phase]);
const guarded = (mode: number, address: number, masks: number, retime: number) => (edge: number) =>
  played({
    sequences: [{ 24: masks << 21 }],
    writes: [
      [0x24, mode],
      [0x35, retime],
      [address, 0x10000 + (masks ? 0x3200 + edge : edge * 256 + 50)],
    ],
  });

function slave(hdBeforePs: number, vdAfterHdPs = 0, ...frames: Frame[]) {
  const sketch = written([0x0e, 0x100], ...frames).set(0, { cli: 0, hd: 1, vd: 1 });
  const startPs = sketch.now;
  const hdPs = startPs + 10 * PERIOD - hdBeforePs;
  sketch
    .clock('cli', PERIOD, 20, startPs)
    .pulse('hd', hdPs, 5 * PERIOD, 0)
    .pulse('vd', hdPs + vdAfterHdPs, 5 * PERIOD, 0);
  return sketch;
}

function underClock(periodPs: number, sketch: Sketch) {
  return sketch.set(0, { cli: 0 }).clock('cli', periodPs, Math.ceil(sketch.now / periodPs));
}

function wake(waitPs: number) {
  const sketch = written([0x00, 3], [0x00, 0]);
  const writeLength = written([0x14, 1]).now;
  sketch.now += waitPs - writeLength;
  return send(sketch, [[0x14, 1]]);
}

// biome-ignore format: a table
const LIMITS: Limit[] = [
  ['tCONV', clocked, 24_690, 24_689],
  ['tCONV', clocked, 100_001, 100_002],
  ['tCONV', (period) => underClock(period, written([0x0d, 1], [0x14, 1])), 12_345, 12_344],
  ['tCONV', (period) => underClock(period, written([0x05, 1])), 24_690, 24_689],
  ['cliPulse', (high) => clocked(25_000, high), 9_999, 9_998],
  ['cliPulse', (high) => clocked(25_000, high), 15_001, 15_002],
  ['fSCLK', (periodPs) => send(idlePort(), [[0, 0]], { periodPs }), 24_690, 24_689],
  ['sckAboveCli', (period) => underClock(period, written([0x05, 1])), 2 * PERIOD + 1, 2 * PERIOD + 2],
  ['tLS', (selectSetupPs) => timed({ selectSetupPs }), 10_000, 9_999],
  ['tLH', (selectHoldPs) => timed({ selectHoldPs }), 10_000, 9_999],
  ['tDS', (dataSetupPs) => timed({ dataSetupPs }), 10_000, 9_999],
  ['tDH', (hold) => timed({ dataSetupPs: 2 * PERIOD - hold }), 10_000, 9_999],
  ['frameLength', (bits) => idlePort().serial(Array(bits).fill(0), PORT), 40, 39],
  ['frameLength', (bits) => idlePort().serial(Array(bits).fill(0), PORT), 72, 41],
  ['tHDCLI', (before) => slave(before, -5000), 3000, 2999],
  ['tHDCLI', slave, PERIOD - 2000, PERIOD - 1999],
  ['tHDCLO', (before) => slave(PERIOD / 2 + before, -5000, [0x15, 1]), 3000, 2999],
  ['tVDHD', (after) => slave(10_000, after), 7000, 13_000],
  ['tVDCLI', (after) => slave(10_000, after), 7000, 7001],
  ['tVDCLI', (after) => slave(PERIOD / 2 + 10_000, after, [0x15, 1]), 7000, 7001],
  ['tS1', (shp) => written([0x20, 1], sampleAt(shp, 0)), 38, 39],
  ['tS2', (shp) => written([0x20, 1], sampleAt(shp, 0)), 26, 25],
  ['tSHPINH', (shp) => written(sampleAt(shp, 20)), 49, 50],
  ['tSHPINH', (shp) => written(sampleAt(shp, 32)), 63, 62],
  ['tDOUTINH', (phase) => withData(32, 0, phase), 0, 1],
  ['tDOUTINH', (phase) => withData(28, 60, phase), 9, 8],
  ['tSHDINH', guarded(1, 0x30, 0, 0), 1, 2],
  ['tSHDINH', guarded(1, 0x30, 0, 0), 15, 14],
  ['tSHDINH', guarded(1, 0x30, 1, 0), 15, 14],
  ['tSHPINH', guarded(1, 0x30, 0, 1), 33, 34],
  ['tSHPINH', guarded(1, 0x30, 1, 1), 47, 46],
  ['tSHDINH', (mode) => guarded(mode, 0x31, 2, 0)(8), 1, 2],
  ['tSHDINH', (mode) => guarded(mode, 0x31, 0, 0)(8), 1, 4],
  ['tSHDINH', (mode) => guarded(mode, 0x33, 8, 0)(8), 4, 16],
  ['HCLKMODE', (mode) => written([0x24, mode]), 16, 3],
  ['DOUTPHASEN', (opposite) => written([0x39, opposite * 256 + 40]), 8, 9],
  ['CDSGAIN', (code) => written([0x04, code]), 6, 5],
  ['standbyWake', wake, 500e6, 500e6 - 1],
  ['clpobWidth', (end) => played({ sequences: [{ 34: pair(4, end) }] }), 6, 5],
  ['multiplierRepeats', (count) => played({ patterns: [{ 0: pair(1, 3) }], sequences: [{ 10: pair(0, 2), 11: count }], fields: [{ 1: 2 << 20 }] }), 3, 4],
  ['memoryRange', (pattern) => played({ patterns: [{}, {}], sequences: [{ 9: pattern }] }), 1, 2],
  ['memoryWritten', (field) => played({ writes: [[0x2b, field]] }), 0, 1],
];

describe('the AD9920A rules', () => {
  it.each(LIMITS.map(([rule, make, inside, outside]) => ({ rule, make, inside, outside })))(
    '$rule passes at $inside and fails at $outside',
    ({ rule, make, inside, outside }) => {
      expect(broken(make(inside))).toEqual([]);
      expect(broken(make(outside))).toEqual([rule]);
    },
  );

  // biome-ignore format: a table
  const WARNINGS: Limit[] = [
    ['unknownBits', (value) => written([0x05, value]), 0x3ff, 0x400],
    ['unknownBits', (value) => written([0xd8, value]), 0, 0x888],
    ['tCLISHP', (shp) => slave(9000, 0, sampleAt(shp, 13), [0x39, 0x2000]), 44, 45],
    ['VDHD_IE', (enable) => slave(9000, 0, [0x0e, enable], [0x14, 1]), 0x100, 0],
    ['syncLevel', (level) => slave(9000, 0, [0x14, 1]).set(9e6, { hd: level }), 0, Number.NEGATIVE_INFINITY],
    ['toggleRange', (toggle) => played({ patterns: [{ 0: pair(1, toggle) }], sequences: [{ 10: pair(0, 4), 11: 1 }] }), 4, 5],
    ['lengths', (length) => played({ fields: [{ 2: length }] }), 9, 0],
    ['gpoField', (field) => played({ writes: [[0x73, 5], [0x7c, field]] }), 1, 2],
  ];

  it.each(WARNINGS.map(([rule, make, inside, outside]) => ({ rule, make, inside, outside })))(
    '$rule is quiet at $inside and warns at $outside',
    ({ rule, make, inside, outside }) => {
      expect(warned(make(inside))).toEqual([]);
      expect(warned(make(outside))).toEqual([rule]);
    },
  );

  it.each(
    NEEDS.map(([rule, outcome, make, inside, outside, words]) => ({ rule, outcome, make, inside, outside, words })),
  )('$rule is quiet at $inside and $outcome at $outside', ({ rule, outcome, make, inside, outside, words }) => {
    const [quiet, loud] = [inside, outside].map((value) => make(value).judge(ad9920a));
    expect([...quiet.violations, ...quiet.warnings]).toEqual([]);
    const [found, other] = outcome === 'fails' ? [loud.violations, loud.warnings] : [loud.warnings, loud.violations];
    expect(found[0]).toMatchObject({ rule: `ad9920a.${rule}`, message: expect.stringContaining(words) });
    expect(other).toEqual([]);
  });

  it('lets a word be illegal on its way to a legal one', () => {
    expect(broken(written([0x20, 1], [0x39, 0x2020], [0x39, 0x20], [0x38, 0x3f], [0x38, 0x1f3f]))).toEqual([]);
  });

  it('does not blame HD for a clock that stops just after it', () => {
    const sketch = slave(9000).set(0, { hd: 1 });
    const lastPs = sketch.now + 20 * PERIOD;
    sketch.set(lastPs - 5000, { hd: 0 }).now = lastPs + 1e6;
    expect(broken(sketch)).toEqual([]);
  });

  it('tests every rule above or below', () => {
    const tested = [...LIMITS, ...WARNINGS]
      .map(([rule]) => rule)
      .concat('coreReset', 'unmodelled', 'serialLevel', 'inputLevel')
      .concat(NEEDS.map(([rule]) => rule))
      // The tests of the shared port have these.
      .concat(
        'serialClock',
        'serialData',
        'serialDataDead',
        'lostBits',
        'serialSelect',
        'openFrame',
        'neverWritten',
        'bitOrder',
      );
    const declared = short(
      written()
        .judge(ad9920a)
        .rules.map(({ rule }) => rule),
    );
    expect(declared.filter((rule) => !tested.includes(rule))).toEqual([]);
  });

  it.each([
    ['rowRead', 'readout'],
    ['hdPulse', 'glitches'],
    ['legenPulse', 'glitches'],
    ['hdPolarity', 'registerMap'],
    ['shpPlace', 'ccdClocks'],
  ])('lists what %s rests on: %s', (rule, assumption) => {
    const [, , make, , loud] = NEEDS.find(([name]) => name === rule);
    expect(
      short(
        make(loud)
          .judge(ad9920a)
          .assumptions.map(({ name }) => name),
      ),
    ).toContain(assumption);
  });

  it('points to memory that starts at the wrong address', () => {
    const message = (first: number) => written([0x28, 33], [first, 0], [0x430, 4]).judge(ad9920a).violations[0].message;
    expect(message(0x401)).toContain('was written from 0x401');
    expect(message(0x400)).not.toContain('shifted');
  });

  it('says where an inhibited edge is, and why', () => {
    expect(guarded(1, 0x30, 1, 0)(8).judge(ad9920a).violations[0].message).toContain(
      'SHDLOC 0 is in the inhibited region 58 to 6 before H1POSLOC 8 (mask bit 1)',
    );
  });

  it('leaves an inhibited region undecided when no sequence gives the mask level', () => {
    expect(ruleOf(written([0x30, 0x12008]).judge(ad9920a), 'ad9920a.tSHDINH').status).toBe('undecided');
  });

  it.each([
    ['a pause', 10 * PERIOD, PERIOD],
    ['a new rate', PERIOD, 30_000],
  ])('wants a timing-core reset after %s', (_, gapPs, periodPs) => {
    const changed = (...frames: Frame[]) => {
      const sketch = written([0x14, 1]).set(0, { cli: 0 });
      const resumePs = 99 * PERIOD + gapPs + PERIOD;
      sketch.now = resumePs + 10 * periodPs;
      return send(sketch, frames).clock('cli', PERIOD, 100).clock('cli', periodPs, 200, resumePs);
    };
    expect(broken(changed([0x14, 0], [0x14, 1]))).toEqual([]);
    expect(broken(changed([0x14, 1]))).toEqual(['coreReset']);
  });

  it('wants a timing-core reset after Standby3, and after CLIDIVIDE changes', () => {
    expect(broken(written([0x14, 1], [0x00, 3], [0x00, 0]))).toEqual(['coreReset']);
    expect(broken(written([0x14, 1], [0x0d, 1]))).toEqual(['coreReset']);
  });

  it.each<[string, ...Frame[]]>([
    ['RSTB_EN = 1', [0x12, 1]],
    ['GP2_PROTOCOL = 3', [0x73, 0o30]],
    ['SEL_GP = 254', [0x7a, 0x1fe00]],
    ['HOLD = 1 in sequence 0', [0x28, 33], [0x430, 4]],
    ['CONCAT_GRP = 2 in sequence 0', [0x28, 33], [0x430, 0x800]],
    ['MULT_SWEEP0 = 3 in field 1', [0x28, 33], [0x469, 3 << 20]],
  ])('reports %s as not modelled', (label, ...frames) => {
    const { violations } = written(...frames).judge(ad9920a);
    expect(violations).toMatchObject([
      { rule: 'ad9920a.unmodelled', message: expect.stringContaining(`${label} is not`) },
    ]);
  });

  it('reports memory that was written before its counts, when it is played', () => {
    const sketch = played({
      writes: [
        [0x28, 0],
        [0x430, 0x43],
        [0x28, 33],
      ],
    });
    expect(broken(sketch)).toEqual(['unmodelled']);
  });

  it('drops an unfinished word, and keeps the words before it', () => {
    const bits = [...lsbFirst(0x04, 12), ...lsbFirst(6, 28), ...lsbFirst(99, 27)];
    expect(idlePort().serial(bits, PORT).judge(ad9920a).writes).toMatchObject([{ address: 4, value: 6 }]);
  });
});
