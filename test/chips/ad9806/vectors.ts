// Raw addresses and numbers, worked out from the datasheet's tables and equations without the register table.
// The addresses and bit positions are the assumed ones. One LSB is 1 V / 1024.

export type RawWrite = readonly [address: number, value: number];

interface CodeVector {
  name: string;
  writes: readonly RawWrite[];
  input: 'ccdin' | 'auxin' | 'auxmid' | 'adcin';
  /** Below the reference level for ccdin; above the sync tip for auxin and adcin; above 0 V for auxmid. */
  signalUv: number;
  code: number;
}

// biome-ignore format: a table
export const CODE_VECTORS: readonly CodeVector[] = [
  { name: 'power-on is CCD mode at -2.4 dB', writes: [], input: 'ccdin', signalUv: 500_000, code: 420 },
  { name: 'CCD code 95 is 0.1 dB', writes: [[1, 95]], input: 'ccdin', signalUv: 500_000, code: 551 },
  { name: 'CCD code 511 is 15.6 dB', writes: [[1, 511]], input: 'ccdin', signalUv: 100_000, code: 650 },
  { name: 'CCD code 512 is 15.7 dB', writes: [[1, 512]], input: 'ccdin', signalUv: 100_000, code: 658 },
  { name: 'CCD code 1023 is 33.8 dB', writes: [[1, 1023]], input: 'ccdin', signalUv: 10_000, code: 534 },
  { name: 'CCD mode clips at 1023', writes: [[1, 1023]], input: 'ccdin', signalUv: 1_000_000, code: 1023 },
  { name: 'CCD mode clips at 0', writes: [[1, 95]], input: 'ccdin', signalUv: -100_000, code: 0 },
  { name: 'E = 00 is 32 LSB', writes: [[0, 0x300]], input: 'ccdin', signalUv: 0, code: 32 },
  { name: 'E = 01 is 48 LSB', writes: [[0, 0x301]], input: 'ccdin', signalUv: 0, code: 48 },
  { name: 'E = 10 is 64 LSB', writes: [[0, 0x302]], input: 'ccdin', signalUv: 0, code: 64 },
  { name: 'E = 11 is 16 LSB', writes: [[0, 0x303]], input: 'ccdin', signalUv: 0, code: 16 },
  { name: 'AUXMID rests at 512', writes: [[0, 0x200], [1, 1023]], input: 'auxmid', signalUv: 0, code: 512 },
  { name: 'AUXMID code 512 is -4 dB', writes: [[0, 0x200], [1, 512]], input: 'auxmid', signalUv: 350_000, code: 738 },
  { name: 'AUXMID code 1023 is +14 dB', writes: [[0, 0x200], [1, 1023]], input: 'auxmid', signalUv: 50_000, code: 769 },
  { name: 'AUXMID goes below 512', writes: [[0, 0x200], [1, 1023]], input: 'auxmid', signalUv: -50_000, code: 255 },
  { name: 'AUXMID uses 9 bits of F', writes: [[0, 0x200], [1, 511]], input: 'auxmid', signalUv: 50_000, code: 769 },
  { name: 'AUX code 128 is -2 dB', writes: [[0, 0x100], [1, 0x200]], input: 'auxin', signalUv: 700_000, code: 601 },
  { name: 'AUX code 255 is 15 dB', writes: [[0, 0x100], [1, 0x3fc]], input: 'auxin', signalUv: 100_000, code: 608 },
  { name: 'the AUX sync tip is at the clamp level', writes: [[0, 0x102]], input: 'auxin', signalUv: 0, code: 64 },
  { name: 'ADC mode has no gain', writes: [[0, 0x000], [1, 1023]], input: 'adcin', signalUv: 500_000, code: 544 },
  { name: 'B = 01 is 0101010101', writes: [[0, 0x340]], input: 'ccdin', signalUv: 500_000, code: 0b0101010101 },
  { name: 'B = 10 is 1010101010', writes: [[0, 0x380]], input: 'ccdin', signalUv: 500_000, code: 0b1010101010 },
];

// biome-ignore format: a table
export const DAC_VECTORS: readonly { name: string; writes: readonly RawWrite[]; dac1Uv: number; dac2Uv: number }[] = [
  { name: 'the DACs start powered down', writes: [[2, 255], [3, 255]], dac1Uv: 0, dac2Uv: 0 },
  { name: 'code 0 is 0.1 V, and 255 is VDD - 0.1 V', writes: [[3, 255], [7, 1]], dac1Uv: 100_000, dac2Uv: 2_900_000 },
  { name: 'code 51 is a fifth of the way', writes: [[7, 1], [2, 51]], dac1Uv: 660_000, dac2Uv: 100_000 },
];

/** What each address reads as at power-on, and after all of its bits but MODES2's D1 are written as 1. */
export const READBACK_VECTORS = [
  { address: 0, atPowerOn: 0x300, written: 0x3ff, read: 0x3ff },
  { address: 1, atPowerOn: 0, written: 0x3ff, read: 0x3ff },
  { address: 2, atPowerOn: 0, written: 0x3ff, read: 0x0ff },
  { address: 3, atPowerOn: 0, written: 0x3ff, read: 0x0ff },
  { address: 7, atPowerOn: 0, written: 0x3fd, read: 0x005 },
] as const;

/** Bits in the order sent, after a write of `modes` to address 0, and what address 1 then holds. */
export const GAIN_FRAME_VECTORS = [
  { name: '14 clocks', modes: 0x300, bits: '0 100 1111101000', pga: 95 },
  { name: 'clocks after the 14th are ignored', modes: 0x300, bits: '0 100 1111101000 11', pga: 95 },
  { name: '8 bits are enough in AUX mode', modes: 0x100, bits: '0 100 10000001', pga: 129 << 2 },
  { name: '9 bits in AUX mode', modes: 0x100, bits: '0 100 110000001', pga: 259 << 1 },
  { name: '10 bits in AUX mode', modes: 0x100, bits: '0 100 1010000001', pga: 517 },
] as const;

export const PIPELINE_CYCLES = 9;
export const OUTPUT_DELAY_PS = 14_500;
export const APERTURE_DELAY_PS = 3000;
