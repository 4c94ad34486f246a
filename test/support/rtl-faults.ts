import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFolder } from './scratch.js';

/** A copy of rtl/ with one edit, for `runScenario`'s `rtl` option. The text must occur exactly once in the file. */
export function rtlWithFault(file: string, original: string, faulty: string): string {
  const folder = scratchFolder();
  cpSync(packagePath('rtl'), folder, { recursive: true });
  const parts = readFileSync(join(folder, file), 'utf8').split(original);
  if (parts.length !== 2) throw new Error(`'${original}' occurs ${parts.length - 1} times in rtl/${file}`);
  writeFileSync(join(folder, file), parts.join(faulty));
  return folder;
}
