import { InputError } from '../../support/errors.js';
import type { Word } from '../common/register-map.js';
import { WORD_BITS } from './registers.js';

export interface FrameOptions {
  /** The model's ADDRESS_BITS. */
  readonly addressBits?: number;
  /** Zeros are added up to this many bits, as a 16-bit host does. */
  readonly padTo?: number;
}

function lsbFirst(value: number, width: number, what: string): number[] {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
    throw new InputError(`${value} does not fit a serial ${what}, which has ${width} bits`);
  }
  return Array.from({ length: width }, (_, bit) => (value >> bit) & 1);
}

/** The bits on SDI, in order, that write the values to successive addresses. With no values, the start of a read. */
export function frameBits(address: number, values: readonly number[], options: FrameOptions = {}): number[] {
  const { addressBits = 8, padTo = 0 } = options;
  const words = values.flatMap((value) => lsbFirst(value, WORD_BITS, 'word'));
  const bits = [...lsbFirst(address, addressBits, 'address'), ...words];
  while (bits.length < padTo) bits.push(0);
  return bits;
}

/** The fewest frames that send the words in order: each run of successive addresses is one continuous write. */
export function continuousFrames(words: readonly Word[], { addressBits }: FrameOptions = {}): number[][] {
  const runs: { address: number; values: number[] }[] = [];
  for (const { address, value } of words) {
    const run = runs.at(-1);
    if (run && address === run.address + run.values.length) run.values.push(value);
    else runs.push({ address, values: [value] });
  }
  return runs.map(({ address, values }) => frameBits(address, values, { addressBits }));
}
