import { InputError } from '../../support/errors.js';
import type { Word } from './register-map.js';

/** `what` names the value in an error: 'an ad9806 address'. */
export function lsbFirst(value: number, width: number, what: string): number[] {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
    throw new InputError(`${value} does not fit ${what}, which has ${width} bits (from 0 to ${2 ** width - 1})`);
  }
  return Array.from({ length: width }, (_, bit) => (value >>> bit) & 1);
}

export function msbFirst(value: number, width: number, what: string): number[] {
  return lsbFirst(value, width, what).reverse();
}

/** The words in order, with those at successive addresses joined: each run can be one continuous write. */
export function successiveRuns(words: readonly Word[]): { address: number; values: number[] }[] {
  const runs: { address: number; values: number[] }[] = [];
  for (const { address, value } of words) {
    const run = runs.at(-1);
    if (run && address === run.address + run.values.length) run.values.push(value);
    else runs.push({ address, values: [value] });
  }
  return runs;
}
