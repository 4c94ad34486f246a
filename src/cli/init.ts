import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { writeWhole } from '../support/atomic-write.js';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/package-root.js';
import { type Manifest, readManifest, sourceFor } from './own-package.js';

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
    .argument('[sources...]', "with --board, the design's files; without them, the folder is searched")
    .option('--board <top>', 'draft a board file for this module or Verilog file, and write no starter project')
    .option('--front-end <name>', "with --board; guessed from the module's ports unless given")
    .action(async (folder: string, sources: string[], { board, frontEnd }: { board?: string; frontEnd?: string }) => {
      if (board !== undefined)
        return (await import('./init-board.js')).initBoard(board, [folder, ...sources], frontEnd);
      if (sources.length > 0 || frontEnd) throw new InputError('init takes sources and --front-end only with --board');
      return init(folder);
    });
}

async function manifestFor(folder: string, existing: Manifest | undefined, ccdbench: string): Promise<Manifest> {
  const own = (await readManifest(packagePath())) as Manifest;
  const name =
    basename(folder)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'testbench';
  const manifest = existing ?? { name, private: true, type: 'module' };
  const { scripts = {}, dependencies = {}, devDependencies } = manifest as Manifest;
  const tools = ['@types/node', 'typescript', 'vitest'].map((tool) => [tool, own.devDependencies?.[tool]]);
  const needed = [['ccdbench', ccdbench], ...tools];
  const list = 'ccdbench' in dependencies ? 'dependencies' : 'devDependencies';
  const merged: Manifest = {
    ...manifest,
    scripts: { ...SCRIPTS, ...Object.fromEntries(Object.entries(scripts).filter(([, text]) => !NO_TEST.test(text))) },
    devDependencies: {
      ...Object.fromEntries(needed.filter(([tool = '']) => !(tool in dependencies))),
      ...devDependencies,
    },
  };
  return { ...merged, [list]: { ...merged[list], ccdbench } };
}

async function init(folder: string): Promise<void> {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const taken = Object.keys(FILES).filter(has);
  if (taken.length > 0) throw new InputError(`${join(folder, taken[0])} exists already, so nothing was written`);
  const existing = await readManifest(folder);
  const source = await sourceFor(resolve(folder), existing);
  const hasVitestConfig = ['ts', 'js', 'mjs'].some((extension) => has(`vitest.config.${extension}`));
  const settings = Object.entries(SETTINGS).filter(
    ([name]) => !has(name) && !(hasVitestConfig && name.startsWith('vitest')),
  );
  for (const [name, template] of [...Object.entries(FILES), ...settings]) {
    await writeWhole(join(folder, name), await readFile(packagePath('templates/starter', template)));
    console.log(`wrote ${join(folder, name)}`);
  }
  for (const [name, content] of Object.entries(source.files)) {
    await writeWhole(join(folder, name), content);
    console.log(`wrote ${join(folder, name)}${name.endsWith('.tgz') ? ': commit it, as clones install from it' : ''}`);
  }
  const manifest = await manifestFor(resolve(folder), existing, source.specifier);
  await writeWhole(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  console.log(`${existing ? 'added to' : 'wrote'} ${join(folder, 'package.json')}`);
  console.log(`\nNext${resolve(folder) === resolve() ? '' : `, in ${folder}`}:\n  npm install\n  npm test`);
}
