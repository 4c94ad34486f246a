import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { messageOf } from '../support/errors.js';
import { blankImage, type Counts, type Image } from './image.js';
import { checkImageSize } from './limits.js';
import { upright } from './orientation.js';

const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB] = [0, 1, 2];
const [UNSIGNED, FLOAT] = [1, 3];
const UNMULTIPLIED_ALPHA = 2;
const MAX_SAMPLES = 4;
/** Old JPEG, JPEG and WebP. */
const LOSSY = [6, 7, 50_001];

async function firstPage(bytes: Buffer): Promise<GeoTIFFImage> {
  const page = await damaged(async () => (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage());
  checkImageSize(page.getWidth(), page.getHeight());
  checkImageSize(page.getTileWidth(), page.getTileHeight());
  if (page.fileDirectory.hasTag(50706)) throw new Error('it is a DNG raw file: develop it, and save it as TIFF or PNG');
  // The library adds a predictor's differences up in the wrong byte order, and says nothing.
  if (
    !page.littleEndian &&
    page.getBitsPerSample() > 8 &&
    Number(await damaged(() => page.fileDirectory.loadValue('Predictor'))) > 1
  ) {
    throw new Error('it is a big-endian TIFF with a predictor: save it little-endian, or with no compression');
  }
  return page;
}

/** The first page as stored, in any kind of number, if it is plain grey. Any other is read as a picture. */
export async function decodeTiffCounts(bytes: Buffer): Promise<Counts | Image> {
  const page = await firstPage(bytes);
  const tags = page.fileDirectory;
  if (LOSSY.includes(tags.getValue('Compression') ?? 1)) {
    throw new Error('it is a TIFF with lossy compression, which does not keep the values of single pixels');
  }
  const kind = tags.getValue('PhotometricInterpretation') ?? BLACK_IS_ZERO;
  if (page.getSamplesPerPixel() > 1 || kind !== BLACK_IS_ZERO) return decodeTiff(bytes);
  await damaged(() => requireAllData(page, bytes.length));
  const data = await damaged(() => page.readRasters({ interleave: true }));
  for (const value of data) if (!Number.isFinite(value)) throw new Error(`it holds ${value}`);
  return { width: page.getWidth(), height: page.getHeight(), data };
}

/** The first page. Transparent parts are dark, and floating-point values run from 0 to 1. */
export async function decodeTiff(bytes: Buffer): Promise<Image> {
  const page = await firstPage(bytes);
  const [width, height, tags] = [page.getWidth(), page.getHeight(), page.fileDirectory];
  const [bits, format] = [page.getBitsPerSample(), page.getSampleFormat()];
  if ((format !== FLOAT && (format !== UNSIGNED || bits > 16)) || page.getSamplesPerPixel() > MAX_SAMPLES) {
    throw new Error('it is a TIFF of signed, 32-bit or more than 4 samples: save it with 8 or 16 bits, unsigned');
  }
  await damaged(() => requireAllData(page, bytes.length));

  const kind = tags.getValue('PhotometricInterpretation') ?? BLACK_IS_ZERO;
  // Palettes, CMYK and the like are turned into 8-bit RGB by the library. It would do the same to deep grey.
  const isPlain = kind <= RGB;
  const samples = await damaged(() =>
    isPlain ? page.readRasters({ interleave: true }) : page.readRGB({ interleave: true }),
  );
  const channels = kind < RGB ? 1 : 3;
  const white = !isPlain ? 255 : format === FLOAT ? 1 : 2 ** bits - 1;
  const image = blankImage(width, height, channels, format === FLOAT ? 65535 : white);
  const stride = samples.length / (width * height);
  const hasAlpha = stride > channels && tags.getValue('ExtraSamples')?.[0] === UNMULTIPLIED_ALPHA;
  for (let pixel = 0; pixel < width * height; pixel++) {
    const scale = (hasAlpha ? samples[pixel * stride + channels] / white : 1) * (image.maxValue / white);
    for (let channel = 0; channel < channels; channel++) {
      const sample = samples[pixel * stride + channel];
      if (!(sample >= 0 && sample <= white)) throw new Error(`it holds ${sample}, and a TIFF's floats must be 0 to 1`);
      image.data[pixel * channels + channel] = Math.round((kind === WHITE_IS_ZERO ? white - sample : sample) * scale);
    }
  }
  return upright(image, Number((await tags.loadValue('Orientation')) ?? 1));
}

/** The library takes what there is of a strip that the file's end cuts short. */
async function requireAllData({ fileDirectory: tags, isTiled }: GeoTIFFImage, size: number): Promise<void> {
  const offsets = (await tags.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets')) ?? [];
  const lengths = (await tags.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts')) ?? [];
  if (Array.from(offsets).some((offset, index) => Number(offset) + Number(lengths[index]) > size)) {
    throw new Error('its pixels run past its end');
  }
}

async function damaged<Value>(read: () => Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    const cause = messageOf(error).toLowerCase();
    if (cause.includes('compression')) throw new Error(`it is a TIFF with an ${cause}: save it with LZW, ZIP or none`);
    throw new Error(`it is a TIFF that is damaged or cut off (${cause})`);
  }
}
