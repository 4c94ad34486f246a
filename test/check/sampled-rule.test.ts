import { describe, expect, test } from 'vitest';
import { MeanPeriod } from '../../src/check/mean-period.js';
import { RateAdvice } from '../../src/check/rate-advice.js';
import { SampledRule } from '../../src/check/sampled-rule.js';
import { rateFor, Sampling } from '../../src/check/sampling.js';
import { SteadyRun } from '../../src/check/steady-run.js';
import { pin, ruleOn } from './rules.js';

const sampled = (spec = {}, fidelity = {}) =>
  ruleOn(SampledRule, spec, new Sampling({ resolutionPs: 100, ...fidelity }));
const [ONE, TWO] = [[pin('a')], [pin('a'), pin('b')]];
const times = (count: number, ...pattern: number[]) => Array.from({ length: count }, () => pattern).flat();

function after(values: number[], spec = {}, fidelity = {}) {
  const { rule, host, found } = sampled(spec, fidelity);
  for (const value of values) {
    host.now += value;
    rule.measure(value);
  }
  rule.endRun();
  return { ...rule.summary(), averaged: rule.averaged, messages: found.map(({ message }) => message) };
}

describe('a time in a capture', () => {
  test.each([
    ['a sample', 100, { needs: ONE }, { skewPs: 50 }],
    ['a sample and the skew between two pins', 150, { needs: TWO }, { skewPs: 50 }],
    ['a sample for a period, whatever else it needs', 100, { needs: TWO, periodic: true }, { skewPs: 50 }],
    [
      "a sample and its noisiest pin's jitter",
      130,
      { needs: TWO },
      {
        jitters: new Map([
          ['b', 30],
          ['c', 70],
        ]),
      },
    ],
  ])('is in doubt by %s', (_, doubt, spec, fidelity) => {
    for (const [limit, inwards] of [
      [1000, 1],
      [2000, -1],
    ]) {
      const statuses = [doubt, doubt - 1, 1 - doubt, -doubt - 2].map(
        (by) => after([limit + inwards * by], spec, fidelity).status,
      );
      expect(statuses).toEqual(['pass', 'undecided', 'undecided', 'fail']);
    }
  });

  test('is in no doubt if it is a count', () => {
    expect([1000, 999].map((value) => after([value], { unit: 'pixels' }).status)).toEqual(['pass', 'fail']);
  });

  test('is skipped without its pin or its edge, and refused if it is no number', () => {
    expect(after([1], { needs: [pin('a', { present: false })] })).toMatchObject({ status: 'absent', checks: 0 });
    expect(after([Infinity]).checks).toBe(0);
    expect(() => after([undefined])).toThrow('takes numbers');
  });

  test('does not fail where its two edges may have come the other way round', () => {
    expect([49, 50].map((value) => after([value], { edgesMaySwap: true }).status)).toEqual(['undecided', 'fail']);
    expect(after([0], { edgesMaySwap: true }).rateNeededHz).toBe(50e9);
    expect(after([0]).status).toBe('fail');
  });

  test.each([
    [{ resolutionPs: 100 }, 0, 50],
    [{ resolutionPs: 100 }, 20, 70],
    [{ resolutionPs: 100, skewPs: 101 }, 0, 250],
    [{ skewPs: 30 }, 0, 30],
  ])('with %j and %i ps of jitter, edges are in order from %i ps apart', (fidelity, jitterPs, apartPs) => {
    const sampling = new Sampling(fidelity);
    const unordered = (ps) => sampling.unordered(500 + ps, 500, jitterPs);
    expect([-apartPs, 1 - apartPs, apartPs - 1, apartPs].map(unordered)).toEqual([false, true, true, false]);
    expect(sampling.uncertaintyPs).toBe((fidelity.resolutionPs ?? 0) + (fidelity.skewPs ?? 0));
  });
});

