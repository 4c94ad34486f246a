import { type FileHandle, open } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError } from '../support/errors.js';

const READ_BYTES = 1 << 20;
const POLL_MS = 10;

/** Bytes from a file, a pipe or a decompressor, with look-ahead. A chunk is valid until the next is asked for. */
export class ByteSource implements AsyncIterable<Uint8Array> {
  readonly #chunks: AsyncIterator<Uint8Array>;
  readonly #release: () => unknown;
  readonly #unread: Uint8Array[] = [];
  #closing?: Promise<void>;

  constructor(
    readonly name: string,
    chunks: AsyncIterable<Uint8Array>,
    release: () => unknown = () => undefined,
  ) {
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.#release = release;
  }

  /** Never empty; undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.#unread.length > 0) return this.#unread.pop();
    try {
      for (;;) {
        const { done, value } = await this.#chunks.next();
        if (done) return undefined;
        if (value.length > 0) return value;
      }
    } catch (error) {
      throw fileError('read', this.name, error);
    }
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#unread.push(bytes);
  }

  /** The next `length` bytes, or all that are left, without using them up. */
  async peek(length: number): Promise<Buffer> {
    const bytes = await this.take(length);
    this.unread(bytes);
    return bytes;
  }

  /** The next `length` bytes, or all that are left. */
  async take(length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(length);
    let size = 0;
    while (size < length) {
      const chunk = await this.next();
      if (!chunk) break;
      const part = chunk.subarray(0, length - size);
      bytes.set(part, size);
      size += part.length;
      this.unread(chunk.subarray(part.length));
    }
    return bytes.subarray(0, size);
  }

  /** The same file seen through a decoder. Closing it closes this source. */
  through(chunks: AsyncIterable<Uint8Array>): ByteSource {
    return new ByteSource(this.name, chunks, () => this.close());
  }

  /** The rest, in pieces of at most `length` bytes. */
  async *pieces(length: number): AsyncGenerator<Uint8Array> {
    for (let chunk = await this.next(); chunk; chunk = await this.next()) {
      for (let at = 0; at < chunk.length; at += length) yield chunk.subarray(at, at + length);
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return this.pieces(READ_BYTES);
  }

  close(): Promise<void> {
    this.#closing ??= (async (): Promise<void> => void (await this.#release()))();
    return this.#closing;
  }
}

/** `-` is standard input. Until `follow` settles, the file may be missing or still grow. */
export async function openBytes(path: string, follow?: Promise<unknown>): Promise<ByteSource> {
  if (path === '-') return new ByteSource('standard input', process.stdin, () => process.stdin.destroy());
  let growing = follow !== undefined;
  const stop = (): void => {
    growing = false;
  };
  follow?.then(stop, stop);
  for (;;) {
    const mayAppear = growing;
    try {
      const file = await open(path);
      const chunks = fileChunks(file, () => growing);
      return new ByteSource(path, chunks, () => file.close());
    } catch (error) {
      if (!mayAppear || (error as NodeJS.ErrnoException).code !== 'ENOENT') throw fileError('read', path, error);
      await sleep(POLL_MS);
    }
  }
}

async function* fileChunks(file: FileHandle, isGrowing: () => boolean): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  for (;;) {
    // Asked before the read, so that bytes written just before the writer ends are not missed.
    const mayGrow = isGrowing();
    const { bytesRead } = await file.read(buffer, 0, READ_BYTES, null);
    if (bytesRead > 0) yield buffer.subarray(0, bytesRead);
    else if (mayGrow) await sleep(POLL_MS);
    else return;
  }
}
