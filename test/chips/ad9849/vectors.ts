// Raw addresses and numbers, typed from the datasheet or worked out from its equations. None goes through the
// register table. The golden model and the RTL are both held to them: see `draw` and `checkVector` in rig.ts.
import type { Frame, Vector } from './rig.js';

/** The register listing's defaults, by first address. Every other address reads 0. */
// biome-ignore format: a table
export const RESET_WORDS: readonly Frame[] = [
  [0x00, 0x00, 0x00, 0x16, 0x02, 0x00, 0x02, 0x00, 0x00, 0x00, 0x00, 0x00],
  [0x16, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0], [0x26, 0],
  [0x64, 1, 0, 1, 0x2c, 0x00, 0x35, 0x00, 1, 0x3e, 0x02, 0x16, 0x03, 0, 0x3f, 0x3f, 0x3f, 0x3f, 1, 0x3f, 0x3f, 0x3f, 0x3f],
  [0x7a, 0, 0x3f, 0x3f, 0, 0x3f, 0x3f, 0, 0x3f, 0x3f, 0],
  [0x84, 1, 0, 1, 0x0e, 0x00, 0x2b, 0x00, 1, 0x2b, 0x06, 0x3f, 0x3f, 0, 0x3f, 0x3f, 0x3f, 0x3f, 1, 0x3f, 0x3f, 0x3f, 0x3f],
  [0x9a, 3, 0x01, 0x00, 1, 0x02, 0x00, 0, 0x37, 0x03, 3],
  [0xa4, 1, 0, 1, 1, 0x3e, 0x00, 0x0d, 0x06, 1, 0x38, 0x00, 0x3c, 0x02, 0, 0x3f, 0x3f, 0x3f, 0x3f, 1, 0x3f, 0x3f, 0x3f, 0x3f],
  [0xbb, 0, 0x3f, 0x3f, 0, 0x3f, 0x3f, 0, 0x3f, 0x3f, 0],
  [0xc5, 1, 0, 1, 0x3d, 0x00, 0x2a, 0x06, 0, 0x2a, 0x06, 0x3f, 0x3f, 0, 0x3f, 0x3f, 0x3f, 0x3f, 1, 0x3f, 0x3f, 0x3f, 0x3f],
  [0xdb, 2, 0x01, 0x00, 1, 0x02, 0x00, 0, 0x37, 0x03, 2],
  [0xe5, 0, 0x00, 0x20, 3, 3, 3, 3, 0, 0x00, 0x10, 2, 0x24, 0x00],
];

/** Table III: register value and edge location. */
// biome-ignore format: a table
export const TABLE_III = [[0, 0], [11, 11], [16, 12], [27, 23], [32, 24], [43, 35], [48, 36], [59, 47]] as const;

/** VGA code and gain in dB, to one decimal. */
// biome-ignore format: a table
export const VGA_DECIBELS = [[0, -0.4], [91, 2.0], [511, 17.6], [512, 18.1], [1023, 36.2]] as const;

const at = (position: number) => 6000 + 2000 * position;
const between = (from: number, to: number) => (_field, _line, pixel) => (pixel >= from && pixel < to ? 0 : 1);

