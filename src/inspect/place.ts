import { type Geometry, geometryOf, type Layout } from '../chips/common/sensor-geometry.js';
import type { Counts } from '../image/image.js';
import type { Size } from '../image/raw-reader.js';
import { InputError } from '../support/errors.js';
import { litArea, placeByLight } from './lit-area.js';

/** A frame with more overclocked columns or rows than this is taken for that of another sensor. */
const MOST_OVERCLOCKED = 256;

export type Pair = readonly [number, number];

export interface Frame extends Counts {
  readonly file: string;
}

/** From a frame's width or height to the pixels before the active ones. The last of each may be overclocked. */
function marginsOf(geometry: Geometry): [Pair[], Pair[]] {
  const { activeColumns, siteColumns, columns, singleClocks, bufferColumns, darkColumns, firstActivePixel } = geometry;
  const { activeRows, siteRows, rows, bufferRows, firstActiveRow } = geometry;
  // biome-ignore format: a table
  return [
    [[activeColumns, 0], [siteColumns, bufferColumns], [columns, darkColumns + bufferColumns], [singleClocks, firstActivePixel]],
    [[activeRows, 0], [siteRows, bufferRows], [rows, firstActiveRow]],
  ];
}

/** The sizes in which a camera saves this sensor's frames without overclocking. */
export function usualSizes(layout: Layout): Size[] {
  const geometry = geometryOf(layout);
  const [across, down] = marginsOf(geometry);
  const widths = [...across.map(([width]) => width), 2 * geometry.dualClocks];
  return down.flatMap(([height]) => widths.map((width): Size => [width, height]));
}

function marginFor(length: number, margins: readonly Pair[]): number | undefined {
  const [longest, margin] = margins[margins.length - 1];
  if (length > longest) return length <= longest + MOST_OVERCLOCKED ? margin : undefined;
  return margins.find(([known]) => known === length)?.[1];
}

/** From 0. */
export interface Place {
  readonly left: number;
  readonly top: number;
  /** The first overclocked column, which may be past the frame's last. */
  readonly overclockFrom?: number;
}

/** A camera's pipeline may move the picture, so a bright frame of the same size is believed before the size itself. */
export function placeOf(frame: Frame, geometry: Geometry, origin?: Pair, bright?: Frame): Place {
  const { width, height } = frame;
  const hasMargins = width > geometry.activeColumns || height > geometry.activeRows;
  const lit =
    !origin && hasMargins && bright?.width === width && bright.height === height ? litArea(bright) : undefined;
  const seen = lit && placeByLight(lit, frame, geometry);
  if (seen) return seen;
  const [left, top] = placeBySize(frame, geometry, origin);
  // One dark line at an edge may be a defect.
  const covers = (axis: number, start: number, length: number): boolean =>
    !lit || (lit[axis].first <= start + 1 && lit[axis].first + lit[axis].length >= start + length - 1);
  if (covers(0, left, geometry.activeColumns) && covers(1, top, geometry.activeRows)) {
    return { left, top, overclockFrom: origin ? undefined : geometry.singleClocks };
  }
  const [columns, rows] = (lit ?? []).map(({ first, length }) => `${first + 1} to ${first + length}`);
  throw new InputError(
    `${bright?.file}: only columns ${columns} and rows ${rows} are lit, which leaves out some of the active pixels ` +
      `from (${left + 1}, ${top + 1}). Light the whole sensor, or give --origin, also if those lines are dead`,
  );
}

function placeBySize({ file, width, height }: Frame, geometry: Geometry, origin?: Pair): Pair {
  const { activeColumns, activeRows, siteColumns, siteRows, columns, rows, singleClocks } = geometry;
  const [across, down] = marginsOf(geometry);
  const [left, top] = origin?.map((place) => place - 1) ?? [marginFor(width, across), marginFor(height, down)];
  const size = `${file}: the frame is ${width} x ${height}`;
  const active = `${activeColumns} x ${activeRows} active pixels`;
  if (width < activeColumns + (origin ? origin[0] - 1 : 0) || height < activeRows + (origin ? origin[1] - 1 : 0)) {
    const advice = origin ? ` from --origin ${origin}` : '. Read it whole and unbinned, or give another --sensor';
    throw new InputError(`${size}, too small a size for the sensor's ${active}${advice}`);
  }
  if (left !== undefined && top !== undefined) return [left, top];
  throw new InputError(
    `${size}, a size that does not show where the ${active} are. Known are ${siteColumns} x ${siteRows}, ` +
      `${columns} x ${rows}, and ${singleClocks} x ${rows} with any overclocking after it. Give --origin, or another --sensor`,
  );
}
