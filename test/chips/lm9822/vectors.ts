// Typed from the datasheet as raw addresses and numbers. Nothing here goes through the register table.

export type RawWrite = readonly [address: number, value: number];

/** Table 1, addresses 0 to 10. */
export const POWER_UP_DEFAULTS = [0x62, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x10, 0x00];

/** SDI pin description: R/W, four address bits and eight data bits, MSB first. */
export const FRAMES = [
  { bits: '0 0101 00100011', address: 5, value: 0x23 },
  { bits: '0 0000 10110000', address: 0, value: 0xb0 },
  { bits: '110 0 0001 00000001', address: 1, value: 0x01 },
];

/** Table 2, for addresses 4, 5 and 6. The table rounds, and its 2.79 is three times its 0.93. */
export const GAIN_TOLERANCE = 0.01;
export const GAIN_ROWS: readonly (readonly [value: number, voltsPerVolt: number])[] = [
  [0b000000, 0.93],
  [0b000001, 1.0],
  [0b000010, 1.07],
  [0b011101, 2.87],
  [0b011110, 2.93],
  [0b011111, 3.0],
  [0b100000, 2.79],
  [0b100001, 3.0],
  [0b100010, 3.2],
  [0b111101, 8.6],
  [0b111110, 8.8],
  [0b111111, 9.0],
];

/** Table 2, for addresses 1, 2 and 3 with gain setting 1. Its 20 LSB a step is Equation 2's 9.75 mV, rounded up. */
export const OFFSET_TOLERANCE_LSB = 1.5;
export const OFFSET_ROWS: readonly (readonly [value: number, twelveBitLsb: number])[] = [
  [0b000000, 0],
  [0b000001, 20],
  [0b000010, 40],
  [0b011110, 600],
  [0b011111, 620],
  [0b100000, 0],
  [0b100001, -20],
  [0b100010, -40],
  [0b111110, -600],
  [0b111111, -620],
];

export interface Conversion {
  readonly name: string;
  /** After address 7 is set to 1, monochrome red. */
  readonly writes: readonly RawWrite[];
  readonly parameters?: Readonly<Record<string, number>>;
  readonly referenceUv: number;
  readonly signalUv: number;
  readonly bytes: readonly [high: number, low: number];
}

/** Worked from Equations 1, 2, 4 and 5, with 8192 codes for one volt. */
// biome-ignore format: a table
export const CONVERSIONS: readonly Conversion[] = [
  // 0.933 V: 7643
  { name: 'CCD, defaults', writes: [], referenceUv: 3_000_000, signalUv: 2_000_000, bytes: [0x77, 0x6c] },
  { name: 'CDS, positive', writes: [[0, 0x72]], referenceUv: 2_000_000, signalUv: 3_000_000, bytes: [0x77, 0x6c] },
  { name: 'CIS, up from 1.5 V', writes: [[0, 0x52]], referenceUv: 700_000, signalUv: 2_500_000, bytes: [0x77, 0x6c] },
  { name: 'CIS, down from 3.5 V', writes: [[0, 0x42]], referenceUv: 700_000, signalUv: 2_500_000, bytes: [0x77, 0x6c] },
  // (0.1 * 3 + 0.0975) * 1.6: 5210
  { name: 'offset after boost', writes: [[4, 0x2a], [1, 0x0a]], referenceUv: 3_000_000, signalUv: 2_900_000, bytes: [0x51, 0x68] },
  { name: 'over range', writes: [[4, 0x1f]], referenceUv: 3_000_000, signalUv: 2_000_000, bytes: [0xff, 0xfc] },
  { name: 'under range', writes: [], referenceUv: 2_000_000, signalUv: 2_100_000, bytes: [0x00, 0x00] },
  // (((0.1 + 0.008211) * 3 + 0.0975 - 0.018984) * 1.6 - 0.018035) * 2107 * 4: 5284
  {
    name: 'Equation 4, typical part', writes: [[4, 0x2a], [1, 0x0a]], referenceUv: 3_000_000, signalUv: 2_900_000, bytes: [0x52, 0x90],
    parameters: { C_CODES_PER_V: 2107, VOS1_CCD_UV: 8211, VOS1_CIS_UV: 12814, VOS2_UV: -18984, VOS3_UV: -18035 },
  },
  // (1 + 0.012814) * 0.933: 7741
  {
    name: 'Equation 4, CIS offset', writes: [[0, 0x52]], referenceUv: 0, signalUv: 2_500_000, bytes: [0x78, 0xf4],
    parameters: { VOS1_CCD_UV: 8211, VOS1_CIS_UV: 12814 },
  },
];

/** Section 9.6. */
export const VALID_CDSREF: Readonly<Record<number, readonly number[]>> = {
  8: [0, 1, 2, 3],
  6: [0, 1, 2, 3],
  3: [0, 1],
  2: [0],
};
