import { mkdir, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';
import type { BenchRow } from './table.js';

/** The first release, which the targets for speed are set against. */
export const RELEASE = 'c03710c';

/**
 * Builds that commit inside `folder`, with this checkout's packages, and gives its root. Undefined if the history lacks
 * it, as a shallow clone's does.
 */
export async function buildRelease(folder: string): Promise<string | undefined> {
  const [root, archive] = [join(folder, 'release'), join(folder, 'release.tar')];
  const git = execa({ cwd: packagePath() });
  if ((await git({ reject: false })`git cat-file -e ${`${RELEASE}^{commit}`}`).failed) return undefined;
  await git`git archive --output ${archive} ${RELEASE}`;
  await mkdir(root);
  await execa('tar', ['-xf', archive, '-C', root]);
  await symlink(packagePath('node_modules'), join(root, 'node_modules'));
  await execa(packagePath('node_modules/.bin/tsc'), { cwd: root });
  return root;
}

/** Stands for a comparison with that commit where there is none. It counts as a missed target. */
export function notMeasured(name: string, atMost: number): BenchRow {
  const measured = `Not measured: the git history here lacks ${RELEASE}. Try 'git fetch --unshallow'`;
  return { name: `${name}, against commit ${RELEASE}`, measured, ratio: Number.NaN, target: { atMost } };
}
