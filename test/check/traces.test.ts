import { describe, expect, test } from 'vitest';
import { judgeTraces } from '../../src/check/trace-judge.js';
import { Envelope, edgeTimes, Plateaus } from '../../src/check/trace-measures.js';
import { judgeMeasures } from '../../src/check/trace-rule.js';
import { Comparator } from '../../src/wave/comparator.js';

/** A trace is its corners, as time and volts in turn. */
function play(trace: number[], reader) {
  for (let at = 0; at < trace.length; at += 2)
    reader.line(...trace.slice(Math.max(0, at - 2), Math.max(2, at)), trace[at], trace[at + 1]);
  return reader;
}
const pulse = (low: number, high: number, edgePs = 100, atPs = 8000) => [
  ...[atPs - edgePs / 2, low, atPs + edgePs / 2, high],
  ...[atPs + 8000 - edgePs / 2, high, atPs + 8000 + edgePs / 2, low],
];
const onePulse = (low: number, high: number, edgePs?: number) => [0, low, ...pulse(low, high, edgePs), 24_000, low];
const rounded = (measures) =>
  measures.map(({ timePs, amount, error }) => [timePs, Number(amount.toFixed(3)), Number(error.toFixed(3))]);

describe('the levels of a trace', () => {
  const levelsOf = (trace, more = {}) => {
    const about = { fromPs: 0, toPs: trace.at(-2), periodPs: 10, noise: 0, swing: 10, ...more };
    const plateaus = play(trace, new Plateaus([play(trace, new Comparator(5, 0.5))], about));
    return [0, 1].map((level) => rounded(plateaus.measuresOf(level)));
  };
  /** High from 8000 to 16,000 ps, and rising by so much in each eighth of that time. */
  const sloping = (step) => [0, 0, 8000, 0, 8000, 10, 16_000, 10 + 8 * step, 16_000, 0, 24_000, 0];

  test('are taken late in each stretch', () => {
    expect(levelsOf(onePulse(1, 9))).toEqual([
      [
        [5000, 1, 0],
        [21_000, 1, 0],
      ],
      [[13_000, 9, 0]],
    ]);
    expect(levelsOf(onePulse(9, 1), { periodPs: 0 })).toEqual([
      [[13_000, 1, 0]],
      [
        [5000, 9, 0],
        [21_000, 9, 0],
      ],
    ]);
  });

  test('take nothing from a spike of no length', () => {
    expect(levelsOf([0, 0, 8000, 0, 8000, 10, 8000, 0, 16_000, 0], { periodPs: 0 })[1]).toEqual([]);
  });

  test('are in doubt by their slope and their noise', () => {
    expect(levelsOf(sloping(0.1))[1]).toEqual([[13_000, 10.55, 0.2]]);
    expect(levelsOf(sloping(-0.1), { noise: Math.sqrt(300) / 100 })[1]).toEqual([[13_000, 9.45, 0.24]]);
  });

  test.each([
    [0.74, 0, 1],
    [0.76, 0, 0],
    [0.89, 1, 1],
    [0.91, 1, 0],
  ])('that move by %d V an eighth, with %d V of noise, count %i times', (step, noise, count) => {
    expect(levelsOf(sloping(step), { noise })[1]).toHaveLength(count);
  });

  test('are pooled until they have 64 samples, and need 4', () => {
    const train = [
      0,
      0,
      ...[8, 8, 10, 10, 12].flatMap((high, index) =>
        [8000, 0, 8000, high, 16_000, high, 16_000, 0].map((each, at) => (at % 2 ? each : each + 16_000 * index)),
      ),
      88_000,
      0,
    ];
    expect(levelsOf(train, { periodPs: 93.75 })[1]).toEqual([
      [13_000, 8, 0],
      [45_000, 10, 0],
    ]);
    expect(levelsOf(train, { periodPs: 2000 })[1]).toEqual([[13_000, 9.6, 0]]);
    expect(levelsOf(train, { periodPs: 2001 })[1]).toEqual([]);
  });
});

describe('the edges of a trace', () => {
  const edgesOf = (trace, noise = 0) =>
    rounded(
      edgeTimes(
        [1, 5, 9].map((volts) => play(trace, new Comparator(volts, 0.5))),
        10,
        noise,
      ),
    );

  test('are timed from 10% to 90%, to within a sample and the noise', () => {
    expect(edgesOf(onePulse(0, 10, 1000))).toEqual([
      [8000, 800, 10],
      [16_000, 800, 10],
    ]);
    expect(edgesOf(onePulse(10, 0, 1000), 0.1)).toEqual([
      [8000, 800, 70],
      [16_000, 800, 70],
    ]);
    expect(edgesOf(onePulse(0, 10, 1000), 1)[0]).toEqual([8000, 800, 110]);
    expect(edgesOf(onePulse(0, 10, 0))).toEqual([
      [8000, 0, 10],
      [16_000, 0, 10],
    ]);
  });

  test('have no time in a runt, and are left out where the capture cuts them', () => {
    const runt = [0, 0, ...pulse(0, 10), ...pulse(0, 7, 0, 24_000), ...pulse(0, 10, 100, 40_000)];
    expect(edgesOf(runt).map(([, amount]) => amount)).toEqual([80, 80, Number.NaN, Number.NaN, 80, 80]);
    expect(edgesOf([0, 3, 700, 10, 5000, 10, 5700, 3])).toEqual([]);
  });
});

