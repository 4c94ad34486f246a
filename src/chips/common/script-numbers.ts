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

export function requireNumber(text: string): number {
  const value = parseNumber(text);
  if (value !== undefined) return value;
  if (/^[0-9a-f]+$/i.test(text)) {
    throw new InputError(
      `the base of '${text}' is not clear: mark hex with 0x and binary with 0b, and drop leading zeros`,
    );
  }
  throw new InputError(`'${text.slice(0, 40)}' is not a whole number, such as 43, 0x2B or 0b101011`);
}
