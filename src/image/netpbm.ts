import { blankImage, type Image } from './image.js';
import { checkImageSize } from './limits.js';

const HEADER_BYTES = 4096;
const GAP = String.raw`(?:\s|#[^\r\n]*[\r\n])+`;
const HEADER = new RegExp(String.raw`^P([2356])${GAP}(\d+)${GAP}(\d+)${GAP}(\d+)\s`);

export function isNetpbm(bytes: Buffer): boolean {
  return /^P[2356]\s/.test(bytes.toString('latin1', 0, 3));
}

/** PGM and PPM, binary or plain. */
export function decodeNetpbm(bytes: Buffer): Image {
  const header = HEADER.exec(bytes.toString('latin1', 0, HEADER_BYTES));
  if (!header) throw new Error('its header does not give a width, a height and a largest value');
  const [kind, width, height, maxValue] = header.slice(1).map(Number);
  checkImageSize(width, height);
  if (maxValue < 1 || maxValue > 65535) throw new Error(`its largest value is ${maxValue}, not 1 to 65535`);
  const image = blankImage(width, height, kind % 3 === 0 ? 3 : 1, maxValue);
  const body = bytes.subarray(header[0].length);
  const size = maxValue > 255 ? 2 : 1;
  const next = kind < 5 ? plainSamples(body) : binarySamples(body, size);
  for (let index = 0; index < image.data.length; index++) {
    const sample = next();
    if (sample === undefined) throw new Error(`it ends after ${index} of ${image.data.length} samples`);
    if (!(sample <= maxValue)) throw new Error(`sample ${index + 1} is not a number from 0 to ${maxValue}`);
    image.data[index] = sample;
  }
  // Text-mode copying turns the header's last LF into CRLF, which would shift every sample by a byte.
  if (kind >= 5 && header[0].endsWith('\r') && body[0] === 0x0a && body.length > image.data.length * size) {
    throw new Error('its line ends were changed to CRLF, which spoils a binary file');
  }
  return image;
}

function binarySamples(body: Buffer, size: number): () => number | undefined {
  let offset = -size;
  return () => {
    offset += size;
    if (offset + size > body.length) return undefined;
    return size === 1 ? body[offset] : (body[offset] << 8) | body[offset + 1];
  };
}

function plainSamples(body: Buffer): () => number | undefined {
  const words = body.toString('latin1').replace(/#.*/g, '').matchAll(/\S+/g);
  return () => {
    const word: string | undefined = words.next().value?.[0];
    if (word === undefined) return undefined;
    return /^\d+$/.test(word) ? Number(word) : Number.NaN;
  };
}

/** Binary PGM or PPM, with the values as they are. */
export function encodeNetpbm({ width, height, channels, maxValue, data }: Image): Buffer {
  const header = Buffer.from(`P${channels === 1 ? 5 : 6}\n${width} ${height}\n${maxValue}\n`);
  const size = maxValue > 255 ? 2 : 1;
  const body = Buffer.alloc(data.length * size);
  for (let index = 0; index < data.length; index++) body.writeUIntBE(data[index], index * size, size);
  return Buffer.concat([header, body]);
}
