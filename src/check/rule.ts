import { InputError } from '../support/errors.js';
import { type Duration, formatTime } from '../wave/time.js';
import { cornerRemark, describeCorner } from './corners/wording.js';
import type { Pin } from './pin.js';
import type { AtCorner, CornerDelay, Evidence, RuleStatus, RuleSummary, Violation } from './result.js';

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
  readonly needs: readonly (Pin | string)[];
  /** A number in the rule's unit, or a time as text: '50 ns'. */
  readonly min?: Duration;
  readonly max?: Duration;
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
  /** Its measurements already allow for a board's delays. */
  readonly widened?: boolean;
}

export interface CheckedRuleSpec extends RuleSpec {
  readonly needs: readonly Pin[];
  readonly min?: number;
  readonly max?: number;
}

/** Something that must happen for the chip to do its job. It is judged when the waveform ends. */
export interface NeedSpec extends Omit<RuleSpec, 'min' | 'max' | 'unit' | 'remark'> {
  /** Whether the waveform went far enough for it to have happened. If not, the rule stays unexercised. */
  due(): boolean;
  met(): boolean;
  /** What never happened, naming the pin or register to look at. */
  complaint(): string;
}

export interface Rule {
  /** False when a pin that it needs is absent. Calls are then ignored. */
  readonly applies: boolean;
  /** One measurement. Limits that depend on the mode are given here. One taken from NEVER, X or Z is skipped. */
  measure(value: number, min?: number, max?: number): void;
  /** The same, for a time that a capture gives to within `errorPs` and not to within its resolution. */
  measureWithin(errorPs: number, value: number, min?: number, max?: number): void;
  /** One check of a rule that measures nothing. A fault that comes to light late is dated `sincePs`, when it began. */
  require(holds: boolean, complaint: () => string, sincePs?: number): void;
  /** One check that the waveform cannot settle, for want of a pin or of what came before it. */
  cannotTell(): void;
  /** One check that samples `neededPs` apart would settle. Without it, four times the rate is asked for. */
  tooCoarse(neededPs?: number): void;
  /** Gives `value` back, to be measured. It is a time at this corner of a board's delays, and `nominal` in the waveform. */
  atCorner(value: number, nominal: number, corner: readonly CornerDelay[]): number;
  /** One check that holds in the waveform, and fails at this corner. */
  failAtCorner(corner: readonly CornerDelay[], complaint: string): void;
}

export interface RuleHost {
  readonly now: number;
  /** Gets the first few violations. `spanPs` is how far back the cause may lie. */
  report(violation: Violation, spec: CheckedRuleSpec, spanPs: number): void;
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
  /** While an overdue maximum is being judged, how long ago it ran out. */
  #overdueByPs = 0;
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

  measure(value: number, min: number = this.min, max: number = this.max): void {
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
    if (margin < 0) this.fail(value, min, max);
  }

  measureWithin(_errorPs: number, value: number, min?: number, max?: number): void {
    this.measure(value, min, max);
  }

  /** The closing edge has not come in `waitedPs`. The failure is dated when the maximum ran out. */
  overdue(waitedPs: number, min: number, max: number, remark: (waited: string) => string): void {
    const usual = this.remark;
    [this.remark, this.#overdueByPs] = [
      remark,
      Math.max(0, Math.floor((this.#cornerOf(waitedPs).nominal ?? waitedPs) - max)),
    ];
    this.measure(waitedPs, min, max);
    [this.remark, this.#overdueByPs] = [usual, 0];
  }

  require(holds: boolean, complaint: () => string, sincePs?: number): void {
    if (!this.applies) return;
    this.checks++;
    if (holds || ++this.failures > FINDINGS_KEPT) return;
    this.#overdueByPs = sincePs === undefined ? 0 : this.host.now - sincePs;
    this.#report(complaint(), null, null);
    this.#overdueByPs = 0;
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
    this.#report(`With ${where}, ${complaint}`, null, null, { corner: [...corner] });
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

  /** `how` follows the remark. */
  protected fail(measured: number, min: number, max: number, how = ''): void {
    if (++this.failures > FINDINGS_KEPT) return;
    const nearMin = measured - min <= max - measured;
    const limit = nearMin ? min : max;
    const remark = this.remark(formatAmount(measured, this.unit));
    const bound = formatAmount(limit, this.unit);
    const demand = nearMin ? `at least ${bound} is needed` : `at most ${bound} is allowed`;
    this.#report(`${remark}${how}; ${demand}`, measured, limit, this.#cornerOf(measured));
  }

  #cornerOf(measured: number): AtCorner {
    const { cornerValue, nominal, corner } = this;
    return measured === cornerValue && measured !== nominal ? { nominal, corner: [...corner] } : {};
  }

  #report(complaint: string, measured: number | null, limit: number | null, at: AtCorner = {}): void {
    const { source, advice } = this.spec;
    const { nominal, corner = [] } = at;
    const crossed = Math.min(measured ?? 0, nominal ?? 0) < 0;
    const worstCase = nominal === undefined ? '' : cornerRemark(corner, formatAmount(nominal, this.unit), crossed);
    const message = `${complaint} (${source})${worstCase}${advice ? `. ${advice}` : ''}`;
    const spanPs = this.unit === 'ps' ? Math.max(Math.abs(measured ?? 0) - this.#overdueByPs, limit ?? 0) : 0;
    const timePs = this.host.now - this.#overdueByPs;
    this.host.report({ rule: this.name, timePs, measured, limit, message, ...at }, this.spec, spanPs);
  }
}

function finite(limit: number): number | undefined {
  return Number.isFinite(limit) ? limit : undefined;
}
