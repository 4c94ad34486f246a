import { BatchBuilder } from './batch.js';
import type { Level } from './bits.js';
import type { CsvHeader } from './csv-header.js';
import { CellError, rowOf } from './csv-rows.js';
import type { CsvClock, CsvColumn } from './csv-types.js';
import { quote } from './messages.js';
import type { PinBatch } from './stream.js';

export interface Field {
  readonly index: number;
  readonly column: CsvColumn;
}

/** Turns the rows of a CSV into changes, for one column of times. */
export class CsvTable {
  line = 0;
  /** Its column of times has run out, in a file where other channels go on. */
  hasEnded = false;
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

  /** The last of the lines is what follows the last line end. */
  feed(lines: readonly string[]): PinBatch {
    const unended = lines.at(-1);
    for (let index = 0; index < lines.length - 1; index++) this.#take(lines[index], true);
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
    const cells = rowOf(text, header.delimiter);
    if (cells.length === 0) return;
    if (header.sharesRows && !cells[header.timeColumn] && !this.fields.some(({ index }) => cells[index])) {
      this.hasEnded = true;
      return;
    }
    if (this.hasEnded) throw new CellError(`the times in column ${header.timeColumn + 1} go on after an empty cell`);
    if (cells.length < header.labels.length && this.#mayBeShort(cells, text)) {
      while (cells.length < header.labels.length) cells.push('');
    }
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

  /** Empty cells at the end are fine under remarks, and under traces if the row still has their delimiters. */
  #mayBeShort(cells: readonly string[], text: string): boolean {
    if (cells.length >= this.#neededCells) return true;
    const areTraces = this.fields.every(({ index, column }) => index < cells.length || column.signal.kind === 'real');
    return (
      (areTraces || this.header.dialect === 'scope') && text.split(this.header.delimiter).length >= this.#neededCells
    );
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
    const isWhole = (): boolean =>
      this.fields.find(({ index }) => index === last)?.column.isWhole(cells[last], this.#above[last] ?? '') ??
      this.header.sharesRows === true;
    if (!isEnded && !isWhole()) {
      throw new CellError(
        `the last line has no line end, so ${quote(cells[last])} may be cut off. If it is whole, end the line`,
      );
    }
    if (this.#windowColumn >= 0 && Number(cells[this.#windowColumn]) < Number(this.#above[this.#windowColumn])) {
      throw new CellError('a second capture window starts here, after an unknown time: capture one window');
    }
  }
}
