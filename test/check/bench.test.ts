import { describe, expect, test } from 'vitest';
import { describeModel } from '../../src/check/describe.js';
import { ruleSpecOf } from '../../src/check/interval.js';
import { Judge } from '../../src/check/judge.js';
import { resolveParameters } from '../../src/check/parameters.js';
import { hasFailures, judgedNothing } from '../../src/check/result.js';
import { X, Z } from '../../src/wave/stream.js';
import { ruleOf, Sketch } from '../support/sketch.js';

const PINS = {
  clk: { direction: 'input' },
  a: { direction: 'input', width: 2, mayFloat: true },
  q: { direction: 'output', needs: ['clk', 'a'] },
  io: { direction: 'inout' },
};
const GUESS = { evidence: 'assumed', description: 'A guess' };
const modelOf = (attach = () => {}, more = {}) => ({
  ...{ name: 'm', clock: 'clk', pins: PINS, assumptions: { one: GUESS, two: GUESS }, modes: ['x', 'y'] },
  ...{ attach, ...more },
});
const ROW = { symbol: 't', description: 'Width', source: 'here', needs: [] };
const running = (initial = {}) => new Sketch({ clk: 0, a: 0, q: 0, io: 0, ...initial }).clock('clk', 100, 9);
const expectLow = (bench) => bench.onStart(() => bench.pins.q.expect(0));

describe('a model that could not work is refused', () => {
  // biome-ignore format: a table
  test.each([
    ["its clock is 'clck', which is not a pin. Did you mean 'clk'?", undefined, { clock: 'clck' }],
    ['the direction of q must be one of input, output, inout', undefined, { pins: { ...PINS, q: { direction: 'out' } } }],
    ["a need of q is 'b'", undefined, { pins: { ...PINS, q: { direction: 'output', needs: ['b'] } } }],
    ['m has no assumption three', (bench) => bench.relyOn('three')],
    ['m has no assumption one', (bench) => bench.relyOn('one'), { assumptions: undefined }],
    ['m has no mode z', (bench) => bench.cover('z')],
    ['m has no mode x', (bench) => bench.cover('x'), { modes: undefined }],
    ['a timer for 99 ps at 100 ps', (bench) => bench.at(100, () => bench.at(99, String))],
    ['a timer for NaN', (bench) => bench.at(Number.NaN, String)],
    ['expected 1 on q at 99 ps', (bench) => bench.at(100, () => bench.pins.q.expect(1, 99))],
    ['expected NaN on q', (bench) => bench.pins.q.expect(Number.NaN)],
    ['expected true on q', (bench) => bench.pins.q.expect(true)],
    ['must be a number of picoseconds, or a time', (bench) => bench.rule({ ...ROW, min: {} })],
    ["needs has 'toString'", (bench) => bench.rule({ ...ROW, needs: ['toString'] })],
    ...['from', 'to'].map((key) => [`${key} must be an event`, (bench) => bench.interval({ ...ROW, min: 1, from: bench.pins.a.rises, to: bench.pins.a.falls, [key]: undefined })]),
    ...['cancel', 'mayClose'].map((key) => [`${key} must be an event`, (bench) => bench.interval({ ...ROW, min: 1, from: bench.pins.a.rises, to: bench.pins.a.falls, [key]: 1 })]),
    ['to must be an event', (bench) => bench.interval({ ...ROW, min: 1, from: bench.pins.a.rises, to: bench.pins.a.falls }).also({ from: bench.pins.a.falls })],
  ].map(([message, attach, more]) => ({ message, attach, more })))('$message', ({ message, attach, more }) => {
    expect(() => running().judge(modelOf(attach, more))).toThrow(message);
  });

  test('but not one with equal limits, a key left undefined, or a pin given by name', () => {
    const attach = (bench) => bench.rule({ ...ROW, min: 5, max: '5 ps', advice: undefined, needs: ['a'] });
    expect(ruleOf(new Sketch({ clk: 0 }).judge(modelOf(attach)), 'm.t')).toMatchObject({ max: 5, missingPins: ['a'] });
  });
});

