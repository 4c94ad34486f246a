import { type NameOf, specialise } from '../../support/specialise.js';
import { HISTORY_WRAP } from '../history.js';
import type { Clock, Listeners, TrackedPin } from '../pin.js';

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
 * Takes the step whose values start at `first`, at the clock's time. Gives false, having done nothing, unless every pin
 * goes from one known value to another.
 */
export type TakeStep = (first: number) => boolean;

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
    if (!Number.isFinite(${to} - ${from})) return false;
    ${pin.analog ? `${to} |= 0;` : ''}
    if (${to} === ${from}) return false;`;
  return {
    guard: level === undefined ? takeAnyValue : `if (${self}.value !== ${from}) return false;`,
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
export function compileStep(moved: readonly MovedPin[], values: Float64Array, clock: Clock): TakeStep {
  return specialise('first', (nameOf) => {
    const texts = moved.map((each) => textOf(each, values, nameOf));
    return `
      if (${nameOf(clock)}.listenerCount !== ${clock.listenerCount}) return false;
      const now = ${nameOf(clock)}.now;
      let place = 0;
      ${PHASES.flatMap((phase) => texts.map((text) => text[phase])).join('\n')}
      return true;`;
  });
}
