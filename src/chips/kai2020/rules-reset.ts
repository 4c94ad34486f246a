import { NEVER } from '../../check/pin.js';
import { formatTime, NS } from '../../wave/time.js';
import { isHigh } from './pins.js';
import type { Readout } from './readout.js';
import { hClock, requireUnless, table14 } from './rule-kit.js';
import { EMPTY_PIXELS, TIMING } from './timing.js';

/** About four time constants of the 140 MHz output amplifier (Table 7). */
const SHORTEST_DATA_PS = 5 * NS;

export function checkResetPulse(readout: Readout): void {
  const { bench, h } = readout;
  const { r, v2 } = bench.pins;
  const tR = table14(bench, 'tR', {
    description: 'R high',
    needs: [r],
    remark: (time) => `The reset pulse lasted ${time}`,
  });
  const resetPhase = bench.rule({
    symbol: 'resetPhase',
    description: 'R is low when a pixel reaches the output, and for 5 ns after',
    source: 'Output',
    evidence: 'assumed',
    needs: [r, hClock(bench), v2],
    advice:
      'The pixel is wiped out. R should pulse while H1 is high: check its phase and polarity, and those of H1 and H2',
  });
  const covered = (): string => 'R was high when H1 fell and a pixel reached the output';
  const cutShort = (): string => `R rose ${formatTime(bench.now - shownPs)} after a pixel reached the output`;
  /** When the pixel now on the output arrived. */
  let shownPs = NEVER;
  /** Pixels that arrived during this R pulse. Several are discarded on purpose. */
  let wiped = 0;
  let pictureWipedPs = NEVER;
  let everShown = false;
  let everRead = false;

  h.onShift(() => {
    const row = readout.reading;
    const inPicture = row !== undefined && row.clocks >= EMPTY_PIXELS;
    if (isHigh(r)) {
      wiped++;
      if (inPicture) pictureWipedPs = bench.now;
      if (row?.lit && row.transfers === 1 && row.clocks + 1 === row.clocksNeeded) everRead = true;
    } else if (inPicture) {
      shownPs = bench.now;
      everShown = true;
    }
  });
  r.onRise(() => {
    wiped = 0;
    if (shownPs === NEVER) return;
    const shownForPs = bench.now - shownPs;
    const inDoubt = shownForPs + bench.resolutionPs > SHORTEST_DATA_PS;
    requireUnless(inDoubt, resetPhase, shownForPs >= SHORTEST_DATA_PS, cutShort);
    shownPs = NEVER;
  });
  r.onFall(() => {
    tR.measure(bench.now - r.roseAt);
    if (wiped !== 1 || pictureWipedPs < r.roseAt || r.roseAt === NEVER) return;
    requireUnless(readout.coarse || bench.now - pictureWipedPs <= bench.resolutionPs, resetPhase, false, covered);
  });
  bench.onEnd(() => {
    if (everRead && !everShown && r.fellAt === NEVER)
      resetPhase.require(false, () => 'R stayed high through every row');
  });
}

/** Steady sums are horizontal binning. A missing reset is a row with none, or one sum of twice the usual size. */
export function checkResetCount(readout: Readout): void {
  const { bench, h } = readout;
  const { r, v2 } = bench.pins;
  const resetMissing = bench.rule({
    symbol: 'resetMissing',
    description: 'R pulses once for each pixel, or for each bin of pixels',
    source: 'Output',
    needs: [r, hClock(bench), v2],
    advice: 'Pixels add up on the output until R pulses',
  });
  const inDoubt = bench.resolutionPs >= TIMING.tR.min;
  const none = (): string => 'A whole row was clocked out with no R pulse';
  const skipped = (): string => `An R pulse is missing: ${lastSum} pixels were summed between sums of ${sum}`;
  let sum = 0;
  let lastSum = 0;
  let sumBefore = 0;
  let binned = false;

  h.onShift(() => {
    const row = readout.reading;
    if (!row) return;
    if (row.clocks === 0) sum = lastSum = sumBefore = 0;
    if (!isHigh(r)) sum++;
    if (row.clocks + 1 < row.clocksNeeded) return;
    requireUnless(inDoubt, resetMissing, sum < row.clocksNeeded - EMPTY_PIXELS, none);
    if (binned && !inDoubt) bench.cover('horizontalBinning');
  });
  r.onRise(() => {
    if (sum === 0) return;
    if (sum === sumBefore && lastSum === 2 * sum) requireUnless(inDoubt, resetMissing, false, skipped);
    if (sum > 1 && sum === lastSum) binned = true;
    sumBefore = lastSum;
    lastSum = sum;
    sum = 0;
  });
}
