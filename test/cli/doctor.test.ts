import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findToolchain } from '../../src/verilator/toolchain.js';
import { runCli } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const { verilator, compiler } = await findToolchain();

function script(path, text) {
  const folder = scratchFolder({ [path]: `#!/bin/sh\n${text}\n` });
  chmodSync(join(folder, path), 0o755);
  return folder;
}

/** The installed runtime, under another version's name. */
function verilatorNamed(version) {
  const answer = `if [ "$1" = --version ]; then echo "Verilator ${version}"; else echo "$VERILATOR_ROOT"; fi`;
  const root = script('bin/verilator', answer);
  symlinkSync(join(verilator.root, 'include'), join(root, 'include'));
  return { VERILATOR_ROOT: root };
}

function compilerWithout(header) {
  const refuse = `case "$*" in *--version*) ;; *) grep -v '${header}' >/dev/null; exit ;; esac`;
  return { CXX: join(script('c++', `${refuse}\nexec '${compiler.path}' "$@"`), 'c++') };
}

test('doctor says whether the version is a tested one, and an untested one is still ready', async () => {
  expect((await runCli(['doctor'], { env: verilatorNamed('5.020') })).stdout).toMatch(
    /ok +Verilator +5\.020, a tested/,
  );
  expect(await runCli(['doctor'], { env: verilatorNamed('5.024') })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/5\.024, not a tested version[\s\S]*tested with Verilator 5\.006, /),
  });
});

test('doctor looks for the libraries that the version needs', async () => {
  const env = { ...verilatorNamed('5.050'), ...compilerWithout('lz4') };
  const { ready, optional } = JSON.parse((await runCli(['doctor', '--json'], { env })).stdout);
  expect(ready).toBe(true);
  expect(optional.slice(1, 3)).toMatchObject([
    { name: 'zlib', found: true },
    { name: 'lz4', found: false, use: expect.stringContaining('liblz4-dev') },
  ]);
});

test("a compiler that cannot read Verilator's runtime is a failure", async () => {
  expect(await runCli(['doctor'], { env: compilerWithout('verilated_timing') })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('needs C++ coroutines'),
  });
});

test.each([[['doctor']], [['verify', 'ad9849', '--jobs', '2']]])('%j says why a job cannot start', async (args) => {
  const lose = scratchFile('lose.cjs', "process.execPath = '/nowhere/node';");
  const env = { NODE_OPTIONS: `--require "${lose}"` };
  expect(await runCli(args, { env, cwd: scratchFolder() })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/be started: spawn \/nowhere\/node ENOENT.*--jobs 1/),
  });
});
