import { InputError } from '../../support/errors.js';
import type { Word } from '../common/register-map.js';

export const ADDRESS_BITS = 3;
export const DATA_BITS = 10;
/** RNW and the address. */
export const HEADER_BITS = 1 + ADDRESS_BITS;
export const FRAME_BITS = HEADER_BITS + DATA_BITS;
/** Enough data for a write to the PGA in AUX mode. */
export const AUX_GAIN_BITS = 8;

function bitsOf(what: string, value: number, width: number): number[] {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
    throw new InputError(`${value} does not fit an ad9806 ${what}, which has ${width} bits`);
  }
  return Array.from({ length: width }, (_, bit) => (value >> bit) & 1);
}

/** The bits of a write, in the order that they are sent. */
export function writeFrame({ address, value }: Word): number[] {
  return [0, ...bitsOf('address', address, ADDRESS_BITS), ...bitsOf('word', value, DATA_BITS)];
}

/** The short write of AUX mode. `value` is the datasheet's AUX gain code, 128 to 255. */
export function auxGainFrame({ address, value }: Word): number[] {
  return [0, ...bitsOf('address', address, ADDRESS_BITS), ...bitsOf('AUX gain', value, AUX_GAIN_BITS)];
}

/** What the host sends of a read. It then releases SDATA, and takes DATA_BITS more at SCK rising, D0 first. */
export function readHeader(address: number): number[] {
  return [1, ...bitsOf('address', address, ADDRESS_BITS)];
}
