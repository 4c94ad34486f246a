import type { Bench } from '../../check/model.js';
import { NEVER, type Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';

/** Gives the rule each time from one rising edge to the next. */
export function measurePeriod(bench: Bench, pin: Pin, rule: Rule): void {
  let lastRisePs = NEVER;
  pin.onRise(() => {
    rule.measure(bench.now - lastRisePs);
    lastRisePs = bench.now;
  });
}

/** Gives the rule each high time and each low time. */
export function measurePulses(bench: Bench, pin: Pin, rule: Rule): void {
  pin.onRise(() => rule.measure(bench.now - pin.fellAt));
  pin.onFall(() => rule.measure(bench.now - pin.roseAt));
}

/** A pulse's width in clock cycles, when a capture may have put `doubtfulEdges` of its edges in the wrong cycle. */
export function measureCycles(rule: Rule, cycles: number, min: number, doubtfulEdges: number): void {
  if (cycles - doubtfulEdges < min && cycles + doubtfulEdges >= min) rule.tooCoarse();
  else rule.measure(cycles);
}
