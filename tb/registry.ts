import { InputError } from '../src/support/errors.js';
import { didYouMean } from '../src/support/suggest.js';
import type { Target } from '../src/verify/target.js';

// Loaded on demand, so that a command pays only for the targets that it uses.
const TARGETS: Readonly<Record<string, () => Promise<Target>>> = {};

export const targetNames: readonly string[] = Object.keys(TARGETS);

export async function loadTarget(name: string): Promise<Target> {
  if (targetNames.includes(name.toLowerCase())) return TARGETS[name.toLowerCase()]();
  throw new InputError(
    `Unknown chip or board '${name}'.${didYouMean(name, targetNames)} There are ${targetNames.join(', ')}.`,
  );
}
