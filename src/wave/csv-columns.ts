import { type Level, parseBits, rangeWidth, splitRange } from './bits.js';
import { analogColumn, podColumn, REAL, splitUnit } from './csv-analog.js';
import { CellError } from './csv-rows.js';
import type { CsvColumn } from './csv-types.js';
import { LIMITS } from './limits.js';
import { quote } from './messages.js';
import { RADIXES, type Radix } from './options.js';
import { X, Z } from './stream.js';

const LEVELS = new Map<string, Level>([
  ...['0', '0.0', '0,0', '0E+00'].map((cell) => [cell, { value: 0 }] as const),
  ...['1', '1.0', '1,0', '1E+00'].map((cell) => [cell, { value: 1 }] as const),
  ...['x', 'X'].map((cell) => [cell, { value: X }] as const),
  ...['z', 'Z'].map((cell) => [cell, { value: Z }] as const),
]);
const DIGIT_BITS: Readonly<Partial<Record<Radix, number>>> = { hex: 4, octal: 3, binary: 1 };
// biome-ignore format: a table
const MARKS: readonly (readonly [RegExp, Radix])[] = [
  [/^hex/i, 'hex'], [/^bin/i, 'binary'], [/^oct/i, 'octal'], [/^uns/i, 'unsigned'], [/^signed(?!.*mag)|^dec/i, 'signed'],
];

/** `mark` is the file's word for the column's base or unit; `samples` are its first cells. */
export function csvColumn(
  label: string,
  mark: string | undefined,
  samples: ReadonlySet<string>,
  given?: Radix,
  isScope = false,
): CsvColumn {
  const { name, range } = splitRange(label);
  const isLogic =
    (/^D(?:IO)? ?\d+$/i.test(label) || (!mark && !/^(?:CH ?)?\d$|^Ampl$/.test(label))) &&
    [...samples].every((cell) => LEVELS.has(cell));
  if (isScope && !isLogic && !range) return podColumn(label) ?? analogColumn(label, mark, samples);
  if (splitUnit(label).unit) return analogColumn(label, mark, samples);
  const width = range ? rangeWidth(range) : 1;
  if (width > LIMITS.signalWidth)
    throw new CellError(`${quote(label)} is wider than the limit of ${LIMITS.signalWidth} bits`);
  const signal = { name, range, scope: [], width, kind: 'bits' } as const;
  const marked = MARKS.find(([pattern]) => pattern.test(mark ?? ''))?.[1];
  const isRemarks =
    !range && !mark && ![...samples].some((cell) => REAL.test(cell) || /^(?:0x)?[\da-fxz]+$/i.test(cell));
  if (isRemarks || /^(?:ascii|enum)/i.test(mark ?? '')) {
    const read = (cell: string): Level => ({ value: X, literal: cell.replace(/\s/g, '_') });
    return { signal: { ...signal, kind: 'string' }, read, isWhole: () => isRemarks };
  }
  if (width > 1 || marked === 'signed') {
    return {
      signal,
      ...busReader(label, width, marked ? [marked] : possibleRadixes(width, samples, given), !marked && !given),
    };
  }
  const isAnalog =
    (!isScope && /^[VA]\b/.test(mark ?? '')) || [...samples].some((cell) => /[.,]/.test(cell) && !LEVELS.has(cell));
  if (isAnalog && !range && mark !== 'logic') return analogColumn(label, mark, samples);
  const read = (cell: string): Level => {
    const level = LEVELS.get(cell);
    if (level) return level;
    const advice = /^(?:0x)?[\da-f]+$/i.test(cell) ? '. A bus needs its range in its title, such as d[11:0]' : '';
    throw new CellError(`${quote(cell)} under ${quote(label)} is not 0, 1, X or Z${advice}`);
  };
  return { signal, read, isWhole: () => true };
}

function readNumber(cell: string, width: number, radix: Radix): Level | undefined {
  if (/^x+$/i.test(cell)) return { value: X };
  if (/^z+$/i.test(cell)) return { value: Z };
  const bits = DIGIT_BITS[radix];
  if (bits === undefined) {
    if (cell.length > width + 1 || !(radix === 'signed' ? /^-?\d+$/ : /^\d+$/).test(cell)) return undefined;
    const number = BigInt(cell);
    if (number < 0n && BigInt.asIntN(width, number) !== number) return undefined;
    return parseBits((number < 0n ? BigInt.asUintN(width, number) : number).toString(2), width);
  }
  const digits = radix === 'hex' ? cell.replace(/^0x(?=[\da-f]+$)|h$/gi, '') : cell;
  let binary = '';
  for (const digit of digits.toLowerCase()) {
    const number = Number.parseInt(digit, 2 ** bits);
    if (Number.isNaN(number) && digit !== 'x' && digit !== 'z') return undefined;
    binary += Number.isNaN(number) ? digit.repeat(bits) : number.toString(2).padStart(bits, '0');
  }
  return binary === '' ? undefined : parseBits(binary, width);
}

/** Tools pad hex, octal and binary to the width of the bus, and never pad decimal. A spreadsheet strips the zeros. */
function looksLike(cell: string, width: number, radix: Radix): boolean {
  const bits = DIGIT_BITS[radix];
  if (/^0x[\da-f]+$/i.test(cell)) return radix === 'hex';
  const isPadded = /^0./.test(cell);
  if (bits === undefined) return !isPadded;
  return (!isPadded && radix !== 'octal') || /^[xz]+$/i.test(cell) || cell.length === Math.ceil(width / bits);
}

function possibleRadixes(width: number, samples: ReadonlySet<string>, given?: Radix): Radix[] {
  const cells = [...samples];
  const readable = RADIXES.filter((radix) => cells.every((cell) => readNumber(cell, width, radix)));
  if (given && readable.includes(given) && cells.every((cell) => looksLike(cell, width, given))) return [given];
  const likely = readable.filter((radix) => cells.every((cell) => looksLike(cell, width, radix)));
  // One file may mix bases, so a column that can have only one keeps it whatever --radix says.
  if (likely.length === 1 || (likely.length > 0 && !given)) return likely;
  return given ? [given] : readable.length > 0 ? readable : [...RADIXES];
}

/** A cell is taken only if every base that is still possible gives the same value. */
function busReader(
  label: string,
  width: number,
  radixes: Radix[],
  mayAsk: boolean,
): Pick<CsvColumn, 'read' | 'isWhole'> {
  let possible = radixes;
  const read = (cell: string): Level => {
    const readings = possible.map((radix) => readNumber(cell, width, radix));
    const levels = readings.filter((level) => level !== undefined);
    if (levels.length === 0) {
      const base = possible.length === 1 ? ` in ${possible[0]}` : '';
      const advice = /e\+\d/i.test(cell)
        ? ': a spreadsheet has taken it for an exponent'
        : mayAsk && base
          ? ': give --radix'
          : '';
      throw new CellError(`${quote(cell)} under ${quote(label)} is not a value of ${width} bits${base}${advice}`);
    }
    if (levels.length < readings.length) possible = possible.filter((_, index) => readings[index]);
    if (levels.every(({ value, literal }) => value === levels[0].value && literal === levels[0].literal))
      return levels[0];
    const bases = possible.filter((radix) => radix !== 'signed' || !possible.includes('unsigned'));
    throw new CellError(`${quote(cell)} under ${quote(label)} could be ${bases.join(' or ')}: say which with --radix`);
  };
  const isWhole = (cell: string, above: string): boolean =>
    possible.every((radix) => cell.length >= Math.max(above.length, Math.ceil(width / (DIGIT_BITS[radix] ?? 3.32))));
  return { read, isWhole };
}
