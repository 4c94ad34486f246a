import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const COPY = `file:ccdbench-package/ccdbench-${manifestIn(packagePath()).version}.tgz`;

test("the starter project's test passes, and its port types are up to date", async () => {
  // In place of an install, which needs the registry.
  const alias = { 'ccdbench/vitest': packagePath('src/vitest/index.ts') };
  const root = scratchFolder({ 'config.mjs': `export default ${JSON.stringify({ resolve: { alias } })};` });
  const cwd = join(root, 'My Camera');
  expect((await runCli(['init', cwd])).exitCode).toBe(0);
  const { name, scripts, devDependencies } = manifestIn(cwd);
  expect(name).toBe('my-camera');
  expect(devDependencies.ccdbench).toBe(COPY);
  const { stdout: packed } = await execa('tar', ['-tzf', COPY.replace('file:', '')], { cwd });
  const needed = ['package.json', 'bin/ccdbench.js', 'dist/src/index.js', 'sim/compat/delay_queue.h', 'rtl/ad9849.f'];
  expect(packed.split('\n')).toEqual(expect.arrayContaining(needed.map((path) => `package/${path}`)));
  expect(existsSync(join(cwd, '.github/workflows/test.yml'))).toBe(true);
  expect((await runCli([...scripts.types.split(' ').slice(1), '--check'], { cwd })).exitCode).toBe(0);

  symlinkSync(packagePath('node_modules'), join(cwd, 'node_modules'));
  const vitest = packagePath('node_modules/.bin/vitest');
  const { stdout } = await execa(vitest, ['run', '--config', join(root, 'config.mjs')], {
    cwd,
    env: { NO_COLOR: '1' },
  });
  expect(stdout).toMatch(/Tests +1 passed/);
});

test('init adds to a package.json, keeps settings, and never overwrites', async () => {
  const scripts = { test: 'echo "Error: no test specified" && exit 1', types: 'mine' };
  const existing = { name: 'mine', scripts, dependencies: { ccdbench: 'file:a.tgz' } };
  const cwd = scratchFolder({ 'package.json': JSON.stringify(existing), '.gitignore': 'mine' });
  expect((await runCli(['init'], { cwd })).exitCode).toBe(0);
  expect(manifestIn(cwd)).toMatchObject({
    ...existing,
    scripts: { test: 'ccdbench doctor && vitest run', types: 'mine' },
  });
  expect(Object.keys(manifestIn(cwd).devDependencies)).toEqual(['@types/node', 'typescript', 'vitest']);
  expect(readFileSync(join(cwd, '.gitignore'), 'utf8')).toBe('mine');
  expect(await runCli(['init'], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: 'ccdbench: rtl/line_clocks.v exists already, so nothing was written',
  });
});

test.each([
  ['file:../ccdbench-0.1.0.tgz', COPY],
  ['git+file:///home/me/ccdbench', COPY],
  ['^0.1.0', '^0.1.0'],
])('a project that has ccdbench from %s gets it from %s, which a clone can reach', async (given, wanted) => {
  const cwd = scratchFolder({ 'package.json': JSON.stringify({ dependencies: { ccdbench: given } }) });
  expect((await runCli(['init'], { cwd })).exitCode).toBe(0);
  expect(manifestIn(cwd).dependencies).toEqual({ ccdbench: wanted });
  expect(existsSync(join(cwd, 'ccdbench-package'))).toBe(wanted === COPY);
});
