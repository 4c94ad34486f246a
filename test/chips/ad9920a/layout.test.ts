import { describe, expect, it } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { frameBits, framesFor } from '../../../src/chips/ad9920a/frames.js';
import { type LayoutOptions, layOutMemory, type VField, type VSequence } from '../../../src/chips/ad9920a/layout.js';
import { memoryMaps } from '../../../src/chips/ad9920a/memory-map.js';
import { registers } from '../../../src/chips/ad9920a/registers.js';
import { checkVector, draw, type Frame, type Levels, pair } from './rig.js';

const only = (sequence: VSequence, more: Partial<VField> = {}): VField[] => [
  { lines: 4, regions: [{ line: 0, sequence: { lineLength: 48, ...sequence } }], ...more },
];

function expectLevels(fields: VField[], levels: Levels[], options: LayoutOptions = {}, writes: Frame[] = []) {
  const [counts, ...rest] = layOutMemory(fields, options);
  const memory = rest.filter(({ address }) => address >= 0x400).map(({ value }) => value);
  const cycle = rest.filter(({ address }) => address < 0x400).map(({ value }) => value);
  const setup: Frame[] = [[0x28, counts.value], [0x400, ...memory], [0x2a, ...cycle], ...writes];
  const { sketch, timeOf } = draw({ size: [2, 4, 48], patterns: [], sequences: [], fields: [], writes: setup });
  const { judgement, changesOf } = sketch.predict(ad9920a, { parameters: options.parameters });
  // These programs try one feature each, and make no whole picture.
  const warnings = judgement.warnings.filter(({ rule }) => !['ad9920a.rowRead', 'ad9920a.subckRest'].includes(rule));
  expect([...judgement.violations, ...warnings]).toEqual([]);
  checkVector({ name: '', levels }, timeOf, changesOf);
}

