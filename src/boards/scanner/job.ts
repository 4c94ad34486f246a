import { lineSensor, MAX_LINES, PAGE_WHITE } from '../../chips/line-sensor/chip.js';
import { COLOURS } from '../../chips/lm9822/modes.js';
import { COLOUR_ORDERS } from '../../chips/lm9822/parameters.js';
import type { LineSensor } from '../../chips/sensor.js';
import { type Image, resize, toColour, withMaxValue } from '../../image/image.js';
import type { ScannerSettings } from './camera.js';

/** One page to scan, and how. */
export interface Job {
  readonly camera: ScannerSettings;
  readonly sensor: LineSensor;
  /** In colour, with 16 bits. */
  readonly page: Image;
  /** The LM9822's. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The colours of one pixel, in the order of the bus. */
  readonly colours: readonly number[];
  /** MCLK cycles from a signal sample to its first byte. */
  readonly latency: number;
}

/** A scene keeps its size if it fits, and otherwise its shape. */
export function jobFor(
  camera: ScannerSettings,
  scene: Image,
  parameters: Job['parameters'],
  sensor = lineSensor.sensor,
): Job {
  const scale = Math.min(1, sensor.layout.columns / scene.width, MAX_LINES / scene.height);
  const [width, height] = [scene.width, scene.height].map((size) => Math.max(1, Math.round(size * scale)));
  return {
    camera,
    sensor,
    page: resize(withMaxValue(toColour(scene), PAGE_WHITE), width, height),
    parameters,
    colours: camera.mode === 'colour' ? COLOUR_ORDERS[parameters.COLOUR_ORDER] : [COLOURS.indexOf(camera.mode)],
    latency: parameters.LATENCY_PIXELS * camera.divide + parameters.LATENCY_MCLKS,
  };
}
