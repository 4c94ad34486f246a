import { formatFrequency, SECOND } from './time.js';

/** The most that rounding to `unitPs` is believed to have moved a time. Coarser times are taken as exact. */
const COARSEST_ROUNDING_PS = 1000;
/** A grid finer than this many rounding units fits any times, so it cannot be told from none. */
const FINEST_GRID = 4;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The step that all the times share: the unit that they were rounded to, or a multiple of it. */
export function commonStep(timesPs: readonly number[]): number {
  return timesPs.reduce((step, time) => gcd(Math.round(time - timesPs[0]), step), 0);
}

/** Times that were rounded to `unitPs` after sampling are less certain than the period alone says. */
export function withRounding(periodPs: number, unitPs: number): number {
  const steps = periodPs / unitPs;
  return unitPs <= 1 || Math.abs(steps - Math.round(steps)) < 1e-9 * steps ? periodPs : periodPs + unitPs;
}

/** The largest power of ten that divides the step. */
export function decimalUnit(stepPs: number): number {
  return stepPs > 0 && stepPs % 10 === 0 ? 10 * decimalUnit(stepPs / 10) : 1;
}

/**
 * The resolution of a capture that lists only its changes: the coarsest grid that they all lie on. The true period
 * divides it, so an error is on the side of deciding less.
 */
export function inferResolution(timesPs: readonly number[]): { resolutionPs: number; periodPs: number; note: string } {
  // The first and last rows mark where the export starts and stops, which need not be on a sample.
  const times = timesPs.length > 8 ? timesPs.slice(1, -1) : timesPs;
  const gaps = [...new Set(times.slice(1).map((time, index) => Math.round(time - times[index])))];
  const sorted = gaps.filter((gap) => gap > 0).sort((a, b) => a - b);
  const step = commonStep(times) || 1;
  let periodPs = step;
  let resolutionPs = step;
  if (sorted.length > 0 && step <= COARSEST_ROUNDING_PS && step === decimalUnit(step)) {
    periodPs = roundedGrid(sorted, step) ?? Math.min(FINEST_GRID * step, sorted[0]);
    resolutionPs = withRounding(periodPs, step);
  }
  const rate = formatFrequency(SECOND / periodPs, 'S/s');
  return {
    resolutionPs,
    periodPs,
    note: `the file states no sample rate; its times fit ${rate}. Give --rate if it was faster`,
  };
}

/** The longest period whose multiples are within `unit` of all the gaps, which are in rising order. */
function roundedGrid(gaps: readonly number[], unit: number): number | undefined {
  for (let samples = 1; samples <= 100_000 && gaps[0] / samples >= FINEST_GRID * unit; samples++) {
    let low = (gaps[0] - unit) / samples;
    let high = (gaps[0] + unit) / samples;
    for (const gap of gaps) {
      const fewest = Math.ceil((gap - unit) / high - 1e-9);
      const most = Math.floor((gap + unit) / low + 1e-9);
      if (fewest > most) high = 0;
      // A long gap that several counts fit says nothing.
      if (fewest !== most) break;
      [low, high] = [Math.max(low, (gap - unit) / most), Math.min(high, (gap + unit) / most)];
    }
    if (high > 0) return roundestPeriod(low, high);
  }
  return undefined;
}

/** Analysers run at round rates. */
function roundestPeriod(low: number, high: number): number {
  for (let digits = 1; digits <= 4; digits++) {
    const period = SECOND / Number(((2 * SECOND) / (low + high)).toPrecision(digits));
    if (period >= low && period <= high) return period;
  }
  return high;
}
