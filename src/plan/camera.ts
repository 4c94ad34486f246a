import { z } from 'zod';
import { ACTIVE_COLUMNS, ACTIVE_ROWS } from '../chips/kai2020/timing.js';
import { MAX_PHASES, MIN_PHASES } from '../fpga/settings.js';
import { checkJson, readJsonFile } from '../support/json-file.js';
import { formatVersion, quantity, section, whole } from '../support/json-values.js';
import { hertz, picoseconds } from '../wave/time.js';

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)`;

function withUnit(unit: string, example: string): (given: string) => number {
  return (given) => {
    const [, amount] = new RegExp(`^(${NUMBER})\\s*(?:${unit})?$`, 'i').exec(given.trim()) ?? [];
    if (amount === undefined) throw new Error(`'${given}' is not a value such as '${example}'`);
    return Number(amount);
  };
}

function aboveZero(read: (given: string) => number): (given: string) => number {
  return (given) => {
    if (read(given) > 0) return read(given);
    throw new Error(`'${given}' is not above 0`);
  };
}

const duration = quantity('10 ms', aboveZero(picoseconds));

export const CAMERA_FILE = section({
  formatVersion: formatVersion(1),
  frontEnd: z.string({ error: 'give a name such as "ad9849"' }).toLowerCase().optional(),
  clock: quantity('30 MHz', hertz).optional(),
  clocksPerPixel: whole(MIN_PHASES, MAX_PHASES).optional(),
  mode: z.enum(['single', 'dual']).default('single'),
  window: section({
    left: whole(0, ACTIVE_COLUMNS - 1).default(0),
    top: whole(0, ACTIVE_ROWS - 1).default(0),
    width: whole(1, ACTIVE_COLUMNS).optional(),
    height: whole(1, ACTIVE_ROWS).optional(),
  }).prefault({}),
  binning: section({ columns: whole(1, 15).default(1), rows: whole(1, 63).default(1) }).prefault({}),
  exposure: quantity('10 ms', (given) => (given === 'frame' ? given : aboveZero(picoseconds)(given))).optional(),
  frameRate: quantity('15 fps', aboveZero(withUnit('fps|Hz', '15 fps'))).optional(),
  trigger: z.boolean({ error: 'give true or false' }).default(false),
  gain: quantity('12 dB', withUnit('dB', '12 dB')).optional(),
  blackLevel: whole(0, 4095).optional(),
  clampLines: whole(0, 1000).default(0),
  simulation: section({
    columns: whole(2, ACTIVE_COLUMNS).multipleOf(2, { error: 'give an even number' }).default(ACTIVE_COLUMNS),
    rows: whole(1, ACTIVE_ROWS).default(ACTIVE_ROWS),
    bayer: z.enum(['RGGB', 'GRBG', 'GBRG', 'BGGR']).optional(),
    saturatesIn: duration.prefault('10 ms'),
    timeLimit: duration.optional(),
  }).prefault({}),
});

/** A camera file as it is written. */
export type CameraFile = z.input<typeof CAMERA_FILE>;
/** The same once checked: times in picoseconds, rates in hertz, gain in decibels. */
export type Camera = z.output<typeof CAMERA_FILE>;

export function checkCamera(content: unknown, file: string): Camera {
  return checkJson(content, file, CAMERA_FILE);
}

export function readCamera(path: string): Promise<Camera> {
  return readJsonFile(path, CAMERA_FILE);
}
