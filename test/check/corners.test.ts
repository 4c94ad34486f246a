import { describe, expect, test } from 'vitest';
import { stageOf } from '../../src/check/corners/path.js';
import type { Bench, Model } from '../../src/check/model.js';
import type { Judgement } from '../../src/check/result.js';
import { ad9806 } from '../../src/chips/ad9806/chip.js';
import { kai2020 } from '../../src/chips/kai2020/chip.js';
import { Drawing } from '../chips/ad9806/drawing.js';
import { Camera, NS, SMALL, US } from '../chips/kai2020/camera.js';
import { brokenRules, ruleOf, Sketch } from '../support/sketch.js';
import { type Delay, delayed, everyCorner, pathsFor } from './corners.js';

const net = (on: string, minNs: number, maxNs: number, group?: Delay['group']): Delay => ({
  name: on.split(' ')[0],
  range: [minNs * NS, maxNs * NS],
  on: on.split(' '),
  group,
});

function judgeAll(sketch: Sketch, model: Model, delays: Delay[], steps = 1) {
  const parameters = model === kai2020 ? SMALL : undefined;
  return {
    once: delayed(sketch, delays).judge(model, { parameters, paths: pathsFor(delays) }),
    middle: delayed(sketch, delays).judge(model, { parameters }),
    corners: everyCorner(delays, steps).map((values) => delayed(sketch, delays, values).judge(model, { parameters })),
  };
}

function marginsOf(judgements: Judgement[]) {
  const margins: Record<string, number> = {};
  for (const { rule, worst } of judgements.flatMap(({ rules }) => rules)) {
    if (worst) margins[rule] = Math.min(margins[rule] ?? Infinity, worst.margin);
  }
  return margins;
}

const troubles = (judgements: Judgement[], kind: 'violations' | 'warnings') => [
  ...new Set(judgements.flatMap((judgement) => judgement[kind].map(({ rule }) => rule))),
];

const camera = () => {
  const drawn = new Camera()
    .shutter()
    .wait(US)
    .frameTransfer()
    .dump(1)
    .shift({ tHD: 1400 * NS });
  return drawn
    .read({ resetAt: -27 * NS })
    .wait(200 * NS)
    .shift()
    .shutter()
    .read()
    .wait(US);
};

describe('one run gives the worst margin of every rule over all corners', () => {
  const driver = { withinPs: 1 * NS };
  test.each<[string, Delay[], number]>([
    [
      'independent nets, with pins that share one',
      [
        ...[net('v1', 30, 60), net('v2', 20, 70), net('sub', 30, 60), net('fd', 10, 90)],
        ...[net('h1 h2br', 4, 6), net('h2 h1br', 3, 7), net('r', 2, 8)],
      ],
      1,
    ],
    [
      'rising and falling apart, behind a shared buffer',
      [
        ...[net('r+', 3, 5), net('r-', 4, 8), net('v2+', 30, 60), net('v2-', 50, 90), net('sub-', 0, 200)],
        ...[net('h1 h2 h1br h2br r', 5, 25), net('h1br', 0, 2)],
      ],
      1,
    ],
    ['nets that track', [net('h1 h2br', 2, 6, driver), net('h2 h1br', 2, 6, driver), net('r', 3, 5, driver)], 4],
  ])('%s', (_, delays, steps) => {
    const { once, middle, corners } = judgeAll(camera(), kai2020, delays, steps);
    expect(troubles(corners, 'violations')).toEqual([]);
    expect(marginsOf([once])).toEqual(marginsOf(corners));
    expect(marginsOf([once])).not.toEqual(marginsOf([middle]));
    expect(once.violations).toEqual([]);
  });

  test('of a front end and its serial port', () => {
    const drawing = new Drawing().write([0, 0x300], [1, 0x155]).pixels([0, 0, 0, 0]);
    const delays = [net('shp+', 1, 3), net('shp-', 1, 3), net('shd', 0, 4), net('adcclk', 1, 3)];
    delays.push(net('sl', 0, 30), net('sck', 5, 25), net('sdata', 0, 30));
    const { once, middle, corners } = judgeAll(drawing, ad9806, delays);
    expect(marginsOf([once])).toEqual(marginsOf(corners));
    expect(marginsOf([once])).not.toEqual(marginsOf([middle]));
  });
});