test('an envelope has the least and the most of each slice', () => {
  expect(play([0, 0, 150, 3, 150, -1.234, 250, 0, 900, 13], new Envelope(100, 400, 3)).volts).toEqual([
    [-1.23, 3],
    [-0.62, 1],
    [1, 3],
  ]);
});

const WORDING = { description: 'H1 high level', source: 'Table 13', pins: ['a', 'b'] };
const LEVEL = { ...WORDING, symbol: 'high', value: 1, min: 1, max: 2 };
const EDGE = { ...WORDING, symbol: 'edge', maxPs: 1000 };

describe('a limit on a trace', () => {
  const judged = (limit, error, amounts, isSeen = true) =>
    judgeMeasures(
      'm',
      limit,
      amounts.map((amount, timePs) => ({ pin: 'b', timePs, amount, error })),
      isSeen,
    );
  const NEAR = "within the oscilloscope's error of its limit";

  // biome-ignore format: a table
  test.each([
    [LEVEL, 0.125, [1, 2], 'pass'], [LEVEL, 0.125, [0.999], 'undecided', NEAR], [LEVEL, 0.125, [2.125], 'undecided', NEAR],
    [LEVEL, 0.125, [0.874, 0.999], 'fail'], [LEVEL, 0.125, [2.126], 'fail'], [LEVEL, 0.125, [], 'undecided', 'the trace does not settle'],
    [EDGE, 100, [0, 900], 'pass'], [EDGE, 100, [901], 'undecided'], [EDGE, 101, [1101], 'undecided', 20e9], [EDGE, 100, [1101], 'fail'],
    [EDGE, 100, [Number.NaN, 5], 'undecided', 'the trace does not settle'],
  ].map(([limit, error, amounts, status, why]) => ({ limit, error, amounts, status, why })))('$amounts within $error: $status', ({ limit, error, amounts, status, why }) => {
    const { summary, worstFailure } = judged(limit, error, amounts);
    expect([summary.status, summary.undecidedBecause ?? summary.rateNeededHz, worstFailure?.timePs]).toEqual([status, why, status === 'fail' ? 0 : undefined]);
  });

  test('is summed up in millivolts, with its worst measure', () => {
    const { summary, violations, worstFailure } = judged(LEVEL, 0.1, [1.5, 0.876, 2.504, 2.05, 2.504]);
    expect(summary).toEqual({
      ...{
        rule: 'm.high',
        description: 'H1 high level',
        source: 'Table 13',
        evidence: 'datasheet',
        status: 'fail',
        unit: 'mV',
        min: 1000,
        max: 2000,
      },
      ...{ checks: 5, failures: 3, undecided: 1, worst: { measured: 2504, limit: 2000, margin: -504, timePs: 2 } },
    });
    expect(worstFailure.timePs).toBe(2);
    expect(violations[0]).toEqual({
      ...{ rule: 'm.high', timePs: 1, measured: 876, limit: 1000 },
      message:
        "B high level was 0.88 V; it must be 1 V to 2 V (Table 13). Check the driver's supplies, and the probe's attenuation setting",
    });
    expect(judged(LEVEL, 0, [], false).summary.status).toBe('unexercised');
  });

  test('takes its worst from the failures, though a rougher measure is farther out', () => {
    const measures = [
      [3, 2],
      [2.5, 0.1],
    ].map(([amount, error], timePs) => ({ pin: 'a', timePs, amount, error }));
    expect(judgeMeasures('m', LEVEL, measures, true).worstFailure.amount).toBe(2.5);
  });

  test('of an edge has only a maximum', () => {
    const { summary, violations } = judged(EDGE, 10, new Array(25).fill(1234));
    expect([summary.unit, summary.min, summary.failures, violations.length]).toEqual(['ps', undefined, 25, 20]);
    expect(violations[0].message).toBe(
      'An edge of B took 1.23 ns; at most 1 ns is allowed (Table 13). Use a stronger driver, or less series resistance',
    );
    expect(judged(EDGE, 10, [Number.NaN, 500, 700]).summary.worst).toEqual({
      measured: 700,
      limit: 1000,
      margin: 300,
      timePs: 2,
    });
  });
});

