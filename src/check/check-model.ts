import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { Model } from './model.js';

const DIRECTIONS = ['input', 'output', 'inout'];

/** A model may be plain JavaScript, where a misspelt direction or pin would leave an output that is never compared. */
export function checkModel({ name, pins, clock }: Model): void {
  const names = Object.keys(pins);
  const requirePin = (pin: string, where: string): void => {
    if (names.includes(pin)) return;
    throw new InputError(
      `The model ${name}: ${where} is '${pin}', which is not a pin.${didYouMean(String(pin), names)}`,
    );
  };
  requirePin(clock, 'its clock');
  for (const [pin, { direction, needs = [] }] of Object.entries(pins)) {
    if (!DIRECTIONS.includes(direction)) {
      throw new InputError(`The model ${name}: the direction of ${pin} must be one of ${DIRECTIONS.join(', ')}`);
    }
    for (const need of needs) requirePin(need, `a need of ${pin}`);
  }
}
