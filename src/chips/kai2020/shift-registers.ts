// Charge is kept in floats, which hold every count of electrons exactly, so that NaN can stand for charge that
// a capture never showed. It spreads through sums and limits by itself.

/** The vertical register: a ring of rows, so that a shift touches one row. */
export class RowRing {
  private readonly cells: Float32Array;
  private readonly columns: number;
  private readonly rows: number;
  private first = 0;

  constructor(columns: number, rows: number) {
    this.cells = new Float32Array(columns * rows);
    this.columns = columns;
    this.rows = rows;
  }

  forget(): void {
    this.cells.fill(Number.NaN);
  }

  /** Row 0 leaves next. */
  row(index: number): Float32Array {
    const start = ((this.first + index) % this.rows) * this.columns;
    return this.cells.subarray(start, start + this.columns);
  }

  /** Takes out the first row, copying it to `into` if given. */
  shift(into?: Float32Array): void {
    const leaving = this.row(0);
    into?.set(leaving);
    leaving.fill(0);
    this.first = (this.first + 1) % this.rows;
  }
}

/** One half of the horizontal register. Cell 0 is its left end. */
export class CellRing {
  private readonly cells: Float32Array;
  private first = 0;

  constructor(length: number) {
    this.cells = new Float32Array(length);
  }

  forget(): void {
    this.cells.fill(Number.NaN);
  }

  add(firstCell: number, packets: Float32Array, capacity: number): void {
    const cells = this.cells;
    let index = (this.first + firstCell) % cells.length;
    for (let packet = 0; packet < packets.length; packet++) {
      cells[index] = Math.min(capacity, cells[index] + packets[packet]);
      if (++index === cells.length) index = 0;
    }
  }

  /** Returns what leaves at the left end. */
  shiftLeft(entering: number): number {
    const leaving = this.cells[this.first];
    this.cells[this.first] = entering;
    if (++this.first === this.cells.length) this.first = 0;
    return leaving;
  }

  /** Returns what leaves at the right end. */
  shiftRight(): number {
    if (--this.first < 0) this.first += this.cells.length;
    const leaving = this.cells[this.first];
    this.cells[this.first] = 0;
    return leaving;
  }
}
