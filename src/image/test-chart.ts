import { blankImage, type Image } from './image.js';

type Colour = readonly [red: number, green: number, blue: number];

// biome-ignore format: a table
const BARS: readonly Colour[] = [[1, 1, 1], [1, 1, 0], [0, 1, 1], [0, 1, 0], [1, 0, 1], [1, 0, 0], [0, 0, 1], [0, 0, 0]];
const grey = (level: number): Colour => [level, level, level];

/** Colour bars, a star, a letter F, a ramp and steps. Nothing in it is symmetric, so a flip or a shift shows. */
export function testChart(width: number, height: number): Image {
  const image = blankImage(width, height, 3, 255);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const colour = colourAt((column + 0.5) / width, (row + 0.5) / height, width / height);
      for (let channel = 0; channel < 3; channel++) {
        image.data[(row * width + column) * 3 + channel] = Math.round(colour[channel] * 255);
      }
    }
  }
  return image;
}

function colourAt(x: number, y: number, aspect: number): Colour {
  if (y < 0.18) return BARS[Math.floor(x * BARS.length)];
  if (y > 0.88) return grey(Math.floor((1 - x) * 11) / 10);
  if (y > 0.76) return grey(x);
  const [dx, dy] = [(x - 0.66) * aspect, y - 0.47];
  if (Math.hypot(dx, dy) < 0.25) return grey(Math.sin(18 * Math.atan2(dy, dx)) > 0 ? 0.95 : 0.05);
  const within = (left: number, right: number, top: number, bottom: number): boolean =>
    x > left && x < right && y > top && y < bottom;
  if (within(0.12, 0.18, 0.26, 0.68) || within(0.12, 0.36, 0.26, 0.34) || within(0.12, 0.3, 0.43, 0.51)) return grey(1);
  return grey((Math.floor(x * 32) + Math.floor(y * 24)) % 2 ? 0.4 : 0.3);
}
