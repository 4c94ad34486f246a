import { randomUUID } from 'node:crypto';
import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import { InputError, messageOf } from '../support/errors.js';
import { type AliasTable, isInside, restorePaths } from './aliases.js';
import { cacheFolder, digest, fileDigest, holds, markUsed, publish, withLock } from './cache.js';
import { ADDON_FILE, builderDigests, compileAddon, runtimeKey } from './compile.js';
import { fstLibraries } from './needs.js';
import { type BuildOptions, checkBuildOptions } from './options.js';
import { gatherSources } from './sources.js';
import { overridesOf, STAND_IN_FOLDER } from './stand-ins.js';
import { findToolchain } from './toolchain.js';
import { type Translation, translate } from './translate.js';
import { type Job, VerilatorRun } from './verilator-run.js';
import { isVhdl, translateVhdl } from './vhdl.js';

interface Manifest extends Translation {
  readonly usesRandom: boolean;
  readonly aliases: AliasTable;
  /** Each file that was read, or would have been had it existed, with its digest. */
  readonly inputs: readonly (readonly [path: string, digest: string])[];
}

/** A design compiled into a Node-API addon. */
export interface Addon extends Manifest {
  readonly path: string;
  readonly cached: boolean;
}

const MANIFEST_FILE = 'manifest.json';

export async function planJob(given: BuildOptions): Promise<Job> {
  checkBuildOptions(given);
  const gathered = await gatherSources(given);
  const vhdl = await translateVhdl(given, gathered);
  return {
    options: vhdl.tookParameters ? { ...given, parameters: {} } : given,
    sources: { ...gathered, files: [...vhdl.files, ...gathered.files.filter((file) => !isVhdl(file))] },
    toolchain: await findToolchain(),
  };
}

/** Covers all that is known before Verilator runs. Included files are checked against the manifests under the key. */
async function keyOf({ options, sources, toolchain }: Job): Promise<string> {
  const { top, parameters = {}, timescale, expose = [], observe = [], forceable = [], pullUps = [], waves } = options;
  const tracing = waves && [waves, options.waveScopes, options.waveDepth];
  const values = Object.entries(parameters).map(([name, value]) => [name, typeof value, String(value)]);
  const contents = await Promise.all(sources.files.map(fileDigest));
  const tools = [await builderDigests(), await runtimeKey(toolchain), STAND_IN_FOLDER];
  const settings = [values.sort(), timescale, expose, observe, forceable, pullUps, tracing, options.coverage ?? false];
  return digest(JSON.stringify([tools, top, settings, sources, contents]));
}

async function lookUp(shelf: string): Promise<Addon | undefined> {
  for (const name of await readdir(shelf).catch(() => [])) {
    const entry = join(shelf, name);
    const manifest = await readFile(join(entry, MANIFEST_FILE), 'utf8')
      .then((text) => JSON.parse(text) as Manifest)
      .catch(() => undefined);
    if (!manifest || !holds(entry, [ADDON_FILE])) continue;
    const fresh = await Promise.all(manifest.inputs.map(async ([path, was]) => (await fileDigest(path)) === was));
    if (fresh.includes(false)) continue;
    await markUsed(shelf);
    return { ...manifest, path: join(entry, ADDON_FILE), cached: true };
  }
  return undefined;
}

/** The files read, and the places where a new file would be found ahead of one that was searched for. */
export async function inputPaths(run: VerilatorRun): Promise<string[]> {
  const { sources, toolchain } = run.job;
  const verilatorsOwn = join(toolchain.verilator.root, 'include');
  const read = (await run.filesRead()).filter((path) => !isInside(verilatorsOwn, path));
  const searched = read.filter((path) => !sources.files.includes(path));
  const flagged = sources.flags.flatMap((flag, index) => {
    if (sources.flags[index - 1] === '-y') return flag;
    return /^(?:-I|\+incdir\+)(.+)/.exec(flag)?.[1].split('+') ?? [];
  });
  const folders = [...new Set([...sources.folders, ...flagged, ...read.map(dirname), '.'])];
  const names = searched.flatMap((path) =>
    folders.filter((folder) => isInside(folder, path)).map((folder) => relative(folder, path)),
  );
  const rivals = [...new Set([...names, ...searched.map((path) => basename(path))])].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  rivals.push(...searched.flatMap(overridesOf).flatMap((name) => folders.map((folder) => join(folder, name))));
  return [...new Set([...sources.files, ...read, ...rivals, ...(await compilerInputs(run))])];
}

