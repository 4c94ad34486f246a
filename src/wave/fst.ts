import { resolve } from 'node:path';
import { execa } from 'execa';
import { InputError } from '../support/errors.js';
import { ByteSource } from './byte-source.js';
import type { SeekableFile } from './spool.js';

/** An FST file as VCD text, from GTKWave's converter. */
export function fstAsVcd(name: string, file: SeekableFile): ByteSource {
  const converter = execa('fst2vcd', ['-f', resolve(file.path)], {
    stdin: 'ignore',
    buffer: { stdout: false },
    reject: false,
  });
  // Made at once: output that nobody is reading is thrown away.
  const output = converter.iterable({ binary: true });
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* output;
    const { failed, code, stderr, signal } = await converter;
    if (code === 'ENOENT') {
      throw new InputError(`${name}: FST is read with fst2vcd, which is not on the PATH: install GTKWave (gtkwave)`);
    }
    if (failed) {
      const cause = stderr.trim().split('\n')[0] || signal;
      throw new InputError(`${name}: the FST file is damaged or cut off (fst2vcd: ${cause})`);
    }
  }
  return new ByteSource(name, chunks(), async () => {
    converter.kill();
    converter.stdout.destroy();
    await converter;
    await file.release();
  });
}
