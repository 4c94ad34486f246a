import type { IntervalSpec } from '../../check/interval.js';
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
  const inCycles = (cycles: number): Pick<IntervalSpec, 'min' | 'judge' | 'source' | 'stateless'> => {
    const fastestPs = cycles * SHORTEST_MCLK_PS;
    // Each measured period may be 1 ps out by rounding in a simulation, and one sample out in a capture.
    const min = (): number => (Number.isFinite(clock.periodPs) ? cycles * (clock.periodPs - 1) : fastestPs);
    const judge = (timePs: number, rule: Rule): void => {
      if (!mclk.present && mclk.followed)
        bench.note('Without MCLK, tSCLK and tSEN are checked only against the fastest MCLK, 12 MHz.');
      if (!mclk.followed && timePs >= fastestPs) rule.tooCoarse(mclk.shortestPulsePs);
      else if (!Number.isFinite(clock.periodPs)) rule.measure(timePs, fastestPs);
      else if (Math.abs(min() - timePs) < (cycles + 1) * bench.resolutionPs) rule.tooCoarse();
      else rule.measureWithin(0, timePs, min());
    };
    const isPlain = mclk.present && bench.capture === undefined;
    return { min, judge: isPlain ? undefined : judge, source: `${AC_TABLE}: ${cycles} tMCLK`, stateless: true };
  };
  const withMclk = mclk.present ? [mclk] : [];
  const shifts = sclk.rises.when(() => sen.sampled === 0);
  bench.interval({
    symbol: 'tSCLK',
    from: shifts,
    to: shifts,
    cancel: sen.falls,
    ...inCycles(1),
    periodic: false,
    description: 'SCLK period, at least 1 MCLK period',
    remark: (time) => `SCLK rose again after ${time}`,
    needs: [sen, ...withMclk],
  });
  bench.interval({
    symbol: 'tSEN',
    from: sen.rises,
    to: sen.falls,
    ...inCycles(SEN_HIGH_CYCLES),
    description: 'SEN high between frames, at least 3 MCLK periods',
    remark: (time) => `SEN was high for ${time} between frames`,
    needs: withMclk,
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
