import type { GradedCount, Grading } from '../chips/sensor-quality.js';
import { InputError } from '../support/errors.js';
import type { Field } from './field.js';
import { forEachIn, median, type Plane, regionsOf } from './planes.js';

/** With more than this in one frame, it is no picture of an even field. */
const MOST_DEFECTS = 100_000;
/** In counts. A pixel that is at a threshold is a defect, whatever the rounding. */
const ROUNDING = 0.01;

export type DefectKind = 'dead' | 'saturated' | 'major-dark-field' | 'major-bright-field' | 'minor-dark-field';

export interface Defect {
  /** From 1, at the first active pixel read. */
  readonly x: number;
  readonly y: number;
  /** The gravest that applies. */
  readonly kind: DefectKind;
  /** From its region's median, in each frame where it is a defect. */
  readonly darkMv?: number;
  readonly brightPercent?: number;
  readonly group?: Group['kind'];
}

/** Major defects that touch. One that is too large or wide for a cluster, and is no column, is `oversize`. */
export interface Group {
  readonly kind: 'cluster' | 'column' | 'oversize';
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly pixels: number;
}

/** By pixel, the counts by which it is above or below its region's median. */
export type Outliers = Map<number, number>;

export function findOutliers(
  field: Field,
  plane: Plane,
  regionSize: number,
  above: number,
  below: number,
  found: Outliers,
): void {
  for (const region of regionsOf(field, regionSize)) {
    const middle = median(field, plane, region);
    forEachIn(field, plane, region, (index) => {
      const apart = field.data[index] - middle;
      if (apart >= above - ROUNDING || -apart >= below - ROUNDING) found.set(index, apart);
    });
    if (found.size <= MOST_DEFECTS) continue;
    throw new InputError(
      `${field.file}: over ${MOST_DEFECTS.toLocaleString('en-US')} pixels would be defects, so this is no even field. ` +
        "Light the sensor evenly with no lens, check --mv-per-count and a raw frame's --size and --byte-order, and for a colour sensor give --bayer",
    );
  }
}

/** What the two frames show of one pixel. */
export interface Deviation {
  darkMv?: number;
  brightPercent?: number;
}

function kindOf({ darkMv = 0, brightPercent }: Deviation, grading: Grading): DefectKind {
  if (isDead(brightPercent, grading)) return 'dead';
  if (darkMv >= grading.saturatedMv) return 'saturated';
  if (darkMv >= grading.majorMv) return 'major-dark-field';
  return brightPercent === undefined ? 'minor-dark-field' : 'major-bright-field';
}

const isDead = (brightPercent: number | undefined, { deadPercent }: Grading): boolean =>
  -(brightPercent ?? 0) >= deadPercent;
const isMajor = ({ kind }: Defect): boolean => kind !== 'minor-dark-field';
const keyOf = (x: number, y: number): number => y * 2 ** 16 + x;

function near(majors: ReadonlyMap<number, Defect>, { x, y }: Defect, reach: number): Defect[] {
  const found: Defect[] = [];
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      const other = majors.get(keyOf(x + dx, y + dy));
      if (other) found.push(other);
    }
  }
  return found;
}

function groupOf(members: readonly Defect[], majors: ReadonlyMap<number, Defect>, grading: Grading): Group {
  const hasRun = (length: number, dx: number, dy: number): boolean =>
    members.some(({ x, y }) => {
      let run = 1;
      while (run < length && majors.has(keyOf(x + run * dx, y + run * dy))) run++;
      return run === length;
    });
  const isCluster = members.length <= grading.clusterPixels && !hasRun(grading.clusterWidth + 1, 1, 0);
  const [[x, width], [y, height]] = (['x', 'y'] as const).map((axis) => {
    const places = members.map((member) => member[axis]).sort((one, other) => one - other);
    return [places[0], places[places.length - 1] - places[0] + 1];
  });
  const kind = isCluster ? 'cluster' : hasRun(grading.clusterPixels + 1, 0, 1) ? 'column' : 'oversize';
  return { kind, x, y, width, height, pixels: members.length };
}

export interface DefectSurvey {
  readonly defects: Defect[];
  readonly groups: Group[];
  readonly counts: Record<GradedCount | 'oversizeClusters' | 'closeDefects', number>;
  /** A major defect that has another too near, outside its own group. */
  readonly tooClose?: Defect;
}

/** Sorts the pixels into Table 9's classes. `deviations` are by index in a picture of this width. */
export function surveyDefects(
  deviations: ReadonlyMap<number, Deviation>,
  width: number,
  grading: Grading,
): DefectSurvey {
  const pixels = [...deviations]
    .sort(([one], [other]) => one - other)
    .map(([index, deviation]): Defect => {
      return {
        x: (index % width) + 1,
        y: Math.floor(index / width) + 1,
        kind: kindOf(deviation, grading),
        ...deviation,
      };
    });
  const majors = new Map(pixels.filter(isMajor).map((defect) => [keyOf(defect.x, defect.y), defect]));
  const groupWith = new Map<Defect, Group>();
  for (const first of majors.values()) {
    if (groupWith.has(first)) continue;
    const members = new Set([first]);
    for (const member of members) for (const other of near(majors, member, 1)) members.add(other);
    if (members.size === 1) continue;
    const group = groupOf([...members], majors, grading);
    for (const member of members) groupWith.set(member, group);
  }
  const bodyOf = (defect: Defect): object => groupWith.get(defect) ?? defect;
  const close = [...majors.values()].filter((defect) =>
    near(majors, defect, grading.separation).some((other) => bodyOf(other) !== bodyOf(defect)),
  );
  const groups = [...new Set(groupWith.values())];
  const groupsOf = (wanted: Group['kind']): number => groups.filter(({ kind }) => kind === wanted).length;
  return {
    defects: pixels.map((defect) => ({ ...defect, group: groupWith.get(defect)?.kind })),
    groups,
    tooClose: close[0],
    counts: {
      majorDefects: majors.size - groupWith.size,
      minorDefects: pixels.length - majors.size,
      deadPixels: pixels.filter(({ kind }) => kind === 'dead').length,
      saturatedPixels: pixels.filter(({ darkMv = 0 }) => darkMv >= grading.saturatedMv).length,
      clusters: groupsOf('cluster'),
      columns: groupsOf('column'),
      oversizeClusters: groupsOf('oversize'),
      closeDefects: close.length,
    },
  };
}
