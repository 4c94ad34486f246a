import { describe, expect, test } from 'vitest';
import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { X, Z } from '../../../src/wave/stream.js';
import { Drawing, under, VIDEO_DC_UV } from './drawing.js';
import { APERTURE_DELAY_PS, CODE_VECTORS, DAC_VECTORS, OUTPUT_DELAY_PS } from './vectors.js';

/** At the power-on gain, the signal of this many LSB. */
const lsb = (count: number) => Math.round((count * 1e6) / 1024 / 10 ** (-2.4 / 20));

test.each(CODE_VECTORS)('$name', ({ writes, input, signalUv, code }) => {
  const drawing = new Drawing().write(...writes);
  const baseUv = input === 'auxmid' ? 0 : 300_000;
  if (input === 'ccdin') drawing.pixels([0, signalUv]);
  else drawing.samples(input, [baseUv, baseUv + signalUv]);
  expect(drawing.codes()[1]).toBe(code);
});

describe('the pipeline', () => {
  test('a code appears 14.5 ns after the ninth edge', () => {
    const drawing = new Drawing().pixels([lsb(100), ...Array(11).fill(0)]);
    expect(drawing.predict(ad9806).changesOf('d')).toEqual([
      [0, 0],
      [drawing.edges[9] + 14_500, 132],
      [drawing.edges[10] + 14_500, 32],
    ]);
  });

  test.each([31_000, 44_000, 47_000, 52_000, 75_000])(
    'ADCCLK at %i ps keeps the latency and the last pixel',
    (adcclk) => {
      const drawing = new Drawing().pixels([1, 2, 3].map(lsb), { adcclk });
      expect(drawing.idle(1, { adcclk }).codes().slice(0, 3)).toEqual([33, 34, 35]);
    },
  );

  test('an SHP instant on an ADCCLK edge belongs to the next edge', () => {
    const codes = (adcclk: number) => new Drawing().pixels([1, 2, 3].map(lsb), { adcclk }).codes();
    expect(codes(16_001 + APERTURE_DELAY_PS)).toEqual([33, 34, 35]);
    expect(codes(16_000 + APERTURE_DELAY_PS)).toEqual([32, 33, 34]);
  });

  test('CCDIN is taken just before the aperture delay ends', () => {
    const code = (video: number) => new Drawing().pixels([lsb(100)], { video }).codes()[0];
    expect(code(44_000 + APERTURE_DELAY_PS - 1)).toBe(132);
    expect(code(44_000 + APERTURE_DELAY_PS)).toBe(32);
  });

  test('noise common to both samples cancels', () => {
    const drawing = new Drawing().pixels([0]).set(100_001, { ccdin: VIDEO_DC_UV + lsb(9) });
    expect(drawing.set(122_001, { ccdin: VIDEO_DC_UV - lsb(1) }).codes()).toEqual([42]);
  });

  test('a write that ends on an edge is first used by the next', () => {
    const drawing = new Drawing();
    drawing.now = drawing.timedWrite(0, 0x302) - 52_000;
    expect(drawing.pixels([0, 0]).codes()).toEqual([32, 64]);
  });
});

describe('clamps', () => {
  const dark = lsb(20);

  test.each(['clpob', 'clpdm'])('%s puts black on the clamp level from the second pixel after it', (pulse) => {
    const codes = new Drawing().pixels([...under(pulse, 4, dark), dark, dark, dark + lsb(5)]).codes();
    expect(codes).toEqual([52, 52, 52, 52, 52, 32, 37]);
  });

  test.each([
    ['clpob', 'BLACK_CLAMP_SHIFT'],
    ['clpdm', 'INPUT_CLAMP_SHIFT'],
  ])('%s can be slowed by %s', (pulse, name) => {
    const line = [...under(pulse, 4, dark), dark, dark];
    const codes = new Drawing().pixels([...line, ...line]).codes({ parameters: { [name]: 1 } });
    expect([codes[5], codes[11]]).toEqual([42, 37]);
  });

  test('both pulses on the same pixels settle at the second', () => {
    const line = [...under('clpob clpdm', 4, dark), dark, dark];
    const codes = new Drawing().pixels([...line, ...line]).codes();
    expect([codes[5], codes[11]]).toEqual([12, 32]);
  });

  test.each([0, 1, 2, 3])('C = %i sets the polarities, and PBLK rests at the clamp level', (c) => {
    const drawing = new Drawing(c >> 1, c & 1).write([0, 0x300 | (c << 4)]);
    drawing.pixels([...under('clpdm', 1, dark), dark, dark + lsb(7), ...under('pblk', 1, 900_000), dark + lsb(8)]);
    expect(drawing.codes()).toEqual([52, 52, 39, 32, 40]);
  });

  test('the video clamp holds the lowest input, droops if told to, and starts again with the mode', () => {
    const line = () => new Drawing().write([0, 0]).samples('adcin', [500_000, 625_000, 375_000, 500_000]);
    expect(line().codes()).toEqual([32, 160, 32, 160]);
    expect(line().codes({ parameters: { CLAMP_DROOP_UV: 977 } })).toEqual([32, 159, 32, 159]);
    expect(line().write([0, 0x200]).idle(1).write([0, 0]).idle(1).codes().at(-1)).toBe(32);
  });

  test('the centre of AUXMID is a parameter', () => {
    const drawing = new Drawing().write([0, 0x200]).samples('auxmid', [400_000]);
    expect(drawing.codes({ parameters: { AUXMID_CENTRE_UV: 400_000 } })).toEqual([512]);
  });
});

