import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileError, InputError, messageOf } from '../support/errors.js';
import { fileKind } from '../support/file-kinds.js';
import { type Image, toColour, toGrey } from './image.js';
import { MAX_IMAGE_BYTES } from './limits.js';
import { decodeNetpbm, encodeNetpbm, isNetpbm } from './netpbm.js';
import { encodePng, PNG_SIGNATURE } from './png-writer.js';

export async function readImageBytes(path: string): Promise<Buffer> {
  try {
    if ((await stat(path)).size > MAX_IMAGE_BYTES) throw new Error('it is larger than the limit of 256 MiB');
    return await readFile(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** PNG, JPEG, TIFF, PGM or PPM, recognised from the content. */
export async function readImage(path: string): Promise<Image> {
  const bytes = await readImageBytes(path);
  try {
    if (bytes.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE)) {
      return (await import('./png-reader.js')).decodePng(bytes);
    }
    if (isNetpbm(bytes)) return decodeNetpbm(bytes);
    if (bytes.length === 0) throw new Error('it is empty');
    const kind = fileKind(bytes);
    if (kind === 'a JPEG picture') return (await import('./jpeg-reader.js')).decodeJpeg(bytes);
    if (kind === 'a TIFF picture') return await (await import('./tiff-reader.js')).decodeTiff(bytes);
    throw new Error(`it is ${kind ? `${kind}, ` : ''}not a PNG, JPEG, TIFF, PGM or PPM file`);
  } catch (error) {
    throw new InputError(`${path}: cannot read the picture: ${messageOf(error)}`);
  }
}

const ENCODERS = new Map<string, (image: Image) => Buffer>([
  ['.png', encodePng],
  ['.pgm', (image) => encodeNetpbm(toGrey(image))],
  ['.ppm', (image) => encodeNetpbm(toColour(image))],
]);

/** The encoder for a file's extension. Asked for before a long run, so that a wrong name is refused at once. */
export function imageEncoderFor(path: string): (image: Image) => Buffer {
  const encoder = ENCODERS.get(extname(path).toLowerCase());
  if (!encoder) throw new InputError(`${path}: a picture's name must end in .png, .pgm or .ppm`);
  return encoder;
}
