import { describe, expect, test } from 'vitest';
import type { Bench, Model } from '../../../src/check/model.js';
import { AnalogRange } from '../../../src/chips/common/analog-range.js';
import { ClampWatch } from '../../../src/chips/common/clamp-watch.js';
import { needClock, needSteadyClock } from '../../../src/chips/common/needed-clock.js';
import { X } from '../../../src/wave/stream.js';
import { ruleOf, Sketch } from '../../support/sketch.js';

const wording = { symbol: 'rule', source: 'Table 1', assumption: 'guess' };

function judge(sketch: Sketch, attach: (bench: Bench) => void, options = {}) {
  const model: Model = {
    name: 'part',
    clock: 'clk',
    pins: { clk: { direction: 'input' }, hd: { direction: 'input' } },
    assumptions: { guess: { evidence: 'assumed', description: 'A guess' } },
    attach,
  };
  const judgement = sketch.judge(model, options);
  const messages = [...judgement.violations, ...judgement.warnings].map(({ message }) => message);
  return { status: ruleOf(judgement, 'part.rule').status, messages, assumptions: judgement.assumptions.length };
}

describe('a needed clock', () => {
  const lines = (count: number) => new Sketch({ clk: 0, hd: 0 }).clock('hd', 1000, count, 1050);
  const run = (sketch: Sketch, more = {}) =>
    judge(sketch, (bench) =>
      needClock(bench, { ...wording, clock: bench.pins.clk, witness: bench.pins.hd.rises, patience: 3, ...more }),
    );

  test('is dead once the witness has come often enough, and is reported once', () => {
    expect(run(lines(2)).status).toBe('unexercised');
    for (const count of [3, 9]) {
      expect(run(lines(count))).toEqual({
        status: 'fail',
        messages: ['CLK never ran: it stayed low, though "HD rises" came 3 times without it (Table 1)'],
        assumptions: 1,
      });
    }
    expect(run(lines(9), { needed: () => false }).status).toBe('unexercised');
  });

  test('may stop with the other pins, but not before them', () => {
    expect(run(lines(5).clock('clk', 100, 25))).toEqual({ status: 'pass', messages: [], assumptions: 0 });
    expect(run(lines(6).clock('clk', 100, 25)).messages[0]).toMatch(/^CLK stopped low at 2.55 ns/);
  });

  test('that may rest is at fault only if it never runs again', () => {
    const rests = () => lines(9).clock('clk', 100, 25);
    expect(run(rests().clock('clk', 100, 5, 9500)).status).toBe('fail');
    expect(run(rests().clock('clk', 100, 5, 9500), { mayRest: true }).status).toBe('pass');
    expect(run(rests(), { mayRest: true }).status).toBe('fail');
  });
});

function periods(...lists: number[][]) {
  const sketch = new Sketch({ clk: 0 }).pulse('clk', 100, 20);
  let timePs = 100;
  for (const periodPs of lists.flat()) {
    timePs += periodPs;
    sketch.pulse('clk', timePs, 20);
  }
  return sketch;
}
const times = (count: number, ...pattern: number[]) => Array.from({ length: count }, () => pattern).flat();

test('an irregular clock is told from jitter, rests, changes of rate and sampling', () => {
  const run = (sketch: Sketch, options = {}) =>
    judge(sketch, (bench) => needSteadyClock(bench, { ...wording, clock: bench.pins.clk, jitter: 0.1 }), options);
  expect(run(periods(times(20, 100, 110))).status).toBe('pass');
  expect(run(periods(times(20, 100, 111))).messages).toEqual([expect.stringMatching(/^CLK is irregular/)]);
  expect(run(periods(times(20, 100, 111)), { resolutionPs: 10 }).status).toBe('pass');
  expect(run(periods(times(9, 100, 100, 100, 400))).status).toBe('pass');
  expect(run(periods(times(9, 100, 100, 100, 399))).status).toBe('fail');
  expect(run(periods(times(4, ...times(33, 100), ...times(33, 200)))).status).toBe('pass');
  expect(run(periods(times(4, ...times(32, 100), ...times(32, 200)))).status).toBe('fail');
});

