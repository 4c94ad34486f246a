import { describe, expect, test } from 'vitest';
import { BlindRule } from '../../src/check/blind-rule.js';
import { inherited, isLeftOut, overrideModeLimits, withNewLimits } from '../../src/check/inheritance.js';
import { formatAmount } from '../../src/check/rule.js';
import { TrackedRule } from '../../src/check/tracked-rule.js';
import { X } from '../../src/wave/stream.js';
import { pin, ruleOn } from './rules.js';

const tracked = (spec = {}) => ruleOn(TrackedRule, spec);
const CORNER = [{ net: 'a', delayPs: 5 }];

describe('a rule with limits', () => {
  test.each([
    [[1500, 1200, 1300], { measured: 1200, limit: 1000, margin: 200, timePs: 1 }],
    [[1200, 1900, 1100], { measured: 1900, limit: 2000, margin: 100, timePs: 1 }],
    [[900, 950, 2100], { measured: 900, limit: 1000, margin: -100, timePs: 0 }],
    [[990, 2020], { measured: 2020, limit: 2000, margin: -20, timePs: 1 }],
  ])('keeps the first of the worst of %j', (values, worst) => {
    const { rule, host } = tracked();
    for (const value of values) {
      rule.measure(value);
      host.now++;
    }
    expect(rule.summary().worst).toEqual(worst);
    expect(rule.summary().checks).toBe(values.length);
  });

  test('says which limit was broken, gives its advice, and asks to be shown with its cause', () => {
    const { rule, found } = tracked({ advice: 'Wait' });
    for (const value of [999, 1000, 2000, 2001, -3000]) rule.measureWithin(500, value);
    expect(found.map(({ message, limit, spanPs }) => [message, limit, spanPs])).toEqual([
      ['Width was 999 ps; at least 1 ns is needed (Table 1). Wait', 1000, 1000],
      ['Width was 2.001 ns; at most 2 ns is allowed (Table 1). Wait', 2000, 2001],
      ['Width was -3 ns; at least 1 ns is needed (Table 1). Wait', 1000, 3000],
    ]);
  });

  test('counts in its own unit', () => {
    const { rule, found } = tracked({ unit: 'pixels', warning: true });
    rule.measure(1 / 3);
    expect(found).toMatchObject([
      { message: expect.stringContaining('0.333 pixels; at least 1000 pixels'), spanPs: 0 },
    ]);
    expect(rule.summary()).toMatchObject({ status: 'warning', unit: 'pixels' });
    expect(formatAmount(2, '')).toBe('2');
  });

  test('reports the limits of the mode in which it was worst', () => {
    const { rule } = tracked({ min: undefined, max: undefined });
    const limits = () => ['unit', 'min', 'max'].map((key) => rule.summary()[key]);
    expect(limits()).toEqual([undefined, undefined, undefined]);
    rule.measure(50, 10);
    expect(limits()).toEqual(['ps', 10, undefined]);
    rule.measure(50, undefined, 60);
    expect(limits()).toEqual(['ps', undefined, 60]);
  });

  test('skips what was not measured, and refuses what is no number', () => {
    const { rule } = tracked();
    for (const value of [X, Number.NaN, Number.POSITIVE_INFINITY]) rule.measure(value);
    expect(rule.summary()).toMatchObject({ status: 'unexercised', checks: 0, missingPins: undefined });
    expect(() => rule.measure(undefined)).toThrow("not 'undefined'");
  });

  test('dates an overdue maximum by the waveform, and not by a corner', () => {
    const { rule, host, found } = tracked();
    host.now = 9000;
    rule.overdue(2500, 1000, 2000, (time) => `Waited ${time}`);
    rule.overdue(rule.atCorner(2600, 2200, CORNER), 1000, 2000, String);
    rule.overdue(rule.atCorner(2600, 1900, CORNER), 1000, 2000, String);
    rule.measure(2700);
    expect(found.map(({ timePs }) => timePs)).toEqual([8500, 8800, 9000, 9000]);
    expect(found[0]).toMatchObject({ message: expect.stringMatching(/^Waited 2.5 ns;/), spanPs: 2000 });
    expect(found[3].message).toMatch(/^Width was/);
  });

  test.each([
    [900, 1100, CORNER, '. That is the worst case, with a at 5 ps; the waveform shows 1.1 ns'],
    [0, 1100, [], ". That is the worst case, with the chips' own delays; the waveform shows 1.1 ns"],
    [
      0,
      -1,
      CORNER,
      '. That is the worst case, with a at 5 ps, where the two edges change order; the waveform shows -1 ps',
    ],
    [900, 900, CORNER, ''],
  ])('explains %i at a corner, where the waveform shows %i', (value, nominal, corner, remark) => {
    const { rule, found } = tracked();
    rule.measure(rule.atCorner(value, nominal, corner));
    rule.measure(901);
    expect(found.map(({ message }) => message.split('(Table 1)')[1])).toEqual([remark, '']);
  });
});

