import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';

const read = (path: string) => readFileSync(packagePath(path), 'utf8');
// The pages say rtl/, where the reader has copied the designs.
const bare = (code: string) =>
  code.replaceAll('docs/examples/', 'rtl/').replace(/^import .*|\/\/ biome-ignore.*|\s+/gm, '');

test.each([
  ['tutorial', 'tutorial'],
  ['reference/timing-model', 'timing-model'],
  ['reference/buses', 'cocotb'],
])('each example in docs/%s.md is in %s.test.ts', (page, tests) => {
  const examples = [...read(`docs/${page}.md`).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
  const tested = bare(read(`test/examples/${tests}.test.ts`));
  expect(examples).not.toEqual([]);
  expect(examples.filter((code) => !tested.includes(bare(code)))).toEqual([]);
});

test('each idiom in docs/cocotb.md is in cocotb.test.ts', () => {
  const idioms = [...read('docs/cocotb.md').matchAll(/\| `([^`]+)` +\|$/gm)].map(([, code]) => code);
  const tested = read('test/examples/cocotb.test.ts');
  expect(idioms.length).toBeGreaterThan(20);
  expect(idioms.filter((code) => !tested.includes(code))).toEqual([]);
});
