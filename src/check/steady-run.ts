/** Periods that follow one another under the same limits, and whose edges all fit one constant period. */
export class SteadyRun {
  cycles = 0;
  /** How many of them could not be decided alone. */
  undecided = 0;
  #spanPs = 0;
  #endPs = Number.NaN;
  #shortestPs = 0;
  #longestPs = Number.POSITIVE_INFINITY;

  /** `spanErrorPs` is how wrong the time between any two edges can be. */
  constructor(
    readonly min: number,
    readonly max: number,
    private readonly spanErrorPs: number,
  ) {}

  get meanPs(): number {
    return this.#spanPs / this.cycles;
  }

  get errorPs(): number {
    return this.spanErrorPs / this.cycles;
  }

  /** Returns false, and adds nothing, if the period that ends now does not belong to the run. */
  extend(nowPs: number, periodPs: number, min: number, max: number): boolean {
    const { spanErrorPs } = this;
    const follows = this.cycles === 0 || Math.abs(nowPs - periodPs - this.#endPs) < 1;
    const [spanPs, cycles] = [this.#spanPs + periodPs, this.cycles + 1];
    const shortestPs = Math.max(this.#shortestPs, (spanPs - spanErrorPs) / cycles, periodPs - spanErrorPs);
    const longestPs = Math.min(this.#longestPs, (spanPs + spanErrorPs) / cycles, periodPs + spanErrorPs);
    if (!follows || min !== this.min || shortestPs > longestPs) return false;
    if (max !== this.max && periodPs + spanErrorPs > Math.min(max, this.max)) return false;
    [this.#spanPs, this.cycles, this.#endPs] = [spanPs, cycles, nowPs];
    [this.#shortestPs, this.#longestPs] = [shortestPs, longestPs];
    return true;
  }
}
