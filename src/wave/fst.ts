import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { execa } from 'execa';
import { InputError } from '../support/errors.js';
import { ByteSource } from './byte-source.js';
import type { SeekableFile } from './spool.js';

/** Blocks that only a finished file has: its hierarchy, in one of three packings, or the wrapper around it all. */
const CLOSING_BLOCKS = [4, 6, 7, 254];
const SILENCE_LIMIT_MS = 60_000;

/** Each block has a type byte and a 64-bit length. fst2vcd never returns from some files whose last block is short. */
async function hasAllBlocks(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const head = Buffer.alloc(9);
    let isClosed = false;
    let at = 0;
    while (at + head.length <= size) {
      await file.read(head, 0, head.length, at);
      const length = Number(head.readBigUInt64BE(1));
      if (length < 8) return false;
      isClosed ||= CLOSING_BLOCKS.includes(head[0]);
      at += 1 + length;
    }
    return isClosed && at === size;
  } finally {
    await file.close();
  }
}

/** An FST file as VCD text, from GTKWave's converter. */
export async function fstAsVcd(name: string, file: SeekableFile): Promise<ByteSource> {
  const damaged = (cause: string): InputError =>
    new InputError(`${name}: the FST file is damaged or cut off (${cause})`);
  if (!(await hasAllBlocks(file.path))) {
    await file.release();
    throw damaged('its last blocks are missing');
  }
  const converter = execa('fst2vcd', ['-f', resolve(file.path)], {
    stdin: 'ignore',
    buffer: { stdout: false },
    reject: false,
  });
  // Made at once: output that nobody is reading is thrown away.
  const output = converter.iterable({ binary: true });
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const watch = (): NodeJS.Timeout => setTimeout(() => converter.kill(), SILENCE_LIMIT_MS).unref();
    let watchdog = watch();
    for await (const chunk of output) {
      clearTimeout(watchdog);
      yield chunk;
      watchdog = watch();
    }
    clearTimeout(watchdog);
    const { failed, code, stderr, signal } = await converter;
    if (code === 'ENOENT') {
      throw new InputError(`${name}: FST is read with fst2vcd, which is not on the PATH: install GTKWave (gtkwave)`);
    }
    if (failed) throw damaged(`fst2vcd: ${stderr.trim().split('\n')[0] || `stopped by ${signal}`}`);
  }
  return new ByteSource(name, chunks(), async () => {
    converter.kill();
    converter.stdout.destroy();
    await converter;
    await file.release();
  });
}
