// Usage: tsx test/bench/first-test.bench.ts [ROUNDS]. It runs the built package, so `make build` comes first.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';
import { buildRelease, notMeasured, RELEASE } from './release.js';
import { type BenchRow, printRatios } from './table.js';

const NAME = 'First test, with a cold cache';
const AT_MOST = 0.7;
const rounds = Number(process.argv[2] ?? 1);
const folder = mkdtempSync(join(tmpdir(), 'ccdbench-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
// Both projects find vitest and the package's dependencies here, so no registry is needed.
symlinkSync(packagePath('node_modules'), join(folder, 'node_modules'));

/** What `ccdbench init` and `npm install` leave, for the package at `root`. */
async function newProject(name: string, root: string): Promise<string> {
  const project = join(folder, name);
  const [installed, commands] = [join(project, 'node_modules/ccdbench'), join(project, 'node_modules/.bin')];
  const { files, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  for (const entry of ['package.json', ...files.filter((each: string) => !each.startsWith('!'))]) {
    cpSync(join(root, entry), join(installed, entry), { recursive: true });
  }
  mkdirSync(commands);
  symlinkSync(join(installed, 'bin/ccdbench.js'), join(commands, 'ccdbench'));
  const manifest = { name, type: 'module', devDependencies: { ccdbench: version } };
  writeFileSync(join(project, 'package.json'), JSON.stringify(manifest));
  await execa(join(commands, 'ccdbench'), ['init'], { cwd: project });
  return project;
}

async function coldSeconds(project: string): Promise<number> {
  const env = { CCDBENCH_CACHE: mkdtempSync(join(folder, 'cache-')) };
  return (await execa('npm', ['test'], { cwd: project, env })).durationMs / 1000;
}

async function race(release: string): Promise<BenchRow> {
  const projects = [await newProject('now', packagePath()), await newProject('then', release)];
  const best = projects.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, project] of projects.entries()) best[index] = Math.min(best[index], await coldSeconds(project));
  }
  return {
    name: `${NAME}, against commit ${RELEASE}`,
    measured: `${best[0].toFixed(1)} s against ${best[1].toFixed(1)} s`,
    ratio: best[0] / best[1],
    target: { atMost: AT_MOST },
  };
}

const release = await buildRelease(folder);
printRatios('`npm test` in a new project', [release ? await race(release) : notMeasured(NAME, AT_MOST)]);
