import { readdir, readFile } from 'node:fs/promises';
import { isAbsolute, join, relative } from 'node:path';
import { isGenerated } from '../mutate/draw.js';
import { findSites } from '../mutate/sites.js';
import { Tokens } from '../mutate/tokens.js';

export interface FileCoverage {
  readonly file: string;
  readonly lines: number;
  readonly missed: readonly number[];
}

/** How often each line ran, by file. */
function parseLcov(lcov: string, rtl: string): Map<string, Map<number, number>> {
  return new Map(
    [...lcov.matchAll(/^SF:(.*)\n([\s\S]*?)^end_of_record/gm)].map(([, path, body]) => [
      isAbsolute(path) ? relative(rtl, path) : path,
      new Map([...body.matchAll(/^DA:(\d+),(\d+)/gm)].map(([, line, count]) => [Number(line), Number(count)])),
    ]),
  );
}

/** The lcov file omits packages, and files that no design holds. Their statements count as never run. */
function neverRun(tokens: Tokens): Map<number, number> {
  const statements = findSites(tokens, () => true).filter(({ role }) => role === 'statement');
  return new Map(statements.map(({ context }) => [tokens.lineOf(context.start), 0]));
}

/** The coverage of every hand-written file in `rtl`. None of them may switch coverage off. */
export async function coverageOf(lcov: string, rtl: string): Promise<FileCoverage[]> {
  const records = parseLcov(lcov, rtl);
  const files: FileCoverage[] = [];
  for (const file of (await readdir(rtl, { recursive: true })).filter((name) => /\.s?v$/.test(name)).sort()) {
    const source = await readFile(join(rtl, file), 'utf8');
    // No scenario holds an FPGA primitive. test/rtl/vendor tests their stand-ins.
    if (isGenerated(source) || file.startsWith('vendor/')) continue;
    if (/coverage_(?:block_)?off/.test(source)) throw new Error(`${file} is hand-written, and switches coverage off`);
    const counts = records.get(file) ?? neverRun(new Tokens(file, source));
    const missed = [...counts].filter(([, count]) => count === 0).map(([line]) => line);
    files.push({ file, lines: counts.size, missed });
  }
  return files;
}
