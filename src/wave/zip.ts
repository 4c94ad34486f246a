import crc32 from 'crc-32';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError, messageOf } from '../support/errors.js';
import { LIMITS } from './limits.js';

/** A ZIP archive whose members are streamed and checked against their size and checksum. */
export class ZipArchive {
  private constructor(
    readonly name: string,
    readonly members: ReadonlyMap<string, Entry>,
    private readonly zip: ZipFile,
  ) {}

  static async open(name: string, path: string): Promise<ZipArchive> {
    let zip: ZipFile | undefined;
    try {
      zip = await yauzl.openPromise(path, { lazyEntries: true, autoClose: false });
      if (zip.entryCount > LIMITS.zipMembers) {
        throw new InputError(`${name}: has more members than the limit of ${LIMITS.zipMembers}`);
      }
      const members = new Map<string, Entry>();
      let size = 0;
      for await (const entry of zip.eachEntry()) {
        members.set(entry.fileName, entry);
        size += entry.uncompressedSize;
      }
      if (size > LIMITS.unzippedBytes) {
        throw new InputError(`${name}: unzips to ${size} bytes, over the limit of ${LIMITS.unzippedBytes}`);
      }
      return new ZipArchive(name, members, zip);
    } catch (error) {
      zip?.close();
      throw damaged(name, error);
    }
  }

  /** The members' bytes, one after another. */
  async *chunks(entries: readonly Entry[]): AsyncGenerator<Buffer> {
    try {
      for (const entry of entries) {
        let checksum = 0;
        for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
          checksum = crc32.buf(chunk, checksum);
          yield chunk;
        }
        if (checksum >>> 0 !== entry.crc32) throw new Error(`wrong checksum in ${entry.fileName}`);
      }
    } catch (error) {
      throw damaged(this.name, error);
    }
  }

  close(): void {
    this.zip.close();
  }
}

function damaged(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`${name}: the ZIP archive is damaged or cut off (${messageOf(error).split('. ')[0]})`);
}
