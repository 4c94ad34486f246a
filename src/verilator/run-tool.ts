import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve, sep } from 'node:path';
import { execa } from 'execa';

export interface ToolOutcome {
  readonly failed: boolean;
  /** Standard output and standard error together. */
  readonly output: string;
}

// An outer make's job server and flags must not reach ours.
const CLEAN_ENVIRONMENT = { MAKEFLAGS: undefined, MFLAGS: undefined, MAKELEVEL: undefined, LC_ALL: 'C' };

export async function runTool(path: string, args: readonly string[], cwd?: string): Promise<ToolOutcome> {
  const result = await execa(path, args, { cwd, env: CLEAN_ENVIRONMENT, all: true, reject: false, stdin: 'ignore' });
  return { failed: result.failed, output: result.all || (result.shortMessage ?? '') };
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The absolute path of a program, given by its path or by its name on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = name.includes(sep) ? [''] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}
