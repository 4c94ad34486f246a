import type { RegisterMap } from '../common/register-map.js';
import {
  type Counts,
  FIELD_WORDS,
  fieldAddress,
  GROUPS,
  MEMORY_BASE,
  type MemoryMaps,
  memoryMaps,
  PATTERN_WORDS,
  patternAddress,
  SEQUENCE_WORDS,
  sequenceAddress,
} from './memory-map.js';
import type { Parameters } from './parameters.js';
import { decode, type RegisterBank } from './register-bank.js';

type BlockKind = keyof MemoryMaps;

/** Where one pattern, sequence or field lies. */
export interface Place {
  readonly kind: BlockKind;
  readonly index: number;
  readonly address: number;
  readonly map: RegisterMap;
}

/** A copy of its fields, as they were when it was loaded. */
export interface Block extends Place {
  readonly values: Readonly<Record<string, number>>;
}

export interface Sequence extends Block {
  /** For groups A to D. */
  readonly patterns: readonly Block[];
}

export const WORDS_OF = { pattern: PATTERN_WORDS, sequence: SEQUENCE_WORDS, field: FIELD_WORDS };

/** The group, 0 to 3, of the XV signal at this bit. */
export function groupOf({ values }: Block, bit: number): number {
  return ((bit < 12 ? values.GROUPSEL_0 : values.GROUPSEL_1) >> (2 * (bit % 12))) & 3;
}

/** The values of fields such as CLPOBTOG1 and CLPOBTOG2. */
export function numbered({ values }: Block, name: string, count: number): number[] {
  return Array.from({ length: count }, (_, index) => values[name + (index + 1)]);
}

/** Reads the bank's memory. Until the next write, a block that is read again is the same object. */
export class Memory {
  readonly #bank: RegisterBank;
  readonly #maps: MemoryMaps;
  readonly #blocks = new Map<string, Block>();
  readonly #sequences = new Map<number, Sequence>();

  constructor(bank: RegisterBank, parameters: Parameters) {
    this.#bank = bank;
    this.#maps = memoryMaps(parameters);
  }

  get counts(): Counts {
    const { VPATNUM, SEQNUM } = this.#bank.latest;
    return { patterns: VPATNUM, sequences: SEQNUM };
  }

  /** Call after each write. */
  forget(): void {
    this.#blocks.clear();
    this.#sequences.clear();
  }

  field(index: number): Block {
    return this.#read('field', index);
  }

  sequence(index: number): Sequence {
    let sequence = this.#sequences.get(index);
    if (!sequence) {
      const block = this.#read('sequence', index);
      sequence = { ...block, patterns: GROUPS.map((group) => this.#read('pattern', block.values[`VPATSEL${group}`])) };
      this.#sequences.set(index, sequence);
    }
    return sequence;
  }

  /** The block that holds an address. Undefined for a fixed register, and until the counts in 0x28 are written. */
  placeOf(address: number): Place | undefined {
    if (address < MEMORY_BASE || this.counts.sequences === 0) return undefined;
    const kind =
      (['field', 'sequence'] as const).find((later) => address >= this.#place(later, 0).address) ?? 'pattern';
    return this.#place(kind, Math.floor((address - this.#place(kind, 0).address) / WORDS_OF[kind]));
  }

  #place(kind: BlockKind, index: number): Place {
    const address =
      kind === 'pattern'
        ? patternAddress(index)
        : (kind === 'field' ? fieldAddress : sequenceAddress)(this.counts, index);
    return { kind, index, address, map: this.#maps[kind] };
  }

  #read(kind: BlockKind, index: number): Block {
    let block = this.#blocks.get(kind + index);
    if (!block) {
      const place = this.#place(kind, index);
      block = { ...place, values: decode(place.map, this.#bank.written.subarray(place.address)) };
      this.#blocks.set(kind + index, block);
    }
    return block;
  }
}
