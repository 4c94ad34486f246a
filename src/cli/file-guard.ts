import { type BigIntStats, fstatSync } from 'node:fs';
import { open, rm, stat } from 'node:fs/promises';
import { isStream, realLocation } from '../support/atomic-write.js';
import { fileError, InputError } from '../support/errors.js';

/** So much of each end of a file is enough to tell who wrote it. */
const END_BYTES = 4096;

/** The start and the end of a file, a character for each byte. */
export interface FileEnds {
  readonly head: string;
  readonly tail: string;
}

/** A file that a command is going to write. */
export interface OutputFile {
  readonly path: string;
  /** What messages call it: 'the report'. */
  readonly what: string;
  /** The flag or argument that moves it. */
  readonly flag: string;
  /** Whether a file that is there already is one of these, from an earlier run. */
  isOurs(ends: FileEnds): boolean;
  /** The user gave this very name, and with it leave to replace what is there. */
  readonly named?: boolean;
  /** An earlier one is removed at once, so that a run that dies leaves no old pass behind. */
  readonly isResult?: boolean;
}

/**
 * Every command's files go through this before anything is written. No output may be an input or another output,
 * under any name; and at a name that ccdbench chose, only ccdbench's own file is replaced.
 */
export class FileGuard {
  readonly #inputs = new Map<string, string>();
  readonly #outputs = new Map<string, OutputFile>();

  static async over(inputs: readonly (string | undefined)[]): Promise<FileGuard> {
    const guard = new FileGuard();
    await guard.protect(inputs);
    return guard;
  }

  /** Adds inputs, such as those that another input names. `-` is standard input. */
  async protect(inputs: readonly (string | undefined)[]): Promise<void> {
    for (const input of inputs.filter((path) => path !== undefined)) {
      const identity = await identityOf(input).catch(() => undefined);
      if (identity === undefined) continue;
      const output = this.#outputs.get(identity);
      if (output) throw overwritesInput(output, input);
      this.#inputs.set(identity, input);
    }
  }

  /** Throws for the first output that may not be written, but only once every older result is gone. */
  async claim(outputs: readonly OutputFile[]): Promise<void> {
    const refusals: InputError[] = [];
    for (const output of outputs) {
      await this.#claim(output).catch((error: unknown) => refusals.push(fileError('write', output.path, error)));
    }
    if (refusals.length > 0) throw refusals[0];
  }

  async #claim(output: OutputFile): Promise<void> {
    const { path, what, flag } = output;
    if (await isStream(path)) return;
    const location = await realLocation(path);
    const identity = await identityOf(location);
    const input = this.#inputs.get(identity);
    if (input !== undefined) throw overwritesInput(output, input);
    const rival = this.#outputs.get(location);
    if (rival) throw new InputError(`${path}: ${rival.what} and ${what} would both go there: change ${flag}`);
    this.#outputs.set(location, output);

    const ends = await readEnds(location);
    if (!ends) return;
    const isOurs = ends.head === '' || output.isOurs(ends);
    if (!isOurs && !output.named) {
      throw new InputError(
        `${path}: ${what} would replace a file that ccdbench did not write: move it, or change ${flag}`,
      );
    }
    if (isOurs && output.isResult) await rm(location);
    else this.#outputs.set(identity, output);
  }
}

function overwritesInput({ path, what, flag }: OutputFile, input: string): InputError {
  const alias = input === path ? '' : ` (${input === '-' ? 'standard input' : input})`;
  return new InputError(`${path}: is the input${alias}, and ${what} would overwrite it: change ${flag}`);
}

/** The same for all names of one file, hard links too. */
async function identityOf(path: string): Promise<string> {
  const found: BigIntStats | undefined =
    path === '-' ? fstatSync(0, { bigint: true }) : await stat(path, { bigint: true }).catch(() => undefined);
  return found?.ino ? `${found.dev}:${found.ino}` : realLocation(path);
}

/** Undefined if no file is there. */
export async function readEnds(path: string): Promise<FileEnds | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) throw new Error('it is a folder');
  if (!found?.isFile()) return undefined;
  const file = await open(path);
  try {
    const from = async (position: number): Promise<string> => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(END_BYTES), 0, END_BYTES, position);
      return buffer.toString('latin1', 0, bytesRead);
    };
    return { head: await from(0), tail: await from(Math.max(0, found.size - END_BYTES)) };
  } finally {
    await file.close();
  }
}
