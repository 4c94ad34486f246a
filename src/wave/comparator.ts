/** Takes a trace as straight lines from sample to sample. */
export interface TraceReader {
  /** The first call has both ends at the trace's first sample. */
  line(fromPs: number, fromVolts: number, toPs: number, toVolts: number): void;
}

/**
 * Finds where a trace crosses a threshold. An edge counts once the trace is past it by the hysteresis, and is dated
 * midway between the first and the last crossing on the way there, so noise neither makes edges nor delays them.
 */
export class Comparator implements TraceReader {
  startsHigh = false;
  /** They rise and fall in turn. */
  readonly edgesPs: number[] = [];
  #isHigh: boolean | undefined;
  #firstPs = Number.NaN;
  #lastPs = Number.NaN;
  #leftPs = 0;
  /** The time that all edges together spent within the hysteresis. */
  #inBandPs = 0;

  constructor(
    readonly volts: number,
    readonly hysteresis: number,
  ) {}

  /** How long a mean edge takes to change by a volt. */
  get psPerVolt(): number {
    return this.edgesPs.length > 0 && this.hysteresis > 0
      ? this.#inBandPs / this.edgesPs.length / (2 * this.hysteresis)
      : 0;
  }

  isHighAfter(edge: number): boolean {
    return this.startsHigh === (edge % 2 === 1);
  }

  line(fromPs: number, fromVolts: number, toPs: number, toVolts: number): void {
    const { volts, hysteresis } = this;
    if (this.#isHigh === undefined) {
      this.#isHigh = this.startsHigh = toVolts > volts;
      this.#leftPs = toPs;
      return;
    }
    // Towards the other state.
    const sign = this.#isHigh ? -1 : 1;
    const from = sign * (fromVolts - volts);
    const to = sign * (toVolts - volts);
    if (to < -hysteresis) {
      this.#firstPs = Number.NaN;
      return;
    }
    const psPerVolt = (toPs - fromPs) / (to - from);
    if (from < -hysteresis) this.#leftPs = fromPs + (-hysteresis - from) * psPerVolt;
    if (fromVolts > volts !== toVolts > volts) {
      this.#lastPs = fromPs - from * psPerVolt;
      if (Number.isNaN(this.#firstPs)) this.#firstPs = this.#lastPs;
    }
    if (to <= hysteresis) return;
    this.edgesPs.push(Math.round((this.#firstPs + this.#lastPs) / 2));
    this.#inBandPs += fromPs + (hysteresis - from) * psPerVolt - this.#leftPs;
    this.#isHigh = !this.#isHigh;
    this.#firstPs = Number.NaN;
  }
}
