import { type Geometry, geometryOf } from '../chips/common/sensor-geometry.js';
import type { Settings } from '../fpga/settings.js';
import type { Camera } from './camera.js';
import { Refusal } from './margin.js';

/** The part of the picture that one output gives. */
interface Half {
  /** The H clock, from 0, that brings out its first sensor pixel. */
  readonly firstClock: number;
  /** In pixels after binning. */
  readonly count: number;
}

/** Which rows and columns are read, whatever makes the clocks. */
export interface Readout {
  readonly geometry: Geometry;
  readonly dual: boolean;
  readonly binning: Camera['binning'];
  /** In sensor pixels of the active picture. */
  readonly window: Readonly<Record<'left' | 'top' | 'width' | 'height', number>>;
  /** Of the picture that comes out. */
  readonly width: number;
  readonly height: number;
  /** H clocks in a line. */
  readonly linePixels: number;
  /** In order: rows dumped, lines read, rows dumped. */
  readonly dumpBefore: number;
  readonly lines: number;
  readonly dumpAfter: number;
  /** Lines that are read before the picture's first. */
  readonly firstLine: number;
  readonly left: Half;
  readonly right: Half;
}

function extent(what: string, start: number, given: number | undefined, size: number, bin: number): number {
  const length = given ?? size - start;
  if (length < 1 || start + length > size) {
    const last = start + Math.max(length, 1) - 1;
    throw new Refusal('plan.window', `the window has ${what} ${start} to ${last}; the sensor has 0 to ${size - 1}`);
  }
  if (length % bin === 0) return length;
  throw new Refusal('plan.binning', `the window has ${length} ${what}, which is not a multiple of ${bin}`);
}

function halfOf(side: string, geometry: Geometry, offset: number, columns: number, bin: number): Half {
  if (columns <= 0) return { firstClock: 0, count: 0 };
  const firstClock = geometry.firstActivePixel + offset;
  if (firstClock % bin === 0 && columns % bin === 0) return { firstClock, count: columns / bin };
  throw new Refusal(
    'plan.binning',
    `the ${side} output gives ${firstClock} pixels before the window and ${columns} in it; both must be multiples of ${bin}`,
  );
}

export function planReadout({ sensor, simulation, mode, window, binning }: Camera): Readout {
  const geometry = geometryOf(sensor.layout, simulation.columns, simulation.rows);
  const { activeColumns, activeRows, firstActiveRow, rows } = geometry;
  const { left, top } = window;
  const width = extent('columns', left, window.width, activeColumns, binning.columns);
  const height = extent('rows', top, window.height, activeRows, binning.rows);
  const dual = mode === 'dual';
  const [right, split] = [left + width, dual ? activeColumns / 2 : activeColumns];
  // A plain frame leaves FD alone, for boards that have no driver for it.
  const plain = height === activeRows && binning.rows === 1;
  const dumpBefore = plain ? 0 : firstActiveRow + top;
  return {
    geometry,
    dual,
    binning,
    window: { left, top, width, height },
    width: width / binning.columns,
    height: height / binning.rows,
    linePixels: dual ? geometry.dualClocks : geometry.singleClocks,
    dumpBefore,
    lines: plain ? rows : height / binning.rows,
    dumpAfter: plain ? 0 : rows - dumpBefore - height,
    firstLine: plain ? firstActiveRow : 0,
    left: halfOf('left', geometry, left, Math.min(right, split) - left, binning.columns),
    right: halfOf('right', geometry, activeColumns - right, right - Math.max(left, split), binning.columns),
  };
}

/** For `glue_capture`: the pixel of H clock n is sample n + `latency`, and `linesBefore` precede the first that is read. */
export function captureSettings(readout: Readout, latency: number, linesBefore: number): Partial<Settings> {
  const { left, right, binning, firstLine, height } = readout;
  const firstSample = ({ firstClock, count }: Half): number => (count ? firstClock + binning.columns - 1 + latency : 0);
  return {
    first_line: linesBefore + firstLine,
    height,
    left_first: firstSample(left),
    left_count: left.count,
    right_first: firstSample(right),
    right_count: right.count,
    stride: binning.columns,
  };
}
