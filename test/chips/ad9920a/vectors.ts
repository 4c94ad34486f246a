// Raw addresses and numbers, typed from the datasheet or worked out by hand. None goes through the register table.
// The golden model and the RTL are both held to them: see `draw` and `checkVector` in rig.ts.
import { at, type Frame, pair, type Vector } from './rig.js';

/** VGA code and gain in dB, to one decimal (Table 3). */
// biome-ignore format: a table
export const VGA_DECIBELS = [[15, 6.3], [1023, 42.4]] as const;

const UNUSED = pair(8191, 8191);
const ALL_GPOS: Frame = [0x7a, 0xffff00];
const GPO_EXAMPLE: Frame = [0x7c, 0x000a001, 0x0002000, 0x000000f, 0x00c4002, 0x0004000, 0x00000b3];
const run = (...parts: [string, number][]) => parts.map(([level, count]) => level.repeat(count)).join('');

// biome-ignore format: a table
const DATASHEET: Vector[] = [
  { name: "Figure 23's default edges",
    edges: [['rg', [0, 1, 9], [at(0), 1], [at(16), 0]], ['hl', [0, 1, 9], [at(0), 1], [at(32), 0]],
            ['h1', [0, 1, 9], [at(0), 1], [at(32), 0]], ['h2', [0, 1, 9], [at(0), 0], [at(32), 1]],
            ['h7', [0, 1, 9], [at(0), 1], [at(32), 0]], ['h8', [0, 1, 9], [at(0), 0], [at(32), 1]],
            ['shp', [0, 1, 9], [at(0), 0], [at(32), 1]], ['shd', [0, 1, 9], [at(0), 1], [at(32), 0]],
            ['dclk', [0, 1, 9], [at(0), 1], [at(32), 0]]] },
  { name: 'VGA code 15 is 6.3 dB, and data comes 16 cycles and 1 ns later', videoUv: (_f, _l, pixel) => (pixel === 5 ? 500_000 : 0),
    codes: [[[0, 1, 4], 0, 2114, 0]], edges: [['d', [0, 1, 21], [at(0) + 1000, 2114]]] },
  { name: 'VGA code 1023 is 42.4 dB', writes: [[0x05, 1023]], videoUv: () => 10_000, codes: [[[0, 1, 4], 2695]] },
  { name: 'multiplier toggles 2 and 9 with VLEN 4 fall at pixels 8 and 36',
    patterns: [{ 0: pair(2, 9) }], sequences: [{ 10: pair(0, 4), 11: 9 }], fields: [{ 1: 2 << 20 }],
    levels: [['xv1', [0, 0, 0], 'pixel', run(['0', 8], ['1', 28], ['0', 40])]] },
  { name: 'mask start 6, end 9 covers lines 6 to 8', size: [1, 12, 16],
    sequences: [{ 34: pair(2, 10), 35: pair(4, 8) }], fields: [{ 10: pair(6, 9), 12: pair(1, 2), 14: pair(6, 9), 15: pair(8191, 0) }],
    levels: [['clpob', [0, 0, 5], 'line', '010000111000'], ['pblk', [0, 0, 5], 'line', '000000111000'],
             ['clpob', [0, 0, 0], 'pixel', '1100000000111111'], ['pblk', [0, 0, 0], 'pixel', '1111000011111111']] },
  { name: 'the GPO example, triggered by hand: lines 5 to 15 of the next field only', size: [3, 200, 4],
    writes: [GPO_EXAMPLE, ALL_GPOS], later: [[[0, 0, 0], [0x70, 0x40], [0x73, 1]]],
    levels: [['gpo1', [1, 0, 0], 'line', run(['0', 5], ['1', 10], ['0', 385])], ['gpo1', [0, 7, 0], 'field', '010'], ['gpo1', [1, 4, 3], 'pixel', '01']] },
  { name: 'the GPO example, on the primary counter: also lines 98 to 179 of field 2', size: [3, 200, 4],
    writes: [GPO_EXAMPLE, ALL_GPOS, [0x71, 2], [0x73, 5]], later: [[[0, 0, 0], [0x70, 1]]],
    levels: [['gpo1', [1, 0, 0], 'line', run(['0', 5], ['1', 10], ['0', 283], ['1', 81], ['0', 21])]] },
  { name: 'the slave reset comes after 36 CLI edges', slave: true, sequences: [{ 34: pair(0, 3) }],
    levels: [['clpob', [0, 0, -2], 'pixel', '1100011'], ['clpob', [0, 2, -2], 'pixel', '1100011']] },
  { name: 'the slave reset comes after 37 CLI edges with a later SHD', slave: true, sequences: [{ 34: pair(0, 3) }],
    writes: [[0x38, 0x2202]], levels: [['clpob', [0, 2, -2], 'pixel', '1110001']] },
  { name: 'the H counter holds at 16383', slave: true, size: [1, 1, 16_420], sequences: [{ 34: pair(10, 20) }],
    levels: [['clpob', [0, 0, 16_392], 'pixel', '11111111'], ['h1', [0, 0, 16_392], 'pixel', '^^^^']] },
  { name: 'low-speed shutter: two exposure fields and three readout fields', size: [8, 4, 48],
    patterns: [{ 30: pair(5, 9) }], sequences: [{ 6: 0x8000 }], fields: [{ 8: pair(1, 8191) }],
    writes: [[0x1c, 0x8000], [0x75, 1 << 14, 1, 5 + (9 << 14)], [0x71, 5, 1], [0x74, pair(1, 4)]], later: [[[0, 0, 0], [0x70, 1]]],
    levels: [['xv16', [0, 1, 6], 'field', '01000000'], ['subck', [0, 2, 6], 'field', '20000222']] },
];

