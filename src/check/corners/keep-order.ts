import type { PinEvent } from '../events.js';
import { NEVER } from '../pin.js';
import type { Rule } from '../rule.js';
import { type Gap, gapBetween } from './gap.js';

/** Two edges whose order a rule depends on, though it measures no time between them. */
export interface Order {
  readonly first: PinEvent;
  readonly second: PinEvent;
  /** The least time from the first to the second that keeps the rule; 0 unless given, which lets them coincide. */
  readonly leastPs?: number;
  /** What would happen otherwise, if the events' own words do not say it. */
  readonly complaint?: string;
}

/** Fails the rule if the waveform has at least `leastPs` in this gap, which `find` has been given, and a corner has not. */
export function requireGap(rule: Rule, gap: Gap, leastPs: number, complaint: string): void {
  if (gap.nominalPs >= leastPs && gap.leastPs < leastPs) rule.failAtCorner(gap.leastAt, complaint);
}

/**
 * A rule that is written as code judges the order that the waveform shows. This fails it too where a board's delays can
 * change that order. On an ideal board it listens to nothing.
 */
export function keepOrder(clock: { readonly now: number }, rule: Rule, order: Order): void {
  const { first, second, leastPs = 0 } = order;
  const gap = rule.applies ? gapBetween(first.timing, second.timing) : undefined;
  if (!gap) return;
  const complaint = order.complaint ?? `"${second.text}" came before "${first.text}"`;
  const last = { firstPs: NEVER, secondPs: NEVER };
  const check = (): void => {
    if (last.secondPs - last.firstPs < gap.widestPs + leastPs) {
      requireGap(rule, gap.find(last.firstPs, last.secondPs), leastPs, complaint);
    }
  };
  first.listen(() => {
    last.firstPs = clock.now;
    if (last.secondPs - last.firstPs >= Math.min(leastPs, 0)) check();
  });
  second.listen(() => {
    last.secondPs = clock.now;
    check();
  });
}
