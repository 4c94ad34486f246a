import { type Duration, formatTime } from '../wave/time.js';
import type { Pin } from './pin.js';
import type { CornerDelay, Evidence } from './result.js';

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

/** How many findings of one rule or pin a result lists. All are counted. */
export const FINDINGS_KEPT = 20;

export function formatAmount(amount: number, unit: string): string {
  return unit === 'ps' ? formatTime(amount) : `${Number(amount.toFixed(3))} ${unit}`.trim();
}
