import { describe, expect, test } from 'vitest';
import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { X } from '../../../src/wave/stream.js';
import { Sketch } from '../../support/sketch.js';
import { analog, codeOf, type Pixel, Scan, T } from './scan.js';
import { CONVERSIONS, GAIN_ROWS, GAIN_TOLERANCE, OFFSET_ROWS, OFFSET_TOLERANCE_LSB, type RawWrite } from './vectors.js';

/** Pixel 1 is the given one; it comes out from pixel 4 on. */
const scanOf = (writes: readonly RawWrite[], pixel: Pixel, divide = 6) =>
  new Scan().write(...writes).pixels(divide, [{}, pixel, {}, {}, {}, {}, {}]);
const ONE_VOLT: Pixel = { signal: 2_000_000 };
// 1 V, 0.5 V and 0.25 V at a gain of 0.933: codes 7643, 3822 and 1911.
const TINTED: Pixel = { signal: [2_000_000, 2_500_000, 2_750_000] };
const [RED, GREEN, BLUE] = [
  [0x77, 0x6c],
  [0x3b, 0xb8],
  [0x1d, 0xdc],
];

describe('datasheet vectors', () => {
  const codeFor = (colour: number, writes: RawWrite[], swingUv: number) =>
    codeOf(
      scanOf(writes, { signal: 3_000_000 - swingUv })
        .run()
        .bytes(4, 6)
        .slice(2 * colour),
    );

  test.each(GAIN_ROWS)('gain setting %i is %f V/V', (value, ratio) => {
    for (const colour of [0, 1, 2]) {
      const measured = codeFor(colour, [[4 + colour, value]], 200_000) / 8192 / 0.2;
      expect(Math.abs(measured - ratio)).toBeLessThan(GAIN_TOLERANCE);
    }
  });

  test.each(OFFSET_ROWS)('offset setting %i is %i LSB', (value, lsb) => {
    for (const colour of [0, 1, 2]) {
      const codeWith = (offset: number) =>
        codeFor(
          colour,
          [
            [4 + colour, 1],
            [1 + colour, offset],
          ],
          1_000_000,
        );
      expect(Math.abs((codeWith(value) - codeWith(0)) / 4 - lsb)).toBeLessThan(OFFSET_TOLERANCE_LSB);
    }
  });

  test.each(CONVERSIONS)('$name', ({ writes, parameters, referenceUv, signalUv, bytes }) => {
    const scan = scanOf([[7, 1], ...writes], { reference: referenceUv, signal: signalUv });
    expect(scan.run({ parameters }).bytes(4, 2)).toEqual(bytes);
  });
});

describe('the bus', () => {
  test('colour is R, G, B three pixels later, and spare cycles hold the last byte', () => {
    const { bytes } = scanOf([], TINTED, 8).run();
    expect(bytes(4, 9)).toEqual([...RED, ...GREEN, ...BLUE, 0xdc, 0xdc, 0]);
  });

  test.each([
    [1, 2, [...RED, 0]],
    [2, 3, [...GREEN, 0xb8, 0]],
    [3, 6, [...BLUE, 0xdc, 0xdc, 0xdc, 0xdc, 0]],
  ])('colour mode %i in divide-by-%i', (mode, divide, expected) => {
    const { bytes, judgement } = scanOf(
      [
        [7, mode],
        [0, 0x60],
      ],
      TINTED,
      divide,
    ).run();
    expect(bytes(4, divide + 1)).toEqual(expected);
    expect(judgement.violations).toEqual([]);
    expect(judgement.modesCovered).toContain(`lm9822.mono/${divide}`);
  });

  test('the first pixel has no reference sample, and is taken against 3.5 V', () => {
    expect(scanOf([], {}).run().bytes(0, 20)).toEqual([...Array(18).fill(0), ...GREEN]);
  });

  test('parameters set the order and the latency', () => {
    const parameters = { COLOUR_ORDER: 5, LATENCY_PIXELS: 1, LATENCY_MCLKS: 2 };
    expect(scanOf([], TINTED).run({ parameters }).bytes(2, 9)).toEqual([...GREEN, ...BLUE, ...GREEN, ...RED, 0]);
  });

  test.each([
    [0x62, 25_000],
    [0x22, T / 2 + 25_000],
  ])('with register 0 at %i data changes %i ps after MCLK rises', (value, delayPs) => {
    const scan = scanOf([[0, value]], ONE_VOLT);
    const firstByte = scan
      .run()
      .changesOf('d')
      .find(([, byte]) => byte === 0x77);
    expect(firstByte).toEqual([scan.signalEdges[4] + delayPs, 0x77]);
  });

  test('pixels wait in the pipeline while VSMP pauses', () => {
    const { bytes, judgement } = new Scan({ vsmp: 0, clmp: 0, d: 0, ...analog(0) })
      .pixels(6, [{}, TINTED, { divide: 40 }, {}, {}, {}])
      .run();
    expect(bytes(2, 40)).toEqual(Array(40).fill(0));
    expect(bytes(4, 2)).toEqual(RED);
    expect(judgement.assumptions.map(({ name }) => name)).toContain('lm9822.pausedPipeline');
  });

  test('power-down drives 0 and empties the pipeline', () => {
    const lit = Array(5).fill(TINTED);
    const scan = new Scan().pixels(6, lit).write([0, 0x63]).pixels(6, lit).write([0, 0x62]).pixels(6, lit);
    const { bytes } = scan.run();
    expect(bytes(4, 6)).toEqual([...RED, ...GREEN, ...BLUE]);
    expect([...bytes(5, 30), ...bytes(10, 18)]).toEqual(Array(48).fill(0));
    expect(bytes(14, 2)).toEqual(RED);
  });

  test('a wrong byte is a mismatch', () => {
    const scan = scanOf([], TINTED);
    for (const [timePs, d] of scan.run().changesOf('d')) scan.set(timePs, { d });
    expect(scan.judge(lm9822)).toMatchObject({ mismatches: [], violations: [], warnings: [] });
    scan.set(scan.signalEdges[4] + 25_000, { d: 0x76 });
    expect(scan.judge(lm9822).mismatches).toMatchObject([{ pin: 'd', expected: 0x77, actual: 0x76 }]);
  });
});

