import type { Word } from '../chips/common/register-map.js';

/** One word for the serial master. */
export interface SerialWord {
  readonly word: number;
  readonly length: number;
  readonly msbFirst?: boolean;
  /** The next word goes on in the same frame. */
  readonly keep?: boolean;
  /** Lets go of the data line after this word, for the chip to answer. */
  readonly turn?: boolean;
}

/** An entry of the loader's table has 52 bits, so a number holds it exactly. */
export const ENTRY_BITS = 52;
export const TABLE_ADDRESS_BITS = 10;
export const KIND = { end: 0, setting: 1, wait: 2, serial: 8 } as const;
export const END_ENTRY = 0;

const MAX_WAIT = 2 ** 24 - 1;

function entry(kind: number, selector: number, payload: number): number {
  return kind * 2 ** 48 + selector * 2 ** 40 + payload;
}

export function splitEntry(bits: number): { kind: number; selector: number; payload: number } {
  return { kind: Math.floor(bits / 2 ** 48), selector: Math.floor(bits / 2 ** 40) % 256, payload: bits % 2 ** 40 };
}

export function settingEntry({ address, value }: Word): number {
  return entry(KIND.setting, address, value);
}

/** As many entries as it takes to wait at least this long. */
export function waitEntries(clocks: number): number[] {
  return Array.from({ length: Math.ceil(clocks / MAX_WAIT) }, (_, index) =>
    entry(KIND.wait, 0, Math.min(Math.ceil(clocks) - index * MAX_WAIT, MAX_WAIT)),
  );
}

export function serialEntry({ word, length, msbFirst, keep, turn }: SerialWord): number {
  return entry(KIND.serial + (keep ? 1 : 0) + (msbFirst ? 2 : 0) + (turn ? 4 : 0), length, word);
}

/** How each front end's register write goes on the wire. */
export const SERIAL_WRITE = {
  ad9849: ({ address, value }: Word): SerialWord => ({ word: value * 2 ** 8 + address, length: 14 }),
  ad9806: ({ address, value }: Word): SerialWord => ({ word: value * 2 ** 4 + address * 2, length: 14 }),
  ad9920a: ({ address, value }: Word): SerialWord => ({ word: value * 2 ** 12 + address, length: 40 }),
  lm9822: ({ address, value }: Word): SerialWord => ({ word: address * 2 ** 8 + value, length: 13, msbFirst: true }),
} as const;
