import { describe, expect, test } from 'vitest';
import type { Model } from '../../src/check/model.js';
import { judgedNothing } from '../../src/check/result.js';
import { X, Z } from '../../src/wave/stream.js';
import { brokenRules, ruleOf, Sketch } from '../support/sketch.js';

/** A flip-flop with 100 ps of delay, three-stated when it takes 3. */
const flop: Model<'clk' | 'd' | 'q'> = {
  name: 'flop',
  clock: 'clk',
  pins: {
    clk: { direction: 'input' },
    d: { direction: 'input', width: 2 },
    q: { direction: 'output', width: 2, needs: ['d'] },
  },
  attach(bench) {
    const { clk, d, q } = bench.pins;
    let cycle = 0;
    clk.onRise(() => {
      bench.locate(0, 7, cycle++);
      q.expect(d.sampled === 3 ? Z : d.sampled, bench.now + 100);
    });
    const period = bench.rule({ symbol: 'tP', description: 'Period', source: 'Table 1', min: 1000, needs: [clk] });
    let lastRisePs = Number.NEGATIVE_INFINITY;
    clk.onRise(() => {
      period.measure(bench.now - lastRisePs);
      lastRisePs = bench.now;
    });
  },
};

const running = (cycles = 10) => new Sketch({ clk: 0, d: 0, q: 0 }).clock('clk', 1000, cycles);

describe('comparison', () => {
  test('equal waveforms pass, and an input that changes on the edge is not taken by it', () => {
    const judgement = running().set(3000, { d: 1 }).set(4100, { q: 1 }).judge(flop);
    expect(judgement.mismatches).toEqual([]);
    expect(judgement.cyclesCompared).toBe(9);
  });

  test.each([
    ['late', 4101, { timePs: 4100, expected: 1, actual: 0 }],
    ['early', 4099, { timePs: 4099, expected: 0, actual: 1 }],
  ])('an edge 1 ps %s is a mismatch', (_, edgePs, mismatch) => {
    const { mismatches } = running().set(3000, { d: 1 }).set(edgePs, { q: 1 }).judge(flop);
    expect(mismatches).toMatchObject([{ pin: 'q', ...mismatch, position: { line: 7, pixel: 3 } }]);
  });

  test('a 1 ps glitch and an X are mismatches', () => {
    const { mismatches } = running().pulse('q', 2500, 1).pulse('q', 5500, 10, X, 0).judge(flop);
    expect(mismatches.map(({ timePs, actual }) => [timePs, actual])).toEqual([
      [2500, 1],
      [5500, 'x'],
    ]);
  });

  test('an output that never moves is placed where it should have, with both waveforms', () => {
    const [mismatch] = running(5000).set(2_000_500, { d: 2 }).judge(flop).mismatches;
    expect(mismatch).toMatchObject({ timePs: 2_001_100, position: { pixel: 2000 } });
    const [, expected, actual] = mismatch.excerpt?.traces ?? [];
    expect(expected.changes.at(-1)).toEqual([2_001_100, 2]);
    expect(actual.changes.map(([, value]) => value)).toEqual([0]);
  });

  test('Z is compared only when the source can show it', () => {
    const stillDriven = running().set(2500, { d: 3 });
    expect(stillDriven.judge(flop).mismatches).toEqual([]);
    expect(stillDriven.judge(flop, { floating: Z }).mismatches).toMatchObject([{ expected: 'z', actual: 0 }]);
  });

  test('an output is not compared without the input that it needs', () => {
    const judgement = new Sketch({ clk: 0, q: 0 }).set(1000, { clk: 1 }).judge(flop);
    expect(judgement.pins.at(-1)).toMatchObject({ status: 'unpredicted', missingPins: ['d'] });
    expect(judgedNothing(judgement)).toBe(true);
  });

  test('an input that turns X, or never is driven, fails', () => {
    expect(brokenRules(running().set(2500, { d: X }).judge(flop))).toEqual(['flop.inputLevel']);
    expect(running().set(0, { d: Z }).judge(flop).violations[0].message).toContain('d was never driven');
    expect(brokenRules(running().set(0, { d: X }).set(500, { d: 0 }).judge(flop))).toEqual([]);
  });
});

describe('rules', () => {
  const withPeriod = (periodPs: number, options = {}) =>
    new Sketch({ clk: 0 }).clock('clk', periodPs, 101).judge(flop, options);

  test('the limit itself passes, with its margin', () => {
    expect(ruleOf(withPeriod(1000), 'flop.tP')).toMatchObject({ status: 'pass', checks: 100, worst: { margin: 0 } });
  });

  test('every failure is counted, and the first few are listed', () => {
    const judgement = withPeriod(999);
    expect(ruleOf(judgement, 'flop.tP')).toMatchObject({ status: 'fail', failures: 100 });
    expect(judgement.violations).toHaveLength(20);
    expect(judgement.violations[0]).toMatchObject({
      measured: 999,
      limit: 1000,
      message: 'Period was 999 ps; at least 1 ns is needed (Table 1)',
    });
  });

  test.each([
    [1100, 'pass'],
    [1099, 'undecided'],
    [901, 'undecided'],
    [900, 'fail'],
  ])('with samples 100 ps apart, a period of %i ps is %s', (periodPs, status) => {
    expect(ruleOf(withPeriod(periodPs, { resolutionPs: 100 }), 'flop.tP').status).toBe(status);
  });

  test('a rule that never applied says so', () => {
    expect(ruleOf(new Sketch({ clk: 0 }).judge(flop), 'flop.tP').status).toBe('unexercised');
    expect(ruleOf(new Sketch({ d: 0 }).judge(flop), 'flop.tP')).toMatchObject({
      status: 'absent',
      missingPins: ['clk'],
    });
  });
});
