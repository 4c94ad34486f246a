import { describe, expect, test } from 'vitest';
import { ModelEvent } from '../../src/check/events.js';
import { Judge } from '../../src/check/judge.js';
import { X } from '../../src/wave/stream.js';
import { ruleOf, Sketch } from '../support/sketch.js';

const input = { direction: 'input', mayFloat: true };
const modelOf = (attach) => ({
  name: 'm',
  clock: 'a',
  pins: { a: input, b: input, c: input, v: { ...input, width: 2 } },
  attach,
});
const withInterval = (describeIt) =>
  modelOf((bench) => bench.interval({ symbol: 't', source: 'Table 1', ...describeIt(bench.pins, bench) }));

function judge(describeIt, draw, { endPs = 1000, start = {}, ...options } = {}) {
  const sketch = draw(new Sketch({ a: 0, b: 0, c: 0, v: 0, ...start }));
  sketch.now = endPs;
  const judgement = sketch.judge(withInterval(describeIt), options);
  return { ...ruleOf(judgement, 'm.t'), judgement, broken: judgement.violations.map(({ measured }) => measured) };
}

const aToB = ({ a, b }) => ({ from: a.rises, to: b.rises, min: 10, max: 20 });
const width = ({ a }) => ({ from: a.rises, to: a.falls, min: 10, max: 20 });