describe('a pin that the capture is too slow for', () => {
  const lost = (name, shortestPulsePs, present = true) => pin(name, { followed: false, shortestPulsePs, present });
  const needs = [pin('a'), lost('b', 50), lost('c', 20)];

  test('leaves its rule undecided, with the rate that would follow it', () => {
    const doubt = {
      status: 'undecided',
      rateNeededHz: 50e9,
      undecidedBecause: 'too slow for b, c',
      missingPins: undefined,
    };
    for (const values of [[], [1500], [1]]) expect(after(values, { needs })).toMatchObject(doubt);
    expect(after([], { needs: [lost('b', 50, false)] }).status).toBe('undecided');
    expect(after([], { needs: [lost('b', 50), pin('d', { present: false })] }).status).toBe('absent');
  });

  test('fails only a minimum that any edge proves', () => {
    const spec = { needs, provedByAnyEdge: true };
    expect(
      [900, 901, 2500].map((value) => after([value], spec)).map(({ failures, undecided }) => [failures, undecided]),
    ).toEqual([
      [1, 0],
      [0, 1],
      [0, 1],
    ]);
    expect(after([900], spec).status).toBe('fail');
    expect(after([1000], { ...spec, unit: 'pixels' }).undecided).toBe(1);
  });

  test.each([
    [{}, [1, 0], [1, 0]],
    [{ needs }, [0, 2], [0, 1]],
    [{ needs, provedByAnyEdge: true }, [1, 1], [0, 1]],
  ])('with %j, counts the failures and doubts of other checks', (spec, ofRequire, ofCorner) => {
    const [one, other] = [sampled(spec).rule, sampled(spec).rule];
    for (const holds of [true, false]) one.require(holds, String);
    other.failAtCorner([], '');
    expect([one, other].map((rule) => [rule.summary().failures, rule.summary().undecided])).toEqual([
      ofRequire,
      ofCorner,
    ]);
  });
});

test.each([
  [false, 1],
  [true, 2],
])('checks that are taken back, for good or not (%s), are undecided', (forGood, undecided) => {
  const { rule } = sampled();
  rule.measure(1500);
  const undo = rule.checkpoint();
  rule.measure(1);
  undo({ undecidedBecause: 'first' }, forGood);
  rule.checkpoint()({ undecidedBecause: 'second' }, false);
  rule.measure(1500);
  expect(rule.summary()).toMatchObject({
    status: 'undecided',
    checks: 3,
    failures: 0,
    undecided,
    undecidedBecause: 'first',
    worst: { measured: 1500 },
  });
});

test('a rule that has lost its registers is undecided with no check, unless it is absent', () => {
  const status = (needs) => {
    const { rule } = sampled({ needs });
    rule.checkpoint()({}, true);
    return rule.summary().status;
  };
  expect([status(ONE), status([pin('a', { present: false })])]).toEqual(['undecided', 'absent']);
});

describe('a period that is within a sample of its limit', () => {
  test.each([
    [times(8, 1050), { status: 'pass', averaged: true, worst: { measured: 1050 } }],
    [times(7, 1050), { status: 'undecided', undecided: 7, rateNeededHz: 50e9 }],
    [times(17, 1006), { status: 'pass' }],
    [times(16, 1006), { status: 'undecided', rateNeededHz: 50e9 }],
    [times(17, 1994), { status: 'pass' }],
    [times(16, 994), { status: 'undecided' }],
    [times(17, 994), { messages: ['Width was 994 ps, as a mean of 17 cycles; at least 1 ns is needed (Table 1)'] }],
    [times(17, 2006), { failures: 1 }],
    [times(20, 950), { failures: 4 }],
    [times(20, 2050), { failures: 4 }],
    [times(20, 1000, 1100), { status: 'pass', averaged: true }],
    [times(20, 1100), { status: 'pass', averaged: false }],
    [[...times(3, 1050), 1500, ...times(9, 1050)], { status: 'undecided', undecided: 3 }],
  ])('is judged by its mean: %j', (periods, wanted) => {
    expect(after(periods, { periodic: true })).toMatchObject(wanted);
  });

  test.each([
    ['follows on', [2000, 1000, 10, 5000], true],
    ['comes after a gap', [2001, 1000, 10, 5000], false],
    ['has another minimum', [2000, 1000, 11, 5000], false],
    ['has another maximum, far off', [2000, 1000, 10, 1100], true],
    ['has another maximum, in reach', [2000, 1000, 10, 1099], false],
    ['is longer by two errors', [2200, 1200, 10, 5000], true],
    ['is longer still', [2201, 1201, 10, 5000], false],
    ['is shorter by two errors', [1800, 800, 10, 5000], true],
    ['is shorter still', [1799, 799, 10, 5000], false],
  ])('a period that %s', (_, next, belongs) => {
    const run = new SteadyRun(10, 5000, 100);
    run.extend(1000, 1000, 10, 5000);
    expect([run.extend(...next), run.cycles]).toEqual([belongs, belongs ? 2 : 1]);
  });

  test.each([1, -1])('a run ends once a drift of %i has added up', (sign) => {
    const run = new SteadyRun(10, 5000, 100);
    let nowPs = 0;
    for (const periodPs of [...times(10, 1000), ...times(10, 1000 + sign * 50)]) {
      nowPs += periodPs;
      run.extend(nowPs, periodPs, 10, 5000);
    }
    expect(run.cycles).toBe(15);
  });
});

