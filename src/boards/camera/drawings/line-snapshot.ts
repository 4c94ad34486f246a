import type { Bench } from '../../../check/model.js';
import type { TrackedPin } from '../../../check/pin.js';
import { V_HIGH, V_LOW } from '../../../chips/sensor.js';
import type { Readout } from '../../../plan/readout.js';
import { NS } from '../../../wave/time.js';
import type { Taps } from '../chips.js';

export type Changes = readonly (readonly [timePs: number, level: number])[];

/** One line transfer and the first pixels after it. */
export interface LineSnapshot {
  readonly v2RosePs: number;
  readonly v2FellPs: number;
  readonly endPs: number;
  /** By pin, as `sensor.h1`. The first entry is the level at the start. */
  readonly pins: Readonly<Record<string, Changes | undefined>>;
  /** The level to which SHP and SHD go as they sample. */
  readonly samplesAt: 0 | 1;
}

const SENSOR_PINS = ['v1', 'v2', 'h1', 'h2', 'r', 'vout_l'];
const FRONT_END_PINS = ['shp', 'shd', 'adcclk', 'd'];
/** The slowest pixel. */
const LOOK_EVERY_PS = 200 * NS;
/** For a design whose H clocks never come. */
const MOST_LOOKS = 20_000;
const ACTIVE_PIXELS_KEPT = 16;

/** The times at which a pin went to a level. */
export const timesOf = (changes: Changes | undefined, level: number): number[] =>
  (changes ?? []).slice(1).flatMap(([timePs, now]) => (now === level ? timePs : []));

/**
 * Keeps the picture's first line, and then its middle one. It listens to V2 alone and reads the other pins from the
 * history that each has anyway, so it adds nothing to the work of a pixel.
 */
export function watchLine(
  chips: ReadonlyMap<string, Bench>,
  readout: Readout,
  taps: Taps,
): () => LineSnapshot | undefined {
  const [sensor, frontEnd] = [chips.get('sensor'), chips.get('afe')] as Bench[];
  const { v2, h1 } = sensor.pins;
  const { geometry, window, linePixels } = readout;
  const clocks = Math.min(geometry.firstActivePixel + ACTIVE_PIXELS_KEPT, linePixels - 1);
  const firstRow = geometry.firstActiveRow + window.top;
  const wantedRows = [firstRow, firstRow + (window.height >> 1)];
  let snapshot: LineSnapshot | undefined;
  let [row, looks] = [Number.NEGATIVE_INFINITY, 0];

  const changesOf = (bench: Bench, pin: string, fromPs: number): Changes | undefined =>
    (bench.pins[pin] as TrackedPin | undefined)?.history
      .between(fromPs, sensor.now)
      .filter((change): change is [number, number] => typeof change[1] === 'number');
  const look = (v2RosePs: number, v2FellPs: number): void => {
    if (v2.changedAt !== v2FellPs || ++looks > MOST_LOOKS) return;
    if (h1.fellAt < v2FellPs || timesOf(changesOf(sensor, 'h1', v2FellPs), 0).length < clocks) {
      sensor.at(sensor.now + LOOK_EVERY_PS, () => look(v2RosePs, v2FellPs));
      return;
    }
    const fromPs = 2 * v2RosePs - v2FellPs;
    const pins = Object.fromEntries([
      ...SENSOR_PINS.map((pin) => [`sensor.${pin}`, changesOf(sensor, pin, fromPs)]),
      ...FRONT_END_PINS.map((pin) => [`afe.${pin}`, changesOf(frontEnd, pin, fromPs)]),
    ]);
    snapshot = { v2RosePs, v2FellPs, endPs: sensor.now, pins, samplesAt: taps.inverted?.(frontEnd, 'samples') ? 0 : 1 };
    wantedRows.shift();
  };
  v2.onChange(() => {
    // The fall that ends a photodiode transfer shifts no row.
    if (v2.value === V_HIGH) row = -2;
    if (v2.value === V_LOW && ++row >= wantedRows[0]) look(v2.roseAt, sensor.now);
  });
  return () => snapshot;
}
