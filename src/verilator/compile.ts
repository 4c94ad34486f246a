import { readdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/package-root.js';
import { cacheFolder, digest, fileDigest, holds, markUsed, publish, withDraft, withLock } from './cache.js';
import { runTool } from './run-tool.js';
import { isC } from './sources.js';
import type { Toolchain } from './toolchain.js';
import type { VerilatorRun } from './verilator-run.js';

export const ADDON_FILE = 'design.node';

/** The parts of Verilator's runtime that every build needs. As one unit, they share the cost of their headers. */
const COMMON_PARTS = ['verilated', 'verilated_threads', 'verilated_timing', 'verilated_vcd_c'];
/** Below this much C++, starting the compiler twice costs more than it saves. */
const SINGLE_UNIT_BYTES = 250_000;
const UNIT_BYTES = 1_000_000;
const MAX_SHOWN_LINES = 30;

async function folderDigests(folder: string): Promise<string[]> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => !name.endsWith('.d.ts')).sort();
  return Promise.all(names.map((name) => fileDigest(join(folder, name))));
}

let bridgeDigests: Promise<string[]> | undefined;
let ownDigests: Promise<string[]> | undefined;

/** Of this folder. The package ships its sources, and going by those lets them share builds with the compiled command. */
export function builderDigests(): Promise<string[]> {
  ownDigests ??= folderDigests(packagePath('src/verilator'));
  return ownDigests;
}

/** Changes when the bridge or a tool does. */
export async function runtimeKey(toolchain: Toolchain): Promise<string> {
  bridgeDigests ??= folderDigests(packagePath('sim'));
  const { verilator, compiler } = toolchain;
  return digest(JSON.stringify([await bridgeDigests, verilator, compiler.version, process.platform, process.arch]));
}

async function make(toolchain: Toolchain, folder: string, runtime: string, args: readonly string[]): Promise<void> {
  const napi = join(dirname(createRequire(import.meta.url).resolve('node-api-headers')), 'include');
  const links = { include: join(toolchain.verilator.root, 'include'), sim: packagePath('sim'), napi, runtime };
  if (!holds(folder, ['sim']))
    for (const [name, target] of Object.entries(links)) await symlink(target, join(folder, name));
  const compiler = `'${toolchain.compiler.path.replaceAll("'", "'\\''").replaceAll('$', '$$$$')}'`;
  const family = /clang/i.test(toolchain.compiler.version) ? 'clang' : 'gcc';
  // Verilator's makefile refuses a CURDIR that has a space in it.
  const settings = [`COMPILER=${compiler}`, `CXX=${compiler}`, `FAMILY=${family}`, 'CURDIR=.'];
  const flags = ['-s', '-f', 'sim/build.mk', `-j${availableParallelism()}`, ...settings];
  const { failed, output } = await runTool(toolchain.make.path, [...flags, ...args], folder);
  if (failed)
    throw new InputError(`The C++ compiler failed:\n${output.split('\n').slice(0, MAX_SHOWN_LINES).join('\n')}`);
}

/** Whether the compiler can read this header, with the flags of a build. */
export function findsHeader(toolchain: Toolchain, header: string): Promise<boolean> {
  return withDraft((draft) =>
    make(toolchain, draft, '.', [`find-${header}`]).then(
      () => true,
      () => false,
    ),
  );
}

function writeUnit(path: string, parts: readonly string[]): Promise<void> {
  return writeFile(path, parts.map((part) => `#include "${part}.cpp"\n`).join(''));
}

async function once(entry: string, files: readonly string[], build: (draft: string) => Promise<void>): Promise<void> {
  if (holds(entry, files)) return markUsed(entry);
  await withLock(entry, async () => {
    if (holds(entry, files)) return;
    await withDraft((draft) => build(draft).then(() => publish(draft, files, entry)));
  });
}

/** Compiles, once for all designs, some parts of Verilator's runtime. Returns the object, relative to the bridge's folder. */
async function prepareParts(toolchain: Toolchain, bridge: string, parts: readonly string[]): Promise<string> {
  const name = `${parts[0]}-${basename(bridge)}`;
  await once(join(dirname(bridge), name), ['parts.runtime.o'], async (draft) => {
    await writeUnit(join(draft, 'parts.runtime.cpp'), parts);
    await make(toolchain, draft, '.', ['parts.runtime.o']);
  });
  return `../${name}/parts.runtime.o`;
}