describe('a closed interval', () => {
  test.each([
    [9, [9]],
    [10, []],
    [20, []],
    [21, [21]],
  ])('of %i ps breaks %j', (ps, broken) => {
    expect(judge(aToB, (s) => s.set(100, { a: 1 }).set(100 + ps, { b: 1 }))).toMatchObject({ checks: 1, broken });
  });

  test('is held to its maximum only when `maxWhen` says so, and always to its minimum', () => {
    const whileC = (pins) => ({ ...aToB(pins), maxWhen: () => pins.c.value === 1 });
    const broken = (c, ps) => judge(whileC, (s) => s.set(100, { a: 1, c }).set(100 + ps, { b: 1 })).broken;
    expect([broken(1, 21), broken(0, 21), broken(0, 9)]).toEqual([[21], [], [9]]);
    expect([0, 1].map((c) => judge(whileC, (s) => s.set(100, { a: 1, c })).broken)).toEqual([[], [900]]);
  });

  test('is reported in its `unit`, to which `judge` converts it', () => {
    const inCycles = (pins) => ({
      ...width(pins),
      min: 2,
      max: undefined,
      unit: 'cycles',
      judge: (ps, rule) => rule.measure(ps / 10),
    });
    const pulsed = (ps) => judge(inCycles, (s) => s.pulse('a', 100, ps));
    expect(pulsed(20)).toMatchObject({ unit: 'cycles', checks: 1, broken: [] });
    expect(pulsed(19).judgement.violations[0].message).toMatch('1.9 cycles; at least 2 cycles is needed');
  });

  test.each([
    [[15, 15, 14], 14],
    [[15, 15, 16], 16],
    [[12, 18, 12, 19], 19],
    [[18, 12, 11, 15], 11],
    [[9, 10, 20, 21, 8], 8],
  ])('is followed through widths of %j, of which %i is the worst', (widths, measured) => {
    const draw = (s) => widths.reduce((drawn, ps, index) => drawn.pulse('a', 100 * (index + 1), ps), s);
    const failures = widths.filter((ps) => ps < 10 || ps > 20).length;
    expect(judge(width, draw)).toMatchObject({ checks: widths.length, failures, worst: { measured } });
  });

  test.each([
    ['min', (b) => () => (b.value ? 16 : 10), 15],
    ['max', (b) => () => (b.value ? 14 : 20), 15],
    ['judge', (b) => (ps, rule) => rule.measure(b.value ? 0 : ps), 0],
  ])('that passed before fails once its %s changes', (key, make, measured) => {
    const draw = (s) => s.clock('a', 100, 3, 100, 15).set(250, { b: 1 });
    expect(judge((pins) => ({ ...width(pins), [key]: make(pins.b) }), draw).broken).toEqual([measured]);
  });

  test('with no limit in force is not counted', () => {
    const span = (pins) => ({ ...width(pins), min: undefined, maxWhen: () => pins.b.value === 0 });
    expect(judge(span, (s) => s.clock('a', 100, 3, 100, 15).set(150, { b: 1 })).checks).toBe(1);
  });

  test('is measured to the next closing edge only', () => {
    expect(judge(aToB, (s) => s.set(100, { a: 1 }).clock('b', 50, 3, 115))).toMatchObject({ checks: 1, broken: [] });
  });

  test('takes a minimum from the last opening, and a maximum from the first', () => {
    const twice = (againPs, closePs) => (s) => s.pulse('a', 100, 1).pulse('a', againPs, 1).set(closePs, { b: 1 });
    expect(judge(aToB, twice(110, 115)).broken).toEqual([5]);
    expect(judge(aToB, twice(110, 125)).broken).toEqual([25]);
    expect(judge(aToB, twice(105, 118)).broken).toEqual([]);
  });

  test.each([
    ['a', 'b'],
    ['b', 'a'],
  ])('from %s to %s in one instant is 0', (from, to) => {
    const span = (pins) => ({ from: pins[from].rises, to: pins[to].rises, min: 10 });
    expect(judge(span, (s) => s.set(100, { a: 1, b: 1 })).broken).toEqual([0]);
  });

  test('on one pin ends and starts with the same edge', () => {
    const clock = (s) => s.clock('a', 30, 3, 100, 10);
    const worstOf = (from, to) => {
      const { checks, worst } = judge(({ a }) => ({ from: a[from], to: a[to], min: 1 }), clock);
      return [checks, worst.measured];
    };
    expect(worstOf('rises', 'rises')).toEqual([2, 30]);
    expect(worstOf('changes', 'changes')).toEqual([5, 10]);
    expect(worstOf('rises', 'changes')).toEqual([3, 10]);
    expect(worstOf('changes', 'rises')).toEqual([2, 20]);
    const late = judge(
      ({ v }) => ({ from: v.rises, to: v.changes, min: 1 }),
      (s) => s.set(100, { v: 1 }).set(107, { v: 2 }).set(116, { v: 0 }),
    );
    expect([late.checks, late.worst.measured]).toEqual([2, 7]);
  });

  test('is 0 when a pin jumps over the level between', () => {
    const pedestal = ({ v }) => ({ from: v.leaves(0), to: v.enters(2), min: 10 });
    expect(judge(pedestal, (s) => s.set(100, { v: 2 })).broken).toEqual([0]);
    expect(judge(pedestal, (s) => s.set(100, { v: 1 }).set(104, { v: X }).set(108, { v: 2 })).broken).toEqual([8]);
  });

  test('takes limits as text, and limits that depend on the mode', () => {
    const pulse = (s) => s.pulse('a', 100, 500);
    expect(judge((pins) => ({ ...width(pins), min: '0.501 ns', max: '1 ns' }), pulse)).toMatchObject({
      min: 501,
      broken: [500],
    });
    const byMode = (pins) => ({ ...width(pins), max: () => (pins.b.value ? 499 : 500) });
    expect([0, 1].map((b) => judge(byMode, pulse, { start: { b } }).broken)).toEqual([[], [500]]);
  });

  test('in either order pairs each edge with its partner', () => {
    const skew = ({ a, b }) => ({ from: a.rises, to: b.rises, eitherOrder: true, max: 5 });
    const draw = (s) =>
      s.pulse('a', 100, 20).pulse('b', 104, 20).pulse('b', 200, 20).pulse('a', 206, 20).pulse('b', 300, 20);
    const { checks, broken, judgement } = judge(skew, draw);
    expect([checks, broken]).toEqual([3, [6, 700]]);
    expect(judgement.violations[1].message).toMatch(/^"A rises" had not happened 700 ps after "B rises"/);
  });

  test('may use the events of the model, several spans, and a verdict of its own', () => {
    const seen = [];
    const model = modelOf((bench) => {
      const { a, b } = bench.pins;
      const ready = new ModelEvent('ready', [b]);
      b.onFall(() => ready.fire());
      const judge = (ps, rule) => seen.push(ps) && rule.measure(ps);
      bench
        .interval({
          symbol: 't',
          source: 'here',
          from: a.rises,
          to: ready,
          min: 50,
          judge,
          remark: (time) => `first ${time}`,
        })
        .also({ from: a.falls, to: b.rises.or(ready), remark: (time) => `second ${time}` });
    });
    const { violations } = new Sketch({ a: 0, b: 0 }).pulse('a', 100, 10).pulse('b', 115, 10).judge(model);
    expect(seen).toEqual([5, 25]);
    expect(violations.map(({ message }) => message.split(';')[0])).toEqual(['second 5 ps', 'first 25 ps']);
  });
});