describe('sampling', () => {
  test.each([0, 1, 2, 3])('CDSREF %i places the reference sample', (cdsref) => {
    const scan = scanOf([[0, 0x60 | (cdsref << 1)]], { reference: 500_000, signal: 2_000_000 });
    const edgePs = scan.signalEdges[0] + (cdsref + 1) * T;
    scan.set(edgePs - 1, analog(3_000_000)).set(edgePs, analog(500_000));
    expect(scan.run().bytes(4, 2)).toEqual(RED);
  });

  test.each([
    ['at', 1, [0x77, 0x6c]],
    ['one edge before', 0, [0xff, 0xfc]],
  ])('a gain loaded %s the signal edge', (_, late, expected) => {
    const scan = new Scan().pixels(8, 1).write([4, 0x1f]);
    const loadPs = scan.now - T;
    scan.now = loadPs - late * T;
    expect(scan.pixels(8, [ONE_VOLT, {}, {}, {}]).run().bytes(4, 2)).toEqual(expected);
  });

  test.each([
    [0x60, 2, 0, 1],
    [0x68, 2, 1, 2],
    [0x62, 6, 1, 2],
    [0x6a, 6, 2, 6],
    [0x6e, 8, 4, 8],
  ])('with register 0 at %i in divide-by-%i the clamp is on from edge %i to %i', (value, divide, from, to) => {
    const scan = scanOf(
      [
        [7, 1],
        [0, value],
      ],
      { clmp: 1 },
      divide,
    );
    const edgePs = scan.signalEdges[1];
    expect(scan.run().changesOf('clamp')).toEqual([
      [0, 0],
      [edgePs + from * T, 1],
      [edgePs + to * T, 0],
    ]);
  });

  test.each([
    ['CIS, positive', 0x52, 200_000, 1_200_000],
    ['CIS, negative', 0x42, 6_000_000, 5_000_000],
    ['CCD', 0x62, 6_000_000, 5_000_000],
  ])('a clamp restores the black level: %s', (_, value, reference, signal) => {
    const black = { reference };
    const scan = new Scan().write([0, value]);
    const { bytes, judgement } = scan
      .pixels(6, [{ ...black, clmp: 1 }, black, { reference, signal }, black, black, black])
      .run();
    expect([...bytes(4, 2), ...bytes(5, 2)]).toEqual([0, 0, ...RED]);
    expect(judgement.warnings).toEqual([]);
  });

  test('SMPCL 1 clamps the signal itself; SMPCL 0 does not', () => {
    const clamped = (value: number) =>
      new Scan()
        .write([0, value])
        .pixels(6, [{ clmp: 1 }, ONE_VOLT, {}, {}, {}])
        .run()
        .bytes(4, 2);
    expect(clamped(0x62)).toEqual(RED);
    expect(clamped(0x6a)).toEqual([0, 0]);
  });

  test('a sensor above the rails that is never clamped earns a warning', () => {
    const warningsAt = (reference: number) => scanOf([], { reference }).run().judgement.warnings;
    expect(warningsAt(5_000_000)).toEqual([]);
    expect(warningsAt(5_001_000)).toMatchObject([{ rule: 'lm9822.inputRange', measured: 5.001 }]);
  });
});

describe('partial waveforms', () => {
  test('a mid-run start is unknown until the pipeline refills', () => {
    const { bytes } = scanOf([], TINTED).run({ preload: [{ address: 7, value: 2 }] });
    expect(bytes(3, 8)).toEqual([...Array(6).fill(X), ...GREEN]);
  });

  test('with CDS off it is unknown until a clamp', () => {
    const pixels = [{}, {}, { clmp: 1 }, ONE_VOLT, {}, {}, {}];
    const { bytes } = new Scan().pixels(6, pixels).run({ preload: [{ address: 0, value: 0x42 }] });
    expect([...bytes(5, 2), ...bytes(6, 2)]).toEqual([X, X, ...RED]);
  });

  test('an unknown input spoils only its own colour', () => {
    expect(
      scanOf([], { signal: [2_000_000, X, 2_750_000] })
        .run()
        .bytes(4, 6),
    ).toEqual([...RED, X, X, ...BLUE]);
  });

  test('without the serial pins nothing is made of the default registers', () => {
    const sketch = new Sketch({ mclk: 0, vsmp: 0, clmp: 0, d: 9 })
      .clock('mclk', T, 30)
      .clock('vsmp', 2 * T, 10, 4.5 * T);
    expect(sketch.judge(lm9822)).toMatchObject({ mismatches: [], violations: [], cyclesCompared: 0 });
  });
});
