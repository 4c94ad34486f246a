import { InputError } from '../../support/errors.js';
import { type Geometry, geometryOf, type Layout } from '../common/sensor-geometry.js';
import type { BayerPattern, Scene } from '../sensor.js';
import { LAYOUT } from './timing.js';

export type { Scene };

export const WHITE = 65_535;

/** A picture the size of the active area, row by row. */
interface SceneImage {
  readonly width: number;
  readonly height: number;
  /** Grey, grey and alpha, RGB or RGBA, interleaved. Alpha is ignored. */
  readonly channels: number;
  readonly data: ArrayLike<number>;
  /** The value of white: 65535 for a Uint16Array and otherwise 255, unless given. */
  readonly maxValue?: number;
}

const BAYER_PATTERNS = ['RGGB', 'GRBG', 'GBRG', 'BGGR'] as const;

/** What the sensor sees when it is given no scene. No two neighbours are alike, and it has no symmetry. */
export function builtInScene({ siteColumns, siteRows }: Geometry): Scene {
  const scene = new Uint16Array(siteColumns * siteRows);
  for (let y = 0; y < siteRows; y++) {
    for (let x = 0; x < siteColumns; x++) scene[y * siteColumns + x] = 4096 + 1021 * x + 4099 * y;
  }
  return scene;
}

/** The scene for a sensor whose active area is the size of the image. Mono unless `bayer` is given. */
export function sceneFromImage(image: SceneImage, { bayer }: { bayer?: BayerPattern } = {}): Scene {
  return sceneOn(LAYOUT, image, bayer);
}

/** The same for any layout. `bayer` names the filters of the first two active pixels of the first two active rows. */
export function sceneOn(layout: Layout, image: SceneImage, bayer?: BayerPattern): Scene {
  const { width, height, channels, data, maxValue = data instanceof Uint16Array ? WHITE : 255 } = image;
  checkImage(image, maxValue, layout);
  if (bayer !== undefined && !BAYER_PATTERNS.includes(bayer)) {
    throw new InputError(`'${bayer}' is not a Bayer pattern: they are ${BAYER_PATTERNS.join(', ')}`);
  }
  const filters = bayer && [...bayer].map((letter) => 'RGB'.indexOf(letter));
  const { siteColumns, siteRows, bufferColumns, bufferRows } = geometryOf(layout, width, height);
  const scene = new Uint16Array(siteColumns * siteRows);
  for (let y = 0; y < siteRows; y++) {
    const row = Math.min(Math.max(y - bufferRows, 0), height - 1);
    for (let x = 0; x < siteColumns; x++) {
      const at = (row * width + Math.min(Math.max(x - bufferColumns, 0), width - 1)) * channels;
      let thousandths = 1000 * data[at];
      if (channels >= 3 && filters)
        thousandths = 1000 * data[at + filters[((y - bufferRows) & 1) * 2 + ((x - bufferColumns) & 1)]];
      else if (channels >= 3) thousandths = 299 * data[at] + 587 * data[at + 1] + 114 * data[at + 2];
      const light = Math.round((thousandths * WHITE) / (1000 * maxValue));
      if (!(light >= 0 && light <= WHITE)) {
        throw new InputError(`The image has a value outside 0 to ${maxValue} in row ${row}`);
      }
      scene[y * siteColumns + x] = light;
    }
  }
  return scene;
}

function checkImage({ width, height, channels, data }: SceneImage, maxValue: number, layout: Layout): void {
  const { activeColumns, activeRows } = geometryOf(layout);
  const within = (value: number, max: number): boolean => Number.isInteger(value) && value >= 1 && value <= max;
  if (!within(width, activeColumns) || !within(height, activeRows) || width % 2 !== 0) {
    throw new InputError(
      `The image is ${width} x ${height}; a scene has an even width, and at most ${activeColumns} x ${activeRows} pixels`,
    );
  }
  if (!within(channels, 4)) throw new InputError(`The image has ${channels} channels; it may have 1 to 4`);
  if (!(maxValue > 0)) throw new InputError(`The image's maxValue is ${maxValue}; it must be above 0`);
  if (data.length !== width * height * channels) {
    throw new InputError(`The image has ${data.length} values, not ${width} x ${height} x ${channels}`);
  }
}

/** The `$readmemh` file that the Verilog model takes through `+scene=PATH`. */
export function sceneText(scene: Scene): string {
  return new TextDecoder().decode(sceneBytes(scene));
}

export function sceneBytes(scene: Scene): Uint8Array {
  const text = Buffer.alloc(scene.length * 5, '\n');
  const digits = Buffer.from('0123456789abcdef');
  for (let site = 0, at = 0; site < scene.length; site++, at += 5) {
    const light = scene[site];
    text[at] = digits[light >> 12];
    text[at + 1] = digits[(light >> 8) & 15];
    text[at + 2] = digits[(light >> 4) & 15];
    text[at + 3] = digits[light & 15];
  }
  return text;
}
