import { InputError } from '../support/errors.js';
import { cornerRemark, describeCorner } from './corners/wording.js';
import type { AtCorner, CornerDelay, RuleStatus, RuleSummary, Violation } from './result.js';
import { type CheckedRuleSpec, FINDINGS_KEPT, formatAmount, type Rule } from './rule.js';

export interface RuleHost {
  readonly now: number;
  /** Gets the first few violations. `spanPs` is how far back the cause may lie. */
  report(violation: Violation, spec: CheckedRuleSpec, spanPs: number): void;
}

/** How a failure is told, where that differs from the rule's usual way. */
export interface Telling {
  readonly remark: (measured: string) => string;
  /** How long before now it is dated. */
  readonly agoPs: number;
}

/** Keeps the counts and the worst margin of one rule. */
export class TrackedRule implements Rule {
  readonly applies: boolean;
  protected readonly unit: string;
  readonly min: number;
  readonly max: number;
  /** Words the next failure. An interval with several spans sets it for each. */
  remark: (measured: string) => string;
  checks = 0;
  protected failures = 0;
  protected undecided = 0;
  protected worst: RuleSummary['worst'];
  protected worstLimits: Pick<RuleSummary, 'min' | 'max'>;
  /** A margin from this up changes nothing but the count of checks. */
  notableBelow = Number.POSITIVE_INFINITY;
  /** The last that `atCorner` was given. */
  private cornerValue = Number.NaN;
  private nominal = Number.NaN;
  private corner: readonly CornerDelay[] = [];

  constructor(
    readonly name: string,
    readonly spec: CheckedRuleSpec,
    protected readonly host: RuleHost,
  ) {
    this.applies = spec.needs.every((pin) => pin.present);
    this.unit = spec.unit ?? 'ps';
    this.min = spec.min ?? Number.NEGATIVE_INFINITY;
    this.max = spec.max ?? Number.POSITIVE_INFINITY;
    this.worstLimits = { min: spec.min, max: spec.max };
    this.remark = spec.remark ?? ((amount) => `${spec.description} was ${amount}`);
  }

  measure(value: number, min: number = this.min, max: number = this.max, telling?: Telling): void {
    if (!this.applies) return;
    const margin = Math.min(value - min, max - value);
    if (!Number.isFinite(margin)) {
      this.requireNumbers(value, min, max);
      return;
    }
    this.checks++;
    if (margin >= this.notableBelow) return;
    this.notableBelow = Math.max(margin, 0);
    this.keepIfWorst(value, min, max);
    if (margin < 0) this.fail(value, min, max, telling);
  }

  measureWithin(_errorPs: number, value: number, min?: number, max?: number, telling?: Telling): void {
    this.measure(value, min, max, telling);
  }

  /** The closing edge has not come in `waitedPs`. The failure is dated when the maximum ran out. */
  overdue(waitedPs: number, min: number, max: number, remark: (waited: string) => string): void {
    const agoPs = Math.max(0, Math.floor((this.#cornerOf(waitedPs).nominal ?? waitedPs) - max));
    this.measure(waitedPs, min, max, { remark, agoPs });
  }

  require(holds: boolean, complaint: () => string, sincePs: number = this.host.now): void {
    if (!this.applies) return;
    this.checks++;
    if (holds || ++this.failures > FINDINGS_KEPT) return;
    this.#report(complaint(), this.host.now - sincePs, null, null);
  }

  atCorner(value: number, nominal: number, corner: readonly CornerDelay[]): number {
    this.cornerValue = value;
    this.nominal = nominal;
    this.corner = corner;
    return value;
  }

  failAtCorner(corner: readonly CornerDelay[], complaint: string): void {
    if (!this.applies) return;
    this.checks++;
    if (++this.failures > FINDINGS_KEPT) return;
    const where = corner.length > 0 ? describeCorner(corner) : "the chips' own delays";
    this.#report(`With ${where}, ${complaint}`, 0, null, null, { corner: [...corner] });
  }

  cannotTell(): void {
    if (!this.applies) return;
    this.checks++;
    this.undecided++;
  }

  tooCoarse(_neededPs?: number): void {
    this.cannotTell();
  }

  summary(): RuleSummary {
    const { description, source, evidence = 'datasheet', needs } = this.spec;
    const { min, max } = this.worstLimits;
    return {
      rule: this.name,
      description,
      source,
      evidence,
      status: this.status(),
      unit: min === undefined && max === undefined ? undefined : this.unit,
      min,
      max,
      checks: this.checks,
      failures: this.failures,
      undecided: this.undecided,
      worst: this.worst,
      missingPins: this.applies
        ? undefined
        : needs.filter((pin) => !pin.present && pin.followed).map((pin) => pin.name),
    };
  }

  protected status(): RuleStatus {
    if (!this.applies) return 'absent';
    if (this.failures > 0) return this.spec.warning ? 'warning' : 'fail';
    if (this.undecided > 0) return 'undecided';
    return this.checks > 0 ? 'pass' : 'unexercised';
  }

  /** Text or undefined, from a model in plain JavaScript, must not be skipped as an edge that never came is. */
  protected requireNumbers(...amounts: unknown[]): void {
    const odd = amounts.findIndex((amount) => typeof amount !== 'number');
    if (odd >= 0) throw new InputError(`The rule ${this.name}: measure() takes numbers, not '${String(amounts[odd])}'`);
  }

  protected keepIfWorst(measured: number, min: number, max: number): void {
    const margin = Math.min(measured - min, max - measured);
    if (this.worst && margin >= this.worst.margin) return;
    const limit = measured - min === margin ? min : max;
    this.worst = { measured, limit, margin, timePs: this.host.now, ...this.#cornerOf(measured) };
    this.worstLimits = { min: finite(min), max: finite(max) };
  }

  protected fail(measured: number, min: number, max: number, telling?: Telling): void {
    if (++this.failures > FINDINGS_KEPT) return;
    const nearMin = measured - min <= max - measured;
    const limit = nearMin ? min : max;
    const remark = (telling?.remark ?? this.remark)(formatAmount(measured, this.unit));
    const bound = formatAmount(limit, this.unit);
    const demand = nearMin ? `at least ${bound} is needed` : `at most ${bound} is allowed`;
    this.#report(`${remark}; ${demand}`, telling?.agoPs ?? 0, measured, limit, this.#cornerOf(measured));
  }

  #cornerOf(measured: number): AtCorner {
    const { cornerValue, nominal, corner } = this;
    return measured === cornerValue && measured !== nominal ? { nominal, corner: [...corner] } : {};
  }

  #report(complaint: string, agoPs: number, measured: number | null, limit: number | null, at: AtCorner = {}): void {
    const { source, advice } = this.spec;
    const { nominal, corner = [] } = at;
    const crossed = Math.min(measured ?? 0, nominal ?? 0) < 0;
    const worstCase = nominal === undefined ? '' : cornerRemark(corner, formatAmount(nominal, this.unit), crossed);
    const message = `${complaint} (${source})${worstCase}${advice ? `. ${advice}` : ''}`;
    const spanPs = this.unit === 'ps' ? Math.max(Math.abs(measured ?? 0) - agoPs, limit ?? 0) : 0;
    const timePs = this.host.now - agoPs;
    this.host.report({ rule: this.name, timePs, measured, limit, message, ...at }, this.spec, spanPs);
  }
}

function finite(limit: number): number | undefined {
  return Number.isFinite(limit) ? limit : undefined;
}
