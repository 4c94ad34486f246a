import type { Edge, PinEvent } from '../check/events.js';
import { type PinSpec, widthOf } from '../check/model.js';
import type { Pin } from '../check/pin.js';
import type { RegisterMap } from '../chips/common/register-map.js';
import { parseNumber } from '../chips/common/script-numbers.js';
import { InputError, messageOf } from '../support/errors.js';
import type { JsonFile } from '../support/json-file.js';
import type { JsonPath } from '../support/parse-json.js';
import { didYouMean } from '../support/suggest.js';
import { hertz, picoseconds, SECOND } from '../wave/time.js';

const KINDS = ['rises', 'falls', 'changes', 'enters', 'leaves'] as const;

/** 'v2 enters 2' */
export interface EventPhrase {
  readonly pin: string;
  readonly kind: Edge['kind'];
  readonly level?: number;
}

/** 'hold is 0', of a pin or of a register field. */
export interface Condition {
  readonly name: string;
  readonly level: number;
  readonly isField: boolean;
}

/** What the phrases of a part may name. */
export interface Vocabulary {
  readonly pins: Readonly<Record<string, PinSpec>>;
  readonly registers?: RegisterMap;
}

/** Gives what `read` throws the place of `path` in the file. */
export function readAt<Value>(file: JsonFile, path: JsonPath, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw file.refusal(path, messageOf(error));
  }
}

const named = (name: string, names: readonly string[]): string | undefined =>
  names.find((known) => known.toLowerCase() === name.toLowerCase());

export function pinNamed(name: string, { pins, registers }: Vocabulary): string {
  const pin = named(name, Object.keys(pins));
  if (pin !== undefined && !pins[pin].analog) return pin;
  if (pin !== undefined) throw new InputError(`${pin} is analog, and so has no edges or levels`);
  const names = [...Object.keys(pins), ...(registers?.fields.map((field) => field.name) ?? [])];
  const hint = didYouMean(name, names) || ` There are ${names.join(', ')}.`;
  throw new InputError(`there is no pin ${registers ? 'or field ' : ''}'${name}'.${hint}`);
}

export function fitting(given: string | number, width: number, what: string): number {
  const value = typeof given === 'number' ? given : parseNumber(given);
  if (value !== undefined && Number.isInteger(value) && value >= 0 && value < 2 ** width) return value;
  throw new InputError(`${what} is never ${given}: give a whole number from 0 to ${2 ** width - 1}`);
}

export function readEvent(text: string, { pins }: Vocabulary): EventPhrase {
  const [name, verb = '', ...rest] = text.split(/\s+/);
  const kind = KINDS.find((known) => known === verb.toLowerCase());
  if (!kind || rest.length !== Number(kind === 'enters' || kind === 'leaves')) {
    const forms = 'PIN rises, PIN falls, PIN changes, PIN enters N or PIN leaves N';
    throw new InputError(`'${text}' is not an event: give ${forms}.${kind ? '' : didYouMean(verb, KINDS)}`);
  }
  const pin = pinNamed(name, { pins });
  const width = widthOf(pins[pin]);
  if (rest.length === 0) return { pin, kind };
  const level = fitting(rest[0], width, pin);
  return width > 1 ? { pin, kind, level } : { pin, kind: (kind === 'enters') === (level === 1) ? 'rises' : 'falls' };
}

export function readCondition(text: string, vocabulary: Vocabulary): Condition {
  const [, name, level] = /^(\S+)\s+is\s+(\S+)$/i.exec(text) ?? [];
  if (!name) throw new InputError(`'${text}' is not a condition: give NAME is N, such as "hold is 0"`);
  const field = vocabulary.registers?.fields.find((known) => named(name, [known.name]));
  if (field) return { name: field.name, level: fitting(level, field.width, field.name), isField: true };
  const pin = pinNamed(name, vocabulary);
  return { name: pin, level: fitting(level, widthOf(vocabulary.pins[pin]), pin), isField: false };
}

export function isSameEvent(one: EventPhrase, other: EventPhrase): boolean {
  return one.pin === other.pin && one.kind === other.kind && one.level === other.level;
}

export function eventOn(pins: Readonly<Record<string, Pin>>, { pin, kind, level = 0 }: EventPhrase): PinEvent {
  return kind === 'enters' || kind === 'leaves' ? pins[pin][kind](level) : pins[pin][kind];
}

type Given = string | number | null | undefined;
export type Limits = { min?: number | null; max?: number | null };

function amountOf(given: string | number, unit: string): number {
  if (unit === 'ps') return Number(given) === 0 ? 0 : picoseconds(String(given));
  if (typeof given === 'number') return given;
  throw new InputError(`this rule measures ${unit || 'events'}: give a number, without quotes`);
}

/** The limits at `path`, in the rule's unit. A period may be given as rates, and the highest is then its minimum. */
export function readLimits(
  file: JsonFile,
  path: JsonPath,
  entry: { readonly min?: Given; readonly max?: Given },
  { unit, periodic }: { readonly unit: string; readonly periodic: boolean },
): Limits {
  const areRates = [entry.min, entry.max].some((given) => /hz$/i.test(String(given).trim()));
  const read = (key: 'min' | 'max'): number | null | undefined =>
    readAt(file, [...path, key], () => {
      const given = entry[key];
      if (given === null || given === undefined) return given;
      if (!areRates) return amountOf(given, unit);
      if (!periodic) throw new InputError('only a period, from an edge to the next of its kind, takes a rate');
      // Outwards, since a clock's edges are rounded to the picosecond too.
      return (key === 'max' ? Math.floor : Math.ceil)(SECOND / hertz(String(given)));
    });
  return areRates ? { min: read('max'), max: read('min') } : { min: read('min'), max: read('max') };
}
