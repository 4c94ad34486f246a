import { InputError } from '../../support/errors.js';
import type { Geometry } from '../common/sensor-geometry.js';
import { type Kai2020Timing, type RowOptions, requireCount } from './driver-options.js';

/** Electrons on each output after each H clock. Within a bin they add up. */
export interface VideoRow {
  readonly left: number[];
  readonly right: number[];
}

export interface FrameOptions extends Omit<RowOptions, 'clocks'> {
  /** Rows that are summed on the sensor. The default is 1. */
  readonly binRows?: number;
  /** The first active row that is read. The default is 0. */
  readonly firstRow?: number;
  /** The default is all from `firstRow` on. */
  readonly rows?: number;
}

interface FramePlan {
  /** Rows to dump on each side of the window. */
  readonly rowsBefore: number;
  readonly rowsAfter: number;
  readonly lines: number;
  readonly binRows: number;
  readonly binColumns: number;
  readonly timing: Kai2020Timing;
  /** A line of the picture, from what the outputs gave. */
  join(video: VideoRow): number[];
}

export function planFrame(geometry: Geometry, dual: boolean, options: FrameOptions): FramePlan {
  const { activeColumns, activeRows, firstActivePixel, firstActiveRow } = geometry;
  const { firstRow = 0, rows = activeRows - firstRow, binRows = 1, binColumns = 1, ...timing } = options;
  const width = dual ? activeColumns / 2 : activeColumns;
  requireCount('firstRow', firstRow, 0, activeRows - 1);
  requireCount('rows', rows, 1, activeRows - firstRow);
  requireDivisor('binRows', binRows, rows, 'rows');
  requireDivisor('binColumns', binColumns, width, 'columns of an output');
  const binsOf = (video: number[]): number[] =>
    Array.from({ length: width / binColumns }, (_, bin) => video[firstActivePixel + (bin + 1) * binColumns - 1]);
  const rowsBefore = firstActiveRow + firstRow;
  return {
    rowsBefore,
    rowsAfter: geometry.rows - rowsBefore - rows,
    lines: rows / binRows,
    binRows,
    binColumns,
    timing,
    join: ({ left, right }) => (dual ? binsOf(left).concat(binsOf(right).reverse()) : binsOf(left)),
  };
}

function requireDivisor(name: string, bin: number, total: number, what: string): void {
  requireCount(name, bin, 1);
  if (total % bin !== 0) throw new InputError(`kai2020: ${name} is ${bin}, which does not divide ${total} ${what}`);
}