describe('a rule that measures nothing', () => {
  test('is dated now, or when the fault began', () => {
    const { rule, host, found } = tracked();
    host.now = 700;
    rule.require(true, () => 'Fine');
    rule.require(false, () => 'Bad');
    rule.require(false, () => 'Bad for long', 200);
    rule.failAtCorner([...CORNER, ...CORNER, { net: 'b', delayPs: 6 }, { net: 'c', delayPs: 7 }], 'bad');
    rule.failAtCorner([], 'bad');
    expect(found).toMatchObject([
      { timePs: 700, measured: null, limit: null, message: 'Bad (Table 1)', spanPs: 0 },
      { timePs: 200 },
      { timePs: 700, message: 'With a at 5 ps, b at 6 ps and c at 7 ps, bad (Table 1)', corner: { length: 4 } },
      { message: "With the chips' own delays, bad (Table 1)" },
    ]);
    expect(rule.summary()).toMatchObject({ checks: 5, failures: 4 });
  });

  test('is undecided after one doubt, unless it fails', () => {
    const { rule } = tracked();
    rule.require(true, String);
    rule.tooCoarse();
    expect(rule.summary()).toMatchObject({ status: 'undecided', checks: 2, undecided: 1 });
    rule.require(false, String);
    expect(rule.summary().status).toBe('fail');
  });
});

describe.each([
  ['measure', (rule) => rule.measure(1)],
  ['require', (rule) => rule.require(false, String)],
  ['failAtCorner', (rule) => rule.failAtCorner(CORNER, '')],
])('a failure through %s', (_, fail) => {
  test('is listed 20 times, and counted always', () => {
    const { rule, found } = tracked();
    for (let count = 0; count < 25; count++) fail(rule);
    expect([found.length, rule.summary().failures]).toEqual([20, 25]);
  });

  test('is ignored without a pin', () => {
    const needs = [pin('a'), pin('b', { present: false }), pin('c', { present: false, followed: false })];
    const { rule } = tracked({ needs });
    fail(rule);
    rule.cannotTell();
    expect(rule.summary()).toMatchObject({ status: 'absent', checks: 0, failures: 0, missingPins: ['b'] });
  });

  test('is undecided without the registers', () => {
    const { rule } = ruleOn(BlindRule);
    expect(rule.summary().undecidedBecause).toBeUndefined();
    fail(rule);
    expect(rule.summary()).toMatchObject({ status: 'undecided', undecidedBecause: 'the registers are not known' });
  });
});

describe("a part that takes another's rules", () => {
  const inherits = (limits) => ({ from: 'old', limits: new Map(Object.entries(limits)), ownSymbols: new Set(['own']) });
  const spec = { symbol: 't', source: 'Table 1', min: 1, max: 9 };
  const own = { source: 'Table 2', evidence: 'datasheet' };

  test.each([
    [spec, {}, { source: 'old: Table 1', evidence: 'sibling' }],
    [{ ...spec, evidence: 'assumed' }, {}, { source: 'old: Table 1' }],
    [{ ...spec, symbol: 'own' }, {}, {}],
    [{ ...spec, source: 'logic levels' }, {}, {}],
    [spec, { t: { ...own, min: 2 } }, { ...own, min: 2 }],
    [spec, { t: { ...own, min: null, max: 8 } }, { ...own, min: undefined, max: 8 }],
    [spec, { t: { ...own, max: null } }, { ...own, max: undefined }],
  ])('changes %j by %j', (given, limits, changes) => {
    expect(inherited(given, inherits(limits))).toEqual({ ...given, ...changes });
  });

  test('leaves a rule out only if both limits are taken away', () => {
    expect([undefined, { min: null }, { max: null }, { min: null, max: null }].map(isLeftOut)).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });

  test.each([
    [{ min: 2 }, [1, 9], [2, 9]],
    [{ max: 8 }, [1, 9], [1, 8]],
    [{ min: null, max: 8 }, [1, 9], [-Infinity, 8]],
    [{ min: 2, max: null }, [1, 9], [2, Infinity]],
    [{ min: 2, max: 8 }, [-Infinity, 9], [-Infinity, 8]],
    [{ min: 2, max: 8 }, [1, Infinity], [2, Infinity]],
  ])('puts %j in place of the limits %j of a mode', (limits, [min, max], wanted) => {
    const changed = withNewLimits({ ...spec, min: () => min, max: () => max }, inherits({ t: limits }));
    expect([changed.min(), changed.max()]).toEqual(wanted);
    expect(withNewLimits(spec, inherits({ t: limits }))).toEqual(spec);
    for (const measure of [(rule) => rule.measure(5, min, max), (rule) => rule.measureWithin(0, 5, min, max)]) {
      const { rule } = tracked();
      overrideModeLimits(rule, limits);
      measure(rule);
      expect([rule.summary().min ?? -Infinity, rule.summary().max ?? Infinity]).toEqual(wanted);
    }
  });
});
