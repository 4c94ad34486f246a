import { describe, expect, test } from 'vitest';
import { ruleOf, Sketch } from '../support/sketch.js';
import { findings, partWith, tableOf } from './part.js';

const NS = 1000;
const running = (initial = {}, cycles = 100) =>
  new Sketch({ clk: 0, a: 0, b: 0, ...initial }).clock('clk', 100 * NS, cycles);
const lead = { symbol: 't', from: 'a rises', to: 'b rises', min: '20 ns' };

function pulses(sketch: Sketch, pin: string, count: number, fromPs = 1000 * NS) {
  return sketch.clock(pin, 1000 * NS, count, fromPs, 200 * NS);
}

describe('a row of the table', () => {
  test.each([
    [19_999, 't'],
    [20_000, ''],
    [50_000, ''],
    [50_001, 't'],
  ])('times %i ps from one pin to another', (leadPs, wanted) => {
    const sketch = pulses(pulses(running({}, 30), 'a', 2), 'b', 2, 1000 * NS + leadPs);
    expect(findings(sketch.judge(tableOf([{ ...lead, max: '50 ns' }])))).toBe(wanted);
  });

  test.each([
    [{ max: '10 MHz' }, ''],
    [{ max: '9.99 MHz' }, 'f'],
    [{ min: '10 MHz' }, ''],
    [{ min: '10.01 MHz' }, 'f'],
  ])('holds a 10 MHz clock to %j', (limits, wanted) => {
    expect(findings(running().judge(tableOf([{ symbol: 'f', from: 'clk rises', to: 'clk rises', ...limits }])))).toBe(
      wanted,
    );
  });

  test.each([
    [{ min: 10, max: 10 }, ''],
    [{ min: 11 }, 'n'],
    [{ max: 9 }, 'n'],
  ])('counts ten clocks, one of them with each end, against %j', (limits, wanted) => {
    const part = tableOf([{ symbol: 'n', from: 'a rises', to: 'a rises', count: 'clk rises', ...limits }]);
    expect(findings(pulses(running(), 'a', 10).judge(part))).toBe(wanted);
  });

  test('fails a count that passes its maximum and is never closed', () => {
    const part = tableOf([{ symbol: 'n', from: 'a rises', to: 'a rises', count: 'clk rises', max: 10 }]);
    expect(findings(pulses(running(), 'a', 2).judge(part))).toBe('n idlePin?');
  });

  test.each([
    [900, 1, ''],
    [1100, 1, ''],
    [1100, 2, 'order'],
    [900, 2, ''],
  ])('demands an order: B from %i ns, in %i pulses', (fromNs, count, wanted) => {
    const part = tableOf([{ symbol: 'order', at: 'a rises', requires: 'b is 1' }]);
    expect(findings(pulses(pulses(running({}, 30), 'a', count), 'b', count, fromNs * NS).judge(part))).toBe(wanted);
  });

  test.each([
    [1, 't'],
    [0, 'idlePin?'],
  ])('applies only while all its conditions hold: mode %i', (mode, wanted) => {
    const width = { symbol: 't', from: 'a rises', to: 'a falls', min: '1 us', while: ['b is 0', 'mode is 1'] };
    expect(findings(pulses(running({ mode }, 30), 'a', 2).judge(tableOf([width], { mode: {} })))).toBe(wanted);
  });

  test('times the levels of a wider pin', () => {
    const part = tableOf([{ symbol: 't', from: 'v enters 2', to: 'v leaves 2', min: '1 us' }], { v: { width: 2 } });
    const sketch = running({ v: 0 })
      .pulse('v', 100 * NS, 50 * NS)
      .pulse('v', 500 * NS, 999 * NS, 2, 1);
    expect(sketch.judge(part).violations).toMatchObject([
      { message: expect.stringContaining('V left 2 999 ns after V entered 2') },
    ]);
  });

  test('is undecided in a capture that is too slow for the pin', () => {
    const part = tableOf([{ symbol: 'f', from: 'clk rises', to: 'clk rises', max: '20 MHz' }]);
    expect(ruleOf(running().judge(part, { resolutionPs: 50 * NS }), 'p.f').status).toBe('undecided');
    expect(ruleOf(running().judge(part, { resolutionPs: 10 * NS }), 'p.f').status).toBe('pass');
  });
});

