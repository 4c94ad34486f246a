// JavaScript has one kind of number and Verilog many, so a given value takes the kind of the parameter's default.
import { InputError } from '../support/errors.js';
import type { NetlistParameter } from './netlist.js';

export type GivenValue = string | number | bigint | boolean;
/** Names and Verilog literals. */
export type Overrides = readonly (readonly [name: string, literal: string])[];

const BASED_LITERAL = /^\d*'s?[bodh][\da-f_]+$/i;
const WHOLE_TEXT = /^(?:-?\d+|0x[\da-f]+|0b[01]+)$/i;
const REAL_TEXT = /^-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** A value as Verilog, in a form that Verilator's -G also reads. */
export function parameterLiteral(name: string, value: GivenValue, asReal = false): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'string') {
    if (BASED_LITERAL.test(value)) return value;
    // -G has no escapes.
    if (!/["\\\n]/.test(value)) return `"${value}"`;
    throw new InputError(`build: parameter ${name} cannot hold a quote, a backslash or a line break`);
  }
  if (asReal || (typeof value === 'number' && !Number.isInteger(value))) {
    if (Number.isFinite(Number(value))) return Number(value).toExponential(16);
    throw new InputError(`build: parameter ${name} is ${value}`);
  }
  const whole = BigInt(value);
  if (BigInt.asIntN(32, whole) === whole) return String(whole);
  const bits = Math.max(32, whole.toString(2).length);
  return `${bits}'${whole < 0n ? 's' : ''}h${BigInt.asUintN(bits, whole).toString(16)}`;
}

export function literalsOf(values: Readonly<Record<string, GivenValue>> = {}): Overrides {
  return Object.entries(values).map(([name, value]) => [name, parameterLiteral(name, value)]);
}

/** Verilog keeps "abc" as a plain number, so this goes by its bytes, and then by how the source writes it. */
function isText(name: string, { value, type }: NetlistParameter, code: string): boolean {
  if (!type) return true;
  if (type.real || type.signed || type.width % 8 !== 0) return false;
  const digits = value.toString(16).padStart(type.width / 4, '0');
  const isWrittenAsNumber = new RegExp(`\\b${name.replaceAll('$', '\\$')}\\s*=\\s*[\\d']`).test(code);
  return /^(?:00)*(?:[2-7][\da-f])*$/.test(digits) && !isWrittenAsNumber;
}

/** Turns numeric text into a number, unless the parameter is text. `code` is the design's source. */
export function meantValue(
  name: string,
  value: GivenValue,
  byDefault: NetlistParameter | undefined,
  code: string,
): GivenValue {
  if (typeof value !== 'string' || !byDefault || isText(name.split('.').at(-1) ?? name, byDefault, code)) return value;
  const text = value.trim().replace(/(?<=\w)_(?=\w)/g, '');
  if (WHOLE_TEXT.test(text)) return BigInt(text);
  if (REAL_TEXT.test(text)) return Number(text);
  if (!byDefault.type?.real || BASED_LITERAL.test(value)) return value;
  throw new InputError(`build: parameter ${name} is a real, and '${value}' is not a number`);
}

/** Verilog would round or cut a number without a word. */
export function checkTaken(name: string, given: GivenValue, taken?: NetlistParameter): void {
  if (typeof given === 'string' || !taken?.type || taken.type.real) return;
  const { width } = taken.type;
  const whole = typeof given !== 'number' || Number.isInteger(given) ? BigInt(given) : undefined;
  if (whole !== undefined && (BigInt.asUintN(width, whole) === whole || BigInt.asIntN(width, whole) === whole)) return;
  throw new InputError(
    `build: parameter ${name} is a whole number of ${width} bits, so ${given} would become ${taken.value}`,
  );
}
