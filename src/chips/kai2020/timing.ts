import { NS, US } from '../../wave/time.js';

/** Table 14, in picoseconds. Where the table leaves the nominal time blank, `nominal` is our choice. */
export const TIMING = {
  tHD: { min: 1300 * NS, nominal: 1500 * NS, max: 10 * US },
  tVCCD: { min: 1300 * NS, nominal: 1500 * NS, max: 20 * US },
  tV3rd: { min: 8 * US, nominal: 12 * US, max: 15 * US },
  t3P: { min: 20 * US, nominal: 25 * US, max: 50 * US },
  t3D: { min: 15 * US, nominal: 20 * US, max: 100 * US },
  tR: { min: 5 * NS, nominal: 10 * NS, max: Number.POSITIVE_INFINITY },
  tS: { min: 3 * US, nominal: 5 * US, max: 10 * US },
  tSD: { min: 1 * US, nominal: 1600 * NS, max: 10 * US },
  tH: { min: 25 * NS, nominal: 50 * NS, max: 200 * NS },
  tVR: { min: 0, nominal: 100 * NS, max: 1 * US },
  tFD: { min: 0, nominal: 250 * NS, max: 500 * NS },
  tVE: { min: 0, nominal: 0, max: 100 * NS },
} as const;

/** How far an edge of H1BR or H2BR may be from the clock that it copies (Dual Output Operation). */
export const BARRIER_SKEW_PS = 3 * NS;

export type Timing = Readonly<Record<keyof typeof TIMING, Readonly<Record<'min' | 'nominal' | 'max', number>>>>;

/** Every datasheet number that the rules judge by. */
export interface SensorLimits {
  readonly timing: Timing;
  readonly barrierSkewPs: number;
  /** The output follows more than so many electrons only with an H period of at least this (Table 4). */
  readonly largeSignal: { readonly electrons: number; readonly periodPs: number };
}

export const LIMITS: SensorLimits = {
  timing: TIMING,
  barrierSkewPs: BARRIER_SKEW_PS,
  largeSignal: { electrons: 20_000, periodPs: 50 * NS },
};

/** Whether a converter hides what the output cannot follow. It gets 5 % of headroom, as gains come in steps. */
export function clipsLargeSignals(fullScaleElectrons: number, { largeSignal }: SensorLimits): boolean {
  return fullScaleElectrons <= 1.05 * largeSignal.electrons;
}

export const MICROVOLTS_PER_ELECTRON = 30;

/** The levels of V2. V1 has the first two. */
export const V_LOW = 0;
export const V_MIDDLE = 1;
export const V_HIGH = 2;

export const ACTIVE_COLUMNS = 1600;
export const ACTIVE_ROWS = 1200;
/** At each end of a row. */
export const EMPTY_PIXELS = 4;
export const DARK_COLUMNS = 16;
/** Photoactive columns and rows on each side of the active picture. */
export const BUFFER = 4;
export const DARK_ROWS_FIRST = 2;
export const DARK_ROWS_LAST = 4;

export interface Geometry {
  readonly activeColumns: number;
  readonly activeRows: number;
  /** Photoactive sites, 1608 x 1208: the size of a scene. */
  readonly siteColumns: number;
  readonly siteRows: number;
  /** With the dark ones, 1640 x 1214. A frame takes `rows` line transfers. */
  readonly columns: number;
  readonly rows: number;
  /** H clocks that a row takes: 1644 and 824. */
  readonly singleClocks: number;
  readonly dualClocks: number;
  /** H clocks and line transfers that come before the active picture: 24 and 6. */
  readonly firstActivePixel: number;
  readonly firstActiveRow: number;
}

/** A smaller sensor keeps every margin, and shrinks only the active picture. */
export function geometryOf(activeColumns: number = ACTIVE_COLUMNS, activeRows: number = ACTIVE_ROWS): Geometry {
  const siteColumns = activeColumns + 2 * BUFFER;
  const siteRows = activeRows + 2 * BUFFER;
  const columns = siteColumns + 2 * DARK_COLUMNS;
  return {
    activeColumns,
    activeRows,
    siteColumns,
    siteRows,
    columns,
    rows: DARK_ROWS_FIRST + siteRows + DARK_ROWS_LAST,
    singleClocks: EMPTY_PIXELS + columns,
    dualClocks: EMPTY_PIXELS + columns / 2,
    firstActivePixel: EMPTY_PIXELS + DARK_COLUMNS + BUFFER,
    firstActiveRow: DARK_ROWS_FIRST + BUFFER,
  };
}
