import { formatTime } from '../wave/time.js';
import type { RuleSummary, Violation } from './result.js';
import { FINDINGS_KEPT, formatAmount } from './rule.js';
import { rateFor } from './sampling.js';
import type { Measure } from './trace-measures.js';
import type { EdgeLimit, LevelLimit } from './trace-spec.js';

/** A measure of one pin's trace. */
export interface PinMeasure extends Measure {
  readonly pin: string;
}

export interface TraceVerdict {
  readonly summary: RuleSummary;
  readonly violations: Violation[];
  /** The failure that is farthest out. */
  readonly worstFailure?: PinMeasure;
}

/** Volts are given in millivolts, like every other voltage in a result. A measure fails only if its error cannot save it. */
export function judgeMeasures(
  model: string,
  limit: LevelLimit | EdgeLimit,
  measures: readonly PinMeasure[],
  isSeen: boolean,
): TraceVerdict {
  const { symbol, description, source, evidence = 'datasheet' } = limit;
  const rule = `${model}.${symbol}`;
  const isLevel = 'min' in limit;
  const [unit, scale] = isLevel ? ['mV', 1000] : ['ps', 1];
  const [min, max] = isLevel ? [limit.min * scale, limit.max * scale] : [Number.NEGATIVE_INFINITY, limit.maxPs];
  const weighed = measures.map((measure) => {
    const measured = Math.round(measure.amount * scale);
    const margin = Math.min(measured - min, max - measured);
    const error = measure.error * scale;
    // A level inside its limits passes: no oscilloscope is good enough to prove that of the narrow ones.
    return { measure, measured, margin, fails: margin < -error, passes: margin >= (isLevel ? 0 : error) };
  });
  const failed = weighed.filter(({ fails }) => fails);
  const doubts = weighed.filter(({ fails, passes }) => !fails && !passes);
  const limitNear = (measured: number): number => (measured - min <= max - measured ? min : max);
  const known = (failed.length > 0 ? failed : weighed).filter(({ margin }) => !Number.isNaN(margin));
  const worst = known.reduce((least, each) => (each.margin < least.margin ? each : least), known[0]);
  const show = (amount: number): string => (isLevel ? formatAmount(amount / 1000, 'V') : formatTime(amount));

  const violations = failed.slice(0, FINDINGS_KEPT).map(({ measure: { pin, timePs }, measured }): Violation => {
    const what = isLevel
      ? `${description.replace(/^\w+/, pin.toUpperCase())} was`
      : `An edge of ${pin.toUpperCase()} took`;
    const allowed = isLevel ? `it must be ${show(min)} to ${show(max)}` : `at most ${show(max)} is allowed`;
    const advice = isLevel
      ? "Check the driver's supplies, and the probe's attenuation setting"
      : 'Use a stronger driver, or less series resistance';
    const shown = isLevel ? Math.round(measured / 10) * 10 : Number(measured.toPrecision(3));
    return {
      rule,
      timePs,
      measured,
      limit: limitNear(measured),
      message: `${what} ${show(shown)}; ${allowed} (${source}). ${advice}`,
    };
  });
  const isUndecided = doubts.length > 0 || (isSeen && measures.length === 0);
  const status = failed.length > 0 ? 'fail' : isUndecided ? 'undecided' : measures.length > 0 ? 'pass' : 'unexercised';
  const summary: RuleSummary = {
    ...{ rule, description, source, evidence, status, unit, min: isLevel ? min : undefined, max },
    ...{ checks: measures.length, failures: failed.length, undecided: doubts.length },
    worst: worst && {
      measured: worst.measured,
      limit: limitNear(worst.measured),
      margin: worst.margin,
      timePs: worst.measure.timePs,
    },
  };
  if (status === 'undecided') {
    const [doubt] = doubts;
    if (!doubt || Number.isNaN(doubt.margin)) summary.undecidedBecause = 'the trace does not settle';
    else if (isLevel) summary.undecidedBecause = "within the oscilloscope's error of its limit";
    else if (doubt.measure.error > max / 10) summary.rateNeededHz = rateFor(max / 20);
  }
  return { summary, violations, worstFailure: failed.length > 0 ? worst.measure : undefined };
}
