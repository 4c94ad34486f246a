import type { Level } from './bits.js';
import type { SignalInfo } from './stream.js';

export interface CsvColumn {
  readonly signal: Omit<SignalInfo, 'channel'>;
  /** Throws a CellError if the cell is not a value of this column. */
  read(cell: string): Level;
  /** Whether a cell at the very end of a file is certainly all there, given the one above it. */
  isWhole(cell: string, above: string): boolean;
}

/** How a CSV's rows are placed in time. */
export interface CsvClock {
  readonly resolutionPs: number;
  readonly samplePeriodPs?: number;
  /** As in `Waveform`. */
  readonly originPs?: number;
  /** The times that the resolution was inferred from, if it was. */
  readonly gridPs?: readonly number[];
  readonly notes: readonly string[];
  /** Called for each row in turn, with its time cell. Throws a CellError. */
  timePs(cell: string): number;
  /** Where the waveform ends, given the last row's time. */
  endPs(lastPs: number): number;
}
