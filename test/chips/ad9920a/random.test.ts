import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { Horizon } from '../../../src/chips/ad9920a/horizon.js';
import { draw, pair } from './rig.js';

const FAR = Horizon.FAR;
const small = (max: number) => fc.tuple(fc.nat(max), fc.nat(max)).map(([low, high]) => pair(low, high));
const block = (length: number, word: (offset: number) => fc.Arbitrary<number>) =>
  fc.tuple(...Array.from({ length }, (_, offset) => word(offset))).map((words) => ({ ...words }));
const anyBits = fc.tuple(fc.nat(0x3fff), fc.nat(0x3fff)).map(([low, high]) => low + high * 0x4000);

function sequenceWord(offset: number) {
  if ([0, 3, 6, 7, 8, 33].includes(offset)) return anyBits;
  if (offset === 9) return fc.constant(0);
  return offset <= 2 ? fc.integer({ min: 1, max: 40 }) : small(offset === 24 ? 6 : 12 + (offset === 23 ? 20 : 0));
}

const stimulus = fc.record({
  slave: fc.boolean(),
  patterns: fc.tuple(block(48, () => small(12))),
  sequences: fc.tuple(block(36, sequenceWord)),
  fields: fc.tuple(fc.record({ 1: fc.nat(63).map((modes) => modes << 20), 3: small(3), 8: small(3), 10: small(3) })),
  writes: fc.tuple(
    fc.tuple(fc.constant(0x1c), anyBits),
    fc.tuple(fc.constant(0x35), fc.nat(0x3f)),
    fc.tuple(
      fc.constant(0x70),
      anyBits,
      small(2),
      small(1),
      anyBits,
      small(1),
      fc.constant(3 << 14),
      fc.nat(1),
      small(30),
    ),
    fc.tuple(fc.constant(0x7a), anyBits, anyBits, small(2), small(2), small(2)),
  ),
});

describe('the AD9920A with random programs', () => {
  afterEach(() => Object.assign(Horizon, { FAR }));

  it('predicts the same when it skips the quiet pixels as when it works out every one', () => {
    const predictions = (sketch, farthest: number) => {
      Object.assign(Horizon, { FAR: farthest });
      const { changesOf } = sketch.predict(ad9920a);
      return ['xv', 'xsubck', 'h1', 'hl', 'hblk', 'clpob', 'pblk', 'hd', 'gpo1'].map((pin) => changesOf(pin).join(' '));
    };
    const property = fc.property(stimulus, (chosen) => {
      const { sketch } = draw({ ...chosen, size: [2, 4, 40] });
      expect(predictions(sketch, FAR)).toEqual(predictions(sketch, 1));
    });
    fc.assert(property, { seed: 9920, numRuns: Number(process.env.RUNS ?? 10), endOnFailure: true });
  }, 600_000);
});
