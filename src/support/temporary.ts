import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

/** A file or folder that goes when `remove` is called, or at the latest when the process exits. */
export interface Temporary {
  readonly path: string;
  remove(): void;
}

const pending = new Set<string>();

function removeNow(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 2 });
  } catch {
    // What went wrong before this is the error worth reporting.
  }
}

function removePending(): void {
  for (const path of pending) removeNow(path);
}

export function temporary(path: string): Temporary {
  if (pending.size === 0) process.on('exit', removePending);
  pending.add(path);
  return {
    path,
    remove: () => {
      removeNow(path);
      if (pending.delete(path) && pending.size === 0) process.off('exit', removePending);
    },
  };
}

export function temporaryFolder(prefix: string, parent: string = tmpdir()): Temporary {
  return temporary(mkdtempSync(join(parent, prefix)));
}

/** A signal would end the process without its 'exit' event, and leave child processes and temporary files behind. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
