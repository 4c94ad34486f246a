import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const CASE_CHECK = /VL_WRITEF\w*\("[^\n]*synthesis (?:full|parallel)_case[^;]*;\s*VL_STOP_MT\("([^"]*)", (\d+),[^;]*;/g;

/** Verilator words the checks of `unique` and `priority` the same, so only the source tells them apart. */
async function comesFromComment(file: string, line: number): Promise<boolean> {
  const lines = (await readFile(file, 'latin1').catch(() => '')).split('\n');
  const near = (from: number, to: number): string => lines.slice(Math.max(0, line - 1 + from), line + to).join('\n');
  return /\b(?:full|parallel)_case\b/.test(near(0, 2)) && !/\b(?:unique0?|priority)\s+case/.test(near(-1, 0));
}

/**
 * Verilator turns `// synopsys full_case parallel_case` into assertions, which a one-hot state machine breaks at time 0,
 * before its reset. To other simulators it is a comment. No flag leaves out just these, so they are cut from the C++.
 */
export async function dropCasePragmaChecks(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((each) => each.endsWith('.cpp'))) {
    const original = await readFile(join(folder, name), 'latin1');
    let text = original;
    for (const [check, file, line] of original.matchAll(CASE_CHECK)) {
      if (await comesFromComment(file, Number(line))) text = text.replace(check, '');
    }
    if (text !== original) await writeFile(join(folder, name), text, 'latin1');
  }
}
