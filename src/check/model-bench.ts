import { SECOND } from '../wave/time.js';
import { BlindRule } from './blind-rule.js';
import { CaptureBench } from './capture.js';
import { checkModel } from './check-model.js';
import { widenedRule } from './corners/code-rule.js';
import type { PinPaths } from './corners/path.js';
import { inherited, isLeftOut, overrideModeLimits, withNewLimits } from './inheritance.js';
import { requireDrivenInputs } from './input-level.js';
import { type Interval, type IntervalSpec, ruleSpecOf } from './interval.js';
import { makePins } from './make-pins.js';
import type { Bench, Model } from './model.js';
import { Outputs } from './outputs.js';
import { resolveParameters } from './parameters.js';
import type { TrackedPin } from './pin.js';
import { PositionLog } from './positions.js';
import type { AssumptionUsed, CaptureSummary, FieldValue, Violation } from './result.js';
import type { CheckedRuleSpec, NeedSpec, Rule, RuleSpec } from './rule.js';
import { checkIntervalSpec, checkRuleSpec, checkSpan } from './rule-spec.js';
import type { Session } from './session.js';
import { SpanWatch } from './span-watch.js';
import { type RuleHost, TrackedRule } from './tracked-rule.js';

/** One model to judge a waveform by. */
export interface Subject {
  readonly model: Model;
  /** Goes before its pins' names when there are several subjects; the model's name unless given. */
  readonly label?: string;
  /** The model's parameters, by name. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Register words that are already in force, for a chip that is not at power-on. */
  readonly preload?: Bench['preload'];
  /** Writes may have gone unseen. Only `stateless` rules are then decided, and no output is compared. */
  readonly registersUnknown?: boolean;
  /** By pin, what a board can do to the times of its edges. Rules are then judged at their worst corner. */
  readonly paths?: Readonly<Record<string, PinPaths>>;
}

/** One model's side of a judgement: its pins and rules. */
export class ModelBench implements Bench, RuleHost {
  readonly pins: Record<string, TrackedPin>;
  readonly pinList: TrackedPin[];
  readonly channels: TrackedPin[];
  readonly capture: CaptureBench | undefined;
  readonly parameters: Record<string, number>;
  readonly preload: Bench['preload'];
  readonly resolutionPs: number;
  readonly rules: TrackedRule[] = [];
  readonly spans: SpanWatch[] = [];
  readonly outputs: Outputs;
  readonly model: Model;
  readonly registersUnknown: boolean;
  readonly positions = new PositionLog();

  private readonly session: Session;
  private readonly reliedOn = new Set<string>();
  private readonly covered = new Set<string>();
  private readonly shownRules = new Set<RuleSpec>();

  /** `sources` has an entry for each pin, undefined when the waveform lacks it. `prefix` goes before pin names. */
  constructor(subject: Subject, sources: readonly (string | undefined)[], prefix: string, session: Session) {
    const { model } = subject;
    checkModel(model);
    this.model = model;
    this.registersUnknown = subject.registersUnknown === true;
    this.session = session;
    this.parameters = resolveParameters(model, subject.parameters);
    this.preload = subject.preload;
    this.resolutionPs = session.fidelity.resolutionPs ?? 0;
    ({ pins: this.pins, channels: this.channels } = makePins(model, sources, prefix, session));
    this.pinList = Object.values(this.pins);
    for (const [name, paths] of Object.entries(subject.paths ?? {})) this.pins[name].paths = paths;
    this.capture = session.exact ? undefined : new CaptureBench(session, this.pinList, this.pins[model.clock]);
    this.outputs = new Outputs(this, session, sources);
    model.attach(this);
    requireDrivenInputs(this, this.pinList);
    this.pins[model.clock].onRise(() => this.outputs.countCycle());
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

  captureSummary(): CaptureSummary | undefined {
    if (!this.capture) return undefined;
    const { periodPs, skewPs, clock, unreadFrames } = this.capture;
    const clockHz = Math.round(SECOND / clock.shortestPeriodPs) || undefined;
    return { sampleRateHz: periodPs && Math.round(SECOND / periodPs), skewPs, clockHz, unreadFrames };
  }
}
