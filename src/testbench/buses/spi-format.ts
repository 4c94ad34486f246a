import { InputError } from '../../support/errors.js';
import type { Value } from '../signal-types.js';

/** The defaults are SPI mode 0. */
export interface SpiFormat {
  /** The default is 0. */
  readonly selectActive?: 0 | 1;
  /** The default is 0. */
  readonly clockIdle?: 0 | 1;
  /** The edge on which the receiver takes a bit. The default is 'rising'. */
  readonly sampleOn?: 'rising' | 'falling';
  /** The default is 'msb-first'. */
  readonly bitOrder?: BitOrder;
}

export interface SpiTransfer {
  /** When select became active, and inactive. */
  readonly startPs: number;
  readonly endPs: number;
  readonly bits: number;
  readonly sent: bigint;
  /** In the same bit order as `sent`. */
  readonly received: bigint;
}

type BitOrder = 'msb-first' | 'lsb-first';

/** The first of each is the default. */
const CHOICES = {
  selectActive: [0, 1],
  clockIdle: [0, 1],
  sampleOn: ['rising', 'falling'],
  bitOrder: ['msb-first', 'lsb-first'],
} as const;

export const FORMAT_NAMES = Object.keys(CHOICES) as (keyof SpiFormat)[];

export function completeFormat(format: SpiFormat): Required<SpiFormat> {
  const entries = FORMAT_NAMES.map((name) => {
    const choices: readonly unknown[] = CHOICES[name];
    const value = format[name] ?? choices[0];
    if (!choices.includes(value)) throw new InputError(`SPI: ${name} must be ${choices.join(' or ')}, not ${value}`);
    return [name, value];
  });
  return Object.fromEntries(entries);
}

/** In the order of the wire. */
export function splitBits(value: Value, bits: number, order: BitOrder): number[] {
  if (!Number.isInteger(bits) || bits < 0) throw new RangeError(`SPI: ${bits} is not a number of bits`);
  const whole = BigInt(value);
  if (whole >> BigInt(bits) !== 0n) throw new RangeError(`SPI: ${value} does not fit in ${bits} bits`);
  const levels = Array.from({ length: bits }, (_, index) => Number((whole >> BigInt(index)) & 1n));
  return order === 'lsb-first' ? levels : levels.reverse();
}

export function joinBits(levels: readonly number[], order: BitOrder): bigint {
  return BigInt(`0b0${(order === 'lsb-first' ? levels.toReversed() : levels).join('')}`);
}