describe('the rate that would decide', () => {
  test.each([
    [1000, 1e9],
    [999, 2e9],
    [500, 2e9],
    [499, 5e9],
    [200, 5e9],
    [199, 1e10],
  ])('for samples %i ps apart is %i Hz', (ps, hz) => {
    expect(rateFor(ps)).toBe(hz);
  });

  // biome-ignore format: a table
  test.each([
    ['no doubt', 0, [[60, false]], undefined],
    ['a margin of 0', 0, [[0, true]], 100e9],
    ['a small margin', 0, [[-20, true]], 200e9],
    ['one value, which says little', 0, [[80, true]], 100e9],
    ['two values, whose mean is the time', 0, [[-10, true], [80, true], [80, false], [80, false]], 50e9],
    ['two values around the limit', 0, [[-45, true], [45, true]], 5000e9],
    ['several times', 0, [[-10, true], [125, false], [125, false]], 100e9],
    ['a mean of many cycles', 0, [[2, true, 10]], 200e9],
    ['some skew', 15, [[70, true]], 50e9],
    ['more skew', 30, [[70, true]], 200e9],
    ['some skew and a margin of 0', 40, [[0, true]], 200e9],
    ['too much skew', 35, [[70, true]], 'the skew is too large for its margin'],
  ])('with %s', (_, skewPs, margins, wanted) => {
    const advice = new RateAdvice(new Sampling({ resolutionPs: 90 }), skewPs);
    for (const margin of margins) advice.add(...margin);
    expect(Object.values(advice.doubt())).toEqual(wanted ? [wanted] : []);
  });

  test('is at least twice the present one, however roughly times are printed', () => {
    expect(after([1500], { min: 1100 }, { resolutionPs: 600, samplePeriodPs: 100 }).rateNeededHz).toBe(20e9);
  });

  test('is the highest that any check asks for', () => {
    const { rule } = sampled();
    for (const neededPs of [500, 200, 1000]) rule.tooCoarse(neededPs);
    expect(rule.summary()).toMatchObject({ undecided: 3, rateNeededHz: 5e9 });
  });

  test('counts the passes that are a sample from a doubt, and no others', () => {
    expect([[1010], [1010, 1110], [1010, 1200]].map((values) => after(values).rateNeededHz)).toEqual([
      500e9, 50e9, 500e9,
    ]);
    const { rule } = sampled();
    rule.measureWithin(10, 1002);
    expect(rule.summary().rateNeededHz).toBe(200e9);
  });
});

describe('the mean period of a sampled clock', () => {
  // biome-ignore format: a table
  test.each([
    ['no period', [], 0, 0],
    ['periods a sample apart', times(5, 1000, 1100), 1050, 10],
    ['more periods than its window', [...times(40, 990), ...times(64, 1000)], 1000, 64],
    ['a period within a sample, the error and 3%', [...times(4, 1000), 1155], 1031, 5],
    ['a longer one', [...times(4, 1000), 1156], 1000, 0],
    ['a shorter one', [...times(4, 1000), 844], 1000, 0],
    ['a new rate', [...times(4, 1000), ...times(3, 3000)], 3000, 2],
    ['a small change, too young to show', [...times(64, 1000), ...times(3, 1040)], 1001.875, 64],
    ['a small change that has added up', [...times(64, 1000), ...times(5, 1040)], 1002.5, 0],
  ])('after %s', (_, periods, periodPs, cycles) => {
    const mean = new MeanPeriod(100);
    let nowPs = 77;
    for (const each of [0, ...periods]) {
      nowPs += each;
      mean.rise(nowPs);
    }
    expect([mean.periodPs, mean.cycles, mean.errorPs]).toEqual([periodPs, cycles, 100 / (cycles || 1)]);
  });
});
