import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadPart } from '../../src/parts/load.js';
import { packagePath } from '../../src/support/package-root.js';
import { Sketch } from '../support/sketch.js';

// A rule that turns from a failure into a warning, or that starts to need another pin, passes waveforms that it failed
// before. The sheet holds each rule to what it is now, so that such a change is made on purpose.
const FLAGS = ['warning', 'stateless', 'periodic', 'edgesMaySwap', 'provedByAnyEdge', 'widened'];
const SHEET = readFileSync(packagePath('test/chips/rule-sheet.txt'), 'utf8').trim().split('\n');
const chips = [...new Set(SHEET.map((line) => line.split('.')[0]))];

test.each(chips)('each rule of the %s has the pins and the kind that the sheet gives it', async (name) => {
  const model = await loadPart(name);
  let rules = [];
  const attach = (bench) => {
    model.attach(bench);
    rules = bench.rules;
  };
  new Sketch(Object.fromEntries(Object.keys(model.pins).map((pin) => [pin, 0]))).judge({ ...model, attach });
  const lines = rules.map(({ name, spec }) => {
    const kind = [spec.evidence ?? 'datasheet', ...FLAGS.filter((flag) => spec[flag])];
    return `${name} (${spec.needs.map((pin) => pin.name).join(' ')}) ${kind.join(' ')}`;
  });
  const symbolOf = (line: string) => line.split(' ')[0];
  const listed = SHEET.filter((line) => line.startsWith(`${name}.`));
  expect(listed.map((line) => lines.find((each) => symbolOf(each) === symbolOf(line)))).toEqual(listed);
});
