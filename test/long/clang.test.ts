import { execaNode } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFolder } from '../support/scratch.js';

test('a board builds with clang, and passes', async () => {
  const command = ['verify', 'kai2020-ad9849', '--scenario', 'single', '--json', '--out', scratchFolder()];
  const { stdout } = await execaNode(packagePath('bin/ccdbench.js'), command, { env: { CXX: 'clang++' } });
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'pass', runs: [{ scenario: 'single' }] });
});
