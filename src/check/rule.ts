import { formatTime, SECOND } from '../wave/time.js';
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
}

export interface Rule {
  /** False when a pin that it needs is absent. Calls are then ignored. */
  readonly applies: boolean;
  /** One measurement. Limits that depend on the mode are given here. One taken from NEVER, X or Z is skipped. */
  measure(value: number, min?: number, max?: number): void;
  /** One check of a rule that measures nothing. */
  require(holds: boolean, complaint: () => string): void;
  /** One check that the waveform is too coarse to settle. */
  cannotTell(): void;
}

export interface RuleHost {
  readonly now: number;
  /** How wrong an interval between edges of these pins can be. */
  uncertaintyPs(pins: readonly Pin[]): number;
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
  readonly #name: string;
  readonly #spec: RuleSpec;
  readonly #host: RuleHost;
  readonly #unit: string;
  readonly #min: number;
  readonly #max: number;
  readonly #uncertainty: number;
  #checks = 0;
  #failures = 0;
  #undecided = 0;
  /** A margin from this up changes nothing but the count of checks. */
  #notableBelow = Number.POSITIVE_INFINITY;
  #worst: RuleSummary['worst'];
  #worstLimits: Pick<RuleSummary, 'min' | 'max'>;
  #finestNeededPs = Number.POSITIVE_INFINITY;

  constructor(name: string, spec: RuleSpec, host: RuleHost) {
    this.applies = spec.needs.every((pin) => pin.present);
    this.#name = name;
    this.#spec = spec;
    this.#host = host;
    this.#unit = spec.unit ?? 'ps';
    this.#min = spec.min ?? Number.NEGATIVE_INFINITY;
    this.#max = spec.max ?? Number.POSITIVE_INFINITY;
    this.#worstLimits = { min: spec.min, max: spec.max };
    this.#uncertainty = this.#unit === 'ps' ? host.uncertaintyPs(spec.needs) : 0;
  }

  measure(value: number, min: number = this.#min, max: number = this.#max): void {
    if (!this.applies || !Number.isFinite(value)) return;
    const margin = Math.min(value - min, max - value);
    if (!Number.isFinite(margin)) return;
    this.#checks++;
    if (margin < this.#notableBelow) this.#weigh(value, min, max, margin);
  }

  require(holds: boolean, complaint: () => string): void {
    if (!this.applies) return;
    this.#checks++;
    if (!holds && ++this.#failures <= FINDINGS_KEPT) this.#report(complaint(), null, null);
  }

  cannotTell(): void {
    if (!this.applies) return;
    this.#checks++;
    this.#undecided++;
  }

  summary(): RuleSummary {
    const { description, source, evidence = 'datasheet', needs } = this.#spec;
    const { min, max } = this.#worstLimits;
    return {
      rule: this.#name,
      description,
      source,
      evidence,
      status: this.#status(),
      unit: min === undefined && max === undefined ? undefined : this.#unit,
      min,
      max,
      checks: this.#checks,
      failures: this.#failures,
      undecided: this.#undecided,
      worst: this.#worst,
      rateNeededHz: Number.isFinite(this.#finestNeededPs) ? Math.ceil(SECOND / this.#finestNeededPs) : undefined,
      missingPins: this.applies ? undefined : needs.filter((pin) => !pin.present).map((pin) => pin.name),
    };
  }

  #status(): RuleStatus {
    if (!this.applies) return 'absent';
    if (this.#failures > 0) return this.#spec.warning ? 'warning' : 'fail';
    if (this.#undecided > 0) return 'undecided';
    return this.#checks > 0 ? 'pass' : 'unexercised';
  }

  #weigh(measured: number, min: number, max: number, margin: number): void {
    const nearMin = measured - min <= max - measured;
    const limit = nearMin ? min : max;
    if (!this.#worst || margin < this.#worst.margin) {
      this.#worst = { measured, limit, margin, timePs: this.#host.now };
      this.#worstLimits = { min: finite(min), max: finite(max) };
      this.#notableBelow = Math.max(margin, this.#uncertainty);
    }
    if (margin >= this.#uncertainty) return;
    if (margin > -this.#uncertainty) {
      this.#undecided++;
      this.#finestNeededPs = Math.min(this.#finestNeededPs, (Math.abs(margin) || this.#uncertainty / 2) / 2);
    } else if (++this.#failures <= FINDINGS_KEPT) {
      const amount = formatAmount(measured, this.#unit);
      const remark = this.#spec.remark?.(amount) ?? `${this.#spec.description} was ${amount}`;
      const bound = formatAmount(limit, this.#unit);
      this.#report(
        `${remark}; ${nearMin ? `at least ${bound} is needed` : `at most ${bound} is allowed`}`,
        measured,
        limit,
      );
    }
  }

  #report(complaint: string, measured: number | null, limit: number | null): void {
    const { source, advice } = this.#spec;
    const message = `${complaint} (${source})${advice ? `. ${advice}` : ''}`;
    const spanPs = this.#unit === 'ps' ? Math.max(Math.abs(measured ?? 0), limit ?? 0) : 0;
    this.#host.report({ rule: this.#name, timePs: this.#host.now, measured, limit, message }, this.#spec, spanPs);
  }
}

function finite(limit: number): number | undefined {
  return Number.isFinite(limit) ? limit : undefined;
}
