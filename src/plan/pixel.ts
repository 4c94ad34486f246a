// The edges of one pixel, and the margins that they leave on a board, whichever part makes them.
import { NS } from '../wave/time.js';
import { atWorst, type BoardDelays, edgeAt, type Moment, spanOf } from './delays.js';
import { type Margin, sensorLimit } from './margin.js';

/** A programmable edge. */
export interface Axis {
  /** As a report names it: 'R falling'. One with no name is chosen, but not shown. */
  readonly name?: string;
  /** The register field that holds it. */
  readonly setting?: string;
  /** In a pixel. */
  readonly positions: number;
  /** The positions that a plan may choose, counted on past the ends of the pixel. */
  readonly range: readonly [first: number, last: number];
  /** Its last position is a whole cycle later than its first, and not just before it. */
  readonly staysInCycle?: boolean;
}

/** In positions from the start of the pixel. `h1Low` is a length, and `capture` is in clocks of the FPGA. */
export type Edges = Readonly<Record<'rRise' | 'rFall' | 'h1Fall' | 'h1Low' | 'shp' | 'shd', number>> &
  Readonly<Record<string, number>>;

export interface PixelMargins {
  /** Times, each of which is better the further it is inside its limit. */
  readonly goals: readonly Margin[];
  /** These need only hold. */
  readonly limits: readonly Margin[];
}

export interface PixelModel {
  readonly pixelPs: number;
  /** For a board with no delay. */
  readonly usual: Edges;
  /** By their keys in the edges. */
  readonly axes: Readonly<Record<string, Axis>>;
  marginsAt(edges: Edges): PixelMargins;
}

export interface PixelContext {
  readonly pixelPs: number;
  /** Clocks of the FPGA in a pixel. */
  readonly phases: number;
  readonly board: BoardDelays;
}

const EARLY_RESET = {
  description: 'the time by which R rises before H1',
  source: 'a fifth of the pixel, assumed',
  warning: true,
};
const SHORTEST = { dataPs: 5 * NS, referencePs: 2 * NS };

/** The sensor's own limits on R, and the windows of SHP and SHD. */
export function videoMargins(
  { board, pixelPs }: PixelContext,
  edges: Edges,
  stepPs: number,
  aperturePs = 0,
): PixelMargins {
  const sensor = (pin: string, edge: 'rise' | 'fall', position: number): Moment =>
    edgeAt(board, `sensor.${pin}`, edge, position * stepPs);
  const [rRises, rFalls] = [sensor('r', 'rise', edges.rRise), sensor('r', 'fall', edges.rFall)];
  const [h1Falls, h2Rises] = [sensor('h1', 'fall', edges.h1Fall), sensor('h2', 'rise', edges.h1Fall)];
  const nextReset = { ...rRises, ps: rRises.ps + pixelPs };
  const windows = board.frontEnds.flatMap((instance) => {
    const sample = (pin: 'shp' | 'shd'): Moment =>
      edgeAt(board, `${instance}.${pin}`, 'rise', edges[pin] * stepPs + aperturePs);
    const moments = { rRises: nextReset, rFalls, h1Falls, shp: sample('shp'), shd: sample('shd') };
    // The pixel is out only when H2 has risen too.
    return board.windows.flatMap((side) =>
      [moments[side.from], ...(side.from === 'h1Falls' ? [h2Rises] : [])].map((from) =>
        atWorst(side, spanOf(from, moments[side.to])),
      ),
    );
  });
  const goals = [atWorst(sensorLimit(board.sensor, 'tR'), spanOf(rRises, rFalls)), ...windows];
  if (!board.isDelayed) return { goals, limits: [] };
  const h1Rises = sensor('h1', 'rise', edges.h1Fall + edges.h1Low);
  const level = (symbol: string, name: string, min: number): Omit<Margin, 'planned'> => {
    return { rule: `${board.sensor.name}.${symbol}`, description: `the video's ${name} level`, source: 'assumed', min };
  };
  const limits = [
    atWorst(
      { ...EARLY_RESET, rule: `${board.sensor.name}.resetEarly`, max: Math.round(pixelPs / 5) },
      spanOf(nextReset, h1Rises),
    ),
    atWorst(level('resetPhase', 'data', SHORTEST.dataPs), spanOf(h1Falls, nextReset)),
    atWorst({ ...level('resetLate', 'reference', SHORTEST.referencePs), warning: true }, spanOf(rFalls, h1Falls)),
  ];
  return { goals, limits };
}

/** The design's setup and hold for a front end's pin, which changes at `changePs` and is taken at `takenPs`. */
export function captureMargins(
  { board, pixelPs }: PixelContext,
  pin: string,
  changePs: number,
  takenPs: number,
): Margin[] {
  const name = pin === 'd' ? 'data' : pin;
  const [label, source] = [pin === 'd' ? 'the data' : pin.toUpperCase(), 'the board file'];
  const taken = { ps: takenPs, path: board.launch };
  return board.inputs
    .filter((input) => input.pin === pin && Number.isFinite(takenPs))
    .flatMap(({ path, setupPs, holdPs }) => {
      const rule = `${pin === 'd' ? 'board' : 'plan'}.${name}`;
      // An edge in the very instant of a change takes the word before it.
      const setup = { rule: `${rule}Setup`, description: `${label}'s setup time`, source, min: setupPs || 1 };
      const hold = { rule: `${rule}Hold`, description: `${label}'s hold time`, source, min: holdPs };
      return [
        atWorst(setup, spanOf({ ps: changePs, path }, taken)),
        atWorst(hold, spanOf(taken, { ps: changePs + pixelPs, path })),
      ];
    });
}

/** The axes of R, H1 and the samples. `settings` are in the order R rising, R falling, H1 falling, SHP, SHD. */
export function videoAxes(positions: number, h1Low: number, settings: readonly string[]): Record<string, Axis> {
  const axis = (name: string, index: number, first: number, last: number): Axis => {
    return { name, setting: settings[index], positions, range: [first, last] };
  };
  // R runs all the time, so it may start in the pixel before. H1's whole pulse lies in the pixel that blanking lets through.
  return {
    rRise: axis('R rising', 0, -positions, positions),
    rFall: axis('R falling', 1, -positions, positions),
    shp: axis('SHP', 3, 0, positions - 1),
    h1Fall: axis('H1 falling', 2, 1, positions - h1Low),
    shd: axis('SHD', 4, 0, positions - 1),
  };
}

export const wrapped = (position: number, positions: number): number =>
  ((position % positions) + positions) % positions;

/** Which clock of the FPGA takes the data. It may lie in a later pixel. */
export function captureAxis(phases: number): Axis {
  return { name: 'Data capture', setting: 'sample_pattern', positions: phases, range: [1, 4 * phases] };
}

/** The glue takes the data at the end of the phase whose bit is set. */
export const samplePattern = (phases: number, capture: number): number => 1 << wrapped(capture - 1, phases);

/** Whole pixels from the one in which a word is sent to the one in which the glue takes it. */
export const pixelsToCapture = (phases: number, capture: number): number => Math.ceil(capture / phases) - 1;
