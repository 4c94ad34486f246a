import { formatTime } from '../wave/time.js';
import type { Pin } from './pin.js';
import type { Evidence, RuleStatus, RuleSummary, Violation } from './result.js';

/** A rule, written like the datasheet row that it comes from. */
export interface RuleSpec {
  /** The datasheet's symbol where it has one. The rule is named `<model>.<symbol>`. */
  readonly symbol: string;
  /** From which edge to which, or what must hold: 'SDI valid to SCK rising'. */
  readonly description: string;
  /** The table, figure or section. */
  readonly source: string;
  /** 'datasheet' unless given. */
  readonly evidence?: Evidence;
  /** The rule applies only when all of these are present. They are also the pins shown with a failure. */
  readonly needs: readonly Pin[];
  readonly min?: number;
  readonly max?: number;
  /** What is counted, such as 'pixels'. Picoseconds unless given. */
  readonly unit?: string;
  /** What happened, given the measurement as text: 'H1 started 0.93 us after V2 fell'. The limit is added to it. */
  readonly remark?: (measured: string) => string;
  /** What to do about it, added to each message. */
  readonly advice?: string;
  /** A warning is reported and does not fail the run. */
  readonly warning?: boolean;
  /** It does not depend on the registers, so it goes on when a capture has lost track of them. */
  readonly stateless?: boolean;
  /** Each measurement is a period that ends now, so a capture may decide it by the mean of many. */
  readonly periodic?: boolean;
  /** It times one pin's edge from another's, and would not apply if they had come the other way round. */
  readonly edgesMaySwap?: boolean;
  /** An edge that a capture shows did happen, so a failure stands even if other pulses were lost. Not so a maximum. */
  readonly provedByAnyEdge?: boolean;
}

export interface Rule {
  /** False when a pin that it needs is absent. Calls are then ignored. */
  readonly applies: boolean;
  /** One measurement. Limits that depend on the mode are given here. One taken from NEVER, X or Z is skipped. */
  measure(value: number, min?: number, max?: number): void;
  /** The same, for a time that a capture gives to within `errorPs` and not to within its resolution. */
  measureWithin(errorPs: number, value: number, min?: number, max?: number): void;
  /** One check of a rule that measures nothing. */
  require(holds: boolean, complaint: () => string): void;
  /** One check that the waveform cannot settle, for want of a pin or of what came before it. */
  cannotTell(): void;
  /** One check that samples `neededPs` apart would settle. Without it, four times the rate is asked for. */
  tooCoarse(neededPs?: number): void;
}

export interface RuleHost {
  readonly now: number;
  /** Gets the first few violations. `spanPs` is how far back the cause may lie. */
  report(violation: Violation, spec: RuleSpec, spanPs: number): void;
}

/** How many findings of one rule or pin a result lists. All are counted. */
export const FINDINGS_KEPT = 20;

export function formatAmount(amount: number, unit: string): string {
  return unit === 'ps' ? formatTime(amount) : `${Number(amount.toFixed(3))} ${unit}`.trim();
}

/** Keeps the counts and the worst margin of one rule. */
export class TrackedRule implements Rule {
  readonly applies: boolean;
  protected readonly unit: string;
  protected readonly min: number;
  protected readonly max: number;
  protected checks = 0;
  protected failures = 0;
  protected undecided = 0;
  protected worst: RuleSummary['worst'];
  protected worstLimits: Pick<RuleSummary, 'min' | 'max'>;
  /** A margin from this up changes nothing but the count of checks. */
  #notableBelow = Number.POSITIVE_INFINITY;

  constructor(
    readonly name: string,
    readonly spec: RuleSpec,
    protected readonly host: RuleHost,
  ) {
    this.applies = spec.needs.every((pin) => pin.present);
    this.unit = spec.unit ?? 'ps';
    this.min = spec.min ?? Number.NEGATIVE_INFINITY;
    this.max = spec.max ?? Number.POSITIVE_INFINITY;
    this.worstLimits = { min: spec.min, max: spec.max };
  }

  measure(value: number, min: number = this.min, max: number = this.max): void {
    if (!this.applies || !Number.isFinite(value)) return;
    const margin = Math.min(value - min, max - value);
    if (!Number.isFinite(margin)) return;
    this.checks++;
    if (margin >= this.#notableBelow) return;
    this.#notableBelow = Math.max(margin, 0);
    this.keepIfWorst(value, min, max);
    if (margin < 0) this.fail(value, min, max);
  }

  measureWithin(_errorPs: number, value: number, min?: number, max?: number): void {
    this.measure(value, min, max);
  }

  require(holds: boolean, complaint: () => string): void {
    if (!this.applies) return;
    this.checks++;
    if (!holds && ++this.failures <= FINDINGS_KEPT) this.#report(complaint(), null, null);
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

  protected keepIfWorst(measured: number, min: number, max: number): void {
    const margin = Math.min(measured - min, max - measured);
    if (this.worst && margin >= this.worst.margin) return;
    this.worst = { measured, limit: measured - min === margin ? min : max, margin, timePs: this.host.now };
    this.worstLimits = { min: finite(min), max: finite(max) };
  }

  /** `how` follows the remark. */
  protected fail(measured: number, min: number, max: number, how = ''): void {
    if (++this.failures > FINDINGS_KEPT) return;
    const nearMin = measured - min <= max - measured;
    const limit = nearMin ? min : max;
    const amount = formatAmount(measured, this.unit);
    const remark = this.spec.remark?.(amount) ?? `${this.spec.description} was ${amount}`;
    const bound = formatAmount(limit, this.unit);
    const demand = nearMin ? `at least ${bound} is needed` : `at most ${bound} is allowed`;
    this.#report(`${remark}${how}; ${demand}`, measured, limit);
  }

  #report(complaint: string, measured: number | null, limit: number | null): void {
    const { source, advice } = this.spec;
    const message = `${complaint} (${source})${advice ? `. ${advice}` : ''}`;
    const spanPs = this.unit === 'ps' ? Math.max(Math.abs(measured ?? 0), limit ?? 0) : 0;
    this.host.report({ rule: this.name, timePs: this.host.now, measured, limit, message }, this.spec, spanPs);
  }
}

function finite(limit: number): number | undefined {
  return Number.isFinite(limit) ? limit : undefined;
}
