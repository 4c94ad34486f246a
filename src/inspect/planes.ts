import type { BayerPattern } from '../chips/sensor.js';
import type { Field } from './field.js';

/** Sites of a mosaic that differ by less than this share are taken for a monochrome sensor's. */
const LEAST_COLOUR_SPREAD = 0.03;

/** The pixels of one colour: every `step`th from (x, y). */
export interface Plane {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly step: 1 | 2;
}

/** From 0, and without `right` and `bottom`. */
export type Box = Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>>;

export const wholeOf = ({ width, height }: Field): Box => ({ left: 0, top: 0, right: width, bottom: height });

export function forEachIn({ width }: Field, plane: Plane, box: Box, visit: (index: number) => void): void {
  const { step } = plane;
  const [left, top] = [box.left + ((box.left + plane.x) % step), box.top + ((box.top + plane.y) % step)];
  for (let y = top; y < box.bottom; y += step) for (let x = left; x < box.right; x += step) visit(y * width + x);
}

export function statistics(
  field: Field,
  plane: Plane,
  box: Box,
  leftOut?: { has(index: number): boolean },
): { mean: number; deviation: number } {
  let [n, sum, squares] = [0, 0, 0];
  forEachIn(field, plane, box, (index) => {
    if (leftOut?.has(index)) return;
    const value = field.data[index];
    n++;
    sum += value;
    squares += value * value;
  });
  const mean = sum / n;
  return { mean, deviation: Math.sqrt(Math.max(0, squares / n - mean * mean)) };
}

export function median(field: Field, plane: Plane, box: Box): number {
  const values = new Float32Array((box.right - box.left) * (box.bottom - box.top));
  let n = 0;
  forEachIn(field, plane, box, (index) => {
    values[n++] = field.data[index];
  });
  const sorted = values.subarray(0, n).sort();
  return (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2;
}

/** Row by row, as in Figure 18. Where the size does not divide the picture, the regions share out the rest. */
export function regionsOf({ width, height }: Field, size: number): Box[] {
  const cuts = (length: number): number[] => {
    const parts = Math.max(1, Math.floor(length / size));
    return Array.from({ length: parts + 1 }, (_, index) => Math.round((index * length) / parts));
  };
  const [across, down] = [cuts(width), cuts(height)];
  return down
    .slice(1)
    .flatMap((bottom, row) =>
      across.slice(1).map((right, column) => ({ left: across[column], top: down[row], right, bottom })),
    );
}

/** The datasheet's starts at pixel (750, 550), counted from 1: a pixel before the true centre. */
export function centreOf({ width, height }: Field, size: number): Box {
  const [left, top] = [width, height].map((length) => Math.max(0, Math.floor((length - size) / 2) - 1));
  return { left, top, right: Math.min(width, left + size), bottom: Math.min(height, top + size) };
}

function mosaic(names: readonly string[]): Plane[] {
  return names.map((name, site) => ({ name, x: site % 2, y: site >> 1, step: 2 }));
}

/** A colour sensor's greens lie on a diagonal and are alike. Stripes, as from a fault in a camera, do not look so. */
function looksLikeMosaic(bright: Field, planes: readonly Plane[]): boolean {
  const means = planes.map((plane) => statistics(bright, plane, wholeOf(bright)).mean);
  const spread = Math.max(...means) - Math.min(...means);
  const greensApart = Math.min(Math.abs(means[0] - means[3]), Math.abs(means[1] - means[2]));
  return spread > LEAST_COLOUR_SPREAD * Math.max(...means) && greensApart < spread / 2;
}

/** The two greens are graded apart, since a front end may give each its own gain. */
export function planesOf(bayer: BayerPattern | 'none' | undefined, bright?: Field): Plane[] {
  if (bayer && bayer !== 'none') {
    const nameOf = (letter: string, site: number): string =>
      letter === 'G' ? `G${bayer[site ^ 1].toLowerCase()}` : letter;
    return mosaic([...bayer].map(nameOf));
  }
  const unnamed = mosaic(['(1, 1)', '(2, 1)', '(1, 2)', '(2, 2)']);
  return !bayer && bright && looksLikeMosaic(bright, unnamed) ? unnamed : [{ name: 'mono', x: 0, y: 0, step: 1 }];
}
