import { PNG } from 'pngjs';
import { messageOf } from '../support/errors.js';
import { blankImage, type Image } from './image.js';
import { checkImageSize } from './limits.js';

const HEADER_END = 33;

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
