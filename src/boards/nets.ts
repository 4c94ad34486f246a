// What a board file says of its nets and clocks, once checked. Plain data, for whatever needs a board's timing.

/** Picoseconds. A single time has both ends the same. */
export interface DelayRange {
  readonly minPs: number;
  readonly maxPs: number;
}

/** The path to one receiving pin. */
export interface Net {
  /** A chip's pin, as `sensor.h1`, or an input of the top. */
  readonly to: string;
  /** Its source, as the file writes it. */
  readonly from: string;
  /** The ports of the top and the chips' pins that `from` names. If one is itself a receiving pin, its delay adds. */
  readonly sources: readonly string[];
  /** The pin that it is wired straight to, with no delay between them: the two are one net. */
  readonly sameAs?: string;
  readonly width: number;
  /** For an edge that rises, or falls, at the receiving pin. The simulation takes the middle of each. */
  readonly rise: DelayRange;
  readonly fall: DelayRange;
  /** Only for an input of the top. */
  readonly setupPs?: number;
  readonly holdPs?: number;
}

/** Nets whose delays move together, as those of one driver chip do. All other ranges are independent. */
export interface TrackingGroup {
  /** By their `to`. */
  readonly nets: readonly string[];
  /** How far the delays of two of them may differ, beyond the difference of their middles. */
  readonly withinPs: number;
}

export interface BoardClock {
  /** An input of the top. */
  readonly port: string;
  readonly hz: number;
  /** How far an edge may be from its place, either way. The simulation has none. */
  readonly jitterPs: number;
}

export interface BoardNets {
  readonly nets: readonly Net[];
  readonly tracking: readonly TrackingGroup[];
  readonly clocks: readonly BoardClock[];
}

export const NO_DELAY: DelayRange = { minPs: 0, maxPs: 0 };

/** The delay that is simulated. */
export function middlePs({ minPs, maxPs }: DelayRange): number {
  return Math.round((minPs + maxPs) / 2);
}

export function isDelayed({ rise, fall }: Pick<Net, 'rise' | 'fall'>): boolean {
  return rise.maxPs > 0 || fall.maxPs > 0;
}
