import { InputError } from '../../support/errors.js';

const KEY_HEADING = /^(name|field|register|reg|address|addr)\b/i;
const VALUE_HEADING = /^(value|val|data|word|setting)\b/i;
const SEPARATORS = [';', '\t', ','];
const ASSIGNMENT = /^[\s,;]*"?([\w$']+)\s*=(.*)$/;

/** What a row of headings says about the rows below it. */
interface Columns {
  /** A row may fill any of these: a name, or an address. */
  readonly keys: readonly number[];
  readonly value: number;
  readonly count: number;
  readonly separator: string | undefined;
}

export type Entry = readonly [key: string, value: string];

/** The line up to its comment, with the text inside quotes masked so that it holds no separator. */
function codeOf(line: string): string {
  if (/^[\s,;]*"?\s*(#|\/\/|--)/.test(line)) return '';
  // A leading semicolon is an assembler's comment, or a spreadsheet's empty first column.
  if (/^\s*;(?!.*;)/.test(line) || /^\s*;+\s+[^;\s]/.test(line)) return '';
  const masked = line.replace(/"[^"]*"/g, (quoted) => '_'.repeat(quoted.length));
  return masked.slice(0, masked.search(/#|\/\/|$/));
}

function separatorOf(code: string): string | undefined {
  return SEPARATORS.find((candidate) => (candidate === '\t' ? code.trim() : code).includes(candidate));
}

function cellsOf(line: string, code: string, separator: string | undefined): string[] {
  if (!separator)
    return line
      .slice(0, code.length)
      .trim()
      .split(/\s*:\s*|\s+/);
  let start = 0;
  return code.split(separator).map(({ length }) => {
    const cell = line.slice(start, start + length);
    start += length + 1;
    return cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim();
  });
}

export function columnsOf(line: string): Columns | undefined {
  const code = codeOf(line);
  if (ASSIGNMENT.test(line)) return undefined;
  const separator = separatorOf(code);
  const cells = cellsOf(line, code, separator);
  const value = cells.findIndex((cell) => VALUE_HEADING.test(cell));
  const keys = [...cells.keys()].filter((index) => KEY_HEADING.test(cells[index]));
  if (value < 0 || keys.length === 0) return undefined;
  // Names before addresses: beside a field's name, the value is the field's and not its word's.
  keys.sort((one, other) => Number(/^addr/i.test(cells[one])) - Number(/^addr/i.test(cells[other])));
  return { keys, value, count: cells.length, separator };
}

/** The name or address and the value on a line; undefined for an empty line or a comment. */
export function entryOf(line: string, columns: Columns | undefined): Entry | undefined {
  const code = codeOf(line);
  if (/^[\s,;"]*$/.test(line.slice(0, code.length))) return undefined;
  const unfit = (what: string): InputError => new InputError(`${what}: '${line.trim().slice(0, 80)}'`);
  const malformed = (): InputError => unfit("expected 'name = value' or 'address value'");

  const [, name, rest] = ASSIGNMENT.exec(line) ?? [];
  if (name && !columns?.separator) {
    const [statement] = rest.split(/#|\/\/|--/);
    if (/;\s*\w+\s*=\s*[\w']+[\s;]*$/.test(statement)) throw unfit('put one write on each line');
    const value = statement
      .split(';')[0]
      .replace(/[\s",]+$/, '')
      .trim();
    if (!value) throw malformed();
    return [name, value];
  }

  const separator = columns ? columns.separator : separatorOf(code);
  const cells = cellsOf(line, code, separator);
  if (columns) {
    const key = columns.keys.map((index) => cells[index]).find(Boolean);
    if (key && cells[columns.value] && !cells.slice(columns.count).some(Boolean)) return [key, cells[columns.value]];
    throw unfit('the row does not fit the headings');
  }
  const [key, value, remark] = cells.slice(cells.findIndex(Boolean));
  // A third cell is a remark, unless it could be the rest of the value: 1,023 or 6 dB.
  if (!value || (remark && (!separator || /^\d+$|^0[xb]/i.test(remark)))) throw malformed();
  return [key, value];
}
