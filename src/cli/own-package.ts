// How a user's project gets ccdbench, so that a clone of it on another machine gets it too.
import { existsSync } from 'node:fs';
import { cp, readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../support/errors.js';
import { packagePath } from '../support/package-root.js';
import { temporaryFolder } from '../support/temporary.js';
import { isInside } from '../verilator/aliases.js';
import { askTool } from '../verilator/run-tool.js';

export interface Manifest {
  version?: string;
  files?: string[];
  type?: string;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

interface Source {
  /** For package.json. */
  readonly specifier: string;
  /** What the project must hold for that, by path. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
}

const COPY_FOLDER = 'ccdbench-package';
const ON_THIS_MACHINE = /^(?:file:|link:|git\+file:|[./]|~\/)/;

export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return undefined;
  try {
    const manifest: unknown = JSON.parse((await readFile(path, 'utf8')).replace(/^\ufeff/, ''));
    if (manifest?.constructor === Object) return manifest as Manifest;
    throw new Error('it is not a JSON object');
  } catch (error) {
    throw new InputError(`${path}: cannot read: ${messageOf(error)}`);
  }
}

function specifierIn(manifest: Manifest | undefined): string | undefined {
  return manifest?.dependencies?.ccdbench ?? manifest?.devDependencies?.ccdbench;
}

/** Where npm took this copy from, if it did. */
async function installedFrom(): Promise<string | undefined> {
  if (basename(dirname(packagePath())) !== 'node_modules') return undefined;
  const host = packagePath('../..');
  const lock = (): Promise<string> => readFile(join(host, 'node_modules/.package-lock.json'), 'utf8');
  return specifierIn(await readManifest(host)) ?? JSON.parse(await lock()).packages['node_modules/ccdbench'].resolved;
}

async function reachesClones(folder: string, specifier: string): Promise<boolean> {
  if (!ON_THIS_MACHINE.test(specifier)) return true;
  const name = specifier.replace(/^(?:file|link):/, '');
  if (/^(?:git\+file:|[/~])/.test(name)) return false;
  const gitAgrees = async (...args: string[]): Promise<boolean> =>
    !(await askTool('git', ['-C', folder, ...args, '--', name])).failed;
  if (await gitAgrees('ls-files', '--error-unmatch')) return true;
  return isInside(folder, resolve(folder, name)) && !(await gitAgrees('check-ignore'));
}

/** This copy as a tarball. `npm pack` would compile it again in place, where it may be read-only or in use. */
async function packed({ files = [] }: Manifest): Promise<Uint8Array> {
  const { path: draft, remove } = temporaryFolder('ccdbench-pack-');
  try {
    for (const name of ['package.json', 'README.md', 'LICENSE', ...files].filter((each) =>
      existsSync(packagePath(each)),
    )) {
      await copyFiles(packagePath(name), join(draft, 'package', name));
    }
    const { failed, output } = await askTool('tar', ['-czf', join(draft, 'own.tgz'), '-C', draft, 'package']);
    if (failed) throw new InputError(`tar could not pack a copy of ccdbench, so nothing was written: ${output}`);
    return await readFile(join(draft, 'own.tgz'));
  } finally {
    remove();
  }
}

/** Folders are made anew, since a copy of a read-only one could be neither filled nor removed. */
async function copyFiles(from: string, to: string): Promise<void> {
  if (!(await stat(from)).isDirectory()) return cp(from, to);
  for (const name of await readdir(from)) await copyFiles(join(from, name), join(to, name));
}

/** What the project names already, or where this copy came from, if a clone can reach that. Otherwise a copy. */
export async function sourceFor(folder: string, existing: Manifest | undefined): Promise<Source> {
  const named = specifierIn(existing);
  if (named && (await reachesClones(folder, named))) return { specifier: named, files: {} };
  const origin = named ?? (await installedFrom().catch(() => undefined));
  if (origin && !ON_THIS_MACHINE.test(origin)) return { specifier: origin, files: {} };
  const own = (await readManifest(packagePath())) as Manifest;
  const tarball = `${COPY_FOLDER}/ccdbench-${own.version}.tgz`;
  // Many projects ignore *.tgz.
  return {
    specifier: `file:${tarball}`,
    files: { [tarball]: await packed(own), [`${COPY_FOLDER}/.gitignore`]: '!*.tgz\n' },
  };
}
