import type { AreaSensor, BayerPattern } from '../chips/sensor.js';
import { GRADED_FIGURES, type GradedFigure } from '../chips/sensor-quality.js';
import { InputError } from '../support/errors.js';
import { type DefectSurvey, type Deviation, findOutliers, type Outliers, surveyDefects } from './defects.js';
import { type Field, type FrameOptions, fieldOf } from './field.js';
import { requireBright, requireDark } from './levels.js';
import type { Frame } from './place.js';
import { centreOf, type Plane, planesOf, regionsOf, statistics, wholeOf } from './planes.js';

export interface InspectOptions extends FrameOptions {
  readonly bayer?: BayerPattern | 'none';
  /** Of the dark frame. */
  readonly exposureMs?: number;
  /** In electrons, if the sensor is not biased as for its datasheet's tests. */
  readonly saturation?: number;
}

/** Those of a frame that was not given are absent. */
export type Figures = Partial<Record<GradedFigure, number>>;

export interface Inspection extends DefectSurvey {
  /** Of a colour sensor, the worst of its colours. */
  readonly figures: Figures;
  readonly colours: { colour: string; brightMv?: number; darkMv?: number; figures: Figures }[];
  readonly bright?: Field;
  readonly dark?: Field;
  readonly planes: readonly Plane[];
  readonly notes: string[];
}

/** Of the exposure that the limits for dark defects are for. Assumed. */
const SHORTEST_SHARE = 0.1;

const rounded = (value: number, places: number): number => Number(value.toFixed(places));

function regionSpread(field: Field, plane: Plane, size: number): number {
  const means = regionsOf(field, size).map((region) => statistics(field, plane, region).mean);
  return means.reduce((one, other) => Math.max(one, other)) - means.reduce((one, other) => Math.min(one, other));
}

function notesOn(frames: readonly Frame[], fields: readonly Field[], { black }: InspectOptions): string[] {
  return [
    ...frames.flatMap(({ file, note }) => (note ? `${file} was ${note}` : [])),
    ...fields
      .filter((field) => black !== undefined && Math.abs(field.black - black) >= 1)
      .map(
        (field) => `--black was not used for ${field.file}: its overclocked columns give ${rounded(field.black, 1)}`,
      ),
  ];
}

/** The datasheet's Test Definitions, on either frame or both. Throws for a frame of the wrong size or level. */
export function inspect(
  sensor: AreaSensor,
  frames: { bright?: Frame; dark?: Frame },
  options: InspectOptions,
): Inspection {
  const { grading, layout, microvoltsPerElectron } = sensor;
  const { regionSize } = grading;
  const { mvPerCount, saturation = grading.saturation } = options;
  const [bright, dark] = [frames.bright, frames.dark].map(
    (frame) => frame && fieldOf(frame, layout, options, frames.bright),
  );
  const planes = planesOf(options.bayer, bright);
  const saturationMv = (saturation * microvoltsPerElectron) / 1000;
  const exposureMs = options.exposureMs ?? frames.dark?.exposureMs ?? grading.exposureMs;
  if (dark && exposureMs < SHORTEST_SHARE * grading.exposureMs) {
    throw new InputError(
      `${dark.file}: ${exposureMs} ms is too short an exposure to tell hot pixels from noise. Take ${grading.exposureMs} ms`,
    );
  }
  const notes = notesOn([frames.bright ?? [], frames.dark ?? []].flat(), [bright ?? [], dark ?? []].flat(), options);
  if (!options.bayer && planes.length > 1) {
    notes.push(
      'The bright frame looks like a Bayer mosaic, so each of its four sites is graded by itself. If it is not, give --bayer none',
    );
  }
  if (dark && Math.abs(exposureMs / grading.exposureMs - 1) > 0.1) {
    notes.push(
      `The dark frame was exposed for ${rounded(exposureMs, 3)} ms, so its defects are scaled to the ${grading.exposureMs} ms of their limits`,
    );
  } else if (dark && (options.exposureMs ?? frames.dark?.exposureMs) === undefined) {
    notes.push(`The dark frame is taken to be exposed for ${exposureMs} ms. If it was not, give --exposure`);
  }

  const [lit, unlit] = [bright, dark].map(
    (field) => field && planes.map((plane) => statistics(field, plane, wholeOf(field))),
  );
  const levelsOf = (all: { mean: number }[]): { colour: string; mv: number }[] =>
    all.map(({ mean }, index) => ({ colour: planes[index].name, mv: mean * mvPerCount }));
  if (bright && lit) notes.push(...requireBright(bright, levelsOf(lit), saturationMv));
  if (dark && unlit) notes.push(...requireDark(dark, levelsOf(unlit), saturationMv, bright));

  const deviations = new Map<number, Deviation>();
  const search = (
    field: Field,
    plane: Plane,
    above: number,
    below: number,
    describe: (counts: number) => Deviation,
  ): void => {
    const found: Outliers = new Map();
    findOutliers(field, plane, regionSize, above, below, found);
    for (const [index, counts] of found) deviations.set(index, { ...deviations.get(index), ...describe(counts) });
  };
  const colours = planes.map((plane, index) => {
    const figures: Figures = {};
    if (dark) {
      // A hot pixel's signal grows with the exposure.
      const scaledMv = (mvPerCount * grading.exposureMs) / exposureMs;
      const minor = grading.minorMv / scaledMv;
      search(dark, plane, minor, Number.POSITIVE_INFINITY, (counts) => ({ darkMv: rounded(counts * scaledMv, 2) }));
      const { deviation } = statistics(dark, plane, centreOf(dark, regionSize));
      const electrons = (1000 * deviation * mvPerCount) / microvoltsPerElectron;
      figures.darkCentreUniformity = (electrons * grading.scaledToMs) / exposureMs;
      figures.darkGlobalUniformity = regionSpread(dark, plane, regionSize) * mvPerCount;
    }
    if (bright && lit) {
      const { mean, deviation } = lit[index];
      const major = (mean * grading.majorPercent) / 100;
      search(bright, plane, major, major, (counts) => ({ brightPercent: rounded((100 * counts) / mean, 2) }));
      const centre = statistics(bright, plane, centreOf(bright, regionSize), deviations);
      figures.globalUniformity = (100 * deviation) / mean;
      figures.peakToPeak = (100 * regionSpread(bright, plane, regionSize)) / mean;
      // A centre with no signal, or with nothing but defects, is as uneven as can be.
      figures.centreUniformity = centre.mean > 0 ? (100 * centre.deviation) / centre.mean : 100;
    }
    const [brightMv, darkMv] = [lit, unlit].map((all) => all && rounded(all[index].mean * mvPerCount, 3));
    const entries = Object.entries(figures).map(([name, value]) => [name, rounded(value, 4)]);
    return { colour: plane.name, brightMv, darkMv, figures: Object.fromEntries(entries) as Figures };
  });
  const worst = GRADED_FIGURES.filter((name) => name in colours[0].figures).map((name) => [
    name,
    Math.max(...colours.map(({ figures }) => figures[name] ?? 0)),
  ]);
  const survey = surveyDefects(deviations, layout.columns, grading);
  return { ...survey, figures: Object.fromEntries(worst), colours, bright, dark, planes, notes };
}