/** The headers that the user's C++ sources included. */
async function compilerInputs(run: VerilatorRun): Promise<string[]> {
  const lists = (await readdir(run.folder)).filter((name) => name.endsWith('.d'));
  const texts = await Promise.all(lists.map((name) => readFile(join(run.folder, name), 'utf8')));
  const paths = texts.flatMap((text) => text.match(/(?<=\s)\/\S+/g) ?? []);
  return paths.map((path) => restorePaths(path, run.aliases.table));
}

async function changedSince(paths: readonly string[], startMs: number): Promise<boolean> {
  const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return stats.some((file) => file?.isFile() && file.ctimeMs > startMs);
}

/** A missing library is told as that, and not in the compiler's words. */
async function explained({ options, toolchain }: Job, error: unknown): Promise<never> {
  const missing = options.waves === 'fst' && (await fstLibraries(toolchain)).find(({ found }) => !found);
  throw missing ? new InputError(`${missing.name} was not found, with which Verilator ${missing.use}.`) : error;
}

async function translateAndCompile(
  run: VerilatorRun,
  hidePorts = false,
): Promise<Translation & { usesRandom: boolean }> {
  const translation = await translate(run, hidePorts);
  try {
    return { ...translation, ...(await compileAddon(run)) };
  } catch (error) {
    // A port's name, such as `eval` or `EOF`, may mean something else in C++. No list of those would be whole.
    const words = new Set(messageOf(error).match(/\w+/g));
    const mayClash = !translation.wrapped && translation.variables.some(({ name }) => words.has(name));
    if (!mayClash) return explained(run.job, error);
    await run.clear();
    return translateAndCompile(run, true);
  }
}

function announce({ top }: BuildOptions): void {
  process.stderr.write(`ccdbench: compiling ${top}; later runs will find it in the cache\n`);
}

function compile(job: Job, shelf: string): Promise<Addon> {
  return VerilatorRun.open(job, async (run) => {
    const startMs = (await stat(run.folder)).ctimeMs;
    const compiled = await translateAndCompile(run);
    const paths = await inputPaths(run);
    const inputs = await Promise.all(paths.map(async (path) => [path, await fileDigest(path)] as const));
    // A file that was saved during the build may or may not be in it, so such a build is used only once.
    if (await changedSince(paths, startMs)) inputs.push(['', randomUUID()]);
    const manifest: Manifest = { ...compiled, aliases: run.aliases.table, inputs };
    await writeFile(join(run.folder, MANIFEST_FILE), JSON.stringify(manifest));
    const entry = join(shelf, digest(JSON.stringify([inputs, run.aliases.table])));
    await publish(run.folder, [ADDON_FILE, MANIFEST_FILE], entry);
    return { ...manifest, path: join(entry, ADDON_FILE), cached: false };
  });
}

export async function buildAddon(job: Job): Promise<Addon> {
  const shelf = join(cacheFolder(), 'designs', `${job.options.top.slice(0, 64)}-${await keyOf(job)}`);
  const compileOnce = async (): Promise<Addon> => {
    const justBuilt = await lookUp(shelf);
    if (justBuilt) return justBuilt;
    if (job.options.onCompile) job.options.onCompile();
    else announce(job.options);
    return compile(job, shelf);
  };
  return (await lookUp(shelf)) ?? withLock(shelf, compileOnce);
}