/** On a cold cache, Verilator's runtime takes as long as the bridge and a small design together, so it runs beside them. */
async function compileAndLink(
  toolchain: Toolchain,
  folder: string,
  parts: readonly string[],
  settings: readonly string[],
): Promise<void> {
  const bridge = join(cacheFolder(), 'runtime', await runtimeKey(toolchain));
  const groups = [COMMON_PARTS, ...parts.filter((name) => !COMMON_PARTS.includes(name)).map((name) => [name])];
  const runtime = Promise.all(groups.map((group) => prepareParts(toolchain, bridge, group)));
  const own = once(bridge, ['precompiled.h', 'precompiled.h.gch', 'bridge.o'], (draft) =>
    make(toolchain, draft, '.', ['bridge.o']),
  ).then(() => make(toolchain, folder, bridge, ['objects', ...settings]));
  // Neither may still be running when the other's failure is reported.
  await Promise.allSettled([runtime, own]);
  await own;
  const objects = ['bridge.o', ...(await runtime)].map((object) => `runtime/${object}`);
  await make(toolchain, folder, bridge, [ADDON_FILE, ...settings, `RUNTIME_OBJECTS=${objects.join(' ')}`]);
}

type Part = readonly [name: string, text: string];

function groupIntoUnits(parts: readonly Part[]): string[][] {
  const units: string[][] = [];
  let filled = UNIT_BYTES;
  for (const [name, { length }] of parts) {
    if (filled + length > UNIT_BYTES) {
      units.push([]);
      filled = 0;
    }
    units[units.length - 1].push(name);
    filled += length;
  }
  return units;
}

/** Compiles the C++ that Verilator wrote in the run's folder into ADDON_FILE. */
export async function compileAddon({ job, folder, aliases }: VerilatorRun): Promise<{ usesRandom: boolean }> {
  const { toolchain, sources } = job;
  const lists = (await readFile(join(folder, 'Vdesign_classes.mk'), 'utf8')).replaceAll('\\\n', ' ');
  const listed = (pattern: string): string[] =>
    [...lists.matchAll(new RegExp(`^VM_${pattern} \\+=(.*)`, 'gm'))].flatMap(([, names]) => names.match(/\w+/g) ?? []);
  const read = (names: string[]): Promise<Part[]> =>
    Promise.all(
      names.map(async (name): Promise<Part> => [name, await readFile(join(folder, `${name}.cpp`), 'latin1')]),
    );
  const fast = await read(listed('(?:CLASSES|SUPPORT)_FAST'));
  const slow = await read(listed('(?:CLASSES|SUPPORT)_SLOW'));
  const all = [...fast, ...slow];
  const isSmall = all.reduce((bytes, [, text]) => bytes + text.length, 0) < SINGLE_UNIT_BYTES;
  const groups = {
    fast: groupIntoUnits([...(isSmall ? all : fast), ['sim/model', '']]),
    slow: isSmall ? [] : groupIntoUnits(slow),
  };
  const units: string[] = [];
  for (const [speed, group] of Object.entries(groups)) {
    for (const parts of group) {
      const name = `unit${units.length}.${speed}`;
      await writeUnit(join(folder, `${name}.cpp`), parts);
      units.push(`${name}.o`);
    }
  }
  for (const file of sources.files.filter(isC)) {
    await writeFile(join(folder, `unit${units.length}.c`), `#include "${aliases.file(file)}"\n`);
    units.push(`unit${units.length}.user.o`);
  }
  const callsOut = all.some(([, text]) => text.includes('__Vdpiimwrap_'));
  await compileAndLink(toolchain, folder, listed('GLOBAL_(?:FAST|SLOW)'), [
    `UNITS=${units.join(' ')}`,
    `CALLS_DPI=${Number(callsOut)}`,
  ]);
  return { usesRandom: all.some(([, text]) => /\bVL_(?:U?RANDOM|DIST)_|\bVlRNG\b/.test(text)) };
}
