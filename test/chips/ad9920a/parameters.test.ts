import { expect, test } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { memoryMaps } from '../../../src/chips/ad9920a/memory-map.js';
import { DEFAULT_PARAMETERS } from '../../../src/chips/ad9920a/parameters.js';
import { registersFor } from '../../../src/chips/ad9920a/registers.js';
import { checkVector, draw, pair, type Vector } from './rig.js';

// biome-ignore format: a table
const VECTORS: (Vector & { parameters: Record<string, number> })[] = [
  { name: 'the outputs follow HD by the master delay', parameters: { MASTER_DELAY_CYCLES: 3 }, sequences: [{ 34: pair(0, 2) }],
    levels: [['hd', [0, 1, -1], 'pixel', '1011111'], ['clpob', [0, 1, -1], 'pixel', '1111001']] },
  { name: 'slave mode has no master delay', parameters: { MASTER_DELAY_CYCLES: 3 }, slave: true, sequences: [{ 34: pair(0, 2) }],
    levels: [['clpob', [0, 1, -1], 'pixel', '1001111']] },
  { name: 'toggles 3 and 4 can follow all the first pairs', parameters: { PATTERN_XV_STRIDE: 1, PATTERN_TOG3_WORD: 24 },
    patterns: [{ 1: pair(1, 2), 25: pair(4, 6) }], sequences: [{ 10: pair(0, 8), 11: 1 }], levels: [['xv2', [0, 1, 0], 'pixel', '01001100']] },
  { name: 'the toggles of GP3 can move', parameters: { GP2_TOGGLE_ADDRESS: 0xc8, GP_TOGGLE_STRIDE: 8 },
    writes: [[0xd0, pair(1, 1), 5], [0x73, 0o400], [0x7a, 0xffff00]], levels: [['gpo3', [0, 1, 4], 'pixel', '01']] },
  { name: 'a set mask bit can hold H1 low', parameters: { HBLK_MASK_INVERTED: 1 }, sequences: [{ 24: 1 << 21, 25: pair(2, 4) }],
    levels: [['h1', [0, 1, 0], 'pixel', '^^00^'], ['hl', [0, 1, 0], 'pixel', '^^11^']] },
  { name: 'the drive of H6 can move', parameters: { H5DRV_LSB: 8 }, writes: [[0x37, 0x1000]],
    levels: [['h5_oe', [0, 1, 0], 'pixel', '0'], ['h6_oe', [0, 1, 0], 'pixel', '1']] },
];

test.each(VECTORS)('$name', ({ parameters, ...vector }) => {
  const { sketch, timeOf } = draw(vector);
  checkVector(vector, timeOf, sketch.predict(ad9920a, { parameters }).changesOf);
});

test.each([
  [{ FIELD_SCP8_WORD: 9 }, 'SGMASK in word 0x09 of ad9920a_field, on top of SCP8'],
  [{ PATTERN_TOG3_WORD: 2 }, 'on top of XV1TOG3'],
  [{ SEQ_HBLK_MODE_LSB: 15 }, 'HBLK_MODE in word 0x00 of ad9920a_sequence, on top of VREP_MODE'],
  [{ PATTERN_TOG3_WORD: 3 }, 'XV24TOG3 in word 0x31 of ad9920a_pattern, which has 48 words'],
  [{ GP_TOGGLE_STRIDE: 8 }, 'UPDATE_SELECT'],
])('%j is refused', (given, message) => {
  const parameters = { ...DEFAULT_PARAMETERS, ...given };
  expect(() => [memoryMaps(parameters), registersFor(parameters)]).toThrow(message);
});
