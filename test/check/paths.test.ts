import { describe, expect, test } from 'vitest';
import { keepOrder } from '../../src/check/corners/keep-order.js';
import { anyOf, DIRECT, extend, pathsOf, pulseJitterPs, simulatedPs, stageOf } from '../../src/check/corners/path.js';
import { reachOf } from '../../src/check/corners/reach.js';
import { ModelEvent } from '../../src/check/events.js';
import { ruleOf, Sketch } from '../support/sketch.js';

const stage = (name, minPs, maxPs, shownPs = 0, kind = {}) => stageOf(name, { minPs, maxPs }, shownPs, kind);
const path = (...stages) => extend({ origin: 'clock', stages: [] }, ...stages);
const reach = (...given) => {
  const { leastPs, mostPs } = reachOf(...given);
  return [leastPs, mostPs];
};

describe('paths', () => {
  const [shared, short, long] = [stage('shared', 0, 50, 20), stage('short', 1, 4, 2), stage('long', 5, 15, 10)];
  const jitter = stage('jitter', -3, 4, 0, { perEdge: true });

  test('add up, and what two share drops out', () => {
    expect(simulatedPs(path(shared, long))).toBe(30);
    expect(reach(path(shared, short), path(shared, long))).toEqual([-7, 6]);
    expect(reachOf(path(shared, short, stage('fixed', 3, 3, 3)), path(shared, long)).mostAt).toEqual([
      { net: 'short', delayPs: 1 },
      { net: 'long', delayPs: 15 },
    ]);
    expect([reach(path(jitter), path(jitter)), reach(path(jitter), path(jitter), true)]).toEqual([
      [-7, 7],
      [0, 0],
    ]);
  });

  test('allow for a delay that the waveform shows wrongly, and for a weight', () => {
    const doubled = { ...long, basePs: 13, weight: 2 };
    expect([reach(DIRECT, path(doubled)), reach(path(doubled), DIRECT)]).toEqual([
      [-7, 13],
      [-13, 7],
    ]);
    expect(reachOf(DIRECT, path(doubled)).leastAt).toEqual([{ net: 'long', delayPs: 3 }]);
  });

  test.each([
    [
      [-10, 10],
      [-10, 10],
      [-4, 4],
    ],
    [
      [-1, 1],
      [-10, 10],
      [-4, 4],
    ],
    [
      [0, 1],
      [0, 2],
      [-1, 2],
    ],
    [
      [0, 10],
      [-10, 0],
      [-4, 0],
    ],
  ])('of %j and %j that track within 4 ps are %j apart', (one, other, wanted) => {
    const group = { withinPs: 4 };
    expect(reach(path(stage('a', ...one, 0, { group })), path(stage('b', ...other, 0, { group })))).toEqual(wanted);
  });

  test('that an edge may take either of become one that covers both', () => {
    const [one, other] = [path(shared, short), path(shared, { ...long, basePs: 11, weight: 2 })];
    expect(anyOf([one, other])).toEqual(path(shared, stage('short or long', -7, 13, 2, { perEdge: true })));
    expect(anyOf([path(shared), one]).stages[1]).toEqual(stage('short', -1, 2, 0, { perEdge: true }));
    expect([anyOf([one, one]), anyOf([])]).toEqual([one, DIRECT]);
  });

  test('of a pin are listed once each, and give the jitter of its pulses', () => {
    const [rise, fall] = [path(shared, jitter), path(short)];
    expect([pathsOf({ rise, fall }), pathsOf({ rise, fall, toTop: DIRECT })]).toEqual([
      [rise, fall],
      [rise, fall, DIRECT],
    ]);
    expect([pulseJitterPs({ paths: { rise, fall } }), pulseJitterPs({})]).toEqual([7, 0]);
  });
});

const input = { direction: 'input' };
const ROW = { symbol: 't', source: 'here' };
const within = (name, ps) => path(stage(name, -ps, ps));

/** `reaches` has, by pin, how far its edges can move either way, or its paths. */
function judge(attach, draw, reaches) {
  const model = {
    name: 'm',
    clock: 'a',
    pins: { a: input, b: input, c: input, v: { ...input, width: 2 }, q: { direction: 'output' } },
    attach,
  };
  const paths = Object.entries(reaches).map(([pin, ps]) => [
    pin,
    ps.rise ? ps : { rise: within(pin, ps), fall: within(pin, ps) },
  ]);
  const sketch = draw(new Sketch({ a: 0, b: 0, c: 0, v: 0, q: 0 }));
  const judgement = sketch.judge(model, { paths: Object.fromEntries(paths) });
  return { ...ruleOf(judgement, 'm.t'), ...judgement };
}
const worstOf = (span, draw, reaches) =>
  judge((bench) => bench.interval({ ...ROW, ...span(bench.pins) }), draw, reaches).worst?.measured;
