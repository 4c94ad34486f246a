import type { Bench } from '../../check/model.js';
import type { Rule, RuleSpec } from '../../check/rule.js';

export interface RangeSpec
  extends Pick<RuleSpec, 'symbol' | 'description' | 'source' | 'evidence' | 'remark' | 'needs'> {
  readonly minMv?: number;
  readonly maxMv: number;
  readonly advice?: string;
}

/** Warns of an analog level outside the range that the datasheet promises. A bright scene can do that, so it is no failure. */
export class AnalogRange {
  private readonly rule: Rule;

  constructor(bench: Bench, { minMv, maxMv, ...wording }: RangeSpec) {
    const advice = 'A real part may saturate here; the model does not';
    this.rule = bench.rule({ advice, ...wording, min: minMv, max: maxMv, unit: 'mV', warning: true });
  }

  /** X is skipped. A limit that depends on the mode is given here. */
  check(levelUv: number, maxMv?: number): void {
    this.rule.measure(levelUv / 1000, undefined, maxMv);
  }
}
