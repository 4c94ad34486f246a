import { InputError } from '../support/errors.js';
import { originNote } from './channel-files.js';
import type { CsvHeader } from './csv-header.js';
import { CellError } from './csv-rows.js';
import type { CsvClock } from './csv-types.js';
import { quote } from './messages.js';
import { givenPeriodPs, type OpenOptions, rateNeeded, statedPeriodPs } from './options.js';
import { commonStep, decimalUnit, inferResolution, withRounding } from './resolution.js';
import { countedSamples, evenSamples } from './scope-times.js';
import { formatTime, SECOND } from './time.js';

// biome-ignore format: a table
const PS_EXPONENTS = new Map(Object.entries({
  s: 12, sec: 12, seconds: 12, ms: 9, milliseconds: 9, us: 6, µs: 6, μs: 6, microseconds: 6,
  ns: 3, nanoseconds: 3, ps: 0, picoseconds: 0,
}));
const QUANTITY = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([+-]?\d{1,3}))?([a-zµμ]{1,3})?$/;
const WALL_CLOCK = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d{1,12}))?(Z|[+-]\d\d:?\d\d)?$/;

/** `samples` are the time cells of the first rows. */
export function csvClock(name: string, header: CsvHeader, samples: readonly string[], options: OpenOptions): CsvClock {
  const { dialect, timeColumn, timeTitle } = header;
  const periodPs = givenPeriodPs(options) ?? statedPeriodPs(header.statedRate);
  const period = (why: string): number => {
    if (periodPs === undefined) throw rateNeeded(name, why);
    return periodPs;
  };
  const title = timeTitle.toLowerCase();
  const exponent = exponentOf(timeTitle);
  if (timeColumn < 0) return countingClock(period('it has no column of times'), (_, row) => row);
  if (dialect === 'ila' || dialect === 'signaltap') {
    return countingClock(period('an on-chip analyser counts samples'), everySample(samples));
  }
  if (dialect === 'sigrok' && samples.slice(0, 2).every((cell) => /^\d+$/.test(cell))) {
    const truePeriodPs = period('sigrok rounds the step between its times');
    return countingClock(
      truePeriodPs,
      sigrokSamples(statedPeriodPs(header.statedRate) ?? truePeriodPs, exponent, samples),
    );
  }
  const hasOwnUnit = samples.slice(0, 3).some((cell) => WALL_CLOCK.test(cell) || /s$/i.test(cell));
  if (exponent !== undefined || hasOwnUnit) return timedClock(name, exponent, samples, periodPs);
  if (title.includes('sample')) {
    const first = Math.min(0, Number(samples[0]));
    const clock = countingClock(period('its times are sample numbers'), (cell) => wholeNumber(cell) - first);
    return { ...clock, originPs: Math.round(first * clock.resolutionPs) };
  }
  throw new InputError(
    `${name}: the column ${quote(timeTitle)} has no unit: title it 'Time [s]', 'Time [ns]' or 'Sample'`,
  );
}

/** The same for an oscilloscope's table, which has every sample. */
export function traceClock(
  name: string,
  header: CsvHeader,
  samples: readonly string[],
  options: OpenOptions,
): CsvClock {
  const givenPs = givenPeriodPs(options);
  if (header.dialect === 'scope' && header.timeTitle === 'Sample') {
    const stepPs = givenPs ?? header.stepPs;
    if (stepPs === undefined) throw rateNeeded(name, 'it only counts its samples');
    return countedSamples(name, stepPs, header.startPs ?? 0, samples[0]);
  }
  const exponent = exponentOf(header.timeTitle);
  if (exponent === undefined || header.dialect === 'sigrok') return csvClock(name, header, samples, options);
  // It refuses what is ambiguous in any column of times.
  const uneven = csvClock(name, header, samples, options);
  const even = evenSamples(name, samples, exponent, header.stepPs);
  if (even) return { ...even, resolutionPs: givenPs ?? even.resolutionPs };
  const times = samples.map((cell) => quantityPs(cell, exponent));
  const gapPs = times.reduce((most, time, row) => Math.max(most, time - times[row - 1] || 0), 0);
  if (givenPs || gapPs === 0) return uneven;
  const note = `its samples are unevenly spaced, so edges are trusted to the widest gap, ${formatTime(gapPs)}`;
  return {
    ...uneven,
    gridPs: undefined,
    resolutionPs: gapPs,
    samplePeriodPs: gapPs,
    notes: [...originNote(uneven.originPs ?? 0), note],
  };
}

function exponentOf(title: string): number | undefined {
  return PS_EXPONENTS.get(/([a-zµμ]+)[\])]?$/.exec(title.toLowerCase())?.[1] ?? '');
}

function wholeNumber(cell: string): number {
  if (!/^-?\d{1,15}(?:[.,]0)?$/.test(cell)) throw new CellError(`${quote(cell)} is not a sample number`);
  return Number.parseInt(cell, 10);
}

type SampleIndex = (cell: string, row: number) => number;

