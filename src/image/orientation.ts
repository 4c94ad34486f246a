import { blankImage, type Image } from './image.js';

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** The orientation in an Exif block, which is laid out as the start of a TIFF file. 1 if it gives none. */
export function exifOrientation(exif: Uint8Array): number {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const isLittle = exif[0] === 0x49;
  const entries = exif.length < 8 ? exif.length : view.getUint32(4, isLittle) + 2;
  const end = entries > exif.length - ENTRY_BYTES ? 0 : entries + ENTRY_BYTES * view.getUint16(entries - 2, isLittle);
  for (let at = entries; at + ENTRY_BYTES <= Math.min(end, exif.length); at += ENTRY_BYTES) {
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittle);
  }
  return 1;
}

/** The picture as a viewer shows it. Cameras store it as the sensor saw it, with one of TIFF's eight orientations. */
export function upright(image: Image, orientation: number): Image {
  if (!(orientation >= 2 && orientation <= 8)) return image;
  const { width, height, channels, data } = image;
  const isTurned = orientation >= 5;
  const [fromRight, fromBottom] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const result = blankImage(isTurned ? height : width, isTurned ? width : height, channels, image.maxValue);
  for (let row = 0, from = 0; row < height; row++) {
    const y = fromBottom ? height - 1 - row : row;
    for (let column = 0; column < width; column++) {
      const x = fromRight ? width - 1 - column : column;
      const to = (isTurned ? x * height + y : y * width + x) * channels;
      for (let channel = 0; channel < channels; channel++) result.data[to + channel] = data[from++];
    }
  }
  return result;
}
