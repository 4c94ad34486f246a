import { hex, type Word } from '../common/register-map.js';
import { lsbFirst, successiveRuns } from '../common/serial-bits.js';

export const ADDRESS_BITS = 12;
export const DATA_BITS = 28;

/** The bits of one frame, in the order sent. Several values make a continuous write. */
export function frameBits(address: number, ...values: number[]): number[] {
  return [
    ...lsbFirst(address, ADDRESS_BITS, 'an ad9920a address'),
    ...values.flatMap((value, index) => lsbFirst(value, DATA_BITS, `the word for ${hex(address + index, 3)}`)),
  ];
}

/** The frames that send these words in order. Words at successive addresses share a frame. */
export function framesFor(words: readonly Word[]): number[][] {
  return successiveRuns(words).map(({ address, values }) => frameBits(address, ...values));
}
