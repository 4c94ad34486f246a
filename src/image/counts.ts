import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from '../support/errors.js';
import { fileKind } from '../support/file-kinds.js';
import { readImageBytes } from './files.js';
import type { Counts, Image } from './image.js';
import { MAX_IMAGE_BYTES } from './limits.js';
import { decodeNetpbm, isNetpbm } from './netpbm.js';
import { decodeRaw, type RawFormat } from './raw-reader.js';

function greyCounts({ width, height, channels, data, maxValue }: Image): Counts {
  if (channels === 1) return { width, height, data, maxValue };
  if (data.some((value, index) => value !== data[index - (index % 3)])) {
    throw new Error("it is in colour. Save the sensor's own values, before they are turned into red, green and blue");
  }
  return { width, height, data: data.filter((_, index) => index % 3 === 0), maxValue };
}

function unpacked(bytes: Buffer): Buffer {
  if (bytes.toString('latin1', 0, 3) !== '\x1f\x8b\x08') return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_IMAGE_BYTES });
  } catch {
    throw new Error('it is a gzip file that is damaged, or holds more than 256 MiB');
  }
}

async function decode(path: string, bytes: Buffer, raw: RawFormat): Promise<Counts> {
  if (bytes.length === 0) throw new Error('it is empty');
  const kind = fileKind(bytes);
  if (kind === 'a PNG picture') return greyCounts((await import('./png-reader.js')).decodePng(bytes));
  if (kind === 'a FITS file') return (await import('./fits-reader.js')).decodeFits(bytes);
  if (kind === 'a TIFF picture') {
    const read = await (await import('./tiff-reader.js')).decodeTiffCounts(bytes);
    return 'channels' in read ? greyCounts(read) : read;
  }
  if (isNetpbm(bytes)) return greyCounts(decodeNetpbm(bytes));
  // Pixels can spell the mark of any format, so the name of a raw frame counts for more.
  const isRaw = /\.(?:raw|bin|dat|gray|y16)(?:\.gz)?$/i.test(path) || (raw.size !== undefined && kind === undefined);
  if (isRaw) return decodeRaw(bytes, raw);
  if (kind === 'a JPEG picture') throw new Error('it is a JPEG, which does not keep the values of single pixels');
  const hint = kind ? '' : '. For raw 16-bit values, name it .raw or give --size';
  throw new Error(`it is ${kind ? `${kind}, ` : ''}not a PNG, PGM, TIFF or FITS file${hint}`);
}

/** A frame with its values as they are stored: PNG, PGM, TIFF, FITS or raw, and any of them gzipped. */
export async function readCounts(path: string, raw: RawFormat): Promise<Counts> {
  const bytes = await readImageBytes(path);
  try {
    return await decode(path, unpacked(bytes), raw);
  } catch (error) {
    throw new InputError(`${path}: cannot read the frame: ${messageOf(error)}`);
  }
}
