import { InputError } from '../../support/errors.js';

// biome-ignore format: a table
const NOTATIONS: readonly [pattern: RegExp, radix: number][] = [
  [/^(?:0x|\$|\d*'h)([0-9a-f]+)$/, 16],
  [/^([0-9][0-9a-f]*)h$/, 16],
  [/^(?:0b|\d*'b)([01]+)$/, 2],
  [/^\d*'d(\d+)$/, 10],
  // A spreadsheet may show a whole number as 512.0 or 512,00. With three zeros it could be a thousand.
  [/^\+?(-?(?:0*\d|[1-9]\d*))(?:[.,]00?)?$/, 10],
];

/** A whole number in one of the notations that people type; undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  const plain = text
    .toLowerCase()
    .replace('\u2212', '-')
    .replace(/(?<=[0-9a-f])_(?=[0-9a-f])/g, '');
  for (const [pattern, radix] of NOTATIONS) {
    const digits = pattern.exec(plain)?.[1];
    if (digits) return Number.parseInt(digits, radix);
  }
  return undefined;
}

/** The base that a heading states; `unclear` where the file speaks of a base, but not for this number. */
export type Base = 2 | 8 | 10 | 16 | 'unclear';

const BASE_NAMES = { 2: 'binary', 8: 'octal', 16: 'hex' } as const;

/** Digits alone, in a base that the file states. */
export function parseDigits(text: string, radix: number): number | undefined {
  const digits = text.replace(/(?<=\w)_(?=\w)/g, '');
  const fits = /^[\da-f]+$/i.test(digits) && [...digits].every((digit) => Number.parseInt(digit, 16) < radix);
  return fits ? Number.parseInt(digits, radix) : undefined;
}

export function requireNumber(text: string, base?: Base): number {
  if (base === 'unclear' && /^\d*[1-9]\d+$/.test(text)) {
    throw new InputError(`the base of '${text}' is not clear: mark it with 0x, or state the base in its heading`);
  }
  if (base === 10 && /^\d+$/.test(text)) return Number(text);
  if (base === 2 || base === 8 || base === 16) return inBase(text, base);
  const value = parseNumber(text);
  if (value !== undefined) return value;
  if (/^[0-9a-f]+$/i.test(text)) {
    throw new InputError(
      `the base of '${text}' is not clear: mark hex with 0x and binary with 0b, and drop leading zeros`,
    );
  }
  throw new InputError(`'${text.slice(0, 40)}' is not a whole number, such as 43, 0x2B or 0b101011`);
}

function inBase(text: string, base: keyof typeof BASE_NAMES): number {
  // A spreadsheet adds the decimals to whatever looks like a number.
  const [, sign, digits] = /^(-?)(.*?)(?:[.,]00?)?$/s.exec(text) ?? [];
  const isMarked = /^(?:0x|\$|\d*')|h$/i.test(digits) || /^0b[01_]{3,}$/i.test(digits);
  const value = isMarked || (base === 2 && /^0b/i.test(digits)) ? parseNumber(digits) : parseDigits(digits, base);
  if (value !== undefined) return sign ? -value : value;
  throw new InputError(`'${text.slice(0, 40)}' is not a ${BASE_NAMES[base]} number, as its heading says it is`);
}
