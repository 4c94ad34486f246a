import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileError, InputError, messageOf } from '../support/errors.js';
import { type Image, toColour, toGrey } from './image.js';
import { MAX_IMAGE_BYTES } from './limits.js';
import { decodeNetpbm, encodeNetpbm, isNetpbm } from './netpbm.js';
import { encodePng, PNG_SIGNATURE } from './png-writer.js';

/** PNG, PGM or PPM, recognised from the content. */
export async function readImage(path: string): Promise<Image> {
  let bytes: Buffer;
  try {
    if ((await stat(path)).size > MAX_IMAGE_BYTES) throw new Error('it is larger than the limit of 256 MiB');
    bytes = await readFile(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  try {
    if (bytes.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE)) {
      return (await import('./png-reader.js')).decodePng(bytes);
    }
    if (isNetpbm(bytes)) return decodeNetpbm(bytes);
    if (bytes.length === 0) throw new Error('it is empty');
    throw new Error(`it is ${bytes[0] === 0xff && bytes[1] === 0xd8 ? 'a JPEG, ' : ''}not a PNG, PGM or PPM file`);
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
