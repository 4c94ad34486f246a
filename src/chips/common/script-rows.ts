import { InputError } from '../../support/errors.js';
import { hex } from './register-map.js';
import { beforeComment, cellsOf, separatorOf } from './script-cells.js';
import type { Column, Headings } from './script-headings.js';
import { type Base, parseDigits, parseNumber, requireNumber } from './script-numbers.js';
import { type ScriptSource, type ScriptWrite, shown } from './script-source.js';

const ASSIGNMENT = /^[\s,;]*"?([\w$']+)\s*=(.*)$/;
const WRITE_IN_REMARK = /(?:^|[;,\t])[\s"]*([\w$']+)["\s]*([=,;:\s])["\s]*(-?[\w$']+)["\s]*(?=$|[;,\t(])/g;
const LIKE_NUMBER = /^[\d$'-]/;

type Write = Omit<ScriptWrite, 'line'>;

function unfit(problem: string, line: string): InputError {
  return new InputError(`${problem}: ${shown(line)}`);
}

/** A line that no headings describe: `name = value`, or a name or an address and a value. */
export function plainWrite(line: string, source: ScriptSource, base: Base | undefined): Write {
  const malformed = (): InputError => unfit("expected 'name = value' or 'address value'", line);
  const finish = (key: string, value: string, remark: string): Write => {
    if (holdsWrite(remark, source)) throw unfit('put one write on each line, and start a remark with #', line);
    return { key: LIKE_NUMBER.test(key) ? requireNumber(key, base) : key, value: requireNumber(value, base) };
  };
  const [, name, rest] = ASSIGNMENT.exec(line) ?? [];
  if (name) {
    const [statement, ...remarks] = rest.split(/#|\/\/|--/)[0].split(';');
    const value = statement.replace(/[\s",]+$/, '').trim();
    if (!value) throw malformed();
    return finish(name, value, remarks.join(';'));
  }
  const code = beforeComment(line);
  const separator = separatorOf(code);
  const cells = cellsOf(code, separator);
  const [key, value, ...remarks] = cells.slice(cells.findIndex(Boolean));
  // Later cells are remarks, unless they could be the value or the rest of it: 1,023 or 6 dB.
  const isRemark = !remarks[0] || (separator && parseNumber(remarks[0]) === undefined && !/^\d+$/.test(remarks[0]));
  if (!value || !isRemark) throw malformed();
  return finish(key, value, remarks.join(';'));
}

function holdsWrite(remark: string, source: ScriptSource): boolean {
  return [...remark.matchAll(WRITE_IN_REMARK)].some(([, key, sign, value]) => {
    if (parseNumber(value) === undefined && parseDigits(value, 16) === undefined) return false;
    return sign === '=' || source.isField(key) || (parseNumber(key) !== undefined && /\d/.test(value));
  });
}

export function isAssignment(line: string): boolean {
  return ASSIGNMENT.test(line);
}

/** A row under headings. */
export function tableWrite(line: string, source: ScriptSource, headings: Headings): Write {
  const cells = cellsOf(beforeComment(line), headings.separator);
  const filled = (columns: readonly Column[]): (Column & { cell: string })[] =>
    columns.map((column) => ({ ...column, cell: cells[column.index] ?? '' })).filter(({ cell }) => !/^-*$/.test(cell));
  const [keys, values] = [filled(headings.keys), filled(headings.values)];
  if (keys.length === 0 || values.length === 0 || cells.slice(headings.count).some(Boolean)) {
    throw unfit('the row does not fit the headings', line);
  }
  if (filled(headings.directions).some(({ cell }) => /^(?:r|rd|ro|read)$/i.test(cell))) {
    throw unfit('the row is a read, and a script holds only writes: remove it, or start it with #', line);
  }

  const isAddress = ({ cell, base, heading }: (typeof keys)[number]): boolean =>
    LIKE_NUMBER.test(cell) || /^(?:addr|adr|offset)/i.test(heading) ? !source.isField(cell) : base === 16;
  const [addresses, names] = [keys.filter(isAddress), keys.filter((key) => !isAddress(key))];
  const value = theOnly(values.map(({ cell, base }) => requireNumber(cell, base)));
  if (value === undefined) throw disagreement(values, line);
  if (names.length === 0) {
    const [bits] = filled(headings.bits).filter(({ cell }) => !isWholeWord(cell, source.registers.wordBits));
    if (bits) throw unfit(`the value is for only some bits (${shown(bits.heading)}), so give its field's name`, line);
    const key = theOnly(addresses.map(({ cell, base }) => requireNumber(cell, base)));
    if (key === undefined) throw disagreement(addresses, line);
    return { key, value };
  }
  // Beside a field's name, the value is the field's and not its word's.
  const fields = names.filter(({ cell }) => source.isField(cell)).map(({ cell }) => source.registers.field(cell));
  const field = fields.find(({ partOf }) => partOf) ?? fields[0] ?? source.registers.field(names[0].cell);
  if (fields.some(({ name }) => name !== field.name && name !== field.partOf)) throw disagreement(names, line);
  for (const { cell } of addresses) {
    const readings = [parseNumber(cell), parseDigits(cell, 16), parseDigits(cell, 2)].filter((at) => at !== undefined);
    if (readings.length > 0 && !readings.includes(field.address)) {
      throw unfit(
        `${field.name} starts at ${hex(field.address)}: give its whole value there, or words by address`,
        line,
      );
    }
  }
  return { key: field.name, value };
}

function isWholeWord(bits: string, wordBits: number): boolean {
  const numbers = (bits.match(/\d+/g) ?? []).map(Number).join();
  return [`${wordBits}`, `${wordBits - 1},0`, `0,${wordBits - 1}`].includes(numbers);
}

function theOnly(numbers: readonly number[]): number | undefined {
  return new Set(numbers).size === 1 ? numbers[0] : undefined;
}

function disagreement(columns: readonly Column[], line: string): InputError {
  return unfit(`the columns ${columns.map(({ heading }) => shown(heading)).join(' and ')} differ: keep one`, line);
}
