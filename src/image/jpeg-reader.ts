import jpeg from 'jpeg-js';
import { messageOf } from '../support/errors.js';
import type { Image } from './image.js';
import { checkImageSize } from './limits.js';
import { exifOrientation, upright } from './orientation.js';

/** Enough for the decoder's working copies of the largest picture. */
const MEMORY_LIMIT_MB = 2048;
/** Baseline, extended and progressive. Other frame markers are lossless, hierarchical or arithmetic coding. */
const DECODED_FRAMES = [0xc0, 0xc1, 0xc2];

export function decodeJpeg(bytes: Buffer): Image {
  const frame = frameHeader(bytes);
  if (!DECODED_FRAMES.includes(frame[1]) || frame[4] !== 8) {
    throw new Error('it is a lossless, 12-bit or arithmetic-coded JPEG: save it as PNG or TIFF');
  }
  checkImageSize(frame.readUInt16BE(7), frame.readUInt16BE(5));
  let decoded: ReturnType<typeof jpeg.decode> & { exifBuffer?: Uint8Array };
  try {
    decoded = jpeg.decode(bytes, { formatAsRGBA: false, maxMemoryUsageInMB: MEMORY_LIMIT_MB });
  } catch (error) {
    throw new Error(`it is a JPEG that is damaged or cut off (${messageOf(error).toLowerCase()})`);
  }
  const { width, height, exifBuffer } = decoded;
  const channels = frame[9] === 1 ? 1 : 3;
  const data = new Uint16Array(channels === 1 ? decoded.data.filter((_, index) => index % 3 === 0) : decoded.data);
  // The library leaves the last byte of the block's name in front of it.
  return upright(
    { width, height, channels, maxValue: 255, data },
    exifBuffer ? exifOrientation(exifBuffer.subarray(1)) : 1,
  );
}

/** From its marker: the precision at 4, the height at 5, the width at 7 and the number of components at 9. */
function frameHeader(bytes: Buffer): Buffer {
  for (let at = 2; at + 10 <= bytes.length && bytes[at] === 0xff; ) {
    const marker = bytes[at + 1];
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) return bytes.subarray(at);
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  throw new Error('it is a JPEG that is damaged or cut off (it has no frame)');
}
