import { dirname } from 'node:path';
import { z } from 'zod';
import { kai2020 } from '../chips/kai2020/chip.js';
import type { AreaSensor, Sensor } from '../chips/sensor.js';
import { MAX_PHASES, MIN_PHASES } from '../fpga/settings.js';
import { loadSensor, partNear } from '../parts/load.js';
import { InputError, messageOf } from '../support/errors.js';
import { JsonFile } from '../support/json-file.js';
import { formatVersion, quantity, section, whole } from '../support/json-values.js';
import { hertz, picoseconds } from '../wave/time.js';
import { FLAWS } from './flaws.js';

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

const cameraFileFor = ({ columns, rows }: Readonly<Record<'columns' | 'rows', number>>) =>
  section({
    formatVersion: formatVersion(1),
    sensor: z.string({ error: 'give a name such as "kai11002", or the path of a part file' }).optional(),
    frontEnd: z.string({ error: 'give a name such as "ad9849"' }).toLowerCase().optional(),
    clock: quantity('30 MHz', hertz).optional(),
    clocksPerPixel: whole(MIN_PHASES, MAX_PHASES).optional(),
    mode: z.enum(['single', 'dual']).default('single'),
    window: section({
      left: whole(0, columns - 1).default(0),
      top: whole(0, rows - 1).default(0),
      width: whole(1, columns).optional(),
      height: whole(1, rows).optional(),
    }).prefault({}),
    binning: section({ columns: whole(1, 15).default(1), rows: whole(1, 63).default(1) }).prefault({}),
    exposure: quantity('10 ms', (given) => (given === 'frame' ? given : aboveZero(picoseconds)(given))).optional(),
    frameRate: quantity('15 fps', aboveZero(withUnit('fps|Hz', '15 fps'))).optional(),
    trigger: z.boolean({ error: 'give true or false' }).default(false),
    gain: quantity('12 dB', withUnit('dB', '12 dB')).optional(),
    saturation: whole(1000, 40_000).optional(),
    blackLevel: whole(0, 4095).optional(),
    clampLines: whole(0, 1000).default(0),
    simulation: section({
      columns: whole(2, columns).multipleOf(2, { error: 'give an even number' }).optional(),
      rows: whole(1, rows).optional(),
      bayer: z.enum(['RGGB', 'GRBG', 'GBRG', 'BGGR']).optional(),
      saturatesIn: duration.prefault('10 ms'),
      timeLimit: duration.optional(),
      flaws: FLAWS.optional(),
    }).prefault({}),
  });

/** For an editor, which does not know the sensor. */
export const CAMERA_FILE = cameraFileFor({ columns: 16_384, rows: 16_384 });

/** A camera file as it is written. */
export type CameraFile = z.input<typeof CAMERA_FILE>;
type Checked = z.output<typeof CAMERA_FILE>;

/** The same once checked: times in picoseconds, rates in hertz, gain in decibels. */
export interface Camera extends Omit<Checked, 'sensor' | 'simulation'> {
  readonly sensor: AreaSensor;
  readonly simulation: Checked['simulation'] & Readonly<Record<'columns' | 'rows', number>>;
}

/** The file's camera with this sensor, whichever one the file names. */
export function cameraIn(json: JsonFile, sensor: AreaSensor = kai2020.sensor, content = json.content): Camera {
  const camera = json.check(cameraFileFor(sensor.layout), content);
  const { columns, rows } = sensor.layout;
  const { saturation: photodiode } = camera;
  const biased = photodiode ? { ...sensor, capacities: { ...sensor.capacities, photodiode } } : sensor;
  return { ...camera, sensor: biased, simulation: { columns, rows, ...camera.simulation } };
}

export function checkCamera(content: unknown, file: string, sensor?: AreaSensor): Camera {
  return cameraIn(new JsonFile(file, content), sensor);
}

export function areaSensor(sensor: Sensor): AreaSensor {
  if (sensor.kind === 'area') return sensor;
  throw new InputError(`${sensor.name} is a line sensor, and a camera needs an area sensor`);
}

/** The sensor that a camera file names, if it does. */
export async function sensorIn(json: JsonFile): Promise<AreaSensor | undefined> {
  const { sensor } = Object(json.content);
  if (typeof sensor !== 'string') return undefined;
  try {
    return areaSensor(await loadSensor(partNear(dirname(json.name), sensor)));
  } catch (error) {
    throw json.refusal(['sensor'], messageOf(error));
  }
}

/** `sensor` is a name or a part file, in place of the file's own. */
export async function readCamera(path: string, sensor?: string): Promise<Camera> {
  const json = await JsonFile.read(path);
  return cameraIn(json, sensor === undefined ? await sensorIn(json) : areaSensor(await loadSensor(sensor)));
}
