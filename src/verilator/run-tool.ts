import { execFile } from 'node:child_process';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { delimiter, resolve, sep } from 'node:path';

interface ToolOutcome {
  readonly failed: boolean;
  /** Standard output and standard error together. */
  readonly output: string;
}

// An outer make's job server and flags must not reach ours.
const CLEAN_ENVIRONMENT = { MAKEFLAGS: undefined, MFLAGS: undefined, MAKELEVEL: undefined, LC_ALL: 'C' };

// Killing make leaves its compilers running. So a tool gets a process group of its own, and in it a watcher that ends
// the group when our pipe closes, which happens however this process dies.
const WATCHED = 'exec 3<&0; (read _ <&3; kill 0) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-';

export async function runTool(
  path: string,
  args: readonly string[],
  cwd?: string,
): Promise<ToolOutcome & { stdout: string }> {
  const options = { cwd, env: CLEAN_ENVIRONMENT, all: true, reject: false, detached: true } as const;
  const { execa } = await import('execa');
  const result = await execa('/bin/sh', ['-c', WATCHED, 'ccdbench', path, ...args], options);
  return { failed: result.failed, output: result.all || (result.shortMessage ?? ''), stdout: result.stdout };
}

/** For an answer that comes at once, such as a version. A cached design then starts without execa, which is slow to load. */
export function askTool(path: string, args: readonly string[]): Promise<ToolOutcome> {
  return new Promise((resolve) => {
    const child = execFile(path, args, { env: { ...process.env, ...CLEAN_ENVIRONMENT } }, (error, stdout, stderr) =>
      resolve({ failed: error !== null, output: (stderr + stdout).trimEnd() || (error?.message ?? '') }),
    );
    child.stdin?.end();
  });
}

/** Explains the system's reason for not starting another process of this Node.js. */
export function whyNodeCannotStart(reason: string): string {
  const lacksProc = process.platform === 'linux' && !existsSync('/proc/self/exe');
  return lacksProc
    ? `${reason}. Node.js finds its own program through /proc, which is not mounted: mount it, or use --jobs 1.`
    : `${reason}. With --jobs 1, no other process of Node.js is needed.`;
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
