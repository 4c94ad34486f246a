import type { Bench } from '../../check/model.js';
import { NEVER, type Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';

/** Gives the rule each time from one rising edge to the next. `minPs` is for a limit that depends on the mode. */
export function measurePeriod(bench: Bench, pin: Pin, rule: Rule, minPs?: () => number): void {
  let lastRisePs = NEVER;
  pin.onRise(() => {
    rule.measure(bench.now - lastRisePs, minPs?.());
    lastRisePs = bench.now;
  });
}

/** Gives the rule each high time and each low time. */
export function measurePulses(bench: Bench, pin: Pin, rule: Rule, minPs?: () => number): void {
  pin.onRise(() => rule.measure(bench.now - pin.fellAt, minPs?.()));
  pin.onFall(() => rule.measure(bench.now - pin.roseAt, minPs?.()));
}
