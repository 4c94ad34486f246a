import type { RuleSpec } from './rule.js';

type Wording = Pick<RuleSpec, 'symbol' | 'description' | 'source' | 'evidence'>;

/** The volts that pins must rest at while they have this value. */
export interface LevelLimit extends Wording {
  readonly pins: readonly string[];
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** It counts from the pin's lowest level, and not from ground. */
  readonly isAmplitude?: boolean;
}

/** How long pins may take from 10% to 90% of the way between two levels. */
export interface EdgeLimit extends Wording {
  readonly pins: readonly string[];
  readonly maxPs: number;
}

/** What only an oscilloscope can show of a chip whose pins do not take logic levels. */
export interface TraceSpec {
  /** By pin, the volts of each of its values. */
  readonly nominal: Readonly<Record<string, readonly number[]>>;
  readonly levels: readonly LevelLimit[];
  readonly edges: readonly EdgeLimit[];
}
