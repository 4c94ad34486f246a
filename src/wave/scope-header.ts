// Oscilloscopes' CSV files differ in every model, but are made of the same few kinds of row: settings, names and units.
import { parse } from 'node:path';
import { INFINITE, REAL, splitUnit, unitExponent } from './csv-analog.js';
import type { CsvHeader } from './csv-header.js';
import { cellsOf } from './csv-rows.js';
import { LIMITS } from './limits.js';
import { lineError, quote } from './messages.js';
import { ScopeSettings } from './scope-settings.js';

const HEADER_LINES = 1200;
const SETTINGS_BESIDE = 40;
const TIME_UNIT = /^(?:.*[([])?([munpµμ]?s)(?:ec(?:ond)?s?)?[)\]]?$/i;
const TIME_NAME = /^(?:x|x[- ]axis|time|t|source)$/i;
/** These say what a column holds, but not which channel it is. */
const NAMELESS = /^(?:(?:volt|amp(?:ere)?)s?|voltage|value|ampl(?:itude)?|v|y)?$/i;
const OTHER_AXIS = /^(?:.*[([])?(?:[kmg]?hz|hertz|frequency)[)\]]?$/i;

type Row = readonly string[];

const isNumber = (cell: string | undefined): boolean => REAL.test(cell ?? '');
const isSamples = (row: Row): boolean =>
  row.some(isNumber) && row.every((cell) => !cell || isNumber(cell) || INFINITE.test(cell) || /^nan$/i.test(cell));
const isFraction = (cell = ''): boolean => /[.,]\d*[1-9]|e-/i.test(cell);

/** Undefined if the file is not laid out as an oscilloscope's, or needs no more than its one row of titles. */
export function readScopeHeader(name: string, lines: readonly string[]): CsvHeader | undefined {
  const last = lines.findLast((line) => /\d/.test(line)) ?? '';
  const delimiter = [';', '\t'].find((each) => last.includes(each)) ?? ',';
  if (lines.slice(0, 4).some((line) => /libsigrok|sample in buffer|^groups:/i.test(line))) return undefined;
  const rows = lines.slice(0, HEADER_LINES).map((line) => cellsOf(line, delimiter));
  if (rows.some(({ length }) => length > LIMITS.csvColumns)) return undefined;
  const beside = rows.findIndex((row) => row.some((_, column) => startsBlock(row, column)));
  const layout = beside >= 0 ? settingsBeside(name, rows, beside) : settingsAbove(name, rows);
  return layout && { ...layout, dialect: 'scope', delimiter };
}

type Layout = Omit<CsvHeader, 'dialect' | 'delimiter'>;

function startsBlock(row: Row, column: number): boolean {
  return (
    /^record length$/i.test(row[column]) &&
    !isNumber(row[column + 2]) &&
    row.slice(column + 3, column + 5).filter(isNumber).length === 2
  );
}

/** Tektronix's blocks of five columns: three of settings, a time and a value. */
function settingsBeside(file: string, rows: readonly Row[], first: number): Layout {
  const titles = rows[first].map(() => '');
  const marks: (string | undefined)[] = [];
  const blocks = [...titles.keys()].filter((column) => startsBlock(rows[first], column));
  const all = blocks.map(
    (column) =>
      new ScopeSettings(rows.slice(first, first + SETTINGS_BESIDE).map((row) => row.slice(column, column + 2))),
  );
  for (const [index, column] of blocks.entries()) {
    titles[column + 3] = timeTitleFor(file, first + 1, all[index].text('timeUnit') ?? 's');
    titles[column + 4] = all[index].channel(0) ?? channelInName(file, blocks.length) ?? `CH${index + 1}`;
    marks[column + 4] = all[index].text('units');
  }
  const timeColumn = blocks[0] + 3;
  const labels = titles.with(timeColumn, '');
  return { labels, marks, timeColumn, timeTitle: titles[timeColumn], stepPs: inPs(all[0].step), lineCount: first };
}

