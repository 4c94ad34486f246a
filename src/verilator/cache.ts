import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, statSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir, hostname, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeWhole } from '../support/atomic-write.js';
import { fileError } from '../support/errors.js';
import { temporaryFolder } from '../support/temporary.js';

const HEARTBEAT_MS = 2_000;
const STALE_LOCK_MS = 30_000;
const POLL_MS = 100;
const DAY_MS = 24 * 3600_000;
const KEPT_MS = { drafts: DAY_MS, designs: 30 * DAY_MS, runtime: 30 * DAY_MS };
/** CCDBENCH_CACHE may name a folder that holds other things. */
const OWN_NAME = /^draft-ccdbench-\w{6}$|(?:^|-)[\da-f]{24}$/;

function prepared(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch (error) {
    throw fileError('write', folder, error);
  }
}

/** CCDBENCH_CACHE, else the user's cache folder, else the temporary folder. It exists on return. */
export function cacheFolder(): string {
  const { CCDBENCH_CACHE, XDG_CACHE_HOME } = process.env;
  if (CCDBENCH_CACHE) return prepared(resolve(CCDBENCH_CACHE));
  try {
    const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
    return prepared(resolve(XDG_CACHE_HOME || usual, 'ccdbench'));
  } catch {
    const user = process.getuid?.();
    const folder = prepared(join(tmpdir(), `ccdbench-cache-${user}`));
    // Code is loaded from the cache, so a folder that someone else made will not do.
    if (statSync(folder).uid === user) return folder;
    throw fileError('write', folder, new Error('it belongs to another user; set CCDBENCH_CACHE'));
  }
}

export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 24);
}

/** Of the file's content, or 'absent'. */
export function fileDigest(path: string): Promise<string> {
  return readFile(path).then(digest, () => 'absent');
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function isAbandoned(lock: string): Promise<boolean> {
  try {
    const [host, pid] = (await readFile(lock, 'utf8')).split('\n');
    if (host === hostname() && !isRunning(Number(pid))) return true;
    return Date.now() - (await stat(lock)).mtimeMs > STALE_LOCK_MS;
  } catch {
    return false;
  }
}

/** Keeps processes from doing the same work at once. Only time is lost if two do: results are published whole. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const lock = `${path}.lock`;
  for (;;) {
    try {
      await mkdir(dirname(lock), { recursive: true });
      await writeFile(lock, `${hostname()}\n${process.pid}`, { flag: 'wx' });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall !== 'open' || (error as NodeJS.ErrnoException).code !== 'EEXIST') {
        throw fileError('write', lock, error);
      }
      if (await isAbandoned(lock)) await rm(lock, { force: true });
      else await sleep(POLL_MS);
    }
  }
  const heartbeat = setInterval(() => markUsed(lock), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await rm(lock, { force: true });
  }
}

/** Keeps an entry from being cleared away. */
export function markUsed(path: string): Promise<void> {
  return utimes(path, new Date(), new Date()).catch(() => undefined);
}

/** Removes the drafts of builds that were killed, and what has not been used for a long time. */
async function clearAway(): Promise<void> {
  for (const [part, keptMs] of Object.entries(KEPT_MS)) {
    const folder = join(cacheFolder(), part);
    for (const name of (await readdir(folder).catch(() => [])).filter((each) => OWN_NAME.test(each))) {
      const stats = await stat(join(folder, name)).catch(() => undefined);
      // Verilator 5.020 gives its output folder a random time of modification, often 1970.
      const usedMs = stats?.[part === 'drafts' ? 'ctimeMs' : 'mtimeMs'] ?? Date.now();
      if (Date.now() - usedMs > keptMs) await rm(join(folder, name), { recursive: true, force: true });
    }
  }
}

/** Lends a work folder beside the cache's entries. */
export async function withDraft<T>(work: (draft: string) => Promise<T>): Promise<T> {
  await clearAway();
  const drafts = prepared(join(cacheFolder(), 'drafts'));
  const draft = temporaryFolder('draft-ccdbench-', drafts);
  try {
    return await work(draft.path);
  } finally {
    draft.remove();
  }
}

/** Makes `entry` appear whole, holding the named files of the draft. An equal entry may have got there first. */
export async function publish(draft: string, files: readonly string[], entry: string): Promise<void> {
  const staged = await mkdtemp(join(draft, 'entry-'));
  for (const file of files) await rename(join(draft, file), join(staged, file));
  await mkdir(dirname(entry), { recursive: true });
  if (existsSync(entry) && !holds(entry, files)) await rm(entry, { recursive: true, force: true });
  await rename(staged, entry).catch((error: unknown) => {
    if (!holds(entry, files)) throw fileError('write', entry, error);
  });
}

/** Writes made-up sources where later builds will find them again. The folder is cleared away as a design is. */
export async function keepText(folder: string, files: Readonly<Record<string, string>>): Promise<void> {
  if (holds(folder, Object.keys(files))) await markUsed(folder);
  else for (const [name, text] of Object.entries(files)) await writeWhole(join(folder, name), text);
}

export function holds(entry: string, files: readonly string[]): boolean {
  return files.every((file) => existsSync(join(entry, file)));
}
