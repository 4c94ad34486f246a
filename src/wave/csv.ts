import { parse } from 'node:path';
import { InputError } from '../support/errors.js';
import { wantedChannels } from './batch.js';
import type { ByteSource } from './byte-source.js';
import { alignParts, channelsOf, tracesEnd } from './channel-files.js';
import { csvColumn } from './csv-columns.js';
import { type CsvHeader, readCsvHeader } from './csv-header.js';
import { CellError, linesOf, rowOf } from './csv-rows.js';
import { CsvTable, type Field } from './csv-table.js';
import { csvClock, traceClock } from './csv-times.js';
import type { CsvClock } from './csv-types.js';
import { LIMITS } from './limits.js';
import { wholeLines } from './lines.js';
import { ChangeMerger } from './merge.js';
import { lineError, quote } from './messages.js';
import type { OpenOptions } from './options.js';
import { inferResolution } from './resolution.js';
import { readScopeHeader } from './scope-header.js';
import type { PinBatch, Waveform } from './stream.js';

/** The header, the bases and the time grid are told from this much of the file. It holds the longest line. */
const SAMPLE_BYTES = 2 * LIMITS.tokenBytes;
const MAX_TIME_COLUMNS = 256;
const LATER_TIME_TITLE = /^(?:time(?![a-z])|[tx]\d*\b).*[([]([munpµ]?s)[)\]]/i;

/** A column of times, and the signals that go by it. */
interface Part extends Omit<Waveform, 'read' | 'close'> {
  readonly header: CsvHeader;
  readonly fields: readonly Field[];
  readonly clock: CsvClock;
}

/** A logic analyser's or an oscilloscope's table: a row for each change, or for each sample. */
export async function openCsv(source: ByteSource, options: OpenOptions): Promise<Waveform> {
  const { name } = source;
  const sample = await source.peek(SAMPLE_BYTES);
  const lines = linesOf(sample);
  const long = lines.findIndex((line) => line.length > LIMITS.tokenBytes);
  if (long >= 0) throw lineError(name, long + 1, `the line is over the limit of ${LIMITS.tokenBytes} bytes`);
  if (sample.length === SAMPLE_BYTES) lines.pop();
  const header = readScopeHeader(name, lines) ?? readCsvHeader(name, lines);
  const rows = lines
    .slice(header.lineCount)
    .map((line) => rowOf(line, header.delimiter))
    .filter((cells) => cells.length > 0);
  if (rows.length === 0) throw new InputError(`${name}: has no samples below its titles`);
  const parts = splitAtTimes(name, header).map((each) => partOf(name, each, rows, options));
  const { signals, resolutionPs, samplePeriodPs, originPs, notes } =
    parts.length > 1 ? alignParts(onOneGrid(parts)) : parts[0];
  // A file of one trace also answers to its own name, so h1.csv needs no --map.
  const [{ aliases = [], kind }] = signals;
  const isOneTrace = signals.length === 1 && kind === 'real';
  return {
    name,
    signals: isOneTrace ? [{ ...signals[0], aliases: [...aliases, parse(name).name] }] : signals,
    resolutionPs,
    samplePeriodPs,
    originPs,
    notes,
    async *read(channels?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
      try {
        yield* parts.length > 1 ? readParts(source, parts, channels) : readPart(source, parts[0], channels);
      } finally {
        await source.close();
      }
    },
    close: () => source.close(),
  };
}

/** Some tools give each channel its own column of times, which counts for the columns to its right. */
function splitAtTimes(name: string, header: CsvHeader): CsvHeader[] {
  const { labels, timeColumn, timeTitle } = header;
  const titleAt = (column: number): string | undefined => {
    const [label, mark] = [labels[column], header.marks[column] ?? ''];
    const unit = LATER_TIME_TITLE.exec(`${label} (${mark.replace(/[()]|econds?$/gi, '')})`)?.[1];
    if (unit) return `Time [${unit}]`;
    return label === timeTitle || (header.dialect === 'scope' && /^(?:time|x|x-axis)$/i.test(label))
      ? timeTitle
      : undefined;
  };
  const isStart = (column: number): boolean =>
    timeColumn >= 0 && column > timeColumn + 1 && Boolean(labels[column] && labels[column + 1] && titleAt(column));
  const starts = [timeColumn, ...[...labels.keys()].filter(isStart)];
  if (starts.length === 1) return [header];
  if (starts.length > MAX_TIME_COLUMNS) {
    throw lineError(name, header.lineCount, `more columns of times than the limit of ${MAX_TIME_COLUMNS}`);
  }
  return starts.map((start, index) => {
    const isOwn = (column: number): boolean =>
      (index === 0 || column > start) && column < (starts[index + 1] ?? labels.length);
    const own = labels.map((label, column) => (isOwn(column) ? label : ''));
    return { ...header, labels: own, timeColumn: start, timeTitle: titleAt(start) ?? timeTitle, sharesRows: true };
  });
}

