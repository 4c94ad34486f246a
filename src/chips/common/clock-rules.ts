import type { Bench } from '../../check/model.js';
import { NEVER, type Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';

/** Gives the rule each time from one rising edge to the next. */
export function measurePeriod(bench: Bench, pin: Pin, rule: Rule): void {
  // In an object, because V8 allocates for each time that is stored in a closure's variable.
  const last = { risePs: NEVER };
  pin.onRise(() => {
    rule.measure(bench.now - last.risePs);
    last.risePs = bench.now;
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
