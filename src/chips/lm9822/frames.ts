import type { Word } from '../common/register-map.js';
import { msbFirst } from '../common/serial-bits.js';

export const FRAME_BITS = 13;

export interface Command extends Word {
  readonly read: boolean;
}

/** The bits on SDI, first to last. */
export function writeFrame({ address, value }: Word): number[] {
  return [0, ...msbFirst(address, 4, 'an lm9822 address'), ...msbFirst(value, 8, 'an lm9822 word')];
}

/** The register comes out on SDO during the frame after this one. */
export function readFrame(address: number): number[] {
  return [1, ...writeFrame({ address, value: 0 }).slice(1)];
}

/** From the last 13 bits that were shifted in, the latest lowest. */
export function decodeFrame(bits: number): Command {
  return { read: (bits & 0x1000) !== 0, address: (bits >> 8) & 0xf, value: bits & 0xff };
}