function partOf(name: string, header: CsvHeader, rows: readonly string[][], options: OpenOptions): Part {
  const fields = atLine(name, { line: header.lineCount }, () =>
    header.labels.flatMap((label, index) => {
      const cells = new Set(rows.map((row) => row[index]).filter(Boolean));
      const mark = header.marks[index];
      return label ? [{ index, column: csvColumn(label, mark, cells, options.radix, header.dialect === 'scope') }] : [];
    }),
  );
  if (fields.every(({ column }) => column.signal.kind === 'string')) {
    throw lineError(name, header.lineCount, 'no column holds the levels of a signal');
  }
  const analog = fields.find(({ column }) => column.signal.kind === 'real');
  // Times under a title that we do not know must not pass for a signal, with each row taken as one sample.
  if (analog && header.timeColumn < 0 && header.dialect === 'plain') {
    const problem = `if ${quote(analog.column.signal.name)} holds times, title it 'Time [s]'; if not, add such a column`;
    throw lineError(name, header.lineCount, problem);
  }
  const times = rows.map((row) => row[header.timeColumn] ?? '').filter((cell) => cell || !header.sharesRows);
  const isTraces = header.dialect === 'scope' || fields.every(({ column }) => column.signal.kind === 'real');
  const clock = (isTraces ? traceClock : csvClock)(name, header, times, options);
  const signals = fields.map(({ index, column: { signal } }, channel) => {
    const aliases = [...(signal.aliases ?? []), ...(header.aliases?.[index] ?? [])];
    return { ...signal, channel, ...(aliases.length > 0 && { aliases }) };
  });
  return { ...clock, name, signals, notes: [...(header.notes ?? []), ...clock.notes], header, fields, clock };
}

/** Lists of changes from one analyser share its samples, so together they show its rate better than each alone. */
function onOneGrid(parts: readonly Part[]): readonly Part[] {
  if (!parts.every(({ clock }) => clock.gridPs)) return parts;
  const times = new Set(parts.flatMap(({ clock }) => clock.gridPs ?? []));
  const { resolutionPs, periodPs, note } = inferResolution([...times].sort((one, other) => one - other));
  return parts.map((part) => ({ ...part, resolutionPs, samplePeriodPs: periodPs, notes: [note] }));
}

function tableOf({ header, fields, clock }: Part, channels?: ReadonlySet<number>): CsvTable {
  return new CsvTable(header, fields, clock, wantedChannels(fields.length, channels));
}

async function* readPart(source: ByteSource, part: Part, channels?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
  const table = tableOf(part, channels);
  for await (const bytes of wholeLines(source)) yield atLine(source.name, table, () => table.feed(linesOf(bytes)));
  yield table.finish();
}

async function* readParts(
  source: ByteSource,
  parts: readonly Part[],
  wanted?: ReadonlySet<number>,
): AsyncGenerator<PinBatch> {
  const { placements } = alignParts(parts);
  const merger = new ChangeMerger(placements);
  const channels = parts.map((part, index) => channelsOf(part, placements[index], wanted));
  const tables = parts.map((part, index) => tableOf(part, channels[index]));
  const open = new Set(tables.keys());
  const end = (index: number): void => {
    if (!open.delete(index)) return;
    merger.add(index, tracesEnd(parts[index], channels[index], tables[index].finish().untilPs));
    merger.end(index);
  };
  for await (const bytes of wholeLines(source)) {
    const lines = linesOf(bytes);
    for (const [index, table] of tables.entries()) {
      const batch = atLine(source.name, table, () => table.feed(lines));
      if (open.has(index)) merger.add(index, batch);
      if (table.hasEnded) end(index);
    }
    yield merger.take();
  }
  for (const index of tables.keys()) end(index);
  yield merger.take();
}

function atLine<T>(name: string, place: { readonly line: number }, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof CellError ? lineError(name, place.line, error.message) : error;
  }
}
