import { expect, test } from 'vitest';
import { sceneFromImage, sceneText } from '../../../src/chips/kai2020/scene.js';

const active = (scene: Uint16Array) => [44, 45, 54, 55].map((site) => scene[site]);
const rgb = { width: 2, height: 2, channels: 3, data: [255, 0, 0, 10, 20, 30, 40, 50, 60, 255, 255, 255] };

test('grey fills the active sites, and the buffer repeats the edge', () => {
  const scene = sceneFromImage({ width: 2, height: 2, channels: 1, data: [0, 1, 128, 255] });
  expect(active(scene)).toEqual([0, 257, 32_896, 65_535]);
  expect([scene.length, scene[0], scene[9], scene[90], scene[99]]).toEqual([100, 0, 257, 32_896, 65_535]);
});

test('16-bit values are kept', () => {
  const data = Uint16Array.of(1, 2, 40_000, 65_535);
  expect(active(sceneFromImage({ width: 2, height: 2, channels: 1, data }))).toEqual([...data]);
});

test('colour becomes luma, or the colour of each filter', () => {
  expect(active(sceneFromImage(rgb))).toEqual([19_595, 4665, 12_375, 65_535]);
  expect(active(sceneFromImage(rgb, { bayer: 'GRBG' }))).toEqual([0, 10 * 257, 60 * 257, 65_535]);
});

test.each([
  [{ width: 3 }, /3 x 2; a scene has an even width/],
  [{ height: 1201 }, /at most 1600 x 1200/],
  [{ channels: 4 }, /12 values, not 2 x 2 x 4/],
  [{ maxValue: 100 }, /outside 0 to 100 in row 1/],
])('%o is refused', (change, message) => {
  expect(() => sceneFromImage({ ...rgb, ...change })).toThrow(message);
});

test('the file has one value a line', () => {
  expect(sceneText(Uint16Array.of(0, 0x1a2b, 0xffff))).toBe('0000\n1a2b\nffff\n');
});