describe('what fails only at a corner fails the one run, and with a narrower range neither does', () => {
  const rows = () => new Camera().frameTransfer().shift().read();
  const H = 'h1 h2 h1br h2br r';
  const rowEnd = (gapNs: number) => rows().wait((gapNs - 50) * NS);
  const pixels = (timing: object) => new Drawing().write([0, 0x300]).pixels([0, 0, 0, 0], timing);
  const serial = (options: object) => new Drawing().frame([0, 1, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0], options);
  const lateClock = () => {
    const drawing = serial({});
    return drawing.pulse('sck', drawing.now - 195 * NS, 100 * NS);
  };
  // The delay is 0 in the middle, and up to so many nanoseconds either way.
  test.each<[string, () => Sketch, string, number, number]>([
    [
      'kai2020.resetPhase',
      () =>
        rows()
          .shift()
          .read({ resetWidth: 20 * NS }),
      'r',
      2,
      8,
    ],
    [
      'kai2020.resetEarly',
      () =>
        rows()
          .shift()
          .read({ resetAt: -24 * NS, resetWidth: 6 * NS }),
      'r',
      8,
      14,
    ],
    ['kai2020.hPair', () => rows().without('r', 'h1br', 'h2br'), 'h2', 20, 28],
    ['kai2020.vDuringReadout', () => rowEnd(40).shift().read(), H, 30, 50],
    ['kai2020.fdDuringReadout', () => rowEnd(40).dump(1), 'fd', 30, 50],
    ['kai2020.subDuringReadout', () => rowEnd(40).shutter(), 'sub', 30, 50],
    [
      'kai2020.tFD',
      () =>
        rows()
          .wait(US)
          .dump(1, 40 * NS),
      'fd',
      30,
      50,
    ],
    [
      'kai2020.tFD',
      () =>
        rows()
          .drive({ fd: 1 }, 300 * NS)
          .shift({ tHD: 40 * NS })
          .drive({ fd: 0 }, US),
      'fd',
      30,
      50,
    ],
    [
      'kai2020.subDuringTransfer',
      () =>
        rows()
          .wait(US)
          .shutter(5 * US, 40 * NS)
          .shift()
          .read(),
      'sub',
      30,
      50,
    ],
    [
      'kai2020.subDuringTransfer',
      () =>
        rows()
          .shift({ tHD: 40 * NS })
          .shutter()
          .read(),
      'sub',
      30,
      50,
    ],
    [
      'kai2020.hRest',
      () =>
        rows()
          .drive({ h1: 0, h2: 1 }, US)
          .set(rows().now + US + 60 * NS, { h1: 1, h2: 0 })
          .shift()
          .read(),
      H,
      30,
      50,
    ],
    [
      'kai2020.tVE',
      () =>
        rows()
          .shift({ v1Falls: -60 * NS })
          .read(),
      'v1',
      30,
      50,
    ],
    ['ad9806.tINHIBIT', () => pixels({ adcclk: 12 * NS, period: 80 * NS }), 'adcclk', 3, 6],
    ['ad9806.adcclkPlacement', () => pixels({}), 'adcclk', 6, 9],
    ['ad9806.tDH', () => serial({ dataSetupPs: 25 * NS }), 'sdata', 10, 30],
    ['ad9806.tLH', lateClock, 'sck', 3, 8],
  ])('%s', (rule, draw, pins, narrowNs, wideNs) => {
    const model = rule.startsWith('kai') ? kai2020 : ad9806;
    const found = (judgements: Judgement[]) => [
      ...troubles(judgements, 'violations'),
      ...troubles(judgements, 'warnings'),
    ];
    const wide = judgeAll(draw(), model, [net(pins, -wideNs, wideNs)], 4);
    expect(found([wide.middle])).not.toContain(rule);
    expect(found(wide.corners)).toContain(rule);
    expect(found([wide.once])).toContain(rule);
    const narrow = judgeAll(draw(), model, [net(pins, -narrowNs, narrowNs)], 4);
    expect(found(narrow.corners)).not.toContain(rule);
    expect(found([narrow.once])).not.toContain(rule);
  });
});

