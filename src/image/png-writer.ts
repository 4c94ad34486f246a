import { constants, deflateSync, inflateSync } from 'node:zlib';
import crc32 from 'crc-32';
import { type Image, withMaxValue } from './image.js';

export const PNG_SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const [GREY, COLOUR] = [0, 2];
/** Each byte is given as its difference from the byte above. */
const FILTER_UP = 2;

function chunk(type: string, content: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), content, Buffer.alloc(4)]);
  bytes.writeUInt32BE(content.length);
  bytes.writeInt32BE(crc32.buf(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

function filteredRows({ data, height }: Image, deep: boolean): Uint8Array {
  const rowLength = data.length / height;
  const bytes = new Uint8Array(height + data.length * (deep ? 2 : 1));
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    bytes[to++] = FILTER_UP;
    for (const end = from + rowLength; from < end; from++) {
      const above = row === 0 ? 0 : data[from - rowLength];
      if (deep) bytes[to++] = (data[from] >> 8) - (above >> 8);
      bytes[to++] = data[from] - above;
    }
  }
  return bytes;
}

/** 8 or 16 bits deep, with white scaled to the top of that range. pngjs is slow at writing 16 bits. */
export function encodePng(image: Image): Buffer {
  const deep = image.maxValue > 255;
  const header = Buffer.alloc(13);
  header.writeUInt32BE(image.width, 0);
  header.writeUInt32BE(image.height, 4);
  header.set([deep ? 16 : 8, image.channels === 1 ? GREY : COLOUR], 8);
  const rows = filteredRows(withMaxValue(image, deep ? 65535 : 255), deep);
  const packed = deflateSync(rows, { strategy: constants.Z_RLE });
  return Buffer.concat([PNG_SIGNATURE, chunk('IHDR', header), chunk('IDAT', packed), chunk('IEND', Buffer.alloc(0))]);
}

/** Tells `encodePng`'s files from their start. No other common writer takes the first row's difference from nothing. */
export function isOwnPng(head: Buffer): boolean {
  const firstChunk = PNG_SIGNATURE.length + chunk('IHDR', Buffer.alloc(13)).length;
  if (head.toString('latin1', firstChunk + 4, firstChunk + 10) !== 'IDAT\x78\x01') return false;
  try {
    return inflateSync(head.subarray(firstChunk + 8), { finishFlush: constants.Z_SYNC_FLUSH })[0] === FILTER_UP;
  } catch {
    return false;
  }
}
