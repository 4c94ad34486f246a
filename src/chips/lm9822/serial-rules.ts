import { NEVER } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import type { SerialFrames } from '../common/serial-frames.js';
import { addSerialTimingRules } from '../common/serial-rules.js';
import type { MasterClock } from './clock-rules.js';
import { AC_TABLE, HOLD_PS, SETUP_PS, SHORTEST_MCLK_PS } from './limits.js';
import type { Lm9822Bench } from './pins.js';

const SEN_HIGH_CYCLES = 3;

export function addSerialRules(bench: Lm9822Bench, frames: SerialFrames, clock: MasterClock): void {
  addSerialTimingRules(bench, frames, {
    source: AC_TABLE,
    dataSetup: ['tSSU', SETUP_PS],
    dataHold: ['tSH', HOLD_PS],
    holdFrom: 'rising',
  });
  addCycleRules(bench, clock);
  addRunningRule(bench, clock);
}

/** The limits that are given in MCLK periods. */
function addCycleRules(bench: Lm9822Bench, clock: MasterClock): void {
  const { mclk, sen, sclk } = bench.pins;
  const withMclk = mclk.present ? [mclk] : [];
  const period = bench.rule({
    symbol: 'tSCLK',
    stateless: true,
    description: 'SCLK period, at least 1 MCLK period',
    source: `${AC_TABLE}: 1 tMCLK`,
    min: SHORTEST_MCLK_PS,
    remark: (time) => `SCLK rose again after ${time}`,
    needs: [sen, sclk, ...withMclk],
  });
  const gap = bench.rule({
    symbol: 'tSEN',
    stateless: true,
    description: 'SEN high between frames, at least 3 MCLK periods',
    source: `${AC_TABLE}: 3 tMCLK`,
    min: SEN_HIGH_CYCLES * SHORTEST_MCLK_PS,
    remark: (time) => `SEN was high for ${time} between frames`,
    needs: [sen, ...withMclk],
  });

  const measureCycles = (rule: Rule, timePs: number, cycles: number): void => {
    if (!Number.isFinite(timePs)) return;
    if (!mclk.followed && timePs >= cycles * SHORTEST_MCLK_PS) {
      rule.tooCoarse(mclk.shortestPulsePs);
      return;
    }
    if (!mclk.present && mclk.followed)
      bench.note('Without MCLK, tSCLK and tSEN are checked only against the fastest MCLK, 12 MHz.');
    if (!Number.isFinite(clock.periodPs)) {
      rule.measure(timePs);
      return;
    }
    const limitPs = cycles * clock.periodPs;
    const shortPs = limitPs - timePs;
    // Each measured period may be one sample out in a capture, and 1 ps out by rounding in a simulation.
    if (Math.abs(shortPs) < (cycles + 1) * bench.resolutionPs) rule.tooCoarse();
    else rule.measureWithin(0, timePs, shortPs > 0 && shortPs <= cycles ? timePs : limitPs);
  };

  let lastRisePs = NEVER;
  sclk.onRise(() => {
    if (sen.sampled !== 0) return;
    measureCycles(period, bench.now - lastRisePs, 1);
    lastRisePs = bench.now;
  });
  sen.onFall(() => {
    lastRisePs = NEVER;
    measureCycles(gap, bench.now - sen.roseAt, SEN_HIGH_CYCLES);
  });
}

function addRunningRule(bench: Lm9822Bench, clock: MasterClock): void {
  const { mclk, sen, sclk } = bench.pins;
  const running = bench.rule({
    symbol: 'mclkRunning',
    stateless: true,
    description: 'MCLK runs during a serial frame, and until it has registered SEN high',
    source: 'section 8.0',
    advice: 'MCLK registers SEN and clocks the serial logic, so the word may be lost',
    needs: [mclk, sen, sclk],
  });
  const longerThan = (sincePs: number, cycles: number): boolean =>
    bench.now - sincePs > cycles * (clock.periodPs + bench.resolutionPs);

  let risesAtStart = 0;
  let risesAtBit = Number.NaN;
  /** Undefined unless a frame with clocks has just ended. */
  let risesAtEnd: number | undefined;
  let stopped = false;
  sclk.onRise(() => {
    if (sen.sampled !== 0) return;
    if (clock.rises === risesAtBit && (clock.rises === 0 || longerThan(mclk.roseAt, 2))) stopped = true;
    risesAtBit = clock.rises;
  });
  sen.onRise(() => {
    if (Number.isNaN(risesAtBit)) return;
    running.require(!stopped && clock.rises > risesAtStart, () => 'MCLK was not running during a serial frame');
    risesAtEnd = stopped ? undefined : clock.rises;
  });

  const checkAfterFrame = (cycles: number): void => {
    // A gap that is too short for these cycles is tSEN's fault, not the clock's.
    if (risesAtEnd === undefined || !longerThan(sen.roseAt, cycles + 1)) return;
    const seen = clock.rises - risesAtEnd;
    running.require(seen >= cycles, () => `MCLK stopped ${seen} cycles after SEN rose`);
  };
  sen.onFall(() => {
    checkAfterFrame(SEN_HIGH_CYCLES);
    risesAtStart = clock.rises;
    risesAtBit = Number.NaN;
    risesAtEnd = undefined;
    stopped = false;
  });
  bench.onEnd(() => checkAfterFrame(1));
}
