import { type FieldSpec, RegisterMap } from '../chips/common/register-map.js';
import { InputError } from '../support/errors.js';
import type { JsonFile } from '../support/json-file.js';
import { didYouMean } from '../support/suggest.js';
import { picoseconds } from '../wave/time.js';
import type { PartFile, SerialEntry } from './part-schema.js';
import { fitting, pinNamed, readAt, type Vocabulary } from './phrases.js';

const MOST_BITS = { address: 16, data: 32, ignored: 64, read: 1, write: 1 } as const;
export type BitRole = keyof typeof MOST_BITS;
type TimingKey = 'period' | 'selectSetup' | 'selectHold' | 'dataSetup' | 'dataHold';
type TimingRow = readonly [symbol: string, minPs: number];

/** A part file's `serial` and `registers`, once checked. */
export interface SerialLayout extends SerialEntry {
  readonly source: string;
  /** What each bit of a frame is for, in the order of the wire. */
  readonly roles: readonly BitRole[];
  readonly registers: RegisterMap;
  readonly rows: Partial<Record<TimingKey, TimingRow>>;
}

function rolesOf(text: string): BitRole[] {
  const [, name = '', bits = '1'] = /^(\w+)(?:\s+(\d+))?$/.exec(text) ?? [];
  if (!Object.hasOwn(MOST_BITS, name)) {
    const hint = didYouMean(name, Object.keys(MOST_BITS));
    throw new InputError(`'${text}' is not "address N", "data N", "ignored N", "read" or "write".${hint}`);
  }
  const most = MOST_BITS[name as BitRole];
  if (Number(bits) < 1 || Number(bits) > most) throw new InputError(`${name} takes from 1 to ${most} bits`);
  return new Array(Number(bits)).fill(name);
}

function readRegisters(file: JsonFile, part: PartFile, addressBits: number, wordBits: number): RegisterMap {
  const owners = new Map<number, string>();
  const taken = new Set(Object.keys(part.pins ?? {}).map((name) => name.toLowerCase()));
  const fields = Object.entries(part.registers ?? {}).map(([name, entry]): [string, FieldSpec] => {
    const path = ['registers', name];
    const { lsb, width, signed, meanings, description = '', evidence } = entry;
    if (taken.has(name.toLowerCase())) throw file.refusal(path, 'a pin or another field has that name');
    taken.add(name.toLowerCase());
    const address = readAt(file, [...path, 'address'], () => fitting(entry.address, addressBits, 'an address'));
    const reset = readAt(file, [...path, 'reset'], () => fitting(entry.reset, width, name));
    if (lsb >= wordBits) throw file.refusal([...path, 'lsb'], `a word has only ${wordBits} bits`);
    const firstBit = address * wordBits + lsb;
    if (firstBit + width > 2 ** addressBits * wordBits) throw file.refusal(path, 'it runs past the last address');
    for (let bit = firstBit; bit < firstBit + width; bit++) {
      if (owners.has(bit)) throw file.refusal(path, `it shares bits with ${owners.get(bit)}`);
      owners.set(bit, name);
    }
    const meaning = meanings && ((value: number) => meanings[value]);
    return [name, { address, lsb, width, reset, signed, meaning, description, evidence, update: 'write' }];
  });
  return new RegisterMap({ name: part.name, addressBits, wordBits, fields: Object.fromEntries(fields) });
}

export function readSerial(file: JsonFile, part: PartFile, vocabulary: Vocabulary): SerialLayout | undefined {
  const { serial } = part;
  if (!serial && part.registers) throw file.refusal(['registers'], 'nothing could write them: add "serial"');
  if (!serial) return undefined;
  const [select, clock, data] = (['select', 'clock', 'data'] as const).map((key) =>
    readAt(file, ['serial', key], () => {
      const pin = pinNamed(serial[key], vocabulary);
      const { width = 1, direction } = vocabulary.pins[pin];
      if (width > 1 || direction === 'output') throw new InputError(`${pin} is not a one-bit input`);
      return pin;
    }),
  );
  if (new Set([select, clock, data]).size < 3) throw file.refusal(['serial'], 'give three different pins');

  const path = ['serial', 'frame'];
  const roles = serial.frame.flatMap((text, index) => readAt(file, [...path, index], () => rolesOf(text)));
  const bitsOf = (wanted: BitRole): number => roles.filter((role) => role === wanted).length;
  const [addressBits, wordBits] = [bitsOf('address'), bitsOf('data')];
  if (wordBits < 1 || wordBits > MOST_BITS.data || addressBits > MOST_BITS.address) {
    throw file.refusal(
      path,
      `a frame has 1 to ${MOST_BITS.data} data bits, and at most ${MOST_BITS.address} of address`,
    );
  }
  if (bitsOf('read') + bitsOf('write') > 1) throw file.refusal(path, 'a frame has one "read" or "write" bit at most');
  if (serial.longFrame === 'burst' && roles.slice(-wordBits).some((role) => role !== 'data')) {
    throw file.refusal(path, 'in a burst, the data comes last');
  }

  const rows: SerialLayout['rows'] = {};
  for (const [key, row] of Object.entries(serial.timing ?? {})) {
    if (typeof row !== 'object') continue;
    rows[key as TimingKey] = [row.symbol, readAt(file, ['serial', 'timing', key, 'min'], () => picoseconds(row.min))];
  }
  const source = serial.source ?? part.source ?? 'the part file';
  const registers = readRegisters(file, part, addressBits, wordBits);
  return { ...serial, select, clock, data, source, roles, rows, registers };
}
