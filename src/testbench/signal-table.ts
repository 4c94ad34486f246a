import { groupBy } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { PathPattern } from '../verilator/path-pattern.js';
import { isPort, type Variable } from '../verilator/variables.js';
import { type Part, partsOf } from '../verilator/wrapper.js';
import { ForceableNet } from './forceable.js';
import { InoutNet } from './inout.js';
import type { Kernel } from './kernel.js';
import { guardedRecord, namedRecord, nameGuard } from './named-record.js';
import type { Scheduler } from './scheduler.js';
import { Net, plainBits } from './signal.js';
import { elementCount, NetArray } from './signal-array.js';
import { bytesOf, type Place } from './storage.js';

/** Larger arrays are not copied before each time step, so their elements have no sampled value. */
const MAX_SAMPLED_BYTES = 1024;
/** Copying a gap this small is quicker than starting another copy. */
const MAX_GAP_BYTES = 64;

interface Slot {
  readonly variable: Variable;
  readonly start: number;
  readonly bytes: number;
  toSampled?: number;
}

function variableOf(whole: Variable, part: Part): Variable {
  if (part === 'value' || part === 'seen') return whole;
  if (part === 'floating') return { name: whole.name, ...plainBits(1), role: 'output' };
  return { name: whole.name, ...plainBits(whole.width), role: 'input' };
}

/** Maps the design's memory, and tells the kernel which parts of it to sample. */
function mapSlots(kernel: Kernel, variables: readonly Variable[]): Slot[] {
  const parts = variables.flatMap((whole) => partsOf(whole).map((part) => variableOf(whole, part)));
  const all = parts.map((variable, index): Slot => {
    const start = kernel.native.offsetOf(index);
    if (start < 0 && !variable.optional)
      throw new InputError(`expose: Verilator did not keep '${variable.name}' as a signal`);
    return { variable, start, bytes: elementCount(variable) * bytesOf(variable.width) };
  });
  const slots = all.filter(({ start }) => start >= 0);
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
  return all;
}

/** One for each design, so that `dut` has the same shape in every simulation and its uses stay optimised. */
const guards = new WeakMap<readonly Variable[], object>();

function portGuard(top: string, variables: readonly Variable[]): object {
  return nameGuard((name) => {
    const ports = variables.filter(isPort).map((port) => port.memberOf ?? port.name);
    const hint = variables.some((each) => each.name === name) ? ` Use sim.signal('${name}').` : didYouMean(name, ports);
    return `${top} has no port '${name}'.${hint}`;
  });
}

const placeOf = ({ start, toSampled }: Slot): Place => ({ offset: 8 * start, toSampled });

/** `slots` are those of its `partsOf`. */
function signalOf(scheduler: Scheduler, slots: readonly Slot[]): Net | NetArray {
  const [{ variable }] = slots;
  if (variable.dimensions.length > 0) return new NetArray(scheduler, variable, placeOf(slots[0]));
  const [own, drive, enable, last] = slots.map((slot) => new Net(scheduler, slot.variable, placeOf(slot)));
  if (variable.role === 'inout') return new InoutNet(scheduler, variable, own.place, { drive, enable, floating: last });
  return variable.forceable ? new ForceableNet(scheduler, variable, last.place, own, { drive, enable }) : own;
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
    let next = 0;
    for (const variable of variables) {
      const own = partsOf(variable).map(() => slots[next++]);
      // So that a write to a misspelt `.value` throws.
      if (own[0].start >= 0) this.#signals.set(variable.name, Object.preventExtensions(signalOf(scheduler, own)));
    }
  }

  find(path: string): Net | NetArray {
    const signal = this.#signals.get(path);
    if (signal) return signal;
    const hint = didYouMean(path, this.#signals.keys()) || " Add it to the build's 'expose' option.";
    throw new InputError(`${this.#top} has no port or exposed signal '${path}'.${hint}`);
  }

  /** Arrays are left out. */
  matching(pattern: string): Net[] {
    const wanted = new PathPattern(pattern);
    const found = [...this.#signals.values()].filter((each) => each instanceof Net && wanted.matches(each.name));
    if (found.length > 0) return found as Net[];
    throw new InputError(
      `No port or exposed signal of ${this.#top} matches '${pattern}'. Add it to the build's 'expose' option.`,
    );
  }

  ports(): object {
    const guard = guards.get(this.#variables) ?? portGuard(this.#top, this.#variables);
    guards.set(this.#variables, guard);
    const groups = groupBy(this.#variables.filter(isPort), ({ name, memberOf }) => memberOf ?? name);
    const ports = [...groups].map(([port, members]): [string, unknown] => {
      if (!members[0].memberOf) return [port, this.#signals.get(port)];
      const signals = members.map(({ name }) => [name.slice(port.length + 1), this.#signals.get(name)] as const);
      return [port, namedRecord(signals, `The interface port ${port} has no signal`)];
    });
    return guardedRecord(ports, guard);
  }
}
