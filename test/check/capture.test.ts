import { describe, expect, test } from 'vitest';
import { ruleOf, Sketch } from '../support/sketch.js';

const PINS = {
  clk: { direction: 'input', shortestPulsePs: 200 },
  d: { direction: 'input' },
  volts: { direction: 'input', analog: true },
  io: { direction: 'inout' },
  q: { direction: 'output', needs: ['clk'] },
  idle: { direction: 'output', idleUntilWritten: true },
};
const running = (fromPs = 1000) =>
  new Sketch({ clk: 0, d: 0, volts: 0, io: 0, q: 0, idle: 0 }).clock('clk', 1000, 150, fromPs);

/** `script` has what the model does at each time. It expects its outputs to stay low. */
function judge(sketch, script = {}, options = {}) {
  let capture;
  const attach = (bench) => {
    const { d, q, idle } = bench.pins;
    const rule = (symbol, more) => bench.rule({ symbol, description: symbol, source: 'here', needs: [d], ...more });
    const rules = {
      plain: rule('plain'),
      warns: rule('warns', { warning: true }),
      other: rule('other', { stateless: true, needs: [] }),
      port: rule('port', { stateless: true }),
      count: rule('count', { stateless: true, min: 5, unit: 'clocks' }),
      time: rule('time', { stateless: true, min: 5 }),
    };
    const failAll = () => Object.values(rules).map((each) => each.require(false, () => 'Bad'));
    capture = bench.capture;
    bench.onStart(() => [q, idle].map((pin) => pin.expect(0)));
    for (const [timePs, step] of Object.entries(script))
      bench.at(Number(timePs), () => step({ bench, capture, failAll, ...bench.pins }));
  };
  const judgement = sketch.judge({ name: 'm', clock: 'clk', pins: PINS, attach }, { resolutionPs: 100, ...options });
  return { ...judgement, clock: capture?.clock, pin: (name) => judgement.pins.find(({ pin }) => pin === name) };
}

/** The stretches of time for which something holds, to the nearest 100 ps. */
function spansOf(holds) {
  const edges = [];
  for (let timePs = 0; timePs <= 160_000; timePs += 100) {
    if (holds(timePs) !== (edges.length % 2 === 1)) edges.push(edges.length % 2 ? timePs - 100 : timePs);
  }
  return edges;
}

describe('a captured clock', () => {
  const slipped = ({ clock }) => spansOf((timePs) => clock.mayHaveSlipped(timePs));
  const unsettled = ({ clock }) => spansOf((timePs) => clock.wasUnsettled(timePs));

  test('is summed up with the capture', () => {
    expect(judge(running(), {}, { skewPs: 5 }).capture).toEqual({
      sampleRateHz: 1e10,
      skewPs: 5,
      clockHz: 998_439_938,
      unreadFrames: 0,
    });
    expect(judge(new Sketch({ clk: 0 }), {}, { resolutionPs: 0, skewPs: 5 }).capture).toMatchObject({
      sampleRateHz: 0,
      clockHz: undefined,
    });
    expect(judge(running(), {}, { resolutionPs: 0, lags: new Map() }).capture).toBeUndefined();
    expect(
      judge(running(), {}, { resolutionPs: 0, lags: new Map([['q', { minPs: 0, maxPs: 1 }]]) }).capture,
    ).toBeDefined();
  });

  test('ran from the start if its first rise is within one and a half periods', () => {
    expect([1600, 1700].map((fromPs) => judge(running(fromPs)).clock.ranFromStart)).toEqual([true, false]);
    const late = new Sketch().set(9000, { clk: 0 }).clock('clk', 1000, 5, 9500);
    expect(judge(late).clock.ranFromStart).toBe(true);
  });

  test('is unsettled around its start and around a pause', () => {
    const paused = new Sketch({ clk: 0 }).clock('clk', 1000, 30, 20_000).clock('clk', 1000, 30, 90_000);
    expect(unsettled(judge(paused))).toEqual([12_000, 25_000, 81_000, 95_000]);
  });

  test.each([
    ['d', 10_000, [9000, 26_000]],
    ['io', 10_000, [9000, 26_000]],
    ['d', 10_100, []],
    ['volts', 10_000, []],
    ['q', 10_000, []],
  ])('with %s changing at %i may have slipped in %j', (pin, timePs, spans) => {
    expect(slipped(judge(running().set(timePs, { [pin]: 1 })))).toEqual(spans);
  });

  test('races an input on either side within the skew, but not an inout that the chip drives', () => {
    const skewed = (timePs) => slipped(judge(running().set(timePs, { d: 1 }), {}, { skewPs: 100 }));
    expect([skewed(9900), skewed(10_100)]).toEqual([
      [9000, 26_000],
      [9100, 26_100],
    ]);
    expect(slipped(judge(running().set(10_000, { io: 1 }), { 5000: ({ io }) => io.expect(0) }))).toEqual([]);
    expect(slipped(judge(running().pulse('d', 10_000, 5000).pulse('d', 50_000, 500)))).toEqual([
      9000, 31_000, 49_000, 66_000,
    ]);
  });

  test('remembers its last 256 races', () => {
    const remembers = (races) => {
      const sketch = new Sketch({ clk: 0, d: 0 })
        .clock('clk', 1000, 20 * races + 1)
        .clock('d', 20_000, races, 20_000, 300);
      return judge(sketch).clock.mayHaveSlipped(20_000);
    };
    expect([remembers(256), remembers(257)]).toEqual([true, false]);
  });

  test('slips from a counter that a race has set, until it is set again', () => {
    const realigned = (cycles, ...times) => {
      const realign = ({ capture, d, io }) => capture.realign([io, d], cycles);
      return judge(running().set(10_000, { d: 1 }), Object.fromEntries(times.map((timePs) => [timePs, realign])));
    };
    expect(slipped(realigned(undefined, 90_000))).toEqual([9000, 26_000, 88_000]);
    expect(slipped(realigned(1, 90_100))).toEqual([9000, 26_000]);
    const thrice = realigned(2, 40_000, 60_000, 100_000, 130_000);
    expect(slipped(thrice)).toEqual([9000, 26_000, 36_000, 116_000]);
    expect(unsettled(thrice)).toEqual([0, 6000, 34_000, 46_000, 54_000, 66_000, 94_000, 106_000]);
    expect(thrice.clock.reach).toBe(2);
  });

  test.each([
    [2, {}, undefined],
    [3, {}, 20e9],
    [3, { clockHz: 1e9 }, undefined],
  ])('that may run %i times as fast, with %j, needs %s Hz', (times, options, rateNeededHz) => {
    const judgement = judge(running(), { 5000: ({ capture }) => capture.allowFasterClock(times) }, options);
    const wanted = rateNeededHz
      ? { status: 'undecided', rateNeededHz, undecidedBecause: 'too slow for clk' }
      : { status: 'match' };
    expect(judgement.pin('q')).toMatchObject(wanted);
  });
});

