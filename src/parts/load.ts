import { isAbsolute, join } from 'node:path';
import type { Chip } from '../chips/chip.js';
import { builtInName, loadChip, partFileOf } from '../chips/registry.js';
import type { Sensor } from '../chips/sensor.js';
import { InputError } from '../support/errors.js';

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

/** For a part that a file in `folder` names. */
export function partNear(folder: string, given: string): string {
  return isPartPath(given) && !isAbsolute(given) ? join(folder, given) : given;
}

export async function loadSensor(given: string): Promise<Sensor> {
  const { name, sensor } = await loadPart(given);
  if (sensor) return sensor;
  throw new InputError(`${name} gives no picture: that takes kai2020, line-sensor, or a part that extends one of them`);
}
