import { readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import type { Shard } from '../report/result.js';
import { writeWhole } from '../support/atomic-write.js';
import { InputError } from '../support/errors.js';
import { temporaryFolder } from '../support/temporary.js';
import { findToolchain } from '../verilator/toolchain.js';

export function coveragePath(out: string, shard: Shard | undefined): string {
  return join(out, shard ? `lcov-${shard.index}-of-${shard.count}.info` : 'lcov.info');
}

/** From 5.038, Verilator also counts the arms of `?:`, and a line with an arm that was never taken as not run. */
async function dropConditionalArms(path: string): Promise<void> {
  const points = (await readFile(path, 'latin1')).split('\n');
  const isArm = (point: string): boolean => /\bcond_(?:then|else)\b/.test(point);
  await writeFile(path, points.filter((point) => !isArm(point)).join('\n'), 'latin1');
}

/** Gives the work a folder for Verilator's coverage data, then merges that into `lcov.info` in `out`. */
export async function withLineCoverage<Value>(
  out: string,
  shard: Shard | undefined,
  work: (folder: string) => Promise<Value>,
): Promise<Value> {
  const { path: folder, remove } = temporaryFolder('ccdbench-coverage-');
  try {
    const value = await work(folder);
    const tool = join(dirname((await findToolchain()).verilator.path), 'verilator_coverage');
    const files = await readdir(folder);
    for (const file of files) await dropConditionalArms(join(folder, file));
    const merged = await execa(tool, ['--write-info', 'lcov.info', ...files], { cwd: folder, reject: false });
    if (merged.failed) throw new InputError(`verilator_coverage failed: ${merged.stderr || merged.shortMessage}`);
    const lcov = await readFile(join(folder, 'lcov.info'), 'utf8');
    const path = coveragePath(out, shard);
    await writeWhole(path, lcov);
    const hits = [...lcov.matchAll(/^DA:\d+,(\d+)/gm)].map(([, count]) => Number(count));
    const covered = hits.filter((count) => count > 0).length;
    const percent = Math.floor((1000 * covered) / hits.length) / 10;
    console.error(`Line coverage: ${percent}% (${covered} of ${hits.length} lines), in ${path}`);
    return value;
  } finally {
    remove();
  }
}
