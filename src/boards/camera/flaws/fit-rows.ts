import type { Image } from '../../../image/image.js';
import type { Transfer } from '../../../plan/front-end.js';

/** The columns of the picture that one output gives. */
export interface Strip {
  readonly from: number;
  readonly to: number;
}

/** How codes follow from the video, but for each row's offset. */
export interface Law {
  readonly codesPerUv: number;
  /** How far rounding may put a code from its exact value. */
  readonly tolerance: number;
  /** The offset of every row, behind a front end with no clamp. */
  readonly fixedOffset?: number;
}

/** The offsets, in codes, that give every pixel of one row of a strip. If none does, both are the likeliest. */
export interface RowFit {
  readonly low: number;
  readonly high: number;
  /** Indices in the frame of the pixels that it does not give. */
  readonly wrong: readonly number[];
}

/** From two steps of the converter that lie far apart. */
export function codesPerMicrovolt({ codeOf }: Transfer): number {
  const MOST_UV = 4e6;
  const firstWith = (code: number): number => {
    let [below, at] = [0, MOST_UV];
    while (at - below > 1) {
      const middle = (below + at) >> 1;
      if (codeOf(middle) >= code) at = middle;
      else below = middle;
    }
    return at;
  };
  const [first, last] = [codeOf(0) + 1, codeOf(MOST_UV)];
  return (last - first) / (firstWith(last) - firstWith(first));
}

/**
 * A clamp takes a row's black from a few noisy pixels, so each row has an offset of its own. That is the only freedom:
 * with it, every code must be what its pixel's video rounds to.
 */
export function fitRow(
  { data, width, maxValue }: Image,
  signalUv: Float32Array,
  strip: Strip,
  y: number,
  law: Law,
): RowFit {
  const { codesPerUv, tolerance, fixedOffset } = law;
  const [start, end] = [y * width + strip.from, y * width + strip.to];
  const apart = (index: number): number => data[index] - codesPerUv * signalUv[index];
  // A code at either end of the range may have been clipped.
  const least = (index: number): number => (data[index] === 0 ? Number.NEGATIVE_INFINITY : apart(index) - tolerance);
  const most = (index: number): number =>
    data[index] === maxValue ? Number.POSITIVE_INFINITY : apart(index) + tolerance;
  let [low, high] = [fixedOffset ?? Number.NEGATIVE_INFINITY, fixedOffset ?? Number.POSITIVE_INFINITY];
  for (let index = start; index < end; index++) {
    low = Math.max(low, least(index));
    high = Math.min(high, most(index));
  }
  if (low <= high) return { low, high, wrong: [] };
  const indices = Array.from({ length: end - start }, (_, x) => start + x);
  const known = Float64Array.from(indices, apart).filter(Number.isFinite).sort();
  const offset = fixedOffset ?? known[known.length >> 1] ?? 0;
  return {
    low: offset,
    high: offset,
    wrong: indices.filter((index) => !(least(index) <= offset && offset <= most(index))),
  };
}

/** The slope that a strip's codes really have, by least squares within each row. */
export function fitSlope(
  { data, width, height, maxValue }: Image,
  signalUv: Float32Array,
  { from, to }: Strip,
): number {
  let [products, squares] = [0, 0];
  for (let y = 0; y < height; y++) {
    let [n, sumUv, sumCodes, sumProducts, sumSquares] = [0, 0, 0, 0, 0];
    for (let index = y * width + from; index < y * width + to; index++) {
      const [uv, code] = [signalUv[index], data[index]];
      if (code === 0 || code === maxValue) continue;
      n++;
      sumUv += uv;
      sumCodes += code;
      sumProducts += uv * code;
      sumSquares += uv * uv;
    }
    if (n < 2) continue;
    products += sumProducts - (sumUv * sumCodes) / n;
    squares += sumSquares - (sumUv * sumUv) / n;
  }
  return products / squares;
}
