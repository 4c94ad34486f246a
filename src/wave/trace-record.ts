import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { fileError } from '../support/errors.js';
import { temporaryFolder } from '../support/temporary.js';
import type { PinBatch } from './stream.js';

/** A stream of changes, kept in a temporary file so that it can be gone through again, even if it came from a pipe. */
export class Recording {
  readonly #folder = temporaryFolder('ccdbench-traces-');
  readonly #path = join(this.#folder.path, 'changes');
  readonly #sizes: number[] = [];
  #file: number | undefined = openSync(this.#path, 'w+');

  add({ count, times, channels, values, literals, untilPs }: PinBatch): void {
    const kept = {
      times: times.subarray(0, count),
      channels: channels.subarray(0, count),
      values: values.subarray(0, count),
    };
    const bytes = serialize({ count, ...kept, literals, untilPs });
    try {
      writeFileSync(this.#file as number, bytes);
    } catch (error) {
      throw fileError('write', this.#path, error);
    }
    this.#sizes.push(bytes.length);
  }

  async *replay(): AsyncGenerator<PinBatch> {
    let position = 0;
    for (const size of this.#sizes) {
      const bytes = Buffer.allocUnsafe(size);
      position += readSync(this.#file as number, bytes, 0, size, position);
      yield deserialize(bytes);
      // Signals are handled only between turns of the event loop.
      await setImmediate();
    }
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
    this.#folder.remove();
  }
}
