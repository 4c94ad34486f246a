import { execa, type Options } from 'execa';
import { packagePath } from '../../src/support/package-root.js';

/** Node's arguments for running the CLI from source, from any folder. */
export const cliArguments = [
  '--import',
  packagePath('node_modules/tsx/dist/loader.mjs'),
  packagePath('src/cli/main.ts'),
];

/** Runs `ccdbench` as a user would. It does not throw on a failing exit status. */
export async function runCli(args: string[], options: Options = {}) {
  const { exitCode, stdout, stderr } = await execa(process.execPath, [...cliArguments, ...args], {
    reject: false,
    ...options,
  });
  return { exitCode, stdout: String(stdout), stderr: String(stderr) };
}
