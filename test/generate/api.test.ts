import { expect, test } from 'vitest';
import { apiPage } from '../../src/generate/api/page.js';
import * as library from '../../src/index.js';

const page = apiPage();
const entry = (name: string) => page.split(`### ${name}\n`)[1].split('\n#')[0];

test('every export has an entry', () => {
  expect(Object.keys(library).filter((name) => !page.includes(`### ${name}\n`))).toEqual([]);
});

test('an option has its type and its default, also when it is inherited', () => {
  expect(entry('BuildOptions')).toContain('| `top` | `string` | Required |');
  expect(entry('BuildOptions')).toContain("| `timescale` | `string` | '1ns/1ps' |");
  expect(entry('DesignTestOptions')).toContain('| `randomInitialState` | `boolean` | false |');
  expect(entry('DesignTestOptions')).not.toContain('AbortSignal');
  expect(entry('Ad9849DriverOptions')).toContain('| `rate` | `Frequency` | 10 MHz |');
});