const HBLK = { 25: pair(4, 8), 28: pair(4, 8) };

// biome-ignore format: a table
const CLOCKS: Vector[] = [
  { name: 'HCLK mode 2', writes: [[0x24, 2], [0x30, 0x12002, 0x11428]],
    edges: [['h5', [0, 1, 9], [at(2), 1], [at(32), 0]], ['h6', [0, 1, 9], [at(20), 0], [at(40), 1]]] },
  { name: 'HCLK mode 3', writes: [[0x24, 4], [0x31, 0x1280a]],
    edges: [['h4', [0, 1, 9], [at(0), 0], [at(32), 1]], ['h7', [0, 1, 9], [at(10), 1], [at(40), 0]], ['h6', [0, 1, 9], [at(10), 0], [at(40), 1]]] },
  { name: '3-phase mode', writes: [[0x24, 0x10], [0x30, 0x12a3f, 0x1152a], [0x33, 0x10015]],
    edges: [['h2', [0, 1, 9], [at(0), 0], [at(21), 1]], ['h5', [0, 1, 9], [at(21), 0], [at(42), 1]],
            ['h8', [0, 1, 9], [at(42), 0], [at(63), 1]], ['h3', [0, 1, 9]]] },
  { name: 'DOUTPHASE moves DCLK and the data', writes: [[0x39, 0x0828]], videoUv: (_f, _l, pixel) => (pixel === 5 ? 500_000 : 0),
    edges: [['dclk', [0, 1, 9], [at(8), 0], [at(40), 1]], ['d', [0, 1, 21], [at(40) + 1000, 2114]]] },
  { name: 'DCLKMODE fixes DCLK, and DCLKINV inverts it', writes: [[0x39, 0x90828]], edges: [['dclk', [0, 1, 9], [at(0), 0], [at(32), 1]]] },
  { name: 'CLIDIVIDE halves the pixel rate', writes: [[0x14, 0], [0x0d, 1], [0x14, 1]], size: [1, 4, 48], sequences: [{ 34: pair(2, 4) }],
    levels: [['h1', [0, 0, 0], 'pixel', '101010'], ['clpob', [0, 0, 0], 'pixel', '1111000011']] },
  { name: 'a drive of 0 floats its pin, and so does DOUTDISABLE', writes: [[0x36, 0x011101, 0x0111], [0x01, 1]],
    levels: [['h1_oe', [0, 1, 0], 'pixel', '1'], ['h2_oe', [0, 1, 0], 'pixel', '0'], ['h8_oe', [0, 1, 0], 'pixel', '0'],
             ['rg_oe', [0, 1, 0], 'pixel', '0'], ['d_oe', [0, 1, 0], 'pixel', '0'], ['gpo1_oe', [0, 1, 0], 'pixel', '0']] },
  { name: 'the HBLK mask bit is the level', sequences: [{ ...HBLK, 24: 1 << 21 }],
    levels: [['h1', [0, 1, 2], 'pixel', '^^1111^^'], ['h2', [0, 1, 2], 'pixel', 'vv0000vv'], ['hl', [0, 1, 2], 'pixel', '^^0000^^'],
             ['hblk', [0, 1, 2], 'pixel', '00111100']], edges: [['rg', [0, 1, 5], [at(0), 1], [at(16), 0]]] },
  { name: 'retime delays the blanking of one clock', sequences: [HBLK], writes: [[0x35, 1]],
    levels: [['h1', [0, 1, 2], 'pixel', '^^^0000^'], ['hl', [0, 1, 2], 'pixel', '^^0000^^']] },
  { name: 'six HBLK toggles, and other ones on odd lines', sequences: [{ 25: pair(0, 3), 26: UNUSED, 27: UNUSED, 28: pair(1, 3), 29: pair(5, 6), 30: pair(8, 11) }],
    levels: [['h1', [0, 0, 0], 'pixel', '^00^^0^^000^'], ['h1', [0, 1, 0], 'pixel', '000^^^^^^^^^']] },
  { name: 'HBLKSTART and HBLKEND alone', sequences: [{ 23: pair(2, 5) }], levels: [['h1', [0, 1, 0], 'pixel', '^^000^']] },
  { name: 'HBLK repeats', sequences: [{ 23: pair(2, 19), 24: pair(5, 3), 28: pair(1, 3) }], levels: [['h1', [0, 0, 0], 'pixel', '^^0^^000^^000^^0000^']] },
  { name: 'HCLK_WIDTH 2 is a quarter of the pixel rate', writes: [[0x35, 0x20]], sequences: [{ 23: pair(2, 14), 28: pair(2, 4), 29: pair(12, 14) }],
    levels: [['h1', [0, 0, 0], 'pixel', '^^001100110000^']] },
  { name: 'HBLK mode 1', writes: [[0x24, 2]],
    sequences: [{ 0: 0x1000003, 23: pair(2, 20), 24: pair(8, 2), 25: pair(0x001, 0x010), 28: pair(0x012, 0x030), 31: pair(1, 4), 32: 8191, 33: 0o01 }],
    levels: [['h1', [0, 0, 0], 'pixel', '^^0^^0^0000000^^^000^'], ['h1', [0, 1, 0], 'pixel', '^^0000^^^00^^0^00000^'],
             ['h2', [0, 0, 2], 'pixel', '0v0000000000v00000']] },
];

