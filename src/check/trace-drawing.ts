/** A stretch of an analog trace, for the report. */
export interface TraceDrawing {
  pin: string;
  source: string;
  /** The rule whose worst failure it shows, at `timePs`. Absent where the pin has none. */
  rule?: string;
  timePs?: number;
  fromPs: number;
  toPs: number;
  /** The least and the most volts in each of equal slices of the time. */
  volts: [least: number, most: number][];
  thresholds: number[];
  /** Where the levels may lie, in volts from ground. */
  limits: { rule: string; min: number; max: number }[];
}
