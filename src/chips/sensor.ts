import type { NewLimits } from '../check/inheritance.js';
import type { Parameter } from '../check/model.js';
import type { Image } from '../image/image.js';
import type { ChipModel } from './chip-model.js';
import type { Layout } from './common/sensor-geometry.js';
import type { FlawGrades, Flaws, Grading, VideoTap } from './sensor-quality.js';

/** The levels of an area sensor's V2. V1 has the first two. */
export const V_LOW = 0;
export const V_MIDDLE = 1;
export const V_HIGH = 2;

/** One light value for each photoactive site, row by row in the order read. */
export type Scene = Uint16Array;
export type BayerPattern = 'RGGB' | 'GRBG' | 'GBRG' | 'BGGR';

/** How a part file's sensor differs from the one that it extends. */
export interface SensorChanges {
  readonly name: string;
  readonly geometry: Partial<Layout>;
  readonly microvoltsPerElectron?: number;
  readonly flaws?: Partial<FlawGrades>;
  readonly grading?: Partial<Grading>;
  /** All of the chip's, with the file's capacities and other defaults in place. */
  readonly parameters: Readonly<Record<string, Parameter>>;
  readonly limits: ReadonlyMap<string, NewLimits>;
}

type SensorChip = ChipModel & { readonly sensor?: Sensor };

interface Common<View> {
  readonly name: string;
  /** The keys of a part file's `geometry` that it takes, each with its least and greatest value. */
  readonly geometryRanges: Readonly<Partial<Record<keyof Layout, readonly [min: number, max: number]>>>;
  /** Its module, that module's files relative to rtl/, and the parameters that make the module this sensor. */
  readonly verilog: {
    readonly module: string;
    readonly files: readonly string[];
    readonly parameters: Readonly<Record<string, number>>;
  };
  /** Its golden model and rules, looking at something. */
  seeing(view: View): SensorChip;
  /** A sensor of the same design with other numbers. */
  variant(changes: SensorChanges): SensorChip;
}

export type SensorTime = 'tH' | 'tR' | 'tVCCD' | 'tHD' | 'tVE' | 't3P' | 'tV3rd' | 't3D' | 'tS' | 'tSD' | 'tFD';

/** A row of the timing table, in picoseconds. */
export interface TimeRow {
  readonly min?: number;
  readonly max?: number;
  /** The least that the sensor's model needs, even if the rule is left out. */
  readonly neededPs: number;
  readonly nominalPs: number;
  readonly source: string;
}

/** An interline CCD with two V and two H clocks: all that `plan` and the camera boards know of it. */
export interface AreaSensor extends Common<Scene> {
  readonly kind: 'area';
  readonly layout: Layout;
  readonly times: Readonly<Record<SensorTime, TimeRow>>;
  /** In electrons. */
  readonly capacities: Readonly<Record<'photodiode' | 'output', number>>;
  readonly microvoltsPerElectron: number;
  readonly flaws: FlawGrades;
  readonly grading: Grading;
  /** For a part file's sensor, the keys of `grading` that are its own. */
  readonly gradingGiven?: readonly string[];
  /** Its output follows more than so many electrons only with an H period of at least this. */
  readonly largeSignal?: { readonly electrons: number; readonly periodPs: number; readonly source: string };
  /** With `flaws`, the twin of the Verilog run with their file. */
  seeing(view: Scene, flaws?: Flaws, tap?: VideoTap): SensorChip;
  /** The file that the Verilog takes as `+flaws=`, for an active area of this size. */
  flawFile(flaws: Flaws, columns: number, rows: number): string;
  /** For an active area the size of the image. */
  sceneOf(image: Image, bayer?: BayerPattern): Scene;
  /** The file that the Verilog takes as `+scene=`. */
  sceneFile(scene: Scene): Uint8Array;
  /** With the model's own rounding: what a white site collects, and from that, what a site in this light holds. */
  whiteElectrons(exposurePs: number, whiteRate: number): number;
  siteElectrons(light: number, white: number, capacity: number): number;
}

/** A three-colour line sensor over a page: all that the scanner board knows of it. */
export interface LineSensor extends Common<Image> {
  readonly kind: 'line';
  readonly layout: Pick<Layout, 'columns' | 'darkColumns'>;
}

export type Sensor = AreaSensor | LineSensor;

/** Whether a converter hides what the output cannot follow. It gets 5 % of headroom, as gains come in steps. */
export function clipsLargeSignals(fullScaleElectrons: number, followedElectrons: number): boolean {
  return fullScaleElectrons <= 1.05 * followedElectrons;
}
