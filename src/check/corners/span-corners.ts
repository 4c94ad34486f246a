import type { PinEvent } from '../events.js';
import type { Span } from '../interval.js';
import { NEVER } from '../pin.js';
import type { Session } from '../session.js';
import type { TrackedRule } from '../tracked-rule.js';
import { Gap, gapBetween } from './gap.js';

/** What a board's delays can do to one span of an interval rule. */
export class SpanCorners {
  readonly widestPs: number;
  private readonly rule: TrackedRule;
  private readonly eitherOrder: boolean;
  private readonly forward: Gap;
  private readonly backward: Gap;

  private constructor(rule: TrackedRule, { from, to, eitherOrder = false }: Span, forward: Gap) {
    this.rule = rule;
    this.eitherOrder = eitherOrder;
    this.forward = forward;
    this.backward = eitherOrder ? new Gap(to.timing, from.timing) : forward;
    this.widestPs = forward.widestPs;
  }

  /** Undefined if they can do nothing. */
  static of(rule: TrackedRule, span: Span): SpanCorners | undefined {
    const gap = gapBetween(span.from.timing, span.to.timing);
    return gap && new SpanCorners(rule, span, gap);
  }

  /** Of an interval that was opened first at `firstPs` and last at `lastPs`. It is negative if its edges can cross. */
  worst(firstPs: number, lastPs: number, nowPs: number, reversed: boolean, minPs: number, maxPs: number): number {
    const { rule } = this;
    const gap = (reversed ? this.backward : this.forward).find(lastPs, nowPs);
    const { nominalPs, leastPs, leastAt } = gap;
    if (firstPs !== lastPs && maxPs !== Number.POSITIVE_INFINITY) gap.find(firstPs, nowPs);
    const isCrossed = this.eitherOrder && -leastPs > gap.mostPs;
    const shortestPs = this.eitherOrder ? Math.max(leastPs, -gap.mostPs, 0) : leastPs;
    const longestPs = isCrossed ? -leastPs : gap.mostPs;
    if (!(maxPs - longestPs < shortestPs - minPs)) return rule.atCorner(shortestPs, nominalPs, leastAt);
    return rule.atCorner(longestPs, gap.nominalPs, isCrossed ? leastAt : gap.mostAt);
  }

  /** How long an interval that is still open has lasted, at the corner where that is longest. */
  waited(firstPs: number, nowPs: number, reversed: boolean): number {
    const { mostPs, nominalPs, mostAt } = (reversed ? this.backward : this.forward).findOpen(firstPs, nowPs);
    return this.rule.atCorner(mostPs, nominalPs, mostAt);
  }
}

/**
 * A closing edge that comes just before the opening one closes nothing. But if the delays let it come after, they let
 * it come at once, and the interval is 0. `from` is the span's, narrowed to its state.
 */
export function watchEarlyClose(
  session: Session,
  rule: TrackedRule,
  span: Span,
  from: PinEvent,
  judge: (measuredPs: number) => void,
): void {
  const closer = span.mayClose ?? span.to;
  if (span.eitherOrder || closer.pins.some((pin) => from.pins.includes(pin))) return;
  const gap = gapBetween(from.timing, closer.timing);
  if (!gap) return;
  const last = { openedPs: NEVER, closedPs: NEVER };
  const check = (): void => {
    const earlyPs = session.now - last.closedPs;
    // In the same instant, `to` does close it, and `mayClose` does not.
    if (earlyPs > gap.widestPs || (earlyPs === 0 && !span.mayClose)) return;
    const { mostPs, nominalPs, mostAt } = gap.find(session.now, last.closedPs);
    if (mostPs >= (span.mayClose ? 1 : 0)) judge(rule.atCorner(0, nominalPs, mostAt));
  };
  // Edges of one instant are heard in the order of their pins, so either may be the second.
  closer.listen(() => {
    last.closedPs = session.now;
    if (last.openedPs === session.now) check();
  });
  from.listen(() => {
    last.openedPs = session.now;
    check();
  });
}

/**
 * An edge just outside the span's state opens or closes nothing. If the delays let it fall inside, the interval is
 * judged as if it had, by its minimum.
 */
export function watchStateEdges(
  session: Session,
  rule: TrackedRule,
  { from, to, while: state }: Span,
  judge: (measuredPs: number) => void,
): void {
  if (!state) return;
  const statePin = { pins: [state.pin] };
  const [entry, exit] = [gapBetween(statePin, from.timing), gapBetween(to.timing, statePin)];
  if (!entry && !exit) return;
  const whole = new Gap(from.timing, to.timing);
  const last = { openedPs: NEVER, beganPs: NEVER, endedPs: NEVER };
  const isIn = (): boolean => state.pin.value === state.level;
  state.ends.listen(() => {
    last.endedPs = session.now;
  });
  to.listen(() => {
    const { openedPs, endedPs } = last;
    const { now } = session;
    if (isIn()) last.beganPs = state.pin.changedAt;
    if (openedPs === NEVER || (!isIn() && endedPs < openedPs)) return;
    last.openedPs = NEVER;
    const opensEarly = openedPs < last.beganPs;
    const closesLate = !isIn() && endedPs < now;
    if (!opensEarly && !closesLate) return;
    if (opensEarly && !(entry && entry.find(last.beganPs, openedPs).mostPs >= 0)) return;
    if (closesLate && !(exit && exit.find(now, endedPs).mostPs >= 0)) return;
    const { leastPs, nominalPs, leastAt } = whole.find(openedPs, now);
    const needed = [...(opensEarly && entry ? entry.mostAt : []), ...(closesLate && exit ? exit.mostAt : [])];
    judge(rule.atCorner(leastPs, nominalPs, [...needed, ...leastAt]));
  });
  from.listen(() => {
    last.openedPs = session.now;
    if (isIn()) last.beganPs = state.pin.changedAt;
  });
}