describe('a small model', () => {
  const input = { direction: 'input' } as const;
  const modelWith = (attach: (bench: Bench) => void): Model => ({
    name: 'm',
    pins: { a: input, b: input, en: input },
    clock: 'a',
    attach,
  });
  const row = { symbol: 't', source: 'Table 1' };
  const setup = modelWith((bench) =>
    bench.interval({ ...row, from: bench.pins.a.rises, to: bench.pins.b.rises, min: 5 * NS }),
  );
  const sketch = (gapNs: number) =>
    new Sketch({ a: 0, b: 0, en: 1 }).set(100 * NS, { a: 1 }).set((100 + gapNs) * NS, { b: 1 });
  const judge = (drawn: Sketch, model: Model, delays: Delay[]) =>
    delayed(drawn, delays).judge(model, { paths: pathsFor(delays) });

  test('names the nets of the worst case', () => {
    const judgement = judge(sketch(10), setup, [net('a', 4, 10), net('b', 1, 3), net('a b', 0, 50)]);
    const corner = [
      { net: 'a', delayPs: 10 * NS },
      { net: 'b', delayPs: 1 * NS },
    ];
    expect(ruleOf(judgement, 'm.t').worst).toMatchObject({
      measured: 1 * NS,
      margin: -4 * NS,
      nominal: 5 * NS,
      corner,
    });
    expect(judgement.violations).toMatchObject([{ measured: 1 * NS, nominal: 5 * NS, corner }]);
    expect(judgement.violations[0].message).toContain(
      'the worst case, with a at 10 ns and b at 1 ns; the waveform shows 5 ns',
    );
  });

  test.each([
    ['minimum', { min: 8 * NS }, -1, 8 * NS - 1],
    ['maximum', { max: 12 * NS }, 1, 12 * NS + 1],
    ['maximum that binds only at times', { max: 12 * NS, maxWhen: () => true }, 1, 12 * NS + 1],
  ])('finds the one cycle of 2000 that a corner takes 1 ps past a %s', (_, limit, latePs, measured) => {
    const model = modelWith((bench) =>
      bench.interval({ ...row, from: bench.pins.a.rises, to: bench.pins.b.rises, ...limit }),
    );
    const drawn = new Sketch({ a: 0, b: 0, en: 1 });
    for (let cycle = 1; cycle <= 2000; cycle++) {
      const startPs = 100 * NS * cycle;
      drawn.pulse('a', startPs, 50 * NS).pulse('b', startPs + 10 * NS + (cycle === 1500 ? latePs : 0), 50 * NS);
    }
    const judgement = judge(drawn, model, [net('b', -2, 2)]);
    expect(judgement.violations).toMatchObject([{ measured, timePs: 150_010 * NS + latePs }]);
    expect(ruleOf(judgement, 'm.t').checks).toBe(2000);
  });

  test('says when the edges change order', () => {
    const [{ measured, message }] = judge(sketch(6), setup, [net('a', -8, 8)]).violations;
    expect(measured).toBe(-2 * NS);
    expect(message).toContain('change order');
  });

  test('fails a maximum that is overdue only at a corner', () => {
    const model = modelWith((bench) =>
      bench.interval({ ...row, from: bench.pins.a.rises, to: bench.pins.b.rises, max: 50 * NS }),
    );
    const open = new Sketch({ a: 0, b: 0 }).set(100 * NS, { a: 1 });
    open.now = 145 * NS;
    expect(judge(open, model, [net('a', -4, 4)]).violations).toEqual([]);
    expect(judge(open, model, [net('a b', -9, 9)]).violations).toEqual([]);
    expect(judge(open, model, [net('a', -9, 9)]).violations).toMatchObject([{ measured: 54 * NS }]);
  });

  test('judges an edge that can fall inside its state', () => {
    const model = modelWith((bench) => {
      const { a, b, en } = bench.pins;
      bench.interval({ ...row, from: a.rises, to: b.rises, while: en.is(0), min: 20 * NS });
    });
    for (const drawn of [sketch(10).pulse('en', 103 * NS, 50 * NS, 0), sketch(10).pulse('en', 50 * NS, 57 * NS, 0)]) {
      expect(brokenRules(judge(drawn, model, [net('en', -2, 2)]))).toEqual([]);
      expect(brokenRules(judge(drawn, model, [net('en', -4, 4)]))).toEqual(['m.t']);
    }
  });

  test('widens a time that the model measures itself', () => {
    const model = modelWith((bench) => {
      const { a, b } = bench.pins;
      const rule = bench.rule({ ...row, description: 'A to B', needs: [a, b], min: 5 * NS });
      b.onRise(() => rule.measure(bench.now - a.roseAt));
    });
    expect(judge(sketch(10), model, [net('b', -6, 6)]).violations).toMatchObject([
      { measured: 4 * NS, nominal: 10 * NS },
    ]);
  });

  test('jitter moves two edges apart, unless one clock edge launched both', () => {
    const jitter = stageOf('clock jitter', { minPs: -300, maxPs: 300 }, 0, { perEdge: true });
    const paths = (...stages: (typeof jitter)[]) => {
      const path = { origin: 'clock', stages: [jitter, ...stages] };
      return { rise: path, fall: path };
    };
    const trace = stageOf('b', { minPs: 10 * NS, maxPs: 10 * NS }, 10 * NS);
    const worst = (gapNs: number) =>
      ruleOf(sketch(gapNs).judge(setup, { paths: { a: paths(), b: paths(trace) } }), 'm.t').worst;
    expect(worst(10)?.measured).toBe(10 * NS);
    expect(worst(20)?.measured).toBe(20 * NS - 600);
  });
});
