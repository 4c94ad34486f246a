import { SpanCorners, watchEarlyClose, watchStateEdges } from './corners/span-corners.js';
import type { IntervalSpec, Span } from './interval.js';
import { NEVER } from './pin.js';
import type { Session } from './session.js';
import type { TrackedRule } from './tracked-rule.js';

/**
 * Whether `to` closes an interval that `from` opened in the same instant. It does on two pins, and when one pin jumps
 * from a level straight to another. Otherwise the two are one edge, which ends one interval and starts the next.
 */
function canBeEmpty({ from, to }: Span): boolean {
  if (!from.causes.some((cause) => to.causes.includes(cause))) return true;
  return from.edge?.kind === 'leaves' && to.edge?.kind === 'enters';
}

/** Follows one span of an interval rule through a waveform. */
export class SpanWatch {
  private readonly session: Session;
  private readonly rule: TrackedRule;
  private readonly span: Span;
  private readonly judge: IntervalSpec['judge'];
  private readonly minNow: (() => number) | undefined;
  private readonly maxNow: (() => number) | undefined;
  private readonly remark: (measured: string) => string;
  /** Only where a board's delays can change the time. */
  private readonly corners: SpanCorners | undefined;
  /** The first time that it was opened since it last closed; NEVER while it is closed. */
  private firstPs = NEVER;
  /** The last time that it was opened, and the time before that. */
  private lastPs = NEVER;
  private earlierPs = NEVER;
  /** When `to` last came. */
  private closedPs = NEVER;
  /** With `eitherOrder`, it was `to` that opened it. */
  private reversed = false;
  /** The pin was in mid-pulse when the waveform began. */
  private startedInside = false;
  /** An interval from the one to the other is only counted: at no corner is it nearer to a limit than an earlier one. */
  private quietFromPs = Number.POSITIVE_INFINITY;
  private quietToPs = Number.NEGATIVE_INFINITY;
  /** With no minimum, an interval is no check at all unless the maximum binds. */
  private readonly countsWhen: Span['maxWhen'];

  constructor(session: Session, rule: TrackedRule, { min, max, judge }: IntervalSpec, span: Span) {
    this.session = session;
    this.rule = rule;
    this.span = span;
    this.judge = judge;
    this.minNow = typeof min === 'function' ? min : undefined;
    this.maxNow = typeof max === 'function' ? max : undefined;
    this.remark = span.remark ?? rule.remark;
    this.countsWhen = Number.isFinite(rule.min) ? undefined : span.maxWhen;
    this.corners = SpanCorners.of(rule, span);
    if (rule.applies) this.listen();
  }

  /** The time by which the open interval has kept or broken its limits; NEVER if none is open. */
  get decidedByPs(): number {
    if (this.firstPs === NEVER) return NEVER;
    const maxPs = this.maxPs();
    const nominalPs = Number.isFinite(maxPs) ? this.firstPs + maxPs + 1 : this.lastPs + this.minPs();
    return nominalPs + (this.corners?.widestPs ?? 0);
  }

  private listen(): void {
    const { span, session } = this;
    const { while: state, cancel } = span;
    const [from, to] = [span.from, span.to].map((event) =>
      state ? event.when(() => state.pin.value === state.level) : event,
    );
    cancel?.listen(() => this.forget());
    if (span.eitherOrder) {
      from.listen(() => this.pair(false));
      to.listen(() => this.pair(true));
    } else if (from === to) {
      from.listen(() => this.restart());
    } else if (canBeEmpty(span)) {
      from.listen(() => this.openOrMeet());
      span.to.listen(() => this.close());
    } else {
      span.to.listen(() => this.closeEarlier());
      from.listen(() => this.open());
    }
    // Through a timer, so that an edge in the same instant as the end of the state still closes the interval.
    state?.ends.listen(() => {
      if (this.firstPs !== NEVER) session.timers.add(session.now, () => this.giveUp());
    });
    const judgeMinimum = (measuredPs: number): void => {
      const minPs = this.minPs();
      if (minPs > 0) this.submit(measuredPs, minPs, Number.POSITIVE_INFINITY);
    };
    watchEarlyClose(session, this.rule, span, from, judgeMinimum);
    watchStateEdges(session, this.rule, span, judgeMinimum);
    session.startListeners.push(() => this.start());
    session.endListeners.push(() => this.end());
  }

