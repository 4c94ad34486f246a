import type { Counts } from './image.js';
import { checkImageSize } from './limits.js';

const [BLOCK_BYTES, CARD_BYTES] = [2880, 80];
const MOST_CARDS = 100_000;

const SAMPLES: Readonly<Record<string, (view: DataView, at: number) => number>> = {
  8: (view, at) => view.getUint8(at),
  16: (view, at) => view.getInt16(at),
  32: (view, at) => view.getInt32(at),
  64: (view, at) => Number(view.getBigInt64(at)),
  '-32': (view, at) => view.getFloat32(at),
  '-64': (view, at) => view.getFloat64(at),
};

type Header = ReadonlyMap<string, string>;

const wholeBlocks = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

function readHeader(bytes: Buffer, start: number): { header: Header; dataAt: number } {
  const header = new Map<string, string>();
  const end = Math.min(bytes.length, start + MOST_CARDS * CARD_BYTES);
  for (let at = start; at + CARD_BYTES <= end; at += CARD_BYTES) {
    const card = bytes.toString('latin1', at, at + CARD_BYTES);
    const key = card.slice(0, 8).trim();
    if (key === 'END') return { header, dataAt: wholeBlocks(at + CARD_BYTES) };
    const [, text, plain] = /^=\s*(?:'([^']*)'|([^/]*))/.exec(card.slice(8)) ?? [];
    if ((text ?? plain)?.trim() && !header.has(key)) header.set(key, (text ?? plain).trim());
  }
  throw new Error('it is a FITS file whose header has no END');
}

function numberIn(header: Header, key: string, otherwise?: number): number {
  // Fortran writes a double's exponent with D.
  const value = Number(header.get(key)?.replace(/d/i, 'e') ?? otherwise);
  if (Number.isFinite(value)) return value;
  throw new Error(`its FITS header has no number for ${key}`);
}

function countIn(header: Header, key: string, otherwise?: number): number {
  const value = numberIn(header, key, otherwise);
  if (Number.isInteger(value) && value >= 0) return value;
  throw new Error(`its FITS header gives ${value} for ${key}`);
}

function readPixels(bytes: Buffer, dataAt: number, header: Header, [width, height]: number[]): Counts {
  checkImageSize(width, height);
  const bits = numberIn(header, 'BITPIX');
  const [sampleAt, size] = [SAMPLES[bits], Math.abs(bits) / 8];
  if (!sampleAt) throw new Error(`its FITS header gives ${bits} for BITPIX`);
  if (dataAt + width * height * size > bytes.length) throw new Error('it is a FITS file that is cut off');
  const [zero, scale] = [numberIn(header, 'BZERO', 0), numberIn(header, 'BSCALE', 1)];
  const blank = bits > 0 && header.has('BLANK') ? numberIn(header, 'BLANK') : undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset + dataAt);
  const data = new Float32Array(width * height);
  for (let index = 0; index < data.length; index++) {
    const sample = sampleAt(view, index * size);
    data[index] = zero + scale * sample;
    if (sample !== blank && Number.isFinite(data[index])) continue;
    throw new Error(`its pixel (${(index % width) + 1}, ${Math.floor(index / width) + 1}) has no value`);
  }
  return { width, height, data };
}

/** The first picture in the file, with its rows in the order stored: FITS calls the first pixel (1, 1) too. */
export function decodeFits(bytes: Buffer): Counts {
  let primary: Header | undefined;
  for (let at = 0; at === 0 || bytes.toString('latin1', at, at + 8) === 'XTENSION'; ) {
    const { header, dataAt } = readHeader(bytes, at);
    primary ??= header;
    if (header.get('ZIMAGE') === 'T') throw new Error('it is a tile-compressed FITS file: unpack it with funpack');
    const length = Math.min(countIn(header, 'NAXIS'), 999);
    const axes = Array.from({ length }, (_, index) => countIn(header, `NAXIS${index + 1}`));
    const values = length === 0 ? 0 : axes.reduce((product, axis) => product * axis);
    if (length >= 2 && values > 0 && (at === 0 || header.get('XTENSION') === 'IMAGE')) {
      if (values > axes[0] * axes[1]) throw new Error(`it is a FITS cube of ${axes.join(' x ')}: save one frame`);
      const said = new Map([...primary, ...header]);
      const exposureMs = 1000 * Number((said.get('EXPTIME') ?? said.get('EXPOSURE'))?.replace(/d/i, 'e'));
      return { ...readPixels(bytes, dataAt, header, axes), exposureMs: exposureMs > 0 ? exposureMs : undefined };
    }
    at = dataAt + wholeBlocks((Math.abs(numberIn(header, 'BITPIX')) / 8) * (values + countIn(header, 'PCOUNT', 0)));
  }
  throw new Error('it is a FITS file with no picture in it');
}
