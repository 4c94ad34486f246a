import { beforeComment, cellsOf, separatorOf } from './script-cells.js';
import type { Base } from './script-numbers.js';

export interface Column {
  readonly index: number;
  readonly heading: string;
  readonly base?: Base;
}

/** What a row of headings says about the rows below it. */
export interface Headings {
  /** A row may fill any of these, with a name or an address. */
  readonly keys: readonly Column[];
  /** Where there are several, a row must give the same number in each that it fills. */
  readonly values: readonly Column[];
  /** Columns that would confine a value to some bits of its word. */
  readonly bits: readonly Column[];
  /** Columns that say whether a row is a read. */
  readonly directions: readonly Column[];
  readonly count: number;
  readonly separator: string | undefined;
}

// biome-ignore format: a table
const BASES: readonly (readonly [RegExp, Base])[] = [
  [/\b(?:hex|hexa|hexadecimal|base 16)\b|\bh$|\b0x\b/, 16],
  [/\b(?:bin|binary|base 2)\b|\bb$|\b0b\b/, 2],
  [/\b(?:oct|octal|base 8)\b/, 8],
  [/\b(?:dec|decimal|base 10)\b|\bd$/, 10],
];
const KEY = /^(?:name|field|register|reg|address|addr|adr|offset|parameter)\b/;
const VALUE = /^(?:value|val|data|word|setting)\b|^(?:register|reg|field|write|new) (?:value|val|data)\b/;
/** These make a heading say something about the value or the register, in place of being it. */
const ABOUT =
  /\b(?:width|size|length|len|count|type|format|range|units?|mask|min|max|default|reset|description|meaning|comment|notes?|read|readback|old|sheet|bit ?s?$)/;
const UNIT = /\b(?:db|m?v|[mu]a|[mnu]s|[mk]?hz)$/;

export function baseIn(text: string): Base | undefined {
  return BASES.find(([pattern]) => pattern.test(text))?.[1];
}

/** In lower case and plain words: `regValue[hex]` gives `reg value hex`. */
export function wordsOf(text: string): string {
  const spaced = text.replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ').toLowerCase();
  return spaced.replace(/[^a-z\d/]+/g, ' ').trim();
}

function columnOf(heading: string, index: number): Column & { readonly name: string } {
  // A width in brackets, as in `Data (6 bits)`, does not make the column one of widths.
  const words = wordsOf(heading.replace(/\b\d+[ -]?bits?\b/i, ''));
  // One letter is a base only in brackets: `Value B` is a second value.
  const base = baseIn(/[([]\w[)\]]$|_h$/i.test(heading) ? words : `${words} .`);
  const name = BASES.reduce((rest, [pattern]) => rest.replace(pattern, ''), words).trim();
  return { index, heading, base, name };
}

/** Undefined unless the line has a heading for a name or an address, and one for a value. */
export function headingsOf(line: string): Headings | undefined {
  // A first column of row numbers is headed #.
  const code = beforeComment(line.replace(/^\s*"?#"?(?=[,;\t])/, 'No'));
  if (/^[\s,;]*"?[\w$']+\s*=/.test(code)) return undefined;
  const separator = separatorOf(code);
  const columns = cellsOf(code, separator).map(columnOf);
  // A row that holds a number is a write, whatever its remarks say.
  if (columns.some(({ heading }) => /^[-$]?\d\w*$/.test(heading))) return undefined;
  const plain = columns.filter(({ name }) => !ABOUT.test(name) && !UNIT.test(name));
  const likeValues = plain.filter(({ name, base }) => VALUE.test(name) || (name === '' && base !== undefined));
  const surely = likeValues.filter(({ name }) => /\bval/.test(name) || name === '');
  const values = surely.length > 0 ? surely : likeValues;
  const keys = plain.filter(
    (column) => !values.includes(column) && (KEY.test(column.name) || column.name === 'setting'),
  );
  if (values.length === 0 || keys.length === 0) return undefined;

  // A base in one heading only may be meant for the other too.
  const isStated = [...keys, ...values].some(({ base }) => base !== undefined && base !== 10);
  const settled = (column: Column): Column => ({ ...column, base: column.base ?? (isStated ? 'unclear' : undefined) });
  return {
    keys: keys.map(settled),
    values: values.map(settled),
    bits: columns.filter(({ name }) => /^(?:bits?|lsb|msb|mask|bit (?:range|position|field|mask))$/.test(name)),
    directions: columns.filter(({ name }) => /^(?:r\/?w|op|operation|access|direction|dir|command|cmd)$/.test(name)),
    count: columns.length,
    separator,
  };
}
