import { type Doubt, rateFor, type Sampling } from './sampling.js';

/** A margin is decided for certain once it is twice the uncertainty. The rest is for the error of its estimate. */
const SHARE_OF_MARGIN = 0.4;

/**
 * Works out the sample rate that would decide a rule. One time that is sampled again and again reads as two values a
 * sample apart, whose mean is the true time.
 */
export class RateAdvice {
  #sumPs = 0;
  #cycles = 0;
  #fewestCycles = Number.POSITIVE_INFINITY;
  #leastPs = Number.POSITIVE_INFINITY;
  #mostPs = Number.NEGATIVE_INFINITY;
  #neededPs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly sampling: Sampling,
    private readonly skewPs: number,
  ) {}

  /** A margin that was undecided, or nearly so. A mean has several `cycles`. */
  add(marginPs: number, undecided: boolean, cycles = 1): void {
    this.#sumPs += marginPs * cycles;
    this.#cycles += cycles;
    this.#leastPs = Math.min(this.#leastPs, marginPs);
    this.#mostPs = Math.max(this.#mostPs, marginPs);
    if (undecided) this.#fewestCycles = Math.min(this.#fewestCycles, cycles);
  }

  need(periodPs: number): void {
    this.#neededPs = Math.min(this.#neededPs, periodPs);
  }

  doubt(): Doubt {
    const neededPs = Math.min(this.#neededPs, this.#neededForMargin());
    if (neededPs <= 0) return { undecidedBecause: 'the skew is too large for its margin' };
    return Number.isFinite(neededPs) ? { rateNeededHz: rateFor(neededPs) } : {};
  }

  #neededForMargin(): number {
    if (!Number.isFinite(this.#fewestCycles)) return Number.POSITIVE_INFINITY;
    const { periodPs, resolutionPs } = this.sampling;
    const meanPs = Math.abs(this.#sumPs / this.#cycles) * this.#fewestCycles;
    const rangePs = (this.#mostPs - this.#leastPs) * this.#fewestCycles;
    // One value alone says little of the true time, and more than two are several times.
    const isOneTime = rangePs > 1 && rangePs < 1.5 * resolutionPs;
    const marginPs = isOneTime ? Math.max(meanPs, 1) : Math.min(meanPs || resolutionPs, resolutionPs / 2 + this.skewPs);
    const neededPs = Math.min(SHARE_OF_MARGIN * marginPs, periodPs / 2);
    return this.skewPs > 0 ? Math.min(neededPs, (meanPs || resolutionPs) / 2 - this.skewPs) : neededPs;
  }
}
