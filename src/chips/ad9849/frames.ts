import type { Word } from '../common/register-map.js';
import { lsbFirst, successiveRuns } from '../common/serial-bits.js';
import { WORD_BITS } from './registers.js';

export interface FrameOptions {
  /** The model's ADDRESS_BITS. */
  readonly addressBits?: number;
  /** Zeros are added up to this many bits, as a 16-bit host does. */
  readonly padTo?: number;
}

/** The bits on SDI, in order, that write the values to successive addresses. With no values, the start of a read. */
export function frameBits(address: number, values: readonly number[], options: FrameOptions = {}): number[] {
  const { addressBits = 8, padTo = 0 } = options;
  const words = values.flatMap((value) => lsbFirst(value, WORD_BITS, 'a serial word'));
  const bits = [...lsbFirst(address, addressBits, 'a serial address'), ...words];
  while (bits.length < padTo) bits.push(0);
  return bits;
}

/** The fewest frames that send the words in order: each run of successive addresses is one continuous write. */
export function continuousFrames(words: readonly Word[], { addressBits }: FrameOptions = {}): number[][] {
  return successiveRuns(words).map(({ address, values }) => frameBits(address, values, { addressBits }));
}