describe('parameters', () => {
  const model = {
    name: 'm',
    parameters: { WIDTH: { default: 4, min: 0, max: 8 }, DEPTH: { default: 1, min: 1, max: 2 } },
  };

  test.each([0, 8])('take %i, and defaults for the rest', (WIDTH) => {
    expect(resolveParameters(model, { WIDTH })).toEqual({ WIDTH, DEPTH: 1 });
  });

  test.each([
    ...[-1, 9, 1.5].map((WIDTH) => [{ WIDTH }, `WIDTH is ${WIDTH}; it takes a whole number from 0 to 8`]),
    [{ WIDHT: 1 }, "m has no parameter 'WIDHT'. Did you mean 'WIDTH'?"],
    [{ colour: 1 }, "'ccdbench list m' shows what it has"],
  ])('refuse %j', (given, message) => expect(() => resolveParameters(model, given)).toThrow(message));
});

test('a model is described as plain data', () => {
  const pins = { clk: PINS.clk, out: { direction: 'output', analog: true, internal: true } };
  const parameters = { N: { default: 1 } };
  const described = describeModel(modelOf((bench) => bench.rule({ ...ROW, min: 5 }), { pins, parameters }));
  expect(described).toEqual({
    pins: [
      { name: 'clk', direction: 'input', width: 1, analog: false, internal: false },
      { name: 'out', direction: 'output', width: 32, analog: true, internal: true },
    ],
    rules: [
      { rule: 'm.t', description: 'Width', source: 'here', evidence: 'datasheet', unit: 'ps', min: 5 },
      expect.anything(),
    ],
    parameters: [{ name: 'N', default: 1 }],
    assumptions: [
      { name: 'one', ...GUESS },
      { name: 'two', ...GUESS },
    ],
  });
});

test('a result lists what the model relied on, covered, wrote and noted', () => {
  const attach = (bench) =>
    bench.at(250, () => {
      for (const mode of ['y', 'x', 'y']) [bench.cover(mode), bench.relyOn('two'), bench.note('Once')];
      bench.wrote(1, bench.writes.length);
    });
  expect(running().judge(modelOf(attach))).toMatchObject({
    ...{ durationPs: 950, resolutionPs: 0, modesCovered: ['m.x', 'm.y'], notes: ['Once'] },
    assumptions: [{ name: 'm.two', ...GUESS }],
    writes: [{ timePs: 250, address: 1, value: 0, chip: 'm', fields: [] }],
  });
});

test('first values are no edges, timers come before the pins, and pins are heard in the order declared', () => {
  const heard = [];
  const attach = (bench) => {
    const { clk, a } = bench.pins;
    const hear = (what) => () => heard.push(`${bench.now} ${what} ${a.sampled}>${a.value}`);
    bench.onStart(hear('start'));
    bench.onEnd(hear('end'));
    for (const timePs of [20, 35]) bench.at(timePs, hear('timer'));
    a.onChange(hear('a'));
    clk.onChange(hear('clk'));
  };
  const sketch = new Sketch().set(10, { a: 1, clk: 0 }).set(20, { a: 2, clk: 1 }).set(30, { a: 2 });
  sketch.now = 40;
  sketch.judge(modelOf(attach));
  expect(heard).toEqual(['10 start 1>1', '20 timer 1>1', '20 clk 1>2', '20 a 1>2', '35 timer 2>2', '40 end 2>2']);
  new Sketch().judge(modelOf(attach));
  expect(heard).toHaveLength(6);
});

test.each([
  ['rises', (a) => a.rises, [1, 2, 7], [3]],
  ['falls', (a) => a.falls, [3, 8], [0]],
  ['changes', (a) => a.changes, [1, 2, 3, 4, 5, 6, 7, 8], [0, 1, 2, 3]],
  ['enters 1', (a) => a.enters(1), [1, 3], [1]],
  ['leaves 1', (a) => a.leaves(1), [2, 7], [0, 2, 3]],
  ['changes', (a) => a.is(1).ends, [2, 4, 6], []],
])('a pin that goes 0 1 2 1 X 1 Z 3 0 %s', (text, eventOf, times, levels) => {
  const heard = [];
  let event;
  const sketch = new Sketch();
  for (const [timePs, a] of [0, 1, 2, 1, X, 1, Z, 3, 0].entries()) sketch.set(timePs, { a });
  sketch.judge(
    modelOf((bench) => {
      event = eventOf(bench.pins.a);
      event.listen(() => heard.push(bench.now));
    }),
  );
  expect([event.text, heard, [0, 1, 2, 3].filter(event.edge.leadsTo)]).toEqual([`A ${text}`, times, levels]);
});

