import { InputError } from '../support/errors.js';
import { cellsOf, DELIMITERS } from './csv-rows.js';
import { LIMITS } from './limits.js';
import { lineError, quote } from './messages.js';

/** What the lines above a CSV's samples say. */
export interface CsvHeader {
  readonly dialect: 'ila' | 'signaltap' | 'sigrok' | 'scope' | 'plain';
  readonly delimiter: string;
  /** By column. Empty where the column is not a signal. */
  readonly labels: readonly string[];
  /** By column, the file's own word for its base or unit. */
  readonly marks: readonly (string | undefined)[];
  /** The column of times or sample numbers, and its title; -1 if each row is simply the next sample. */
  readonly timeColumn: number;
  readonly timeTitle: string;
  readonly statedRate?: string;
  /** What an oscilloscope says of the time between its samples, and of the time of sample 0. */
  readonly stepPs?: number;
  readonly startPs?: number;
  /** By column, other names for its signal. */
  readonly aliases?: readonly (readonly string[] | undefined)[];
  readonly notes?: readonly string[];
  /** Other columns of the same rows have their own times, and may be longer or shorter. */
  readonly sharesRows?: boolean;
  /** The number of lines before the samples. */
  readonly lineCount: number;
}

const TIME_TITLE =
  /^(?:(?:time(?:s|stamp)?|t(?=[ _]?[[(]))(?:[ _]?[[(].{1,12}[\])]|[ _][munpµ]?s)?|(?:milli|micro|nano|pico)?seconds|samples?(?: ?#| number)?|sample in buffer|time unit:.*)$/i;
const PROTOCOL_TITLE = /^(?:packet id|start_time|analyzer name|decoded protocol result|parity error)$/i;
const SIGROK_UNIT = /^(?:logic|[VA](?: [AD]C)?)$/;
const COMMENT = /^"?(?:[;#] |#[^,;\t]*$)/;
const NUMBER = /^[+-]?[\d.,]+(?:e[+-]?\d+)?$/i;

/** Finds the column titles among the first lines, below any comments or title rows. */
export function readCsvHeader(name: string, lines: readonly string[]): CsvHeader {
  const remarks: string[] = [];
  let above: string | undefined;
  for (const [index, line] of lines.entries()) {
    if (/^[\s,;"]*$/.test(line)) continue;
    if (!COMMENT.test(line)) {
      const splits = DELIMITERS.map((delimiter) => ({ delimiter, cells: cellsOf(line, delimiter) }));
      const { delimiter, cells } =
        splits.find((each) => each.cells.length > 1 && each.cells.some((cell) => TIME_TITLE.test(cell))) ??
        splits.reduce((best, each) => (each.cells.length > best.cells.length ? each : best));
      if (cells.length > LIMITS.csvColumns)
        throw lineError(name, index + 1, `more columns than the limit of ${LIMITS.csvColumns}`);
      const protocol = cells.find((cell) => PROTOCOL_TITLE.test(cell));
      if (protocol) {
        const problem = `the column ${quote(protocol)} shows a decoded protocol, not a waveform: export the raw data`;
        throw lineError(name, index + 1, problem);
      }
      if (cells.length > 1 && cells.some((cell) => TIME_TITLE.test(cell))) {
        return describe(name, cells, delimiter, remarks, lines, index + 1);
      }
      if (cells.every((cell) => NUMBER.test(cell) || cell === ''))
        return untitled(name, above, cells, delimiter, remarks, lines, index);
      above = line;
    }
    remarks.push(line);
  }
  throw notAWaveform(name, lines);
}

function notAWaveform(name: string, lines: readonly string[]): InputError {
  const first = quote(lines.find((line) => line.trim()) ?? '');
  return new InputError(
    `${name}: is not a VCD, an FST or a sigrok session, nor a CSV with samples below a row of titles such as ` +
      `'Time [s],sck,sdi', nor an oscilloscope's CSV with its columns as they were saved. It starts with ${first}`,
  );
}

function sigrokChannels(remarks: readonly string[]): string[] | undefined {
  const list = remarks.map((line) => /; Channels \(\d+\/\d+\): (.*)/.exec(line)?.[1]).find(Boolean);
  // A spreadsheet spreads the list over cells.
  return list
    ?.split(/[,;\t]/)
    .map((label) => label.replaceAll('"', '').trim())
    .filter(Boolean);
}

/** No title names a time, so each row is a sample. `first` is the first row of numbers. */
function untitled(
  name: string,
  above: string | undefined,
  first: string[],
  delimiter: string,
  remarks: string[],
  lines: readonly string[],
  index: number,
): CsvHeader {
  const titles = above === undefined ? [] : cellsOf(above, delimiter);
  const channels = sigrokChannels(remarks);
  if (titles.length === first.length) return describe(name, titles, delimiter, remarks, lines, index);
  if (!channels) throw notAWaveform(name, lines);
  // Channels may be named 0, 1, 2 and so on.
  const isTitleRow = channels.join() === first.join() && first.some((cell) => !/^[01]$/.test(cell));
  const columns = first.length === channels.length + 1 ? ['Time', ...channels] : channels;
  return describe(name, columns, delimiter, remarks, lines, index + Number(isTitleRow));
}

function describe(
  name: string,
  titles: string[],
  delimiter: string,
  remarks: string[],
  lines: readonly string[],
  lineCount: number,
): CsvHeader {
  const timeColumn = titles.findIndex((title) => TIME_TITLE.test(title));
  const isDigilent = titles[timeColumn] === 'Time' && remarks.some((line) => line.startsWith('#Digilent'));
  const timeTitle = isDigilent ? 'Time [s]' : (titles[timeColumn] ?? '');
  const statedRate = remarks.map((line) => /Sample ?rate: ?([\d.,]+ ?[kMG]?Hz)/i.exec(line)?.[1]).find(Boolean);
  const labels = titles.map((title, column) =>
    column === timeColumn || /^(?:sample in window|systemtime)$/i.test(title) ? '' : title,
  );
  const common = {
    delimiter,
    labels,
    marks: [],
    timeColumn,
    timeTitle,
    statedRate: statedRate?.replace(',', '.'),
    lineCount,
  };

  if (/^sample in buffer$/i.test(timeTitle)) {
    const below = lines.findIndex((line, index) => index >= lineCount && cellsOf(line, delimiter).length > 0);
    const marks = cellsOf(lines[below] ?? '', delimiter);
    if (!/^(?:radix|unsigned)/i.test(marks[timeColumn] ?? '')) return { ...common, dialect: 'ila' };
    return { ...common, dialect: 'ila', marks, lineCount: below + 1 };
  }
  if (/^time unit:/i.test(timeTitle)) {
    const groups = new Map(remarks.map((line) => cellsOf(line, delimiter)).map((cells) => [cells[0], cells.slice(1)]));
    const members = labels.map((label) => groups.get(`${label} =`));
    // A group that the user made has no range in its name.
    const ranged = labels.map((label, column) => {
      const width = (members[column]?.length ?? 0) - 1;
      return width > 1 && !label.endsWith(']') ? `${label}[${width - 1}:0]` : label;
    });
    return { ...common, dialect: 'signaltap', labels: ranged, marks: members.map((cells) => cells?.at(-1)) };
  }
  const unnamed = labels.filter((label) => SIGROK_UNIT.test(label));
  const isSigrok = remarks.some((line) => line.includes('generated by libsigrok ') && !line.includes('CSV,'));
  if (!unnamed.includes('logic')) return { ...common, dialect: isSigrok ? 'sigrok' : 'plain' };
  // sigrok titles its columns by unit, and names them in a comment.
  const channels = sigrokChannels(remarks) ?? unnamed.map((_, index) => `D${index}`);
  if (channels.length !== unnamed.length) {
    throw lineError(
      name,
      lineCount,
      `${unnamed.length} columns, but the comment above names ${channels.length} channels`,
    );
  }
  let next = 0;
  const named = labels.map((label) => (SIGROK_UNIT.test(label) ? channels[next++] : label));
  return { ...common, dialect: 'sigrok', labels: named, marks: labels };
}
