import type { Word } from '../common/register-map.js';
import { lsbFirst } from '../common/serial-bits.js';

export const ADDRESS_BITS = 3;
export const DATA_BITS = 10;
/** RNW and the address. */
export const HEADER_BITS = 1 + ADDRESS_BITS;
export const FRAME_BITS = HEADER_BITS + DATA_BITS;
/** Enough data for a write to the PGA in AUX mode. */
export const AUX_GAIN_BITS = 8;

/** The bits of a write, in the order that they are sent. */
export function writeFrame({ address, value }: Word): number[] {
  return [0, ...lsbFirst(address, ADDRESS_BITS, 'an ad9806 address'), ...lsbFirst(value, DATA_BITS, 'an ad9806 word')];
}

/** The short write of AUX mode. `value` is the datasheet's AUX gain code, 128 to 255. */
export function auxGainFrame({ address, value }: Word): number[] {
  return [
    0,
    ...lsbFirst(address, ADDRESS_BITS, 'an ad9806 address'),
    ...lsbFirst(value, AUX_GAIN_BITS, 'an ad9806 AUX gain'),
  ];
}

/** What the host sends of a read. It then releases SDATA, and takes DATA_BITS more at SCK rising, D0 first. */
export function readHeader(address: number): number[] {
  return [1, ...lsbFirst(address, ADDRESS_BITS, 'an ad9806 address')];
}