function countingClock(periodPs: number, indexOf: SampleIndex): CsvClock {
  let row = 0;
  let index = 0;
  return {
    resolutionPs: periodPs,
    notes: [],
    timePs: (cell) => {
      index = indexOf(cell, row++);
      return Math.round(index * periodPs);
    },
    endPs: () => Math.round((index + 1) * periodPs),
  };
}

/** On-chip analysers write every sample, so a jump in the count is a gap of unknown content. */
function everySample(samples: readonly string[]): SampleIndex {
  const first = Number.parseInt(samples[0], 10);
  const step = Math.max(1, Number.parseInt(samples[1], 10) - first || 1);
  return (cell, row) => {
    if (wholeNumber(cell) === first + row * step) return row;
    throw new CellError(`sample ${first + row * step} should come next, not ${cell}: rows are missing or out of order`);
  };
}

/** libsigrok 0.5 adds up a period that it has rounded down, from one step on: 41, 82, 123 ns at 24 MS/s. */
function sigrokSamples(periodPs: number, exponent: number | undefined, samples: readonly string[]): SampleIndex {
  const unitPs = exponent === undefined ? [SECOND, 1e9, 1e6, 1e3, 1].find((unit) => unit <= periodPs) : 10 ** exponent;
  const step = periodPs / (unitPs ?? 1);
  const roundedStep = Math.floor(step + 1e-9);
  if (Number(samples[0]) === 0 || samples.some((cell) => Number(cell) % roundedStep > 0)) {
    return (cell) => Math.round((wholeNumber(cell) + 0.25) / step);
  }
  return (cell) => {
    const index = wholeNumber(cell) / roundedStep - 1;
    if (Number.isInteger(index)) return index;
    throw new CellError(`the time ${cell} is not on a sample`);
  };
}

function timedClock(
  name: string,
  exponent: number | undefined,
  samples: readonly string[],
  periodPs?: number,
): CsvClock {
  const isGrouped = (cell: string): boolean => /^-?(?:\d{1,3}|[1-9]\d{0,2},\d{3})$/.test(cell);
  if (exponent !== 12 && samples.every(isGrouped) && samples.some((cell) => cell.includes(','))) {
    const cell = quote(samples.find((each) => each.includes(',')) ?? '');
    throw new InputError(`${name}: the comma in the time ${cell} may mark decimals or thousands: save it without`);
  }
  const notes: string[] = [];
  const isWallClock = WALL_CLOCK.test(samples[0]);
  const read = isWallClock ? sinceFirst(samples[0]) : (cell: string): number => quantityPs(cell, exponent);
  // The row with a bad time is refused when it is reached.
  const times = samples.map(read).filter((time) => !Number.isNaN(time));
  const originPs = Math.min(0, times[0] ?? 0);
  if (isWallClock) notes.push(`time 0 is ${samples[0]}`);
  notes.push(...originNote(originPs));
  const inferred = periodPs === undefined ? inferResolution(times) : undefined;
  const unitPs = decimalUnit(commonStep(times));
  // Times that all fall on a round number may be few, rather than rounded.
  const stated = (period: number): number => (unitPs < period / 2 ? withRounding(period, unitPs) : period);
  return {
    resolutionPs: inferred?.resolutionPs ?? stated(periodPs as number),
    samplePeriodPs: inferred?.periodPs ?? periodPs,
    gridPs: inferred && times,
    originPs: isWallClock ? undefined : originPs,
    notes: inferred ? [...notes, inferred.note] : notes,
    timePs: (cell) => {
      const timePs = read(cell) - originPs;
      if (Number.isNaN(timePs)) throw new CellError(`${quote(cell)} is not a time`);
      if (timePs > Number.MAX_SAFE_INTEGER) throw new CellError(`the time ${quote(cell)} is past the limit of 9000 s`);
      return timePs;
    },
    endPs: (lastPs) => lastPs,
  };
}

/** Shifts the decimal point in the text, so that no digit is lost to binary fractions. NaN if it is not a time. */
function quantityPs(cell: string, columnExponent: number | undefined): number {
  const [, digits, power = '0', unit] = QUANTITY.exec(cell.replaceAll(' ', '').toLowerCase()) ?? [];
  const exponent = unit === undefined ? columnExponent : PS_EXPONENTS.get(unit);
  if (digits === undefined || exponent === undefined) return Number.NaN;
  return Math.round(Number(`${digits.replace(',', '.')}e${Number(power) + exponent}`)) + 0;
}

function sinceFirst(first: string): (cell: string) => number {
  const split = (cell: string): [seconds: number, ps: number] => {
    const [, day, time, fraction = '', zone = 'Z'] = WALL_CLOCK.exec(cell) ?? [];
    return [Date.parse(`${day}T${time}${zone}`) / 1000, Number(fraction.padEnd(12, '0'))];
  };
  const [firstSeconds, firstPs] = split(first);
  return (cell) => {
    const [seconds, ps] = split(cell);
    return (seconds - firstSeconds) * SECOND + (ps - firstPs);
  };
}