function settingsAbove(file: string, rows: readonly Row[]): Layout | undefined {
  const lineCount = rows.findIndex(isSamples);
  if (lineCount < 0) return undefined;
  const samples = rows.slice(lineCount).filter(isSamples);
  const width = Math.max(...samples.map(({ length }) => length));
  const above = rows.slice(0, lineCount).filter(({ length }) => length > 0);
  const { names, units, settings } = describeColumns(above, width);
  // A row of samples with a broken cell is not to be taken for a heading.
  if (above.slice(-2).some(([first]) => isNumber(first))) return undefined;
  const isTrace = (column: number): boolean =>
    (/^CH ?\d$/.test(names[column]) && samples.some((row) => !/^[01]?$/.test(row[column] ?? ''))) ||
    samples.some((row) => isFraction(row[column]));
  const hasVolts = [...units, ...names.map((title) => splitUnit(title).unit)].some(
    (unit) => unitExponent(unit) !== undefined,
  );
  if (!hasVolts && !settings.text('units') && !samples[0].some((_, column) => column > 0 && isTrace(column)))
    return undefined;
  if ((settings.number('segments') ?? 1) > 1) {
    throw lineError(
      file,
      lineCount,
      `it holds ${settings.text('segments')} segments, with gaps between them: save one`,
    );
  }

  const [timeName = '', timeUnit = ''] = [names[0], units[0]];
  if (OTHER_AXIS.test(timeUnit || timeName))
    throw lineError(file, lineCount, 'it is a spectrum: save the trace against time');
  const ownUnit = TIME_UNIT.exec(timeUnit || timeName)?.[1];
  const firsts = samples.map(([cell]) => Number(cell.replace(',', '.')));
  const rises = firsts.length > 2 && firsts.every((number, row) => row === 0 || number > firsts[row - 1]);
  // Rows above that could not be understood may have given the times another unit.
  const isUntitled = !timeName && (above.length === 0 || settings.text('timeUnit') !== undefined);
  const hasTimes =
    ownUnit !== undefined ||
    TIME_NAME.test(timeName) ||
    /^sequence$/i.test(timeUnit) ||
    (isUntitled && width > 1 && rises);
  const isCounted = !hasTimes || (!ownUnit && firsts.every(Number.isInteger) && !/^time$/i.test(timeName));
  // One row of titles over a time with its unit, or over whole numbers, is any other table.
  const isPlain = units.length === 0 && settings.isEmpty;
  const isKnownTitle = /^(?:time|t\b|\w*seconds)/i.test(timeName) && ownUnit !== undefined;
  if (isPlain && (isKnownTitle || (!ownUnit && (!hasTimes || firsts.every(Number.isInteger))))) return undefined;
  if (!hasTimes && settings.step === undefined) return undefined;

  const firstTrace = Number(hasTimes);
  const traces = Array.from({ length: Math.max(width, names.length) - firstTrace }, (_, index) => {
    const title = names[index + firstTrace] ?? '';
    const unit = units[index + firstTrace] || splitUnit(title).unit || settings.text('units', index);
    const channel = settings.channel(index) ?? channelInName(file, width - firstTrace);
    const isNameless = NAMELESS.test(splitUnit(title).name);
    // An empty column between two tables.
    if (!title && samples.every((row) => !row[index + firstTrace])) return { label: '' };
    const label = isNameless ? (channel ?? (width - firstTrace === 1 && title ? title : `CH${index + 1}`)) : title;
    const aliases = [settings.text('labels', index), isNameless && title, isNameless && units[index + firstTrace]];
    return { label, unit, aliases: aliases.filter((alias): alias is string => Boolean(alias)) };
  });
  const stated = ownUnit ?? settings.text('timeUnit');
  const lead = hasTimes ? [undefined] : [];
  return {
    labels: [...lead.map(() => ''), ...traces.map(({ label }) => label)],
    marks: [...lead, ...traces.map(({ unit }) => unit)],
    aliases: [...lead, ...traces.map(({ aliases }) => aliases)],
    timeColumn: firstTrace - 1,
    timeTitle: isCounted ? 'Sample' : timeTitleFor(file, lineCount, stated ?? 's'),
    stepPs: inPs(settings.step),
    startPs: inPs(settings.number('start')),
    notes:
      stated || isCounted || settings.number('segments') ? [] : ['its times have no unit, and are taken as seconds'],
    lineCount,
  };
}

/** Sorts the rows above the samples, from the last: a row of units or none, a row of names or none, and settings. */
function describeColumns(above: readonly Row[], width: number): { names: Row; units: Row; settings: ScopeSettings } {
  const rest = [...above];
  const isUnits = ([first, ...others]: Row = ['']): boolean =>
    /^(?:\(.{1,8}\)|[munpµμ]?s|seconds?|sequence|hertz)$/i.test(first) &&
    others.some((cell) => unitExponent(cell) !== undefined || /^\(.{0,8}\)$|^value$|^decibel/i.test(cell));
  const units = isUnits(rest.at(-1)) ? (rest.pop() as Row) : [];
  const [first = '', ...others] = rest.at(-1) ?? [':'];
  const isNames =
    units.length > 0
      ? first === '' || TIME_NAME.test(first) || (units[0].startsWith('(') && others.length > 0)
      : !/[:=]$|^#|^(?:double|float)$/.test(first) && others.length + 1 >= width && !others.every(isNumber);
  const titles = isNames || (TIME_NAME.test(first) && units.length === 0) ? (rest.pop() as Row) : [];
  // Rigol puts the time base after the titles: as `t0 = -1e-3`, or as titles with their values in the row of units.
  const isSetting = (title: string, column: number): boolean =>
    column >= width && /=|^(?:start|increment)$/i.test(title);
  const inline = titles.flatMap((title, column) =>
    isSetting(title, column) ? [title.includes('=') ? title.split(/\s*=\s*/) : [title, units[column]]] : [],
  );
  const names =
    titles.length > 0
      ? titles.filter((title, column) => !isSetting(title, column))
      : units.map((unit, column) => (column > 0 ? unit.replace(/[()]/g, '') : unit));
  const comments = rest.filter(([cell]) => cell.startsWith('#')).map(([cell]) => cell.split(/:\s*/));
  return { names, units, settings: new ScopeSettings([...rest, ...comments, ...inline]) };
}

function timeTitleFor(file: string, line: number, unit: string): string {
  const known = TIME_UNIT.exec(unit)?.[1].toLowerCase();
  if (!known) throw lineError(file, line, `its first axis is in ${quote(unit)}: save the trace against time`);
  return `Time [${known}]`;
}

/** Files of one channel are named as `C2Trace00000.csv` or `F0001CH2.CSV`. */
function channelInName(file: string, channels: number): string | undefined {
  return channels === 1 ? /^C\d(?!\d)|CH\d(?!\d)/i.exec(parse(file).name)?.[0].toUpperCase() : undefined;
}

function inPs(seconds: number | undefined): number | undefined {
  return seconds === undefined ? undefined : Number((seconds * 1e12).toPrecision(12));
}
