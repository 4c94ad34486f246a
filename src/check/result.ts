import type { Doubt } from './sampling.js';
import type { TraceDrawing } from './trace-drawing.js';

/** How sure a fact is: in the part's datasheet, taken from a sibling part, or chosen by us. */
export type Evidence = 'datasheet' | 'sibling' | 'assumed';

/** A pin's value as results show it. */
export type Level = number | 'x' | 'z';

export interface Position {
  frame: number;
  line: number;
  pixel: number;
}

export interface Trace {
  pin: string;
  role: 'actual' | 'expected';
  width: number;
  /** The first entry is the value at the start of the excerpt. */
  changes: [timePs: number, value: Level][];
}

/** The waveforms around a failure. */
export interface Excerpt {
  fromPs: number;
  toPs: number;
  traces: Trace[];
}

export interface Finding {
  timePs: number;
  position?: Position;
  /** Only on the first finding of each pin or rule. */
  excerpt?: Excerpt;
}

export interface Mismatch extends Finding {
  pin: string;
  expected: Level;
  actual: Level;
}

/** One delay of a board, at the value that gives a worst case. */
export interface CornerDelay {
  /** A key of the board file's `nets`, a chip's own delay, or a clock's jitter. */
  net: string;
  delayPs: number;
}

/** Only on a measurement that a board's delay ranges make worse than the waveform shows it. */
export interface AtCorner {
  /** What the waveform shows. */
  nominal?: number;
  corner?: CornerDelay[];
}

export interface Violation extends Finding, AtCorner {
  rule: string;
  /** In the rule's unit; null for a rule that measures nothing. */
  measured: number | null;
  limit: number | null;
  message: string;
}

export interface FieldValue {
  name: string;
  value: number;
  /** Such as '6.0 dB' or 'edge 24'. */
  meaning?: string;
}

export interface Write {
  timePs: number;
  address: number;
  value: number;
  chip: string;
  fields: readonly FieldValue[];
}

/**
 * `unexercised`: nothing happened that the rule measures. `absent`: a pin that it needs is not in the waveform.
 * `provoked`: a scenario broke it on purpose, to show that it fires.
 */
export type RuleStatus = 'pass' | 'fail' | 'warning' | 'undecided' | 'waived' | 'provoked' | 'unexercised' | 'absent';

export interface RuleSummary extends Doubt {
  rule: string;
  description: string;
  source: string;
  evidence: Evidence;
  status: RuleStatus;
  /** 'ps', or what is counted; absent for a rule that measures nothing. */
  unit?: string;
  min?: number;
  max?: number;
  checks: number;
  failures: number;
  undecided: number;
  /** The measurement nearest to, or farthest past, a limit. A negative margin is outside. */
  worst?: { measured: number; limit: number; margin: number; timePs: number } & AtCorner;
  missingPins?: string[];
}

/** `unpredicted`: present, but the model never knew its value, for want of an input or of a starting state. */
export type PinStatus = 'input' | 'match' | 'mismatch' | 'waived' | 'undecided' | 'unpredicted' | 'absent';

export interface PinSummary extends Doubt {
  pin: string;
  status: PinStatus;
  internal: boolean;
  /** The signal that it was bound to. */
  source?: string;
  /** Expected values that were compared: the first one, and one for each edge. */
  valuesCompared: number;
  mismatches: number;
  missingPins?: string[];
  /** It is in the waveform, and never changes. */
  still?: true;
}

export interface AssumptionUsed {
  name: string;
  evidence: Exclude<Evidence, 'datasheet'>;
  description: string;
  /** If the real part differs, a design that passed gives no picture or a wrong one. */
  decisive?: true;
}

export interface CaptureSummary {
  /** 0 for a simulation that was judged with a skew or a lag. */
  sampleRateHz: number;
  skewPs: number;
  /** The fastest that the chip's clock is shown to have run. */
  clockHz?: number;
  /** Serial frames that are left out of `writes`. */
  unreadFrames: number;
}

/** What one waveform showed. Lists of findings keep the first few of each pin or rule; the summaries count all. */
export interface Judgement {
  durationPs: number;
  resolutionPs: number;
  capture?: CaptureSummary;
  cyclesCompared: number;
  mismatches: Mismatch[];
  violations: Violation[];
  warnings: Violation[];
  writes: Write[];
  assumptions: AssumptionUsed[];
  rules: RuleSummary[];
  pins: PinSummary[];
  modesCovered: string[];
  /** Only where pins were cut from analog traces. */
  traces?: TraceDrawing[];
  notes: string[];
}

export function hasFailures(judgement: Judgement): boolean {
  return judgement.mismatches.length > 0 || judgement.violations.length > 0;
}

/** These hold in any waveform that has no X or Z, so they show nothing of the timing. */
const ABOUT_LOGIC_LEVELS = /\.(?:inputLevel|serialLevel)$/;

/** True when no input moved, or no output and no rule of substance was decided: then "no failures" means nothing. */
export function judgedNothing(judgement: Judgement): boolean {
  const { rules, pins } = judgement;
  const moved = pins.some(({ status, still }) => status === 'input' && !still);
  const compared = pins.some(({ status }) => status === 'match') && judgement.cyclesCompared > 0;
  const decided = rules.some(({ rule, checks, undecided }) => checks > undecided && !ABOUT_LOGIC_LEVELS.test(rule));
  return !(moved && (compared || decided)) && !hasFailures(judgement);
}