describe('an interval that never closes', () => {
  const hang = (s) => s.set(100, { a: 1 });

  test('fails once its maximum has passed, and is dated then', () => {
    expect(judge(width, hang, { endPs: 120 }).status).toBe('unexercised');
    expect(judge(width, hang, { endPs: 121 }).broken).toEqual([21]);
    expect(judge(width, hang).judgement.violations).toMatchObject([
      {
        timePs: 120,
        measured: 900,
        message: '"A falls" had not happened 900 ps after "A rises"; at most 20 ps is allowed (Table 1)',
      },
    ]);
  });

  test('fails for a pin that is stuck from the start, and not for one that comes out of reset', () => {
    const start = { a: 1 };
    expect(judge(width, (s) => s, { start }).judgement.violations[0].message).toMatch(/1 ns after the start/);
    expect(judge(width, (s) => s.set(500, { a: 0 }), { start }).status).toBe('unexercised');
    expect(judge(width, (s) => s).status).toBe('unexercised');
    expect(
      judge(
        ({ a }) => ({ from: a.rises, to: a.rises, max: 20 }),
        (s) => s,
        { start },
      ).status,
    ).toBe('unexercised');
  });

  test.each([
    ['in its state', { a: 1, c: 1 }, (s) => s, [1000]],
    ['out of its state', { a: 1 }, (s) => s, []],
    ['in a state that has changed', { a: 1, c: 1 }, (s) => s.pulse('c', 50, 5, 0), []],
    ['and cancelled', { a: 1, c: 1 }, (s) => s.set(50, { b: 1 }), []],
    ['at an unknown level', { a: X, c: 1 }, (s) => s, []],
  ])('of a pin that is stuck from the start, %s', (_, start, draw, broken) => {
    const span = (pins) => ({ ...width(pins), while: pins.c.is(1), cancel: pins.b.rises });
    expect(judge(span, draw, { start }).broken).toEqual(broken);
    expect(judge(aToB, (s) => s, { start }).broken).toEqual([]);
  });

  test('is undecided in a capture until it is overdue by a sample', () => {
    const statusAt = (endPs) => judge(width, hang, { endPs, resolutionPs: 5 }).status;
    expect([124, 125].map(statusAt)).toEqual(['undecided', 'fail']);
  });

  test('opens only in its state, and ends with it', () => {
    const gated = (pins) => ({ ...aToB(pins), while: pins.c.is(1) });
    const until = (endPs, closePs) => (s) => hang(s).set(50, { c: 1 }).set(endPs, { c: 0 }).set(closePs, { b: 1 });
    expect(judge(gated, hang).status).toBe('unexercised');
    expect(judge(gated, until(105, 106)).status).toBe('unexercised');
    expect(judge(gated, until(105, 105)).broken).toEqual([5]);
    expect(judge(gated, until(130, 500)).broken).toEqual([30]);
  });

  test('is forgotten when it is cancelled', () => {
    const cancelled = (pins) => ({ ...aToB(pins), cancel: pins.c.rises });
    expect(judge(cancelled, (s) => hang(s).set(500, { c: 1 })).status).toBe('unexercised');
  });

  test('says how long the waveform must go on', () => {
    const decidedBy = (limits) => {
      const running = new Judge(
        [{ model: withInterval((pins) => ({ ...aToB(pins), ...limits })) }],
        ['a', 'b', 'c', 'v'],
      );
      const [times, channels, values] = [
        [0, 100, 101],
        [0, 0, 2],
        [0, 1, 1],
      ];
      running.feed({
        count: 3,
        times: Float64Array.from(times),
        channels: Uint32Array.from(channels),
        values: Float64Array.from(values),
        untilPs: 102,
      });
      return running.decidedByPs();
    };
    expect([{}, { max: undefined }, { min: 1, max: undefined }].map(decidedBy)).toEqual([121, 110, 102]);
  });
});

test('a need is judged at the end, if it is due by then', () => {
  const model = modelOf((bench) => {
    const { a, b } = bench.pins;
    const wording = { symbol: 'n', description: 'B rises', source: 'here', needs: [a, b] };
    bench.need({ ...wording, due: () => a.value === 1, met: () => b.value === 1, complaint: () => 'B never rose' });
  });
  const statusOf = (values) => ruleOf(new Sketch(values).judge(model), 'm.n').status;
  expect([{ a: 0, b: 0 }, { a: 1, b: 1 }, { a: 1, b: 0 }, { a: 1 }].map(statusOf)).toEqual([
    'unexercised',
    'pass',
    'fail',
    'absent',
  ]);
});

describe('a rule that could not work as written is refused', () => {
  const rule = { symbol: 't', description: 'Width', source: 'here', needs: [] };
  const declare = (attach) => () => new Sketch({ a: 0 }).judge(modelOf(attach));

  test.each([
    [{ mn: 5 }, "The rule m.t: it has no key 'mn'. Did you mean 'min'?"],
    [{ min: '50' }, "min: '50' is not a time"],
    [{ min: '5 ns', unit: 'pixels' }, 'must be a number of pixels'],
    [{ max: Number.NaN }, 'max is NaN'],
    [{ min: 2, max: 1 }, 'min is above max'],
    [{ needs: ['aa'] }, "needs has 'aa', which is not one of the model's pins. Did you mean 'a'?"],
    [{ needs: [undefined] }, "needs has 'undefined'"],
    [{ needs: undefined }, 'needs must be a list of pins'],
    [{ evidence: 'guess' }, 'evidence is one of'],
    [{ warning: 'no' }, 'warning must be a boolean'],
    [{ symbol: '' }, 'it needs a symbol'],
  ])('%j', (change, message) => {
    expect(declare((bench) => bench.rule({ ...rule, ...change }))).toThrow(message);
  });

  test('as are an interval with no limit or no event, and a measurement that is no number', () => {
    const interval = (change) =>
      declare((bench) => bench.interval({ symbol: 't', source: 'here', ...width(bench.pins), ...change }));
    expect(interval({ min: undefined, max: undefined })).toThrow('it needs a min or a max');
    expect(interval({ to: 'a falls' })).toThrow('to must be an event');
    expect(interval({ while: true })).toThrow('while must be a state');
    expect(declare((bench) => bench.rule(rule).measure(5, '50 ns'))).toThrow("measure() takes numbers, not '50 ns'");
  });
});
