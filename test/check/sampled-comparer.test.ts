import { describe, expect, test } from 'vitest';
import { SampledComparer } from '../../src/check/sampled-comparer.js';
import { Sampling } from '../../src/check/sampling.js';
import { X } from '../../src/wave/stream.js';

/** Both waveforms start low, and change at the times given: to the other level, or as [time, value]. */
function compare(
  expected,
  actual,
  { fidelity = {}, lag = [0, 0], clock = undefined, stopPs = Infinity, endPs = 30_000 } = {},
) {
  const found = [];
  const sampling = new Sampling({ resolutionPs: 100, ...fidelity });
  const [minPs, maxPs] = lag;
  const comparer = new SampledComparer({ lastStepPs: () => 300 }, sampling, { minPs, maxPs }, clock, (...mismatch) =>
    found.push(mismatch),
  );
  comparer.stopPs = stopPs;
  const changes = (list) => [0, ...list].map((each, index) => (Array.isArray(each) ? each : [each, index % 2]));
  for (const change of changes(expected)) comparer.expect(...change);
  const observed = changes(actual);
  for (let timePs = 0; timePs < endPs; timePs += 500) {
    comparer.advance(timePs);
    while (observed[0]?.[0] < timePs + 500) comparer.observe(...observed.shift());
  }
  comparer.finish(endPs);
  return Object.assign(comparer, { found });
}

const pulses = (count: number, widthPs: number, fromPs = 1000) =>
  Array.from({ length: count }, (_, index) => [fromPs + 1000 * index, fromPs + 1000 * index + widthPs]).flat();
const clockOf = (more = {}) => ({
  mean: { periodPs: 1000, errorPs: 0 },
  reach: 1,
  wasUnsettled: () => false,
  mayHaveSlipped: () => false,
  ...more,
});

describe('an edge that is expected at 1000 ps', () => {
  test.each([
    ['a sample', {}, 900, 1100, 100],
    ['a lag', { lag: [200, 300] }, 1100, 1400, 100],
    ['skew', { fidelity: { skewPs: 100 } }, 800, 1200, 100],
    ['rounded times', { fidelity: { resolutionPs: 150, samplePeriodPs: 100 } }, 800, 1200, 100],
    ['skew in a simulation', { fidelity: { resolutionPs: 0, skewPs: 50 } }, 950, 1050, 1],
    ['a well-known period', { clock: clockOf({ mean: { periodPs: 1000, errorPs: 45 } }) }, 900, 1100, 100],
    ['a rough period', { clock: clockOf({ mean: { periodPs: 1000, errorPs: 46 } }) }, 800, 1200, 100],
    ['a very rough period', { clock: clockOf({ mean: { periodPs: 1000, errorPs: 900 } }) }, 800, 1200, 100],
  ])('is placed no better than %s allows', (_, options, first, last, step) => {
    const found = [first - step, first, last, last + step].map((timePs) => compare([1000], [timePs], options).found);
    expect(found).toEqual([[[first - step, 0, 1]], [], [], [[last, 1, 0]]]);
  });
});

test('each stretch of wrong samples is one mismatch, and each expected value counts once', () => {
  expect(
    compare([1000, [2000, 1], [9000, 0]], [1000, 3000, [3500, 2], [4000, 1], [5000, 0], [5100, 1], [9000, 0]]),
  ).toMatchObject({
    found: [
      [3000, 1, 0],
      [5000, 1, 0],
    ],
    mismatches: 2,
    valuesCompared: 3,
    valuesUnseen: 0,
  });
});

test('of two values for one time the later counts, and X is not compared', () => {
  const comparer = compare(
    [
      [1000, 2],
      [1000, 1],
      [2000, X],
      [2100, 1],
      [3000, X],
    ],
    [1000, 4000],
  );
  expect(comparer).toMatchObject({ found: [], valuesCompared: 3, valuesUnseen: 0 });
  expect(comparer.history.between(500, 2000)).toEqual([
    [500, 0],
    [1000, 1],
    [2000, 'x'],
  ]);
  expect(comparer.predicts(30_000)).toBe(false);
});