const rises = (times) => (sketch) =>
  Object.entries(times).reduce((drawn, [pin, timePs]) => drawn.set(timePs, { [pin]: 1 }), sketch);

describe('an interval at its worst corner', () => {
  const aToB =
    (more) =>
    ({ a, b }) => ({ from: a.rises, to: b.rises, ...more });

  // biome-ignore format: a table
  test.each([
    ['a minimum', { min: 1 }, 130, 25],
    ['a maximum', { max: 99 }, 130, 35],
    ['the nearer limit', { min: 20, max: 41 }, 130, 25],
    ['the nearer limit', { min: 20, max: 39 }, 130, 35],
    ['a close that can come after the opening', { min: 1 }, 95, 0],
    ['a close that cannot', { min: 1 }, 94, undefined],
    ['an early close, with no minimum', { max: 99 }, 95, undefined],
    ['one instant', { min: 1 }, 100, -5],
    ['either order', { eitherOrder: true, max: 99 }, 97, 8],
    ['either order, with a minimum', { eitherOrder: true, min: 1 }, 97, 0],
    ['either order, far apart', { eitherOrder: true, min: 1 }, 80, 15],
  ])('takes %s', (_, limits, b, wanted) => expect(worstOf(aToB(limits), rises({ a: 100, b }), { a: 2, b: 3 })).toBe(wanted));

  test('in either order is longest where its edges cross, if they can cross far', () => {
    const early = path(stage('b', -9, 1));
    const { worst } = judge(
      (bench) => bench.interval({ ...ROW, ...aToB({ eitherOrder: true, max: 99 })(bench.pins) }),
      rises({ a: 100, b: 102 }),
      { b: { rise: early, fall: early } },
    );
    expect(worst).toMatchObject({ measured: 7, nominal: 2, corner: [{ net: 'b', delayPs: -9 }] });
    expect(
      worstOf(aToB({ eitherOrder: true, max: 99 }), rises({ a: 102, b: 100 }), { b: { rise: early, fall: early } }),
    ).toBe(11);
  });

  test('counts a maximum from its first opening', () => {
    const twice = (sketch) => sketch.pulse('a', 100, 5).set(120, { a: 1 }).set(150, { b: 1 });
    expect([{ max: 99 }, { min: 1 }].map((limits) => worstOf(aToB(limits), twice, { a: 2 }))).toEqual([52, 28]);
  });

  test('that is open is overdue by what its closing edge cannot make up', () => {
    const open = (sketch) => sketch.set(100, { a: 1 }).set(200, { c: 1 });
    expect(worstOf(aToB({ max: 50 }), open, { a: 2, b: { rise: within('b', 7), fall: within('b', 3) } })).toBe(105);
  });

  test.each([
    [100, 0],
    [96, 0],
    [95, undefined],
  ])('is 0 if an edge at %i could close it', (b, wanted) => {
    const span = ({ a, b }) => ({ from: a.rises, to: new ModelEvent('never', [b]), mayClose: b.rises, min: 1 });
    expect(worstOf(span, rises({ a: 100, b }), { b: 5 })).toBe(wanted);
  });

  test('takes the path of each kind of edge', () => {
    const v = { rise: within('rise', 1), fall: within('fall', 2), toTop: within('up', 4), fromTop: within('down', 8) };
    const draw = (sketch) => sketch.pulse('v', 100, 300).pulse('v', 200, 100, 2, 1).set(500, { b: 1 });
    const from = (event, paths = v) =>
      worstOf((pins) => ({ from: event(pins.v), to: pins.b.rises, min: 1 }), draw, { v: paths });
    const events = [(pin) => pin.leaves(0), (pin) => pin.enters(2), (pin) => pin.leaves(2), (pin) => pin.enters(0)];
    expect(events.map((event) => from(event))).toEqual([399, 296, 192, 98]);
    expect(events.map((event) => from(event, { rise: v.rise, fall: v.fall }))).toEqual([399, 299, 198, 98]);
  });

  // A and B rise at 200 and 203, and can move by 10 and 1. C rises at 100, and falls at 300.
  test.each([
    ['last', 'opens', { min: 1 }, 90],
    ['last', 'opens', { max: 999 }, 98],
    ['last', 'closes', { min: 1 }, 102],
    ['last', 'closes', { max: 999 }, 110],
    ['first', 'closes', { min: 1 }, 90],
    ['first', 'closes', { max: 999 }, 110],
    [undefined, 'closes', { min: 1 }, 102],
  ])('with the %s of two edges, which %s it, and %j', (join, role, limits, wanted) => {
    const span = ({ a, b, c }) => {
      const both = new ModelEvent('both', [a, b], { pins: [a, b], with: join });
      (join === 'first' ? a : b).onRise(() => both.fire());
      return { ...(role === 'opens' ? { from: both, to: c.falls } : { from: c.rises, to: both }), ...limits };
    };
    expect(worstOf(span, (sketch) => rises({ a: 200, b: 203 })(sketch.pulse('c', 100, 200)), { a: 10, b: 1 })).toBe(
      wanted,
    );
  });

  // biome-ignore format: a table
  test.each([
    ['starts 5 ps after it opens', 105, 500, 30], ['starts 6 ps after', 106, 500, undefined],
    ['ends 5 ps before it closes', 50, 125, 30], ['ends 6 ps before', 50, 124, undefined],
    ['does both', 105, 125, 30], ['ended before it opened', 50, 99, undefined], ['holds throughout', 50, 500, 30],
  ])('whose state %s', (_, fromPs, toPs, wanted) => {
    const attach = (bench) => bench.interval({ ...ROW, ...aToB({ min: 50, while: bench.pins.c.is(1) })(bench.pins) });
    const draw = (sketch) => rises({ a: 100 })(sketch.pulse('c', fromPs, toPs - fromPs)).pulse('b', 130, 1).set(132, { b: 1 });
    const { violations } = judge(attach, draw, { c: 5 });
    expect(violations.map(({ measured }) => measured)).toEqual(wanted ? [wanted] : []);
  });
});

