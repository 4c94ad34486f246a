import type { Rule } from '../../check/rule.js';
import { formatFrequency, SECOND } from '../../wave/time.js';
import { clipsLargeSignals } from '../sensor.js';
import type { Outputs } from './charge.js';
import { INPUTS, isHigh } from './pins.js';
import type { Readout, Row } from './readout.js';
import { hClock, relyOnForRows, requireUnless, uncertaintyOf } from './rule-kit.js';
import { checkBinPlaces } from './rules-habits.js';
import type { ResetCheck } from './rules-reset.js';

/** The most noise that the model adds to a cell, in units of its rms. */
const NOISE_REACH = 7;

/** Steady sums are horizontal binning. A missing reset is a row with none, or one sum of several bins. */
export function checkResetCount(readout: Readout): ResetCheck {
  const { bench, geometry, timing, emptyPixels } = readout;
  const { r, v2 } = bench.pins;
  const resetMissing = bench.rule({
    symbol: 'resetMissing',
    description: 'R pulses once for each pixel, or for each bin of pixels',
    source: 'Output',
    evidence: 'assumed',
    needs: [r, hClock(bench), v2],
    advice: 'Pixels add up on the output until R pulses',
  });
  relyOnForRows(readout, 'resetPlace', resetMissing);
  const warning = (symbol: string, description: string): Rule =>
    bench.rule({
      symbol,
      description,
      source: 'Output',
      evidence: 'assumed',
      needs: [r, hClock(bench), v2],
      advice: 'That is harmless if those pixels are not wanted',
      warning: true,
    });
  const resetStarts = warning('resetStarts', 'R is pulsing by the first active pixel of a row');
  const resetStops = warning('resetStops', 'R goes on pulsing to the last active pixel of a row');
  const noteBin = checkBinPlaces(readout);
  const late = (): string => `R started late, and the first ${firstSum} pixels of a row were summed`;
  const stopped = (): string => `R stopped pulsing, and the last ${sum} pixels of a row were summed`;
  const inDoubt = (bench.capture?.periodPs ?? 0) > timing.tR.min;
  const none = (): string => 'A whole row was clocked out with no R pulse';
  const skipped = (): string => `An R pulse is missing: ${lastSum} pixels were summed between sums of ${sum}`;
  let sum = 0;
  let firstSum = 0;
  let lastSum = 0;
  let sumBefore = 0;
  let binned = false;

  const endRow = ({ clocksNeeded }: Row): void => {
    requireUnless(inDoubt, resetMissing, sum < clocksNeeded - emptyPixels, none);
    const margin = clocksNeeded === geometry.singleClocks ? geometry.firstActivePixel - emptyPixels : 0;
    if (lastSum > 0 && lastSum === sumBefore) {
      requireUnless(inDoubt, resetStarts, firstSum < geometry.firstActivePixel + lastSum, late);
      requireUnless(inDoubt, resetStops, sum <= lastSum + margin, stopped);
    }
    if (binned) bench.cover('horizontalBinning');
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
    if (sum > 1 && sum === lastSum && !inDoubt) {
      binned = true;
      noteBin(sum);
    }
    if (lastSum === 0) firstSum = sum;
    sumBefore = lastSum;
    lastSum = sum;
    sum = 0;
  };
  return { shift, reset };
}

/** Table 4. The charge is the model's, so this warns: a real scene may be darker. */
export function checkLargeSignal(readout: Readout, outputs: Outputs = []): void {
  const { bench, limits, v } = readout;
  const { electrons, periodPs } = limits.largeSignal;
  const { NOISE_E, FULL_SCALE_E } = bench.parameters;
  const fastest = formatFrequency(SECOND / periodPs);
  const largeSignal = bench.rule({
    symbol: 'largeSignal',
    description: `The charge on an output, when H runs above ${fastest}`,
    source: 'Table 4',
    needs: INPUTS,
    unit: 'electrons',
    max: electrons,
    remark: (charge) => `With H1 above ${fastest}, an output held ${charge} of the simulated scene`,
    advice:
      'The amplifier cannot follow that. Slow H down, or raise the gain until the converter clips there, and say so with FULL_SCALE_E',
    warning: true,
  });
  const isClipped = clipsLargeSignals(FULL_SCALE_E, electrons);
  let transfersBefore = 0;

  v.on('end', (pulse) => {
    for (const output of outputs) output.peak = 0;
    if (readout.meantAsFrameTransfer(pulse)) transfersBefore = 0;
  });
  readout.onRowOut(({ lit, transfers, clocks, firstShiftPs }) => {
    // A bin of rows that the row before does not match may be a flush.
    const isWanted = lit && (transfers === 1 || transfers === transfersBefore);
    transfersBefore = transfers;
    const tookPs = bench.now - firstShiftPs + uncertaintyOf(bench) + 1;
    if (!isWanted || tookPs >= (clocks - 1) * periodPs) return;
    const signal = Math.max(0, Math.max(...outputs.map(({ peak }) => peak)) - NOISE_REACH * NOISE_E);
    largeSignal.measure(isClipped ? Math.min(signal, electrons) : signal);
  });
}
