// Plain JavaScript with no dependencies, since it runs before anything is compiled or installed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The installed TypeScript compiler if it is of our major version, or else npm's way to fetch and run one. */
function compilerCommand() {
  const wanted = readJson(join(root, 'package.json')).devDependencies.typescript;
  try {
    const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
    const { version, bin } = readJson(manifest);
    if (wanted.startsWith(`^${version.split('.')[0]}.`)) return [process.execPath, join(dirname(manifest), bin.tsc)];
  } catch {
    // None is installed.
  }
  console.error(`ccdbench: running typescript@${wanted} through npm`);
  return [
    'npm',
    'exec',
    '--yes',
    '--ignore-scripts',
    '--prefer-offline',
    `--package=typescript@${wanted}`,
    '--',
    'tsc',
  ];
}

/** Makes dist/ appear whole. Without `replace`, one that another process has made meanwhile is kept. */
export function compile({ replace }) {
  const draft = mkdtempSync(join(root, '.dist-'));
  try {
    const [program, ...args] = compilerCommand();
    const built = join(draft, 'dist');
    // An install lacks the packages that checking the types would need.
    const flags = ['--project', root, '--noCheck', '--types', '', '--outDir', built];
    const { status, error } = spawnSync(program, [...args, ...flags], { cwd: root, stdio: ['ignore', 2, 2] });
    if (status !== 0) throw error ?? new Error('the TypeScript compiler did not succeed');
    if (replace) rmSync(dist, { recursive: true, force: true });
    try {
      renameSync(built, dist);
    } catch (failure) {
      if (!existsSync(dist)) throw failure;
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
