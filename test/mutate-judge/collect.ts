// Takes the place of 'vitest' in the bundle. It lists the tests, so that the runner can call each as often as it likes.
import fc from 'fast-check';

export { expect, vi } from 'vitest';

// A draw must give the same score twice, and needs no smallest counterexample.
fc.configureGlobal({ seed: 1, endOnFailure: true });

export interface Test {
  readonly file: string;
  readonly name: string;
  run(): unknown;
}

export const tests: Test[] = [];
export const cleanUps: (() => unknown)[] = [];
const suites: unknown[] = [];
let file = '';

export async function collect(path: string, load: () => Promise<unknown>): Promise<void> {
  file = path;
  await load();
  while (suites.length > 0) await suites.shift();
}

function withModifiers(declare: (name: string, body: () => unknown) => unknown) {
  const each = (rows) => (name, body) => {
    const spreads = rows.every(Array.isArray);
    for (const [index, row] of rows.entries()) declare(`${name} #${index}`, () => (spreads ? body(...row) : body(row)));
  };
  return Object.assign(declare, { each, runIf: (holds) => (holds ? declare : () => {}) });
}

export const describe = withModifiers((_name, body) => suites.push(body()));
export const test = withModifiers((name, run) => tests.push({ file, name, run }));
export const it = test;
export const onTestFinished = (cleanUp: () => unknown) => cleanUps.push(cleanUp);
