import { InputError } from '../../support/errors.js';
import type { Layout } from './sensor-geometry.js';

/** The steepest shape: `shape` is the weight of the rows up to 1, and from there the power of the distance. */
const LAST_SHAPE = 8;
/** That of the KAI-2020's nominal figures, for a shading of which only one figure is given. */
const USUAL_RMS_OVER_SPAN = 0.229;
const NEAR_ENOUGH = 0.03;

/** The share by which the response differs at a place, from -1 at one edge of the picture to 1 at the other. */
export type Shading = Readonly<Record<'across' | 'down', (place: number) => number>>;

export const placeOf = (pixel: number, length: number): number =>
  Math.max(-1, Math.min(1, (2 * pixel + 1) / length - 1));

function shadingOf(shape: number, scale: number): Shading {
  const across = (place: number): number => scale * Math.sign(place) * Math.abs(place) ** Math.max(1, shape);
  return { across, down: (place) => Math.min(1, shape) * across(place) };
}

const meanOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;
const varianceOf = (values: readonly number[]): number =>
  meanOf(values.map((value) => value ** 2)) - meanOf(values) ** 2;

/** What the tests would find: the span of the regions' means, the variance in the centre, and the rms beyond that. */
function measure(
  { across, down }: Shading,
  { columns, rows }: Layout,
  regionSize: number,
): Record<'span' | 'centre' | 'rms', number> {
  let [span, centre, whole] = [0, 0, 0];
  for (const [profile, length] of [
    [across, columns],
    [down, rows],
  ] as const) {
    const values = Array.from({ length }, (_, pixel) => profile(placeOf(pixel, length)));
    const size = Math.min(length, regionSize);
    span += 2 * meanOf(values.slice(-Math.round(length / Math.floor(length / size))));
    centre += varianceOf(values.slice((length - size) >> 1, (length + size) >> 1));
    whole += varianceOf(values);
  }
  return { span, centre, rms: Math.sqrt(Math.max(0, whole - centre)) };
}

/**
 * A smooth tilt that has this rms outside of the centre, and this span between regions; either may be left out. It is flatter
 * in the middle as the span grows. Also gives the variance that it adds in the centre.
 */
export function fitShading(
  layout: Layout,
  regionSize: number,
  rms?: number,
  span?: number,
): Shading & { centre: number } {
  const found = (shape: number, scale = 1): ReturnType<typeof measure> =>
    measure(shadingOf(shape, scale), layout, regionSize);
  // A sensor of one region has no span to fit.
  if (!(rms || span) || !(found(1).span > 1e-9 && found(1).rms > 1e-9)) return { ...shadingOf(1, 0), centre: 0 };
  const ratioAt = (shape: number): number => found(shape).rms / found(shape).span;
  const wanted = rms === undefined || span === undefined ? USUAL_RMS_OVER_SPAN : rms / span;
  let [low, high] = [0, LAST_SHAPE];
  while (high - low > 1e-4) {
    if (ratioAt((low + high) / 2) > wanted) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  if (rms !== undefined && span !== undefined && !(Math.abs(ratioAt(high) / wanted - 1) <= NEAR_ENOUGH)) {
    const [least, most] = [0, LAST_SHAPE].map((shape) => ((100 * rms) / ratioAt(shape)).toFixed(1));
    throw new InputError(
      `with this globalUniformity and centreUniformity, peakToPeak must be from ${least} to ${most}. Or leave it out`,
    );
  }
  const scale = span === undefined ? (rms ?? 0) / found(high).rms : span / found(high).span;
  return { ...shadingOf(high, scale), centre: found(high, scale).centre };
}
