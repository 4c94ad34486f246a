import { MeanPeriod } from '../../check/mean-period.js';

/** A Precision Timing core: it measures the master clock, and divides each cycle into equal positions. */
export class EdgePlacer {
  /** The period of the last placed cycle; 0 before the first. */
  periodPs = 0;
  private readonly positions: number;
  private readonly delayPs: number;
  private readonly slackPs: number;
  /** One sampled period is too rough to divide. */
  private readonly mean: MeanPeriod | undefined;
  private lastRisePs = Number.NaN;
  private lastIntervalPs = Number.NaN;
  private originPs = 0;
  /** In a capture a cycle may seem to start before the last has ended, and its edges must still come after. */
  private earliestPs = 0;
  private busyUntilPs = Number.NEGATIVE_INFINITY;

  /** `delayPs` is from the clock's edge to position 0. `resolutionPs` is the sample period of a capture. */
  constructor(positions: number, delayPs: number, resolutionPs = 0) {
    this.positions = positions;
    this.delayPs = delayPs;
    this.slackPs = 2 * resolutionPs;
    this.mean = resolutionPs > 0 ? new MeanPeriod(resolutionPs) : undefined;
  }

  /** How wrong `periodPs` can be. */
  get errorPs(): number {
    return this.mean?.errorPs ?? 0;
  }

  /** Call at each rising clock edge. Returns whether the cycle that it starts has positions. */
  rise(nowPs: number): boolean {
    const intervalPs = nowPs - this.lastRisePs;
    // The shorter of two intervals, so that a pause in the clock is not taken for its period.
    let periodPs = Math.min(intervalPs, this.lastIntervalPs);
    const mean = this.mean;
    if (mean !== undefined) {
      mean.rise(nowPs);
      if (mean.cycles > 1) periodPs = Math.round(mean.periodPs);
    }
    this.lastRisePs = nowPs;
    this.lastIntervalPs = intervalPs;
    if (Number.isNaN(periodPs) || nowPs + this.delayPs + this.slackPs <= this.busyUntilPs) return false;
    this.periodPs = periodPs;
    this.originPs = nowPs + this.delayPs;
    this.earliestPs = this.busyUntilPs + 1;
    this.busyUntilPs = this.timeOf(this.positions - 1);
    return true;
  }

  /** When a position of the last placed cycle comes. */
  timeOf(position: number): number {
    return Math.max(
      this.earliestPs + position,
      this.originPs + Math.floor((position * this.periodPs) / this.positions),
    );
  }
}
