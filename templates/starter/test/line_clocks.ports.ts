// The ports of line_clocks, written by `ccdbench types`. Do not edit.
import type { Output, Signal } from 'ccdbench';

export interface LineClocksPorts {
  /** input, 1 bit */
  readonly clk: Signal;
  /** input, 1 bit */
  readonly rst: Signal;
  /** input, 1 bit */
  readonly start: Signal;
  /** input, 12 bits */
  readonly pixels: Signal;
  /** output, 1 bit */
  readonly h1: Output;
  /** output, 1 bit */
  readonly h2: Output;
  /** output, 1 bit */
  readonly busy: Output;
}
