import { InputError } from '../../support/errors.js';
import { hex, type Word } from '../common/register-map.js';

export const ADDRESS_BITS = 12;
export const DATA_BITS = 28;

function lsbFirst(value: number, width: number, what: string): number[] {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
    throw new InputError(`${what} is ${value}, which does not fit ${width} bits`);
  }
  return Array.from({ length: width }, (_, bit) => (value >>> bit) & 1);
}

/** The bits of one frame, in the order sent. Several values make a continuous write. */
export function frameBits(address: number, ...values: number[]): number[] {
  return [
    ...lsbFirst(address, ADDRESS_BITS, 'An ad9920a address'),
    ...values.flatMap((value, index) => lsbFirst(value, DATA_BITS, `The word for ${hex(address + index, 3)}`)),
  ];
}

/** The frames that send these words in order. Words at successive addresses share a frame. */
export function framesFor(words: readonly Word[]): number[][] {
  const runs: Word[][] = [];
  for (const [index, word] of words.entries()) {
    if (words[index - 1]?.address === word.address - 1) runs[runs.length - 1].push(word);
    else runs.push([word]);
  }
  return runs.map((run) => frameBits(run[0].address, ...run.map(({ value }) => value)));
}
