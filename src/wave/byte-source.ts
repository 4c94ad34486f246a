import { type FileHandle, open } from 'node:fs/promises';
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
  let wake = (): void => {};
  const stop = (): void => {
    growing = false;
    wake();
  };
  follow?.then(stop, stop);
  const pause = (): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      setTimeout(resolve, growing ? POLL_MS : 0);
    });
  for (;;) {
    const mayAppear = growing;
    try {
      const file = await open(path);
      const chunks = fileChunks(file, () => growing, pause);
      return new ByteSource(path, chunks, () => file.close());
    } catch (error) {
      if (!mayAppear || (error as NodeJS.ErrnoException).code !== 'ENOENT') throw fileError('read', path, error);
      await pause();
    }
  }
}

async function* fileChunks(
  file: FileHandle,
  isGrowing: () => boolean,
  pause: () => Promise<void>,
): AsyncGenerator<Uint8Array> {
  const buffers = [Buffer.allocUnsafe(READ_BYTES), Buffer.allocUnsafe(READ_BYTES)];
  const read = async (): Promise<{ chunk: Buffer; mayGrow: boolean }> => {
    // Asked before the read, so that bytes written just before the writer ends are not missed.
    const mayGrow = isGrowing();
    const { buffer, bytesRead } = await file.read(buffers.reverse()[0], 0, READ_BYTES, null);
    return { chunk: buffer.subarray(0, bytesRead), mayGrow };
  };
  let ahead: ReturnType<typeof read> | undefined;
  for (;;) {
    const { chunk, mayGrow } = await (ahead ?? read());
    // Only a full chunk is followed up at once: on a pipe, a read that nobody wants could block the closing.
    ahead = chunk.length === READ_BYTES ? read() : undefined;
    ahead?.catch(() => {});
    if (chunk.length > 0) yield chunk;
    else if (mayGrow) await pause();
    else return;
  }
}