const PULSE = { 0: pair(1, 3) };
const GATE = { patterns: [{ 30: pair(5, 9), 31: pair(11, 12) }], writes: [[0x1c, 0x8000]] as Frame[] };
const SUBCK = { size: [2, 8, 16], fields: [{ 8: pair(5, 8191) }] } as const;

// biome-ignore format: a table
const VERTICAL: Vector[] = [
  { name: 'four toggles from VSTART, repeated VLEN apart', patterns: [{ 0: pair(1, 2), 1: pair(4, 7), 46: pair(3, 8191) }],
    sequences: [{ 6: 0x800000, 10: pair(2, 8), 11: 2 }],
    levels: [['xv1', [0, 1, 0], 'pixel', '00010011100100111000'], ['xv24', [0, 1, 0], 'pixel', '11111000000001111111']] },
  { name: 'groups B, C and D have their own pattern and timing', patterns: [PULSE, { 2: pair(1, 2), 4: pair(1, 2), 24: pair(2, 3) }],
    sequences: [{ 7: 0b100100, 8: 3, 9: 0x8420, 10: pair(0, 4), 11: 1, 13: pair(1, 2), 14: pair(0, 2), 15: pair(5, 3), 16: pair(0, 1), 17: pair(0, 4), 18: pair(0, 2) }],
    levels: [['xv1', [0, 1, 0], 'pixel', '01100000'], ['xv2', [0, 1, 0], 'pixel', '00101000'], ['xv3', [0, 1, 0], 'pixel', '00000010'], ['xv13', [0, 1, 0], 'pixel', '00100010']] },
  ...[['1111111', '1111111'], ['1010101', '1010101'], ['1011011', '1001001'], ['1010101', '1010101']].map(([first, second], mode): Vector => (
    { name: `VREP_MODE ${mode}`, size: [1, 7, 16], patterns: [{ ...PULSE, 2: pair(1, 3) }],
      sequences: [{ 0: 3 + (mode << 14), 7: 0b0100, 10: pair(0, 4), 11: pair(1, 0), 12: pair(2, 0), 13: pair(0, 4), 14: pair(0, 1) }],
      levels: [['xv1', [0, 0, 1], 'line', first], ['xv2', [0, 0, 1], 'line', second], ['xv1', [0, 2, 5], 'line', mode < 2 ? '0' : '1']] })),
  { name: 'concatenation merges four patterns', patterns: [PULSE, { 0: pair(4, 5) }, { 0: pair(7, 8) }, { 1: pair(9, 11) }],
    sequences: [{ 0: 0x403, 9: 0x18820, 10: pair(1, 12), 11: 1 }], levels: [['xv1', [0, 1, 0], 'pixel', '00110100101100']] },
  { name: 'the last repeat has its own length', patterns: [{ ...PULSE, 1: pair(6, 7) }], sequences: [{ 0: 0x10003, 4: 8, 10: pair(0, 4), 11: 2 }],
    levels: [['xv1', [0, 1, 0], 'pixel', '0110011000100000']] },
  { name: 'a sweep runs across lines', size: [1, 4, 8], patterns: [PULSE], sequences: [{}, { 10: pair(0, 5), 11: 3 }], fields: [{ 0: 1 << 5, 1: 1 << 22, 3: pair(0, 1) }],
    levels: [['xv1', [0, 0, 0], 'pixel', '00000000011000110001100000000000']] },
  { name: 'nine regions', size: [1, 11, 8], sequences: [{}, { 6: 1 }],
    fields: [{ 0: 0x8020, 1: 0x401, 3: pair(0, 1), 4: pair(2, 4), 5: pair(5, 6), 6: pair(7, 8), 7: pair(10, 11) }], levels: [['xv1', [0, 0, 3], 'line', '01001010110']] },
  { name: 'sequences alternate', size: [1, 7, 8], sequences: [{ 9: 1 << 20 }, { 6: 1, 9: 1 << 20 }, { 6: 2, 9: 1 << 21 }],
    levels: [['xv1', [0, 0, 3], 'line', '0100100'], ['xv2', [0, 0, 3], 'line', '0010010']] },
  { name: 'a cycle of six fields', size: [8, 2, 8], sequences: [{}, { 6: 1 }], fields: [{}, { 0: 1 }], writes: [[0x2a, 6, 0x401, 1]],
    levels: [['xv1', [0, 0, 3], 'field', '10100110']] },
  { name: 'even, odd and last lines have their own lengths', sequences: [{ 1: 4, 2: 6 }], fields: [{ 2: 3 }], writes: [[0x22, pair(2, 2)]],
    levels: [['hd', [0, 0, -1], 'pixel', '100110011110011001001'], ['vd', [0, 0, -1], 'pixel', '100000000001111111000']] },
  { name: 'VDHDPOL inverts, and a mask silences', writes: [[0x21, 0x101]], levels: [['hd', [0, 1, -1], 'pixel', '010'], ['vd', [0, 0, -1], 'pixel', '000']] },
  { name: 'a sensor gate makes the third level, on its two lines', ...GATE, sequences: [{ 6: 0x8000, 10: pair(2, 0) }], fields: [{ 8: pair(1, 3) }],
    levels: [['v1a', [0, 1, 5], 'pixel', '11222211111'], ['v1a', [0, 0, 8], 'line', '1212']] },
  { name: 'VSGPATSEL picks toggles 3 and 4, and SGMASK masks', ...GATE, size: [2, 4, 16], sequences: [{ 3: 0x8000 }], writes: [[0x1c, 0x8000], [0x2a, 2, 1 << 5]],
    fields: [{ 8: pair(1, 8191) }, { 8: pair(1, 8191), 9: 0x8000 }], levels: [['xv16', [0, 1, 4], 'pixel', '0000000100'], ['xv16', [0, 1, 11], 'field', '10']] },
  { name: 'both LEGEN mappings, and VDR_EN', sequences: [{ 6: 0x400042 }], writes: [[0x7a, 0xff20]],
    pins: [[[0, 1, 0], { legen: 0 }], [[0, 2, 0], { vdr_en: 0 }]],
    levels: [['v1a', [0, 0, 9], 'line', '221'], ['v2b', [0, 0, 9], 'line', '001'], ['v3b', [0, 0, 9], 'line', '021'], ['v5', [0, 0, 9], 'line', '211'],
             ['v6', [0, 0, 9], 'line', '121'], ['v7', [0, 0, 9], 'line', '001'], ['v8', [0, 0, 9], 'line', '111'], ['subck', [0, 0, 9], 'line', '220']] },
  { name: 'SUBCK pulses after the sensor-gate line, into the next field', ...SUBCK, writes: [[0x75, 4 << 14, 1, 3 + (6 << 14)]],
    pins: [[[1, 3, 0], { xsubcnt: 0 }]], levels: [['subck', [0, 0, 4], 'line', '0000002222011122'], ['subck', [0, 6, 0], 'pixel', '00022200']] },
  { name: 'suppressed pulses, and the high-precision pulse', ...SUBCK, writes: [[0x75, (4 << 14) + (2 << 1), 1, 3 + (6 << 14), 9 + (11 << 14)]],
    levels: [['subck', [0, 5, 4], 'line', '000220'], ['subck', [0, 5, 9], 'line', '000020']] },
];

