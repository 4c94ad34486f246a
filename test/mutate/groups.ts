import { readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { gatherSources } from '../../src/verilator/sources.js';
import { candidates, type Sources } from './draw.js';
import type { Fault } from './faults.js';

/** The RTL that gets one score, and the targets whose scenarios must catch its faults. */
export interface Group {
  readonly name: string;
  readonly fileLists: readonly string[];
  readonly targets: readonly string[];
}

function chip(name: string, ...variants: string[]): Group {
  const targets = [name, ...variants];
  return { name, targets, fileLists: targets.map((target) => `${target}.f`) };
}

export const GROUPS: readonly Group[] = [
  chip('ad9849', 'ad9848'),
  chip('ad9806'),
  chip('ad9920a'),
  chip('lm9822'),
  chip('kai2020'),
  {
    name: 'glue',
    fileLists: ['fpga.f', 'scanner_glue.f'],
    targets: ['glue-timing', 'glue-serial', 'glue-capture', 'glue-loader', 'scanner-lm9822', 'kai2020-ideal'],
  },
];

export async function readSources(rtl: string, fileLists: readonly string[]): Promise<Sources> {
  const { files } = await gatherSources({ top: '', fileLists: fileLists.map((list) => join(rtl, list)) });
  const read = async (path: string): Promise<[string, string]> => [relative(rtl, path), await readFile(path, 'utf8')];
  return new Map(await Promise.all(files.map(read)));
}

export async function candidatesByGroup(rtl: string): Promise<Map<string, Fault[]>> {
  const possible = new Map<string, Fault[]>();
  for (const { name, fileLists } of GROUPS) possible.set(name, candidates(await readSources(rtl, fileLists)));
  return possible;
}

/** The files of the modules and packages that `top` names, and so on down. */
export function filesUnder(top: string, sources: Sources): Set<string> {
  const files = new Set<string>();
  const names = new Set([top]);
  for (const name of names) {
    for (const [file, source] of sources) {
      if (!new RegExp(`^(?:module|package) ${name}\\b`, 'm').test(source)) continue;
      files.add(file);
      for (const [, used] of source.matchAll(/\b(\w+)(?=::|\s+#\(|\s+\w+\s*\()/g)) names.add(used);
    }
  }
  return files;
}
