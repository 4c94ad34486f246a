import { type Geometry, geometryOf, type Layout } from '../chips/common/sensor-geometry.js';
import { InputError } from '../support/errors.js';
import { type Frame, type Pair, type Place, placeOf } from './place.js';

/** What the user says of the frames. Columns and rows count from 1. */
export interface FrameOptions {
  readonly mvPerCount: number;
  readonly black?: number;
  /** Where the first active pixel is. */
  readonly origin?: Pair;
  /** The first and last overclocked column. */
  readonly overclock?: Pair;
}

/** A frame's active pixels, in counts above black. */
export interface Field {
  readonly file: string;
  readonly width: number;
  readonly height: number;
  readonly data: Float32Array;
  readonly black: number;
  readonly blackFrom: 'overclocked columns' | 'dark columns' | '--black';
  /** The shares of the pixels that are at 0, and at the top of a converter's range. */
  readonly atBottom: number;
  readonly atTop: number;
}

/** `columns` are the first and last, from 0. */
function meanOf({ data, width }: Frame, [first, last]: Pair, top: number, rows: number): number {
  let sum = 0;
  for (let y = top; y < top + rows; y++) for (let x = first; x <= last; x++) sum += data[y * width + x];
  return sum / (rows * (last - first + 1));
}

function overclockOf(frame: Frame, geometry: Geometry, place: Place, options: FrameOptions): Pair | undefined {
  const { left, overclockFrom = frame.width } = place;
  if (options.overclock) {
    const [first, last] = options.overclock.map((column) => column - 1);
    if (first <= last && last < frame.width && (last < left || first >= left + geometry.activeColumns))
      return [first, last];
    const active = `${left + 1} to ${left + geometry.activeColumns}`;
    throw new InputError(
      `${frame.file}: --overclock must name columns from 1 to ${frame.width}, outside the active ${active}`,
    );
  }
  const spare = frame.width - overclockFrom;
  if (spare < 1) return undefined;
  // The first of them takes what the last pixel left behind.
  return [overclockFrom + (spare > 1 ? 1 : 0), frame.width - 1];
}

function blackOf(
  frame: Frame,
  geometry: Geometry,
  place: Place,
  options: FrameOptions,
): Pick<Field, 'black' | 'blackFrom'> {
  const { activeRows, bufferColumns, darkColumns } = geometry;
  const { left, top } = place;
  const overclock = overclockOf(frame, geometry, place, options);
  if (overclock) return { black: meanOf(frame, overclock, top, activeRows), blackFrom: 'overclocked columns' };
  if (options.black !== undefined) return { black: options.black, blackFrom: '--black' };
  const firstDark = left - bufferColumns - darkColumns;
  if (options.origin || firstDark < 0 || darkColumns < 3) {
    throw new InputError(
      `${frame.file}: no overclocked columns are known to take black from: give --black, or --overclock`,
    );
  }
  // Light leaks into the first and last of them.
  return {
    black: meanOf(frame, [firstDark + 1, firstDark + darkColumns - 2], top, activeRows),
    blackFrom: 'dark columns',
  };
}

/** All ones in 8 bits or more, at either end of the word. */
function isFullScale(value: number): boolean {
  return Number.isInteger(value) && /^1{8,}0*$/.test(value.toString(2)) && (value % 2 === 1 || value >= 2 ** 15);
}

export function fieldOf(frame: Frame, layout: Layout, options: FrameOptions, bright?: Frame): Field {
  const geometry = geometryOf(layout);
  const { columns: width, rows: height } = layout;
  const place = placeOf(frame, geometry, options.origin, bright);
  const { left, top } = place;
  const { black, blackFrom } = blackOf(frame, geometry, place, options);
  const data = new Float32Array(width * height);
  let [zeros, highest, atHighest] = [0, Number.NEGATIVE_INFINITY, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = frame.data[(top + y) * frame.width + left + x];
      data[y * width + x] = value - black;
      if (value === 0) zeros++;
      if (value > highest) [highest, atHighest] = [value, 0];
      if (value === highest) atHighest++;
    }
  }
  const atTop = highest === frame.maxValue || isFullScale(highest) ? atHighest / data.length : 0;
  return { file: frame.file, width, height, data, black, blackFrom, atBottom: zeros / data.length, atTop };
}
