import { lengthOf } from '../verilator/netlist-tree.js';
import type { Variable } from '../verilator/variables.js';
import { TOUCH } from './native.js';
import type { Scheduler } from './scheduler.js';
import { Net } from './signal.js';
import type { SignalArray, Value } from './signal-types.js';
import { bytesOf, checkWritable, encodeAll, type Place } from './storage.js';

export function elementCount({ dimensions }: Variable): number {
  return dimensions.reduce((count, range) => count * lengthOf(range), 1);
}

export class NetArray implements SignalArray<Net | NetArray, Value> {
  readonly name: string;
  readonly length: number;
  readonly #scheduler: Scheduler;
  readonly #variable: Variable;
  readonly #place: Place;
  readonly #lowest: number;
  /** Kept, because an element remembers a write that the design has yet to see. */
  readonly #elements = new Map<number, Net | NetArray>();

  constructor(scheduler: Scheduler, variable: Variable, place: Place) {
    this.name = variable.name;
    this.length = lengthOf(variable.dimensions[0]);
    this.#scheduler = scheduler;
    this.#variable = variable;
    this.#place = place;
    this.#lowest = Math.min(...variable.dimensions[0]);
  }

  at(index: number): Net | NetArray {
    const element = this.#elements.get(index) ?? this.#element(index);
    this.#elements.set(index, element);
    return element;
  }

  read(): Value[] {
    return Array.from({ length: this.length }, (_, index) => {
      const element = this.#elements.get(this.#lowest + index) ?? this.#element(this.#lowest + index);
      return element instanceof Net ? element.value : element.read();
    }).flat();
  }

  load(values: ArrayLike<Value>, start = this.#lowest): void {
    const inner = elementCount(this.#variable) / this.length;
    if (values.length === 0) return;
    this.#element(start);
    if (values.length > (this.#lowest + this.length - start) * inner) {
      throw new RangeError(`${this.name} cannot take ${values.length} values from index ${start}: ${this.#bounds()}`);
    }
    const { kernel } = this.#scheduler;
    kernel.idleNative(`${this.name}.load`);
    // Straight into the design's memory: a picture would make too long a queue of writes.
    const { width } = this.#variable;
    checkWritable(this.#variable);
    const bytes = new Uint8Array(
      kernel.words.buffer,
      this.#place.offset / 8 + (start - this.#lowest) * inner * bytesOf(width),
    );
    bytes.set(encodeAll(this.name, values, this.#variable));
    kernel.queue(TOUCH);
  }

  get value(): never {
    throw this.#notAValue();
  }

  set value(_: unknown) {
    throw this.#notAValue();
  }

  #notAValue(): Error {
    return new TypeError(`${this.name} is an array: use ${this.name}.at(index).value, read() or load()`);
  }

  #bounds(): string {
    return `its indices are ${this.#lowest} to ${this.#lowest + this.length - 1}`;
  }

  #element(index: number): Net | NetArray {
    const position = index - this.#lowest;
    if (!Number.isInteger(index) || position < 0 || position >= this.length) {
      throw new RangeError(`${this.name} has no element ${index}: ${this.#bounds()}`);
    }
    const variable = {
      ...this.#variable,
      name: `${this.name}[${index}]`,
      dimensions: this.#variable.dimensions.slice(1),
    };
    const place = {
      ...this.#place,
      offset: this.#place.offset + 8 * position * elementCount(variable) * bytesOf(variable.width),
    };
    return variable.dimensions.length > 0
      ? new NetArray(this.#scheduler, variable, place)
      : new Net(this.#scheduler, variable, place);
  }
}