describe('the black clamp', () => {
  /** C is a clamped pixel, p one of picture, d a dark one, ? one of unknown level, P is
   * a clamped one of picture, U a clamped one of unknown level, / starts a line, and ! restarts. */
  const run = (pixels: string, options = {}) =>
    judge(
      new Sketch({ clk: 0 }),
      (bench) => {
        const watch = new ClampWatch(bench, { ...wording, pulse: 'CLPOB', harm: 'black drifts', needs: [] });
        const levels = { C: 5000, P: 15_001, p: 15_001, d: 10_000, '?': X, U: X };
        for (const pixel of pixels) {
          if (pixel === '/') watch.line();
          else if (pixel === '!') watch.restart();
          else watch.step(Number('CPU'.includes(pixel)), levels[pixel as keyof typeof levels]);
        }
      },
      options,
    );

  test('is due after enough pixels or lines of picture', () => {
    for (const early of ['p'.repeat(2047), 'pp/'.repeat(3), 'd/'.repeat(3000)]) {
      expect(run(early).status).toBe('unexercised');
    }
    for (const late of ['p'.repeat(2048), '?'.repeat(2048), 'pp/'.repeat(4)]) {
      expect(run(late).messages).toEqual([expect.stringMatching(/^CLPOB never clamped.*so black drifts/)]);
    }
    expect(run('pp/'.repeat(31), { preload: [] }).status).toBe('unexercised');
    expect(run('pp/'.repeat(32), { preload: [] }).status).toBe('warning');
  });

  test('has stopped when far more picture goes by than was its habit', () => {
    const habit = 'CCpppp/'.repeat(3);
    expect(run(habit + 'p'.repeat(8)).status).toBe('pass');
    expect(run(habit + 'p'.repeat(9)).messages[0]).toMatch(/^CLPOB stopped clamping after 3 pulses, and 13 pixels/);
    expect(run(habit + 'd'.repeat(9000)).status).toBe('pass');
    expect(run('CCdd/'.repeat(4) + 'pppp/'.repeat(900)).status).toBe('pass');
  });

  test('must let go of the picture', () => {
    expect(run(`CCppC${'P/'.repeat(3)}`).status).toBe('pass');
    expect(run(`CCppC${'P/'.repeat(4)}`).messages[0]).toMatch(/^CLPOB stayed active over the last 4 pixels/);
    expect(run(`CCppC${'C/'.repeat(3000)}`).status).toBe('pass');
  });

  test('without the analog input, a held clamp has stuck once it outlasts all before it', () => {
    const frame = `UU${'?'.repeat(998)}`.repeat(3);
    expect(run(frame + 'U'.repeat(3000)).status).toBe('pass');
    expect(run(frame + 'U'.repeat(3001)).messages[0]).toMatch(/^CLPOB stayed active over the last 3001 pixels/);
    expect(run(frame + 'U'.repeat(9000) + frame + 'U'.repeat(9000)).status).toBe('pass');
    expect(run('UU??'.repeat(3) + 'U'.repeat(2047)).status).toBe('pass');
  });

  test('forgets what came before a restart', () => {
    expect(run(`CC${'pp/'.repeat(4)}`).status).toBe('pass');
    expect(run(`CC!${'pp/'.repeat(4)}`).status).toBe('warning');
  });

  test('without the analog input, only lines show a picture', () => {
    const habit = 'CC????/'.repeat(3);
    expect(run(habit + '?'.repeat(9000)).status).toBe('pass');
    expect(run(habit + '????/'.repeat(3)).status).toBe('warning');
  });
});

test('an analog level is held to its range', () => {
  const run = (levelUv: number, maxMv?: number) =>
    judge(new Sketch({ clk: 0 }), (bench) => {
      const spec = { symbol: 'rule', description: 'IN', source: 'Table 1', minMv: -5, maxMv: 1000, needs: [] };
      new AnalogRange(bench, spec).check(levelUv, maxMv);
    }).status;
  expect([-5001, -5000, 1_000_000, 1_000_001].map((level) => run(level))).toEqual([
    'warning',
    'pass',
    'pass',
    'warning',
  ]);
  expect([run(X), run(700_001, 700)]).toEqual(['unexercised', 'warning']);
});
