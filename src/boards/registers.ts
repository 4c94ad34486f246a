import type { Write } from '../check/result.js';
import { hex, type RegisterMap, type Word } from '../chips/common/register-map.js';
import { count } from '../support/count.js';

const FIELDS_SHOWN = 3;

export interface Programming {
  readonly registers: RegisterMap;
  /** The writes that give what the camera file asks for. */
  readonly wanted: readonly Word[];
  /** The fields that any design must set as those do. */
  readonly fields: readonly string[];
  readonly pins: readonly string[];
  /** The design is offered these very writes, in a table. */
  readonly hasTable?: boolean;
}

export function imageAfter(registers: RegisterMap, writes: readonly Word[]): Uint32Array {
  const image = registers.resetImage();
  for (const { address, value } of writes) image[address] = value;
  return image;
}

/** The first word that differs from the table, if the design was sending the table. */
function strayWord(got: readonly Word[], wanted: readonly Word[]): string | undefined {
  const same = (one: Word, other?: Word): boolean => one.address === other?.address && one.value === other.value;
  const place = wanted.findIndex((word, index) => !same(word, got[index]));
  const arrived = wanted.filter((word) => got.some((each) => same(word, each))).length;
  if (place < 0 || arrived < 0.75 * wanted.length) return undefined;
  const show = ({ address, value }: Word): string => `${hex(value)} at ${hex(address)}`;
  const instead = got[place] ? `it took ${show(got[place])}` : 'never came';
  return `word ${place + 1} of the plan is ${show(wanted[place])}, and ${instead}`;
}

/** How a front end's registers differ from the camera file, if they do. */
export function describeRegisters(writes: readonly Write[], programming: Programming): string | undefined {
  const { registers, wanted, fields, pins, hasTable } = programming;
  // A second front end takes each word at the same time as the first.
  const got = writes.filter(
    ({ timePs, address }, at) => writes[at - 1]?.timePs !== timePs || writes[at - 1].address !== address,
  );
  const images = [got, wanted].map((words) => imageAfter(registers, words));
  const wrong = fields.flatMap((name) => {
    const [is, should] = images.map((image) => {
      const value = registers.get(image, name);
      const meaning = registers.field(name).meaning?.(value);
      return meaning ? `${value} (${meaning})` : `${value}`;
    });
    return is === should ? [] : `${name} is ${is}, not ${should}`;
  });
  const fault = wrong.slice(0, FIELDS_SHOWN).join('; ') || (hasTable && strayWord(got, wanted));
  const took = `${count(got.length, 'word')} on ${pins.join(', ').toUpperCase()}`;
  return fault
    ? `The ${registers.name.toUpperCase()}'s registers differ from the camera file: ${fault}. It took ${took}`
    : undefined;
}
