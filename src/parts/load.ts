import type { Chip } from '../chips/chip.js';
import { builtInName, loadChip, partFileOf } from '../chips/registry.js';

export function isModulePath(given: string): boolean {
  return /\.[cm]?[jt]s$/i.test(given);
}

/** Whether this names a file, and not a built-in part. */
export function isPartPath(given: string): boolean {
  return /[./\\]/.test(given);
}

/** A built-in part by its name, a part file, or a module that exports a `Model`. */
export async function loadPart(given: string): Promise<Chip> {
  if (isModulePath(given)) return (await import('./part-module.js')).importPart(given);
  const path = isPartPath(given) ? given : partFileOf(builtInName(given));
  if (path === undefined) return loadChip(given);
  const { openPartFile, partOf } = await import('./part-file.js');
  const open = openPartFile(path);
  return partOf(open, open.base === undefined ? undefined : await loadPart(open.base));
}
