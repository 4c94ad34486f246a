const WINDOW = 64;
const RECENT = 8;
/** Jitter, as a share of the period, that is not taken for a change of clock: in one cycle, and over RECENT. */
const JITTER = { single: 0.03, recent: 0.005 };

/** Follows the period of a sampled clock, more finely than one sample. A pause or a change of rate starts it again. */
export class MeanPeriod {
  /** 0 until there has been a period. */
  periodPs = 0;
  /** How many periods that is the mean of. */
  cycles = 0;
  readonly #resolutionPs: number;
  readonly #times = new Float64Array(2 * WINDOW);
  #rises = 0;

  constructor(resolutionPs: number) {
    this.#resolutionPs = resolutionPs;
  }

  get errorPs(): number {
    return this.#resolutionPs / Math.max(this.cycles, 1);
  }

  rise(nowPs: number): void {
    this.#times[this.#rises++ % this.#times.length] = nowPs;
    if (this.#rises === 1) return;
    const changed =
      (this.cycles > 0 && this.#differs(1, JITTER.single)) ||
      (this.cycles > RECENT && this.#differs(RECENT, JITTER.recent));
    this.cycles = changed ? 0 : Math.min(this.cycles + 1, WINDOW);
    if (!changed) this.periodPs = this.#meanOf(this.cycles);
  }

  #differs(cycles: number, jitter: number): boolean {
    const allowedPs = this.#resolutionPs / cycles + this.errorPs + jitter * this.periodPs;
    return Math.abs(this.#meanOf(cycles) - this.periodPs) > allowedPs;
  }

  #meanOf(cycles: number): number {
    const times = this.#times;
    const last = this.#rises - 1;
    return (times[last % times.length] - times[(last - cycles) % times.length]) / cycles;
  }
}
