import { InputError } from '../../support/errors.js';
import { didYouMean } from '../../support/suggest.js';
import { Net } from '../signal.js';

/** Marks of direction, as in `i_wb_cyc` and `wb_cyc_i`. */
const MARKS = /^(?:i|o|io)_|_(?:i|o|io)$/g;

/** Finds a bus's signals among a design's ports: the prefix, an optional underscore and a name, in any case. */
export class PinFinder {
  readonly #signals: readonly (readonly [name: string, signal: Net])[];

  constructor(
    readonly who: string,
    ports: object,
    readonly prefix = '',
  ) {
    const entries = Object.entries(ports ?? {}).filter(([, signal]) => signal instanceof Net);
    if (entries.length === 0) throw new TypeError(`${who} needs ports after sim: dut, or an object of signals`);
    this.#signals = entries;
  }

  /** Every match for the first of `names` that has one. A whole match wins over one with a mark of direction. */
  all(names: readonly string[], prefix = this.prefix): Net[] {
    for (const name of names) {
      const spellings = [`${prefix}${name}`, `${prefix}_${name}`].map((text) => text.toLowerCase());
      for (const marks of [/^$/, MARKS]) {
        const found = this.#signals.filter(([key]) => spellings.includes(key.toLowerCase().replace(marks, '')));
        if (found.length > 0) return found.map(([, signal]) => signal);
      }
    }
    return [];
  }

  optional(...names: string[]): Net | undefined {
    const [first, second] = this.all(names);
    if (!second) return first;
    throw new InputError(
      `${this.who}: ${first.name} and ${second.name} could both be '${names[0]}'. Give it as { ${names[0]}: signal }`,
    );
  }

  required(...names: string[]): Net {
    return this.optional(...names) ?? this.missing(names[0]);
  }

  missing(name: string): never {
    const wanted = this.prefix ? `${this.prefix.replace(/_$/, '')}_${name}` : name;
    const hint =
      didYouMean(
        wanted,
        this.#signals.map(([key]) => key),
      ) || " Check the option 'prefix'.";
    throw new InputError(`${this.who} finds no port '${wanted}'.${hint}`);
  }
}
