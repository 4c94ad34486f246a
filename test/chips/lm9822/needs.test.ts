import { expect, test } from 'vitest';
import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { ruleOf, Sketch } from '../../support/sketch.js';
import { type Pixel, Scan, T } from './scan.js';

function found(sketch: Sketch, options = {}) {
  const { violations, warnings } = sketch.judge(lm9822, options);
  return [...new Set([...violations, ...warnings].map(({ rule }) => rule.replace('lm9822.', '')))];
}
const many = (count: number, pixel: Pixel): Pixel[] => Array(count).fill(pixel);

function lines(count: number, clamped: number, scan = new Scan()) {
  for (let line = 0; line < count; line++) {
    scan.pixels(6, [...many(clamped, { clmp: 1 }), {}, ...many(9 - clamped, { signal: 2_500_000 })]);
    scan.now += 20 * T;
  }
  return scan;
}

test('four odd spacings in a row are no pauses, however long', () => {
  expect(new Scan().spacings(17, 18, 17).broken()).toEqual([]);
  expect(new Scan().spacings(17, 18, 17, 6, 18).broken()).toEqual([]);
  const [{ rule, message }] = new Scan().spacings(6, 6, 17, 18, 17, 18).run().judgement.violations;
  expect([rule, message]).toEqual(['lm9822.divideBy', expect.stringContaining('4 pixels have had no valid mode')]);
});

test('VSMP needs MCLK, except in power-down', () => {
  const unclocked = (count: number) => new Scan().set(0, { mclk: 0 }).pixels(6, count);
  expect(found(unclocked(3))).toEqual(['vsmpSeen']);
  expect(found(unclocked(4))).toEqual(['mclkRuns', 'vsmpSeen']);
  expect(found(unclocked(4), { preload: [{ address: 0, value: 0x63 }] })).toEqual([]);
});

test('a VSMP pulse must span a rise of MCLK', () => {
  const pulse = (widthPs: number) =>
    new Scan()
      .pixels(6, 0)
      .pulse('vsmp', 4.5 * T, widthPs)
      .clock('mclk', T, 9)
      .set(0, { mclk: 0 });
  expect([found(pulse(0.6 * T)), found(pulse(0.4 * T))]).toEqual([[], ['vsmpSeen']]);
});

test('lines of CLMP need VSMP', () => {
  const clamps = (count: number) =>
    new Scan()
      .set(0, { mclk: 0 })
      .clock('mclk', T, 60)
      .clock('clmp', 10 * T, count, 4.5 * T);
  expect([found(clamps(3)), found(clamps(4))]).toEqual([[], ['vsmpRuns']]);
});

test('MCLK must keep an even period', () => {
  const uneven = (longPs: number) => {
    const sketch = new Sketch({ mclk: 0 });
    for (let pair = 1; pair < 9; pair++) sketch.clock('mclk', T, 2, pair * (T + longPs), 0.55 * T);
    return found(sketch);
  };
  expect([uneven(1.25 * T), uneven(1.25 * T + 1)]).toEqual([[], ['mclkSteady']]);
});

test('a scan that is all in power-down is a warning', () => {
  const asleep = (count: number, scan = new Scan()) => found(scan.write([0, 0x63]).pixels(6, count).clocked());
  expect([asleep(31), asleep(32), asleep(32, new Scan().pixels(6, 1))]).toEqual([[], ['awake'], []]);
});

test('CLMP must meet VSMP', () => {
  const stray = (count: number, scan = new Scan()) => {
    scan.pixels(6, 4);
    for (const edgePs of scan.signalEdges.slice(-count)) scan.pulse('clmp', edgePs + T / 2, 2 * T);
    return found(scan.clocked());
  };
  expect([stray(1), stray(2), stray(2, new Scan().pixels(6, [{ clmp: 1 }]))]).toEqual([[], ['clmpMeetsVsmp'], []]);
});

test('CLMP must go on meeting VSMP', () => {
  const slipped = (count: number, after: Pixel[] = []) => {
    const scan = new Scan().pixels(6, [{ clmp: 1 }, {}]).pixels(6, count);
    for (const edgePs of scan.signalEdges.slice(-count)) scan.pulse('clmp', edgePs + T / 2, 2 * T);
    return found(scan.pixels(6, after).clocked());
  };
  expect([slipped(4), slipped(5), slipped(5, [{ clmp: 1 }, {}])]).toEqual([[], ['clmpMeetsVsmp'], []]);
});

test('lines must be clamped, and go on being clamped', () => {
  expect(found(lines(4, 0).clocked())).toEqual([]);
  expect(found(lines(5, 0).clocked())).toEqual(['blackClamp']);
  expect(found(lines(1, 0, lines(3, 2)).clocked())).toEqual([]);
  expect(found(lines(2, 0, lines(3, 2)).clocked())).toEqual(['blackClamp']);
});

test('a CLMP that is high for most of each line looks inverted', () => {
  expect([found(lines(4, 6).clocked()), found(lines(4, 7).clocked())]).toEqual([[], ['clmpPolarity']]);
});

test('a part at 3.3 V may be slower, and its limit is then assumed', () => {
  const judge = (delayPs: number, parameters = {}) =>
    new Sketch({ mclk: 0, d: 0 })
      .clock('mclk', T, 9)
      .set(8 * T + delayPs, { d: 1 })
      .judge(lm9822, { parameters, preload: [] });
  expect(judge(30_000).violations[0].message).toContain('With VD at 3.3 V, raise the parameter T_DDO_PS');
  const slow = judge(39_000, { T_DDO_PS: 39_000 });
  expect(ruleOf(slow, 'lm9822.tDDO')).toMatchObject({ status: 'pass', evidence: 'assumed' });
  expect(slow.assumptions).toContainEqual(expect.objectContaining({ name: 'lm9822.slowOutputs' }));
  expect(ruleOf(judge(39_001, { T_DDO_PS: 39_000 }), 'lm9822.tDDO').status).toBe('fail');
  expect(ruleOf(judge(25_000, { T_DDO_PS: 16_000 }), 'lm9822.tDDO')).toMatchObject({
    status: 'pass',
    evidence: 'datasheet',
  });
});

test('a cut colour pixel rests on an assumption', () => {
  const { judgement } = new Scan().spacings(8, 8, 5, 6, 6).run();
  expect(ruleOf(judgement, 'lm9822.colourCut').evidence).toBe('assumed');
  expect(judgement.assumptions).toContainEqual(expect.objectContaining({ name: 'lm9822.colourBytes' }));
});
