import type { Rule } from '../../check/rule.js';
import type { Lm9822Bench } from './pins.js';

const SUPPLY_UV = 5_000_000;

/** Warns of inputs beyond the rails. Those before the first clamp are normal, and count only if it never comes. */
export class InputRange {
  clamped = false;
  readonly #rule: Rule;
  #worstUv = Number.NaN;

  constructor(bench: Lm9822Bench) {
    const { mclk, vsmp, clmp } = bench.pins;
    this.#rule = bench.rule({
      symbol: 'inputRange',
      description: 'A sampled input, after its coupling capacitor, is between AGND and VA',
      source: 'Note 7 and section 6.1; the level rests on an ideal clamp',
      evidence: 'assumed',
      min: 0,
      max: SUPPLY_UV / 1e6,
      unit: 'V',
      remark: (volts) => {
        bench.relyOn('idealClamp');
        return `An OS input was sampled at ${volts}${this.clamped ? '' : ', and CLMP never clamped it'}`;
      },
      advice: 'Raise CLMP during the black pixels of each line',
      warning: true,
      needs: [mclk, vsmp, clmp],
    });
    bench.onEnd(() => {
      if (!this.clamped) this.#rule.measure(this.#worstUv / 1e6);
    });
  }

  check(inputUv: number): void {
    if (this.clamped) this.#rule.measure(inputUv / 1e6);
    else if (Number.isNaN(this.#worstUv) || offCentre(inputUv) > offCentre(this.#worstUv)) this.#worstUv = inputUv;
  }
}

function offCentre(inputUv: number): number {
  return Math.abs(inputUv - SUPPLY_UV / 2);
}
