// The AD9920A's parameters stand once, in its golden model. This carries them into the Verilog, which is otherwise
// written by hand: each module's list, what the top and the core pass down, and the top's range checks.
import { readFileSync } from 'node:fs';
import type { Parameter } from '../check/model.js';
import { parameters } from '../chips/ad9920a/parameters.js';
import { packagePath } from '../support/package-root.js';

const COLUMNS = 120;
const PARAMETERS = Object.entries<Parameter>(parameters).filter(([, { rulesOnly }]) => !rulesOnly);
const NOTICE = '    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.\n';
const DECLARATIONS = /(?<=^module \w+ #\(\n).*?(?=\n\) \()/ms;
const LONG_OVERRIDES = /(?<=^ {2}(ad9920a_\w+) #\(\n).*?(?=\n {2}\) )/gms;
const RANGE_CHECKS = /(?<=\/\/ Range checks, .*\n)(?: {2}if .*\n)*/;

const pathOf = (module: string): string => `rtl/ad9920a/${module}.sv`;
const read = (module: string): string => readFileSync(packagePath(pathOf(module)), 'utf8');

/** The top takes every parameter. Another module takes those that it, or a module inside it, uses. */
function takenBy(module: string): [string, Parameter][] {
  if (module === 'ad9920a') return PARAMETERS;
  const text = read(module);
  const inner = [...text.matchAll(LONG_OVERRIDES)].flatMap(([, name]) => takenBy(name));
  const words = new Set(text.replace(DECLARATIONS, '').replace(LONG_OVERRIDES, '').match(/\w+/g));
  return PARAMETERS.filter((entry) => words.has(entry[0]) || inner.includes(entry));
}

function overrides(module: string): string {
  const lines: string[] = [];
  for (const item of takenBy(module).map(([name]) => `.${name}(${name}),`)) {
    if (lines.length > 0 && lines[lines.length - 1].length + item.length + 1 < COLUMNS)
      lines[lines.length - 1] += ` ${item}`;
    else lines.push(`      ${item}`);
  }
  return lines.join('\n').slice(0, -1);
}

function rangeCheck([name, { min, max }]: [string, Parameter], index: number): string {
  return `  if (${name} < ${min} || ${name} > ${max}) begin : bad_${index} ${name}_out_of_range stop (); end\n`;
}

function withParameters(module: string): string {
  const list = takenBy(module).map(([name, parameter]) => {
    const value = /_(TABLE|ADDRESS|WORD)$/.test(name) ? `'h${parameter.default.toString(16)}` : parameter.default;
    return `    parameter integer ${name} = ${value}`;
  });
  return read(module)
    .replace(DECLARATIONS, () => NOTICE + list.join(',\n'))
    .replace(LONG_OVERRIDES, (_, inner: string) => overrides(inner))
    .replace(RANGE_CHECKS, () => PARAMETERS.map(rangeCheck).join(''));
}

const INNER_MODULES = ['core', 'clocks', 'line', 'memory', 'outputs', 'raster', 'registers', 'v_driver', 'video'];

export const AD9920A_MODULES: Readonly<Record<string, () => string>> = Object.fromEntries(
  ['ad9920a', ...INNER_MODULES.map((name) => `ad9920a_${name}`)].map((module) => [
    pathOf(module),
    () => withParameters(module),
  ]),
);
