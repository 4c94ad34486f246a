import { existsSync, realpathSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { writeWhole } from '../support/atomic-write.js';
import { InputError, messageOf } from '../support/errors.js';
import { packagePath } from '../support/package-root.js';

interface Manifest {
  type?: string;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** The starter's files, and their names in templates/starter, where npm would drop or obey those with a dot. */
const FILES: Readonly<Record<string, string>> = {
  'rtl/line_clocks.v': 'rtl/line_clocks.v',
  'test/line_clocks.test.ts': 'test/line_clocks.test.ts',
  'test/line_clocks.ports.ts': 'test/line_clocks.ports.ts',
  '.github/workflows/test.yml': 'workflow.yml',
};
/** Left alone if the folder has them already. */
const SETTINGS: Readonly<Record<string, string>> = {
  'tsconfig.json': 'tsconfig.json',
  'vitest.config.mts': 'vitest-config.mts',
  '.gitignore': 'gitignore',
};
const SCRIPTS = {
  // Any ccdbench command also completes an install from git whose scripts npm skipped.
  test: 'ccdbench doctor && vitest run',
  types: 'ccdbench types --top line_clocks rtl/line_clocks.v --out test/line_clocks.ports.ts',
  typecheck: 'tsc',
};
/** npm init's placeholder. */
const NO_TEST = /no test specified/;

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a starter project: a design, one passing test and a CI workflow')
    .argument('[folder]', 'where to write it', '.')
    .action(init);
}

async function readManifest(folder: string): Promise<Manifest | undefined> {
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

/** Where npm took this copy from, if the project that holds it does not say. */
async function recordedSource(host: string): Promise<string | undefined> {
  const lock = JSON.parse(await readFile(join(host, 'node_modules/.package-lock.json'), 'utf8'));
  return lock.packages['node_modules/ccdbench'].resolved;
}

/** How the new project is to get ccdbench: from where this copy came, or else this very copy. */
async function ownSpecifier(folder: string): Promise<string> {
  const root = packagePath();
  const asFile = (path: string): string => `file:${relative(folder, path) || '.'}`;
  if (basename(dirname(root)) !== 'node_modules') return asFile(root);
  const host = dirname(dirname(root));
  const manifest = await readManifest(host).catch(() => undefined);
  const given =
    manifest?.dependencies?.ccdbench ??
    manifest?.devDependencies?.ccdbench ??
    (await recordedSource(host).catch(() => undefined));
  if (given?.startsWith('file:')) return asFile(resolve(host, given.slice('file:'.length)));
  return given ?? asFile(root);
}

async function manifestFor(folder: string, existing: Manifest | undefined): Promise<Manifest> {
  const own = (await readManifest(packagePath())) as Manifest;
  const name =
    basename(folder)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'testbench';
  const manifest = existing ?? { name, private: true, type: 'module' };
  const { scripts = {}, dependencies = {}, devDependencies } = manifest as Manifest;
  const tools = ['@types/node', 'typescript', 'vitest'].map((tool) => [tool, own.devDependencies?.[tool]]);
  const needed = [['ccdbench', await ownSpecifier(folder)], ...tools];
  return {
    ...manifest,
    scripts: { ...SCRIPTS, ...Object.fromEntries(Object.entries(scripts).filter(([, text]) => !NO_TEST.test(text))) },
    devDependencies: {
      ...Object.fromEntries(needed.filter(([tool = '']) => !(tool in dependencies))),
      ...devDependencies,
    },
  };
}

async function init(folder: string): Promise<void> {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const taken = Object.keys(FILES).filter(has);
  if (taken.length > 0) throw new InputError(`${join(folder, taken[0])} exists already, so nothing was written`);
  const existing = await readManifest(folder);
  const hasVitestConfig = ['ts', 'js', 'mjs'].some((extension) => has(`vitest.config.${extension}`));
  const settings = Object.entries(SETTINGS).filter(
    ([name]) => !has(name) && !(hasVitestConfig && name.startsWith('vitest')),
  );
  for (const [name, template] of [...Object.entries(FILES), ...settings]) {
    await writeWhole(join(folder, name), await readFile(packagePath('templates/starter', template)));
    console.log(`wrote ${join(folder, name)}`);
  }
  const manifest = await manifestFor(realpathSync(folder), existing);
  await writeWhole(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  console.log(`${existing ? 'added to' : 'wrote'} ${join(folder, 'package.json')}`);
  console.log(`\nNext${resolve(folder) === resolve() ? '' : `, in ${folder}`}:\n  npm install\n  npm test`);
}
