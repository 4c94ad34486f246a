import type { Counts } from './image.js';
import { checkImageSize } from './limits.js';

export type Size = readonly [width: number, height: number];

/** What a raw file cannot say of itself. */
export interface RawFormat {
  readonly size?: Size;
  /** Without `size`, the one of these that has the file's length. */
  readonly usualSizes: readonly Size[];
  readonly byteOrder?: 'little' | 'big';
}

/** The mean step between pixels of one Bayer colour. */
function roughness(data: Uint16Array): number {
  let sum = 0;
  for (let index = 2; index < data.length; index++) sum += Math.abs(data[index] - data[index - 2]);
  return sum / data.length;
}

/** 16-bit values with no header, row by row. */
export function decodeRaw(bytes: Buffer, { size, usualSizes, byteOrder }: RawFormat): Counts {
  const found = (size ? [size] : usualSizes).find(([width, height]) => 2 * width * height === bytes.length);
  if (!found) {
    const [width, height] = size ?? usualSizes[0];
    const needed = `${width} x ${height} values of 16 bits take ${2 * width * height}`;
    throw new Error(`it has ${bytes.length} bytes, and ${needed}${size ? '' : '. Give its size with --size'}`);
  }
  const [width, height] = found;
  checkImageSize(width, height);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = (isLittle: boolean): Uint16Array =>
    new Uint16Array(width * height).map((_, index) => view.getUint16(2 * index, isLittle));
  const frame = { width, height, maxValue: 65_535, data: read(byteOrder !== 'big') };
  // With the bytes the wrong way round, noise of a count or two becomes hundreds.
  const rough = byteOrder ? 0 : roughness(frame.data);
  if (rough < 128 || roughness(read(false)) > rough / 4) return frame;
  return { ...frame, data: read(false), note: 'read with the high byte first, since the other order gives only noise' };
}
