import { symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { type Temporary, temporaryFolder } from '../support/temporary.js';

/** Pairs of alias and real path. */
export type AliasTable = readonly (readonly [alias: string, path: string])[];

// Verilator cuts a file's name at a space in its messages and expands '$'; make trips over the rest.
const AWKWARD = /[^\w./+@,=-]/;

/** Gives awkward paths plain names, as links in a temporary folder. */
export class Aliases {
  readonly table: [alias: string, path: string][] = [];
  #folder?: Temporary;

  folder(path: string): string {
    return AWKWARD.test(path) ? this.#link(path, '') : path;
  }

  file(path: string): string {
    if (AWKWARD.test(basename(path))) return this.#link(path, extname(path));
    return join(this.folder(dirname(path)), basename(path));
  }

  remove(): void {
    this.#folder?.remove();
  }

  #link(path: string, extension: string): string {
    const known = this.table.find(([, real]) => real === path);
    if (known) return known[0];
    this.#folder ??= temporaryFolder('ccdbench-links-', AWKWARD.test(tmpdir()) ? '/tmp' : tmpdir());
    const alias = join(this.#folder.path, `link${this.table.length}_${extension}`);
    symlinkSync(path, alias);
    this.table.push([alias, path]);
    return alias;
  }
}

export function isInside(folder: string, path: string): boolean {
  return relative(folder, path).split(sep)[0] !== '..';
}

export function restorePaths(text: string, table: AliasTable): string {
  return table.reduce((restored, [alias, path]) => {
    const whole = restored.replaceAll(alias, () => path);
    // $error and assertions print a file's name without its folder.
    return extname(alias) ? whole.replaceAll(basename(alias), () => basename(path)) : whole;
  }, text);
}
