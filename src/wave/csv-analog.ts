import type { Level } from './bits.js';
import { CellError } from './csv-rows.js';
import type { CsvColumn } from './csv-types.js';
import { quote } from './messages.js';
import { OVER_RANGE, X } from './stream.js';

export const REAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
/** A sample beyond the oscilloscope's range. A code page has no ∞, and leaves a question mark. */
export const INFINITE = /^[+-]?(?:∞|inf(?:inity)?|\?)$/i;
const UNIT = /^[([]?([kmuµμ]?)(?:V|[Vv]olts?|VOLTS?|A|[Aa]mp(?:ere)?s?)(?: [AD]C)?[)\]]?$/;
const PREFIX_EXPONENTS: Readonly<Record<string, number>> = { k: 3, '': 0, m: -3, u: -6, µ: -6, μ: -6 };
/** So many numbers in one format show that a file has no other. */
const CELLS_TO_TRUST = 8;

/** The power of ten of a unit such as `mV`, `(V)` or `Volt`; undefined for other text. */
export function unitExponent(text: string | undefined): number | undefined {
  return PREFIX_EXPONENTS[UNIT.exec(text ?? '')?.[1] ?? 'none'];
}

/** Splits `CH 1 (V)`, `CH1V` and `vdd [mV]`. `MOSI (A)` has a channel's letter, and no unit. */
export function splitUnit(title: string): { name: string; unit?: string } {
  const [, name, unit] =
    /^(.+?)[ _]?[([](\w?V|[µμ]V|[mu]A|[Vv]olts?)[)\]]$/.exec(title) ?? /^(CH\d)(m?V)$/.exec(title) ?? [];
  return unitExponent(unit) === undefined ? { name: title } : { name, unit };
}

/** What a cut would take from a number: the digits of its exponent, or else its decimals. */
function formatOf(cell: string): string {
  return (/e.*|[.,]\d*$/i.exec(cell)?.[0] ?? '').replace(/[+-]/, '').replace(/\d/g, '0');
}

/** A trace, in volts. An empty cell is a sample that was not taken. */
export function analogColumn(title: string, mark: string | undefined, samples: ReadonlySet<string>): CsvColumn {
  const { name, unit = mark } = splitUnit(title);
  const exponent = unitExponent(unit) ?? 0;
  const read = (cell: string): Level => {
    if (REAL.test(cell)) {
      const number = Number(cell.replace(',', '.'));
      const value = exponent === 0 ? number : Number((number * 10 ** exponent).toPrecision(15));
      if (Number.isFinite(value)) return { value };
    }
    if (INFINITE.test(cell)) return { value: cell.startsWith('-') ? -OVER_RANGE : OVER_RANGE };
    if (/^(?:nan)?$/i.test(cell)) return { value: X };
    throw new CellError(`${quote(cell)} under ${quote(title)} is not a number`);
  };
  const isWhole = (cell: string): boolean => {
    const others = [...samples].filter((other) => other !== cell && REAL.test(other));
    const formats = new Set(others.map(formatOf));
    return others.length < CELLS_TO_TRUST || formats.size > 1 || formats.has(formatOf(cell));
  };
  const aliases = name === title ? undefined : [title];
  return { signal: { name, aliases, scope: [], width: 64, kind: 'real' }, read, isWhole };
}

/** A mixed-signal oscilloscope gives eight logic channels as one number, under a title such as `D0-D7`. */
export function podColumn(title: string): CsvColumn | undefined {
  const ends = /^D(\d\d?) ?[-_] ?D(\d\d?)$/i.exec(title)?.slice(1).map(Number);
  if (!ends || Math.abs(ends[0] - ends[1]) > 31) return undefined;
  const range = [Math.max(...ends), Math.min(...ends)] as const;
  const width = range[0] - range[1] + 1;
  const read = (cell: string): Level => {
    const value = cell === '' ? X : Number(cell.replace(',', '.'));
    if (cell === '' || (Number.isInteger(value) && value >= 0 && value < 2 ** width)) return { value };
    throw new CellError(`${quote(cell)} under ${quote(title)} is not a value of ${width} bits`);
  };
  return { signal: { name: 'D', range, scope: [], width, kind: 'bits' }, read, isWhole: () => true };
}