describe('a pin whose rules have only minima', () => {
  const withB = (count: number) => pulses(pulses(running(), 'a', 9), 'b', count, 1100 * NS);

  test.each([
    [9, ''],
    [7, ''],
    [3, 'idlePin?'],
    [1, 'idlePin?'],
    [0, 'deadPin'],
  ])('pulses in %i of 9 lines', (count, wanted) => {
    expect(findings(withB(count).judge(tableOf([lead])))).toBe(wanted);
  });

  test.each([
    [200, ''],
    [2000, 'idlePin?'],
  ])('stops with all but the clock, which makes %i cycles', (cycles, wanted) => {
    const sketch = new Sketch({ clk: 0, a: 0, b: 0 }).clock('clk', 10 * NS, cycles);
    sketch.clock('a', 400 * NS, 4).clock('b', 400 * NS, 4, 550 * NS);
    const { warnings } = sketch.judge(tableOf([{ ...lead, min: '1 ns' }]));
    expect(warnings.length > 0 ? 'idlePin?' : '').toBe(wanted);
    expect(warnings.every(({ message }) => /stopped low at .*, and CLK changed/.test(message))).toBe(true);
  });

  test('may rest if the file says so, and may have no pulse within a capture', () => {
    expect(findings(withB(0).judge(tableOf([lead], { b: { mayRest: true } })))).toBe('');
    const capture = withB(0).judge(tableOf([lead]), { resolutionPs: NS });
    expect([findings(capture), ruleOf(capture, 'p.deadPin').status]).toEqual(['idlePin?', 'undecided']);
  });

  test('is dead if it only goes to its idle level, unless it is a reset', () => {
    const sketch = withB(0).set(10 * NS, { b: 1 });
    expect(findings(sketch.judge(tableOf([{ ...lead, from: 'b rises', to: 'a rises' }])))).toBe('');
    const width = { symbol: 'w', from: 'b falls', to: 'b rises', min: '1 ns' };
    expect(findings(sketch.judge(tableOf([{ ...lead, from: 'b rises', to: 'a rises' }, width])))).toBe('deadPin');
  });

  test('is named when it is the clock', () => {
    const sketch = pulses(pulses(new Sketch({ clk: 1, a: 0, b: 0 }), 'a', 2), 'b', 2, 1100 * NS);
    expect(sketch.judge(tableOf([lead])).violations[0].message).toMatch(/^CLK never moved: it stayed high/);
  });
});

test.each([
  [{ from: 'aa rises' }, "rules.0.from: there is no pin 'aa'. Did you mean 'a'? (line 6"],
  [{ from: 'a rise' }, "Did you mean 'rises'?"],
  [{ from: 'a enters 2' }, 'a is never 2'],
  [{ to: undefined }, 'rules.0.to: it is missing'],
  [{ min: undefined, mn: '1 ns' }, "there is no key 'mn'. Did you mean 'min'? (line 6"],
  [{ min: undefined }, 't can never fire: it has no min and no max'],
  [{ min: '0 ns' }, 't can never fire: nothing is below 0'],
  [{ min: 20 }, "'20' is not a time"],
  [{ min: '1 MHz' }, 'only a period'],
  [{ max: '19 ns' }, 'it is above max'],
  [{ while: 'a is 0' }, 'is never true once the first event has come'],
  [{ while: 'b is 1' }, 'the second event cannot come while b is 1'],
  [{ while: ['clk is 0', 'clk is 1'] }, 'cannot have two values'],
  [{ evidence: 'asumed' }, "Did you mean 'assumed'?"],
  [{ symbol: 'deadPin' }, 'another rule is called deadPin'],
  [{ at: 'a rises' }, 'it does not go with "at"'],
])('a rule with %j is refused', (change, message) => {
  expect(() => tableOf([{ ...lead, ...change }])).toThrow(message);
});

test.each([
  [{}, 'give the pins'],
  [{ pins: { a: {} }, clock: 'a' }, 'nothing could be checked'],
  [{ pins: { a: {}, A: {} }, clock: 'a' }, "'a' already names a"],
  [{ pins: { 'a b': {} } }, 'pins.a b: give a name'],
  [{ pins: { a: {} }, limits: {} }, 'name that one in "extends"'],
  [{ formatVersion: 2, more: 1 }, 'format 2 needs a newer ccdbench'],
])('a file with %j is refused', (keys, message) => {
  expect(() => partWith(keys)).toThrow(message);
});
