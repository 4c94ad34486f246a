import type { FieldValue } from '../../check/result.js';
import { InputError } from '../../support/errors.js';
import { readTextFile } from '../../support/text.js';
import { hex, type RegisterMap, type Word } from './register-map.js';
import { requireNumber } from './script-numbers.js';
import { columnsOf, entryOf } from './script-rows.js';

const FORMAT = 1;
const MAX_BYTES = 4 * 2 ** 20;
const MAX_LINE_LENGTH = 4096;
const BANNER = /^\W*ccdbench register script, format (\d+)(?:, chip (\w+))?/i;
const HEADINGS_WITHIN_LINES = 50;

export async function readRegisterScript(path: string, registers: RegisterMap): Promise<Word[]> {
  const text = await readTextFile(path, MAX_BYTES);
  // A failed export must not be taken for a chip that keeps its reset values.
  if (text.trim() === '') throw new InputError(`${path}: is empty. If there are no writes, say so in a # comment`);
  return parseRegisterScript(text, path, registers);
}

/** The words to send, in the script's order. A field by name keeps the other fields of its word as they were. */
export function parseRegisterScript(text: string, file: string, registers: RegisterMap): Word[] {
  const lines = text.split(/\r\n|\r|\n/);
  const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0) throw new InputError(`${file}:${long + 1}: the line is longer than ${MAX_LINE_LENGTH} characters`);
  const image = registers.resetImage();
  const headingRow = lines.slice(0, HEADINGS_WITHIN_LINES).findIndex((line) => columnsOf(line) !== undefined);
  const columns = headingRow < 0 ? undefined : columnsOf(lines[headingRow]);
  return lines.flatMap((line, row) => {
    try {
      checkBanner(line, registers);
      if (row === headingRow || (row < headingRow && isTitle(line))) return [];
      const entry = entryOf(line, row > headingRow ? columns : undefined);
      return entry ? wordsFor(entry[0], requireNumber(entry[1]), image, registers) : [];
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file}:${row + 1}: ${error.message}`) : error;
    }
  });
}

function checkBanner(line: string, registers: RegisterMap): void {
  const [, format, chip] = BANNER.exec(line) ?? [];
  if (Number(format) > FORMAT)
    throw new InputError(`format ${format} needs a newer ccdbench; this one reads ${FORMAT}`);
  if (chip && chip !== registers.name) throw new InputError(`the script is for ${chip}, not for ${registers.name}`);
}

/** Above the headings there may be a title. Nothing that looks like a write is passed over as one. */
function isTitle(line: string): boolean {
  return !/^\W*[\w']+["\s]*[=,;:\s]["\s]*[-$']?\d\w*[\s",;]*($|#|\/\/)/.test(line);
}

function wordsFor(key: string, value: number, image: Uint32Array, registers: RegisterMap): Word[] {
  if (!/^[\d$'-]/.test(key)) return registers.set(image, { [registers.field(key).name]: value });
  const address = requireNumber(key);
  const { addressBits, wordBits } = registers;
  if (address < 0 || address >= 2 ** addressBits)
    throw new InputError(`address ${key} does not fit ${addressBits} bits`);
  if (value < 0 || value >= 2 ** wordBits) {
    throw new InputError(`${value} does not fit a word, which has ${wordBits} bits (0 to ${2 ** wordBits - 1})`);
  }
  image[address] = value;
  return [{ address, value }];
}

export function describeFields(fields: readonly FieldValue[]): string {
  return fields.map(({ name, value, meaning }) => `${name} = ${value}${meaning ? ` (${meaning})` : ''}`).join(', ');
}

/** Address and value pairs, which repeat the words exactly, with the fields as comments. */
export function formatRegisterScript(words: readonly Word[], registers: RegisterMap): string {
  const image = registers.resetImage();
  const lines = words.map(({ address, value }) => {
    image[address] = value;
    const pair = `${hex(address, Math.ceil(registers.addressBits / 4))} ${hex(value, Math.ceil(registers.wordBits / 4))}`;
    const fields = describeFields(registers.describe(image, address));
    return fields ? `${pair}  # ${fields}` : pair;
  });
  return [`# ccdbench register script, format ${FORMAT}, chip ${registers.name}`, ...lines, ''].join('\n');
}
