import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { Model } from './model.js';

/** Every parameter of the model: the given values, checked, and the defaults for the rest. */
export function resolveParameters(
  model: Pick<Model, 'name' | 'parameters'>,
  given: Readonly<Record<string, number>> = {},
): Record<string, number> {
  const declared = new Map(Object.entries(model.parameters ?? {}));
  for (const [name, value] of Object.entries(given)) {
    const parameter = declared.get(name);
    if (!parameter) {
      const hint = didYouMean(name, declared.keys()) || ` 'ccdbench list ${model.name}' shows what it has.`;
      throw new InputError(`${model.name} has no parameter '${name}'.${hint}`);
    }
    const { min, max } = parameter;
    if (!Number.isInteger(value) || value < min || value > max) {
      throw new InputError(
        `${model.name} parameter ${name} is ${value}; it takes a whole number from ${min} to ${max}`,
      );
    }
  }
  return Object.fromEntries([...declared].map(([name, parameter]) => [name, given[name] ?? parameter.default]));
}
