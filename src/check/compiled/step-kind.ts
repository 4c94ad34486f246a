import { type NameOf, specialise } from '../../support/specialise.js';
import type { ChangeWindow } from '../change-window.js';
import { HISTORY_WRAP } from '../history.js';
import type { JudgeClock, Listeners, TrackedPin } from '../pin.js';

/** One change of a time step. Without a level, the channel may take any value. */
export interface Move {
  readonly channel: number;
  readonly level: 0 | 1 | undefined;
}

/** A pin that a move changes. `offset` is the move's place in its step. */
interface MovedPin {
  readonly pin: TrackedPin;
  readonly offset: number;
  readonly level: Move['level'];
}

/**
 * Takes the step that starts at `first` in the window, at the clock's time, and gives how many changes it had. Gives 0,
 * having done nothing, unless it has exactly these moves and every pin goes from one known value to another.
 */
export type TakeStep = (first: number) => number;

const PHASES = ['guard', 'commit', 'notify'] as const;

function textOf(
  { pin, offset, level }: MovedPin,
  values: Float64Array,
  nameOf: NameOf,
): Record<(typeof PHASES)[number], string> {
  const [self, history, ring] = [pin, pin.history, pin.history.ring].map(nameOf);
  const [from, to] = level === undefined ? [`${self}From`, `${self}To`] : [1 - level, level];
  const call = (listeners: Listeners = []): string => listeners.map((listener) => `${nameOf(listener)}();`).join(' ');
  const byEdge = (onRise: string, onFall: string): string => {
    if (level !== undefined) return level ? onRise : onFall;
    return onRise === onFall ? onRise : `if (${to} > ${from}) { ${onRise} } else { ${onFall} }`;
  };
  const takeAnyValue = `
    const ${from} = ${self}.value;
    let ${to} = ${nameOf(values)}[first + ${offset}];
    if (!Number.isFinite(${to} - ${from})) return 0;
    ${pin.analog ? `${to} |= 0;` : ''}
    if (${to} === ${from}) return 0;`;
  return {
    guard: level === undefined ? takeAnyValue : `if (${self}.value !== ${from}) return 0;`,
    commit: `
      ${byEdge(`${self}.roseAt = now;`, `${self}.fellAt = now;`)}
      ${self}.changedAt = now;
      ${self}.previous = ${from};
      ${self}.value = ${to};
      place = ${history}.next & ${HISTORY_WRAP - 1};
      ${ring}[place] = now;
      ${ring}[place + 1] = ${to};
      ${history}.next = (place + 2) & ${HISTORY_WRAP};`,
    notify: byEdge(call(pin.afterRise), call(pin.afterFall)),
  };
}

/** Does for one kind of step what `TrackedPin.commit` and the judge do for any. `moved` is in the order of the pins. */
export function compileStep(
  moves: readonly Move[],
  moved: readonly MovedPin[],
  window: ChangeWindow,
  clock: JudgeClock,
): TakeStep {
  return specialise('first', (nameOf) => {
    const [times, channels, values] = [window.times, window.channels, window.values].map(nameOf);
    const differences = moves.flatMap(({ channel, level }, offset) => [
      `${channels}[first + ${offset}] !== ${channel}`,
      ...(level === undefined ? [] : [`${values}[first + ${offset}] !== ${level}`]),
    ]);
    const texts = moved.map((each) => textOf(each, window.values, nameOf));
    return `
      first &= ${window.times.length - 1};
      const now = ${times}[first];
      if (${times}[first + ${moves.length - 1}] !== now || ${times}[first + ${moves.length}] === now) return 0;
      if (${differences.join(' || ')}) return 0;
      if (${nameOf(clock)}.listenerCount !== ${clock.listenerCount}) return 0;
      let place = 0;
      ${PHASES.flatMap((phase) => texts.map((text) => text[phase])).join('\n')}
      return ${moves.length};`;
  });
}
