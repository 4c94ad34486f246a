import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { EdgeCycle } from '../../src/check/compiled/edge-cycle.js';
import { Judge } from '../../src/check/judge.js';
import type { Model } from '../../src/check/model.js';
import { X, Z } from '../../src/wave/stream.js';
import { Sketch } from '../support/sketch.js';

const NEVER_COMPILED = Number.POSITIVE_INFINITY;
const PINS = {
  clk: { direction: 'input' },
  a: { direction: 'input' },
  bus: { direction: 'input', width: 4 },
  volts: { direction: 'input', analog: true },
  alsoA: { direction: 'input' },
  copy: { direction: 'output' },
  word: { direction: 'output', width: 4 },
} as const;
/** `alsoA` is on the net of `a`, and the channels are not in the order of the pins. */
const CHANNELS = [5, 0, 3, 2, 0, 1, 4];
const [A, COPY, VOLTS, BUS, WORD, CLK] = [0, 1, 2, 3, 4, 5];
const isCompiled = () => new Error().stack?.includes('specialised');

/** Writes down all that its listeners can see. */
function witness(log: unknown[], lateListenerAt: number, onCall: () => void): Model<keyof typeof PINS> {
  return {
    name: 'witness',
    pins: PINS,
    clock: 'clk',
    attach(bench) {
      const { clk, a, bus, copy, word } = bench.pins;
      const all = Object.values(bench.pins);
      const note = (what: string) => () => {
        const seen = all.map((pin) => [pin.value, pin.sampled, pin.changedAt, pin.roseAt, pin.fellAt]);
        log.push(`${what} at ${bench.now}: ${seen}`);
      };
      for (const pin of all) {
        pin.onChange(note(`${pin.name} changed`));
        pin.onRise(note(`${pin.name} rose`));
        pin.onFall(note(`${pin.name} fell`));
      }
      let cycles = 0;
      clk.onRise(() => {
        onCall();
        bench.at(bench.now + 20, note('timer'));
        if (++cycles === lateListenerAt) a.onFall(note('late'));
      });
      a.onChange(() => copy.expect(a.value));
      bus.onChange(() => word.expect(bus.value, bench.now + 10));
    },
  };
}

type Change = [timePs: number, channel: number, value: number];

/** A run that the model agrees with, in which a few kinds of step come again and again. */
function steadyRun(data: number[]): Change[] {
  const cycles = data.flatMap((value, cycle): Change[] => {
    const at = 40 * cycle + 10;
    const level = (cycle + 1) % 2;
    // biome-ignore format: a time step a line
    return [
      [at, COPY, level], [at, A, level], [at, CLK, 1],
      [at + 10, BUS, value], [at + 10, VOLTS, (1000 * (value - 8)) >>> 0],
      [at + 20, CLK, 0], [at + 20, WORD, value],
    ];
  });
  return [...[A, COPY, VOLTS, BUS, WORD, CLK].map((channel): Change => [0, channel, 0]), ...cycles];
}

const upsets = fc.array(
  fc.record({
    place: fc.nat(),
    how: fc.constantFrom('drop', 'replace', 'repeat', 'delay', 'advance', 'swap'),
    value: fc.constantFrom(0, 1, 7, X, Z),
  }),
  { maxLength: 6 },
);

function upset(changes: Change[], list): Change[] {
  for (const { place, how, value } of list) {
    const at = 6 + (place % (changes.length - 7));
    const [timePs, channel] = changes[at];
    if (how === 'drop') changes.splice(at, 1);
    if (how === 'replace') changes[at][2] = value;
    if (how === 'repeat') changes.splice(at, 0, [timePs, channel, value]);
    if (how === 'delay') changes[at][0] += 1;
    if (how === 'advance') changes[at][0] = Math.max(1, timePs - 10);
    if (how === 'swap') changes.splice(at, 2, changes[at + 1], changes[at]);
  }
  return changes.sort(([one], [other]) => one - other);
}

function judge(changes: Change[], compileAfter: number, { batchLength = 1000, lateListenerAt = 0, onCall = () => {} }) {
  const log: unknown[] = [];
  const model = witness(log, lateListenerAt, onCall);
  const judge = new Judge([{ model }], Object.keys(PINS), { channels: CHANNELS, compileAfter, floating: Z });
  for (let first = 0; first < changes.length; first += batchLength) {
    const batch = changes.slice(first, first + batchLength);
    judge.feed({
      count: batch.length,
      times: Float64Array.from(batch, ([timePs]) => timePs),
      channels: Uint32Array.from(batch, ([, channel]) => channel),
      values: Float64Array.from(batch, ([, , value]) => value),
      untilPs: batch[batch.length - 1][0],
    });
  }
  return { judgement: judge.finish(), log };
}

