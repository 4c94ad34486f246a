import { BRIGHT_SHARE } from '../chips/sensor-quality.js';
import { InputError } from '../support/errors.js';
import type { Field } from './field.js';

// The datasheet says only "approximately". These shares of saturation are assumed.
const BRIGHT_SLACK = 0.1;
const DIMMEST_COLOUR = 0.1;
const BRIGHTEST_DARK = 0.1;
/** Of the pixels. */
const MOST_CLIPPED = 0.01;

export interface Level {
  readonly colour: string;
  readonly mv: number;
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const over = ({ black, blackFrom }: Field): string => `black (${Number(black.toFixed(1))} counts, from ${blackFrom})`;

/** Throws for a frame that the bright tests cannot use. Gives a note for each colour that is off the level. */
export function requireBright(field: Field, levels: readonly Level[], saturationMv: number): string[] {
  if (field.atTop > MOST_CLIPPED) {
    throw new InputError(
      `${field.file}: the level is too high: ${percent(field.atTop)} of the pixels are clipped at full scale. Lower the gain or the light`,
    );
  }
  const isOff = ({ mv }: Level): boolean => Math.abs(mv / saturationMv - BRIGHT_SHARE) > BRIGHT_SLACK + 1e-9;
  const describe = ({ colour, mv }: Level): string =>
    `the level${levels.length > 1 ? ` of colour ${colour}` : ''} is ${mv.toFixed(0)} mV above ${over(field)}, ${percent(mv / saturationMv)} of saturation`;
  const unusable =
    levels.find(({ mv }) => mv < DIMMEST_COLOUR * saturationMv || mv > saturationMv) ??
    (levels.every(isOff) ? levels[0] : undefined);
  const wanted = `${percent(BRIGHT_SHARE)}, about ${(BRIGHT_SHARE * saturationMv).toFixed(0)} mV`;
  if (!unusable)
    return levels
      .filter(isOff)
      .map((level) => `In ${field.file}, ${describe(level)}; the tests are defined at ${wanted}`);
  const advice =
    Math.abs(unusable.mv) < BRIGHTEST_DARK * saturationMv
      ? 'Is it the dark frame? If not, check --black and --mv-per-count'
      : 'Change the exposure, or check --black, --mv-per-count, --saturation and, for a raw frame, --byte-order';
  throw new InputError(`${field.file}: ${describe(unusable)}; a bright frame needs ${wanted}. ${advice}`);
}

export function requireDark(field: Field, levels: readonly Level[], saturationMv: number, bright?: Field): string[] {
  // Such a frame is even, and its own columns give a black to match, so every test would pass.
  const isBlank = field.atBottom > 0.5 && Math.max(field.black, bright?.black ?? 0) >= 1;
  if (isBlank || field.atTop > 0.5) {
    throw new InputError(
      `${field.file}: ${percent(isBlank ? field.atBottom : field.atTop)} of the pixels are ${isBlank ? '0' : 'at full scale'}, ` +
        "so it shows nothing of the sensor. Check the camera's black level and gain",
    );
  }
  const mostMv = BRIGHTEST_DARK * saturationMv;
  const off = levels.find(({ mv }) => Math.abs(mv) > mostMv);
  if (off) {
    const advice = off.mv > 0 ? 'Is it the bright frame? If not, cover the sensor, or check --black' : 'Check --black';
    throw new InputError(
      `${field.file}: the level is ${Math.abs(off.mv).toFixed(0)} mV ${off.mv > 0 ? 'above' : 'below'} ${over(field)}; ` +
        `a dark frame must be within ${mostMv.toFixed(0)} mV of it. ${advice}`,
    );
  }
  if (field.atBottom <= MOST_CLIPPED) return [];
  return [
    `In ${field.file}, ${percent(field.atBottom)} of the pixels are 0, so the dark figures may be too low. Raise the camera's black level`,
  ];
}