// biome-ignore format: a table
const TIMING: Vector[] = [
  { name: 'default edges: H1 falls at 24, RG at 12, SHP is at 28',
    edges: [['h1', [0, 1, 9], [at(0), 1], [at(24), 0]], ['h2', [0, 1, 9], [at(0), 0], [at(24), 1]],
            ['h3', [0, 1, 9], [at(0), 1], [at(24), 0]], ['h4', [0, 1, 9], [at(0), 0], [at(24), 1]],
            ['rg', [0, 1, 9], [at(0), 1], [at(12), 0]], ['shp', [0, 1, 9], [at(0), 0], [at(28), 1]],
            ['shd', [0, 1, 9], [at(0), 1], [at(28), 0]]] },
  { name: 'out_cont starts the clocks on the sixth CLI edge after VD and HD',
    edges: [['h1', [0, 0, -1]], ['rg', [0, 0, -1]], ['h1', [0, 0, 0], [at(0), 1], [at(24), 0]]],
    levels: [['h1', [0, 0, -1], 0], ['h2', [0, 0, -1], 1], ['d', [0, 0, -2], 0, 0, 128]] },
  ...TABLE_III.slice(1, -1).map(([code, edge]): Vector => (
    { name: `Table III: ${code} is edge ${edge}`, writes: [[0xee, code]], edges: [['rg', [0, 1, 9], [at(0), 1], [at(edge), 0]]] })),
  { name: 'Table III: 59 is edge 47, which comes after the next CLI edge', writes: [[0xed, 32, 59]],
    edges: [['rg', [0, 1, 9], [at(47) - 96_000, 0], [at(24), 1]]] },
  { name: 'polarity, and a pulse that wraps', writes: [[0xe5, 1], [0xed, 48, 4]],
    edges: [['h1', [0, 1, 9], [at(0), 0], [at(24), 1]], ['rg', [0, 1, 9], [at(4), 0], [at(36), 1]]] },
  { name: 'drive 0 is three-state', writes: [[0xe9, 0], [0xef, 0], [0x06, 0x20]],
    levels: [['h1_oe', [0, 1, 0], 1], ['h2_oe', [0, 1, 0], 0], ['rg_oe', [0, 1, 0], 0], ['d_oe', [0, 1, 0], 0]] },
  { name: 'tgcore_rstb stops the clocks', later: [[[0, 1, 0], [0x26, 0]]], edges: [['h1', [0, 2, 0]], ['shp', [0, 2, 0]]] },
  { name: 'default sequences: CLPOB toggles at 14 and 43', size: [1, 3, 440], writes: [[0x64, 0], [0x84, 0], [0xa4, 0], [0xc5, 0]],
    edges: [['clpob_active', [0, 2, 14], [0, 1]], ['clpob_active', [0, 2, 43], [0, 0]], ['clpob_active', [0, 0, 14]],
            ['clpob_active', [0, 1, 427], [0, 1]], ['clpob_active', [0, 2, 0], [0, 0]],
            ['clpdm_active', [0, 0, 44], [0, 1]], ['clpdm_active', [0, 0, 53], [0, 0]],
            ['pblk_active', [0, 0, 0], [0, 1]], ['pblk_active', [0, 1, 426], [0, 0]],
            ['pblk_active', [0, 2, 61], [0, 1]], ['pblk_active', [0, 2, 426], [0, 0]],
            ['h1', [0, 0, 62], [at(0), 1]], ['h1', [0, 0, 396]], ['h1', [0, 0, 397], [at(24), 0]]] },
  { name: 'default regions: CLPOB ends with line 246', size: [1, 248, 16], writes: [[0x84, 0]],
    levels: [['clpob_active', [0, 246, 14], 1], ['clpob_active', [0, 247, 14], 0]] },
  { name: 'active-high VD and HD', syncLevel: 1, writes: [[0x1d, 1], [0x84, 0]], levels: [['clpob_active', [0, 2, 13], 0, 1]] },
  { name: 'external HBLK, active high, masking H1 low', writes: [[0xa5, 1, 0]], pins: { hblk: between(10, 12) },
    edges: [['h1', [0, 1, 9]], ['h1', [0, 1, 10], [at(0), 1], [at(24), 0]], ['h1', [0, 1, 12]]], levels: [['h2', [0, 1, 12], 1]] },
  { name: 'HBLK starts at position 0', writes: [[0xe6, 8]], pins: { hblk: between(10, 12) },
    edges: [['h1', [0, 1, 10], [at(0), 1]], ['h1', [0, 1, 12], [at(0), 0], [at(8), 1], [at(24), 0]]] },
  { name: 'retimed HBLK starts with H1', writes: [[0xe6, 8], [0x1f, 1]], pins: { hblk: between(10, 12) },
    edges: [['h1', [0, 1, 10], [at(8), 1]], ['h1', [0, 1, 12], [at(24), 0]]] },
];

const flat = (microvolts: number) => () => microvolts;

// biome-ignore format: a table
const UPDATES: Vector[] = [
  { name: 'an SL register acts at once, a VD/HD register in the next field', size: [2, 4, 64],
    later: [[[0, 1, 0], [0xee, 4], [0x04, 10, 0]]], edges: [['rg', [0, 1, 40], [at(0), 1], [at(4), 0]]], codes: [[[0, 3, 63], 128, 10]] },
  { name: 'update picks the line of the next field', size: [2, 4, 64], writes: [[0x17, 2, 0]],
    later: [[[0, 0, 10], [0x04, 10, 0]]], codes: [[[0, 3, 0], 128], [[1, 1, 63], 128, 10]] },
  { name: 'preventupdate holds a write back', size: [3, 4, 64],
    later: [[[0, 1, 0], [0x19, 1], [0x04, 10, 0]], [[1, 1, 0], [0x19, 0]]], codes: [[[1, 3, 63], 128, 10]] },
  { name: 'a lower word waits for its upper word', size: [3, 4, 64],
    later: [[[0, 1, 0], [0x04, 10]], [[1, 1, 0], [0x05, 1]]], codes: [[[1, 3, 63], 128, 74]] },
];

// At 100 mV and VGA code 91, over a clamp level of 0: PxGA codes 32 (-2 dB), 0 (4 dB), 16 (7.1 dB) and 31 (10 dB).
const [G0, G1, G2, G3] = [205, 409, 585, 817];
const LOW_GAIN: Frame = [0x02, 0x1b, 0x01, 0, 0];
const steered = (mode: number, even: number[], odd: number[]): Vector => ({
  name: `steering mode ${mode}`,
  writes: [LOW_GAIN, [0x06, 8 + mode, 32, 0, 16, 31]],
  videoUv: flat(100_000),
  codes: [
    [[0, 1, 0], ...odd],
    [[0, 2, 0], ...even],
  ],
});

