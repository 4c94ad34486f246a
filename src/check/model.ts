import type { Inheritance } from './inheritance.js';
import type { Interval, IntervalSpec } from './interval.js';
import type { Pin } from './pin.js';
import type { PinSpec } from './pin-spec.js';
import type { Evidence, FieldValue, Write } from './result.js';
import type { NeedSpec, Rule, RuleSpec } from './rule.js';

export type { PinSpec };

/** A behaviour that the part's own datasheet does not give. */
export interface Assumption {
  readonly evidence: Exclude<Evidence, 'datasheet'>;
  readonly description: string;
  /** If the real part differs, a design that passed gives no picture or a wrong one. The terminal spells these out. */
  readonly decisive?: true;
}

/** A number that the golden model and the Verilog top module both take, under the same name. */
export interface Parameter {
  readonly default: number;
  readonly min: number;
  readonly max: number;
  readonly description: string;
  /** It changes only how rules judge, so the Verilog module does not take it. */
  readonly rulesOnly?: boolean;
}

/** What a model must know of a waveform whose times are not exact. */
export interface CaptureView {
  readonly periodPs: number;
  /** How wrong a time between edges of two pins can be. */
  readonly uncertaintyPs: number;
  /** Known from the clock's second rise on. */
  readonly clockRanFromStart: boolean;
  /** Whether edges that two pins show at these times may have come in either order. */
  unordered(onePs: number, otherPs: number): boolean;
  /** The counters have just been set by the last edges of these pins, and step once in so many clock cycles. */
  realign(pins: readonly Pin[], cycles?: number): void;
  /** Has the outputs watched, from the start, for signs that the chip was written to before the capture. */
  doubtPowerOn(): void;
  /** The clock may now run so many times its usual fastest. If the capture cannot follow that, nothing more is shown. */
  allowFasterClock(times: number): void;
  startFrame(): void;
  /** Takes back all that came of the serial frame since `startFrame`. The registers are unknown from then on. */
  discardFrame(why: string, details: { select: Pin; neededPs?: number; timingStands: boolean }): void;
}

/** What a golden model and its rules are given: the pins, time, and places to report to. */
export interface Bench<PinName extends string = string> {
  readonly pins: Readonly<Record<PinName, Pin>>;
  readonly parameters: Readonly<Record<string, number>>;
  /** The time of the step or timer being handled, in picoseconds. */
  readonly now: number;
  /** The sample period of a capture; 0 for a simulation. */
  readonly resolutionPs: number;
  /** Undefined for a simulation. */
  readonly capture: CaptureView | undefined;
  /**
   * Undefined when the waveform starts at power-on. Otherwise it starts at some moment of a running chip, these
   * words are already in force, and counters, pipelines and loops are unknown until the pins show their state.
   */
  readonly preload: readonly Pick<Write, 'address' | 'value'>[] | undefined;
  /** Calls back at a time from now on, before the pins change at that time. Equal times go in the order set. */
  at(timePs: number, callback: () => void): void;
  /** Calls back once, when the pins have their first values. Those values are not edges. */
  onStart(callback: () => void): void;
  onEnd(callback: () => void): void;
  /** A time between two events. The engine measures it, and fails a maximum whose closing event never comes. */
  interval(spec: IntervalSpec): Interval;
  /** Something without which the chip has not done its job. */
  need(spec: NeedSpec): void;
  /** Any other rule, such as one about order or counts. The model makes each check itself. */
  rule(spec: RuleSpec): Rule;
  /** Where the chip is from now on, for messages. */
  locate(frame: number, line: number, pixel: number): void;
  /** The serial words so far, to every chip in the run. */
  readonly writes: readonly Write[];
  /** Records one serial word. */
  wrote(address: number, value: number, fields?: readonly FieldValue[]): void;
  /** Marks an entry of the model's `assumptions` as relied on by this run. */
  relyOn(assumption: string): void;
  /** Tells the reader something about the run that is not a fault. Repeats are dropped. */
  note(message: string): void;
  /** Marks a mode or feature, from the model's `modes`, as exercised. */
  cover(mode: string): void;
}

/** A golden model with its rules. It knows nothing of where the pin changes come from. */
export interface Model<PinName extends string = string> {
  /** The prefix of its rules' names. */
  readonly name: string;
  readonly pins: Readonly<Record<PinName, PinSpec>>;
  /** Its rising edges are the cycles that a result counts. */
  readonly clock: NoInfer<PinName>;
  readonly parameters?: Readonly<Record<string, Parameter>>;
  readonly assumptions?: Readonly<Record<string, Assumption>>;
  /** Modes that a complete set of scenarios exercises. */
  readonly modes?: readonly string[];
  /** For a part that takes another's model, with other limits. */
  readonly inherits?: Inheritance;
  /** Sets up one run: listens to the inputs, says what the outputs should do, and declares the rules. */
  attach(bench: Bench<PinName>): void;
}

export function widthOf(spec: PinSpec): number {
  return spec.analog ? 32 : (spec.width ?? 1);
}
