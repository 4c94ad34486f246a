/** How far a real sensor is from a perfect one, in the units of a datasheet. A figure that is left out is no flaw. */
export interface FlawFigures {
  /** Electrons a second in each pixel. */
  readonly photodiodeDark?: number;
  readonly vccdDark?: number;
  /** Decibels below the light's own signal. */
  readonly smear?: number;
  /** How many times its capacity a photodiode can drain away. */
  readonly antiBlooming?: number;
  /** Electrons that a full photodiode keeps for the next frame. */
  readonly lag?: number;
  /** The share of a packet that one transfer moves. */
  readonly verticalEfficiency?: number;
  readonly horizontalEfficiency?: number;
  readonly shotNoise?: boolean;
  /** Electrons rms; the second at the rates that large signals cannot have. */
  readonly readNoise?: number;
  readonly fastReadNoise?: number;
  /** Percent, as the grading tests measure them. */
  readonly globalUniformity?: number;
  readonly peakToPeak?: number;
  readonly centreUniformity?: number;
  /** Percent by which the right output is weaker. */
  readonly gainDifference?: number;
  /** Percent of the nearest site's light that reaches the first and last of each side's dark columns. */
  readonly darkColumnLeak?: number;
  /** Millivolts of signal that an empty pixel shows. */
  readonly offset?: number;
}

export type FlawGrades = Readonly<Record<'typical' | 'worst', FlawFigures>>;

/** One pixel, from 1 in the active picture. */
export interface PlantedDefect {
  readonly x: number;
  readonly y: number;
  /** Percent of what a good pixel gathers. */
  readonly response?: number;
  /** Further electrons a second. */
  readonly darkCurrent?: number;
}

/** The flaws of one sensor in one run. */
export interface Flaws {
  readonly figures: FlawFigures;
  readonly defects: readonly PlantedDefect[];
  /** The first chooses the pattern of its response, and the second its noise. */
  readonly dieSeed: number;
  readonly noiseSeed: number;
  /** The figures of uniformity hold at `BRIGHT_SHARE` of so many electrons. */
  readonly saturation: number;
}

/** A row on its way to the horizontal register. */
export interface RowHistory {
  /** From 0; the frame is -1 before the first photodiode transfer. Dark rows count. */
  readonly frame: number;
  readonly row: number;
  readonly leftPs: number;
  /** Its time in the vertical register, and the part of that before the photodiode transfer. */
  readonly heldPs: number;
  readonly waitedPs: number;
  /** Mean electrons in a pixel; the smear is that of the brightest column. */
  readonly photodiodeDark: number;
  readonly vccdDark: number;
  readonly smear: number;
}

/** Hears what the golden model of a sensor with flaws puts out. */
export interface VideoTap {
  row(history: RowHistory): void;
  /** The left or right output after this H clock of a line, and the charge that a perfect sensor would have there. */
  pixel(side: 0 | 1, clock: number, signalUv: number, perfectElectrons: number): void;
}

export const GRADED_FIGURES = [
  'globalUniformity',
  'peakToPeak',
  'centreUniformity',
  'darkCentreUniformity',
  'darkGlobalUniformity',
] as const;
export const GRADED_COUNTS = [
  'majorDefects',
  'minorDefects',
  'deadPixels',
  'saturatedPixels',
  'clusters',
  'columns',
] as const;
export const GRADING_CONDITIONS = [
  /** Electrons at saturation, and the side of a region in pixels. */
  ...(['saturation', 'regionSize'] as const),
  /** The test's exposure, and that to which the dark centre figure is scaled. */
  ...(['exposureMs', 'scaledToMs'] as const),
  ...(['minorMv', 'majorMv', 'saturatedMv', 'majorPercent', 'deadPercent'] as const),
  /** A cluster's most pixels, and most side by side; the good pixels between two major defects. */
  ...(['clusterPixels', 'clusterWidth', 'separation'] as const),
] as const;

export type GradedFigure = (typeof GRADED_FIGURES)[number];
export type GradedCount = (typeof GRADED_COUNTS)[number];

/** The conditions of the datasheet's tests, and the most that each may find. */
export type Grading = Readonly<Record<GradedFigure | GradedCount | (typeof GRADING_CONDITIONS)[number], number>>;

/** The bright tests are made at this share of saturation. */
export const BRIGHT_SHARE = 0.8;
