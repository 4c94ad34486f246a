import { InputError } from '../../support/errors.js';
import { InoutNet } from '../inout.js';
import type { Net } from '../signal.js';
import { isWritable } from '../storage.js';
import type { Bus } from './bus.js';

/** All who are on one line share it. */
const lines = new WeakMap<Net, OpenDrainLine>();

/** A line that is low while anyone pulls it. The design has it as one port, or as an input with `_o`, `_oe` or `_t`. */
export class OpenDrainLine {
  readonly #pullers = new Set<unknown>();

  private constructor(
    /** Has the line's level. */
    readonly level: Net,
    readonly designPulls: () => boolean,
  ) {}

  static find({ pins, sim, who }: Bus, name: string): OpenDrainLine {
    const part = (...suffixes: string[]): Net | undefined => pins.optional(...suffixes.map((suffix) => name + suffix));
    const input = part('_i', '_in', '_pad_i') ?? pins.all([name]).find(({ variable }) => variable.role === 'input');
    const level = input ?? pins.required(name);
    const known = lines.get(level);
    if (known) return known;
    if (level instanceof InoutNet && level.floating) {
      throw new InputError(`${who}: nothing pulls ${level.name} up. List it in the build's 'pullUps' option`);
    }
    const output = part('_o', '_out', '_pad_o') ?? pins.all([name]).find((each) => each !== level);
    const controls = input ? [output, part('_oe', '_en'), part('_t', '_oen', '_oe_n', '_padoen_o')] : [];
    const [value, enable, disable] = controls;
    const present = controls.filter((each) => each !== undefined);
    const line = new OpenDrainLine(
      level,
      () => present.length > 0 && !value?.value && enable?.value !== 0 && !disable?.value,
    );
    lines.set(level, line);
    line.#update();
    const follow = async (): Promise<void> => {
      for (;;) {
        line.#update();
        await sim.first(...present.map((each) => each.changed()));
      }
    };
    if (present.length > 0) sim.start(follow, `the line ${level.name}`);
    return line;
  }

  /** Holds the line low for `puller` if `level` is 0, and otherwise lets go. */
  drive(puller: object, level: number): void {
    if (level) this.#pullers.delete(puller);
    else this.#pullers.add(puller);
    this.#update();
  }

  #update(): void {
    const { level } = this;
    const isLow = this.#pullers.size > 0 || this.designPulls();
    if (level instanceof InoutNet && !isLow) level.release();
    else if (isLow || isWritable(level.variable)) level.value = !isLow;
  }
}
