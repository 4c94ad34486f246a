// The second half of `make coverage`: holds an lcov file against the whole of rtl/. See docs/trust.md.
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { markdownTable } from '../../src/generate/markdown.js';
import { packagePath } from '../../src/support/package-root.js';
import { formatPercent } from '../support/percent.js';
import { coverageOf, type FileCoverage } from './lines.js';

const TARGET_PERCENT = 98;

function total(files: readonly FileCoverage[]): { lines: number; run: number; percent: number } {
  const lines = files.reduce((sum, file) => sum + file.lines, 0);
  const run = lines - files.flatMap(({ missed }) => missed).length;
  return { lines, run, percent: (100 * run) / lines };
}

function row(name: string, files: readonly FileCoverage[]): (string | number)[] {
  const { lines, run, percent } = total(files);
  return [name, lines, run, formatPercent(percent)];
}

const files = await coverageOf(await readFile(process.argv[2], 'utf8'), packagePath('rtl'));
const folders = [...new Set(files.map(({ file }) => dirname(file)))];
const rows = folders.map((folder) =>
  row(
    `rtl/${folder}`,
    files.filter(({ file }) => dirname(file) === folder),
  ),
);
console.log(`\n${markdownTable(['Folder', 'Lines', 'Run', 'Coverage'], [...rows, row('All', files)])}\n`);
for (const { file, missed } of files)
  if (missed.length > 0) console.log(`Not seen to run: rtl/${file}:${missed.join(', ')}`);
if (!(total(files).percent >= TARGET_PERCENT)) {
  console.error(`Line coverage is below ${TARGET_PERCENT}%`);
  process.exitCode = 1;
}
