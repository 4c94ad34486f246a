/** Gives the name by which generated text knows a value. */
export type NameOf = (value: unknown) => string;

let madeSoFar = 0;

/** False under Node's --disallow-code-generation-from-strings. */
export function canSpecialise(): boolean {
  try {
    return specialise<() => boolean>('', () => 'return true;')();
  } catch {
    return false;
  }
}

/**
 * Makes a function in which the values that `write` names are constants. V8 then knows every object, array and callee,
 * and compiles them in line. The text must hold only our own words, numbers and those names: never a user's.
 */
export function specialise<Made>(parameters: string, write: (nameOf: NameOf) => string): Made {
  const names = new Map<unknown, string>();
  const body = write((value) => {
    if (!names.has(value)) names.set(value, `c${names.size}`);
    return names.get(value) as string;
  });
  // The number makes each text unique: V8 shares the code of equal texts, and shared code has no constants.
  const source = `'use strict';
    const [${[...names.values()]}] = constants;
    return function specialised${madeSoFar++}(${parameters}) { ${body} };`;
  return new Function('constants', source)([...names.keys()]);
}
