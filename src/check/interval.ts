import type { Duration } from '../wave/time.js';
import type { PinEvent, PinState } from './events.js';
import type { Pin } from './pin.js';
import type { Rule, RuleSpec } from './rule.js';

/** A time, or a function that gives picoseconds for the mode that the chip is in when the interval ends. */
export type Limit = Duration | (() => number);

/** What opens an interval, and what closes it. */
export interface Span {
  readonly from: PinEvent;
  /** If `from` came several times before it, a minimum counts from the last of them and a maximum from the first. */
  readonly to: PinEvent;
  /** Either may come first, as with two edges that should coincide. */
  readonly eitherOrder?: boolean;
  /** It opens only in this state. Leaving the state ends it, and fails a maximum that is overdue by then. */
  readonly while?: PinState;
  /** Shows that the rule does not apply to the open interval, which is then forgotten. */
  readonly cancel?: PinEvent;
  /** Each edge that would be `to` had `from` come before it, if `to` itself happens only then. For a board's delays. */
  readonly mayClose?: PinEvent;
  /** The maximum binds only if this holds when the interval ends. The minimum binds always. */
  readonly maxWhen?: () => boolean;
  /** What happened, given the time as text: 'H1 started 0.93 us after V2 fell'. */
  readonly remark?: (measured: string) => string;
  /** What failed to happen, given how long was waited: 'V2 was still high after 5 ms'. */
  readonly overdue?: (waited: string) => string;
}

type Wording = Omit<RuleSpec, 'description' | 'needs' | 'min' | 'max' | 'remark'>;

/** A row of a timing table. */
export interface IntervalSpec extends Span, Wording {
  readonly min?: Limit;
  readonly max?: Limit;
  /** Made from the events unless given. */
  readonly description?: string;
  /** Pins that it needs besides those of its events. */
  readonly needs?: readonly Pin[];
  /** Takes each closed interval in place of `rule.measure`, for a chip that must put off or doubt the verdict, or convert to its `unit`. */
  readonly judge?: (measuredPs: number, rule: Rule) => void;
}

export interface Interval {
  /** The rule that it reports to, for a check that no pair of edges expresses. */
  readonly rule: Rule;
  /** Holds another pair of edges, of the same pins, to the same limits. */
  also(span: Span): Interval;
}

/** A limit that depends on the mode is left out: each measurement brings it. */
export function ruleSpecOf(spec: IntervalSpec): RuleSpec {
  const {
    from,
    to,
    eitherOrder,
    while: state,
    cancel,
    mayClose,
    maxWhen,
    overdue,
    judge,
    min,
    max,
    needs = [],
    ...wording
  } = spec;
  const pins = [...from.pins, ...to.pins, ...(state ? [state.pin] : []), ...needs] as Pin[];
  const fixed = (limit: Limit | undefined): Duration | undefined => (typeof limit === 'function' ? undefined : limit);
  return {
    description: `From "${from.text}" to ${from === to ? 'the next time' : `"${to.text}"`}`,
    periodic: from === to && from.edge !== undefined && from.edge.kind !== 'changes',
    ...wording,
    needs: [...new Set(pins)],
    min: fixed(min),
    max: fixed(max),
  };
}
