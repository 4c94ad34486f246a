import { describe, expect, test } from 'vitest';
import { ad9848, ad9849 } from '../../../src/chips/ad9849/chip.js';
import { X, Z } from '../../../src/wave/stream.js';
import { brokenRules, lsbFirst, Sketch } from '../../support/sketch.js';
import { checkVector, draw, excerpt, idlePort, PERIOD, type Stimulus, send, type Vector } from './rig.js';
import { VECTORS } from './vectors.js';

const chips = { ad9848, ad9849 };

function run(vector: Omit<Vector, 'name'>, options = {}, cut = (sketch: Sketch, _timeOf) => sketch) {
  const { sketch, timeOf } = draw(vector);
  const { changesOf, judgement } = cut(sketch, timeOf).predict(chips[vector.chip ?? 'ad9849'], options);
  checkVector({ name: '', ...vector }, timeOf, changesOf);
  return judgement;
}

test.each(VECTORS.map((vector) => [vector.name, vector] as const))('%s', (_name, vector) => {
  expect(brokenRules(run(vector))).toEqual([]);
});

const clamp = (_field, _line, pixel) => (pixel >= 10 && pixel < 30 ? 0 : 1);

test('edges at 30 MHz, from the third CLI edge on and through a pause', () => {
  const preload = [0x26, 0x16].map((address) => ({ address, value: 1 }));
  const sketch = new Sketch({ cli: 0 }).clock('cli', 1e6 / 30, 3).clock('cli', 1e6 / 30, 1, 1e6);
  expect(sketch.predict(ad9849, { preload }).changesOf('rg').flat()).toEqual([
    106_000, 1, 114_333, 0, 1_006_000, 1, 1_014_333, 0,
  ]);
});

test('a three-stated pin is Z', () => {
  // biome-ignore format: a table
  run({ writes: [[0xe9, 0], [0x06, 0x20]], levels: [['h2', [0, 1, 0], Z], ['h4', [0, 1, 0], 1], ['d', [0, 1, 0], Z]] });
});

test('parameters set the steering, the delays and the strength of the clamp', () => {
  const parameters = { STEERING_6: 0x10000100, CLI_DELAY_PS: 4000, OUTPUT_DELAY_PS: 1000, BLACK_CLAMP_SHIFT: 1 };
  const data = { videoUv: () => 100_000, writes: [[0x02, 0x1b, 0x01, 0, 0, 14, 32]] } satisfies Stimulus;
  // biome-ignore format: a table
  run({ ...data, codes: [[[0, 2, 0], 409, 205], [[0, 1, 0], 205, 409]], edges: [['d', [0, 2, 9], [5000, 409]]] }, { parameters });
  // biome-ignore format: a table
  run({ ...data, writes: [[0x02, 0x1b, 0x01, 0, 0]], pins: { clpob: clamp }, codes: [[[0, 1, 0], 205], [[0, 2, 0], 102]] }, { parameters });
});

test('regions out of order follow the last position passed', () => {
  // biome-ignore format: a table
  const { assumptions } = run({ writes: [[0x84, 0], [0x9b, 3, 0, 2]], levels: [['clpob_active', [0, 2, 13], 0, 1], ['clpob_active', [0, 3, 0], 1]] });
  expect(assumptions.map(({ name }) => name)).toContain('ad9849.regionOrder');
});

test('a wrong output is placed by line and pixel', () => {
  const { sketch, timeOf } = draw({});
  sketch.set(0, { rg_oe: 1 }).pulse('rg_oe', timeOf([0, 2, 7]) + 100, 50, 0);
  expect(sketch.judge(ad9849).mismatches).toMatchObject([{ pin: 'rg_oe', position: { frame: 0, line: 2, pixel: 7 } }]);
});

