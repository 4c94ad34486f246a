import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

test('a board builds with clang, and passes', async () => {
  const command = ['verify', 'kai2020-ad9849', '--scenario', 'single', '--json', '--out', scratchFolder()];
  const { stdout, stderr, exitCode } = await runCli(command, { env: { CXX: 'clang++' } });
  expect(exitCode, stderr).toBe(0);
  expect(JSON.parse(stdout).runs).toMatchObject([{ scenario: 'single', verdict: 'pass' }]);
});
