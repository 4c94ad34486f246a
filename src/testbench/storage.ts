import { didYouMean } from '../support/suggest.js';
import type { DataType } from '../verilator/netlist-types.js';
import type { Variable } from '../verilator/variables.js';
import type { Value } from './signal-types.js';

/** Where a value lies in the design's memory. */
export interface Place {
  /** In bits. */
  readonly offset: number;
  /** Added to a word's index, gives its index among the sampled words. Undefined if the value is not sampled. */
  readonly toSampled?: number;
}

/** The bytes that Verilator gives a value. */
export function bytesOf(width: number): number {
  if (width <= 16) return width <= 8 ? 1 : 2;
  return 4 * Math.ceil(width / 32);
}

const scratch = new DataView(new ArrayBuffer(8));

/** Reads a real, or a value that does not lie within one word. It starts `shift` bits into the word `first`. */
export function decodeWide(
  words: ArrayLike<number>,
  first: number,
  shift: number,
  { width, signed, real }: DataType,
): Value {
  let bits = 0n;
  for (let index = Math.ceil((shift + width) / 32) - 1; index >= 0; index--) {
    bits = (bits << 32n) | BigInt(words[first + index]);
  }
  if (real) {
    scratch.setBigUint64(0, bits);
    return scratch.getFloat64(0);
  }
  const value = (signed ? BigInt.asIntN : BigInt.asUintN)(width, bits >> BigInt(shift));
  return width > 32 ? value : Number(value);
}

export function encodeWide(value: Value, shift: number, { width, real }: DataType): number[] {
  if (real) scratch.setFloat64(0, Number(value));
  const bits = (real ? scratch.getBigUint64(0) : BigInt.asUintN(width, BigInt(value))) << BigInt(shift);
  return Array.from({ length: Math.ceil((shift + width) / 32) }, (_, index) =>
    Number(BigInt.asUintN(32, bits >> BigInt(32 * index))),
  );
}

export function isWritable({ role, driven }: Variable): boolean {
  return role !== 'output' && role !== 'observed' && !driven;
}

export function checkWritable(variable: Variable): void {
  if (isWritable(variable)) return;
  const { name, role, forceable } = variable;
  const how = forceable ? 'use force()' : "list it in 'forceable', and use force()";
  if (role === 'output') throw new TypeError(`${name} is an output, so only the design can drive it`);
  if (role === 'observed') throw new TypeError(`${name} is read-only: list it in 'expose', not in 'observe'`);
  throw new TypeError(`${name} is driven by logic, which would undo a write: ${how}`);
}

function enumValue(name: string, item: string, items: NonNullable<DataType['enumItems']>): bigint {
  const found = items.find(([each]) => each === item);
  if (found) return BigInt(found[1]);
  throw new RangeError(
    `${name} has no enum name '${item}'.${didYouMean(
      item,
      items.map(([each]) => each),
    )}`,
  );
}

/** The value in the type that the signal reads as. Throws if the signal cannot hold it. */
export function checked(name: string, value: unknown, { width, signed, real, enumItems }: DataType): Value {
  const named = typeof value === 'string' && enumItems ? enumValue(name, value, enumItems) : value;
  const given = typeof named === 'boolean' ? Number(named) : named;
  if (real && typeof given === 'number') return given;
  if (typeof given !== 'bigint' && !Number.isSafeInteger(given)) {
    const hint = Number.isInteger(given) ? 'a bigint for so large a value' : 'a whole number';
    throw new TypeError(
      `${name} cannot take ${typeof given === 'string' ? `'${given}'` : String(given)}: it needs ${hint}`,
    );
  }
  const whole = BigInt(given as Value);
  if (real) return Number(whole);
  const least = signed ? -(1n << BigInt(width - 1)) : 0n;
  const most = least + (1n << BigInt(width)) - 1n;
  if (whole >= least && whole <= most) return width > 32 ? whole : Number(whole);
  const kind = `${width} ${signed ? 'signed ' : ''}${width === 1 ? 'bit' : 'bits'}`;
  throw new RangeError(`${name} cannot take ${whole}: its ${kind} can hold ${least} to ${most}`);
}

/** The bytes of consecutive array elements. */
export function encodeAll(name: string, values: ArrayLike<Value>, type: DataType): Uint8Array {
  const size = bytesOf(type.width);
  const bytes = new Uint8Array(values.length * size);
  const words = new (size === 1 ? Uint8Array : size === 2 ? Uint16Array : Uint32Array)(bytes.buffer);
  const mask = -1 >>> (32 - type.width);
  const mostPlain = type.signed ? mask >>> 1 : mask;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (size > 4) words.set(encodeWide(checked(name, value, type), 0, type), (index * size) / 4);
    else if (typeof value === 'number' && value >>> 0 === value && value <= mostPlain) words[index] = value;
    else words[index] = (checked(name, value, type) as number) & mask;
  }
  return bytes;
}
