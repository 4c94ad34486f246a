/** Unknown. From a golden model it means "not predicted", and nothing is compared. */
export const X = Number.POSITIVE_INFINITY;
/** Not driven. */
export const Z = Number.NEGATIVE_INFINITY;

/** A sample beyond an oscilloscope's range, with its sign. It is the number that SCPI instruments give for infinity. */
export const OVER_RANGE = 9.9e37;

export function isKnown(value: number): boolean {
  return value !== X && value !== Z;
}

export interface SignalInfo {
  /** Without scope and without bit range. */
  readonly name: string;
  /** Other names that it answers to, such as the label that an oscilloscope's channel was given. */
  readonly aliases?: readonly string[];
  readonly scope: readonly string[];
  readonly width: number;
  readonly kind: 'bits' | 'real' | 'string' | 'event';
  /** The declared `[left:right]`; both are the same for one bit of a split bus. */
  readonly range?: readonly [left: number, right: number];
  /** Changes carry this number. Several names for one net share it. */
  readonly channel: number;
}

/**
 * Changes in time order. The arrays are reused, so a consumer copies what it keeps.
 * A time step may continue in the next batch. When a channel changes twice in a step, the last value counts.
 */
export interface PinBatch {
  readonly count: number;
  /** Picoseconds. They have a fraction only when a file's own time base is finer. */
  readonly times: Float64Array;
  readonly channels: Uint32Array;
  /** Unsigned for bits. Z when every bit is z; X when any other bit is unknown, or a number cannot hold the value. */
  readonly values: Float64Array;
  /** By index, the literal of each value that `values` cannot hold: mixed x and z, over 53 bits, a string. */
  readonly literals?: ReadonlyMap<number, string>;
  /** How far the source has got; in the last batch, where the waveform ends. */
  readonly untilPs: number;
}

/** A time in which the simulator was not dumping. `toPs` is infinite until it is seen to start again. */
export interface Pause {
  readonly fromPs: number;
  toPs: number;
}

/** A waveform whose header has been read. */
export interface Waveform {
  /** What messages call it: the file's path. */
  readonly name: string;
  readonly signals: readonly SignalInfo[];
  /** The sample period of a capture; 0 for a simulation, whose times are exact. */
  readonly resolutionPs: number;
  /** The resolution without the rounding of printed times, where that differs. */
  readonly samplePeriodPs?: number;
  /** The step that the file counts time in, where it has one. */
  readonly timescalePs?: number;
  /** What the file itself calls time 0 here, if it counts from a trigger that other files may share. */
  readonly originPs?: number;
  /** Times count steps of unknown length. Only `openWaveform`'s `allowUntimed` lets such a waveform through. */
  readonly untimed?: boolean;
  /** What the reader inferred or moved, for the user to see. */
  readonly notes?: readonly string[];
  /** It grows as the file is read: each pause is listed before the batch that reaches it. */
  readonly pauses?: readonly Pause[];
  /** Streams the given channels, or all, once. Throws an InputError if the file is damaged or cut off. */
  read(channels?: ReadonlySet<number>): AsyncIterable<PinBatch>;
  /** Lets go of the file. Safe to call at any time, and more than once. */
  close(): Promise<void>;
}

export function fullName(signal: SignalInfo): string {
  return [...signal.scope, signal.name].join('.');
}
