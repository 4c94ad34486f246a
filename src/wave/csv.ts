import { InputError } from '../support/errors.js';
import { BatchBuilder, wantedChannels } from './batch.js';
import type { Level } from './bits.js';
import type { ByteSource } from './byte-source.js';
import { type CsvColumn, csvColumn } from './csv-columns.js';
import { type CsvHeader, readCsvHeader } from './csv-header.js';
import { CellError, cellsOf, linesOf } from './csv-rows.js';
import { type CsvClock, csvClock } from './csv-times.js';
import { LIMITS } from './limits.js';
import { wholeLines } from './lines.js';
import { lineError, quote } from './messages.js';
import type { OpenOptions } from './options.js';
import type { PinBatch, Waveform } from './stream.js';

/** The header, the bases and the time grid are told from this much of the file. It holds the longest line. */
const SAMPLE_BYTES = 2 * LIMITS.tokenBytes;

interface Field {
  readonly index: number;
  readonly column: CsvColumn;
}

/** A logic analyser's table: a row for each change, or for each sample. */
export async function openCsv(source: ByteSource, options: OpenOptions): Promise<Waveform> {
  const { name } = source;
  const sample = await source.peek(SAMPLE_BYTES);
  const lines = linesOf(sample);
  const long = lines.findIndex((line) => line.length > LIMITS.tokenBytes);
  if (long >= 0) throw lineError(name, long + 1, `the line is over the limit of ${LIMITS.tokenBytes} bytes`);
  if (sample.length === SAMPLE_BYTES) lines.pop();
  const header = readCsvHeader(name, lines);
  const rows = lines
    .slice(header.lineCount)
    .map((line) => rowOf(line, header))
    .filter((cells) => cells.length > 0);
  if (rows.length === 0) throw new InputError(`${name}: has no samples below its titles`);
  const fields = atLine(
    name,
    () => header.lineCount,
    () =>
      header.labels.flatMap((label, index) => {
        const cells = new Set(rows.map((row) => row[index]).filter(Boolean));
        return label ? [{ index, column: csvColumn(label, header.marks[index], cells, options.radix) }] : [];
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
  const clock = csvClock(
    name,
    header,
    rows.map((row) => row[header.timeColumn] ?? ''),
    options,
  );
  return {
    name,
    signals: fields.map(({ column }, channel) => ({ ...column.signal, channel })),
    resolutionPs: clock.resolutionPs,
    samplePeriodPs: clock.samplePeriodPs,
    notes: clock.notes,
    async *read(channels?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
      const table = new CsvTable(header, fields, clock, wantedChannels(fields.length, channels));
      try {
        for await (const bytes of wholeLines(source))
          yield atLine(
            name,
            () => table.line,
            () => table.feed(bytes),
          );
        yield table.finish();
      } finally {
        await source.close();
      }
    },
    close: () => source.close(),
  };
}

function atLine<T>(name: string, line: () => number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof CellError ? lineError(name, line(), error.message) : error;
  }
}

/** No cells for an empty row or a comment. */
function rowOf(line: string, { delimiter }: CsvHeader): string[] {
  return /^(?:# |; [a-z]{2})/i.test(line) ? [] : cellsOf(line, delimiter);
}

class CsvTable {
  line = 0;
  readonly #batch = new BatchBuilder();
  readonly #levels: (Level | undefined)[] = [];
  readonly #windowColumn: number;
  /** Columns of remarks at the end of a row may be empty. */
  readonly #neededCells: number;
  #above: readonly string[] = [];
  #aboveText?: string;
  #timePs = Number.NEGATIVE_INFINITY;

  constructor(
    readonly header: CsvHeader,
    readonly fields: readonly Field[],
    readonly clock: CsvClock,
    readonly wanted: Uint8Array,
  ) {
    const last = fields.findLast(({ column }) => column.signal.kind !== 'string');
    this.#neededCells = Math.max(last?.index ?? 0, header.timeColumn) + 1;
    this.#windowColumn =
      header.dialect === 'ila' && header.labels[header.timeColumn + 1] === '' ? header.timeColumn + 1 : -1;
  }

  feed(bytes: Uint8Array): PinBatch {
    const lines = linesOf(bytes);
    const unended = lines.pop();
    for (const text of lines) this.#take(text, true);
    if (unended) this.#take(unended, false);
    return this.#batch.take(Math.max(0, this.#timePs));
  }

  finish(): PinBatch {
    return this.#batch.take(this.clock.endPs(this.#timePs));
  }

  #take(text: string, isEnded: boolean): void {
    const { header } = this;
    if (++this.line <= header.lineCount) return;
    // Most rows of a table of samples repeat the one above.
    if (header.timeColumn < 0 && text === this.#aboveText) {
      this.#timePs = this.clock.timePs('');
      return;
    }
    const cells = rowOf(text, header);
    if (cells.length === 0) return;
    while (cells.length >= this.#neededCells && cells.length < header.labels.length) cells.push('');
    this.#checkShape(cells, isEnded || /[\s,;"]$/.test(text));
    const timePs = this.clock.timePs(header.timeColumn < 0 ? '' : cells[header.timeColumn]);
    if (timePs < this.#timePs) {
      throw new CellError(`time goes back, from ${this.#above[header.timeColumn]} to ${cells[header.timeColumn]}`);
    }
    for (let channel = 0; channel < this.fields.length; channel++) {
      const { index, column } = this.fields[channel];
      if (!this.wanted[channel] || cells[index] === this.#above[index]) continue;
      const level = column.read(cells[index]);
      const last = this.#levels[channel];
      if (level.value === last?.value && level.literal === last.literal) continue;
      if (timePs === this.#timePs) {
        throw new CellError(
          `two rows differ but have the time ${cells[header.timeColumn]}: it was saved with too few digits`,
        );
      }
      this.#levels[channel] = level;
      this.#batch.push(timePs, channel, level.value, level.literal);
    }
    this.#timePs = timePs;
    this.#above = cells;
    this.#aboveText = text;
  }

  #checkShape(cells: readonly string[], isEnded: boolean): void {
    const { labels, delimiter } = this.header;
    if (cells.length !== labels.length) {
      const isComma = delimiter === ',' && cells.length > labels.length;
      const cause = isComma ? '; if commas also mark decimals, save the file with semicolons between cells' : '';
      const cut = !isEnded && cells.length < labels.length ? 'the file is cut off: ' : '';
      throw new CellError(`${cut}${labels.length} cells are expected, but the row has ${cells.length}${cause}`);
    }
    const last = cells.length - 1;
    if (
      !isEnded &&
      !this.fields.find(({ index }) => index === last)?.column.isWhole(cells[last], this.#above[last] ?? '')
    ) {
      throw new CellError(
        `the last line has no line end, so ${quote(cells[last])} may be cut off. If it is whole, end the line`,
      );
    }
    if (this.#windowColumn >= 0 && Number(cells[this.#windowColumn]) < Number(this.#above[this.#windowColumn])) {
      throw new CellError('a second capture window starts here, after an unknown time: capture one window');
    }
  }
}
