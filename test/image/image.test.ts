import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { imageEncoderFor, readImage } from '../../src/image/files.js';
import { resize, toColour, withMaxValue } from '../../src/image/image.js';
import { testChart } from '../../src/image/test-chart.js';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFile } from '../support/scratch.js';

const codes = {
  width: 3,
  height: 2,
  channels: 1,
  maxValue: 4095,
  data: Uint16Array.of(0, 1, 128, 2048, 4094, 4095),
} as const;
const roundTrip = (name, image) => readImage(scratchFile(name, imageEncoderFor(name)(image)));

test('PGM and PPM keep the codes as they are', async () => {
  expect(await roundTrip('a.pgm', codes)).toEqual(codes);
  expect(await roundTrip('a.PPM', codes)).toEqual(toColour(codes));
});

test('PNG scales white to its full range and loses no code', async () => {
  const read = await roundTrip('a.png', codes);
  expect([...read.data]).toEqual([0, 16, 2048, 32776, 65519, 65535]);
  expect(withMaxValue(read, 4095)).toEqual(codes);
  expect(await roundTrip('a.png', toColour(read))).toEqual(toColour(read));
  expect(await roundTrip('a.png', testChart(16, 12))).toEqual(testChart(16, 12));
});

// libjpeg and libtiff wrote these from the values below.
const fixture = (name) => packagePath('test/image/fixtures', name);

test.each([
  ['packbits.tif', { width: 3, channels: 1, maxValue: 255 }, [0, 40, 80, 120, 160, 250]],
  ['deep.tif', { width: 2, channels: 3, maxValue: 65535 }, [0, 1, 300, 4000, 50000, 65535]],
  ['turned.jpg', { width: 2, height: 3 }, [120, 0, 160, 40, 251, 80].flatMap((grey) => [grey, grey, grey])],
])('%s is read whole and upright', async (name, shape, values) => {
  expect(await readImage(fixture(name))).toMatchObject({ ...shape, data: Uint16Array.from(values) });
});

test('plain PGM may have comments and CRLF', async () => {
  const image = await readImage(scratchFile('a', 'P2\r\n# made by hand\r\n2 1\r\n15\r\n3 # dark\r\n15\r\n'));
  expect([...image.data]).toEqual([3, 15]);
});

test.each([
  ['', 'it is empty'],
  ['hello', 'not a PNG, JPEG, TIFF, PGM or PPM'],
  ['GIF89a', 'it is a GIF picture'],
  ['SIMPLE  =  T', 'it is a FITS file'],
  [readFileSync(fixture('turned.jpg')).subarray(0, -20), 'a JPEG that is damaged or cut off'],
  [readFileSync(fixture('deep.tif')).subarray(0, 60), 'a TIFF that is damaged or cut off'],
  [Buffer.from([0xff, 0xd8, 0xff]), 'a JPEG'],
  ['P5\n4 4\n255\nabc', 'ends after 3 of 16 samples'],
  ['P5\r\n2 1\r\n255\r\nab', 'CRLF'],
  ['P2\n1 1\n15\n16', 'sample 1 is not a number from 0 to 15'],
  ['P5\n99999 99999\n255\n', 'the limit is 50 million pixels'],
  [imageEncoderFor('a.png')(testChart(64, 48)).subarray(0, 200), 'damaged or cut off'],
])('an unreadable picture is refused with its cause (%#)', async (content, cause) => {
  const path = scratchFile('scene.png', content);
  await expect(readImage(path)).rejects.toThrow(new RegExp(`scene.png: .*${cause}`));
});

test('resizing averages when it shrinks and repeats when it stretches', () => {
  const row = { ...codes, width: 4, height: 1, data: Uint16Array.of(0, 100, 200, 400) };
  expect([...resize(row, 2, 1).data]).toEqual([50, 300]);
  expect([...resize(row, 8, 1).data]).toEqual([0, 0, 100, 100, 200, 200, 400, 400]);
});