test('an interval is described by its events, and needs their pins', () => {
  running().judge(
    modelOf(({ pins: { clk, a, q, io } }) => {
      const specOf = (from, to, more) => ruleSpecOf({ from, to, ...more });
      expect(specOf(a.rises, a.rises)).toMatchObject({
        description: 'From "A rises" to the next time',
        periodic: true,
      });
      expect([specOf(a.changes, a.changes), specOf(a.rises, a.falls)].map(({ periodic }) => periodic)).toEqual([
        false,
        false,
      ]);
      const { description, needs } = specOf(a.rises, clk.falls.or(a.falls), { while: q.is(1), needs: [io] });
      expect([description, needs.map(({ name }) => name)]).toEqual([
        'From "A rises" to "CLK falls or A falls"',
        ['a', 'clk', 'q', 'io'],
      ]);
    }),
  );
});

describe('the summary of a pin', () => {
  const slow = (spec = {}) => ({
    pins: { ...PINS, clk: { ...PINS.clk, shortestPulsePs: 50, shortestPeriodPs: 100, ...spec } },
  });
  const TOO_SLOW = {
    status: 'undecided',
    undecidedBecause: 'too slow for clk',
    rateNeededHz: 20e9,
    missingPins: undefined,
  };

  // biome-ignore format: a table
  test.each([
    ['q', { status: 'match', source: 'q', valuesCompared: 1, mismatches: 0, still: true, internal: false }, running],
    ['clk', { status: 'input', valuesCompared: 0, mismatches: 0 }, running],
    ['q', { status: 'mismatch', mismatches: 30 }, () => running().clock('q', 20, 30)],
    ['q', { status: 'absent', missingPins: undefined }, () => new Sketch({ clk: 0 })],
    ['q', { status: 'unpredicted', valuesCompared: 1 }, () => new Sketch({ clk: 0, a: 0, q: 0 }).set(9, { a: 1 })],
    ['q', { status: 'undecided', undecidedBecause: 'the registers are not known' }, () => running({ q: 1 }), { registersUnknown: true }],
    ['io', { status: 'input' }, running, { registersUnknown: true }],
    ['q', { status: 'match' }, running, { resolutionPs: 51 }, slow()],
    ['q', TOO_SLOW, running, { resolutionPs: 52 }, slow()],
    ['q', TOO_SLOW, running, { resolutionPs: 52 }, slow({ keepUnfollowed: true })],
    ['clk', { status: 'input' }, running, { resolutionPs: 52 }, slow()],
    ['q', { status: 'match' }, running, { resolutionPs: 101, clockHz: 5e9 }, slow()],
    ['q', { ...TOO_SLOW, rateNeededHz: 10e9 }, running, { resolutionPs: 102, clockHz: 5e9 }, slow()],
    ['q', TOO_SLOW, running, { resolutionPs: 52, clockHz: 5e9 }, slow({ shortestPeriodPs: undefined })],
    ['q', { status: 'unpredicted', missingPins: ['a'] }, () => new Sketch({ clk: 0, q: 0 }), { resolutionPs: 52 }, slow()],
    ['q', { status: 'unpredicted', missingPins: ['clk'] }, () => new Sketch({ a: 0, q: 0 }), { resolutionPs: 52 }, slow()],
  ].map(([name, wanted, sketch, options, more]) => ({ name, wanted, sketch, options, more })))('$name: $wanted', ({ name, wanted, sketch, options, more }) => {
    const summary = sketch().judge(modelOf(expectLow, more), options).pins.find(({ pin }) => pin === name);
    expect(summary).toMatchObject(wanted);
    expect(summary.still).toBe(wanted.status === 'mismatch' || wanted.status === 'absent' || name === 'clk' ? undefined : true);
  });

  test('a model sees a clock that a capture is too slow for only if it asks to', () => {
    const seen = [undefined, true].map((keepUnfollowed) => {
      let rises = 0;
      running().judge(
        modelOf((bench) => bench.pins.clk.onRise(() => rises++), slow({ keepUnfollowed })),
        { resolutionPs: 52 },
      );
      return rises;
    });
    expect(seen).toEqual([0, 9]);
  });
});

