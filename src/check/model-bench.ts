import { X, Z } from '../wave/stream.js';
import { SECOND } from '../wave/time.js';
import { BlindRule, REGISTERS_UNKNOWN } from './blind-rule.js';
import { CaptureBench } from './capture.js';
import { checkModel } from './check-model.js';
import { Comparer, type MismatchListener, type PinComparer } from './comparer.js';
import { widenedRule } from './corners/code-rule.js';
import type { PinPaths } from './corners/path.js';
import { toLevel } from './history.js';
import { inherited, isLeftOut, overrideModeLimits, withNewLimits } from './inheritance.js';
import { requireDrivenInputs } from './input-level.js';
import { type Interval, type IntervalSpec, ruleSpecOf } from './interval.js';
import { makePins } from './make-pins.js';
import type { Bench, Model } from './model.js';
import { resolveParameters } from './parameters.js';
import { NEVER, type TrackedPin } from './pin.js';
import { summarisePin } from './pin-summary.js';
import { PositionLog } from './positions.js';
import type { AssumptionUsed, CaptureSummary, FieldValue, Mismatch, PinSummary, Violation } from './result.js';
import {
  type CheckedRuleSpec,
  FINDINGS_KEPT,
  type NeedSpec,
  type Rule,
  type RuleHost,
  type RuleSpec,
  TrackedRule,
} from './rule.js';
import { checkIntervalSpec, checkRuleSpec, checkSpan } from './rule-spec.js';
import type { Session } from './session.js';
import { SpanWatch } from './span-watch.js';

/** One model to judge a waveform by. */
export interface Subject {
  readonly model: Model;
  /** Goes before its pins' names when there are several subjects; the model's name unless given. */
  readonly label?: string;
  readonly parameters?: Readonly<Record<string, number>>;
  readonly preload?: Bench['preload'];
  /** Writes may have gone unseen. Only `stateless` rules are then decided, and no output is compared. */
  readonly registersUnknown?: boolean;
  /** By pin, what a board can do to the times of its edges. Rules are then judged at their worst corner. */
  readonly paths?: Readonly<Record<string, PinPaths>>;
}

/** One model's side of a judgement: its pins, comparers and rules. */
export class ModelBench implements Bench, RuleHost {
  readonly pins: Record<string, TrackedPin>;
  readonly pinList: TrackedPin[];
  readonly channels: TrackedPin[];
  readonly capture: CaptureBench | undefined;
  readonly parameters: Record<string, number>;
  readonly preload: Bench['preload'];
  readonly resolutionPs: number;
  readonly rules: TrackedRule[] = [];
  readonly comparers: PinComparer[] = [];
  readonly spans: SpanWatch[] = [];
  cyclesCompared = 0;

  private readonly model: Model;
  private readonly registersUnknown: boolean;
  private readonly session: Session;
  private readonly sources: readonly (string | undefined)[];
  private readonly positions = new PositionLog();
  private readonly reliedOn = new Set<string>();
  private readonly covered = new Set<string>();
  private readonly unconnected = new Set<TrackedPin>();
  private readonly shownRules = new Set<RuleSpec>();
  /** A comparer whose pin was predicted in the last cycle. */
  private witness: PinComparer | undefined = undefined;

  /** `sources` has an entry for each pin, undefined when the waveform lacks it. `prefix` goes before pin names. */
  constructor(subject: Subject, sources: readonly (string | undefined)[], prefix: string, session: Session) {
    const { model } = subject;
    checkModel(model);
    this.model = model;
    this.registersUnknown = subject.registersUnknown === true;
    this.session = session;
    this.sources = sources;
    this.parameters = resolveParameters(model, subject.parameters);
    this.preload = subject.preload;
    this.resolutionPs = session.fidelity.resolutionPs ?? 0;
    ({ pins: this.pins, channels: this.channels } = makePins(model, sources, prefix, session));
    this.pinList = Object.values(this.pins);
    for (const [name, paths] of Object.entries(subject.paths ?? {})) this.pins[name].paths = paths;
    this.capture = session.exact ? undefined : new CaptureBench(session, this.pinList, this.pins[model.clock]);
    for (const pin of this.registersUnknown ? [] : this.pinList) {
      if (pin.present && pin.spec.direction !== 'input' && this.missingFor(pin).length === 0) this.compare(pin);
    }
    model.attach(this);
    requireDrivenInputs(this, this.pinList);
    this.pins[model.clock].onRise(() => this.countCycle());
  }

