import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readCounts } from '../../src/image/counts.js';
import { toColour } from '../../src/image/image.js';
import { encodeNetpbm } from '../../src/image/netpbm.js';
import { encodePng } from '../../src/image/png-writer.js';
import { testChart } from '../../src/image/test-chart.js';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFile } from '../support/scratch.js';

const VALUES = [40_000, 40_003, 40_007, 39_998, 40_001, 40_012];
const image = { width: 3, height: 2, channels: 1, maxValue: 65_535, data: Uint16Array.from(VALUES) };
const little = Buffer.from(image.data.buffer);
const read = (name, bytes, raw = {}) =>
  readCounts(scratchFile(name, bytes), {
    usualSizes: [
      [4, 4],
      [3, 2],
    ],
    ...raw,
  });

function header(cards) {
  const lines = Object.entries(cards).map(
    ([key, value]) => `${key.padEnd(8)}= ${String(value).padStart(20)} / a remark`,
  );
  return Buffer.from(
    [...lines, 'END']
      .map((line) => line.padEnd(80))
      .join('')
      .padEnd(2880),
  );
}

const AXES = { NAXIS: 2, NAXIS1: 3, NAXIS2: 2 };
const shorts = Buffer.from(Int16Array.from(VALUES, (value) => value - 32_768).buffer).swap16();
const floats = (values) => Buffer.from(Float32Array.from(values).buffer).swap32();
const fits = (cards, data) => Buffer.concat([header({ SIMPLE: 'T', ...cards }), data]);
const unsigned = fits({ BITPIX: 16, ...AXES, BZERO: '3.2768D4', EXPTIME: 0.237 }, shorts);

test.each([
  ['a.pgm', encodeNetpbm(image)],
  ['a.png', encodePng(image)],
  ['grey-as-colour.png', encodePng(toColour(image))],
  ['little.raw', little],
  ['big.raw', Buffer.from(little).swap16()],
  ['a.fits', unsigned],
  ['a.fits.gz', gzipSync(unsigned)],
  ['float.fit', fits({ BITPIX: -32, ...AXES, NAXIS: 3, NAXIS3: 1 }, floats(VALUES))],
  [
    'extension.fits',
    Buffer.concat([
      header({ SIMPLE: 'T', BITPIX: 8, NAXIS: 0 }),
      header({ XTENSION: "'IMAGE   '", BITPIX: -32, ...AXES }),
      floats(VALUES),
    ]),
  ],
])('%s gives its values as stored', async (name, bytes) => {
  const { width, height, data } = await read(name, bytes);
  expect([width, height, Array.from(data)]).toEqual([3, 2, VALUES]);
});

test('a FITS file gives its exposure, and a raw one takes its size and byte order', async () => {
  expect((await read('a.fits', unsigned)).exposureMs).toBe(237);
  const raw = await read('frame', little, { size: [2, 3], byteOrder: 'big' });
  expect([raw.width, raw.data[0]]).toEqual([2, 0x409c]);
});

test('a TIFF of signed values is not scaled', async () => {
  const tags = { 256: 3, 257: 2, 258: 16, 259: 1, 262: 1, 273: 8, 277: 1, 278: 2, 279: 12, 339: 2 };
  const entries = Object.entries(tags).flatMap(([tag, value]) => [Number(tag), 3, 1, 0, value, 0]);
  const words = [0x4949, 42, 20, 0, -5, 0, 1, 300, 4095, -300, 10, ...entries, 0, 0];
  const { data } = await read('a.tif', Buffer.from(Int16Array.from(words).buffer));
  expect(Array.from(data)).toEqual([-5, 0, 1, 300, 4095, -300]);
});

test.each([
  ['a.raw', little.subarray(1), 'it has 11 bytes, and 4 x 4 values of 16 bits take 32. Give its size with --size'],
  ['a.txt', 'some text', 'not a PNG, PGM, TIFF or FITS file'],
  ['a.png', encodePng(testChart(8, 8)), 'it is in colour'],
  ['a.fits', unsigned.subarray(0, -1), 'cut off'],
  ['a.fits', unsigned.subarray(0, 400), 'has no END'],
  ['a.fits', fits({ BITPIX: 16, ...AXES, NAXIS: 3, NAXIS3: 3 }, shorts), 'a FITS cube of 3 x 2 x 3'],
  ['a.fits', fits({ BITPIX: 16, ...AXES, NAXIS1: 1e9 }, shorts), 'the limit is 50 million pixels'],
  ['a.fits', fits({ BITPIX: -32, ...AXES }, floats([1, 2, 3, 4, Number.NaN, 6])), 'pixel (2, 2) has no value'],
])('%s is refused: %#', async (name, bytes, cause) => {
  await expect(read(name, bytes)).rejects.toThrow(cause);
});

test('a big-endian TIFF with a predictor is refused, and not misread', async () => {
  const tags = { 256: 3, 257: 2, 258: 16, 259: 1, 262: 1, 273: 8, 277: 1, 278: 2, 279: 12, 317: 2 };
  const entries = Object.entries(tags).flatMap(([tag, value]) => [Number(tag), 3, 0, 1, value, 0]);
  const words = [0x4d4d, 42, 0, 20, 255, 1, 1, 255, 1, 1, 10, ...entries, 0, 0];
  await expect(read('a.tif', Buffer.from(Int16Array.from(words).buffer).swap16())).rejects.toThrow('with a predictor');
});

test('a JPEG is refused', async () => {
  await expect(readCounts(packagePath('test/image/fixtures/turned.jpg'), { usualSizes: [] })).rejects.toThrow('a JPEG');
});
