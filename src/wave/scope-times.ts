import { InputError } from '../support/errors.js';
import { originNote } from './channel-files.js';
import { REAL } from './csv-analog.js';
import { CellError } from './csv-rows.js';
import type { CsvClock } from './csv-types.js';
import { quote } from './messages.js';
import { formatTime } from './time.js';

/** Some oscilloscopes keep times as 32-bit floats, whatever digits they print. */
const FLOAT_STEP = 2 ** -23;
/** Fewer rows than this may lie near an even grid by chance. */
const ROWS_TO_TRUST = 32;

interface Printed {
  readonly ps: number;
  /** What its last digit stands for, and how many significant digits it has. */
  readonly unitPs: number;
  readonly digits: number;
}

function printed(cell: string, exponent: number): Printed {
  if (!REAL.test(cell)) throw new CellError(`${quote(cell)} is not a time`);
  const [mantissa, power = '0'] = cell.toLowerCase().replace(',', '.').split('e');
  const decimals = mantissa.includes('.') ? mantissa.length - mantissa.indexOf('.') - 1 : 0;
  const scale = Number(power) + exponent;
  const digits = mantissa.replace(/^[-+0.]+|\./g, '').length;
  return { ps: Number(`${mantissa}e${scale}`), unitPs: 10 ** (scale - decimals), digits };
}

function clockOf(name: string, stepPs: number, firstPs: number, psOf: (cell: string) => number): CsvClock {
  if (!(stepPs >= 1)) throw new InputError(`${name}: its samples are less than 1 ps apart, which is the limit`);
  const originPs = Math.min(0, Math.round(firstPs));
  return {
    resolutionPs: stepPs,
    originPs,
    notes: originNote(originPs),
    timePs: (cell) => {
      const timePs = Math.round(psOf(cell)) - originPs;
      if (!(timePs <= Number.MAX_SAFE_INTEGER))
        throw new CellError(`the time ${quote(cell)} is past the limit of 9000 s`);
      return timePs;
    },
    endPs: (lastPs) => lastPs + Math.round(stepPs),
  };
}

/** For samples that are only counted, in a column or by their rows. */
export function countedSamples(name: string, stepPs: number, startPs: number, firstCell: string): CsvClock {
  let next = Number(firstCell.replace(',', '.'));
  return clockOf(name, stepPs, startPs + next * stepPs, (cell) => {
    if (cell !== '' && Number(cell.replace(',', '.')) !== next) {
      throw new CellError(`sample ${next} should come next, not ${cell}: rows are missing or out of order`);
    }
    return startPs + next++ * stepPs;
  });
}

/**
 * An oscilloscope samples evenly, but may print too few digits to tell its rows apart. Such rows are placed on the even
 * grid, which their times must then fit. Undefined if the first rows, `cells`, lie on no such grid.
 */
export function evenSamples(
  name: string,
  cells: readonly string[],
  exponent: number,
  statedPs?: number,
): CsvClock | undefined {
  const times = cells.filter((cell) => REAL.test(cell)).map((cell) => printed(cell, exponent));
  if (times.length < 2) return undefined;
  // Zeros at the end may have been dropped, so '-5' is as exact as the longest time in the file.
  const finestPs = times.reduce((least, { unitPs }) => Math.min(least, unitPs), Number.POSITIVE_INFINITY);
  const mostDigits = times.reduce((most, { digits }) => Math.max(most, digits), 1);
  const roundingOf = ({ ps, unitPs }: Printed): number => {
    const byDigits = 10 ** (Math.floor(Math.log10(Math.abs(ps))) + 1 - mostDigits);
    return Math.max(Math.min(unitPs, Math.max(finestPs, byDigits)), Math.abs(ps) * FLOAT_STEP);
  };
  const [first] = times;
  const firstRoundingPs = roundingOf(first);
  const fits = (stepPs: number): boolean =>
    times.every((time, row) => {
      const slackPs = times.length < ROWS_TO_TRUST ? 0 : (roundingOf(time) + firstRoundingPs) / 2;
      return Math.abs(time.ps - first.ps - row * stepPs) <= slackPs + stepPs / 50;
    });
  const meanPs = slopeOf(times.map(({ ps }) => ps - first.ps));
  const stepPs = [statedPs ?? 0, ...[3, 12].map((digits) => Number(meanPs.toPrecision(digits)))].find(
    (step) => step > 0 && fits(step),
  );
  if (stepPs === undefined) return undefined;

  let [anchorPs, anchorRoundingPs, rows] = [first.ps, firstRoundingPs, 0];
  return clockOf(name, stepPs, first.ps, (cell) => {
    const time = printed(cell, exponent);
    const [expectedPs, roundingPs] = [anchorPs + rows++ * stepPs, roundingOf(time)];
    if (Math.abs(time.ps - expectedPs) > (roundingPs + anchorRoundingPs + stepPs) / 2) {
      const expected = formatTime(Math.round(expectedPs));
      throw new CellError(
        `the sample at ${expected} should come next, not ${cell}: rows are missing, or a second capture starts here`,
      );
    }
    if (roundingPs > stepPs / 8 || anchorRoundingPs > stepPs / 2) return expectedPs;
    [anchorPs, anchorRoundingPs, rows] = [time.ps, roundingPs, 1];
    return time.ps;
  });
}

/** By least squares, so that rounded times still give the step well. */
function slopeOf(values: readonly number[]): number {
  const middle = (values.length - 1) / 2;
  const moment = values.reduce((total, value, row) => total + (row - middle) * value, 0);
  return (12 * moment) / (values.length * (values.length ** 2 - 1));
}
