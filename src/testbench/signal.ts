import type { DataType } from '../verilator/netlist-types.js';
import type { Variable } from '../verilator/variables.js';
import type { Kernel } from './kernel.js';
import { namedRecord } from './named-record.js';
import { WATCH_CHANGE, WATCH_EDGE, WATCH_VALUE, WRITE } from './native.js';
import type { Scheduler } from './scheduler.js';
import type { Signal, Value } from './signal-types.js';
import { checked, checkWritable, decodeWide, encodeWide, isWritable, type Place } from './storage.js';
import { type Awaited, OVER, type Waiter } from './waiter.js';

export const plainBits = (width: number): DataType => ({
  width,
  signed: false,
  real: false,
  dimensions: [],
  fields: undefined,
  enumItems: undefined,
});

/** A value in the design's memory. */
export class Net implements Signal<Value>, Awaited {
  readonly name: string;
  readonly width: number;
  readonly signed: boolean;
  /** A running clock owns it. */
  clocked = false;
  readonly #kernel: Kernel;
  readonly #word: number;
  readonly #shift: number;
  readonly #mask: number;
  /** The bits of a 32-bit word that the value leaves unused. Negative if it does not lie within one word. */
  readonly #spare: number;
  /** The range of the numbers that need no further check; empty if every write does. */
  readonly #least: number;
  readonly #most: number;
  #written: Value = 0;
  #writtenIn = -1;
  #lastEdgeWaiter: Waiter | undefined;
  /** Kept, because a part remembers a write that the design has yet to see. */
  #parts: Map<string, Net> | undefined;
  #fields: Readonly<Record<string, Net>> | undefined;

  constructor(
    readonly scheduler: Scheduler,
    readonly variable: Variable,
    readonly place: Place,
  ) {
    const { name, width, signed } = variable;
    this.name = name;
    this.width = width;
    this.signed = signed;
    this.#kernel = scheduler.kernel;
    this.#word = Math.floor(place.offset / 32);
    this.#shift = place.offset % 32;
    this.#spare = this.#shift + width > 32 ? -1 : 32 - width;
    const isPlain = this.#spare >= 0 && isWritable(variable);
    this.#least = isPlain && signed ? -(2 ** (width - 1)) : 0;
    this.#most = isPlain ? this.#least + 2 ** width - 1 : -1;
    this.#mask = this.#spare < 0 ? -1 : (-1 >>> this.#spare) << this.#shift;
  }

  get value(): Value {
    const kernel = this.#kernel;
    return this.#writtenIn === kernel.epoch ? this.#written : this.#decode(kernel.words, this.#word);
  }

  set value(value: Value | boolean | string) {
    const kernel = this.#kernel;
    const isPlain = typeof value === 'number' && value >= this.#least && value <= this.#most && Number.isInteger(value);
    if (isPlain && this.clocked === false && kernel.closed === false) this.#writeNarrow(value);
    else this.#writeChecked(value);
  }

  get sampled(): Value {
    const { toSampled } = this.place;
    if (toSampled === undefined) throw new Error(`${this.name} is in too large an array to have a sampled value`);
    return this.#decode(this.#kernel.sampled, this.#word + toSampled);
  }