// GP1 is high from pixel 1 of the field whose count is 1, to pixel 1 of the field whose count is 2.
const COUNTED = { size: [10, 1, 8] } as const;
const FIRST_FIELD: Frame = [0x7c, pair(1, 0), pair(1, 2), pair(0, 1)];

// biome-ignore format: a table
const CONTROL: Vector[] = [
  ...([['once', 1, 0, '1000000000'], ['repeated', 2, 0, '1001001001'], ['delayed', 3, 2, '0010000000'], ['repeated with a delay', 4, 1, '0100010001'],
       ['repeated, delayed once', 4, 0x2001, '0100100100'], ['held by a manual exposure', 5, 0, '1111111111'], ['forced idle', 7, 0, '0000000000']] as const)
    .map(([name, action, delay, levels]): Vector => (
      { name: `the primary counter: ${name}`, ...COUNTED, writes: [FIRST_FIELD, ALL_GPOS, [0x70, action, 3, delay, 5]], levels: [['gpo1', [0, 0, 4], 'field', levels]] })),
  { name: 'the secondary and mode counters', ...COUNTED, fields: [{}],
    writes: [FIRST_FIELD, [0x82, ...FIRST_FIELD.slice(1)], ALL_GPOS, [0x70, 2 << 3, 4 << 13, 0, 0o46], [0x2a, 3]],
    levels: [['gpo1', [0, 0, 4], 'field', '1000100010'], ['gpo2', [0, 0, 4], 'field', '1001001001']] },
  { name: 'look-up tables, stand-ins, keep on and force', sequences: [{ 6: 0x400000 }], writes: [[0x73, 0o700], [0x76, 1], [0x7a, 0xff1701, 0x202], [0xc3, 0x80]],
    levels: [['gpo1', [0, 1, 0], 'pixel', '1'], ['gpo2', [0, 1, 0], 'pixel', '1'], ['gpo3', [0, 1, 0], 'pixel', '1'],
             ['gpo4', [0, 1, 0], 'pixel', '1'], ['gpo7', [0, 1, 0], 'pixel', '1'], ['gpo8', [0, 1, 0], 'pixel', '1']] },
  { name: 'OUT_CONTROL waits for VD, and parks the outputs', size: [2, 4, 48], writes: [[0x25, 0x1000001], [0x27, 1], ALL_GPOS], later: [[[0, 0, 0], [0x11, 0]]],
    levels: [['h1', [1, 0, -2], 'pixel', '^^00'], ['h2', [1, 0, -2], 'pixel', 'vv11'], ['xv1', [1, 0, -2], 'pixel', '0011'],
             ['gpo1', [1, 0, -2], 'pixel', '0011'], ['subck', [1, 0, -2], 'pixel', '2200'], ['dclk', [1, 0, -2], 'pixel', '^^^^']] },
  { name: 'standby acts at once', size: [1, 8, 48], writes: [[0x25, 1, 2]], later: [[[0, 0, 0], [0x00, 1]], [[0, 2, 0], [0x00, 2]], [[0, 4, 0], [0x00, 3]]],
    levels: [['xv1', [0, 0, 81], 'pixel', '0011'], ['xv1', [0, 2, 0], 'line', '11110'], ['xv2', [0, 2, 0], 'line', '00001'],
             ['h1_oe', [0, 2, 0], 'line', '11110'], ['dclk', [0, 1, 0], 'line', '^0000']] },
  { name: 'a software reset stops the chip', later: [[[0, 0, 0], [0x10, 1]]], levels: [['h1_oe', [0, 0, 0], 'line', '1100'], ['hd_oe', [0, 0, 0], 'line', '1100']] },
  { name: 'UPDATE delays a VD register to its line', size: [2, 4, 48], videoUv: () => 10_000, later: [[[0, 0, 0], [0x17, 2]], [[0, 2, 0], [0x05, 1023]]],
    codes: [[[1, 1, 46], 42, 42, 2695]] },
  { name: 'PREVENTUP holds VD registers back', size: [2, 4, 48], videoUv: () => 10_000, later: [[[0, 0, 0], [0x17, 0x1000], [0x05, 1023]]], codes: [[[1, 1, 0], 42]] },
  { name: 'a sequence changes at its next region', size: [2, 4, 48], later: [[[0, 0, 0], [0x436, 1]]], levels: [['xv1', [0, 0, 5], 'line', '000011']] },
  { name: 'SYNC rising resets the counters', later: [[[0, 0, 0], [0x13, 1]]], pins: [[[0, 2, 5], { sync: 0 }], [[0, 2, 9], { sync: 1 }]],
    levels: [['vd', [0, 2, 3], 'pixel', '11111100'], ['h1', [0, 2, 3], 'pixel', '^^^^^^^^']] },
  { name: 'without SYNC, master mode starts with the first tick, here a line early', writes: [[0x13, 0]], levels: [['vd', [0, 2, 0], 'line', '10']] },
  { name: 'SYNC suspends', pins: [[[0, 2, 5], { sync: 0 }], [[0, 2, 9], { sync: 1 }]], levels: [['h1', [0, 2, 3], 'pixel', '^^0000^^']] },
  { name: 'enhanced SYNC resets on both edges, and holds V and VD', later: [[[0, 0, 0], [0x13, 0x69]]], patterns: [PULSE], sequences: [{ 10: pair(0, 4), 11: 1 }],
    pins: [[[0, 2, 5], { sync: 0 }], [[0, 2, 9], { sync: 1 }]],
    levels: [['hd', [0, 2, 3], 'pixel', '11011101'], ['vd', [0, 2, 3], 'pixel', '11111100'], ['xv1', [0, 2, 3], 'pixel', '0000000110']] },
];

