import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileError, InputError } from '../support/errors.js';
import { readTextFile } from '../support/text.js';
import type { BuildOptions } from './options.js';

/** What Verilator is to read, with the file lists opened out and every path absolute. */
export interface Sources {
  readonly files: string[];
  /** Files whose modules are used only if needed (-v). */
  readonly libraries: string[];
  /** Searched for included files and for missing modules. */
  readonly folders: string[];
  readonly flags: string[];
}

const MAX_LIST_BYTES = 1 << 22;
const MAX_LIST_NESTING = 16;
const COMMENT = /(?<=^|\s)(?:\/\*[\s\S]*?\*\/|\/\/.*|#.*)/g;
const VARIABLE = /\$(?:\{(\w+)\}|\((\w+)\)|(\w+))/g;
const HDL_FILE = /\.(?:s?vh?|vhdl?|vlt|c|cc|cpp)$/i;

/** Verilator would compile such a file as C++, so the build does it. */
export const isC = (file: string): boolean => file.endsWith('.c');

function existing(path: string, kind: 'file' | 'folder', place = ''): string {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
  } catch (error) {
    throw fileError('read', place + path, error);
  }
  if (isFolder !== (kind === 'folder')) throw new InputError(`${place}${path}: cannot read: it is not a ${kind}`);
  return path;
}

function wordsOf(list: string, text: string): { word: string; place: string }[] {
  const lines = text.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, '')).split('\n');
  return lines.flatMap((raw, index) => {
    const place = `${list}:${index + 1}: `;
    const line = raw.trim().replace(VARIABLE, (_, ...names: (string | undefined)[]) => {
      const name = names[0] ?? names[1] ?? names[2] ?? '';
      const value = process.env[name];
      if (value === undefined) throw new InputError(`${place}the environment variable ${name} is not set`);
      return value;
    });
    // A line that is one path needs no quotes around its spaces.
    if (line && existsSync(resolve(dirname(list), line))) return [{ word: line, place }];
    return (line.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => ({ word, place }));
  });
}

async function addList(sources: Sources, list: string, depth: number): Promise<void> {
  if (depth > MAX_LIST_NESTING) throw new InputError(`${list}: file lists nest more than ${MAX_LIST_NESTING} deep`);
  const words = wordsOf(list, await readTextFile(list, MAX_LIST_BYTES));
  let afterFlag = false;
  for (let index = 0; index < words.length; index++) {
    const { word, place } = words[index];
    const near = (name: string): string => resolve(dirname(list), name.replaceAll('"', ''));
    const path = (name: string, kind: 'file' | 'folder'): string => existing(near(name), kind, place);
    const argument = (): string => {
      if (++index === words.length) throw new InputError(`${place}${word} needs a path after it`);
      return words[index].word;
    };
    const isFlagValue: boolean = afterFlag && !HDL_FILE.test(near(word));
    afterFlag = false;
    if (word === '-f' || word === '-F') await addList(sources, path(argument(), 'file'), depth + 1);
    else if (word === '-v') sources.libraries.push(path(argument(), 'file'));
    else if (word === '-y') sources.folders.push(path(argument(), 'folder'));
    else if (word.startsWith('-I')) sources.folders.push(path(word.slice(2) || argument(), 'folder'));
    else if (word.startsWith('+incdir+')) {
      for (const folder of word.split('+').slice(2).filter(Boolean)) sources.folders.push(path(folder, 'folder'));
    } else if (/^[-+]/.test(word) || isFlagValue) {
      sources.flags.push(word);
      afterFlag = /^-(?![DGUW])/.test(word);
    } else sources.files.push(path(word, 'file'));
  }
}

export async function gatherSources(options: BuildOptions): Promise<Sources> {
  const folders = (options.includeDirs ?? []).map((folder) => existing(resolve(folder), 'folder'));
  const sources: Sources = { files: [], libraries: [], folders, flags: [] };
  for (const list of options.fileLists ?? []) await addList(sources, resolve(list), 1);
  for (const file of options.sources ?? []) sources.files.push(existing(resolve(file), 'file'));
  if (sources.files.length === 0) throw new InputError(`build: no source files for '${options.top}'`);
  for (const [name, value] of Object.entries(options.defines ?? {})) {
    if (value !== false) sources.flags.push(value === true ? `-D${name}` : `-D${name}=${value}`);
  }
  sources.flags.push(...(options.verilatorFlags ?? []));
  // Two lists may name the same shared file.
  return { ...sources, files: [...new Set(sources.files)], folders: [...new Set(sources.folders)] };
}
