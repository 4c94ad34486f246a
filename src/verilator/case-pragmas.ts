import { readFile } from 'node:fs/promises';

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
export async function dropCasePragmaChecks(code: string): Promise<string> {
  let kept = code;
  for (const [check, file, line] of code.matchAll(CASE_CHECK)) {
    if (await comesFromComment(file, Number(line))) kept = kept.replace(check, '');
  }
  return kept;
}