test('the last two samples, and what follows a stop, are not compared', () => {
  const mismatches = (timePs, options) => compare([], [timePs], options).mismatches;
  expect([mismatches(29_700), mismatches(29_800)]).toEqual([1, 0]);
  expect([29_600, 29_700].map((timePs) => mismatches(timePs, { fidelity: { skewPs: 100 } }))).toEqual([1, 0]);
  expect([4900, 5000].map((timePs) => mismatches(timePs, { stopPs: 5000 }))).toEqual([1, 0]);
  expect([30_001, 30_000].map((stopPs) => compare([], [], { stopPs }).predicts(30_000))).toEqual([true, false]);
  expect(compare(pulses(9, 50), [], { stopPs: 3050 }).valuesUnseen).toBe(2);
});

describe('a pulse with no sample of its own', () => {
  test.each([
    ['shows', [1000, 1100], {}, 0],
    ['does not show', [], {}, 1],
    ['shows a sample early', [900, 1000], {}, 0],
    ['shows two samples early', [800, 900], {}, 1],
    ['shows after its end', [1100, 1200], {}, 1],
    ['shows within its lag', [1100, 1200], { lag: [50, 50] }, 0],
    ['is no longer than the spread of its lag', [1000, 1100], { lag: [10, 60] }, 1],
    ['is longer than that', [1000, 1100], { lag: [11, 60] }, 0],
    ['is no longer than twice the skew', [1000, 1100], { fidelity: { skewPs: 25 } }, 1],
    ['shows early within the skew', [800, 900], { fidelity: { skewPs: 24 } }, 0],
  ])('that %s', (_, actual, options, unseen) => {
    expect(compare([1000, 1050], actual, options)).toMatchObject({
      valuesUnseen: unseen,
      unseenForPs: 50 * unseen,
      valuesCompared: 3 - unseen,
    });
  });

  test('shows a stuck pin once 16 in a row, longer than a sample, are missing', () => {
    expect(compare(pulses(16, 126), []).found).toEqual([[16_000, 1, 0]]);
    expect(compare([300, 600, ...pulses(16, 126)], [300, 600]).found).toEqual([[16_000, 1, 0]]);
    expect(compare(pulses(15, 126), []).found).toEqual([]);
    expect(compare(pulses(16, 125), []).found).toEqual([]);
    expect([135, 136].map((widthPs) => compare(pulses(16, widthPs), [], { lag: [10, 20] }).mismatches)).toEqual([0, 1]);
    expect(compare(pulses(24, 126), [12_000, 12_100]).found).toEqual([]);
    expect(compare(pulses(16, 126), [], { clock: clockOf({ wasUnsettled: () => true }) })).toMatchObject({
      found: [],
      valuesUnseen: 0,
    });
  });
});

describe('a clocked output', () => {
  const moved = (byPs, more) => compare([15_000, 22_000], [15_000 + byPs, 22_000 + byPs], { clock: clockOf(more) });
  const mayHaveSlipped = () => true;

  test.each([1000, -1000])('may be %i ps out only where an input raced the clock', (byPs) => {
    expect(moved(byPs)).toMatchObject({ slips: 0, mismatches: 2 });
    expect(moved(byPs, { mayHaveSlipped })).toMatchObject({ slips: 2, mismatches: 0 });
    expect(moved(1.2 * byPs, { mayHaveSlipped }).mismatches).toBe(2);
    expect(moved(1.2 * byPs, { mayHaveSlipped, mean: { periodPs: 1000, errorPs: 100 } }).mismatches).toBe(0);
    expect(moved(2 * byPs, { mayHaveSlipped, reach: 2 }).mismatches).toBe(0);
    expect(moved(2.2 * byPs, { mayHaveSlipped, reach: 2 }).mismatches).toBe(2);
  });

  test('may have slipped into a time that is not predicted', () => {
    const clock = clockOf({ mayHaveSlipped });
    expect(compare([[15_000, X]], [14_100], { clock })).toMatchObject({ slips: 1, mismatches: 0 });
  });

  test('is not compared while the period is unsettled', () => {
    expect(moved(1000, { wasUnsettled: (timePs) => timePs < 22_500 }).found).toEqual([[22_500, 0, 1]]);
  });
});