  private start(): void {
    const { from, to, while: state } = this.span;
    const [pin] = from.pins;
    if (!from.edge || !to.edge || pin !== to.pins[0] || !Number.isFinite(pin.value)) return;
    const isInState = !state || state.pin.value === state.level;
    this.startedInside = isInState && from.edge.leadsTo(pin.value) && !to.edge.leadsTo(pin.value);
  }

  /** A pulse that was under way at the start may be a driver coming out of reset. One that never ends is not. */
  private end(): void {
    const { from, while: state } = this.span;
    const isStuck = from.pins[0]?.changedAt === NEVER && (!state || state.pin.changedAt === NEVER);
    if (this.startedInside && isStuck) this.firstPs = this.session.startPs;
    this.giveUp();
  }

  private open(): void {
    this.earlierPs = this.lastPs;
    this.lastPs = this.session.now;
    if (this.firstPs === NEVER) this.firstPs = this.lastPs;
  }

  /** The listeners of two pins run in no promised order, so `to` may have been heard first. */
  private openOrMeet(): void {
    this.open();
    if (this.closedPs === this.session.now) this.close();
  }

  private restart(): void {
    this.close();
    this.open();
  }

  private pair(reversed: boolean): void {
    if (this.firstPs !== NEVER && reversed !== this.reversed) this.close();
    else {
      this.reversed = reversed;
      this.open();
    }
  }

  /** Closes what was opened before this instant, even if `from` has already heard of the same edge. */
  private closeEarlier(): void {
    const { now } = this.session;
    if (this.lastPs !== now) this.close();
    else if (this.firstPs !== now) {
      this.lastPs = this.earlierPs;
      this.restart();
    }
  }

  /** It runs several times a pixel, and is short so that V8 compiles it in line. */
  private close(): void {
    const now = this.session.now;
    this.closedPs = now;
    if (this.firstPs === NEVER) return;
    if (now - this.lastPs < this.quietFromPs || now - this.firstPs > this.quietToPs) this.measure();
    else if (this.countsWhen === undefined || this.countsWhen() !== false) this.rule.checks++;
    this.firstPs = NEVER;
  }

  private measure(): void {
    const { now } = this.session;
    const { firstPs, lastPs, rule, corners } = this;
    const minPs = this.minPs();
    const maxPs = this.maxPs();
    const plainPs = maxPs - (now - firstPs) < now - lastPs - minPs ? now - firstPs : now - lastPs;
    this.submit(corners ? corners.worst(firstPs, lastPs, now, this.reversed, minPs, maxPs) : plainPs, minPs, maxPs);
    if (this.judge || this.minNow || this.maxNow || rule.notableBelow === Number.POSITIVE_INFINITY) return;
    const roomPs = rule.notableBelow + (corners?.widestPs ?? 0);
    this.quietFromPs = rule.min + roomPs;
    this.quietToPs = rule.max - roomPs;
  }

  private submit(measuredPs: number, minPs: number, maxPs: number): void {
    const { rule } = this;
    rule.remark = this.remark;
    if (this.judge === undefined) rule.measure(measuredPs, minPs, maxPs);
    else this.judge(measuredPs, rule);
  }

  private forget(): void {
    this.firstPs = NEVER;
    this.startedInside = false;
  }

  /** The closing edge will not come. That is a fault if the maximum has passed. */
  private giveUp(): void {
    const { firstPs, span } = this;
    if (firstPs === NEVER) return;
    const { now } = this.session;
    const waitedPs = this.corners?.waited(firstPs, now, this.reversed) ?? now - firstPs;
    const [minPs, maxPs] = [this.minPs(), this.maxPs()];
    const [opened, awaited] = this.reversed ? [span.to, span.from] : [span.from, span.to];
    const since = this.lastPs === NEVER ? 'the start' : `"${opened.text}"`;
    const remark = (time: string): string => `"${awaited.text}" had not happened ${time} after ${since}`;
    this.forget();
    if (waitedPs > maxPs) this.rule.overdue(waitedPs, minPs, maxPs, span.overdue ?? remark);
  }

  private minPs(): number {
    return this.minNow === undefined ? this.rule.min : this.minNow();
  }

  private maxPs(): number {
    if (this.span.maxWhen?.() === false) return Number.POSITIVE_INFINITY;
    return this.maxNow === undefined ? this.rule.max : this.maxNow();
  }
}
