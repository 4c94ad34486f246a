import type { Image } from '../../image/image.js';
import type { Plan } from '../../plan/plan.js';
import { count } from '../../support/count.js';
import type { GoldenPicture } from './golden-picture.js';

/** A wrong picture, and the row of its first wrong pixel. */
export interface Evidence {
  readonly plan: Plan;
  readonly frame: Image;
  readonly golden: GoldenPicture;
  readonly row: number;
}

/** What a pixel would be if some fault were the cause; undefined where the fault does not say. */
type Theory = (x: number, y: number) => number | undefined;

const REACH = { columns: 16, rows: 8 };

/** Whether the theory gives every pixel that it speaks of, among them some that are wrong. */
function explains({ frame: { width, height, data }, golden, row }: Evidence, theory: Theory, tolerance = 0): boolean {
  let explained = false;
  for (let index = 0; index < height; index++) {
    const y = (row + index) % height;
    for (let x = 0; x < width; x++) {
      const [actual, predicted] = [data[y * width + x], theory(x, y)];
      if (predicted === undefined) continue;
      if (Math.abs(predicted - actual) > tolerance) return false;
      explained ||= actual !== golden(x, y);
    }
  }
  return explained;
}

/** 1, -1, 2, -2, ... */
function nearestFirst(reach: number): number[] {
  return Array.from({ length: 2 * reach }, (_, index) => (index % 2 ? -1 : 1) * ((index >> 1) + 1));
}

function latency(evidence: Evidence): string | undefined {
  const { golden, frame, plan } = evidence;
  const split = plan.readout.left.count;
  // The right output runs from the right edge inwards. Past the middle, neither has pixels.
  const shifted =
    (late: number): Theory =>
    (x, y) => {
      const source = x < split ? x + late : x - late;
      return source >= 0 && source < frame.width && source < split === x < split ? golden(source, y) : undefined;
    };
  const late = nearestFirst(REACH.columns).find((amount) => explains(evidence, shifted(amount)));
  if (late === undefined) return undefined;
  const [when, change] = late > 0 ? ['late', 'less'] : ['early', 'more'];
  const pixels = count(Math.abs(late), 'pixel');
  return `The capture starts each line ${pixels} too ${when}: allow ${pixels} ${change} for the front end's pipeline delay`;
}

function firstRow(evidence: Evidence): string | undefined {
  const { golden } = evidence;
  const late = nearestFirst(REACH.rows).find((amount) => explains(evidence, (x, y) => golden(x, y + amount)));
  if (late === undefined) return undefined;
  const before = `${evidence.plan.readout.geometry.firstActiveRow} rows come before the active picture`;
  return `The picture starts ${count(Math.abs(late), 'line')} too ${late > 0 ? 'late' : 'early'}; ${before}`;
}

function mirror(evidence: Evidence): string | undefined {
  const { golden, frame, plan } = evidence;
  const [split, last] = [plan.readout.left.count, frame.width - 1];
  if (explains(evidence, (x, y) => golden(x < split ? x : last + split - x, y))) {
    return 'The right half is not mirrored: Video R gives its pixels from the right edge inwards, so reverse them';
  }
  const cause = plan.readout.dual ? ': are the left and right outputs swapped?' : '';
  return explains(evidence, (x, y) => golden(last - x, y)) ? `The whole picture is mirrored${cause}` : undefined;
}

/** A straight line through the pixels that neither picture clips. */
function gain(evidence: Evidence): string | undefined {
  const { golden, frame, plan } = evidence;
  const { blackLevel, maxCode, gainDb } = plan.transfer;
  let [n, sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0, 0];
  for (const [index, actual] of frame.data.entries()) {
    const signal = golden(index % frame.width, Math.floor(index / frame.width)) - blackLevel;
    if (actual === 0 || actual === maxCode || signal + blackLevel === maxCode) continue;
    [n, sumX, sumY, sumXX, sumXY] = [n + 1, sumX + signal, sumY + actual, sumXX + signal ** 2, sumXY + signal * actual];
  }
  const slope = (n * sumXY - sumX * sumY) / (n * sumXX - sumX ** 2);
  const black = (sumY - slope * sumX) / n;
  const line: Theory = (x, y) =>
    golden(x, y) === maxCode ? undefined : Math.min(maxCode, Math.max(0, black + slope * (golden(x, y) - blackLevel)));
  if (!(slope > 0.01) || !explains(evidence, line, 1 + slope)) return undefined;
  const found = `${(gainDb + 20 * Math.log10(slope)).toFixed(2)} dB and a black level of ${Math.round(black)}`;
  return `The picture has a gain of ${found}; the camera file has ${gainDb.toFixed(2)} dB and ${blackLevel}`;
}

/** Faults that break no datasheet limit, and show only in the picture. Each gives its message if it is the cause. */
export const CAUSES = {
  latency: { description: "The capture allows for the front end's pipeline delay", explain: latency },
  firstRow: { description: 'The picture starts at the right row', explain: firstRow },
  mirror: { description: 'Each half of a line is the right way round', explain: mirror },
  gain: { description: 'Gain and black level are those of the camera file', explain: gain },
} as const;
