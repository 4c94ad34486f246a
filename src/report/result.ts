import type { Judgement, Mismatch, Violation } from '../check/result.js';
import type { BoardTimingResult } from './timing.js';

export const FORMAT_VERSION = 1;

type Verdict = 'pass' | 'fail';

interface Waived {
  /** A rule's or a pin's name. */
  name: string;
  reason: string;
  /** How often it failed. */
  count: number;
  first?: Violation | Mismatch;
}

/** What an output did in a `ccdbench run`. */
export interface PinActivity {
  pin: string;
  changes: number;
  /** The commonest of each; absent when the pin made no such pulse. */
  periodPs?: number;
  highPs?: number;
  /** From the rising edge of the chip's clock. */
  risePs?: number;
  fallPs?: number;
  last: number | 'x' | 'z';
}

/** What a camera's timing adds to a pixel of its last picture, in electrons, on a sensor with flaws. */
export interface TimingCosts {
  /** In the brightest column. */
  smear: number;
  darkSignal: number;
  /** The part of `darkSignal` that is not from the vertical register. */
  photodiodeDarkSignal: number;
  /** How much more dark signal and smear the last row has than the first. */
  gradient: number;
}

/** One scenario with one seed, or one checked file. */
export interface Run extends Judgement {
  target: string;
  scenario: string;
  /** Null for a checked file. */
  seed: number | null;
  /** Null when the pins were checked live. */
  vcd: string | null;
  verdict: Verdict;
  /** Failures that are neither mismatch nor violation: a scenario's own assertion, a simulation that stopped. */
  errors: string[];
  /** The first violation of each rule that the scenario broke on purpose. */
  provoked: Violation[];
  waived: Waived[];
  /** The command that repeats this run. */
  repeat: string;
  /** The picture that a board wrote. */
  frame?: string;
  activity?: PinActivity[];
  /** Of a camera board: its drawings, and the margin at each position of its programmable edges. */
  timing?: BoardTimingResult;
  costs?: TimingCosts;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
  /** A digest of the whole regression's list of runs, the same in each of its shards. */
  regression: string;
  /** How many runs the whole regression has. */
  totalRuns: number;
}

export interface Result {
  formatVersion: typeof FORMAT_VERSION;
  verdict: Verdict;
  /** Failures of the result as a whole, such as a missing shard. */
  errors: string[];
  shard?: Shard;
  runs: Run[];
}

type RunIdentity = Pick<Run, 'target' | 'scenario' | 'seed' | 'vcd' | 'repeat'>;

export function toRun(identity: RunIdentity, judgement: Judgement, errors: string[] = []): Run {
  return settle({ ...identity, verdict: 'fail', errors, ...judgement, provoked: [], waived: [] });
}

/** Sets the verdict from what the run holds. */
export function settle(run: Run): Run {
  const clean = run.errors.length + run.mismatches.length + run.violations.length === 0;
  return { ...run, verdict: clean ? 'pass' : 'fail' };
}

export function toResult(runs: Run[], { errors = [], shard }: Partial<Pick<Result, 'errors' | 'shard'>> = {}): Result {
  const clean = errors.length === 0 && runs.every((run) => run.verdict === 'pass');
  return { formatVersion: FORMAT_VERSION, verdict: clean ? 'pass' : 'fail', errors, shard, runs };
}