  get now(): number {
    return this.session.now;
  }

  get writes(): Bench['writes'] {
    return this.session.writes;
  }

  at(timePs: number, callback: () => void): void {
    if (!(timePs >= this.session.now)) throw new Error(`The model set a timer for ${timePs} ps at ${this.now} ps`);
    this.session.timers.add(timePs, callback);
  }

  onStart(callback: () => void): void {
    this.session.startListeners.push(callback);
  }

  onEnd(callback: () => void): void {
    this.session.endListeners.push(callback);
  }

  interval(given: IntervalSpec): Interval {
    checkIntervalSpec(`${this.model.name}.${given.symbol}`, given);
    const spec = withNewLimits(given, this.model.inherits);
    const rule = this.track(ruleSpecOf(spec));
    const interval: Interval = {
      rule,
      also: (span) => {
        checkSpan(rule.name, span);
        this.spans.push(new SpanWatch(this.session, rule, spec, span));
        return interval;
      },
    };
    return interval.also(spec);
  }

  need({ due, met, complaint, ...spec }: NeedSpec): void {
    const rule = this.track(spec);
    this.onEnd(() => {
      if (rule.applies && due()) rule.require(met(), complaint);
    });
  }

  rule(spec: RuleSpec): Rule {
    return widenedRule(this.track(spec), this.session);
  }

  private track(given: RuleSpec): TrackedRule {
    const name = `${this.model.name}.${given.symbol}`;
    const spec = checkRuleSpec(name, inherited(given, this.model.inherits), this.pins);
    const limits = this.model.inherits?.limits.get(spec.symbol);
    if (isLeftOut(limits)) return new TrackedRule(name, spec, { now: 0, report: () => undefined });
    const blind = this.registersUnknown && !spec.stateless ? new BlindRule(name, spec, this) : undefined;
    const rule = blind ?? this.capture?.rule(name, spec, this) ?? new TrackedRule(name, spec, this);
    if (limits) overrideModeLimits(rule, limits);
    this.rules.push(rule);
    return rule;
  }

  locate(frame: number, line: number, pixel: number): void {
    this.positions.record(this.session.now, frame, line, pixel);
  }

  wrote(address: number, value: number, fields: readonly FieldValue[] = []): void {
    this.session.writes.push({ timePs: this.now, address, value, chip: this.model.name, fields });
  }

  relyOn(assumption: string): void {
    if (this.reliedOn.has(assumption)) return;
    if (!this.model.assumptions?.[assumption]) throw new Error(`${this.model.name} has no assumption ${assumption}`);
    this.reliedOn.add(assumption);
  }

  cover(mode: string): void {
    if (this.covered.has(mode)) return;
    if (!this.model.modes?.includes(mode)) throw new Error(`${this.model.name} has no mode ${mode}`);
    this.covered.add(mode);
  }

  note(message: string): void {
    if (!this.capture?.registersLost) this.session.notes.add(message);
  }

  report(violation: Violation, spec: CheckedRuleSpec, spanPs: number): void {
    violation.position = this.positions.at(violation.timePs);
    (spec.warning ? this.session.warnings : this.session.violations).push(violation);
    if (this.shownRules.has(spec)) return;
    this.shownRules.add(spec);
    // A board's rule may need the pins of its chips.
    const own = this.pinList.filter((pin) => spec.needs.includes(pin));
    const pins = [...new Set([...own, ...(spec.needs as TrackedPin[])])];
    this.session.excerpts.request(violation, pins, spanPs);
  }

  assumptionsUsed(): AssumptionUsed[] {
    return Object.entries(this.model.assumptions ?? {})
      .filter(([name]) => this.reliedOn.has(name))
      .map(([name, assumption]) => ({ name: `${this.model.name}.${name}`, ...assumption }));
  }

