import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError } from '../support/errors.js';
import { temporaryFolder } from '../support/temporary.js';
import type { ByteSource } from './byte-source.js';

export interface SeekableFile {
  readonly path: string;
  release(): Promise<void>;
}

/** ZIP and FST are read out of order, so what comes from a pipe or out of gzip goes to a temporary file first. */
export async function seekable(source: ByteSource, path: string | undefined): Promise<SeekableFile> {
  if (path !== undefined && (await stat(path)).isFile()) return { path, release: () => source.close() };
  const folder = temporaryFolder('ccdbench-');
  const copy = join(folder.path, 'waveform');
  const release = async (): Promise<void> => {
    await source.close();
    folder.remove();
  };
  try {
    await writeFile(copy, source);
  } catch (error) {
    await release();
    throw fileError('write', copy, error);
  }
  return { path: copy, release };
}
