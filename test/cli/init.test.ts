import { existsSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

test("the starter project's test passes, and its port types are up to date", async () => {
  // In place of an install, which needs the registry.
  const alias = { 'ccdbench/vitest': packagePath('src/vitest/index.ts') };
  const root = scratchFolder({ 'config.mjs': `export default ${JSON.stringify({ resolve: { alias } })};` });
  const cwd = join(root, 'My Camera');
  expect((await runCli(['init', cwd])).exitCode).toBe(0);
  const { name, scripts, devDependencies } = manifestIn(cwd);
  expect(name).toBe('my-camera');
  expect(resolve(realpathSync(cwd), devDependencies.ccdbench.replace('file:', ''))).toBe(packagePath());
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
