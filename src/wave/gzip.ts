import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError, messageOf } from '../support/errors.js';
import type { ByteSource } from './byte-source.js';
import { LIMITS } from './limits.js';

export async function* gunzipped(source: ByteSource): AsyncGenerator<Uint8Array> {
  const gunzip = createGunzip({ chunkSize: 1 << 18 });
  // The decompressor keeps chunks for longer than the source does, so it gets copies.
  async function* copies(): AsyncGenerator<Buffer> {
    for await (const piece of source.pieces(1 << 16)) yield Buffer.from(piece);
  }
  pipeline(copies, gunzip, () => undefined);
  let size = 0;
  try {
    for await (const chunk of gunzip) {
      size += chunk.length;
      const isDense = size > LIMITS.gzipGraceBytes && size > LIMITS.gzipRatio * gunzip.bytesWritten;
      if (isDense || size > LIMITS.unzippedBytes) {
        const limit = isDense ? `${LIMITS.gzipRatio} times its size` : `${LIMITS.unzippedBytes} bytes`;
        throw new InputError(`${source.name}: unzips to more than the limit of ${limit}: unzip it first`);
      }
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${source.name}: the gzip data is damaged or cut off (${messageOf(error)})`);
  }
}
