import type { FieldValue } from '../../check/result.js';
import { InputError } from '../../support/errors.js';
import { readTextFile } from '../../support/text.js';
import { hex, type RegisterMap, type Word } from './register-map.js';
import { cWrites, isC } from './script-c.js';
import { lineWrites } from './script-lines.js';
import { coeWrites, isCoe, isMif, isReadmem, mifWrites, readmemWrites } from './script-memory.js';
import { ScriptSource, type ScriptWrite } from './script-source.js';

const FORMAT = 1;
const MAX_BYTES = 4 * 2 ** 20;
const BANNER = /^\W{0,16}ccdbench register script, format (\d+)(?:, chip (\w+))?/i;

type OnNote = (note: string) => void;

/** `onNote` is told what was passed over or inferred. */
export async function readRegisterScript(path: string, registers: RegisterMap, onNote?: OnNote): Promise<Word[]> {
  const text = await readTextFile(path, MAX_BYTES);
  // A failed export must not be taken for a chip that keeps its reset values.
  if (text.trim() === '') throw new InputError(`${path}: is empty. If there are no writes, say so in a # comment`);
  return parseRegisterScript(text, path, registers, onNote);
}

/** The words to send, in the script's order. A field by name keeps the other fields of its word as they were. */
export function parseRegisterScript(
  text: string,
  file: string,
  registers: RegisterMap,
  onNote: OnNote = () => undefined,
): Word[] {
  const source = new ScriptSource(file, text.replace(/\r\n?/g, '\n'), registers, onNote);
  for (const [row, line] of source.text.split('\n').entries()) source.at(row + 1, () => checkBanner(line, registers));
  const image = registers.resetImage();
  return writesIn(source).flatMap((write) => source.at(write.line, () => wordsFor(write, image, registers)));
}

/** The format is told from the content. */
function writesIn(source: ScriptSource): ScriptWrite[] {
  if (source.text.startsWith('// ccdbench power-up table')) {
    throw source.error(1, "this is the glue's power-up table: give the .regs file that plan wrote beside it");
  }
  if (/^:[\da-f]{10}/i.test(source.text)) throw source.error(1, 'Intel HEX is not read: save the table as a .mif file');
  if (isCoe(source)) return coeWrites(source);
  if (isMif(source)) return mifWrites(source);
  if (isC(source)) return cWrites(source);
  return isReadmem(source) ? readmemWrites(source) : lineWrites(source);
}

function checkBanner(line: string, registers: RegisterMap): void {
  const [, format, chip] = BANNER.exec(line) ?? [];
  if (Number(format) > FORMAT)
    throw new InputError(`format ${format} needs a newer ccdbench; this one reads ${FORMAT}`);
  if (chip && chip !== registers.name) throw new InputError(`the script is for ${chip}, not for ${registers.name}`);
}

function wordsFor({ key, value }: ScriptWrite, image: Uint32Array, registers: RegisterMap): Word[] {
  if (typeof key === 'string') return registers.set(image, { [registers.field(key).name]: value });
  const { addressBits, wordBits } = registers;
  if (key < 0 || key >= 2 ** addressBits) throw new InputError(`address ${key} does not fit ${addressBits} bits`);
  if (value < 0 || value >= 2 ** wordBits) {
    throw new InputError(`${value} does not fit a word, which has ${wordBits} bits (0 to ${2 ** wordBits - 1})`);
  }
  image[key] = value;
  return [{ address: key, value }];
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
