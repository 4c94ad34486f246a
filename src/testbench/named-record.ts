import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';

/** What `await`, test runners and loggers look for on any object. */
const PROBED = /^(?:then|toJSON|asymmetricMatch|nodeType|tagName|constructor|inspect|\$\$typeof|@@.*|_.*)$/;

/** A prototype that throws for a name which its object lacks. */
export function nameGuard(complaint: (name: string) => string): object {
  return new Proxy(Object.prototype, {
    get(target, name, receiver): unknown {
      if (typeof name === 'symbol' || name in target || PROBED.test(name)) return Reflect.get(target, name, receiver);
      throw new InputError(complaint(name));
    },
  });
}

/** The entries are plain properties, for speed; only a wrong name reaches the guard behind them. */
export function guardedRecord<T>(
  entries: readonly (readonly [string, T])[],
  guard: object,
): Readonly<Record<string, T>> {
  const properties = entries.map(([name, value]) => [name, { value, enumerable: true }]);
  return Object.freeze(Object.create(guard, Object.fromEntries(properties)));
}

/** `lacks` starts the error for a wrong name: 'word has no field'. */
export function namedRecord<T>(entries: readonly (readonly [string, T])[], lacks: string): Readonly<Record<string, T>> {
  const names = entries.map(([name]) => name);
  return guardedRecord(
    entries,
    nameGuard((name) => `${lacks} '${name}'.${didYouMean(name, names)}`),
  );
}
