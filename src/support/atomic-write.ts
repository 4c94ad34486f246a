import { randomUUID } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { mkdir, readlink, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileError } from './errors.js';
import { temporary } from './temporary.js';

type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Where a path leads once every link is followed, whether or not a file is there yet. */
export async function realLocation(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = await realLocation(dirname(path));
  const target = await readlink(path).catch(() => undefined);
  return target === undefined ? join(folder, basename(path)) : realLocation(resolve(folder, target));
}

/** A pipe, a device or an open descriptor: it is written to, and never replaced. */
export async function isStream(path: string): Promise<boolean> {
  if (/^\/(?:dev\/(?:std|fd\/)|proc\/)/.test(path)) return true;
  const found = await stat(path).catch(() => undefined);
  return found !== undefined && !found.isFile() && !found.isDirectory();
}

/** Writes the whole file or leaves the old one as it was. Missing folders are made, and a link stays a link. */
export async function writeWhole(path: string, content: Content): Promise<void> {
  try {
    if (await isStream(path)) return await writeFile(path, content);
    const target = await realLocation(path);
    await mkdir(dirname(target), { recursive: true });
    const draft = temporary(`${target}.${randomUUID().slice(0, 8)}.tmp`);
    try {
      // Made at once and then only opened, so that an exit meanwhile cannot be followed by its creation.
      closeSync(openSync(draft.path, 'wx'));
      await writeFile(draft.path, content, { flag: 'r+' });
      await rename(draft.path, target);
    } finally {
      draft.remove();
    }
  } catch (error) {
    throw fileError('write', path, error);
  }
}
