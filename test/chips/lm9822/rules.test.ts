import { expect, test } from 'vitest';
import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { ruleOf, Sketch } from '../../support/sketch.js';
import { broken, Scan, T } from './scan.js';
import { VALID_CDSREF } from './vectors.js';

const mclk = (periodPs = T, highPs = periodPs / 2) =>
  new Sketch({ mclk: 0 }).clock('mclk', periodPs, 20, periodPs, highPs);
const mono = () => new Scan().write([7, 1], [0, 0x60]);

test.each([
  [83_000, 41_500, []],
  [82_999, 41_500, ['tMCLK']],
  [T, 40_000, []],
  [T, 39_999, ['dutyCycle']],
  [T, 60_000, []],
  [T, 60_001, ['dutyCycle']],
  [1e6 / 12, 0.4e6 / 12, []],
  [1e6 / 12, 0.6e6 / 12, []],
])('MCLK with a period of %d ps, high for %d ps, breaks %j', (periodPs, highPs, rules) => {
  expect(broken(mclk(periodPs, highPs))).toEqual(rules);
});

test('MCLK may stop and change rate, but not with a runt pulse', () => {
  const resumed = (highPs: number) =>
    mclk()
      .pulse('mclk', 21 * T, highPs)
      .clock('mclk', 3 * T, 5, 50 * T);
  expect(broken(resumed(33_200))).toEqual([]);
  expect(broken(resumed(33_199))).toEqual(['mclkPulse']);
});

test('a coarse capture leaves the duty cycle undecided', () => {
  expect(ruleOf(mclk(T, 30_000).judge(lm9822, { resolutionPs: 10_000 }), 'lm9822.dutyCycle').status).toBe('undecided');
});

test.each([
  ['vsmp', -1000, []],
  ['vsmp', -999, ['tVSU']],
  ['vsmp', 0, ['tVH']],
  ['vsmp', 2999, ['tVH']],
  ['vsmp', 3000, []],
  ['clmp', -1000, []],
  ['clmp', -999, ['tCSU']],
  ['clmp', 2999, ['tCH']],
  ['clmp', 3000, []],
])('%s changing %i ps after MCLK rises breaks %j', (pin, offsetPs, rules) => {
  expect(
    broken(
      mclk()
        .set(0, { vsmp: 0, clmp: 0 })
        .pulse(pin, 8 * T + offsetPs, T),
    ),
  ).toEqual(rules);
});

test.each([
  [0x62, 25_000, []],
  [0x62, 25_001, ['tDDO']],
  [0x22, 25_000, ['tDDO']],
  [0x22, 75_000, []],
  [0x22, 75_001, ['tDDO']],
])('with register 0 at %i, D changing %i ps after MCLK rises breaks %j', (value, delayPs, rules) => {
  const sketch = mclk()
    .set(0, { d: 0 })
    .set(8 * T + delayPs, { d: 1 });
  expect(broken(sketch, { preload: [{ address: 0, value }] })).toEqual(rules);
});

test.each(['vsmp', 'clmp'])('%s waits 3 MCLK after power-on', (pin) => {
  const startingAt = (edge: number) =>
    mclk()
      .set(0, { vsmp: 0, clmp: 0 })
      .pulse(pin, (edge - 0.5) * T, T);
  expect(broken(startingAt(4))).toEqual([]);
  expect(broken(startingAt(3))).toEqual(['startUp']);
  expect(broken(startingAt(1), { preload: [] })).toEqual([]);
});

test.each([2, 3, 4, 5, 6, 7, 8, 9, 12, 24])('a steady divide-by-%i', (divide) => {
  expect(mono().pixels(divide, 4).broken()).toEqual([2, 3, 6, 8].includes(divide) ? [] : ['divideBy']);
  expect(new Scan().pixels(divide, 4).broken()).toEqual([6, 8].includes(divide) ? [] : ['divideBy']);
});

test('VSMP that is two cycles wide fails', () => {
  const scan = mono().pixels(6, 3);
  const [{ message }] = scan
    .set(scan.signalEdges[1] - T / 2, { vsmp: 1 })
    .set(scan.signalEdges[1] + T / 2, { vsmp: 0 })
    .run().judgement.violations;
  expect(message).toContain('VSMP was high at two MCLK rises in a row');
});

test.each([
  [[3, 3, 2, 2], ['modeChange']],
  [[2, 2, 3, 3], ['modeChange']],
  [[3, 3, 4, 2, 2], []],
  [[2, 2, 6, 6, 3, 3, 8, 8], []],
  [[6, 6, 100, 6, 6, 100, 6], []],
  [[6, 5, 7, 5, 7], ['divideBy']],
])('monochrome spacings of %j break %j', (spacings, rules) => {
  expect(
    mono()
      .spacings(...spacings)
      .broken(),
  ).toEqual(rules);
});

test('a colour pixel that a change of mode cuts short earns a warning', () => {
  const { violations, warnings } = new Scan().spacings(8, 8, 5, 6, 6).run().judgement;
  expect(violations).toEqual([]);
  expect(warnings).toMatchObject([{ rule: 'lm9822.colourCut', measured: 5, limit: 6 }]);
});

test.each([8, 6, 3, 2])('the CDSREF settings of divide-by-%i', (divide) => {
  for (const cdsref of [0, 1, 2, 3]) {
    const scan = new Scan().write([7, 1], [0, 0x60 | (cdsref << 1)]).pixels(divide, 3);
    expect(scan.broken()).toEqual(VALID_CDSREF[divide].includes(cdsref) ? [] : ['cdsref']);
  }
});

test('VSMP is not judged in power-down', () => {
  expect(new Scan().write([0, 0x63]).pixels(2, 4).broken()).toEqual([]);
});

test('a spacing is undecided when a capture shows VSMP and MCLK changing together', () => {
  const sketch = mclk()
    .set(0, { vsmp: 0 })
    .clock('vsmp', 5 * T, 3, 5 * T, T);
  expect(ruleOf(sketch.judge(lm9822, { resolutionPs: 10_000 }), 'lm9822.divideBy').status).toBe('undecided');
});

test('every declared mode can be covered', () => {
  const scan = new Scan().pixels(8, 4).pixels(6, 4).write([4, 0x20], [1, 0x01], [2, 0x21]).pixels(6, 4);
  for (const [mode, value, divide] of [
    [1, 0x00, 2],
    [2, 0x1a, 3],
    [3, 0x34, 6],
    [1, 0x66, 8],
  ]) {
    scan.write([7, mode], [0, value]).pixels(divide, [{}, { clmp: 1 }, {}, {}]);
  }
  const { modesCovered, violations } = scan.write([0, 0x63]).read(0).frame(Array(16).fill(1)).run().judgement;
  expect(violations).toEqual([]);
  expect(modesCovered).toEqual(lm9822.modes?.map((mode) => `lm9822.${mode}`).sort());
});