describe('layOutMemory', () => {
  it('writes the counts, every word, and the cycle at their raw addresses', () => {
    const words = layOutMemory(only({ groups: [{ pattern: { xv2: [2, 9] }, length: 4, repeats: 9 }], clpob: [5, 25] }));
    const image = new Map(words.map(({ address, value }) => [address, value]));
    expect(words).toHaveLength(1 + 48 + 40 + 16 + 3);
    // biome-ignore format: a table
    const expected = [
      [0x28, 0x21], [0x400, 0x3ffffff], [0x402, pair(2, 9)], [0x430, 3], [0x431, 48], [0x43a, pair(0, 4)], [0x452, pair(5, 25)],
      [0x45a, 48], [0x45f, pair(8191, 4)], [0x460, 0x3ffffff], [0x462, 8191], [0x2a, 1],
    ];
    expect(expected.map(([address]) => [address, image.get(address)])).toEqual(expected);
  });

  it('stores equal patterns and sequences once', () => {
    const line = (clpob: [number, number]): VSequence => ({ groups: [{ pattern: { xv1: [1, 2] } }], clpob });
    const regions = [line([1, 5]), line([2, 6]), line([1, 5])].map((sequence, index) => ({ line: index, sequence }));
    expect(layOutMemory([{ regions }])[0]).toEqual({ address: 0x28, value: 1 + 2 * 32 });
  });

  // biome-ignore format: tables
  it('makes the chip play what it describes', () => {
    expectLevels(
      only({
        high: ['xv13', 'xv16'], clpob: [2, 5], pblk: [0, 3], secondGatePair: ['xv16'],
        groups: [{ pattern: { xv1: [1, 3], xv16: [1, 2, 5, 7] }, length: 4, repeats: [2, 1] }, { pattern: { xv13: [1, 2] }, start: 3, repeats: [0, 2] }],
        hblk: { high: ['H1'], toggles: [1, 4], oddToggles: [2, 4] },
      }, { gateLines: [2], clpobMasks: [[1, 3]] }),
      [['xv1', [0, 0, 0], 'pixel', '01100110'], ['xv1', [0, 1, 0], 'pixel', '01100000'], ['xv13', [0, 1, 2], 'pixel', '1101011'],
       ['xv16', [0, 2, 0], 'pixel', '11111001'], ['clpob', [0, 0, 3], 'line', '0110'], ['pblk', [0, 0, 0], 'pixel', '0001'],
       ['h1', [0, 0, 0], 'pixel', '^111^'], ['h1', [0, 1, 0], 'pixel', '^^11^'], ['vd', [0, 0, 0], 'line', '01110']],
      {}, [[0x1c, 0x8000]],
    );
  });

  // biome-ignore format: tables
  it('lays out alternation, concatenation, a multiplier, bursts and a cycle, with moved fields', () => {
    const line = (sequence: VSequence): VSequence => ({ lineLength: 48, ...sequence });
    const merged = line({ concatenate: true, groups: [{ pattern: { xv1: [1, 2] } }, { pattern: { xv1: [4, 6] } }] });
    const bursts = line({ hblk: { interval: [1, 9], bursts: { areaLength: 4, starts: [1], areas: [{ h1: [1] }, { h1: [2] }], oddOrder: [1, 0] } } });
    const slow = line({ groups: [{ pattern: { xv1: [2, 9] }, length: 4, repeats: 9 }] });
    expectLevels(
      [{ lines: 4, regions: [{ line: 0, sequence: slow, mode: 'multiplier' }] }, { lines: 4, regions: [{ line: 0, sequence: [merged, bursts] }] }],
      [['xv1', [0, 2, 0], 'pixel', '0100110'], ['h1', [0, 3, 0], 'pixel', '^0^^00^00^'], ['xv1', [1, 0, 6], 'pixel', '0011']],
      { cycle: [1, 0], parameters: { SEQ_HBLK_MODE_LSB: 25, SEQ_HBLK_ODD_WORD: 0x1c, SEQ_HBLK_EVEN_WORD: 0x19 } },
    );
  });

  const many = (count: number) => Array.from({ length: count }, (_, index) => only({ clpob: [0, index + 2] })[0]);

  // biome-ignore format: a table
  it.each<[string, any, LayoutOptions?]>([
    ['fields[0].regions[0].sequence.groups[0].pattern.xv1[0]: Too small', only({ groups: [{ pattern: { xv1: [0, 4] } }] })],
    ['xv25', only({ groups: [{ pattern: { xv25: [1] } as any }] })],
    ['fields[0].regions[0].sequence: Unrecognized key: "clampob"', only({ clampob: [1, 2] } as any)],
    ['sequence.clpob: The end must come after the start', only({ clpob: [9, 4] })],
    ['groups[1]: xv1 is in an earlier group too', only({ groups: [{ pattern: { xv1: [1] } }, { pattern: { xv1: [2] } }] })],
    ["need an 'interval'", only({ hblk: { repeat: { length: 4, count: 2 } } })],
    ['line 4 is past the 4 lines', only({}, { gateLines: [4] })],
    ['the first region starts at line 0', [{ regions: [{ line: 1, sequence: {} }] }]],
    ['it has 8 fields, and the chip takes 1 to 7', many(8)],
    ['it needs 32 sequences, and the chip holds 31', many(32), { cycle: [0] }],
    ['there is no field 1', only({}), { cycle: [1] }],
    ['at least one field', []],
  ])('refuses: %s', (message, fields, options) => {
    expect(() => layOutMemory(fields, options)).toThrow(message);
  });
});

describe('the AD9920A tables and frames', () => {
  it.each([registers, ...Object.values(memoryMaps())])(
    '$name has no overlapping fields, and none past its word',
    (map) => {
      const bits = map.fields.flatMap(({ address, lsb, width }) =>
        Array.from({ length: width }, (_, bit) => 28 * address + lsb + bit),
      );
      expect(new Set(bits).size).toBe(bits.length);
      expect(map.fields.filter(({ address, lastAddress }) => address !== lastAddress)).toEqual([]);
    },
  );

  it('sends 12 address and 28 data bits, LSB first, and joins successive words', () => {
    expect(frameBits(0x805, 0x8000003).join('')).toBe(`10100000000111${'0'.repeat(25)}1`);
    const words = [4, 5, 6, 9].map((address) => ({ address, value: 0 }));
    expect(framesFor(words).map(({ length }) => length)).toEqual([96, 40]);
    expect(() => frameBits(0x400, 0, 2 ** 28)).toThrow('does not fit the word for 0x401');
  });
});
