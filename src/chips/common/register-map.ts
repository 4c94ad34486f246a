import type { Evidence, FieldValue } from '../../check/result.js';
import { InputError } from '../../support/errors.js';
import { didYouMean } from '../../support/suggest.js';

export interface FieldSpec {
  /** Of the word that holds the field's lowest bit. A field that does not fit goes on in the next address. */
  readonly address: number;
  /** 0 unless given. */
  readonly lsb?: number;
  readonly width: number;
  /** 0 unless given. */
  readonly reset?: number;
  /** When a write takes effect, in the datasheet's terms: 'SL', 'VD/HD'. */
  readonly update: string;
  readonly description: string;
  /** Of the field's place and coding; 'datasheet' unless given. */
  readonly evidence?: Evidence;
  /** Two's complement: a negative value may be given for it. */
  readonly signed?: boolean;
  /** Other spellings, such as the datasheet's misprints. */
  readonly aliases?: readonly string[];
  /** For a named part of another field, that field. A part can be set and read by name, and is not in `fields`. */
  readonly partOf?: string;
  /** Bits of its first word that setting it also sets, such as a test bit that must be high. */
  readonly alsoSets?: number;
  /** What a value means: '6.0 dB', 'edge 24'. */
  readonly meaning?: (value: number) => string;
}

export interface Field<Name extends string = string> extends FieldSpec {
  readonly name: Name;
  readonly lsb: number;
  readonly reset: number;
  readonly evidence: Evidence;
  /** The address of the word that holds its highest bit. */
  readonly lastAddress: number;
}

export interface Word {
  readonly address: number;
  readonly value: number;
}

export type FieldValues<Name extends string> = { readonly [Key in Name]?: number };

interface RegisterLayout<Name extends string> {
  /** Also the start of the generated files' names. */
  readonly name: string;
  readonly addressBits: number;
  readonly wordBits: number;
  readonly fields: Readonly<Record<Name, FieldSpec>>;
}

/** The `meaning` of a field whose values, from 0, each have a name. */
export function oneOf(...meanings: string[]): (value: number) => string {
  return (value) => meanings[value];
}

export function hex(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

/** A chip's register table. It works on an image: an array of words, indexed by address. */
export class RegisterMap<Name extends string = string> {
  readonly name: string;
  readonly addressBits: number;
  readonly wordBits: number;
  /** In address order. */
  readonly fields: readonly Field<Name>[];
  /** Named parts of those fields. */
  readonly parts: readonly Field<Name>[];
  readonly #byName = new Map<string, Field<Name>>();
  readonly #byAddress = new Map<number, Field<Name>[]>();

  constructor({ name, addressBits, wordBits, fields }: RegisterLayout<Name>) {
    this.name = name;
    this.addressBits = addressBits;
    this.wordBits = wordBits;
    const all = (Object.entries(fields) as [Name, FieldSpec][])
      .map(([fieldName, spec]): Field<Name> => {
        const { lsb = 0, reset = 0, evidence = 'datasheet' } = spec;
        const lastAddress = spec.address + Math.floor((lsb + spec.width - 1) / wordBits);
        return { ...spec, name: fieldName, lsb, reset, evidence, lastAddress };
      })
      .sort((one, other) => one.address - other.address || one.lsb - other.lsb);
    this.fields = all.filter(({ partOf }) => !partOf);
    this.parts = all.filter(({ partOf }) => partOf);
    for (const field of all) {
      for (const spelling of [field.name, ...(field.aliases ?? [])]) this.#byName.set(spelling.toLowerCase(), field);
    }
    for (const field of this.fields) {
      for (let address = field.address; address <= field.lastAddress; address++) {
        this.#byAddress.set(address, [...this.fieldsAt(address), field]);
      }
    }
  }

  /** By name or alias, in any case. */
  field(name: string): Field<Name> {
    const field = this.#byName.get(name) ?? this.#byName.get(name.toLowerCase());
    if (field) return field;
    const names = [...this.fields, ...this.parts].map((known) => known.name);
    throw new InputError(`${this.name} has no register field '${name}'.${didYouMean(name, names)}`);
  }

  /** Empty for a reserved address. */
  fieldsAt(address: number): readonly Field<Name>[] {
    return this.#byAddress.get(address) ?? [];
  }

  /** The bits of a word that belong to fields, or to the fields that `filter` accepts. */
  mask(address: number, filter: (field: Field<Name>) => boolean = () => true): number {
    const image = new Uint32Array(address + 2);
    for (const field of this.fieldsAt(address).filter(filter)) this.#put(image, field, 2 ** field.width - 1);
    return image[address];
  }

  resetImage(): Uint32Array {
    const image = new Uint32Array(2 ** this.addressBits);
    for (const field of this.fields) this.#put(image, field, field.reset);
    return image;
  }

  /** The field's bits, unsigned. It looks the name up, so a model reads on update and not on every cycle. */
  get(image: Uint32Array, name: Name): number {
    const { address, lastAddress, lsb, width } = this.field(name);
    let words = 0;
    for (let at = lastAddress; at >= address; at--) words = words * 2 ** this.wordBits + image[at];
    return Math.floor(words / 2 ** lsb) % 2 ** width;
  }

  /** Sets fields in the image, and returns the words to send: every word of each field, lower address first. */
  set(image: Uint32Array, values: FieldValues<Name>): Word[] {
    const changes = Object.entries<number | undefined>(values).flatMap(([name, value]) => {
      const field = this.field(name);
      return value === undefined ? [] : [{ field, bits: bitsFor(field, value) }];
    });
    const addresses = new Set<number>();
    for (const { field, bits } of changes) {
      this.#put(image, field, bits);
      image[field.address] |= field.alsoSets ?? 0;
      const whole = field.partOf ? this.field(field.partOf) : field;
      for (let address = whole.address; address <= whole.lastAddress; address++) addresses.add(address);
    }
    return [...addresses].map((address) => ({ address, value: image[address] }));
  }

  /** The fields that a write to this address completes, with their values in the image. */
  describe(image: Uint32Array, address: number): FieldValue[] {
    return this.fieldsAt(address)
      .filter((field) => field.lastAddress === address)
      .map(({ name, meaning }) => {
        const value = this.get(image, name);
        return { name, value, meaning: meaning?.(value) };
      });
  }

  #put(image: Uint32Array, field: Field<Name>, bits: number): void {
    for (let bit = 0; bit < field.width; bit++) {
      const address = field.address + Math.floor((field.lsb + bit) / this.wordBits);
      const place = 1 << ((field.lsb + bit) % this.wordBits);
      image[address] = (bits >>> bit) & 1 ? image[address] | place : image[address] & ~place;
    }
  }
}

function bitsFor({ name, width, signed }: Field, value: number): number {
  const [min, max] = [signed ? -(2 ** (width - 1)) : 0, 2 ** width - 1];
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new InputError(`${value} does not fit ${name}, which has ${width} bits (${min} to ${max})`);
  }
  return value < 0 ? value + 2 ** width : value;
}
