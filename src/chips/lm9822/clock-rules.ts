import { NEVER, type Pin } from '../../check/pin.js';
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
  const period = bench.rule({
    symbol: 'tMCLK',
    stateless: true,
    periodic: true,
    description: 'MCLK period (fMCLK of 12 MHz, as the table rounds it)',
    source: AC_TABLE,
    min: SHORTEST_MCLK_PS,
    remark: (time) => `MCLK rose again after ${time}`,
    needs: [mclk],
  });
  const checkShape = addShapeRules(bench);
  const checkVsmp = addInputRules(bench, vsmp, 'VSMP', 'tVSU', 'tVH');
  const checkClmp = addInputRules(bench, clmp, 'CLMP', 'tCSU', 'tCH');

  const clock: MasterClock = { rises: 0, periodPs: Number.POSITIVE_INFINITY };
  let lastRisePs = NEVER;
  let lastPeriodPs = Number.POSITIVE_INFINITY;
  mclk.onRise(() => {
    const periodPs = bench.now - lastRisePs;
    period.measure(periodPs);
    if (lastRisePs !== NEVER) checkShape(mclk.fellAt - lastRisePs, periodPs, lastPeriodPs);
    checkVsmp(lastRisePs);
    checkClmp(lastRisePs);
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
    min: SHORTEST_MCLK_PULSE_PS,
    remark: (time) => `MCLK had a pulse of ${time}`,
    needs,
  });
  // An error of one sample in the high time and in the period.
  const doubtPs = bench.resolutionPs * (1 + DUTY_PERCENT.max / 100);
  return (highPs, periodPs, lastPeriodPs) => {
    const shorterPs = Math.min(highPs, periodPs - highPs);
    if (Math.abs(periodPs - lastPeriodPs) > periodPs / 4 + 2 * bench.resolutionPs) {
      pulse.measure(shorterPs);
      return;
    }
    const marginPs = shorterPs - (periodPs * DUTY_PERCENT.min) / 100;
    const percent = (100 * highPs) / periodPs;
    if (Math.abs(marginPs) < doubtPs) duty.tooCoarse(Math.max(Math.abs(marginPs), doubtPs / 2) / 4);
    // Edges are rounded to 1 ps, which must not fail a clock that is exactly at the limit.
    else if (marginPs < 0 && marginPs > -1) duty.measure(Math.round(percent));
    else duty.measure(percent);
  };
}

/** Returns the setup check, to call at each MCLK rise with the time of the one before. */
function addInputRules(
  bench: Lm9822Bench,
  pin: Pin,
  name: string,
  setupSymbol: string,
  holdSymbol: string,
): (lastRisePs: number) => void {
  const { mclk } = bench.pins;
  const shared = { source: AC_TABLE, advice: `Change ${name} on the falling edge of MCLK`, needs: [mclk, pin] };
  const setup = bench.rule({
    symbol: setupSymbol,
    stateless: true,
    edgesMaySwap: true,
    description: `${name} valid to MCLK rising`,
    min: SETUP_PS,
    remark: (time) => `${name} changed ${time} before MCLK rose`,
    ...shared,
  });
  const hold = bench.rule({
    symbol: holdSymbol,
    stateless: true,
    edgesMaySwap: true,
    description: `${name} hold after MCLK rising`,
    min: HOLD_PS,
    remark: (time) => `${name} changed ${time} after MCLK rose`,
    ...shared,
  });
  pin.onChange(() => hold.measure(bench.now - mclk.roseAt));
  return (lastRisePs) => {
    // A change in the same instant comes after the edge, and is a hold time of 0.
    const isBefore = pin.changedAt < bench.now || bench.capture !== undefined;
    if (pin.changedAt >= lastRisePs && isBefore) setup.measure(bench.now - pin.changedAt);
  };
}
