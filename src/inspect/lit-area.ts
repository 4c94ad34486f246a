import type { Geometry } from '../chips/common/sensor-geometry.js';
import type { Counts } from '../image/image.js';

/** From 0: the first lit column or row, and how many there are up to the last. */
export interface LitSpan {
  readonly first: number;
  readonly length: number;
}

function litSpan(sums: Float64Array): LitSpan {
  const sorted = sums.toSorted();
  const [least, usual] = [sorted[0], sorted[sorted.length >> 1]];
  if (least >= usual / 2) return { first: 0, length: sums.length };
  // Low enough for the rows of a mosaic's dimmest colour.
  const isLit = (sum: number): boolean => sum > least + (usual - least) / 4;
  const first = sums.findIndex(isLit);
  return { first, length: sums.findLastIndex(isLit) + 1 - first };
}

/** The columns and the rows of a bright frame that had light. */
export function litArea({ width, height, data }: Counts): [LitSpan, LitSpan] {
  const [columns, rows] = [new Float64Array(width), new Float64Array(height)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      columns[x] += data[y * width + x];
      rows[y] += data[y * width + x];
    }
  }
  return [litSpan(columns), litSpan(rows)];
}

/** Where the active pixels start, and the overclocked columns, if the lit area has just the sensor's size. */
export function placeByLight(
  [across, down]: readonly LitSpan[],
  { width, height }: Counts,
  geometry: Geometry,
): { left: number; top: number; overclockFrom: number } | undefined {
  const { activeColumns, activeRows, siteColumns, siteRows, darkColumns, columns, rows, singleClocks } = geometry;
  // Dead lines at an edge also leave a smaller area lit. So the buffer is taken to be missing only if the frame starts
  // with the active pixels, and has not a size that holds the buffer.
  const fits = ({ first, length }: LitSpan, active: number, sites: number, mayHoldBuffer: boolean): boolean =>
    length === sites || (length === active && first === 0 && !mayHoldBuffer);
  if (!fits(across, activeColumns, siteColumns, [siteColumns, columns, singleClocks].includes(width))) return undefined;
  if (!fits(down, activeRows, siteRows, [siteRows, rows].includes(height))) return undefined;
  return {
    left: across.first + (across.length - activeColumns) / 2,
    top: down.first + (down.length - activeRows) / 2,
    // A camera that leaves out the buffer columns has left out the dark ones too.
    overclockFrom: across.first + across.length + (across.length === siteColumns ? darkColumns : 0),
  };
}
