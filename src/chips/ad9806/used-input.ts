import type { Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import { isKnown, X } from '../../wave/stream.js';
import type { Ad9806Bench } from './pins.js';

/**
 * STBY and the analog inputs may float, so the general rule on input levels leaves them alone. But one that is unknown
 * when the chip uses it makes the codes unpredictable, and that must not pass as "nothing differed".
 */
export function usedLevelRule(bench: Ad9806Bench): Rule {
  return bench.rule({
    symbol: 'usedLevel',
    description: 'STBY and the selected analog input are known when they are sampled',
    source: 'logic levels',
    needs: [bench.pins.adcclk, bench.pins.d],
  });
}

/** One such input. It may be unknown until it is first driven, as in the first moments of a simulation. */
export class UsedInput {
  readonly #rule: Rule;
  readonly #complaint: () => string;
  #used = false;
  #driven = false;

  constructor(
    bench: Ad9806Bench,
    readonly pin: Pin,
    rule: Rule,
  ) {
    this.#rule = rule;
    this.#complaint = () => `${pin.name} was unknown when the chip sampled it`;
    bench.onEnd(() => {
      if (this.#used && pin.present) rule.require(this.#driven, this.#complaint);
    });
  }

  /** Returns the level, with Z as X. */
  take(level: number = this.pin.sampled): number {
    this.#used = true;
    if (isKnown(level)) {
      this.#driven = true;
      return level;
    }
    if (this.#driven) this.#rule.require(false, this.#complaint);
    return X;
  }
}