test('the first 20 findings of a pin or rule are listed by time, and the first is drawn', () => {
  const attach = (bench) => {
    const { clk, a } = bench.pins;
    const rules = [false, true].map((warning) => bench.rule({ ...ROW, needs: [a, clk], warning }));
    expectLow(bench);
    for (const timePs of [500, 300])
      bench.at(1000 - timePs, () => rules.map((rule) => rule.require(false, () => 'Bad', timePs)));
  };
  const { mismatches, violations, warnings } = running().clock('q', 20, 30).judge(modelOf(attach));
  const drawn = ({ excerpt }) => excerpt?.traces.map(({ pin }) => pin).join();
  expect(mismatches.map(drawn)).toEqual(['clk,q,q', ...new Array(19)]);
  for (const found of [violations, warnings]) {
    expect(found.map((each) => [each.timePs, drawn(each)])).toEqual([
      [300, undefined],
      [500, 'clk,a'],
    ]);
  }
});

test('mismatches that start together are listed as they came to light', () => {
  const attach = (bench) => bench.onStart(() => ['q', 'io'].map((name) => bench.pins[name].expect(0)));
  const order = (qPs, ioPs) =>
    running()
      .pulse('q', 120, qPs)
      .pulse('io', 120, ioPs)
      .judge(modelOf(attach))
      .mismatches.map(({ pin }) => pin);
  expect([order(20, 10), order(10, 20), order(10, 10)]).toEqual([
    ['io', 'q'],
    ['q', 'io'],
    ['q', 'io'],
  ]);
});

test('without the registers, only stateless rules are decided', () => {
  const attach = (bench) =>
    [false, true].map((stateless) => bench.rule({ ...ROW, stateless }).require(false, () => 'Bad'));
  const { rules } = running().judge(modelOf(attach), { registersUnknown: true });
  expect(rules.map(({ status }) => status)).toEqual(['undecided', 'fail', 'pass']);
});

test('an input that floats is reported once, by its level', () => {
  const messages = (clk) =>
    running()
      .set(990, { clk })
      .judge(modelOf())
      .violations.map(({ message }) => message);
  expect([messages(X), messages(Z)]).toEqual([['clk became X (logic levels)'], ['clk became Z (logic levels)']]);
  expect(ruleOf(running().set(990, { clk: X }).judge(modelOf()), 'm.inputLevel').checks).toBe(1);
  expect(running({ a: X, io: Z }).judge(modelOf()).violations).toEqual([]);
});

test('several chips share a stream, and a live run is compared in its last instant', () => {
  const finish = (options) => {
    const subjects = [{ model: modelOf(expectLow), label: 'left' }, { model: modelOf() }];
    const sources = ['clk', 'a', 'q', undefined, 'clk', 'a', undefined, undefined];
    const judge = new Judge(subjects, sources, { channels: [2, 1, 0, undefined, 2, 1] });
    const [times, channels, values] = [
      [0, 0, 0, 5, 9],
      [0, 1, 2, 2, 0],
      [0, 0, 0, 1, 1],
    ];
    judge.feed({
      count: 5,
      times: Float64Array.from(times),
      channels: Uint32Array.from(channels),
      values: Float64Array.from(values),
      untilPs: 0,
    });
    return judge.finish(options);
  };
  expect(finish()).toMatchObject({ durationPs: 9, cyclesCompared: 1, mismatches: [] });
  expect(finish({ settled: true }).mismatches).toMatchObject([{ pin: 'left.q', timePs: 9 }]);
  expect(
    finish()
      .pins.slice(4)
      .map(({ pin, status, still }) => `${pin} ${status} ${still ?? false}`),
  ).toEqual(['m.clk input false', 'm.a input true', 'm.q absent false', 'm.io absent false']);
});

