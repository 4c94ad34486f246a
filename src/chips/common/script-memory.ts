// Files that fill an FPGA's ROM: Xilinx's .coe, Intel's .mif, and what $readmemh and $readmemb read.
import { type Memory, type MemoryWord, memoryWrites } from './script-layout.js';
import { parseDigits } from './script-numbers.js';
import { type ScriptSource, type ScriptWrite, shown, type Token, tokensOf, without } from './script-source.js';

const MAX_WORDS = 65_536;
const VERILOG_COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const MIF_RADIXES: Readonly<Record<string, number>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };

export const isCoe = ({ text }: ScriptSource): boolean => /^[ \t]*memory_initialization_(?:radix|vector)/im.test(text);
export const isMif = ({ text }: ScriptSource): boolean => /(?:^|;)[ \t]*content\s+begin\b/im.test(text);

/** Two plain numbers on each line are a script as well, and then only the file's name tells. */
export function isReadmem({ text, file }: ScriptSource): boolean {
  const code = without(text, VERILOG_COMMENT);
  if (/[^\s\da-f_@xz]|\b0x|\b0b[01]{3}/i.test(code) || !/\d/.test(code)) return false;
  return /\.(?:mem[hb]?|vmem|hex)$/i.test(file) || code.includes('@') || !/\S[ \t]+\S/.test(code);
}

function numberOf(source: ScriptSource, { text, line }: Token, radix: number): number {
  const value = parseDigits(text, radix);
  if (value === undefined) throw source.error(line, `${shown(text)} is not a number in base ${radix}`);
  return value;
}

/** The widths that so many digits can stand for. Decimal digits say nothing of it. */
function widthOf(tokens: readonly Token[], radix: number): Memory['bits'] {
  if (radix === 10) return undefined;
  const digits = tokens.reduce((most, { text }) => Math.max(most, text.replaceAll('_', '').length), 0);
  return { least: (digits - 1) * Math.log2(radix) + 1, most: digits * Math.log2(radix) };
}

export function readmemWrites(source: ScriptSource): ScriptWrite[] {
  const tokens = tokensOf(without(source.text, VERILOG_COMMENT), /\S+/g);
  const data = tokens.filter(({ text }) => !text.startsWith('@'));
  const isBinary = data.every(({ text }) => /^[01_]+$/.test(text) && text.length >= source.registers.wordBits);
  const radix = isBinary || /\.memb$/i.test(source.file) ? 2 : 16;
  const words: MemoryWord[] = [];
  let index = 0;
  for (const token of tokens) {
    if (token.text.startsWith('@')) index = numberOf(source, { ...token, text: token.text.slice(1) }, 16);
    else words.push({ index: index++, value: numberOf(source, token, radix), line: token.line });
  }
  return memoryWrites(source, { words, bits: widthOf(data, radix), isIndexed: data.length < tokens.length });
}

export function coeWrites(source: ScriptSource): ScriptWrite[] {
  // A semicolon ends a statement, and the rest of its line is a comment.
  const code = source.text.replace(/(?<=\w ?);[ \t]*(?=memory_init)/gi, ' ').replace(/;.*/g, ';');
  const tokens = tokensOf(code, /[^\s,;=]+/g);
  const [radixAt, vectorAt] = ['radix', 'vector'].map((name) =>
    tokens.findIndex(({ text }) => text.toLowerCase() === `memory_initialization_${name}`),
  );
  if (radixAt !== 0 || vectorAt !== 2 || !['2', '10', '16'].includes(tokens[1].text)) {
    throw source.error(tokens[0].line, 'expected memory_initialization_radix = 2, 10 or 16, and then the vector');
  }
  const radix = Number(tokens[1].text);
  const data = tokens.slice(vectorAt + 1);
  if (!code.trimEnd().endsWith(';')) {
    throw source.error((data.at(-1) ?? tokens[0]).line, 'the vector does not end in a semicolon, so it may be cut off');
  }
  const words = data.map((token, index) => ({ index, value: numberOf(source, token, radix), line: token.line }));
  return memoryWrites(source, { words, bits: widthOf(data, radix), isIndexed: false });
}

export function mifWrites(source: ScriptSource): ScriptWrite[] {
  const code = without(source.text, /--.*|%[^%]*%/g).replace(/\bcontent(\s+)begin\b/i, '$1;');
  const statements = tokensOf(code, /[^;\s][^;]*/g);
  const last = statements.pop();
  if (last?.text.trim().toUpperCase() !== 'END') throw source.error(last?.line ?? 1, 'the content has no END;');
  const settings: Record<string, string> = { ADDRESS_RADIX: 'HEX', DATA_RADIX: 'HEX' };
  const words = new Map<number, MemoryWord>();
  for (const { text, line } of statements) {
    const [, name, setting] = /^(DEPTH|WIDTH|ADDRESS_RADIX|DATA_RADIX)\s*=\s*(\w+)\s*$/.exec(text.toUpperCase()) ?? [];
    const [, only, from = only, to, list] =
      /^(?:(\w+)|\[\s*(\w+)\s*\.\.\s*(\w+)\s*\])\s*:\s*(\w[\w\s]*)$/.exec(text) ?? [];
    if (name && (!name.endsWith('RADIX') || setting in MIF_RADIXES)) settings[name] = setting;
    else if (!list) throw source.error(line, `expected 'address : value;', not ${shown(text)}`);
    if (!list) continue;
    const read = (digits: string, radix: string): number =>
      numberOf(source, { text: digits, line }, MIF_RADIXES[radix]);
    const values = (list.match(/\w+/g) ?? []).map((digits) => read(digits, settings.DATA_RADIX));
    const first = read(from, settings.ADDRESS_RADIX);
    const end = to ? read(to, settings.ADDRESS_RADIX) + 1 : first + values.length;
    if (end > MAX_WORDS) throw source.error(line, `the memory is deeper than the limit of ${MAX_WORDS} words`);
    for (let index = first; index < end; index++) {
      words.set(index, { index, value: values[(index - first) % values.length], line, isFill: to !== undefined });
    }
  }
  const bits = settings.WIDTH ? { least: Number(settings.WIDTH), most: Number(settings.WIDTH) } : undefined;
  return memoryWrites(source, { words: [...words.values()].sort((a, b) => a.index - b.index), bits, isIndexed: true });
}