  modesCovered(): string[] {
    return [...this.covered].sort().map((mode) => `${this.model.name}.${mode}`);
  }

  pinSummaries(): PinSummary[] {
    const stopped = this.pins[this.model.clock].roseAt === NEVER;
    return this.channels.map((pin, index) =>
      summarisePin({
        pin,
        source: this.sources[index],
        needs: (pin.spec.needs ?? []).map((name) => [name, this.pins[name]]),
        unconnected: this.unconnected.has(pin),
        unclocked: stopped && this.isClocked(pin),
        doubt:
          this.registersUnknown && pin.spec.direction === 'output' ? REGISTERS_UNKNOWN : this.capture?.doubtAbout(pin),
      }),
    );
  }

  captureSummary(): CaptureSummary | undefined {
    if (!this.capture) return undefined;
    const { periodPs, skewPs, clock, unreadFrames } = this.capture;
    const clockHz = Math.round(SECOND / clock.shortestPeriodPs) || undefined;
    return { sampleRateHz: periodPs && Math.round(SECOND / periodPs), skewPs, clockHz, unreadFrames };
  }

  /** Outputs are compared up to, and not at, `endPs`. */
  finish(endPs: number): void {
    for (const comparer of this.comparers) comparer.finish(endPs);
    this.capture?.finish();
    this.forgiveUnconnected();
  }

  /** An inout that only ever floats was not wired to a chip, unless another output shows that one is there. */
  private forgiveUnconnected(): void {
    const driven = this.pinList.filter(({ spec, comparer }) => spec.direction === 'output' || comparer?.valuesCompared);
    if (driven.some((pin) => pin.everKnown)) return;
    const { mismatches } = this.session;
    for (const pin of driven) {
      if (pin.spec.direction !== 'inout' || pin.value !== Z) continue;
      mismatches.splice(0, mismatches.length, ...mismatches.filter((mismatch) => mismatch.pin !== pin.name));
      pin.comparer = undefined;
      this.unconnected.add(pin);
      this.cyclesCompared = 0;
      this.note(
        `${pin.name} floats from first to last, so it is taken as not connected to the chip, and not compared.`,
      );
    }
  }

  private isClocked(pin: TrackedPin): boolean {
    return pin.spec.needs?.includes(this.model.clock) === true;
  }

  private missingFor(pin: TrackedPin): string[] {
    return (pin.spec.needs ?? []).filter((name) => !this.pins[name].present);
  }

  private compare(pin: TrackedPin): void {
    const session = this.session;
    const onMismatch: MismatchListener = (timePs, expected, actual, nextChangePs) => {
      if (comparer.mismatches > FINDINGS_KEPT) return;
      const position = this.positions.at(timePs);
      const levels = { expected: toLevel(expected), actual: toLevel(actual) };
      const mismatch: Mismatch = { pin: pin.name, timePs, ...levels, position };
      session.mismatches.push(mismatch);
      session.shown.set(mismatch, nextChangePs === undefined ? { timePs: this.now } : { timePs: nextChangePs, pin });
      if (comparer.mismatches === 1) session.excerpts.request(mismatch, [this.pins[this.model.clock], pin], 0);
    };
    const comparer =
      this.capture?.comparer(pin, this.isClocked(pin), onMismatch) ??
      new Comparer(pin.history, onMismatch, session.compileAfter);
    pin.comparer = comparer;
    if (comparer instanceof Comparer) pin.pending = comparer.pending;
    // The other side drives a released inout.
    pin.floating = pin.spec.direction === 'output' ? (session.fidelity.floating ?? X) : X;
    this.comparers.push(comparer);
  }

  private countCycle(): void {
    if (this.witness?.predicts(this.session.now) !== true) this.findWitness();
    if (this.witness !== undefined) this.cyclesCompared++;
  }

  private findWitness(): void {
    this.witness = this.comparers.find((comparer) => comparer.predicts(this.session.now));
  }
}
