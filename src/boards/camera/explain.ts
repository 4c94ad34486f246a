import type { Image } from '../../image/image.js';
import { count } from '../../support/count.js';
import { BitTally } from '../data-bits.js';
import { dataPath, type Wiring } from '../wiring.js';
import type { GoldenPicture } from './golden-picture.js';
import type { Intent } from './intent.js';

/** A wrong picture, and the row of its first wrong pixel. */
export interface Evidence {
  readonly intent: Intent;
  readonly wiring: Wiring;
  readonly frame: Image;
  /** The front end's data has changed since the sensor started. */
  readonly dataMoves: boolean;
  readonly golden: GoldenPicture;
  /** How many codes of noise the golden picture leaves open. */
  readonly slack: number;
  readonly row: number;
}

/** What a pixel would be if some fault were the cause; undefined where the fault does not say. */
type Theory = (x: number, y: number) => number | undefined;

const REACH = { columns: 16, rows: 8 };

/** Whether the theory gives every pixel that it speaks of, among them some that are wrong. */
function explains(
  { frame: { width, height, data }, golden, slack, row }: Evidence,
  theory: Theory,
  tolerance = 0,
): boolean {
  let explained = false;
  for (let index = 0; index < height; index++) {
    const y = (row + index) % height;
    for (let x = 0; x < width; x++) {
      const [actual, predicted] = [data[y * width + x], theory(x, y)];
      if (predicted === undefined || Number.isNaN(predicted)) continue;
      if (Math.abs(predicted - actual) > tolerance + slack) return false;
      explained ||= Math.abs(actual - golden(x, y)) > slack;
    }
  }
  return explained;
}

/** 1, -1, 2, -2, ... */
function nearestFirst(reach: number): number[] {
  return Array.from({ length: 2 * reach }, (_, index) => (index % 2 ? -1 : 1) * ((index >> 1) + 1));
}

function latency(evidence: Evidence): string | undefined {
  const { golden, frame, intent } = evidence;
  const split = intent.readout.left.count;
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
  const before = `${evidence.intent.readout.geometry.firstActiveRow} rows come before the active picture`;
  return `The picture starts ${count(Math.abs(late), 'line')} too ${late > 0 ? 'late' : 'early'}; ${before}`;
}

function mirror(evidence: Evidence): string | undefined {
  const { golden, frame, intent } = evidence;
  const [split, last] = [intent.readout.left.count, frame.width - 1];
  if (explains(evidence, (x, y) => golden(x < split ? x : last + split - x, y))) {
    return 'The right half is not mirrored: Video R gives its pixels from the right edge inwards, so reverse them';
  }
  const cause = intent.readout.dual ? ': are the left and right outputs swapped?' : '';
  return explains(evidence, (x, y) => golden(last - x, y)) ? `The whole picture is mirrored${cause}` : undefined;
}

/** Each output has its own data bus, so a fault may be in one half of the picture. */
function dataBits({ golden, frame, intent, wiring, dataMoves, slack }: Evidence): string | undefined {
  const { width, height, data } = frame;
  const split = intent.readout.left.count;
  // Noise leaves the bits that a pixel should have unknown.
  if (slack > 0) return undefined;
  // Such a picture comes from a front end that sees no light, or does not run.
  if (!dataMoves || data.every((code) => code === intent.transfer.blackLevel && code > 0)) return undefined;
  const halves = [
    { pins: ['afe.d'], from: 0, to: split },
    { pins: ['afe2.d'], from: split, to: width },
  ].filter(({ from, to }) => to > from);
  const faultIn = ({ pins, from, to }: (typeof halves)[number]): string | null | undefined => {
    const tally = new BitTally();
    for (let y = 0; y < height; y++) for (let x = from; x < to; x++) tally.add(data[y * width + x], golden(x, y));
    const fault = tally.describe();
    return tally.isRight ? null : fault && `From ${dataPath(wiring, pins)}, ${fault}`;
  };
  const whole = faultIn({ pins: halves.flatMap(({ pins }) => pins), from: 0, to: width });
  const faults = halves.length > 1 ? halves.map(faultIn) : [];
  const each = faults.length > 0 && !faults.includes(undefined) ? faults.filter(Boolean).join('. ') : undefined;
  return (faults.includes(null) ? each : (whole ?? each)) || undefined;
}

/** A straight line through the pixels that neither picture clips. */
function gain(evidence: Evidence): string | undefined {
  const { golden, frame, intent } = evidence;
  const { blackLevel, maxCode, gainDb } = intent.transfer;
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
  const wanted = `${gainDb.toFixed(2)} dB and ${blackLevel}`;
  // Errors of a code or two fit a line too, but it is then the camera file's own.
  if (Math.abs(slope - 1) * maxCode < 2 && Math.round(black) === blackLevel) return undefined;
  return `The picture has a gain of ${found}; the camera file has ${wanted}`;
}

/** Faults that break no datasheet limit, and show only in the picture. Each gives its message if it is the cause. */
export const CAUSES = {
  latency: { description: "The capture allows for the front end's pipeline delay", explain: latency, misplaces: true },
  firstRow: { description: 'The picture starts at the right row', explain: firstRow, misplaces: true },
  mirror: { description: 'Each half of a line is the right way round', explain: mirror, misplaces: true },
  dataBits: { description: 'Each bit of the data reaches its place', explain: dataBits, misplaces: false },
  gain: { description: 'Gain and black level are those of the camera file', explain: gain, misplaces: false },
} as const;
