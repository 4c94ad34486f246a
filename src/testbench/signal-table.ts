import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { isPort, type Variable } from '../verilator/variables.js';
import { INOUT_PARTS } from '../verilator/wrapper.js';
import { InoutNet } from './inout.js';
import type { Kernel } from './kernel.js';
import type { Scheduler } from './scheduler.js';
import { Net, ONE_BIT } from './signal.js';
import { elementCount, NetArray } from './signal-array.js';
import { bytesOf, type Place } from './storage.js';

/** Larger arrays are not copied before each time step, so their elements have no sampled value. */
const MAX_SAMPLED_BYTES = 1024;
/** Copying a gap this small is quicker than starting another copy. */
const MAX_GAP_BYTES = 64;
/** What `await`, test runners and loggers look for on any object. */
const PROBED = /^(?:then|toJSON|asymmetricMatch|nodeType|tagName|constructor|inspect|\$\$typeof|@@.*|_.*)$/;

interface Slot {
  readonly variable: Variable;
  readonly start: number;
  readonly bytes: number;
  toSampled?: number;
}

function partsOf(variable: Variable): Variable[] {
  if (variable.role !== 'inout') return [variable];
  const parts = {
    value: variable,
    drive: { ...variable, role: 'input' },
    enable: { ...variable, role: 'input', signed: false },
    floating: { ...variable, ...ONE_BIT, role: 'output' },
  } as const;
  return INOUT_PARTS.map((part) => parts[part]);
}

/** Maps the design's memory, and tells the kernel which parts of it to sample. */
function mapSlots(kernel: Kernel, variables: readonly Variable[]): Slot[] {
  const slots = variables.flatMap(partsOf).map((variable, index): Slot => {
    const start = kernel.native.offsetOf(index);
    if (start < 0) throw new InputError(`expose: Verilator did not keep '${variable.name}' as a signal`);
    return { variable, start, bytes: elementCount(variable) * bytesOf(variable.width) };
  });
  const end = slots.reduce((last, { start, bytes }) => Math.max(last, start + bytes), 0);
  kernel.words = new Uint32Array(kernel.native.mapMemory(4 * Math.ceil(end / 4)));
  const ranges: { from: number; to: number; at: number }[] = [];
  const sampledSlots = slots.filter(
    ({ variable, bytes }) => variable.dimensions.length === 0 || bytes <= MAX_SAMPLED_BYTES,
  );
  let total = 0;
  for (const slot of sampledSlots.sort((a, b) => a.start - b.start)) {
    // In 32-bit words, and whole pairs of them.
    const from = 2 * Math.floor(slot.start / 8);
    if (from > (ranges.at(-1)?.to ?? Number.NEGATIVE_INFINITY) + MAX_GAP_BYTES / 4)
      ranges.push({ from, to: from, at: total });
    const range = ranges[ranges.length - 1];
    range.to = Math.max(range.to, 2 * Math.ceil((slot.start + slot.bytes) / 8));
    slot.toSampled = range.at - range.from;
    total = range.to + slot.toSampled;
  }
  for (const { from, to } of ranges) kernel.native.sampleRange(4 * from, 4 * (to - from));
  kernel.sampled = new Uint32Array(total);
  // A random initial state is for the design's registers, not for what the testbench drives.
  const bytes = new Uint8Array(kernel.words.buffer);
  for (const slot of slots) if (slot.variable.role === 'input') bytes.fill(0, slot.start, slot.start + slot.bytes);
  return slots;
}

/** One for each design, so that `dut` has the same shape in every simulation and its uses stay optimised. */
const guards = new WeakMap<readonly Variable[], object>();

function nameGuard(top: string, variables: readonly Variable[]): object {
  return new Proxy(Object.prototype, {
    get(target, name, receiver): unknown {
      if (typeof name === 'symbol' || name in target || PROBED.test(name)) return Reflect.get(target, name, receiver);
      const ports = variables.filter(isPort).map((port) => port.name);
      const hint = variables.some((each) => each.name === name)
        ? ` Use sim.signal('${name}').`
        : didYouMean(name, ports);
      throw new InputError(`${top} has no port '${name}'.${hint}`);
    },
  });
}

/** The ports and exposed signals of one simulation. */
export class SignalTable {
  readonly #top: string;
  readonly #signals = new Map<string, Net | NetArray>();
  readonly #variables: readonly Variable[];

  constructor(scheduler: Scheduler, top: string, variables: readonly Variable[]) {
    this.#top = top;
    this.#variables = variables;
    const slots = mapSlots(scheduler.kernel, variables);
    const placeOf = ({ start, toSampled }: Slot): Place => ({ offset: 8 * start, toSampled });
    let next = 0;
    for (const variable of variables) {
      const place = placeOf(slots[next++]);
      if (variable.role === 'inout') {
        const [drive, enable, floating] = slots
          .slice(next, next + 3)
          .map((slot) => new Net(scheduler, slot.variable, placeOf(slot)));
        next += 3;
        this.#signals.set(variable.name, new InoutNet(scheduler, variable, place, { drive, enable, floating }));
      } else {
        this.#signals.set(
          variable.name,
          new (variable.dimensions.length > 0 ? NetArray : Net)(scheduler, variable, place),
        );
      }
    }
    // So that a write to a misspelt `.value` throws.
    for (const signal of this.#signals.values()) Object.preventExtensions(signal);
  }

  find(path: string): Net | NetArray {
    const signal = this.#signals.get(path);
    if (signal) return signal;
    const hint = didYouMean(path, this.#signals.keys()) || " Add it to the build's 'expose' option.";
    throw new InputError(`${this.#top} has no port or exposed signal '${path}'.${hint}`);
  }

  /** Ports are plain properties, for speed; only a wrong name reaches the guard behind them. */
  ports(): object {
    const guard = guards.get(this.#variables) ?? nameGuard(this.#top, this.#variables);
    guards.set(this.#variables, guard);
    const ports = this.#variables
      .filter(isPort)
      .map(({ name }) => [name, { value: this.#signals.get(name), enumerable: true }]);
    return Object.freeze(Object.create(guard, Object.fromEntries(ports)));
  }
}
