import { formatTime } from '../wave/time.js';
import { REGISTERS_UNKNOWN } from './blind-rule.js';
import { ClockWatch } from './clock-watch.js';
import type { MismatchListener } from './comparer.js';
import type { CaptureView } from './model.js';
import type { Pin, TrackedPin } from './pin.js';
import type { PinSummary } from './result.js';
import { type CheckedRuleSpec, FINDINGS_KEPT } from './rule.js';
import { SampledComparer } from './sampled-comparer.js';
import { SampledRule } from './sampled-rule.js';
import { type Doubt, rateFor, Sampling } from './sampling.js';
import type { Session } from './session.js';
import type { RuleHost } from './tracked-rule.js';

const NO_LAG = { minPs: 0, maxPs: 0 };
/**
 * An output is undecided if more than this share of its expected pulses were too short for the capture to show.
 * The share is above 0 so that one clipped pulse, as when a clock starts, does not put the whole pin in doubt.
 */
const UNSEEN_SHARE = 0.01;
/** A write that lands on a clock edge makes a few. More may as well be an output that is a cycle out. */
const FEW_SLIPS = 4;
/** An output that is wrong within so many cycles of the start, and busy, was not started by the capture. */
const FIRST_CYCLES = 32;
const NOT_POWER_ON =
  'so the capture does not start at power-on, and --regs is missing. What depends on the registers is undecided: ' +
  'give them with --regs, or capture from before the first write.';

type Withdraw = (doubt: Doubt, alsoDoubted?: (rule: SampledRule) => boolean) => void;

/** One model's judgement of a capture: what it cannot show, and what is taken back when the registers are lost. */
export class CaptureBench extends Sampling implements CaptureView {
  readonly clock: ClockWatch;
  unreadFrames = 0;
  readonly #session: Session;
  readonly #clockPin: TrackedPin;
  readonly #pins: readonly TrackedPin[];
  readonly #rules: SampledRule[] = [];
  readonly #comparers = new Map<TrackedPin, SampledComparer>();
  /** Why the registers are no longer known. */
  #lost: Doubt | undefined;
  #withdrawAll: Withdraw | undefined;
  #withdrawFrame: Withdraw | undefined;
  readonly #changesBeforeWrite = new Map<TrackedPin, number>();

  constructor(session: Session, pins: readonly TrackedPin[], clock: TrackedPin) {
    super(session.fidelity);
    this.#session = session;
    this.#clockPin = clock;
    this.#pins = pins;
    const inputs = pins.filter((pin) => pin.present && pin !== clock && pin.spec.direction !== 'output' && !pin.analog);
    this.clock = new ClockWatch(session, this, clock, inputs);
  }

  get clockRanFromStart(): boolean {
    return this.clock.ranFromStart;
  }

  get registersLost(): boolean {
    return this.#lost !== undefined;
  }

  rule(name: string, spec: CheckedRuleSpec, host: RuleHost): SampledRule {
    const rule = new SampledRule(name, spec, host, this);
    this.#rules.push(rule);
    return rule;
  }