describe('a run has judged nothing', () => {
  const moving = { status: 'input' };
  const decided = { rule: 'm.t', checks: 2, undecided: 1 };

  // biome-ignore format: a table
  test.each([
    [false, { pins: [moving, { status: 'match' }], cyclesCompared: 1 }],
    [true, { pins: [moving, { status: 'match' }] }],
    [true, { pins: [moving, { status: 'undecided' }], cyclesCompared: 1 }],
    [true, { pins: [{ ...moving, still: true }, { status: 'match' }], cyclesCompared: 1 }],
    [false, { pins: [moving], rules: [decided, { ...decided, checks: 1 }] }],
    [true, { pins: [moving], rules: [{ ...decided, checks: 1 }] }],
    [true, { pins: [moving], rules: [{ ...decided, rule: 'm.inputLevel' }, { ...decided, rule: 'm.serialLevel' }] }],
    [false, { pins: [moving], rules: [{ ...decided, rule: 'm.inputLevels' }] }],
    [false, { violations: [{}] }],
    [false, { mismatches: [{}] }],
  ])('(%s) with %j', (wanted, parts) => {
    const judgement = { pins: [], rules: [], violations: [], mismatches: [], cyclesCompared: 0, ...parts };
    expect([judgedNothing(judgement), hasFailures(judgement)]).toEqual([wanted, !parts.pins]);
  });
});

test('an expected Z is compared on an output, and not on an inout that the other side drives', () => {
  const release = (bench) => bench.onStart(() => ['q', 'io'].map((name) => bench.pins[name].expect(Z)));
  const wrong = (levels, floating) =>
    running(levels)
      .judge(modelOf(release), { floating })
      .mismatches.map(({ pin }) => pin);
  expect([wrong({ q: 1, io: 1 }, 0), wrong({ q: 0, io: 1 }, 0), wrong({ q: 1, io: 1 }, undefined)]).toEqual([
    ['q'],
    [],
    [],
  ]);
});

test('a cycle counts if any output is predicted in it', () => {
  const attach = ({ pins: { q, io } }) => {
    for (const [pin, fromPs, toPs] of [
      [q, 150, 350],
      [io, 250, 450],
      [q, 750, 850],
    ])
      [pin.expect(0, fromPs), pin.expect(X, toPs)];
  };
  expect(running().judge(modelOf(attach)).cyclesCompared).toBe(4);
});

test('an inout that is not connected is noted, and leaves the other findings as they are', () => {
  const attach = (bench) => bench.onStart(() => ['q', 'io'].map((name) => bench.pins[name].expect(0)));
  const { notes, mismatches, cyclesCompared, pins } = running({ q: Z, io: Z }).judge(modelOf(attach));
  expect([notes, mismatches.map(({ pin }) => pin), cyclesCompared]).toEqual([
    [expect.stringMatching(/^io floats/)],
    ['q'],
    0,
  ]);
  expect(pins.slice(2)).toMatchObject([{ status: 'mismatch' }, { status: 'unpredicted', mismatches: 0 }]);
  expect(running({ q: Z, io: X }).judge(modelOf(attach)).notes).toEqual([]);
  expect(running({ q: Z, io: Z }).judge(modelOf()).notes).toEqual([]);
});

test('a batch may be longer than the window that it is taken through, and a chip may have more than 32 pins', () => {
  const pins = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`p${index}`, { direction: 'input' }]));
  const rises = [0, 0, 0];
  const attach = (bench) => ['p0', 'p32', 'p39'].map((name, index) => bench.pins[name].onRise(() => rises[index]++));
  new Sketch({ p0: 0, p32: 0, p39: 0 })
    .clock('p0', 10, 3000)
    .clock('p32', 10, 2000)
    .clock('p39', 30, 5)
    .judge({ name: 'm', clock: 'p0', pins, attach });
  expect(rises).toEqual([3000, 2000, 5]);
});
