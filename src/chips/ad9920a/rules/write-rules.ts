import type { Rule } from '../../../check/rule.js';
import { type Field, hex } from '../../common/register-map.js';
import type { Spec } from '../field-specs.js';
import { cdsCodes } from '../gains.js';
import { type Place, WORDS_OF } from '../memory.js';
import { MEMORY_BASE } from '../memory-map.js';
import type { Ad9920aBench } from '../pins.js';
import type { RegisterBank } from '../register-bank.js';
import { HCLK_MODES } from '../registers.js';
import { registerPins } from './serial.js';

type Read = (name: string) => number;

/** Values of modelled fields that the model cannot follow. */
const UNMODELLED_VALUES: readonly [name: RegExp, isUnmodelled: (value: number, read: Read) => boolean, what: string][] =
  [
    [/^GP\d_PROTOCOL$/, (value) => value === 2 || value === 3, 'a test mode'],
    [/^CONCAT_GRP$/, (value) => value > 1, 'a test mode'],
    [/^SECOND_ACTION$/, (value) => value === 5 || value === 6, 'manual control of the secondary counter'],
    [/^MULT_SWEEP\d$/, (value) => value === 3, 'sweep together with multiplier'],
    [/^SEL_GP$/, (value, read) => (~value & read('GPO_OUTPUT_EN') & 7) !== 0, 'the other function of GPO1 to GPO3'],
  ];

/** What one word can get wrong, and what it can turn on that the model lacks. */
export class WriteRules {
  readonly #bench: Ad9920aBench;
  readonly #reported = new Set<string>();
  readonly #unmodelled: Rule;
  readonly #unknownBits: Rule;
  readonly #hclkMode: Rule;
  readonly #cdsGain: Rule;

  constructor(
    bench: Ad9920aBench,
    private readonly bank: RegisterBank,
  ) {
    this.#bench = bench;
    const needs = registerPins(bench);
    this.#unmodelled = bench.rule({
      symbol: 'unmodelled',
      description: 'No write turns on something that the model lacks',
      source: 'docs/models/ad9920a.md',
      evidence: 'assumed',
      advice: 'The model goes on as if it were off; waive this rule once you have checked that by other means',
      needs,
    });
    this.#unknownBits = bench.rule({
      symbol: 'unknownBits',
      description: 'Bits that the register table lacks are written as 0',
      source: 'page 93',
      evidence: 'sibling',
      advice: 'The model ignores them; check them against the datasheet',
      warning: true,
      needs,
    });
    this.#hclkMode = bench.rule({
      symbol: 'HCLKMODE',
      description: 'The H clock mode is valid',
      source: 'Table 10',
      needs,
    });
    this.#cdsGain = bench.rule({
      symbol: 'CDSGAIN',
      description: 'The CDS gain code is one of the four that have a gain',
      source: 'Table 3',
      evidence: 'assumed',
      advice: 'If the datasheet has other codes, set the CDS_CODE parameters',
      needs,
    });
  }

  /** `image` already holds the word. `place` is the block of memory that holds it, if known. */
  checkWord(image: Uint32Array, address: number, place: Place | undefined): void {
    if (address >= MEMORY_BASE && !place) return;
    const [map, base] = place ? [place.map, place.address] : [this.bank.map, 0];
    const stray = image[address] & ~map.mask(address - base);
    if (stray) this.#bench.relyOn('registerMap');
    this.#unknownBits.require(
      stray === 0,
      () =>
        `The write to ${hex(address, 3)} sets bits ${hex(stray, 7)}, which belong to no known field${this.#shift(place)}`,
    );
    const read: Read = (name) => map.get(image.subarray(base), name);
    for (const field of map.fieldsAt(address - base)) this.#checkField(field, read, place);
    this.#checkFixedWord(address, read);
  }

  /** For memory that was written before the counts said what it is. */
  checkBlock(image: Uint32Array, place: Place): void {
    const words = image.subarray(place.address, place.address + WORDS_OF[place.kind]);
    for (const field of place.map.fields) this.#checkField(field, (name) => place.map.get(words, name), place);
  }

  #checkField(field: Field & Spec, read: Read, place: Place | undefined): void {
    const value = read(field.name);
    const label = `${field.name} = ${value}${place ? ` in ${place.kind} ${place.index}` : ''}`;
    if (field.inert && value !== field.reset) this.#bench.note(`${label}: ${field.description}.`);
    const lacking =
      field.unmodelled && value !== field.reset
        ? field.description.replace(' (not modelled)', '')
        : UNMODELLED_VALUES.find(([name, isUnmodelled]) => name.test(field.name) && isUnmodelled(value, read))?.[2];
    if (lacking !== undefined && this.#reported.has(label)) return;
    if (lacking !== undefined) this.#reported.add(label);
    this.#unmodelled.require(
      lacking === undefined,
      () => `${label} is not modelled: ${lacking}${this.#stuckData()}${this.#shift(place)}`,
    );
  }

  /** Memory that is sent to the wrong address puts each word in another's place. */
  #shift(place: Place | undefined): string {
    const first = place ? this.bank.everWritten.indexOf(1, MEMORY_BASE) : MEMORY_BASE;
    if (first <= MEMORY_BASE) return '';
    return `. Memory starts at ${hex(MEMORY_BASE)} but was written from ${hex(first)}, so its words may be shifted`;
  }

  /** A dead data line sends words that nobody meant. */
  #stuckData(): string {
    const { sl, sdata } = this.#bench.pins;
    const isStuck = sl.value === 0 && sdata.changedAt <= sl.fellAt;
    return isStuck ? `. SDATA has been ${sdata.value ? 'high' : 'low'} for the whole frame` : '';
  }

  #checkFixedWord(address: number, read: Read): void {
    const holds = (name: string): boolean => this.bank.map.field(name).address === address;
    if (holds('HCLKMODE')) {
      const mode = read('HCLKMODE');
      this.#hclkMode.require(
        mode in HCLK_MODES,
        () => `HCLKMODE is ${hex(mode)}; use 0x01, 0x02, 0x04 or 0x10${this.#stuckData()}`,
      );
    } else if (holds('CDSGAIN')) {
      const [code, codes] = [read('CDSGAIN'), cdsCodes(this.#bench.parameters)];
      if (code !== this.#bench.parameters.CDS_CODE_0DB) this.#bench.relyOn('cdsCodes');
      this.#cdsGain.require(codes.includes(code), () => `CDSGAIN is ${code}; the known codes are ${codes.join(', ')}`);
    }
  }
}
