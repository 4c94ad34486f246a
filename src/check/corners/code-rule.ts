import type { JudgeClock, TrackedPin } from '../pin.js';
import type { Rule } from '../rule.js';
import type { TrackedRule } from '../tracked-rule.js';
import { type Gap, gapBetween } from './gap.js';

const changedAt = ({ history }: TrackedPin, timePs: number): boolean =>
  history.ring[history.placeAt(timePs)] === timePs;

/**
 * For a rule whose model measures times itself. A time that ends now with an edge of one of the rule's inputs, and began
 * with an edge of one, is widened as an interval would be. Gives the rule as it is if no delay can change such a time.
 */
export function widenedRule(rule: TrackedRule, clock: JudgeClock): Rule {
  const { needs, unit = 'ps', widened } = rule.spec;
  const pins = needs as readonly TrackedPin[];
  // A rule on an output times the chip's own delay.
  if (widened || unit !== 'ps' || pins.some(({ spec }) => spec.direction === 'output')) return rule;
  const pairs = pins.flatMap((from) =>
    pins.flatMap((to): { from: TrackedPin; to: TrackedPin; gap: Gap }[] => {
      const gap = gapBetween({ pins: [from] }, { pins: [to] });
      return gap ? [{ from, to, gap }] : [];
    }),
  );
  if (pairs.length === 0) return rule;

  const worstOf = (valuePs: number, min = rule.min, max = rule.max): number => {
    const { now } = clock;
    let worst: Gap | undefined;
    const marginOf = ({ leastPs, mostPs }: Gap): number => Math.min(leastPs - min, max - mostPs);
    for (const { from, to, gap } of Number.isFinite(valuePs) ? pairs : []) {
      if (to.changedAt !== now || !changedAt(from, now - valuePs) || (from === to && valuePs === 0)) continue;
      gap.find(now - valuePs, now);
      if (!worst || marginOf(gap) < marginOf(worst)) worst = gap;
    }
    return worst ? worst.worstFor(rule, min, max) : valuePs;
  };
  return {
    applies: rule.applies,
    measure: (value, min, max) => rule.measure(worstOf(value, min, max), min, max),
    measureWithin: (errorPs, value, min, max) => rule.measureWithin(errorPs, worstOf(value, min, max), min, max),
    require: rule.require.bind(rule),
    cannotTell: rule.cannotTell.bind(rule),
    tooCoarse: rule.tooCoarse.bind(rule),
    atCorner: rule.atCorner.bind(rule),
    failAtCorner: rule.failAtCorner.bind(rule),
  };
}