// biome-ignore format: a table
const DATA: Vector[] = [
  { name: 'VGA code 91 is 2.0 dB, 6 dB in all; the pipeline is 9 cycles', writes: [LOW_GAIN],
    videoUv: (_field, _line, pixel) => (pixel === 20 ? 500_000 : 0),
    edges: [['d', [0, 1, 28]], ['d', [0, 1, 29], [12_000, 2047]], ['d', [0, 1, 30], [12_000, 0]]] },
  { name: 'VGA code 1023 is 36.2 dB', writes: [[0x02, 0x3f, 0x0f, 0, 0]], videoUv: flat(15_000), codes: [[[0, 1, 0], 3134]] },
  { name: 'the AD9848 has 10 bits', chip: 'ad9848', writes: [LOW_GAIN],
    videoUv: (_field, _line, pixel) => [500_000, 1_100_000][pixel], codes: [[[0, 1, 0], 512, 1023, 0]] },
  { name: 'clamp level 255 is 63.75 LSB on the AD9848', chip: 'ad9848', writes: [[0x04, 0x3f, 3]], codes: [[[0, 1, 0], 64]] },
  { name: 'clamp level 255 is 255 LSB on the AD9849, which clips', writes: [[0x04, 0x3f, 3]],
    videoUv: (_field, _line, pixel) => [0, 900_000, -200_000][pixel], codes: [[[0, 1, 0], 255, 4095, 0]] },
  { name: 'doutphase', writes: [LOW_GAIN, [0x1b, 32]], videoUv: (_field, _line, pixel) => (pixel === 20 ? 500_000 : 0),
    edges: [['d', [0, 1, 29], [at(24) + 6000, 2047]]] },
  { name: 'a transparent latch follows SHD', writes: [LOW_GAIN, [0x1b, 32], [0x06, 0x10], [0xf1, 2]],
    videoUv: (_field, _line, pixel) => (pixel === 20 ? 500_000 : 0), edges: [['d', [0, 1, 29], [at(2) + 6000, 2047]]] },
  { name: 'SHD after the video has gone sees nothing', writes: [[0xf1, 8]], videoUv: flat(100_000), codes: [[[0, 1, 0], 128]] },
  ...['clpob', 'clpdm'].map((pin): Vector => (
    { name: `${pin} brings black to the clamp level`, writes: [[0x02, 0x1b, 0x01]], pins: { [pin]: between(10, 30) },
      videoUv: (_field, _line, pixel) => (pixel === 40 ? 600_000 : 100_000), codes: [[[0, 0, 30], 537, 128], [[0, 1, 39], 128, 2175]] })),
  { name: 'with the black clamp off, the level is an offset', writes: [[0x00, 0x14, 0, 0x1b, 0x01]],
    pins: { clpob: between(10, 30) }, videoUv: flat(100_000), codes: [[[0, 2, 0], 537]] },
  { name: 'PBLK gives 0', pins: { pblk: between(10, 12) }, codes: [[[0, 1, 9], 128, 0, 0, 128]] },
  { name: 'reference standby stops the clocks', writes: [[0x00, 0x12, 0]], codes: [[[0, 1, 0], 0]], edges: [['rg', [0, 1, 9]]] },
  { name: 'total shutdown stops them', writes: [[0x00, 0x13, 0]], codes: [[[0, 1, 0], 0]], edges: [['rg', [0, 1, 9]]] },
  { ...steered(1, [G1, G1], [G1, G1]), name: 'the PxGA is 4 dB until it is enabled', writes: [LOW_GAIN, [0x06, 1, 32, 0, 16, 31]] },
  steered(0, [G0, G0], [G0, G0]),
  steered(1, [G0, G1, G0, G1], [G2, G3, G2, G3]),
  { ...steered(2, [], []), size: [4, 2, 64], later: [[[1, 0, 10], [0x1e, 0]]],
    codes: [[[0, 1, 0], G0, G1], [[1, 0, 0], G2, G3], [[1, 1, 0], G2, G3], [[2, 0, 0], G2, G3], [[3, 0, 0], G0, G1]] },
  steered(3, [G0, G1, G0, G1], [G1, G2, G1, G2]),
  steered(4, [G0, G1, G2, G0], [G0, G1, G2, G0]),
  steered(5, [G0, G1, G2, G0], [G2, G1, G0, G2]),
  steered(6, [G0, G1, G2, G3, G0], [G0, G1, G2, G3, G0]),
  steered(7, [G0, G1, G2, G3], [G2, G3, G0, G1]),
];

export const VECTORS: readonly Vector[] = [...TIMING, ...UPDATES, ...DATA];
