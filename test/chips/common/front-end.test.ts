import { expect, test } from 'vitest';
import { Adc } from '../../../src/chips/common/adc.js';
import { doubleSample } from '../../../src/chips/common/cds.js';
import { ClampLoop, removeOffset } from '../../../src/chips/common/clamp-loop.js';
import { EdgePlacer } from '../../../src/chips/common/edge-placement.js';
import { applyGain, fixedGain, formatDecibels, twoPartDecibels } from '../../../src/chips/common/gain.js';
import { Pipeline } from '../../../src/chips/common/pipeline.js';
import { X, Z } from '../../../src/wave/stream.js';

function pulse(loop, samples) {
  for (const sample of samples) loop.step(1, sample);
  loop.step(0, 0);
  return loop.offset;
}

test('gain rounds half up, also below zero', () => {
  expect([1, -1, 3, -3, X].map((uv) => applyGain(uv, 32768))).toEqual([1, 0, 2, -1, X]);
  expect([0, 20].map(fixedGain)).toEqual([65536, 655360]);
  expect([94, 1023].map((code) => formatDecibels(twoPartDecibels(code, -2.5, -2.4)))).toEqual(['0.0 dB', '33.8 dB']);
});

test('double sampling removes the DC level, and is limited', () => {
  expect(doubleSample(8_000_000, 7_400_000)).toBe(600_000);
  expect([doubleSample(2 ** 31 - 1, -(2 ** 31)), doubleSample(0, 3e6)]).toEqual([2097151, -2097151]);
  expect([doubleSample(X, 0), doubleSample(0, Z), removeOffset(X, X), removeOffset(0, X)]).toEqual([X, X, X, X]);
});

test('the converter rounds and clips', () => {
  const adc = new Adc(12, 2_000_000);
  expect([adc.scale, new Adc(10, 2_000_000).scale]).toEqual([549756, 137439]);
  const codes = [-1000, 244, 245, 1_000_000, 3_000_000, X].map((uv) => adc.toCode(adc.toFine(uv)));
  expect(codes).toEqual([0, 0, 1, 2048, 4095, X]);
});

test('a loop takes the mean of a pulse, rounded toward zero', () => {
  expect(pulse(new ClampLoop(0, true), [-10, -11])).toBe(-10);
});

test.each([100, -100])('a slower loop reaches %i exactly', (level) => {
  const loop = new ClampLoop(1, true);
  const offsets = Array.from({ length: 8 }, () => pulse(loop, [level, level]) * Math.sign(level));
  expect(offsets).toEqual([50, 75, 88, 94, 97, 99, 100, 100]);
});

test('an unknown loop is fixed by whole pulses only', () => {
  const loop = new ClampLoop(0, false);
  expect([pulse(loop, [7]), pulse(loop, [7]), pulse(loop, [7, X])]).toEqual([X, 7, X]);
  const slow = new ClampLoop(1, false);
  const offsets = Array.from({ length: 40 }, () => pulse(slow, [7]));
  expect([offsets[20], offsets[39]]).toEqual([X, 7]);
});

test('a pipeline delays by its length', () => {
  const pipeline = new Pipeline(2, X);
  expect([1, 2, 3, 4].map((value) => pipeline.shift(value))).toEqual([X, X, 1, 2]);
});

test('edges keep the period through a pause, and never pass each other', () => {
  const placer = new EdgePlacer(48, 6);
  const rises = [0, 480, 960, 9000, 9480, 9720, 9960, 10_200];
  const middles = rises.map((timePs) => (placer.rise(timePs) ? placer.timeOf(24) - timePs : undefined));
  expect(middles).toEqual([undefined, undefined, 246, 246, 246, undefined, 126, 126]);
});
