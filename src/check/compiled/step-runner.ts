import { specialise } from '../../support/specialise.js';
import type { ChangeWindow } from '../change-window.js';
import type { Pace } from '../pace.js';
import type { Move, TakeStep } from './step-kind.js';

/** Time steps that list the same moves in the same order. */
export interface StepKind {
  readonly moves: readonly Move[];
  readonly take: TakeStep;
}

/** Takes whole steps of the window from `first` on, and gives the place of the first that it cannot take. */
export type StepRunner = (first: number, count: number) => number;

/** The function gives how many changes it took: 0 if the step is of none of the kinds. */
function compileChoice(kinds: readonly StepKind[], window: ChangeWindow, pace: Pace): (first: number) => number {
  return specialise('first', (nameOf) => {
    const [times, channels, values] = [window.times, window.channels, window.values].map(nameOf);
    const attempts = kinds.map(({ moves, take }) => {
      const [begins, ...goesOn] = moves.map(({ channel, level }, offset) => {
        const [itsChannel, itsValue] =
          offset === 0 ? ['channel', 'value'] : [channels, values].map((array) => `${array}[first + ${offset}]`);
        return `${itsChannel} === ${channel}${level === undefined ? '' : ` && ${itsValue} === ${level}`}`;
      });
      const { length } = moves;
      const ends = `${times}[first + ${length}] !== now${length > 1 ? ` && ${times}[first + ${length - 1}] === now` : ''}`;
      return `if (${[begins, ends, ...goesOn].join(' && ')} && ${nameOf(take)}(first)) length = ${length};`;
    });
    return `
      first &= ${window.times.length - 1};
      const now = ${times}[first], channel = ${channels}[first] | 0, value = ${values}[first];
      let length = 0;
      ${nameOf(pace)}.advanceTo(now);
      ${[...attempts, 'return 0;'].join('\nelse ')}
      ${nameOf(pace)}.endStep();
      return length;`;
  });
}

export function compileRunner(kinds: readonly StepKind[], window: ChangeWindow, pace: Pace): StepRunner {
  const choose = compileChoice(kinds, window, pace);
  // A step is known to be whole only once the next has begun.
  const longest = Math.max(...kinds.map(({ moves }) => moves.length));
  // The loop is apart, since a function that V8 optimises in the middle of a loop has no constants.
  return specialise(
    'first, count',
    (nameOf) => `
      for (let length = 1; length > 0 && first < count - ${longest}; first += length) length = ${nameOf(choose)}(first);
      return first;`,
  );
}