describe('the traces of a chip', () => {
  const LOW = { ...LEVEL, symbol: 'low', value: 0, min: -5, max: -3 };
  const SWING = { ...LEVEL, symbol: 'swing', min: 4.5, max: 5.5, isAmplitude: true };
  const SPEC = { nominal: { a: [-4, 1], b: [-4, 1], c: [-4, 1] }, levels: [LOW, SWING], edges: [EDGE] };

  async function judged(traces: Record<string, number[]>, spec = SPEC) {
    let scans = 0;
    const survey = {
      ...{ fromPs: 0, toPs: Object.values(traces)[0].at(-2), periodPs: 10 },
      levels: ({ name }) => {
        const levels = [...new Set(traces[name].filter((_, at) => at % 2))].sort((one, other) => one - other);
        return { levels, noise: 0, min: levels[0], max: levels.at(-1), mean: 1 };
      },
      scan: async (readers) => {
        scans++;
        for (const [{ name }, reader] of readers) play(traces[name], reader);
      },
    };
    const probes = Object.keys(traces).map((pin) => ({ pin, width: 1, trace: { name: pin }, thresholds: [0] }));
    const judgement = await judgeTraces('m', spec, probes, survey);
    return { ...judgement, scans, statuses: judgement.rules.map(({ status }) => status).join(' ') };
  }

  // biome-ignore format: a table
  test.each([
    ['are good', { a: onePulse(-4, 1) }, 'pass pass pass'],
    ['swing from their own low level', { a: onePulse(-3, 2.5) }, 'pass pass pass'],
    ['swing too far by less than 1%', { a: onePulse(-4, 1.55) }, 'pass undecided pass'],
    ['swing too far by more', { a: onePulse(-4, 1.56) }, 'pass fail pass'],
    ['have slow edges', { a: onePulse(-4, 1, 1300) }, 'pass pass fail'],
    ['rest low', { a: [0, -4, 24_000, -4] }, 'pass unexercised unexercised'],
    ['rest too low by less than 1%', { a: [0, -5.05, 24_000, -5.05] }, 'undecided unexercised unexercised'],
    ['are of a pin with no limit', { c: onePulse(-9, 9) }, ''],
    ["are of a driver's input", { a: onePulse(0, 3.3) }, ''],
  ])('that %s', async (_, traces, statuses) => expect((await judged(traces)).statuses).toBe(statuses));

  test('say which are not at their pins', async () => {
    const logic = onePulse(0, 3.3);
    const { notes, traces } = await judged({ a: logic, b: onePulse(-4, 1), c: logic, d: logic });
    expect(notes).toEqual([expect.stringContaining('not judged for a, c:')]);
    expect(traces.map(({ limits }) => limits.length)).toEqual([0, 2, 0, 0]);
    expect(await judged({ a: logic }, null)).toMatchObject({ scans: 2, notes: [], rules: [], traces: [{ pin: 'a' }] });
  });

  test('are drawn where each rule is worst, with their limits', async () => {
    const { traces, violations } = await judged({ a: onePulse(-4, 1), b: onePulse(-2, 5), c: onePulse(-4, 1) });
    expect(violations.map(({ rule, timePs }) => [rule, timePs])).toEqual([
      ['m.low', 5000],
      ['m.low', 21_000],
      ['m.swing', 13_000],
    ]);
    expect(traces.map(({ pin, rule, fromPs, toPs }) => [pin, rule, fromPs, toPs])).toEqual([
      ['a', undefined, 0, 18_400],
      ['b', 'm.low', 0, 19_300],
      ['b', 'm.swing', 6500, 19_500],
      ['c', undefined, 0, 18_400],
    ]);
    expect(traces[1].limits).toMatchObject([
      { min: -5, max: -3 },
      { min: expect.closeTo(2.5), max: expect.closeTo(3.5) },
    ]);
    expect([traces[2].volts[0], traces[2].volts[200], traces[3].limits]).toEqual([[-2, -2], [5, 5], []]);
  });

  test.each([
    ['the edges nearby', [1000, 4000], [44_800, 55_200]],
    ['no edge that is far off', [1000, 4001], [48_700, 51_300]],
    ['no more than three edges', [1000, 1100, 1200, 1300], [48_440, 51_560]],
    ['at least 40 samples', [10], [49_800, 50_200]],
    ['all of the time, with one edge', [], [0, 100_000]],
  ])('are drawn with %s', async (_, laterPs, window) => {
    const edges = [0, ...laterPs].flatMap((ps, index) => [
      50_000 + ps,
      3 * (index % 2),
      50_000 + ps,
      3 - 3 * (index % 2),
    ]);
    const [{ fromPs, toPs }] = (await judged({ d: [0, 0, ...edges, 100_000, edges.at(-1)] })).traces;
    expect([fromPs, toPs]).toEqual(window);
  });
});
