import type { Pin } from './pin.js';
import { RateAdvice } from './rate-advice.js';
import type { CornerDelay, RuleStatus, RuleSummary } from './result.js';
import type { CheckedRuleSpec } from './rule.js';
import { type Doubt, rateFor, type Sampling } from './sampling.js';
import { SteadyRun } from './steady-run.js';
import { type RuleHost, type Telling, TrackedRule } from './tracked-rule.js';

/** Fewer periods than this do not show that a clock is steady. */
const STEADY_CYCLES = 8;
/** Simulators and file readers round times to the picosecond. */
const ROUNDING_PS = 2;

/** The doubt about something that needs pins which the capture is too slow for. */
export function tooSlowFor(pins: readonly Pin[]): Doubt {
  return {
    rateNeededHz: rateFor(Math.min(...pins.map((pin) => pin.shortestPulsePs))),
    undecidedBecause: `too slow for ${pins.map(({ name }) => name).join(', ')}`,
  };
}

/** A rule on a capture. A check passes or fails only if it would wherever the true edges were. */
export class SampledRule extends TrackedRule {
  /** Whether a period was passed by its mean. */
  averaged = false;
  readonly #sampling: Sampling;
  readonly #uncertainty: number;
  readonly #jitterPs: number;
  readonly #advice: RateAdvice;
  readonly #unfollowed: readonly Pin[];
  /** Why no check can be decided from now on. */
  #blind: Doubt | undefined;
  /** Why some earlier checks were taken back. */
  #withdrawn: Doubt | undefined;
  #run: SteadyRun | undefined;

  constructor(name: string, spec: CheckedRuleSpec, host: RuleHost, sampling: Sampling) {
    super(name, spec, host);
    const skewPs = spec.needs.length > 1 && !spec.periodic ? sampling.skewPs : 0;
    this.#sampling = sampling;
    this.#jitterPs = sampling.jitterOf(spec.needs);
    this.#uncertainty = this.unit === 'ps' ? sampling.resolutionPs + skewPs + this.#jitterPs : 0;
    this.#advice = new RateAdvice(sampling, skewPs);
    this.#unfollowed = spec.needs.filter((pin) => !pin.followed);
  }

  override measure(value: number, min: number = this.min, max: number = this.max, telling?: Telling): void {
    this.measureWithin(this.#uncertainty, value, min, max, telling);
  }

  override measureWithin(
    error: number,
    value: number,
    min: number = this.min,
    max: number = this.max,
    telling?: Telling,
  ): void {
    const margin = Math.min(value - min, max - value);
    if (!this.applies) return;
    if (!Number.isFinite(margin)) {
      this.requireNumbers(value, min, max);
      return;
    }
    if (!this.#canDecide(value + error <= min && value < min)) this.cannotTell();
    else if (this.spec.edgesMaySwap && this.#sampling.unordered(value, 0, this.#jitterPs)) this.tooCoarse();
    else {
      this.checks++;
      if (this.spec.periodic && error > 0 && !telling) this.#weighPeriod(value, min, max, margin);
      else this.#weigh(value, min, max, error, telling);
    }
  }

  override require(holds: boolean, complaint: () => string, sincePs?: number): void {
    if (this.#canDecide(!holds)) super.require(holds, complaint, sincePs);
    else this.cannotTell();
  }

  override failAtCorner(corner: readonly CornerDelay[], complaint: string): void {
    if (this.#canDecide(false)) super.failAtCorner(corner, complaint);
    else this.cannotTell();
  }

  override tooCoarse(neededPs: number = this.#sampling.periodPs / 4): void {
    this.cannotTell();
    this.#advice.need(neededPs);
  }

  /** Returns what to call to make all later checks undecided after all. With `forGood`, so are those still to come. */
  checkpoint(): (doubt: Doubt, forGood: boolean) => void {
    const { checks, failures, undecided, worst, worstLimits } = this;
    return (doubt, forGood) => {
      if (this.spec.periodic) this.#run = undefined;
      this.undecided = undecided + this.checks - checks;
      [this.failures, this.worst, this.worstLimits] = [failures, worst, worstLimits];
      this.#withdrawn ??= doubt;
      if (forGood) this.#blind ??= doubt;
    };
  }

  /** Settles the periods that waited for their mean. */
  endRun(): void {
    const run = this.#run;
    this.#run = undefined;
    if (!run?.undecided) return;
    const { meanPs, errorPs, min, max, cycles } = run;
    const margin = Math.min(meanPs - min, max - meanPs);
    const steady = cycles >= STEADY_CYCLES;
    this.keepIfWorst(Math.round(meanPs), min, max);
    const remark = (period: string): string => `${this.remark(period)}, as a mean of ${cycles} cycles`;
    if (margin <= -errorPs) this.fail(Math.round(meanPs), min, max, { remark, agoPs: 0 });
    else if (steady && margin >= errorPs) this.averaged = true;
    else {
      this.undecided += run.undecided;
      this.#advice.add(margin, true, steady ? cycles : 1);
    }
  }

  override summary(): RuleSummary {
    const summary = super.summary();
    if (summary.status !== 'undecided') return summary;
    const doubt =
      this.#unfollowed.length > 0 ? tooSlowFor(this.#unfollowed) : (this.#withdrawn ?? this.#advice.doubt());
    return { ...summary, ...doubt, missingPins: undefined };
  }

  protected override status(): RuleStatus {
    const status = super.status();
    const isRateAlone = this.#unfollowed.length > 0 && this.spec.needs.every((pin) => pin.present || !pin.followed);
    const isBlind = this.#blind !== undefined && this.applies;
    return (isRateAlone || isBlind) && this.failures === 0 ? 'undecided' : status;
  }

  #canDecide(fails: boolean): boolean {
    return !this.#blind && (this.#unfollowed.length === 0 || (fails && this.spec.provedByAnyEdge === true));
  }

  #weigh(value: number, min: number, max: number, error: number, telling?: Telling): void {
    const margin = Math.min(value - min, max - value);
    this.keepIfWorst(value, min, max);
    if (margin < 0 && margin <= -error) this.fail(value, min, max, telling);
    else if (margin < error) this.undecided++;
    // An error below the resolution is that of a mean, and shrinks in step with it.
    const scale = error > 0 ? Math.max(1, this.#uncertainty / error) : 0;
    if (error > 0 && margin < error + this.#sampling.resolutionPs / scale) {
      this.#advice.add(margin, Math.abs(margin) < error, scale);
    }
  }

  #weighPeriod(periodPs: number, min: number, max: number, margin: number): void {
    const { now } = this.host;
    const error = this.#uncertainty;
    if (!this.#run?.extend(now, periodPs, min, max)) {
      this.endRun();
      this.#run = new SteadyRun(min, max, error + ROUNDING_PS);
      this.#run.extend(now, periodPs, min, max);
    }
    const run = this.#run;
    if (Math.abs(margin) >= error) this.#weigh(periodPs, min, max, error);
    else run.undecided++;
    const isProved = Math.min(run.meanPs - min, run.max - run.meanPs) <= -2 * run.errorPs;
    if (isProved) this.endRun();
  }
}
