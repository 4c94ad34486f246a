import { InputError } from '../../support/errors.js';
import type { Geometry } from '../common/sensor-geometry.js';
import { fitShading, placeOf } from '../common/shading.js';
import { BRIGHT_SHARE, type Flaws } from '../sensor-quality.js';
import type { Facts } from './facts.js';

/** Factors are in steps of 1/ONE. */
export const ONE = 65_536;

/** The single numbers of the file, in its order. */
const SETTINGS = [
  ...([
    'dieSeed',
    'noiseSeed',
    'photodiodeDark',
    'vccdDark',
    'smear',
    'antiBlooming',
    'lag',
    'vLoss',
    'hLoss',
  ] as const),
  ...(['shotNoise', 'readNoiseUv', 'spread', 'rightGain', 'leak', 'offsetUv'] as const),
];

/** The flaws as the whole numbers that both models work from. docs/models/kai2020-flaws.md gives their units. */
export interface FlawTable extends Readonly<Record<(typeof SETTINGS)[number], number>> {
  readonly columnShades: readonly number[];
  readonly rowShades: readonly number[];
  /** In the order of their cells. */
  readonly defects: readonly (readonly [cell: number, response: number, dark: number])[];
}

/** The datasheet's figures are measured in one frame, so they hold its noise too. What is left is the sensor's pattern. */
function responseOf(
  facts: Facts,
  geometry: Geometry,
  flaws: Flaws,
): Pick<FlawTable, 'spread' | 'columnShades' | 'rowShades'> {
  const { globalUniformity, peakToPeak, centreUniformity = 0, shotNoise, readNoise = 0 } = flaws.figures;
  if (globalUniformity !== undefined && globalUniformity < centreUniformity) {
    throw new InputError('globalUniformity cannot be less than centreUniformity');
  }
  const signal = BRIGHT_SHARE * flaws.saturation;
  const noise = ((shotNoise ? signal : 0) + readNoise ** 2) / signal ** 2;
  const centre = Math.max(noise, (centreUniformity / 100) ** 2);
  const rms = globalUniformity && Math.sqrt(Math.max(0, (globalUniformity / 100) ** 2 - centre));
  const shading = fitShading(facts.layout, facts.grading.regionSize, rms, peakToPeak && peakToPeak / 100);
  const shades = (profile: (place: number) => number, length: number, first: number, active: number): number[] =>
    Array.from({ length }, (_, index) => Math.round(ONE * profile(placeOf(index - first, active))));
  return {
    spread: Math.round(ONE * Math.sqrt(Math.max(0, centre - noise - shading.centre))),
    columnShades: shades(
      shading.across,
      geometry.columns,
      geometry.darkColumns + geometry.bufferColumns,
      geometry.activeColumns,
    ),
    rowShades: shades(shading.down, geometry.rows, geometry.firstActiveRow, geometry.activeRows),
  };
}

export function flawTable(facts: Facts, geometry: Geometry, flaws: Flaws): FlawTable {
  const { figures, dieSeed, noiseSeed } = flaws;
  const { verticalEfficiency = 1, horizontalEfficiency = 1, smear = Number.POSITIVE_INFINITY } = figures;
  const scaled = (value = 0, scale = 1): number => Math.round(value * scale);
  const left = geometry.darkColumns + geometry.bufferColumns;
  const defects = flaws.defects.map(({ x, y, response = 100, darkCurrent }) => {
    const cell = (geometry.firstActiveRow + y - 1) * geometry.columns + left + x - 1;
    return [cell, scaled(response, ONE / 100), scaled(darkCurrent)] as const;
  });
  return {
    dieSeed,
    noiseSeed,
    photodiodeDark: scaled(figures.photodiodeDark),
    vccdDark: scaled(figures.vccdDark),
    smear: scaled(10 ** (-smear / 20), 1e8),
    antiBlooming: scaled(figures.antiBlooming),
    lag: scaled(figures.lag),
    vLoss: scaled(1 - verticalEfficiency, 1e9),
    hLoss: scaled(1 - horizontalEfficiency, 1e9),
    shotNoise: figures.shotNoise ? 1 : 0,
    readNoiseUv: scaled(figures.readNoise, facts.microvoltsPerElectron),
    rightGain: ONE - scaled(figures.gainDifference, ONE / 100),
    leak: scaled(figures.darkColumnLeak, ONE / 100),
    offsetUv: scaled(figures.offset, 1000),
    ...responseOf(facts, geometry, flaws),
    defects: defects.sort(([one], [other]) => one - other),
  };
}

/** The file that the Verilog model takes through `+flaws=PATH`. */
export function flawFile(table: FlawTable): string {
  const { columnShades, rowShades, defects } = table;
  const heading = [1, columnShades.length, rowShades.length, defects.length];
  return [heading, SETTINGS.map((name) => table[name]), columnShades, rowShades, ...defects]
    .map((numbers) => `${numbers.join(' ')}\n`)
    .join('');
}
