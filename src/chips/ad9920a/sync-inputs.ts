import type { Pin } from '../../check/pin.js';
import { isKnown } from '../../wave/stream.js';
import type { Settings } from './register-bank.js';

const HD_EDGE = 1;
export const VD_EDGE = 2;
const HISTORY = 64;

/** Whether the H counter resets one CLI edge later than the datasheet's example. */
export function resetsLate({ SHDLOC, SHPLOC }: Settings): boolean {
  return SHDLOC > 0 && SHDLOC < SHPLOC;
}

/** Finds the active edges of a pin that is sampled at each tick. */
export class EdgeFinder {
  #wasActive = true;

  constructor(private readonly pin: Pin) {}

  /** An edge needs an inactive sample first. */
  clear(): void {
    this.#wasActive = true;
  }

  sample(activeLevel: number): boolean {
    const level = this.pin.sampled;
    if (!isKnown(level)) return false;
    const edge = level === activeLevel && !this.#wasActive;
    this.#wasActive = level === activeLevel;
    return edge;
  }
}

/** HD and VD in slave mode: their edges, on the way to the counters. */
export class SlaveInputs {
  readonly #hd: EdgeFinder;
  readonly #vd: EdgeFinder;
  readonly #edges = new Uint8Array(HISTORY);
  #slot = 0;
  #vdWaits = false;

  constructor(hd: Pin, vd: Pin) {
    this.#hd = new EdgeFinder(hd);
    this.#vd = new EdgeFinder(vd);
  }

  clear(): void {
    this.#hd.clear();
    this.#vd.clear();
    this.#edges.fill(0);
    this.#vdWaits = false;
  }

  /** Returns HD_EDGE when a line starts in this tick, with VD_EDGE if a field does. */
  tick(activeLevel: number, edgesToReset: number): number {
    this.#slot = (this.#slot + 1) % HISTORY;
    // The delay is fixed as an edge is seen, so that it acts once however the sample positions change.
    this.#edges[(this.#slot + edgesToReset - 1) % HISTORY] |=
      (this.#hd.sample(activeLevel) ? HD_EDGE : 0) | (this.#vd.sample(activeLevel) ? VD_EDGE : 0);
    const acting = this.#edges[this.#slot];
    this.#edges[this.#slot] = 0;
    if (acting & VD_EDGE) this.#vdWaits = true;
    if (!(acting & HD_EDGE)) return 0;
    const starts = this.#vdWaits ? HD_EDGE | VD_EDGE : HD_EDGE;
    this.#vdWaits = false;
    return starts;
  }
}
