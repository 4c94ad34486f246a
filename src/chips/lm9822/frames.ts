import { InputError } from '../../support/errors.js';
import type { Word } from '../common/register-map.js';

export const FRAME_BITS = 13;

export interface Command extends Word {
  readonly read: boolean;
}

/** The bits on SDI, first to last. */
export function writeFrame({ address, value }: Word): number[] {
  return [0, ...msbFirst('address', address, 4), ...msbFirst('value', value, 8)];
}

/** The register comes out on SDO during the frame after this one. */
export function readFrame(address: number): number[] {
  return [1, ...writeFrame({ address, value: 0 }).slice(1)];
}

/** From the last 13 bits that were shifted in, the latest lowest. */
export function decodeFrame(bits: number): Command {
  return { read: (bits & 0x1000) !== 0, address: (bits >> 8) & 0xf, value: bits & 0xff };
}

function msbFirst(name: string, value: number, width: number): number[] {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
    throw new InputError(`An lm9822 register ${name} is from 0 to ${2 ** width - 1}, not ${value}`);
  }
  return Array.from({ length: width }, (_, index) => (value >> (width - 1 - index)) & 1);
}
