import type { PinEvent } from '../../check/events.js';
import type { Bench } from '../../check/model.js';
import { labelOf, NEVER, type Pin } from '../../check/pin.js';
import type { Rule, RuleSpec } from '../../check/rule.js';
import { formatTime } from '../../wave/time.js';

/** A period this many times its neighbour is a rest, as in blanking, and not an uneven cycle. */
const REST_RATIO = 4;
/** So many cycles are too few to show that a clock is even. */
const FEW_CYCLES = 8;
/** So many jumps of the period, each within STEADY_CYCLES of the last, are no change of mode. */
const UNEVEN_JUMPS = 4;
const STEADY_CYCLES = 32;

interface ClockSpec extends Pick<RuleSpec, 'symbol' | 'source' | 'evidence' | 'advice' | 'warning' | 'stateless'> {
  readonly clock: Pin;
  /** Whether the chip's present mode uses the clock. Always, unless given. */
  readonly needed?: () => boolean;
  /** The entry of the model's `assumptions` that a complaint rests on. */
  readonly assumption?: string;
}

export interface NeededClockSpec extends ClockSpec {
  /** What shows that the host is at work, and so that the clock should run: `hd.falls`. */
  readonly witness: PinEvent;
  /** The clock is dead once the witness has come this many times without it. */
  readonly patience: number;
  /** It may rest while the witness goes on, so only a clock that never runs again is at fault. */
  readonly mayRest?: boolean;
}

const always = (): boolean => true;

/** Reports a clock that never runs, or stops, while the chip's other pins go on. One that stops with them is fine. */
export function needClock(bench: Bench, spec: NeededClockSpec): Rule {
  const { clock, witness, patience, mayRest, needed = always, assumption, ...wording } = spec;
  const name = labelOf(clock);
  const rule = bench.rule({
    ...wording,
    description: `${name} runs while ${witness.text}`,
    needs: [clock, ...(witness.pins as Pin[])],
  });
  if (!rule.applies) return rule;
  // In an object, because V8 allocates for each time that is stored in a closure's variable.
  const seen = { risePs: NEVER, missed: 0, ranInUse: false };
  const complain = (): void => {
    if (assumption) bench.relyOn(assumption);
    const level = ['low', 'high'][clock.value] ?? 'unknown';
    const state =
      seen.risePs === NEVER ? `never ran: it stayed ${level}` : `stopped ${level} at ${formatTime(clock.changedAt)}`;
    rule.require(false, () => `${name} ${state}, though "${witness.text}" came ${seen.missed} times without it`);
  };
  witness.listen(() => {
    if (!needed()) seen.missed = 0;
    else if (clock.roseAt !== seen.risePs) {
      seen.risePs = clock.roseAt;
      seen.missed = 0;
      seen.ranInUse = true;
    } else if (++seen.missed === patience && !mayRest) complain();
  });
  bench.onEnd(() => {
    if (mayRest && seen.missed >= patience && clock.roseAt === seen.risePs) complain();
    else if (seen.ranInUse) rule.require(true, String);
  });
  return rule;
}

/** Reports a clock whose period keeps jumping by more than the share `jitter`. It may rest, or change its rate. */
export function needSteadyClock(bench: Bench, spec: ClockSpec & { readonly jitter: number }): void {
  const { clock, jitter, needed = always, assumption, ...wording } = spec;
  const name = labelOf(clock);
  const rule = bench.rule({ ...wording, description: `${name} keeps an even period`, needs: [clock] });
  const doubtPs = 2 * bench.resolutionPs;
  const seen = { risePs: NEVER, periodPs: Number.POSITIVE_INFINITY, cycles: 0, jumpCycle: 0, jumps: 0 };
  const jump = (shortPs: number, longPs: number): void => {
    if (seen.cycles - seen.jumpCycle > STEADY_CYCLES) seen.jumps = 0;
    seen.jumpCycle = seen.cycles;
    if (++seen.jumps !== UNEVEN_JUMPS) return;
    if (assumption) bench.relyOn(assumption);
    const periods = `${formatTime(shortPs)} and ${formatTime(longPs)}`;
    rule.require(false, () => `${name} is irregular: its period keeps jumping, here between ${periods}`);
  };
  clock.onRise(() => {
    const periodPs = bench.now - seen.risePs;
    const shortPs = Math.min(periodPs, seen.periodPs);
    const longPs = Math.max(periodPs, seen.periodPs);
    seen.risePs = bench.now;
    seen.periodPs = periodPs;
    if (!needed()) return;
    seen.cycles++;
    if (longPs - shortPs > jitter * shortPs + doubtPs && longPs < REST_RATIO * shortPs) jump(shortPs, longPs);
  });
  bench.onEnd(() => {
    if (seen.cycles > FEW_CYCLES && seen.jumps < UNEVEN_JUMPS) rule.require(true, String);
  });
}
