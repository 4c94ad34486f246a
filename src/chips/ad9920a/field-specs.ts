import type { Evidence } from '../../check/result.js';
import { InputError } from '../../support/errors.js';
import { type FieldSpec, hex, type RegisterMap } from '../common/register-map.js';

/** A field and what the model does about it. With neither mark, the model follows it. */
export interface Spec extends FieldSpec {
  /** Any value but the reset value turns on something that the model lacks. */
  readonly unmodelled?: boolean;
  /** It changes nothing that the model's pins can show. */
  readonly inert?: boolean;
}

type Place = readonly [address: number, lsb: number, width: number];
type Maker = (place: Place, description: string, more?: Partial<Spec>) => Spec;

/** One maker of fields for each evidence class. */
export function makers(update: string): Record<Evidence, Maker> {
  const maker =
    (evidence: Evidence): Maker =>
    ([address, lsb, width], description, more = {}) => {
      const remark = more.unmodelled ? ' (not modelled)' : more.inert ? ' (no effect in the model)' : '';
      return { address, lsb, width, update, evidence, description: description + remark, ...more };
    };
  return { datasheet: maker('datasheet'), sibling: maker('sibling'), assumed: maker('assumed') };
}

export const UNMODELLED = { unmodelled: true };
export const INERT = { inert: true };

/** The place of item `index` in a list of 13-bit values, two to a word. */
export function half(firstAddress: number, index: number): Place {
  return [firstAddress + (index >> 1), 13 * (index & 1), 13];
}

/** Fields that differ by a number or a letter. */
export function family<Key, Name extends string>(
  keys: readonly Key[],
  entry: (key: Key, index: number) => readonly [Name, Spec],
): Record<Name, Spec> {
  return Object.fromEntries(keys.map(entry)) as Record<Name, Spec>;
}

/** Parameters move fields, so they can put two in one place, or one outside its block of `words`. */
export function withoutClashes<Name extends string>(map: RegisterMap<Name>, words: number): RegisterMap<Name> {
  for (const [index, { name, address, lsb }] of map.fields.entries()) {
    const below = map.fields[index - 1];
    const where = `${name} in word ${hex(address)} of ${map.name}`;
    if (address >= words) throw new InputError(`The parameters put ${where}, which has ${words} words`);
    if (below?.address === address && below.lsb + below.width > lsb) {
      throw new InputError(`The parameters put ${where}, on top of ${below.name}`);
    }
  }
  return map;
}

export function oneOf(...meanings: string[]): Pick<Spec, 'meaning'> {
  return { meaning: (value) => meanings[value] ?? 'invalid' };
}
