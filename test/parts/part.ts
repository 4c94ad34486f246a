import type { Judgement } from '../../src/check/result.js';
import { loadPartNow } from '../../src/parts/load-now.js';
import { scratchFile } from '../support/scratch.js';

/** The part of a file that has these keys, one to a line from line 4 on. */
export function partWith(keys: object) {
  const lines = Object.entries({ formatVersion: 1, name: 'p', ...keys }).map(
    ([key, value]) => `"${key}": ${JSON.stringify(value)}`,
  );
  return loadPartNow(scratchFile('p.part.json', `{\n${lines.join(',\n')}\n}`));
}

export const tableOf = (rules: object[], pins: object = {}) =>
  partWith({ pins: { clk: {}, a: {}, b: {}, ...pins }, clock: 'clk', rules });

/** The symbols that failed, and with a ? those that warned. */
export function findings({ violations, warnings }: Judgement) {
  const symbols = (list: typeof violations) => [...new Set(list.map(({ rule }) => rule.split('.')[1]))];
  return [...symbols(violations), ...symbols(warnings).map((symbol) => `${symbol}?`)].join(' ');
}