describe('a serial frame that cannot be read', () => {
  const discarded = (details, sketch = running()) => {
    const act =
      (word) =>
      ({ bench, failAll }) => [bench.wrote(word, 0), bench.note(`Note ${word}`), failAll()];
    const discard = ({ capture, d }) => capture.discardFrame('why', { select: d, ...details });
    const start = ({ capture }) => capture.startFrame();
    return judge(sketch, {
      10000: act(1),
      20000: start,
      21000: act(2),
      60000: discard,
      70000: start,
      80000: discard,
      90000: act(3),
    });
  };
  const timesOf = ({ violations, warnings }, symbol) =>
    [...violations, ...warnings].filter(({ rule }) => rule === `m.${symbol}`).map(({ timePs }) => timePs / 1000);

  test.each([
    [false, [10, 90]],
    [true, [10, 21, 90]],
  ])('takes back what came of it, with its timing or not (%s)', (timingStands, time) => {
    const judgement = discarded({ timingStands });
    expect(['plain', 'warns', 'other', 'port', 'count', 'time'].map((symbol) => timesOf(judgement, symbol))).toEqual([
      [10],
      [10],
      [10, 21, 90],
      [10, 90],
      [10, 90],
      time,
    ]);
    expect(['plain', 'other', 'port'].map((symbol) => ruleOf(judgement, `m.${symbol}`).undecided)).toEqual([2, 0, 3]);
    expect(judgement.writes.map(({ address }) => address)).toEqual([1, 3]);
    expect(judgement.notes).toEqual([
      'Note 1',
      expect.stringMatching(/^The serial frame that ends at 60 ns cannot be read: why\./),
    ]);
    expect(judgement.capture.unreadFrames).toBe(2);
  });

  test('ends the comparison where it starts', () => {
    const judgement = discarded(
      { neededPs: 50 },
      running().pulse('idle', 15_000, 500).pulse('idle', 20_000, 500).pulse('q', 25_000, 500).pulse('q', 100_000, 500),
    );
    expect(judgement.mismatches).toMatchObject([{ pin: 'idle', timePs: 15_000 }]);
    expect(judgement.pin('idle')).toMatchObject({ status: 'mismatch', mismatches: 1 });
    expect(judgement.pin('q')).toMatchObject({
      status: 'undecided',
      undecidedBecause: 'a serial frame was unreadable',
      rateNeededHz: 20e9,
    });
    expect(judgement.pin('io').status).toBe('input');
  });
});

