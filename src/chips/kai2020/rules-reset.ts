import { NEVER } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import { formatTime, NS } from '../../wave/time.js';
import { isHigh } from './pins.js';
import type { Readout, Row } from './readout.js';
import { hClock, requireUnless, table14, uncertaintyOf } from './rule-kit.js';
import { BUFFER, DARK_COLUMNS, EMPTY_PIXELS, TIMING } from './timing.js';

/** About four time constants of the 140 MHz output amplifier (Table 7). */
const SHORTEST_DATA_PS = 5 * NS;

/** What to call when H shifts, and when R rises. */
interface ResetCheck {
  shift(): void;
  reset(): void;
}

export function checkResetPulse(readout: Readout): ResetCheck {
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
  const cutShort = (): string => `R rose ${formatTime(r.roseAt - h.shiftedAtPs)} after a pixel reached the output`;
  /** The output shows a pixel of the picture. */
  let shown = false;
  /** Pixels that arrived during this R pulse. Several are discarded on purpose. */
  let wiped = 0;
  let pictureWipedPs = NEVER;
  const doubtPs = uncertaintyOf(bench);
  let everShown = false;
  let everRead = false;

  const shift = (): void => {
    const row = readout.reading;
    const inPicture = row !== undefined && row.clocks >= EMPTY_PIXELS;
    if (isHigh(r)) {
      wiped++;
      if (inPicture) pictureWipedPs = bench.now;
      if (row?.lit && row.transfers === 1 && row.clocks + 1 === row.clocksNeeded) everRead = true;
    } else {
      shown = inPicture;
      everShown ||= inPicture;
    }
  };
  const reset = (): void => {
    wiped = 0;
    if (!shown) return;
    const shownForPs = r.roseAt - h.shiftedAtPs;
    if (Math.abs(shownForPs - SHORTEST_DATA_PS) < doubtPs) resetPhase.tooCoarse();
    else resetPhase.require(shownForPs >= SHORTEST_DATA_PS, cutShort);
    shown = false;
  };
  r.onFall(() => {
    tR.measure(r.fellAt - r.roseAt);
    if (wiped !== 1 || pictureWipedPs < r.roseAt || r.roseAt === NEVER) return;
    requireUnless(readout.coarse || bench.now - pictureWipedPs <= doubtPs, resetPhase, false, covered);
  });
  bench.onEnd(() => {
    if (everRead && !everShown && r.fellAt === NEVER)
      resetPhase.require(false, () => 'R stayed high through every row');
  });
  return { shift, reset };
}

/** Steady sums are horizontal binning. A missing reset is a row with none, or one sum of several bins. */
export function checkResetCount(readout: Readout): ResetCheck {
  const { bench } = readout;
  const { r, v2 } = bench.pins;
  const resetMissing = bench.rule({
    symbol: 'resetMissing',
    description: 'R pulses once for each pixel, or for each bin of pixels',
    source: 'Output',
    needs: [r, hClock(bench), v2],
    advice: 'Pixels add up on the output until R pulses',
  });
  const warning = (symbol: string, description: string): Rule =>
    bench.rule({
      symbol,
      description,
      source: 'Output',
      needs: [r, hClock(bench), v2],
      advice: 'That is harmless if those pixels are not wanted',
      warning: true,
    });
  const resetStarts = warning('resetStarts', 'R is pulsing by the first active pixel of a row');
  const resetStops = warning('resetStops', 'R goes on pulsing to the last active pixel of a row');
  const late = (): string => `R started late, and the first ${firstSum} pixels of a row were summed`;
  const stopped = (): string => `R stopped pulsing, and the last ${sum} pixels of a row were summed`;
  const inDoubt = (bench.capture?.periodPs ?? 0) > TIMING.tR.min;
  const none = (): string => 'A whole row was clocked out with no R pulse';
  const skipped = (): string => `An R pulse is missing: ${lastSum} pixels were summed between sums of ${sum}`;
  let sum = 0;
  let firstSum = 0;
  let lastSum = 0;
  let sumBefore = 0;
  let binned = false;

  const endRow = ({ clocksNeeded }: Row): void => {
    requireUnless(inDoubt, resetMissing, sum < clocksNeeded - EMPTY_PIXELS, none);
    const margin = clocksNeeded === readout.geometry.singleClocks ? BUFFER + DARK_COLUMNS : 0;
    if (lastSum > 0 && lastSum === sumBefore) {
      requireUnless(inDoubt, resetStarts, firstSum < readout.geometry.firstActivePixel + lastSum, late);
      requireUnless(inDoubt, resetStops, sum <= lastSum + margin, stopped);
    }
    if (binned && !inDoubt) bench.cover('horizontalBinning');
  };
  const shift = (): void => {
    const row = readout.reading;
    if (!row) return;
    if (row.clocks === 0) sum = lastSum = sumBefore = 0;
    if (!isHigh(r)) sum++;
    if (row.clocks + 1 >= row.clocksNeeded) endRow(row);
  };
  const reset = (): void => {
    if (sum === 0) return;
    if (sum === sumBefore && lastSum > sum && lastSum % sum === 0) requireUnless(inDoubt, resetMissing, false, skipped);
    if (sum > 1 && sum === lastSum) binned = true;
    if (lastSum === 0) firstSum = sum;
    sumBefore = lastSum;
    lastSum = sum;
    sum = 0;
  };
  return { shift, reset };
}
