import type { PinEvent } from '../check/events.js';
import type { Bench } from '../check/model.js';
import { labelOf, NEVER, type Pin } from '../check/pin.js';
import type { Rule } from '../check/rule.js';
import { count } from '../support/count.js';
import { type Condition, eventOn, isSameEvent } from './phrases.js';
import type { LevelRow, Row, SpanRow } from './table.js';

/** The value of a register field now; undefined if the waveform does not show it. */
export type FieldReader = (name: string) => number | undefined;

/** The `while` of one row, on one bench. */
class Guard {
  readonly pins: Pin[];
  readonly stateless: boolean;
  /** It could not be told at some time, for want of a register's value. */
  private wasInDoubt = false;

  constructor(
    private readonly bench: Bench,
    private readonly conditions: readonly Condition[],
    private readonly fieldOf: FieldReader,
  ) {
    this.pins = conditions.filter(({ isField }) => !isField).map(({ name }) => bench.pins[name]);
    this.stateless = this.pins.length === conditions.length;
  }

  holds(): boolean {
    for (const { name, level, isField } of this.conditions) {
      const value = isField ? this.fieldOf(name) : this.bench.pins[name].value;
      if (value === undefined) this.wasInDoubt = true;
      if (value !== level) return false;
    }
    return true;
  }

  narrow(event: PinEvent): PinEvent {
    return this.conditions.length > 0 ? event.when(() => this.holds()) : event;
  }

  /** One of its pins leaves the level that it asks for. */
  get ends(): PinEvent | undefined {
    const states = this.conditions.filter(({ isField }) => !isField);
    const events = states.map(({ name, level }) => this.bench.pins[name].is(level).ends);
    return events.length > 0 ? events.reduce((all, event) => all.or(event)) : undefined;
  }

  reportDoubtTo(rule: Rule): void {
    this.bench.onEnd(() => {
      if (!this.wasInDoubt) return;
      rule.cannotTell();
      this.bench.note('Some rules depend on registers that the capture does not show being written: give --regs.');
    });
  }
}

const PAST: Readonly<Record<string, string>> = {
  rises: 'rose',
  falls: 'fell',
  changes: 'changed',
  enters: 'entered',
  leaves: 'left',
};
const past = ({ text }: PinEvent): string => text.replace(/ (\w+)/, (_, verb) => ` ${PAST[verb]}`);

function addInterval(bench: Bench, row: SpanRow, fieldOf: FieldReader): void {
  const { wording, min, max, eitherOrder } = row;
  // The engine follows one pin's state itself, and fails a maximum that is overdue when the state ends.
  const state = row.while.find(({ isField }) => !isField);
  const others = row.while.filter((condition) => condition !== state);
  const guard = new Guard(bench, others, fieldOf);
  const isPeriod = isSameEvent(row.from, row.to);
  const [from, to] = [eventOn(bench.pins, row.from), eventOn(bench.pins, row.to)];
  const opening = guard.narrow(from);
  const { rule } = bench.interval({
    ...wording,
    from: opening,
    to: isPeriod ? opening : to,
    min,
    max,
    eitherOrder,
    while: state && bench.pins[state.name].is(state.level),
    cancel: guard.ends,
    maxWhen: guard.stateless ? undefined : () => guard.holds(),
    needs: guard.pins,
    stateless: guard.stateless,
    edgesMaySwap: row.from.pin !== row.to.pin && !eitherOrder,
    remark: (time) => {
      if (isPeriod) return `${past(from)} again after ${time}`;
      return eitherOrder ? `${past(from)} and ${past(to)} ${time} apart` : `${past(to)} ${time} after ${past(from)}`;
    },
  });
  guard.reportDoubtTo(rule);
}