  comparer(pin: TrackedPin, clocked: boolean, onMismatch: MismatchListener): SampledComparer {
    const lag = this.#session.fidelity.lags?.get(pin.name) ?? NO_LAG;
    const comparer = new SampledComparer(this.#session, this, lag, clocked ? this.clock : undefined, onMismatch);
    this.#comparers.set(pin, comparer);
    return comparer;
  }

  realign(pins: readonly Pin[], cycles = 1): void {
    this.clock.realign(pins, cycles);
  }

  doubtPowerOn(): void {
    this.#withdrawAll = this.#checkpoint();
    for (const pin of this.#pins.filter(({ spec }) => spec.direction === 'output')) {
      pin.onChange(() => {
        if (this.#session.writes.length > 0 || this.#lost) return;
        const changes = (this.#changesBeforeWrite.get(pin) ?? 0) + 1;
        this.#changesBeforeWrite.set(pin, changes);
        if (changes >= 4 && pin.spec.idleUntilWritten) this.#startedLate(`${pin.name} runs before any serial write`);
      });
    }
  }

  allowFasterClock(times: number): void {
    const { name, present, shortestPulsePs } = this.#clockPin;
    const neededPs = shortestPulsePs / times;
    if (!present || this.#session.fidelity.clockHz || this.periodPs <= neededPs) return;
    this.#checkpoint()({ undecidedBecause: `too slow for ${name}`, rateNeededHz: rateFor(neededPs) });
  }

  startFrame(): void {
    this.#withdrawFrame = this.#checkpoint();
  }

  discardFrame(why: string, { select, neededPs, timingStands }: Parameters<CaptureView['discardFrame']>[1]): void {
    const doubt = { undecidedBecause: 'a serial frame was unreadable', rateNeededHz: neededPs && rateFor(neededPs) };
    const isTiming = ({ spec }: SampledRule): boolean => spec.min !== undefined && spec.unit === undefined;
    this.#withdrawFrame?.(doubt, (rule) => rule.spec.needs.includes(select) && !(timingStands && isTiming(rule)));
    if (this.unreadFrames++ > 0) return;
    const when = formatTime(this.#session.now);
    this.#session.notes.add(
      `The serial frame that ends at ${when} cannot be read: ${why}. Such frames are not listed as writes, ` +
        'and what depends on the registers is undecided from the first of them on.',
    );
  }

  /** After the comparers have finished. */
  finish(): void {
    const session = this.#session;
    for (const rule of this.#rules) rule.endRun();
    const startedPs = session.startPs + FIRST_CYCLES * this.clock.shortestPeriodPs;
    for (const pin of this.#withdrawAll ? this.#comparers.keys() : []) {
      const untilPs = Math.min(startedPs, session.writes[0]?.timePs ?? startedPs);
      const wrong = session.mismatches.some((mismatch) => mismatch.pin === pin.name && mismatch.timePs < untilPs);
      // One that should be idle, and is merely at the wrong level, is stuck.
      const isBusy = (this.#changesBeforeWrite.get(pin) ?? 0) > 1 || !pin.spec.idleUntilWritten;
      if (wrong && isBusy && this.clockRanFromStart) this.#startedLate(`${pin.name} is in use from the start`);
    }
    this.#explain();
  }

  /** For an output that has no mismatch, why it is not shown to be right either. */
  doubtAbout(pin: TrackedPin): Pick<PinSummary, keyof Doubt> | undefined {
    const comparer = this.#comparers.get(pin);
    if (!comparer || (pin.spec.direction === 'inout' && comparer.valuesCompared === 0)) return undefined;
    if (this.#lost) return this.#lost;
    const { valuesUnseen, valuesCompared, unseenForPs, slips } = comparer;
    if (slips > FEW_SLIPS) {
      const undecidedBecause = `an input changes as ${this.#clockPin.name} rises`;
      return { undecidedBecause, rateNeededHz: this.periodPs > 0 ? rateFor(this.periodPs / 4) : undefined };
    }
    if (valuesUnseen <= UNSEEN_SHARE * valuesCompared) return undefined;
    const neededPs = Math.min(unseenForPs / valuesUnseen / 2 - this.skewPs, this.periodPs / 2);
    if (neededPs > 0) return { rateNeededHz: rateFor(neededPs), undecidedBecause: 'its pulses are too short' };
    return { undecidedBecause: 'its pulses are too short for the skew or lag' };
  }

  #explain(): void {
    const { notes } = this.#session;
    const averaged = this.#rules.filter((rule) => rule.averaged && rule.summary().status === 'pass');
    if (averaged.length > 0) {
      const names = averaged.map(({ name }) => name).join(', ');
      notes.add(`${names} passed by the mean period of a steady clock; jitter of less than a sample cannot be seen.`);
    }
    if (!this.#lost && [...this.#comparers.values()].some(({ slips }) => slips > 0)) {
      const names = [...this.clock.races.keys()].map(({ name }) => name).join(', ');
      notes.add(
        `Some edges of ${names} are too near ${this.#clockPin.name} rising for their order to show. ` +
          'Outputs that then came a cycle early or late are not taken for mismatches.',
      );
    }
  }

  #startedLate(evidence: string): void {
    this.#withdrawAll?.(REGISTERS_UNKNOWN);
    this.#withdrawAll = undefined;
    this.#session.notes.add(`${evidence}, ${NOT_POWER_ON}`);
  }

  /** Returns what to call to take back all that has been judged by the registers since now, and to judge no more. */
  #checkpoint(): Withdraw {
    const session = this.#session;
    const { now: sincePs, writes, notes } = session;
    const [writesBefore, notesBefore] = [writes.length, notes.size];
    const undo = this.#rules.map((rule) => rule.checkpoint());
    const keep = <Item>(items: Item[], stays: (item: Item) => boolean): void => {
      items.splice(0, items.length, ...items.filter(stays));
    };
    return (doubt, alsoDoubted) => {
      this.#lost ??= doubt;
      for (const [index, rule] of this.#rules.entries()) {
        if (rule.spec.stateless && !alsoDoubted?.(rule)) continue;
        if (rule.spec.stateless) rule.cannotTell();
        undo[index](doubt, !rule.spec.stateless);
        for (const found of [session.violations, session.warnings]) {
          keep(found, (violation) => violation.rule !== rule.name || violation.timePs < sincePs);
        }
      }
      for (const [{ name }, comparer] of this.#comparers) {
        comparer.stopPs = Math.min(comparer.stopPs, sincePs);
        keep(session.mismatches, ({ pin, timePs }) => pin !== name || timePs < sincePs);
        const kept = session.mismatches.filter(({ pin }) => pin === name).length;
        if (kept < FINDINGS_KEPT) comparer.mismatches = kept;
      }
      if (!alsoDoubted) return;
      writes.length = writesBefore;
      for (const note of [...notes].slice(notesBefore)) notes.delete(note);
    };
  }
}
