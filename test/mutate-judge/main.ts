// `make mutate-judge`: do the tests notice a fault in the judge itself? See docs/trust.md.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Stryker } from '@stryker-mutator/core';
import { build } from 'esbuild';
import { groupBy } from '../../src/support/collections.js';
import { textTable } from '../../src/support/text-table.js';
import { formatPercent } from '../support/percent.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    lines: { type: 'string', default: '300' },
    seconds: { type: 'string', default: '3' },
    jobs: { type: 'string', default: '2' },
  },
});

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name));
const isAboutRules = (path: string): boolean =>
  /rule/.test(path) || /bench\.(?:rule|interval|need)\(/.test(readFileSync(path, 'utf8'));
const files = [...filesIn('src/check'), ...filesIn('src/chips').filter(isAboutRules)].filter(
  (path) => positionals.length === 0 || positionals.some((part) => path.includes(part)),
);

/** By a hash of the seed and the line's text, so that an edit leaves the rest of the draw as it was. */
function drawLines(): string[] {
  const lines = files.flatMap((path) =>
    readFileSync(path, 'utf8')
      .split('\n')
      .map((text, index) => ({ path, text: text.trim(), line: index + 1 }))
      .filter(({ text }) => /\w/.test(text) && !/^(?:\/[/*]|\*|import )/.test(text)),
  );
  const rank = ({ path, text }): number =>
    createHash('sha256').update(`${values.seed} ${path} ${text}`).digest().readUIntBE(0, 6);
  return lines
    .map((each) => ({ ...each, rank: rank(each) }))
    .sort((one, other) => one.rank - other.rank)
    .slice(0, Number(values.lines))
    .map(({ path, line }) => `${path}:${line}-${line}`);
}

// Stryker's workers do not load TypeScript.
const RUNNER = './out/judge-runner.mjs';
await build({ entryPoints: ['test/mutate-judge/runner.ts'], outfile: RUNNER, format: 'esm' });
process.env.MUTANT_SECONDS = values.seconds;
const results = await new Stryker({
  mutate: drawLines(),
  // Text is the wording of messages, and changes no verdict.
  mutator: { excludedMutations: ['StringLiteral'] },
  testRunner: 'judge',
  plugins: [RUNNER],
  disableTypeChecks: false,
  // Stryker would rewrite the real one, through a compiler API that our TypeScript does not have.
  tsconfigFile: 'none.json',
  tempDirName: 'out/mutate-judge',
  ignorePatterns: ['dist', 'out'],
  concurrency: Number(values.jobs),
  dryRunTimeoutMinutes: 30,
  timeoutMS: 60_000,
  reporters: ['progress-append-only'],
  logLevel: 'warn',
}).runMutationTest();

const mutants = results.filter(({ status }) => status !== 'Ignored');
const isCaught = ({ status }): boolean => status === 'Killed' || status === 'Timeout';
const pathOf = ({ fileName }): string => fileName.slice(process.cwd().length + 1);
for (const mutant of mutants.filter((each) => !isCaught(each))) {
  const { status, location, replacement } = mutant;
  const { line, column } = location.start;
  const original = readFileSync(mutant.fileName, 'utf8')
    .split('\n')
    [line - 1].slice(column - 1, location.end.column - 1);
  console.log(`${status} ${pathOf(mutant)}:${line}: ${original}  becomes  ${replacement}`);
}
const groups = groupBy(mutants, (mutant) =>
  pathOf(mutant)
    .split('/', mutant.fileName.includes('/chips/') ? 3 : 2)
    .join('/'),
);
const rows = [...groups, ['All', mutants] as const].map(([name, group]) => {
  const caught = group.filter(isCaught).length;
  const hangs = group.filter(({ status }) => status === 'Timeout').length;
  return [name, ...[group.length, caught, hangs].map(String), formatPercent((100 * caught) / group.length)];
});
console.log(textTable([['Code', 'Mutants', 'Caught', 'Of those, hangs', 'Raw score'], ...rows]).join('\n'));
