/** How a model declares one of its pins. */
export interface PinSpec {
  readonly direction: 'input' | 'output' | 'inout';
  /** Bits; 1 unless given. */
  readonly width?: number;
  /** Signed 32-bit microvolts. */
  readonly analog?: boolean;
  /** Other names that the pin goes by on schematics. */
  readonly aliases?: readonly string[];
  /** A net inside the Verilog model, such as an output enable. It is compared when the waveform has it. */
  readonly internal?: boolean;
  /** The output can be predicted only when these inputs are in the waveform. */
  readonly needs?: readonly string[];
  /** The input may be X or Z at times without harm, as a data line between frames. */
  readonly mayFloat?: boolean;
  /** For a pixel-rate input, its shortest legal pulse. A capture with a longer sample period can miss or alias it. */
  readonly shortestPulsePs?: number;
  /** The model is shown the input even in such a capture, for the rules that are `provedByAnyEdge`. */
  readonly keepUnfollowed?: boolean;
  /** For the model's clock, the period at which the pins have their shortest pulses. */
  readonly shortestPeriodPs?: number;
  /** The output stands still from power-on until a serial write. */
  readonly idleUntilWritten?: boolean;
}
