// What a board's run keeps for its drawings. Plain data, as result.json has it. Times count from the drawing's own zero.
import type { CornerDelay } from '../check/result.js';

type Status = 'pass' | 'warning' | 'fail';

/** A change, at the middle of the delay ranges, with the earliest and the latest that they allow. */
export interface DrawnEdge {
  timePs: number;
  earliestPs: number;
  latestPs: number;
}

export interface DrawnTrace {
  name: string;
  /** Where it comes from, as the board file says. */
  from?: string;
  /** A clock has the levels 0, 1 and perhaps 2. The video is in microvolts. A bus shows only when it changes. */
  kind: 'clock' | 'video' | 'bus';
  start: number;
  edges: (DrawnEdge & { level: number })[];
  /** For the video, the time constant of the sensor's amplifier. */
  settlingPs?: number;
}

/** The moment at which a trace is sampled, and its window at the worst corner. */
export interface DrawnSample extends DrawnEdge {
  name: string;
  trace: string;
  opensPs: number;
  /** Before this the video has not settled. */
  settledPs: number;
  closesPs: number;
}

/** A time that a rule measures. */
export interface DrawnSpan {
  rule: string;
  label: string;
  fromPs: number;
  toPs: number;
  /** The worst of the whole run, at the worst corner. */
  worstPs: number;
  marginPs: number;
  status: Status;
  corner?: readonly CornerDelay[];
}

export interface Drawing {
  title: string;
  /** The time of the run that is its zero. */
  zeroPs: number;
  fromPs: number;
  toPs: number;
  traces: DrawnTrace[];
  samples: DrawnSample[];
  spans: DrawnSpan[];
}

export interface SweepPoint {
  /** The least of the times that the edge moves, inside its limit, after settling and at the worst corner. */
  marginPs: number;
  status: Status;
  /** The rule that is broken, or else that has this margin. */
  rule: string;
}

/** A programmable edge at each of its positions, while the others stay. */
export interface EdgeSweep {
  edge: string;
  /** The register field or setting that places it. Without one, positions count the design's clocks from R rising. */
  setting?: string;
  stepPs: number;
  current: number;
  best: number;
  positions: SweepPoint[];
}

export interface BoardTimingResult {
  drawings: Drawing[];
  sweeps: EdgeSweep[];
}
