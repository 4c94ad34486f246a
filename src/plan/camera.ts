import { z } from 'zod';
import { ACTIVE_COLUMNS, ACTIVE_ROWS } from '../chips/kai2020/timing.js';
import { MAX_PHASES, MIN_PHASES } from '../fpga/settings.js';
import { messageOf } from '../support/errors.js';
import { checkJson, readJsonFile } from '../support/json-file.js';
import { didYouMean } from '../support/suggest.js';
import { hertz, picoseconds } from '../wave/time.js';

const FORMAT_VERSION = 1;
const LONGEST_VALUE = 64;
const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)`;

function whole(min: number, max: number): z.ZodNumber {
  const error = `give a whole number from ${min} to ${max}`;
  return z.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

/** Text or a number, through one of the project's own readers. */
export function quantity<Value>(example: string, read: (given: string) => Value): z.ZodType<Value, string | number> {
  return z
    .union([z.string().max(LONGEST_VALUE, 'the text is too long'), z.number()], {
      error: `give a value such as "${example}"`,
    })
    .transform((given, check) => {
      try {
        return read(String(given));
      } catch (error) {
        check.issues.push({ code: 'custom', message: messageOf(error), input: given });
        return z.NEVER;
      }
    });
}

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

function oneOf<const Choice extends string>(...choices: [Choice, ...Choice[]]): z.ZodType<Choice, Choice> {
  return z.enum(choices, { error: `give ${choices.map((choice) => `"${choice}"`).join(' or ')}` });
}

export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `there is no key '${issue.keys[0]}'.${didYouMean(issue.keys[0], known) || ` There are ${known.join(', ')}.`}`
        : `give an object, with any of ${known.join(', ')}`,
  });
}

const duration = quantity('10 ms', aboveZero(picoseconds));

const schema = section({
  formatVersion: z.literal(FORMAT_VERSION, {
    error: ({ input }) =>
      Number(input) > FORMAT_VERSION
        ? `format ${input} needs a newer ccdbench; this one reads ${FORMAT_VERSION}`
        : `give the number ${FORMAT_VERSION}`,
  }),
  frontEnd: z.string({ error: 'give a name such as "ad9849"' }).toLowerCase().optional(),
  clock: quantity('30 MHz', hertz).optional(),
  clocksPerPixel: whole(MIN_PHASES, MAX_PHASES).optional(),
  mode: oneOf('single', 'dual').default('single'),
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
    bayer: oneOf('RGGB', 'GRBG', 'GBRG', 'BGGR').optional(),
    saturatesIn: duration.prefault('10 ms'),
    timeLimit: duration.optional(),
  }).prefault({}),
});

/** A camera file as it is written. */
export type CameraFile = z.input<typeof schema>;
/** The same once checked: times in picoseconds, rates in hertz, gain in decibels. */
export type Camera = z.output<typeof schema>;

export function checkCamera(content: unknown, file: string): Camera {
  return checkJson(content, file, schema);
}

export function readCamera(path: string): Promise<Camera> {
  return readJsonFile(path, schema);
}