describe('outputs and power', () => {
  test('B acts with the clock stopped, and the pipeline is kept', () => {
    const drawing = new Drawing().pixels(Array(10).fill(0));
    const [off, pattern, on] = [0x3c0, 0x340, 0x300].map((modes) => drawing.timedWrite(0, modes) + OUTPUT_DELAY_PS);
    const { changesOf } = drawing.predict(ad9806);
    expect(changesOf('d').slice(2).flat()).toEqual([off, Z, pattern, 0x155, on, 32]);
    expect(changesOf('d_oe').flat()).toEqual([0, 1, off, 0, pattern, 1]);
  });

  test.each([0x308, 0x30c])('MODES %i powers down, and keeps the gain and the clamp', (modes) => {
    const drawing = new Drawing().write([1, 95]).pixels([...under('clpob', 2, 9000), 9000]);
    drawing.write([0, modes]).pixels([...under('clpob', 2, 70_000), 0]);
    expect(drawing.write([0, 0x300]).pixels([509_000]).codes().slice(3)).toEqual([0, 0, 0, 551]);
  });

  test('STBY powers down, and floats low', () => {
    const drawing = new Drawing().set(0, { stby: Z }).pixels([0]);
    drawing.set(drawing.now, { stby: 1 }).pixels([0]);
    expect(drawing.set(drawing.now, { stby: Z }).pixels([0]).codes()).toEqual([32, 0, 32]);
  });

  test.each(DAC_VECTORS)('$name', ({ writes, dac1Uv, dac2Uv }) => {
    const drawing = new Drawing().write(...writes);
    const { valueAt } = drawing.predict(ad9806);
    expect([valueAt('dac1', drawing.now), valueAt('dac2', drawing.now)]).toEqual([dac1Uv, dac2Uv]);
  });

  test('the DACs follow the supply, and stop only in total shut-down', () => {
    const drawing = new Drawing().write([2, 255]);
    const on = drawing.timedWrite(7, 1);
    const off = drawing.write([0, 0x308]).timedWrite(0, 0x30c);
    const { changesOf } = drawing.predict(ad9806, { parameters: { VDD_UV: 3_300_000 } });
    expect(changesOf('dac1').flat()).toEqual([0, 0, on, 3_200_000, off, 0]);
  });
});

describe('partial waveforms', () => {
  test('a mid-run capture is predicted once both clamps have pulsed', () => {
    const drawing = new Drawing().without('sl', 'sck', 'sdata');
    drawing.pixels([0, ...under('clpdm', 4, 5000), 0, ...under('clpob', 2, 9000), 0, 509_000]);
    expect(drawing.codes({ preload: [{ address: 1, value: 95 }] })).toEqual([...Array(9).fill(X), 551]);
  });

  test('a mid-run capture does not know the sync tip', () => {
    const codes = (value: number) => new Drawing().idle(3).codes({ preload: [{ address: 0, value }] });
    expect(codes(0x100)).toEqual([X, X, X]);
    expect(codes(0x200)).toEqual([512, 512, 512]);
  });

  test.each(['shp', 'shd', 'ccdin', 'clpob', 'clpdm', 'pblk'])('without %s the codes are unknown', (pin) => {
    const drawing = new Drawing().set(0, { d: 0 }).pixels([0, 0, 0]).without(pin);
    expect(drawing.codes()[2]).toBe(X);
    expect(drawing.judge(ad9806).notes).toEqual([`ad9806 codes are not compared in CCD mode without ${pin}.`]);
  });

  test('without the serial pins nothing is guessed', () => {
    const drawing = new Drawing().set(0, { d: 7, dac1: 7 }).pixels(Array(12).fill(0));
    const judgement = drawing.without('sl', 'sck', 'sdata').judge(ad9806);
    expect(judgement).toMatchObject({ mismatches: [], cyclesCompared: 0, notes: [expect.stringContaining('--regs')] });
  });

  test.each([
    [6000, 0],
    [16_000, 0],
    [5000, 1],
    [17_000, 1],
  ])('a captured output that changes after %i ps has %i mismatches', (delayPs, count) => {
    const drawing = new Drawing().set(0, { d: 0 }).pixels(Array(12).fill(0));
    drawing.set(drawing.edges[9] + delayPs, { d: 32 });
    expect(drawing.judge(ad9806, { resolutionPs: 100 }).mismatches).toHaveLength(count);
  });
});

test('every mode and assumption can be reached', () => {
  const drawing = new Drawing().set(0, { d: 0, dac1: 0, stby: 0 });
  drawing.pixels([...under('clpob clpdm pblk', 1), 0]).set(drawing.now, { stby: 1 });
  drawing.idle(1).set(drawing.now, { stby: 0 }).write([1, 512], [7, 5]);
  for (const modes of [0x371, 0x382, 0x3c3, 0x308, 0x30c, 0x200, 0x004, 0x100]) drawing.write([0, modes]).idle(1);
  drawing.frame([0, 1, ...Array(10).fill(0)]).frame([1, ...Array(15).fill(0)]);
  const { modesCovered, assumptions } = drawing.judge(ad9806);
  expect(modesCovered).toEqual(ad9806.modes?.map((mode) => `ad9806.${mode}`).sort());
  // Only a warning relies on these, and needs.test.ts provokes each.
  const behindWarnings = ['clampsNeeded', 'pixelPairs', 'shortPulses', 'glitches'];
  expect(assumptions).toHaveLength(Object.keys(ad9806.assumptions ?? {}).length - behindWarnings.length);
});
