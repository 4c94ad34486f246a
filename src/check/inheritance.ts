import type { IntervalSpec, Limit } from './interval.js';
import type { Evidence } from './result.js';
import type { RuleSpec } from './rule.js';
import type { TrackedRule } from './tracked-rule.js';

/** Other numbers for one rule, in its unit. `null` takes a limit away, and two of them leave the rule out. */
export interface NewLimits {
  readonly min?: number | null;
  readonly max?: number | null;
  readonly source: string;
  readonly evidence: Evidence;
}

/** How a part differs from the one whose model it takes. */
export interface Inheritance {
  /** The name of that part. */
  readonly from: string;
  /** By symbol. */
  readonly limits: ReadonlyMap<string, NewLimits>;
  /** The rules that the part adds. */
  readonly ownSymbols: ReadonlySet<string>;
}

export function isLeftOut(limits: NewLimits | undefined): boolean {
  return limits?.min === null && limits.max === null;
}

/** `none` is the infinite limit. A mode that had no limit still has none. */
function inMode(old: number, given: number | null | undefined, none: number): number {
  return given === undefined || old === none ? old : (given ?? none);
}

export function withNewLimits(spec: IntervalSpec, inherits: Inheritance | undefined): IntervalSpec {
  const limits = inherits?.limits.get(spec.symbol);
  if (!limits) return spec;
  const replace = (old: Limit | undefined, given: NewLimits['min'], none: number): Limit | undefined =>
    typeof old === 'function' ? () => inMode(old(), given, none) : old;
  return { ...spec, min: replace(spec.min, limits.min, -Infinity), max: replace(spec.max, limits.max, Infinity) };
}

/** The rule as the new part has it. One that is taken over unchanged rests on a sibling's datasheet. */
export function inherited(spec: RuleSpec, inherits: Inheritance | undefined): RuleSpec {
  if (!inherits || inherits.ownSymbols.has(spec.symbol) || spec.source === 'logic levels') return spec;
  const limits = inherits.limits.get(spec.symbol);
  if (!limits) {
    const evidence = spec.evidence === 'assumed' ? 'assumed' : 'sibling';
    return { ...spec, source: `${inherits.from}: ${spec.source}`, evidence };
  }
  const { min = spec.min, max = spec.max, source, evidence } = limits;
  return { ...spec, min: min ?? undefined, max: max ?? undefined, source, evidence };
}

/** A model may bring its own limits with each measurement. The new ones replace those too. */
export function overrideModeLimits(rule: TrackedRule, limits: NewLimits): void {
  const [measure, measureWithin] = [rule.measure.bind(rule), rule.measureWithin.bind(rule)];
  const min = (old = rule.min): number => inMode(old, limits.min, -Infinity);
  const max = (old = rule.max): number => inMode(old, limits.max, Infinity);
  rule.measure = (value, low, high, telling) => measure(value, min(low), max(high), telling);
  rule.measureWithin = (errorPs, value, low, high, telling) =>
    measureWithin(errorPs, value, min(low), max(high), telling);
}