  /** Without this, `dut.count > 3` would be false in silence. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.name;
    throw new TypeError(`${this.name} is a signal, not a number: use its .value`);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Signal ${this.name} = ${this.value}`;
  }

  rising(count = 1): Promise<void> {
    return this.#edge('rising', 1, count);
  }

  falling(count = 1): Promise<void> {
    return this.#edge('falling', 0, count);
  }

  changed(): Promise<void> {
    return this.#watch(WATCH_CHANGE, this.scheduler.begin(this, 'change'), []);
  }

  until(value: Value | boolean | string): Promise<void> {
    const wanted = checked(this.name, value, this.variable);
    const words =
      this.#spare < 0
        ? encodeWide(wanted, this.#shift, this.variable)
        : [((wanted as number) << this.#shift) & this.#mask];
    return this.#watch(WATCH_VALUE, this.scheduler.begin(this, 'value', wanted), words);
  }

  bit(index: number): Net & Signal {
    this.#checkBit(index);
    return (this.#parts?.get(`[${index}]`) ?? this.#part(`[${index}]`, index, plainBits(1))) as Net & Signal;
  }

  slice<S extends Value = number>(high: number, low: number): Net & Signal<S> {
    for (const index of [high, low]) this.#checkBit(index);
    if (high < low) throw new RangeError(`${this.name}.slice takes the high bit first: slice(${low}, ${high})`);
    return this.#part(`[${high}:${low}]`, low, plainBits(high - low + 1)) as Net & Signal<S>;
  }

  get fields(): Readonly<Record<string, Net>> {
    const { fields } = this.variable;
    if (!fields) throw new TypeError(`${this.name} has no fields: it is not a packed struct or union`);
    this.#fields ??= namedRecord(
      fields.map(({ name, low, type }) => [name, this.#part(`.${name}`, low, type)]),
      `${this.name} has no field`,
    );
    return this.#fields;
  }

  get enumName(): string | undefined {
    const { enumItems } = this.variable;
    if (!enumItems) throw new TypeError(`${this.name} has no enum names: it is not an enum`);
    const value = String(this.value);
    return enumItems.find((item) => item[1] === value)?.[0];
  }

  force(_value: Value | boolean | string): void {
    const advice = this.variable.forceable ? 'force the whole signal' : "list it in the build's 'forceable' option";
    throw new TypeError(`${this.name} cannot be forced: ${advice}`);
  }

  release(): void {
    throw new TypeError(`${this.name} cannot be released: it is not an inout port, or a whole signal in 'forceable'`);
  }

  describe({ detail, amount }: Waiter): string {
    if (detail === 'change') return `a change of ${this.name}, which is ${this.value}`;
    if (detail === 'value') return `${this.name} to be ${amount}; it is ${this.value}`;
    return `${amount === 1 ? `a ${detail} edge` : `${amount} ${detail} edges`} of ${this.name}, which is ${this.value}`;
  }

  toJSON(): string {
    return `[signal ${this.name}]`;
  }

  checkWrite(value: unknown): Value {
    this.#kernel.checkOpen(`Writing ${this.name}`);
    checkWritable(this.variable);
    if (this.clocked) throw new Error(`${this.name} is driven by a clock: stop the clock before writing to it`);
    return checked(this.name, value, this.variable);
  }

  protected makePart(variable: Variable, place: Place, _low: number): Net {
    return new Net(this.scheduler, variable, place);
  }

  #part(suffix: string, low: number, type: DataType): Net {
    this.#parts ??= new Map();
    const variable = { ...this.variable, ...plainBits(1), ...type, name: this.name + suffix };
    const part =
      this.#parts.get(suffix) ?? this.makePart(variable, { ...this.place, offset: this.place.offset + low }, low);
    this.#parts.set(suffix, part);
    return Object.preventExtensions(part);
  }

  #checkBit(index: number): void {
    if (Number.isInteger(index) && index >= 0 && index < this.width && !this.variable.real) return;
    throw new RangeError(`${this.name} has no bit ${index}: it has bits 0 to ${this.width - 1}`);
  }

  /** Its bits in each of its words. */
  #masks(): number[] {
    if (this.#spare >= 0) return [this.#mask >>> 0];
    return encodeWide(-1n, this.#shift, plainBits(this.width));
  }

  #writeChecked(value: unknown): void {
    const known = this.checkWrite(value);
    const kernel = this.#kernel;
    if (this.#spare >= 0) this.#writeNarrow(known as number);
    else {
      this.#written = known;
      this.#writtenIn = kernel.epoch;
      const masks = this.#masks();
      for (const [index, word] of encodeWide(known, this.#shift, this.variable).entries()) {
        kernel.queue(WRITE, 4 * (this.#word + index), masks[index], word);
      }
    }
  }

  #writeNarrow(value: number): void {
    const kernel = this.#kernel;
    const at = kernel.reserve(4);
    const { commands } = kernel;
    commands[at] = WRITE;
    commands[at + 1] = 4 * this.#word;
    commands[at + 2] = this.#mask;
    commands[at + 3] = value << this.#shift;
    this.#written = value;
    this.#writtenIn = kernel.epoch;
  }

  #decode(words: Uint32Array, index: number): Value {
    const spare = this.#spare;
    if (spare < 0) return decodeWide(words, index, this.#shift, this.variable);
    const atTop = words[index] << (spare - this.#shift);
    return this.signed ? atTop >> spare : atTop >>> spare;
  }

  #edge(name: string, level: number, count: number): Promise<void> {
    if (count === 0) return Promise.resolve();
    const last = this.#lastEdgeWaiter;
    const isSame = last !== undefined && last.state === OVER && last.detail === name && last.amount === count;
    const waiter = isSame ? this.scheduler.beginAgain(last) : this.#newEdgeWaiter(name, count);
    const at = this.#kernel.reserve(6);
    const { commands } = this.#kernel;
    commands[at] = WATCH_EDGE;
    commands[at + 1] = 4 * this.#word + (this.#shift >> 3);
    commands[at + 2] = 1 << (this.#shift & 7);
    commands[at + 3] = this.scheduler.waits.addWatch(waiter);
    commands[at + 4] = level;
    commands[at + 5] = count;
    return waiter.promise as Promise<void>;
  }

  #newEdgeWaiter(name: string, count: number): Waiter {
    if (this.variable.real) throw new TypeError(`${this.name} is a real, which has no edges`);
    if (!Number.isSafeInteger(count) || count < 0)
      throw new RangeError(`${this.name}.${name}: ${count} is not a count`);
    this.#lastEdgeWaiter = this.scheduler.begin(this, name, count);
    return this.#lastEdgeWaiter;
  }

  #watch(command: number, waiter: Waiter, target: readonly number[]): Promise<void> {
    const id = this.scheduler.waits.addWatch(waiter);
    const masks = this.#masks();
    this.#kernel.queue(command, 4 * this.#word, masks[0], masks[masks.length - 1], id, masks.length, ...target);
    return waiter.promise as Promise<void>;
  }
}

/** The implementation behind a signal that a user has passed in. */
export function netOf(signal: unknown, scheduler: Scheduler, what: string): Net {
  if (!(signal instanceof Net)) throw new TypeError(`${what} needs a signal, such as dut.clk, not ${String(signal)}`);
  if (signal.scheduler !== scheduler) throw new Error(`${what}: ${signal.name} belongs to another simulation`);
  return signal;
}