describe('the serial port', () => {
  test('decodes single, continuous and 16-bit writes with no other pin', () => {
    const sketch = send(idlePort(), [[0x02, 0x1b, 0x01]]).serial([...lsbFirst(0xe7, 8), ...lsbFirst(0x20, 8)]);
    const { writes, violations, warnings, notes } = send(sketch, [[0x16, 1]]).judge(ad9849);
    expect([violations, warnings, notes].flat()).toEqual([]);
    expect(writes).toMatchObject([
      { address: 2, value: 0x1b, fields: [] },
      { address: 3, value: 1, fields: [{ name: 'ccdgain', value: 91, meaning: '2.0 dB' }] },
      { address: 0xe7, value: 0x20, fields: [{ meaning: 'edge 24' }] },
      { address: 0x16, value: 1 },
    ]);
  });

  test('takes a longer address', () => {
    const sketch = idlePort().serial([...lsbFirst(0xe8, 10), ...lsbFirst(5, 6)]);
    expect(sketch.judge(ad9849, { parameters: { ADDRESS_BITS: 10 } }).writes).toMatchObject([
      { address: 0xe8, value: 5 },
    ]);
  });

  test('reads words back, and writes again once readback is cleared', () => {
    const sketch = send(idlePort(), [[0x1a, 1]]);
    const firstReadPs = sketch.now + 400_000 + 8 * 200_000;
    const bits = [...lsbFirst(0x16, 6), ...lsbFirst(0x02, 6)];
    sketch.serial([...lsbFirst(0x02, 8), ...bits]);
    const endPs = sketch.now - 200_000;
    const { judgement, valueAt, changesOf } = send(sketch, [
      [0x1a, 0],
      [0xe8, 1],
    ]).predict(ad9849);
    expect(bits.map((_, index) => valueAt('sdi', firstReadPs + index * 200_000))).toEqual(bits);
    expect(changesOf('sdi_oe').flat()).toEqual([0, 0, firstReadPs - 90_000, 1, endPs + 10_000, 0]);
    expect(judgement.writes.map(({ address }) => address)).toEqual([0x1a, 0x1a, 0xe8]);
  });
});

// biome-ignore format: tables
describe('a partial waveform', () => {
  const without = (...pins: string[]) => (sketch) => excerpt(sketch, pins);

  test('without the serial pins predicts nothing', () => {
    const { sketch } = draw({});
    const { cyclesCompared, notes } = excerpt(sketch, ['sl']).set(0, { h1: 1 }).judge(ad9849);
    expect([cyclesCompared, notes[0]]).toEqual([0, expect.stringContaining('--regs')]);
  });

  test('without VD cannot tell when out_cont loads', () => {
    run({ levels: [['h1', [0, 0, -1], 0, X], ['shp', [0, 1, 0], 1]] }, {}, without('vd'));
  });

  test('without an external HBLK still predicts RG', () => {
    run({ levels: [['h1', [0, 1, 0], X], ['rg', [0, 1, 0], 0]] }, {}, without('hblk'));
    const { notes } = excerpt(draw({}).sketch, ['hblk']).set(0, { h1: 0 }).judge(ad9849);
    expect(notes).toEqual(['HBLK is external and is not in the waveform, so H1 to H4 are not predicted.']);
  });

  test('whose HD starts as X is in step from its first level', () => {
    run({ levels: [['h1', [0, 0, -1], 0]] }, {}, (sketch) => sketch.set(0, { hd: X }).set(30 * PERIOD, { hd: 1 }));
  });

  test('that starts mid-run is predicted as the pins show the state', () => {
    const writes = [[0x26, 1], [0x16, 1], [0x64, 0], [0x84, 0]] as const;
    const preload = writes.map(([address, value]) => ({ address, value }));
    const judgement = run({
      writes: writes.slice(2), size: [2, 4, 64], videoUv: () => 50_000,
      edges: [['rg', [0, 1, 30], [6000, 1], [30_000, 0]]],
      levels: [['clpdm_active', [0, 1, 44], X], ['clpdm_active', [0, 2, 43], 0, 1], ['clpob_active', [0, 2, 14], X], ['clpob_active', [1, 2, 13], 0, 1]],
      codes: [[[1, 0, 50], X], [[1, 3, 0], 128]],
    }, { preload }, (sketch, timeOf) => excerpt(sketch, ['sl', 'sck', 'sdi'], timeOf([0, 1, 20])));
    expect(brokenRules(judgement)).toEqual([]);
  });
});