// biome-ignore format: a table
const DATA: Vector[] = [
  ...[[0, 299], [4, 423], [6, 597], [7, 844]].map(([code, lsb]): Vector => (
    { name: `CDS gain code ${code}`, writes: [[0x04, code]], videoUv: () => 100_000, codes: [[[0, 1, 0], lsb]] })),
  { name: 'the converter clips', videoUv: (_f, _l, pixel) => (pixel & 1 ? 1_000_000 : -50_000), codes: [[[0, 1, 0], 0, 4095]] },
  { name: 'the black clamp puts dark pixels on the clamp level, and 1023 is 255 LSB', writes: [[0x00, 4], [0x06, 1023]], sequences: [{ 34: pair(4, 24) }],
    videoUv: (_f, _l, pixel) => (pixel < 30 ? 20_000 : 120_000), codes: [[[0, 0, 24], 340, 255], [[0, 1, 29], 255, 678]] },
  { name: 'PBLK gives 0', sequences: [{ 35: pair(4, 6) }], videoUv: () => 100_000, codes: [[[0, 1, 3], 423, 0, 0, 423]] },
  { name: 'with the clamp off, CLAMPLEVEL is still an offset', writes: [[0x06, 400]], videoUv: () => 0, codes: [[[0, 1, 8], 100, 100]] },
  { name: 'a polarity bit of 0 inverts its clock, but not the blanked level', writes: [[0x30, 0x2000], [0x34, 0x2000]], sequences: [{ 25: pair(2, 4) }],
    levels: [['h1', [0, 1, 0], 'pixel', 'vv00v'], ['h2', [0, 1, 0], 'pixel', '^^11^'], ['rg', [0, 1, 0], 'pixel', 'vv']] },
  { name: 'in mode 2, H1 parks low and H2 high', writes: [[0x24, 2], [0x17, 2]], levels: [['h1', [0, 1, 0], 'pixel', '00'], ['h2', [0, 1, 0], 'pixel', '11']] },
  { name: 'PBLK can give the clamp level, and data can be Gray-coded', writes: [[0x00, 0x20, 4], [0x06, 48]], sequences: [{ 35: pair(4, 6) }],
    videoUv: () => 100_000, codes: [[[0, 1, 3], 0b101101010, 0b1010]] },
];

export const VECTORS = [...DATASHEET, ...CLOCKS, ...VERTICAL, ...CONTROL, ...DATA];
