import { chmodSync, existsSync, mkdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../../src/support/errors.js';
import { cacheFolder, withDraft } from '../../src/verilator/cache.js';
import { findToolchain, inspectToolchain } from '../../src/verilator/toolchain.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

afterEach(() => vi.unstubAllEnvs());

function fakeVerilator(version: string): string {
  const script = `#!/bin/sh\nif [ "$1" = --version ]; then echo "Verilator ${version} 2022"; else echo "$VERILATOR_ROOT"; fi\n`;
  const root = scratchFolder({ 'bin/verilator': script, 'include/verilated.mk': '' });
  chmodSync(join(root, 'bin/verilator'), 0o755);
  return root;
}

test('missing tools give one error that names them all', async () => {
  for (const name of ['PATH', 'VERILATOR_ROOT', 'CXX']) vi.stubEnv(name, '');
  const error = await findToolchain().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^Verilator was not found.*\nmake was not found.*\nA C\+\+ compiler .*$/);
  expect((await inspectToolchain()).map(({ problem }) => Boolean(problem))).toEqual([true, true, true]);
});

test('VERILATOR_ROOT comes before PATH, and an old version is refused', async () => {
  vi.stubEnv('VERILATOR_ROOT', fakeVerilator('5.004'));
  await expect(findToolchain()).rejects.toThrow(/Verilator 5.004 .* is too old: 5.006 or later/);
  const root = fakeVerilator('5.040');
  vi.stubEnv('VERILATOR_ROOT', root);
  expect((await findToolchain()).verilator).toEqual({ path: join(root, 'bin/verilator'), version: '5.040', root });
});

test('the cache falls back to the temporary folder, unless it was named', () => {
  const [blocked, temporary] = [scratchFile('file', ''), scratchFolder()];
  vi.stubEnv('CCDBENCH_CACHE', '');
  vi.stubEnv('XDG_CACHE_HOME', blocked);
  vi.stubEnv('TMPDIR', temporary);
  expect(cacheFolder()).toContain(temporary);
  vi.stubEnv('CCDBENCH_CACHE', blocked);
  expect(cacheFolder).toThrow('cannot write');
});

test("a build leaves another's work folder alone, whatever date Verilator has given it", async () => {
  vi.stubEnv('CCDBENCH_CACHE', scratchFolder());
  await withDraft(async (draft) => {
    utimesSync(draft, 1, 1);
    await withDraft(async () => undefined);
    expect(existsSync(draft)).toBe(true);
  });
});

test('a build clears away old entries of its own, and nothing else', async () => {
  const cache = scratchFolder();
  vi.stubEnv('CCDBENCH_CACHE', cache);
  const [old, foreign, recent] = [`a-${'0'.repeat(24)}`, 'my-board', `b-${'0'.repeat(24)}`].map((name) =>
    join(cache, 'designs', name),
  );
  for (const folder of [old, foreign, recent]) mkdirSync(folder, { recursive: true });
  for (const folder of [old, foreign]) utimesSync(folder, 0, 0);
  await withDraft(async () => undefined);
  expect([old, foreign, recent].map(existsSync)).toEqual([false, true, true]);
});