describe('a capture that may not start at power-on', () => {
  const doubted = (sketch, script = {}) =>
    judge(sketch, { 0: ({ capture }) => capture.doubtPowerOn(), 500: ({ failAll }) => failAll(), ...script });
  const write = ({ bench }) => bench.wrote(0, 0);

  // biome-ignore format: a table
  test.each([
    ['an idle output has 4 edges', () => running().clock('idle', 1000, 2, 50_000), {}, 'idle runs before any serial write'],
    ['it has 3', () => running().pulse('idle', 50_000, 500).set(51_000, { idle: 1 }), {}, undefined],
    ['it has 4 after a write', () => running().clock('idle', 1000, 2, 50_000), { 40000: write }, undefined],
    ['another output has 4', () => running().clock('q', 1000, 2, 50_000), {}, undefined],
    ['an output is wrong within 32 cycles', () => running().set(32_000, { q: 1 }), {}, 'q is in use from the start'],
    ['it is wrong later', () => running().set(32_100, { q: 1 }), {}, undefined],
    ['it is wrong from a write on', () => running().set(20_000, { q: 1 }), { 20000: write }, undefined],
    ['it is wrong, but the clock started late', () => running(5000).set(20_000, { q: 1 }), {}, undefined],
    ['an idle output is stuck', () => running().set(9000, { idle: 1 }), {}, undefined],
    ['an idle output pulses early', () => running().pulse('idle', 9000, 500), {}, 'idle is in use from the start'],
  ])('when %s', (_, sketch, script, evidence) => {
    const judgement = doubted(sketch(), script);
    expect(judgement.notes.map((note) => note.split(', so')[0])).toEqual(evidence ? [evidence] : []);
    expect([ruleOf(judgement, 'm.plain').status, ruleOf(judgement, 'm.port').status]).toEqual([evidence ? 'undecided' : 'fail', 'fail']);
    expect(judgement.mismatches.length > 0).toBe(!evidence);
  });

  test('is believed if the model has no doubt', () => {
    expect(judge(running().set(9000, { q: 1 }))).toMatchObject({ notes: [], mismatches: [{ pin: 'q' }] });
  });
});

describe('an output with no mismatch', () => {
  const expecting = (count, widthPs, pin = 'q') => ({
    0: (pins) =>
      Array.from({ length: count }, (_, index) =>
        [1, 0].map((level) => pins[pin].expect(level, 20_000 + 6000 * index + (1 - level) * widthPs)),
      ),
  });

  test.each([
    [{}, { undecidedBecause: 'its pulses are too short', rateNeededHz: 50e9 }],
    [{ skewPs: 15 }, { rateNeededHz: 100e9 }],
    [{ skewPs: 25 }, { undecidedBecause: 'its pulses are too short for the skew or lag' }],
  ])('is undecided if its pulses could not be seen, with %j', (options, doubt) => {
    expect(judge(running(), expecting(3, 50), options).pin('q')).toMatchObject({ status: 'undecided', ...doubt });
  });

  test('passes if no more than one value in a hundred could not', () => {
    const status = (cycles) => {
      const expectAll = ({ idle }) =>
        Array.from({ length: 2 * cycles }, (_, edge) => idle.expect(1 - (edge % 2), 50_000 + 500 * edge));
      return judge(running().clock('idle', 1000, cycles, 50_000), { ...expecting(1, 50, 'idle'), 1: expectAll }).pin(
        'idle',
      ).status;
    };
    expect([status(48), status(49)]).toEqual(['undecided', 'match']);
  });

  test.each([
    [2, { status: 'match' }],
    [3, { status: 'undecided', undecidedBecause: 'an input changes as clk rises', rateNeededHz: 50e9 }],
  ])('may come a cycle late in %i pulses after a race', (count, wanted) => {
    const judgement = judge(
      running().set(19_000, { d: 1 }).clock('q', 6000, count, 21_000, 2000),
      expecting(count, 2000),
    );
    expect(judgement.pin('q')).toMatchObject(wanted);
    expect(judgement.notes).toEqual([expect.stringMatching(/^Some edges of d are too near clk rising/)]);
  });

  test('takes the lag that is given for it', () => {
    const lagging = (name) =>
      judge(running().pulse('q', 20_500, 2000), expecting(1, 2000), {
        lags: new Map([[name, { minPs: 400, maxPs: 600 }]]),
      });
    expect([lagging('q').mismatches.length, lagging('idle').mismatches.length]).toEqual([0, 2]);
  });
});

test('a pass by the mean period is noted', () => {
  const model = (...limits) => ({
    ...{ name: 'm', clock: 'clk', pins: PINS },
    attach(bench) {
      const { rises } = bench.pins.clk;
      for (const min of limits) bench.interval({ symbol: `t${min}`, source: 'here', from: rises, to: rises, min });
    },
  });
  const notes = (sketch) => sketch.judge(model(500, 950, 960), { resolutionPs: 100 }).notes;
  expect(notes(running())).toEqual([expect.stringMatching(/^m.t950, m.t960 passed by the mean period/)]);
  expect(notes(running().pulse('clk', 150_700, 100))).toEqual([]);
});
