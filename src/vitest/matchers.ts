import { expect } from 'vitest';
import type { Judgement } from '../check/result.js';
import { didYouMean } from '../support/suggest.js';
import { Net } from '../testbench/signal.js';
import type { Value } from '../testbench/signal-types.js';
import { checked } from '../testbench/storage.js';
import { type Attachment, complaintAbout, showCaveats } from '../verify/attach.js';
import { type Duration, formatTime, picoseconds } from '../wave/time.js';

declare module 'vitest' {
  // biome-ignore lint/suspicious/noExplicitAny: must repeat vitest's own declaration
  interface Matchers<T = any> {
    /** For a signal. The message names it and gives the time. */
    toHaveValue(value: Value | boolean): T;
    /** For picoseconds. The default tolerance is 1 ps, which is how far rounding can move a clock's edge. */
    toBeDuration(duration: Duration, tolerance?: Duration): T;
    /** For what `attach` returns, which it stops, or for a judgement. */
    toPassChecks(): T;
    toViolate(rule: string): T;
  }
}

interface Outcome {
  pass: boolean;
  message: () => string;
}

function shown(value: Value): string {
  return value > 9 && (typeof value === 'bigint' || Number.isInteger(value))
    ? `${value} (0x${value.toString(16)})`
    : `${value}`;
}

function judgementOf(received: Attachment | Judgement): Judgement {
  if (typeof received === 'object' && 'stop' in received) return received.stop();
  if (typeof received === 'object' && 'rules' in received) return received;
  throw new TypeError(`This matcher needs what attach() returns, not ${String(received)}`);
}

expect.extend({
  toHaveValue(signal: unknown, value: Value | boolean): Outcome {
    if (!(signal instanceof Net))
      throw new TypeError(`toHaveValue needs a signal, such as dut.q, not ${String(signal)}`);
    const [actual, expected] = [signal.value, checked(signal.name, value, signal.variable)];
    const state = `${signal.name} is ${shown(actual)} at ${formatTime(signal.scheduler.kernel.now)}`;
    const pass = actual === expected;
    return { pass, message: () => `${state}; expected ${pass ? 'anything else' : shown(expected)}` };
  },

  toBeDuration(ps: unknown, duration: Duration, tolerance: Duration = 1): Outcome {
    if (typeof ps !== 'number') throw new TypeError(`toBeDuration needs picoseconds, not ${String(ps)}`);
    const [expected, slack] = [picoseconds(duration), picoseconds(tolerance)];
    const pass = Math.abs(ps - expected) <= slack;
    return {
      pass,
      message: () => `${formatTime(ps)} is ${pass ? '' : 'not '}within ${formatTime(slack)} of ${formatTime(expected)}`,
    };
  },

  toPassChecks(received: Attachment | Judgement): Outcome {
    const judgement = judgementOf(received);
    const complaint = complaintAbout(judgement);
    if (complaint === undefined) showCaveats(judgement);
    return { pass: complaint === undefined, message: () => complaint ?? 'Every check passed' };
  },

  toViolate(received: Attachment | Judgement, rule: string): Outcome {
    const { rules, violations } = judgementOf(received);
    const summary = rules.find((each) => each.rule === rule);
    // Otherwise .not.toViolate would pass on a misspelt or idle rule.
    if (!summary)
      throw new Error(
        `There is no rule '${rule}'.${didYouMean(
          rule,
          rules.map((each) => each.rule),
        )}`,
      );
    if (summary.checks === 0 && summary.failures === 0) throw new Error(`${rule} was never exercised`);
    const first = violations.find((violation) => violation.rule === rule);
    return {
      pass: summary.failures > 0,
      message: () =>
        summary.failures > 0
          ? `${rule} was violated${first ? `: ${first.message}` : ''}`
          : `${rule} held in all ${summary.checks} checks`,
    };
  },
});
