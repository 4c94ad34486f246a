import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { runTool } from '../../src/verilator/run-tool.js';
import { scratchFolder } from '../support/scratch.js';

const PATIENCE = { timeout: 30_000 };

test('arguments stay text, and both streams and the status come back', async () => {
  const outcome = await runTool('/bin/sh', ['-c', 'cat; echo "$0" >&2; exit 3', '$(a) "b" *']);
  expect(outcome).toEqual({ failed: true, output: '$(a) "b" *', stdout: '' });
});

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)("%s to us also ends a tool's own children", async (signal) => {
  const cwd = scratchFolder({
    'main.mjs': `import { runTool } from ${JSON.stringify(packagePath('src/verilator/run-tool.ts'))};
      await runTool('/bin/sh', ['-c', '(while echo >> beats; do sleep 0.05; done) & wait']);`,
  });
  const beats = () => readFileSync(join(cwd, 'beats')).length;
  const child = execa(process.execPath, ['--import', packagePath('node_modules/tsx/dist/loader.mjs'), 'main.mjs'], {
    cwd,
    reject: false,
  });
  await vi.waitFor(beats, PATIENCE);
  child.kill(signal);
  await child;
  await vi.waitFor(async () => {
    const before = beats();
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect(beats()).toBe(before);
  }, PATIENCE);
});
