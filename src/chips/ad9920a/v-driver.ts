import { isKnown, X } from '../../wave/stream.js';
import { Output } from '../common/output.js';
import { bitOf, type Levels } from './levels.js';
import { type Ad9920aBench, THREE_LEVEL_PINS, TWO_LEVEL_PINS } from './pins.js';

// Table 8: the XV numbers of the first and second inputs of V1A to V6. GPO5 and GPO6 go by 25 and 26.
// biome-ignore format: a table
const LEGACY_INPUTS = [[1, 16], [1, 17], [2, 18], [2, 19], [3, 20], [3, 21], [4, 22], [5, 23], [6, 24]];
// biome-ignore format: a table
const FULL_INPUTS = [[1, 16], [1, 17], [2, 18], [2, 19], [3, 20], [23, 21], [4, 22], [5, 25], [6, 26]];

export function lookUp(table: number, first: number, second: number): number {
  return isKnown(first) && isKnown(second) ? (table >> (2 * (2 * first + second))) & 3 : X;
}

/** The high-voltage outputs. They follow their control pins without a clock. */
export class VDriver {
  readonly #bench: Ad9920aBench;
  readonly #threeLevel: readonly Output[];
  readonly #twoLevel: readonly Output[];
  readonly #subck: Output;
  /** XV1 to XV24, GPO5 and GPO6. */
  #inputs = X;
  #xsubck = X;
  #plannedInputs = X;
  #plannedXsubck = X;

  constructor(bench: Ad9920aBench) {
    const { pins } = bench;
    this.#bench = bench;
    this.#threeLevel = THREE_LEVEL_PINS.map((name) => new Output(pins[name]));
    this.#twoLevel = TWO_LEVEL_PINS.map((name) => new Output(pins[name]));
    this.#subck = new Output(pins.subck);
    const drive = (): void => this.#drive();
    for (const pin of [pins.vdr_en, pins.xsubcnt, pins.legen]) pin.onChange(drive);
    bench.onStart(drive);
  }

  follow({ xv, gpo, xsubck }: Levels, timePs: number): void {
    const inputs = xv === X || gpo === X ? X : xv | (((gpo >> 4) & 3) << 24);
    if (inputs === this.#plannedInputs && xsubck === this.#plannedXsubck) return;
    this.#plannedInputs = inputs;
    this.#plannedXsubck = xsubck;
    // Work out the outputs only when the time comes, since the control pins may change meanwhile.
    this.#bench.at(timePs, () => {
      this.#inputs = inputs;
      this.#xsubck = xsubck;
      this.#drive();
    });
  }

  #drive(): void {
    const bench = this.#bench;
    const { now, parameters, pins } = bench;
    const enable = pins.vdr_en.value;
    const legen = pins.legen.value;
    const input = (number: number): number => bitOf(this.#inputs, number - 1);
    const driven = (level: number, off: number): number => (enable === 1 ? level : enable === 0 ? off : X);
    const byMapping = (legacy: number, full: number): number =>
      legen === 0 || legacy === full ? legacy : legen === 1 ? full : X;
    const three = ([first, second]: number[]): number =>
      lookUp(parameters.THREE_LEVEL_TABLE, input(first), input(second));
    const two = (number: number): number =>
      this.#inputs === X ? X : (parameters.TWO_LEVEL_TABLE >> input(number)) & 1;
    const off = parameters.V_OFF_LEVEL;
    for (const [index, output] of this.#threeLevel.entries()) {
      output.set(driven(byMapping(three(LEGACY_INPUTS[index]), three(FULL_INPUTS[index])), off), now);
    }
    for (const [index, output] of this.#twoLevel.entries()) {
      output.set(driven(TWO_LEVEL_PINS[index] === 'v16' ? byMapping(off, two(24)) : two(7 + index), off), now);
    }
    const subck = lookUp(parameters.SUBCK_TABLE, this.#xsubck, pins.xsubcnt.value);
    this.#subck.set(driven(subck, parameters.SUBCK_OFF_LEVEL), now);
    if (!isKnown(enable)) return;
    bench.relyOn('vDriver');
    if (enable === 0) bench.cover('driverDisabled');
    else if (isKnown(legen) && this.#inputs !== X) bench.cover(legen ? 'fullMapping' : 'legacyMapping');
  }
}