describe('a rule that is written as code', () => {
  const measured = (more, measure) => {
    const attach = (bench) => {
      const rule = bench.rule({ ...ROW, description: 'A to B', needs: ['a', 'b', 'c'], min: 1, ...more });
      bench.pins.b.onRise(() => measure(rule));
    };
    return judge(attach, rises({ a: 100, b: 130 }), { a: 2, b: 3, c: 9 }).worst?.measured;
  };

  // biome-ignore format: a table
  test.each([
    ['is widened', {}, (rule) => rule.measure(30), 25],
    ['is widened within an error', {}, (rule) => rule.measureWithin(0, 30), 25],
    ["is widened towards its mode's limit", {}, (rule) => rule.measure(30, 0, 40), 35],
    ['is left alone where no edge began the time', {}, (rule) => rule.measure(29), 29],
    ['is left alone at one edge', {}, (rule) => rule.measure(0), 0],
    ['is left alone if it has allowed for the delays', { widened: true }, (rule) => rule.measure(30), 30],
    ['is left alone if it counts', { unit: 'pixels' }, (rule) => rule.measure(30), 30],
    ['is left alone on an output', { needs: ['a', 'b', 'q'] }, (rule) => rule.measure(30), 30],
  ])('%s', (_, more, measure, wanted) => expect(measured(more, measure)).toBe(wanted));

  test('takes the worst of the pins that could have begun the time', () => {
    const attach = (bench) => {
      const rule = bench.rule({ ...ROW, description: 'A to B', needs: ['a', 'c', 'v', 'b'], min: 1 });
      bench.pins.b.onRise(() => rule.measure(30));
    };
    expect(judge(attach, rises({ a: 100, c: 100, v: 100, b: 130 }), { a: 2, c: 9, v: 4 }).worst.measured).toBe(21);
  });

  // biome-ignore format: a table
  test.each([
    [undefined, 105, 0], [undefined, 104, 1], [undefined, 100, 1], [undefined, 99, 0],
    [1, 106, 0], [1, 105, 1], [1, 100, 0], [-10, 95, 0], [-10, 94, 1], [-10, 90, 1], [-10, 89, 0],
  ])('with %s ps needed from A at 100 ps to B at %i, fails %i times at a corner', (leastPs, b, failures) => {
    const attach = (bench) => {
      const { a, b } = bench.pins;
      keepOrder(bench, bench.rule({ ...ROW, description: 'Order', needs: [a, b] }), { first: a.rises, second: b.rises, leastPs });
    };
    expect(judge(attach, rises({ a: 100, b }), { b: 5 }).violations.map(({ message }) => message)).toEqual(
      new Array(failures).fill('With b at -5 ps, "B rises" came before "A rises" (here)'),
    );
  });
});
