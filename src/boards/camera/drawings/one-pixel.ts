import type { PixelTimes } from '../sample-windows.js';
import { type Changes, type LineSnapshot, timesOf } from './line-snapshot.js';

/** One pixel of a snapshot, at the chips' pins. With binning it has several H clocks. */
export interface OnePixel extends PixelTimes {
  /** From one H clock to the next. */
  readonly clockPs: number;
  /** When H1 falls for the last time. */
  readonly lastFallPs: number;
  readonly video: Changes;
}

const CANDIDATES = 12;

const nearest = (timesPs: readonly number[], toPs: number): number =>
  timesPs.reduce((best, each) => (Math.abs(each - toPs) >= Math.abs(best - toPs) ? best : each), Number.NaN);

/** The brightest of the last few. An edge that never comes is NaN. */
export function choosePixel({ pins, v2FellPs, samplesAt }: LineSnapshot, aperturePs: number): OnePixel | undefined {
  const falls = timesOf(pins['sensor.h1'], 0).filter((timePs) => timePs >= v2FellPs);
  const video = pins['sensor.vout_l'] ?? [];
  const resets = timesOf(pins['sensor.r'], 1).filter((timePs) => timePs > falls[0]);
  const starts = resets.length > 2 ? resets : timesOf(pins['sensor.h1'], 1).filter((timePs) => timePs > falls[0]);
  const lowestOf = (fromPs: number, toPs: number): number =>
    Math.min(...video.flatMap(([timePs, microvolts]) => (timePs >= fromPs && timePs < toPs ? microvolts : [])));
  // The drawing shows the start of the next pixel too, so the row's last pixel cannot be chosen.
  const pixels = starts
    .slice(0, -2)
    .map((fromPs, index) => ({ fromPs, toPs: starts[index + 1] }))
    .slice(-CANDIDATES);
  const [chosen] = pixels
    .filter(({ fromPs, toPs }) => falls.some((timePs) => timePs >= fromPs && timePs < toPs))
    .sort((one, other) => lowestOf(one.fromPs, one.toPs) - lowestOf(other.fromPs, other.toPs) || 0);
  if (!chosen) return undefined;
  const { fromPs, toPs } = chosen;
  const own = falls.filter((timePs) => timePs >= fromPs && timePs < toPs);
  const [h1Falls, lastFallPs] = [own[0], own[own.length - 1]];
  const rFalls = timesOf(pins['sensor.r'], 0).find((timePs) => timePs > fromPs) ?? Number.NaN;
  const sampleNear = (pin: string, middlePs: number): number =>
    nearest(
      timesOf(pins[`afe.${pin}`], samplesAt).map((timePs) => timePs + aperturePs),
      middlePs,
    );
  return {
    periodPs: toPs - fromPs,
    clockPs: (falls[falls.length - 1] - falls[0]) / (falls.length - 1),
    rRises: fromPs,
    rFalls,
    h1Falls,
    lastFallPs,
    shp: sampleNear('shp', ((rFalls || fromPs) + h1Falls) / 2),
    shd: sampleNear('shd', (lastFallPs + toPs) / 2),
    video,
  };
}
