import type { Bench } from '../../check/model.js';
import type { Pin } from '../../check/pin.js';
import { BUFFER, DARK_ROWS_FIRST } from '../../chips/kai2020/timing.js';
import type { Readout } from '../../plan/readout.js';
import type { Taps } from './chips.js';
import type { SensorWatch, VideoLevel } from './sensor-watch.js';

/** The front end and the sensor, as the board's rules see them. */
export interface ChipView {
  readonly frontEnd: Bench;
  readonly taps: Taps;
  readonly sensor: SensorWatch;
  readonly readout: Readout;
}

const WHEN: Readonly<Record<VideoLevel, string>> = {
  reset: 'while R was high',
  reference: 'after R and before H1 fell',
  data: 'after H1 fell and before the next R',
};

function onSample({ frontEnd, taps: { aperturePs, inverted } }: ChipView, clock: Pin, listener: () => void): void {
  const sample = aperturePs ? () => frontEnd.at(frontEnd.now + aperturePs, listener) : listener;
  clock.onRise(inverted ? () => inverted(frontEnd, 'samples') || sample() : sample);
  if (inverted) clock.onFall(() => inverted(frontEnd, 'samples') && sample());
}

/** SHP and SHD can meet every limit of the front end and still look at the wrong part of the pixel. */
export function addSampleRules(bench: Bench, view: ChipView): void {
  const { frontEnd, taps, sensor, readout } = view;
  const { geometry, window, binning, left, right } = readout;
  const firstRow = geometry.firstActiveRow + window.top;
  const { firstClock, count } = left.count > 0 ? left : right;
  const lastClock = firstClock + count * binning.columns - 1;
  const inWindow = (): boolean =>
    sensor.clock >= firstClock &&
    sensor.clock < lastClock &&
    sensor.row >= firstRow &&
    sensor.row < firstRow + window.height &&
    sensor.transfers > 0;

  const saw: Record<'shp' | 'shd', { level?: VideoLevel }> = { shp: { level: undefined }, shd: { level: undefined } };
  for (const [symbol, wanted] of [
    ['shp', 'reference'],
    ['shd', 'data'],
  ] as const) {
    const name = symbol.toUpperCase();
    const rule = bench.rule({
      symbol,
      description: `${name} samples the video's ${wanted} level`,
      source: 'double sampling',
      evidence: 'assumed',
      needs: [],
    });
    const complaint = (): string =>
      `${name} sampled the video's ${sensor.level} level, ${WHEN[sensor.level]}, and not its ${wanted} level` +
      (saw.shp.level === 'data' && saw.shd.level === 'reference' ? '. Are SHP and SHD swapped?' : '');
    const last = saw[symbol];
    onSample(view, frontEnd.pins[taps[symbol]], () => {
      last.level = sensor.level;
      if (inWindow()) rule.require(last.level === wanted, complaint);
    });
  }
}

/** A clamp that sees light takes it for black. */
export function addClampRules(bench: Bench, view: ChipView): void {
  const { frontEnd, taps, sensor, readout } = view;
  const { firstActivePixel, siteColumns, siteRows } = readout.geometry;
  const firstLit = firstActivePixel - BUFFER;
  const lastLit = firstLit + siteColumns - 1;
  // A front end may take its pulse a cycle before or after the pixel comes out, so the pixel at each end is left out.
  const isLit = (): boolean =>
    sensor.clock > firstLit &&
    sensor.clock < Math.min(lastLit, readout.linePixels) &&
    sensor.row >= DARK_ROWS_FIRST &&
    sensor.row < DARK_ROWS_FIRST + siteRows &&
    sensor.transfers > 0;

  for (const [name, [pinName, active]] of Object.entries(taps.clamps)) {
    const pin = frontEnd.pins[pinName];
    const rule = bench.rule({
      symbol: name.toLowerCase(),
      description: `${name} covers only dark pixels`,
      source: 'KAI-2020, Horizontal Register to Floating Diffusion',
      evidence: 'assumed',
      advice: `Keep it within pixels ${firstLit - 15} to ${firstLit - 2}, the middle of the dark columns`,
      needs: [],
    });
    const complaint = (): string => `${name} was active on pixel ${sensor.clock} of the line, which is lit`;
    sensor.onPixel(() => {
      if (pin.value === (taps.inverted?.(frontEnd, 'clamps') ? 1 - active : active)) rule.require(!isLit(), complaint);
    });
  }
}
