import { firstOfEach, groupBy } from '../../support/collections.js';
import { count } from '../../support/count.js';
import { type ScriptSource, type ScriptWrite, shown } from './script-source.js';

export interface MemoryWord {
  readonly index: number;
  readonly value: number;
  readonly line: number;
  /** It comes from a range that is filled with one value. */
  readonly isFill?: boolean;
}

/** A list of numbers, which says nothing of what they mean. */
export interface Memory {
  readonly words: readonly MemoryWord[];
  /** How wide a word may be, going by the file. */
  readonly bits?: { readonly least: number; readonly most: number };
  /** The file gives the words' places itself. */
  readonly isIndexed: boolean;
}

type Slice = readonly [high: number, low: number];

const STATED = /ccdbench layout:[ \t]*(.*?)[ \t]*(?:\*\/|%)?[ \t]*$/im;
const SLICE = /(address|value)\[(\d\d?):(\d\d?)\]/g;

/** The writes that a ROM's words stand for. A layout is inferred only where no other one fits. */
export function memoryWrites(source: ScriptSource, memory: Memory): ScriptWrite[] {
  const { words } = memory;
  if (words.length === 0) throw source.error(1, 'the table holds no words');
  const stated = STATED.exec(source.text)?.[1].toLowerCase();
  const layout = stated ?? inferLayout(source, memory);
  if (stated === undefined) source.note(words[0].line, `the words are read as ${describe(layout)}`);
  if (layout === 'value') return imageWrites(source, words);
  if (/^address,? value$/.test(layout)) return pairWrites(source, words);
  const slices = new Map([...layout.matchAll(SLICE)].map(([, name, high, low]) => [name, [+high, +low] as const]));
  const [address, value] = [slices.get('address'), slices.get('value')];
  if (!address || !value) {
    throw source.error(
      1,
      `the layout ${shown(layout)} is not 'value', 'address value' or such as 'address[15:8] value[5:0]'`,
    );
  }
  const used = withoutPadding(memory);
  if (used.length < words.length) {
    source.note(
      words[used.length].line,
      `the last ${count(words.length - used.length, 'word')} only fill or end the table`,
    );
  }
  return used.map((word) => ({ line: word.line, key: bitsOf(word.value, address), value: bitsOf(word.value, value) }));
}

function describe(layout: string): string {
  if (layout === 'value') return 'values, each at its own address';
  return layout === 'address value' ? 'pairs of address and value' : layout;
}

function bitsOf(word: number, [high, low]: Slice): number {
  return Math.floor(word / 2 ** low) % 2 ** (high - low + 1);
}

function imageWrites(source: ScriptSource, words: readonly MemoryWord[]): ScriptWrite[] {
  const isSpare = ({ index, value, isFill }: MemoryWord): boolean =>
    isFill === true && value === 0 && source.registers.fieldsAt(index).length === 0;
  const spare = words.filter(isSpare);
  if (spare.length > 0) source.note(spare[0].line, `${count(spare.length, 'zero')} at reserved addresses, not written`);
  return words.filter((word) => !isSpare(word)).map(({ line, index, value }) => ({ line, key: index, value }));
}

function pairWrites(source: ScriptSource, words: readonly MemoryWord[]): ScriptWrite[] {
  if (words.length % 2 > 0) throw source.error(words[words.length - 1].line, 'the last address has no value');
  return words.flatMap(({ line, value }, at) => (at % 2 > 0 ? [] : [{ line, key: value, value: words[at + 1].value }]));
}

/** A ROM's unused end is all zeros or all ones. One last zero is a write to address 0. */
function withoutPadding({ words, bits }: Memory): readonly MemoryWord[] {
  const isOnes = ({ value }: MemoryWord): boolean =>
    bits !== undefined && value >= 2 ** bits.least - 1 && Number.isInteger(Math.log2(value + 1));
  const end = words.findLastIndex((word) => word.value !== 0 && !isOnes(word)) + 1;
  return end === words.length - 1 && words[end].value === 0 && !words[end].isFill ? words : words.slice(0, end);
}

function inferLayout(source: ScriptSource, memory: Memory): string {
  const { words, bits, isIndexed } = memory;
  const { wordBits, addressBits } = source.registers;
  const ask = (layouts: readonly string[]): never => {
    const choices = layouts.map((layout) => `'ccdbench layout: ${layout}'`).join(' or ');
    throw source.error(words[0].line, `the file does not say what its words mean. Add a comment such as ${choices}`);
  };
  const lines = [...groupBy(words, ({ line }) => `${line}`).values()];
  const isPairs = !isIndexed && lines.every(({ length }) => length === 2);
  if (isPairs && words.every(({ value }, at) => value < 2 ** (at % 2 > 0 ? wordBits : addressBits))) {
    return 'address value';
  }
  const fitsWord = ({ value }: MemoryWord): boolean => value < 2 ** wordBits;
  if (
    (bits?.least ?? 0) <= roundUp(wordBits, 8) &&
    (words.every(fitsWord) || (bits?.most ?? 64) < wordBits + addressBits)
  ) {
    const rises = (word: MemoryWord, at: number): boolean => at < 2 || at % 2 > 0 || word.value > words[at - 2].value;
    const mayBePairs = !isIndexed && words.length % 2 === 0 && (words.every(rises) || !words.every(fitsWord));
    return mayBePairs ? ask(['value', 'address value']) : 'value';
  }
  const used = withoutPadding(memory);
  const layouts = packings(addressBits, wordBits).filter(
    ({ address, value, widths }) =>
      (!bits || widths.some((width) => width >= bits.least && width <= bits.most)) &&
      used.every((word) => {
        const [at, data] = [bitsOf(word.value, address), bitsOf(word.value, value)];
        return at * 2 ** address[1] + data * 2 ** value[1] === word.value;
      }),
  );
  const likely = layouts.filter(({ address }) =>
    used.every((word) => source.registers.fieldsAt(bitsOf(word.value, address)).length > 0),
  );
  const texts = (likely.length > 0 ? likely : layouts).map(({ text }) => text);
  if (texts.length === 1) return texts[0];
  return ask(texts.length > 0 ? texts : [packings(addressBits, wordBits)[0].text]);
}

function roundUp(bits: number, step: number): number {
  return Math.ceil(bits / step) * step;
}

/** The usual ways to put an address and a value in one word: either on top, tight or on a digit's or a byte's edge. */
function packings(
  addressBits: number,
  wordBits: number,
): { address: Slice; value: Slice; widths: number[]; text: string }[] {
  const all = [8, 4, 1].flatMap((step) =>
    [
      [roundUp(wordBits, step), 0],
      [0, roundUp(addressBits, step)],
    ].map(([addressLow, valueLow]) => {
      const address: Slice = [addressLow + addressBits - 1, addressLow];
      const value: Slice = [valueLow + wordBits - 1, valueLow];
      const width = Math.max(address[0], value[0]) + 1;
      const text = `address[${address.join(':')}] value[${value.join(':')}]`;
      return { address, value, widths: [width, roundUp(width, 8)], text };
    }),
  );
  return firstOfEach(all, ({ text }) => text);
}
