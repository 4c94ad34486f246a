import { type SignalInfo, X, Z } from './stream.js';

/** A value, and its literal where the number alone would lose something. */
export interface Level {
  readonly value: number;
  readonly literal?: string;
}

/**
 * Reads binary digits as VCD does: a short value is extended with 0, or with its own first digit if that is unknown.
 * VHDL's weak L and H count as 0 and 1. Undefined if a digit is not one, or the value does not fit.
 */
export function parseBits(text: string, width: number): Level | undefined {
  let digits = text.toLowerCase();
  if (!/^[01xzuwlh-]*$/.test(digits)) return undefined;
  if (digits.length > width) {
    const extra = digits.slice(0, digits.length - width);
    if (!/^(?:0+|x+|z+)$/.test(extra) || (extra[0] !== '0' && width > 0 && extra[0] !== digits[extra.length])) {
      return undefined;
    }
    digits = digits.slice(extra.length);
  }
  if (/^x+$/.test(digits)) return { value: X };
  if (/^z+$/.test(digits)) return { value: Z };
  const strong = digits.replaceAll('l', '0').replaceAll('h', '1');
  const number = /^[01]*$/.test(strong) ? Number.parseInt(`0${strong}`, 2) : X;
  const value = number > Number.MAX_SAFE_INTEGER ? X : number;
  if (value !== X && strong === digits) return { value };
  return { value, literal: digits.padStart(width, /^[01lh]/.test(digits) ? '0' : digits[0]) };
}

/** Splits `d[11:0]`, `d [3]` or `d[11..0]` into name and range. An index that cannot be the range stays in the name. */
export function splitRange(label: string, width?: number): Pick<SignalInfo, 'name' | 'range'> {
  const open = label.lastIndexOf('[');
  if (open < 1) return { name: label };
  const [, left, right = left] = /^\[ ?(-?\d{1,9}) ?(?:(?::|\.\.) ?(-?\d{1,9}) ?)?\]$/.exec(label.slice(open)) ?? [];
  if (left === undefined) return { name: label };
  const range = [Number(left), Number(right)] as const;
  if (width !== undefined && rangeWidth(range) !== width) return { name: label.replaceAll(' [', '[') };
  return { name: label.slice(0, open).trimEnd().replaceAll(' [', '['), range };
}

export function rangeWidth([left, right]: readonly [number, number]): number {
  return Math.abs(left - right) + 1;
}

/** `[11:0]`, `[3]` or nothing. */
export function rangeText({ range }: Pick<SignalInfo, 'range'>): string {
  if (!range) return '';
  return range[0] === range[1] ? `[${range[0]}]` : `[${range[0]}:${range[1]}]`;
}