/** An event that comes with `from` counts, and one that comes with `to` does not. */
function addCount(bench: Bench, row: SpanRow, counted: PinEvent, fieldOf: FieldReader): void {
  const guard = new Guard(bench, row.while, fieldOf);
  const [from, to] = [eventOn(bench.pins, row.from), eventOn(bench.pins, row.to)];
  const isPeriod = isSameEvent(row.from, row.to);
  const between = `from "${from.text}" to ${isPeriod ? 'the next time' : `"${to.text}"`}`;
  const rule = bench.rule({
    description: `How often ${counted.text}, ${between}`,
    ...row.wording,
    min: row.min,
    max: row.max,
    unit: '',
    needs: [...new Set([...from.pins, ...to.pins, ...counted.pins, ...guard.pins])] as Pin[],
    stateless: guard.stateless,
    remark: (times) => `${past(counted)} ${count(Number(times), 'time')} ${between}`,
  });
  if (!rule.applies) return;
  const seen = { total: 0, lastPs: NEVER, openedPs: NEVER, atOpening: 0, mayBeOneOut: false };
  const totalBeforeNow = (): number => seen.total - Number(seen.lastPs === bench.now);
  const isTooClose = (): boolean => bench.capture?.unordered(seen.lastPs, bench.now) === true;
  const close = (): void => {
    if (seen.openedPs === NEVER || seen.openedPs === bench.now) return;
    const times = totalBeforeNow() - seen.atOpening;
    const isOneOut = times + 1 === row.min || times - 1 === row.max;
    if (isOneOut && (seen.mayBeOneOut || isTooClose())) rule.tooCoarse();
    else rule.measure(times);
    seen.openedPs = NEVER;
  };
  counted.listen(() => {
    seen.total++;
    seen.lastPs = bench.now;
  });
  if (!isPeriod) to.listen(close);
  from.listen(() => {
    if (isPeriod) close();
    if (seen.openedPs !== NEVER || !guard.holds()) return;
    [seen.openedPs, seen.atOpening, seen.mayBeOneOut] = [bench.now, totalBeforeNow(), isTooClose()];
  });
  const giveUp = (): void => {
    const times = totalBeforeNow() - seen.atOpening;
    if (seen.openedPs !== NEVER && times > (row.max ?? Number.POSITIVE_INFINITY)) rule.measure(times);
    seen.openedPs = NEVER;
  };
  // Through a timer, so that a `to` in the same instant still closes it.
  guard.ends?.listen(() => bench.at(bench.now, giveUp));
  bench.onEnd(giveUp);
  guard.reportDoubtTo(rule);
}

function addLevel(bench: Bench, row: LevelRow, fieldOf: FieldReader): void {
  const guard = new Guard(bench, row.while, fieldOf);
  const demand = new Guard(bench, row.requires, fieldOf);
  const at = eventOn(bench.pins, row.at);
  const pin = bench.pins[row.at.pin];
  const label = ({ name, isField }: Condition): string => (isField ? name : labelOf(bench.pins[name]));
  const rule = bench.rule({
    description: `${row.requires.map((each) => `${label(each)} is ${each.level}`).join(' and ')} when ${at.text}`,
    ...row.wording,
    needs: [...new Set([pin, ...demand.pins, ...guard.pins])],
    stateless: guard.stateless && demand.stateless,
  });
  if (!rule.applies) return;
  const check = ({ name, level, isField }: Condition): void => {
    const value = isField ? fieldOf(name) : bench.pins[name].value;
    const complaint = (): string =>
      `${label({ name, level, isField })} was ${Number.isFinite(value) ? value : 'unknown'} when ${past(at)}; it must be ${level}`;
    const { capture, now } = bench;
    if (value === undefined) rule.cannotTell();
    else if (!isField && capture?.unordered(bench.pins[name].changedAt, now)) rule.tooCoarse();
    else rule.require(value === level, complaint);
  };
  guard.narrow(at).listen(() => {
    // A pin's very first edge may be its driver coming out of reset.
    if ((pin.roseAt !== NEVER && pin.fellAt !== NEVER) || demand.holds()) row.requires.forEach(check);
  });
  guard.reportDoubtTo(rule);
}

/** Declares the rules of a part file on a bench. */
export function addTableRules(bench: Bench, rows: readonly Row[], fieldOf: FieldReader): void {
  for (const row of rows) {
    if ('at' in row) addLevel(bench, row, fieldOf);
    else if (row.count) addCount(bench, row, eventOn(bench.pins, row.count), fieldOf);
    else addInterval(bench, row, fieldOf);
  }
}
