import type { Bench } from '../check/model.js';
import { labelOf, NEVER, type Pin } from '../check/pin.js';
import { formatTime } from '../wave/time.js';
import type { Condition } from './phrases.js';
import { eventsOf, type Row } from './table.js';
import type { FieldReader } from './table-rules.js';

// A table judges the edges that come. These rules are for the pin that has none, whose rows would stay silent.

/** A pin has stopped once another has changed this many times more often without it than ever before. */
const STOPPED_RATIO = 3;
/** A pin that has changed fewer times, as a reset does, has shown no rhythm. */
const RHYTHM_CHANGES = 4;
const ADVICE = 'Check what drives it. If a design may leave it still, give it "mayRest": true in the part file';

export interface LivePins {
  readonly rows: readonly Row[];
  readonly clock: string;
  /** The inputs that should move. */
  readonly driven: ReadonlySet<string>;
  /** The serial port has its own rules, and is at work when nothing else is. */
  readonly serial: readonly string[];
}

const levelOf = ({ value }: Pin): string =>
  ['low', 'high'][value] ?? (Number.isFinite(value) ? `at ${value}` : 'unknown');

/** Counts the changes of some pins, and for each, the most that every other pin made between two of its own. */
class Activity {
  readonly changes: Float64Array;
  private readonly atLastChange: Float64Array[];
  private readonly longest: Float64Array[];

  constructor(pins: readonly Pin[]) {
    const changes = new Float64Array(pins.length);
    this.changes = changes;
    this.atLastChange = pins.map(() => new Float64Array(pins.length));
    this.longest = pins.map(() => new Float64Array(pins.length));
    for (const [index, pin] of pins.entries()) {
      const [before, longest] = [this.atLastChange[index], this.longest[index]];
      pin.rises.or(pin.falls).listen(() => {
        changes[index]++;
        for (let other = 0; other < changes.length; other++) {
          longest[other] = Math.max(longest[other], changes[other] - before[other]);
          before[other] = changes[other];
        }
      });
    }
  }

  changesSince(pin: number, witness: number): number {
    return this.changes[witness] - this.atLastChange[pin][witness];
  }

  /** The witness has done more since the pin's last change than before it, and over twice as much as in any pause. */
  hasRunOnAlone(pin: number, witness: number): boolean {
    const since = this.changesSince(pin, witness);
    return since > this.atLastChange[pin][witness] && since > 2 * this.longest[pin][witness];
  }

  hasOutlasted(pin: number, witness: number): boolean {
    return this.changesSince(pin, witness) >= STOPPED_RATIO * Math.max(1, this.longest[pin][witness]) + 2;
  }
}

export function addLivePinRules(bench: Bench, { rows, clock, driven, serial }: LivePins, fieldOf: FieldReader): void {
  const isIn = (row: Row, name: string): boolean => eventsOf(row).some(({ pin }) => pin === name);
  const names = Object.keys(bench.pins).filter(
    (name) =>
      bench.pins[name].present && !serial.includes(name) && (name === clock || rows.some((row) => isIn(row, name))),
  );
  const pins = names.map((name) => bench.pins[name]);
  const activity = new Activity(pins);
  const shared = { source: 'pins at work', evidence: 'assumed', needs: [], advice: ADVICE, stateless: true } as const;
  const dead = bench.rule({ ...shared, symbol: 'deadPin', description: 'Each input that a rule times moves' });
  const idle = bench.rule({
    ...shared,
    symbol: 'idlePin',
    description: 'No input stops while the others go on, or shuts off every rule that names it',
    warning: true,
  });

  const isRuledOut = ({ name, level, isField }: Condition): boolean =>
    isField ? fieldOf(name) !== level : bench.pins[name].changedAt === NEVER && bench.pins[name].value !== level;
  /** A mode may have no use for a pin. A pin cannot excuse itself, and neither can one that should move too. */
  const isNeeded = (name: string): boolean =>
    driven.has(name) &&
    (name === clock ||
      rows.some((row) => isIn(row, name) && !row.while.some((each) => !isTimed(each.name) && isRuledOut(each))));
  const isTimed = (name: string): boolean => names.includes(name) && driven.has(name);
  const awaits = (from: string, to: string): boolean =>
    rows.some((row) => 'from' in row && row.from.pin === from && row.to.pin === to);

  /** It has one edge, its rules time others too, and another pin has pulsed twice since. */
  const hasOnlyLeftReset = (index: number): boolean => {
    const events = rows.flatMap(eventsOf).filter(({ pin }) => pin === names[index]);
    const hasWitness = names.some(
      (name, other) => name !== clock && activity.changesSince(index, other) >= RHYTHM_CHANGES,
    );
    const isPulsed = names[index] === clock || new Set(events.map(({ kind, level }) => `${kind}${level}`)).size > 1;
    return activity.changes[index] === 1 && isPulsed && hasWitness;
  };

  const judgeStill = (index: number, busiest: number): void => {
    const complaint = (): string =>
      `${labelOf(pins[index])} never ${activity.changes[index] ? 'pulsed' : 'moved'}: it stayed ${levelOf(pins[index])} while ${labelOf(pins[busiest])} ` +
      `changed ${activity.changesSince(index, busiest)} times`;
    // A window on a running board may lie between two pulses of a slow pin.
    const isWindow = (bench.resolutionPs > 0 || bench.preload !== undefined) && names[index] !== clock;
    if (isWindow) dead.cannotTell();
    (isWindow ? idle : dead).require(false, complaint);
  };
  // The clock often runs on for a while after the last line, so it is a witness only if that is most of the waveform.
  const judgeMoving = (index: number): void => {
    const hasRhythm = activity.changes[index] >= RHYTHM_CHANGES;
    const witness = names.findIndex((name, other) =>
      name === clock
        ? hasRhythm && activity.hasRunOnAlone(index, other)
        : (hasRhythm || awaits(name, names[index])) && activity.hasOutlasted(index, other),
    );
    const { changedAt } = pins[index];
    dead.require(true, String);
    const complaint = (): string =>
      `${labelOf(pins[index])} stopped ${levelOf(pins[index])} at ${formatTime(changedAt)}, and ` +
      `${labelOf(pins[witness])} changed ${activity.changesSince(index, witness)} times after that`;
    idle.require(witness < 0, complaint, changedAt);
  };
  const judgeMode = (name: string): void => {
    const asked = rows.flatMap((row) => row.while.filter((each) => !each.isField && each.name === name));
    const pin = bench.pins[name];
    if (asked.length === 0 || !pin.present || !asked.every(isRuledOut)) return;
    idle.require(false, () => `${labelOf(pin)} stayed ${levelOf(pin)}, so no rule that names it was ever applied`);
  };

  bench.onEnd(() => {
    const busiest = activity.changes.indexOf(Math.max(...activity.changes));
    // One edge is a pin going to its idle level.
    if (!(activity.changes[busiest] > 1)) return;
    for (const [index, name] of names.entries()) {
      if (!isNeeded(name)) continue;
      if (activity.changes[index] === 0 || hasOnlyLeftReset(index)) judgeStill(index, busiest);
      else judgeMoving(index);
    }
    for (const name of driven) if (!names.includes(name) && !serial.includes(name)) judgeMode(name);
  });
}
