import { execa, type Options } from 'execa';
import { packagePath } from '../../src/support/package-root.js';

export const CLI = packagePath('bin/ccdbench.js');

/** Runs `ccdbench` as a user would. It does not throw on a failing exit status. */
export async function runCli(args: string[], options: Options = {}) {
  const { exitCode, stdout, stderr } = await execa(process.execPath, [CLI, ...args], {
    reject: false,
    ...options,
  });
  return { exitCode, stdout: String(stdout), stderr: String(stderr) };
}
