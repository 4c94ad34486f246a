import { PNG } from 'pngjs';
import { messageOf } from '../support/errors.js';
import { blankImage, type Image, withMaxValue } from './image.js';
import { checkImageSize } from './limits.js';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const HEADER_END = 33;
const PAETH = 4;

export function isPng(bytes: Buffer): boolean {
  return bytes.subarray(0, SIGNATURE.length).equals(SIGNATURE);
}

/** Transparent parts are dark. */
export function decodePng(bytes: Buffer): Image {
  if (bytes.length < HEADER_END) throw new Error('it ends inside its header');
  checkImageSize(bytes.readUInt32BE(16), bytes.readUInt32BE(20));
  const deep = bytes[24] === 16;
  let png: ReturnType<typeof PNG.sync.read>;
  try {
    png = PNG.sync.read(bytes, { skipRescale: deep });
  } catch (error) {
    throw new Error(`it is damaged or cut off (${messageOf(error).toLowerCase()})`);
  }
  const image = blankImage(png.width, png.height, png.color ? 3 : 1, deep ? 65535 : 255);
  for (let pixel = 0; pixel < png.width * png.height; pixel++) {
    const opacity = png.data[4 * pixel + 3] / image.maxValue;
    for (let channel = 0; channel < image.channels; channel++) {
      image.data[pixel * image.channels + channel] = Math.round(png.data[4 * pixel + channel] * opacity);
    }
  }
  return image;
}

/** 8 or 16 bits deep, with white scaled to the top of that range. */
export function encodePng(image: Image): Buffer {
  const deep = image.maxValue > 255;
  const { data } = withMaxValue(image, deep ? 65535 : 255);
  const colorType = image.channels === 1 ? 0 : 2;
  const png = new PNG();
  png.width = image.width;
  png.height = image.height;
  png.data = deep ? Buffer.from(data.slice().buffer) : Buffer.from(data);
  // Trying all five filters on each row takes twice as long, for a file of much the same size.
  return PNG.sync.write(png, {
    filterType: PAETH,
    colorType,
    inputColorType: colorType,
    inputHasAlpha: false,
    bitDepth: deep ? 16 : 8,
  });
}
