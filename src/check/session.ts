import { Excerpts } from './excerpts.js';
import type { Clock } from './pin.js';
import type { Mismatch, Violation, Write } from './result.js';
import { Timeline } from './timeline.js';

/** How far a waveform's times and levels can be trusted. */
export interface Fidelity {
  /** The sample period of a capture; 0 or absent for a simulation. */
  readonly resolutionPs?: number;
  /** How much later one channel may show an edge than another. */
  readonly skewPs?: number;
  /** What an undriven output reads as: 0 under Verilator, Z in a four-state simulator. Not compared unless given. */
  readonly floating?: number;
}

/** What the models that judge one waveform have in common. */
export class Session implements Clock {
  now = 0;
  readonly timers = new Timeline<() => void>();
  readonly startListeners: (() => void)[] = [];
  readonly endListeners: (() => void)[] = [];
  readonly excerpts = new Excerpts();
  readonly mismatches: Mismatch[] = [];
  readonly violations: Violation[] = [];
  readonly warnings: Violation[] = [];
  readonly writes: Write[] = [];
  readonly notes = new Set<string>();
  readonly resolutionPs: number;
  readonly skewPs: number;
  readonly floating: number | undefined;

  constructor({ resolutionPs = 0, skewPs = 0, floating }: Fidelity) {
    this.resolutionPs = resolutionPs;
    this.skewPs = skewPs;
    this.floating = floating;
  }

  /** An expected edge is placed from a sampled clock edge and a sampled period, and the actual edge is sampled too. */
  get tolerancePs(): number {
    return 2 * this.resolutionPs + this.skewPs;
  }
}