const counting = (cycles: number) => Array.from({ length: cycles }, (_, cycle) => (3 * cycle + 1) % 16);

describe('compiled steps', () => {
  test('show a model the same, and give the same judgement, as steps taken one change at a time', () => {
    const data = fc.array(fc.nat(15), { minLength: 100, maxLength: 200 });
    const settings = fc.record({ batchLength: fc.integer({ min: 5, max: 2000 }), lateListenerAt: fc.nat(300) });
    fc.assert(
      fc.property(data, upsets, settings, fc.integer({ min: 1, max: 3 }), (data, list, settings, compileAfter) => {
        const changes = upset(steadyRun(data), list);
        expect(judge(changes, compileAfter, settings)).toEqual(judge(changes, NEVER_COMPILED, settings));
      }),
      { numRuns: 40 },
    );
  });

  test('take over a long run, and go on after a listener is added', () => {
    const compiled: boolean[] = [];
    judge(steadyRun(counting(100)), 3, { lateListenerAt: 50, onCall: () => compiled.push(isCompiled()) });
    expect([1, 40, 50, 90].map((cycle) => compiled[cycle])).toEqual([false, true, false, true]);
  });

  test.each([
    ['an edge 1 ps late', (change: Change) => change[0]++, { pin: 'copy', expected: 1, actual: 0 }, COPY],
    ['one wrong bit', (change: Change) => change[2]++, { pin: 'word', expected: 1, actual: 2 }, WORD],
  ])('find %s after 2000 good cycles', (_, spoil, mismatch, channel) => {
    const changes = steadyRun(counting(2100));
    const change = changes.filter(([, each]) => each === channel)[2001];
    const [timePs] = change;
    spoil(change);
    const { mismatches } = judge(upset(changes, []), 20, {}).judgement;
    expect(mismatches).toMatchObject([{ ...mismatch, timePs }]);
  });

  test('are done without where Node makes no code from text', () => {
    const changes = steadyRun(counting(100));
    const allowed = judge(changes, 2, {});
    onTestFinished(() => vi.unstubAllGlobals());
    vi.stubGlobal('Function', function refuse() {
      throw new EvalError('Code generation from strings disallowed for this context');
    });
    const refused = judge(changes, 2, {});
    vi.unstubAllGlobals();
    expect(refused).toEqual(allowed);
  });
});

describe('a compiled cycle of edges', () => {
  /** `out` is high from position 1 to position 3 of each cycle, and `off` floats. */
  const divider = (offsetOf: (position: number, nowPs: number) => number, onCall = () => {}): Model => ({
    name: 'divider',
    pins: { clk: { direction: 'input' }, out: { direction: 'output' }, off: { direction: 'output' } },
    clock: 'clk',
    attach(bench) {
      const { clk, out, off } = bench.pins;
      const timeOf = (position: number) => {
        onCall();
        return bench.now + offsetOf(position, bench.now);
      };
      const edges = [
        { pin: out, value: 0, position: 3 },
        { pin: out, value: 1, position: 1 },
        { pin: off, value: Z, position: 2 },
      ];
      const cycle = new EdgeCycle(edges, { timeOf });
      clk.onRise(() => cycle.expect());
    },
  });
  const drawn = () => new Sketch({ clk: 0, out: 0, off: 0 }).clock('clk', 100, 400).clock('out', 100, 400, 110, 20);
  const tens = (position: number) => 10 * position;

  test('expects each edge at its time', () => {
    const compiled = new Set();
    const options = { compileAfter: 5, floating: 0 };
    const model = divider(tens, () => compiled.add(isCompiled()));
    expect(drawn().judge(model, options).pins).toMatchObject([{}, { status: 'match' }, { status: 'match' }]);
    expect(compiled).toEqual(new Set([false, true]));
    expect(drawn().set(30_129, { out: 0 }).judge(model, options).mismatches).toMatchObject([
      { pin: 'out', timePs: 30_129, expected: 1, actual: 0 },
    ]);
  });

  test.each([
    ['overlap the next cycle', (position: number) => 50 * position + 10],
    ['fall on one time', () => 10],
    [
      'pile up far ahead for a while',
      (position: number, nowPs: number) => (nowPs < 15_000 ? 20_000 : 0) + 10 * position,
    ],
  ])('is the same as its edges one by one when they %s', (_, offsetOf) => {
    const [compiled, plain] = [5, NEVER_COMPILED].map((compileAfter) =>
      drawn().judge(divider(offsetOf), { compileAfter }),
    );
    expect(compiled).toEqual(plain);
  });

  test('refuses an edge in the past', () => {
    const model = divider((position, nowPs) => (nowPs === 20_000 ? -10 : 10) * position);
    expect(() => drawn().judge(model, { compileAfter: 5 })).toThrow('expected 1 on out at 19990 ps');
  });
});
