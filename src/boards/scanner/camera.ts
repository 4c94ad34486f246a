import { z } from 'zod';
import type { Word } from '../../chips/common/register-map.js';
import { MAX_LINES, MOST_COLUMNS } from '../../chips/line-sensor/chip.js';
import { type Coupling, USUAL_COUPLING } from '../../chips/lm9822/clamp-capacitor.js';
import { SHORTEST_MCLK_PS } from '../../chips/lm9822/limits.js';
import { COLOUR_DIVIDES, COLOURS, MONO_DIVIDES } from '../../chips/lm9822/modes.js';
import { registers } from '../../chips/lm9822/registers.js';
import { BOOST_GAIN, type ChannelSetting, DAC_STEP_UV, pgaRatio } from '../../chips/lm9822/transfer.js';
import { quantity, section } from '../../support/json-values.js';
import { siReader } from '../../support/si-units.js';
import { hertz, picoseconds, SECOND } from '../../wave/time.js';

const MODES = ['colour', ...COLOURS] as const;
const SLOWEST_MCLK_HZ = 1e4;

function eachColour(
  min: number,
  max: number,
  unit: string,
  initial: number,
): z.ZodType<number[], number | number[] | undefined> {
  const error = `must be from ${min} to ${max} ${unit}: one number, or three for red, green and blue`;
  const value = z.number(error).min(min, error).max(max, error);
  return z
    .union([value, z.tuple([value, value, value], error)], error)
    .default(initial)
    .transform((given) => (Array.isArray(given) ? given : [given, given, given]));
}

function size(max: number): z.ZodNumber {
  const error = `must be a whole number from 1 to ${max}`;
  return z.number(error).int(error).min(1, error).max(max, error);
}

function isMclk(rate: string | number): boolean {
  try {
    return hertz(rate) >= SLOWEST_MCLK_HZ && hertz(rate) <= SECOND / SHORTEST_MCLK_PS;
  } catch {
    return false;
  }
}

/** The scanner's camera file. */
export const CAMERA = z
  .strictObject({
    formatVersion: z.literal(1, 'must be 1').default(1),
    sensor: z.enum(['ccd', 'cis']).default('ccd'),
    mode: z.enum(MODES).default('colour'),
    divide: z.literal([...MONO_DIVIDES]).default(6),
    mclk: z.union([z.string(), z.number()]).refine(isMclk, "must be from '10 kHz' to '12 MHz'").default('12 MHz'),
    gain: eachColour(0.93, 9, 'V/V', 2),
    offsetMv: eachColour(-302.25, 302.25, 'mV', 0),
    outputEdge: z.enum(['falling', 'rising']).default('falling'),
    clamp: section({
      capacitor: quantity('10 nF', siReader('F', 1e-12, 0.01)).optional(),
      impedance: quantity('1500 ohm', siReader('ohm', 0, 1e5)).optional(),
      droop: quantity('100 mV', siReader('V', 1e-5, 0.5)).optional(),
      startError: quantity('5 V', siReader('V', 0.6, 30)).optional(),
    }).prefault({}),
    simulation: section({
      columns: size(MOST_COLUMNS).optional(),
      rows: size(MAX_LINES).optional(),
      timeLimit: quantity('10 ms', picoseconds).optional(),
    }).prefault({}),
  })
  .refine(({ mode, divide }) => mode !== 'colour' || COLOUR_DIVIDES.includes(divide), {
    path: ['divide'],
    error: 'must be 8 or 6 in colour (section 10.2)',
  });

export type ScannerSettings = z.output<typeof CAMERA>;

export function couplingOf({ sensor, clamp }: ScannerSettings): Coupling {
  const cds = sensor === 'ccd';
  const usual = USUAL_COUPLING[cds ? 'cds' : 'cis'];
  const { impedance = usual.impedance, droop = usual.droop, startError = usual.startError } = clamp;
  return { cds, impedance, droop, startError };
}

/** The settings nearest to the camera's, for red, green and blue. The boost is used only above the PGA's range. */
export function channelSettings({ gain, offsetMv }: ScannerSettings): ChannelSetting[] {
  return gain.map((ratio, colour) => {
    const boost = ratio > pgaRatio(31.5);
    const steps = (ratio / (boost ? BOOST_GAIN : 1) - pgaRatio(0)) / (pgaRatio(1) - pgaRatio(0));
    return { boost, pgaCode: Math.abs(Math.round(steps)), offset: Math.round((offsetMv[colour] * 1000) / DAC_STEP_UV) };
  });
}

/** The reference sample comes in mid-pixel, or as near as CDSREF allows. */
export function cdsrefOf({ divide }: ScannerSettings): number {
  return Math.ceil(divide / 2) - 1;
}

/** Registers 0 to 7. */
export function wordsFor(camera: ScannerSettings): Word[] {
  const image = registers.resetImage();
  const cis = Number(camera.sensor === 'cis');
  registers.set(image, {
    cds: 1 - cis,
    polarity: cis,
    cdsref: cdsrefOf(camera),
    doe: Number(camera.outputEdge === 'rising'),
    color_mode: MODES.indexOf(camera.mode),
  });
  for (const [index, { boost, pgaCode, offset }] of channelSettings(camera).entries()) {
    const colour = COLOURS[index];
    registers.set(image, {
      [`${colour}_boost`]: Number(boost),
      [`${colour}_gain`]: pgaCode,
      [`${colour}_offset`]: Math.abs(offset),
      [`${colour}_offset_sign`]: Number(offset < 0),
    });
  }
  return Array.from(image.subarray(0, 8), (value, address) => ({ address, value }));
}
