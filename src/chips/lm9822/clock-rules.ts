import { gapBetween } from '../../check/corners/gap.js';
import { labelOf, NEVER, type Pin } from '../../check/pin.js';
import { AC_TABLE, DUTY_PERCENT, HOLD_PS, SETUP_PS, SHORTEST_MCLK_PS, SHORTEST_MCLK_PULSE_PS } from './limits.js';
import type { Lm9822Bench } from './pins.js';

/** What has been seen of MCLK, for the limits that count in its cycles. */
export interface MasterClock {
  rises: number;
  /** The shorter of the last two periods, so that a stop does not count. Infinite until there is one. */
  periodPs: number;
}

/** MCLK's period and duty cycle, and the inputs that it registers. */
export function addClockRules(bench: Lm9822Bench): MasterClock {
  const { mclk, vsmp, clmp } = bench.pins;
  bench.interval({
    symbol: 'tMCLK',
    from: mclk.rises,
    to: mclk.rises,
    min: SHORTEST_MCLK_PS,
    stateless: true,
    description: 'MCLK period (fMCLK of 12 MHz, as the table rounds it)',
    source: AC_TABLE,
    remark: (time) => `MCLK rose again after ${time}`,
  });
  const checkShape = addShapeRules(bench);
  addInputRules(bench, vsmp, 'tVSU', 'tVH');
  addInputRules(bench, clmp, 'tCSU', 'tCH');

  const clock: MasterClock = { rises: 0, periodPs: Number.POSITIVE_INFINITY };
  let lastRisePs = NEVER;
  let lastPeriodPs = Number.POSITIVE_INFINITY;
  mclk.onRise(() => {
    const periodPs = bench.now - lastRisePs;
    if (lastRisePs !== NEVER) checkShape(mclk.fellAt - lastRisePs, periodPs, lastPeriodPs);
    clock.rises++;
    clock.periodPs = Math.min(periodPs, lastPeriodPs);
    lastRisePs = bench.now;
    lastPeriodPs = periodPs;
  });
  return clock;
}

function addShapeRules(bench: Lm9822Bench): (highPs: number, periodPs: number, lastPeriodPs: number) => void {
  const needs = [bench.pins.mclk];
  const duty = bench.rule({
    symbol: 'dutyCycle',
    stateless: true,
    description: 'MCLK high time as a share of its period',
    source: AC_TABLE,
    ...DUTY_PERCENT,
    unit: '%',
    remark: (share) => `MCLK was high for ${share} of its period`,
    needs,
  });
  const pulse = bench.rule({
    symbol: 'mclkPulse',
    stateless: true,
    description: 'MCLK high and low time where it starts, stops or changes rate',
    source: `${AC_TABLE}: 40 % of tMCLK`,
    evidence: 'assumed',
    min: SHORTEST_MCLK_PULSE_PS,
    widened: true,
    remark: (time) => `MCLK had a pulse of ${time}`,
    needs,
  });
  // In a capture, the high time and the period may each be one sample out.
  const doubtPs = bench.resolutionPs * (1 + DUTY_PERCENT.max / 100);
  const { mclk } = bench.pins;
  const high = gapBetween(mclk.rises.timing, mclk.falls.timing);
  return (shownPs, periodPs, lastPeriodPs) => {
    const gap = high?.find(mclk.fellAt - shownPs, mclk.fellAt);
    const isShort = gap && gap.leastPs <= periodPs - gap.mostPs;
    const highPs = gap ? (isShort ? gap.leastPs : gap.mostPs) : shownPs;
    const shorterPs = Math.min(highPs, periodPs - highPs);
    if (Math.abs(periodPs - lastPeriodPs) > periodPs / 4 + 2 * bench.resolutionPs) {
      if (Number.isFinite(lastPeriodPs) || shorterPs < SHORTEST_MCLK_PULSE_PS) bench.relyOn('clockShape');
      pulse.measure(shorterPs);
      return;
    }
    const marginPs = shorterPs - (periodPs * DUTY_PERCENT.min) / 100;
    const percent = (100 * highPs) / periodPs;
    if (Math.abs(marginPs) < doubtPs) duty.tooCoarse(Math.max(Math.abs(marginPs), doubtPs / 2) / 4);
    // Edges are rounded to 1 ps, which must not fail a clock that is exactly at the limit.
    else if (marginPs < 0 && marginPs > -1) duty.measure(Math.round(percent));
    else if (gap) duty.measure(duty.atCorner(percent, (100 * shownPs) / periodPs, isShort ? gap.leastAt : gap.mostAt));
    else duty.measure(percent);
  };
}

function addInputRules(bench: Lm9822Bench, pin: Pin, setupSymbol: string, holdSymbol: string): void {
  const { mclk } = bench.pins;
  const name = labelOf(pin);
  const advice = `Change ${name} on the falling edge of MCLK`;
  const shared = { source: AC_TABLE, advice, stateless: true, edgesMaySwap: true };
  bench.interval({
    symbol: setupSymbol,
    // In a simulation, a change in the same instant comes after the edge, and is a hold time of 0.
    from: pin.changes.when(() => mclk.roseAt !== bench.now || bench.capture !== undefined),
    to: mclk.rises,
    min: SETUP_PS,
    description: `${name} valid to MCLK rising`,
    remark: (time) => `${name} changed ${time} before MCLK rose`,
    ...shared,
  });
  bench.interval({
    symbol: holdSymbol,
    from: mclk.rises,
    to: pin.changes,
    min: HOLD_PS,
    description: `${name} hold after MCLK rising`,
    remark: (time) => `${name} changed ${time} after MCLK rose`,
    ...shared,
  });
}
