import { isUtf8 } from 'node:buffer';
import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { fileError, InputError } from './errors.js';

type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** What the first bytes say: a byte-order mark, or the zero bytes that UTF-16 puts beside ASCII. */
export function detectEncoding(head: Uint8Array, name: string): { encoding: TextEncoding; markLength: number } {
  const start = Buffer.from(head.subarray(0, 4)).toString('hex');
  if (start === 'fffe0000' || start === '0000feff') throw new InputError(`${name}: is UTF-32 text: save it as UTF-8`);
  if (start.startsWith('efbbbf')) return { encoding: 'utf-8', markLength: 3 };
  if (start.startsWith('fffe')) return { encoding: 'utf-16le', markLength: 2 };
  if (start.startsWith('feff')) return { encoding: 'utf-16be', markLength: 2 };
  if (head[0] && head[1] === 0 && head[2] && head[3] === 0) return { encoding: 'utf-16le', markLength: 0 };
  if (head[0] === 0 && head[1] && head[2] === 0 && head[3]) return { encoding: 'utf-16be', markLength: 0 };
  return { encoding: 'utf-8', markLength: 0 };
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** UTF-8 where the bytes allow it, else Latin-1. A code page can garble a label or a comment, but not a number. */
export function decodeBytes(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  }
}

/** Lines end in `\n`. Spaces and minus signs that word processors substitute are put back. */
export function plainText(text: string): string {
  return text
    .replace(/\r+\n|\r/g, '\n')
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .replaceAll('\u2212', '-');
}

/** Text as people save it: with a byte-order mark, in UTF-16 or a code page, with any line ending. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const { encoding, markLength } = detectEncoding(bytes, name);
  const body = bytes.subarray(markLength);
  const text = encoding === 'utf-8' ? decodeBytes(body) : new TextDecoder(encoding).decode(body);
  if (text.startsWith('PK\x03\x04')) {
    throw new InputError(`${name}: is a workbook or a ZIP archive, not text: save it as CSV or plain text`);
  }
  if (text.includes('\0')) throw new InputError(`${name}: is not a text file: it holds zero bytes`);
  return plainText(text);
}

/** A whole file through `decodeText`. Reading stops as soon as it passes `maxBytes`. */
export async function readTextFile(path: string, maxBytes: number, { unicodeOnly = false } = {}): Promise<string> {
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of createReadStream(path, { end: maxBytes })) chunks.push(chunk);
  } catch (error) {
    throw fileError('read', path, error);
  }
  return wholeText(Buffer.concat(chunks), path, maxBytes, unicodeOnly);
}

/** The same, for a caller that cannot wait. */
export function readTextFileNow(path: string, maxBytes: number): string {
  const bytes = Buffer.allocUnsafe(maxBytes + 1);
  let length = 0;
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let read = 1; read > 0; length += read) read = readSync(file, bytes, length, bytes.length - length, null);
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return wholeText(bytes.subarray(0, length), path, maxBytes, false);
}

function wholeText(bytes: Buffer, path: string, maxBytes: number, unicodeOnly: boolean): string {
  if (bytes.length > maxBytes) throw new InputError(`${path}: is larger than the limit of ${maxBytes} bytes`);
  if (unicodeOnly && detectEncoding(bytes, path).encoding === 'utf-8' && !isUtf8(bytes)) {
    throw new InputError(`${path}: is in a code page, so its text would be garbled: save it as UTF-8`);
  }
  return decodeText(bytes, path);
}

/** UTF-16 as UTF-8, for files too large to hold. */
export async function* utf8Chunks(chunks: AsyncIterable<Uint8Array>, from: TextEncoding): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(from);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}
