import { gapBetween } from '../../check/corners/gap.js';
import { keepOrder } from '../../check/corners/keep-order.js';
import type { Bench } from '../../check/model.js';
import { labelOf, type Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import type { Readout } from '../../plan/readout.js';
import type { Taps } from './chips.js';
import type { SensorWatch, VideoLevel } from './sensor-watch.js';
import { addWindowRules } from './window-rules.js';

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

const SAMPLES = [
  ['shp', 'reference'],
  ['shd', 'data'],
] as const;

function onSample({ frontEnd, taps: { aperturePs, inverted } }: ChipView, clock: Pin, listener: () => void): void {
  const sample = aperturePs ? () => frontEnd.at(frontEnd.now + aperturePs, listener) : listener;
  clock.onRise(inverted ? () => inverted(frontEnd, 'samples') || sample() : sample);
  if (inverted) clock.onFall(() => inverted(frontEnd, 'samples') && sample());
}

/** Whether the pixel that is coming out belongs to the picture. */
function windowOf({ sensor, readout }: ChipView, midRun: boolean): () => boolean {
  const { geometry, window, binning, left, right } = readout;
  const firstRow = geometry.firstActiveRow + window.top;
  const { firstClock, count } = left.count > 0 ? left : right;
  const lastClock = firstClock + count * binning.columns - 1;
  return () =>
    sensor.clock >= firstClock &&
    sensor.clock < lastClock &&
    (sensor.transfers > 0
      ? sensor.row >= firstRow && sensor.row < firstRow + window.height
      : midRun && sensor.row >= 0);
}

/**
 * SHP and SHD can meet every limit of the front end and still look at the wrong part of the pixel. `chips` are by
 * instance. With `midRun`, the waveform may start inside a frame, so rows count before a photodiode transfer too.
 */
export function addSampleRules(bench: Bench, view: ChipView, chips: ReadonlyMap<string, Bench>, midRun = false): void {
  const { taps, sensor } = view;
  const sensorBench = chips.get('sensor') as Bench;
  const { r, h1 } = sensorBench.pins;
  const frontEnds = ['afe', 'afe2'].flatMap((instance) => chips.get(instance) ?? []);
  const clocks = frontEnds.map(({ pins }) => ({ shp: pins[taps.shp], shd: pins[taps.shd] }));
  const inWindow = windowOf(view, midRun);
  const rules = SAMPLES.map(([symbol, wanted]) =>
    bench.rule({
      symbol,
      description: `${symbol.toUpperCase()} samples the video's ${wanted} level`,
      source: 'double sampling',
      evidence: 'assumed',
      needs: [r, h1, clocks[0][symbol]],
    }),
  );
  const windows = addWindowRules(bench, sensorBench, clocks);
  const doubtPs = bench.capture?.uncertaintyPs ?? 0;
  /** A capture may show a sample on the wrong side of an edge that is near. That of a later edge shows only then. */
  const complain = (rule: Rule, complaint: string): void => {
    const sampledPs = bench.now;
    const report = (): void => {
      const isNear = doubtPs > 0 && Math.max(r.changedAt, h1.fellAt) > sampledPs - doubtPs;
      if (isNear) rule.tooCoarse();
      else rule.require(false, () => complaint, sampledPs);
    };
    if (doubtPs > 0) bench.at(sampledPs + doubtPs, report);
    else report();
  };

  for (const [index, frontEnd] of frontEnds.entries()) {
    const saw: Record<'shp' | 'shd', { level?: VideoLevel }> = { shp: { level: undefined }, shd: { level: undefined } };
    for (const [place, [symbol, wanted]] of SAMPLES.entries()) {
      const [rule, last, measure] = [rules[place], saw[symbol], windows[index][symbol]];
      const complaint = (): string =>
        `${symbol.toUpperCase()}${index > 0 ? ' of afe2' : ''} sampled the video's ${sensor.level} level, ` +
        `${WHEN[sensor.level]}, and not its ${wanted} level` +
        (saw.shp.level === 'data' && saw.shd.level === 'reference' ? '. Are SHP and SHD swapped?' : '');
      onSample({ ...view, frontEnd }, clocks[index][symbol], () => {
        last.level = sensor.level;
        if (!inWindow()) return;
        if (last.level !== wanted) return complain(rule, complaint());
        rule.require(true, complaint);
        measure();
      });
    }
  }
}

/** A pulse that CLI takes a cycle sooner or later moves the picture. Only a board's delays can leave that open. */
export function addTakenPulseRule(bench: Bench, { frontEnd, taps, sensor }: ChipView): void {
  const clock = frontEnd.pins.cli;
  const pulses = (taps.taken ?? []).map((name) => frontEnd.pins[name]);
  const moved = pulses.filter((pin) => gapBetween(pin.changes.timing, clock.rises.timing));
  if (moved.length === 0) return;
  const rule = bench.rule({
    symbol: 'takenPulse',
    description: 'The same edge of CLI takes each blanking pulse at every corner',
    source: 'inputs taken on CLI rising',
    evidence: 'assumed',
    advice: 'Move its edges away from the rising edge of CLI',
    needs: [clock, ...moved],
  });
  for (const pin of moved) {
    const edge = pin.changes.when(() => sensor.transfers > 0);
    const complaint = (when: string): string => `${labelOf(pin)} was taken a cycle ${when}`;
    keepOrder(bench, rule, { first: edge, second: clock.rises, leastPs: 1, complaint: complaint('later') });
    keepOrder(bench, rule, { first: clock.rises, second: edge, complaint: complaint('sooner') });
    edge.listen(() => rule.require(true, String));
  }
}

/** A clamp that sees light takes it for black. */
export function addClampRules(bench: Bench, view: ChipView): void {
  const { frontEnd, taps, sensor, readout } = view;
  const { firstActivePixel, siteColumns, siteRows, bufferColumns, darkColumns, darkRowsFirst } = readout.geometry;
  const firstLit = firstActivePixel - bufferColumns;
  const lastLit = firstLit + siteColumns - 1;
  // A front end may take its pulse a cycle before or after the pixel comes out, so the pixel at each end is left out.
  const isLit = (): boolean =>
    sensor.clock > firstLit &&
    sensor.clock < Math.min(lastLit, readout.linePixels) &&
    sensor.row >= darkRowsFirst &&
    sensor.row < darkRowsFirst + siteRows &&
    sensor.transfers > 0;

  for (const [name, [pinName, active]] of Object.entries(taps.clamps)) {
    const pin = frontEnd.pins[pinName];
    const rule = bench.rule({
      symbol: name.toLowerCase(),
      description: `${name} covers only dark pixels`,
      source: 'KAI-2020, Horizontal Register to Floating Diffusion',
      evidence: 'assumed',
      advice: `Keep it within pixels ${firstLit - darkColumns + 1} to ${firstLit - 2}, the middle of the dark columns`,
      needs: [],
    });
    const complaint = (): string => `${name} was active on pixel ${sensor.clock} of the line, which is lit`;
    sensor.onPixel(() => {
      if (pin.value === (taps.inverted?.(frontEnd, 'clamps') ? 1 - active : active)) rule.require(!isLit(), complaint);
    });
  }
}
