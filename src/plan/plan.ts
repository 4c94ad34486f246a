import type { Word } from '../chips/common/register-map.js';
import { glueRegisters, MAX_PHASES, RESET_SETTINGS, type Settings } from '../fpga/settings.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { formatFrequency, MS, SECOND } from '../wave/time.js';
import type { Camera } from './camera.js';
import { type BoardDelays, noBoard } from './delays.js';
import type { FrontEnd, Transfer } from './front-end.js';
import { FRONT_ENDS } from './front-ends/registry.js';
import { type Margin, Refusal, sensorLimit, within } from './margin.js';
import type { Edges } from './pixel.js';
import { powerUpTable, type TableRow, tableClocks } from './power-up.js';
import { planReadout, type Readout } from './readout.js';
import { hSkewMargins } from './sensor-times.js';

const DEFAULT_EXPOSURE_PS = 10 * MS;
/** Sixteen clocks to a serial bit keep SCK at 10 MHz up to here. */
const FASTEST_FPGA_MHZ = 160;

/** Everything that follows from a camera file. */
export interface Plan {
  readonly camera: Camera;
  readonly frontEnd: FrontEnd;
  readonly board: BoardDelays;
  readonly edges: Edges;
  readonly readout: Readout;
  readonly pixelClockHz: number;
  readonly fpgaClockHz: number;
  /** Of the reference glue, once running. */
  readonly settings: Settings;
  /** To the front end, in order. */
  readonly writes: readonly Word[];
  readonly table: readonly TableRow[];
  readonly powerUpPs: number;
  readonly periodPs: number;
  readonly exposurePs: number;
  readonly transfer: Transfer;
  readonly margins: readonly Margin[];
}

function frontEndNamed(name: string | undefined): FrontEnd {
  const found = name === undefined ? FRONT_ENDS[0] : FRONT_ENDS.find((frontEnd) => frontEnd.name === name);
  if (found) return found;
  const names = FRONT_ENDS.map((frontEnd) => frontEnd.name);
  throw new InputError(
    `frontEnd: there is no '${name}'.${didYouMean(name ?? '', names)} There are ${names.join(', ')}.`,
  );
}

/** The fastest clock at which the output follows the camera's `saturation`. */
function followedHz({ sensor: { largeSignal }, saturation = 0 }: Camera): number {
  return largeSignal && saturation > largeSignal.electrons ? SECOND / largeSignal.periodPs : Number.POSITIVE_INFINITY;
}

function requireFollowed(camera: Camera, clockHz: number): void {
  const { name, largeSignal } = camera.sensor;
  if (!largeSignal || clockHz <= followedHz(camera)) return;
  const limit = `above ${formatFrequency(followedHz(camera))} the output follows at most ${largeSignal.electrons}`;
  throw new Refusal(
    `${name}.largeSignal`,
    `a pixel would hold ${camera.saturation} electrons; ${limit} (${largeSignal.source})`,
  );
}

/** The front end's usual rate, or the sensor's highest whole number of megahertz if that is lower. */
export function defaultClockHz(camera: Camera, frontEnd: FrontEnd): number {
  const fastestHz = Math.min(SECOND / camera.sensor.times.tH.neededPs, followedHz(camera));
  return Math.min(frontEnd.defaultClockHz, 1e6 * Math.floor(fastestHz / 1e6) || fastestHz);
}

/** The reference glue's counters have a width. */
function requireCountable(settings: Settings): void {
  const over = glueRegisters.fields.find(({ name, width }) => settings[name] >= 2 ** width);
  if (!over) return;
  const most = 2 ** over.width - 1;
  throw new Refusal('plan.generator', `its ${over.name} would be ${settings[over.name]}, and it counts to ${most}`);
}

function planOrRefuse(camera: Camera, board: BoardDelays): Plan {
  const frontEnd = frontEndNamed(camera.frontEnd);
  const { sensor, clock: pixelClockHz = defaultClockHz(camera, frontEnd), exposure = DEFAULT_EXPOSURE_PS } = camera;
  const pixelPs = SECOND / pixelClockHz;
  const clockMargin = within({ ...sensorLimit(sensor, 'tH'), planned: pixelPs });
  requireFollowed(camera, pixelClockHz);
  if (camera.trigger && (exposure === 'frame' || camera.frameRate !== undefined)) {
    throw new Refusal('plan.trigger', 'a triggered camera has no frame rate, and needs a time for its exposure');
  }
  const readout = planReadout(camera);
  const skews = hSkewMargins(board, readout.dual);
  const planned = frontEnd.plan({ camera, readout, pixelPs, exposure, board });
  const { clocks, schedule, transfer } = planned;
  const fpgaClockHz = pixelClockHz * clocks.phases;
  const fpgaClock = { description: 'the FPGA clock', planned: fpgaClockHz / 1e6, max: FASTEST_FPGA_MHZ, unit: 'MHz' };
  within({ rule: 'plan.clocksPerPixel', source: 'SCK would pass 10 MHz', ...fpgaClock });
  const settings = { ...RESET_SETTINGS, ...schedule.settings, ...clocks };
  requireCountable(settings);
  const table = powerUpTable(frontEnd, planned, settings, SECOND / fpgaClockHz);
  return {
    camera,
    frontEnd,
    board,
    edges: planned.edges,
    readout,
    pixelClockHz,
    fpgaClockHz,
    settings,
    writes: [...(planned.firstWrites ?? []), ...planned.writes.filter((write) => 'address' in write)],
    table,
    powerUpPs: Math.ceil((tableClocks(table) * SECOND) / fpgaClockHz),
    periodPs: Math.round(schedule.periodPs),
    exposurePs: Math.round(schedule.exposurePs),
    transfer,
    margins: [clockMargin, ...schedule.margins, ...skews, ...planned.margins].filter(
      ({ min, max }) => (min ?? max) !== undefined,
    ),
  };
}

/** Finer steps may fit edges between a board's delays. */
function adviceOn(camera: Camera, board: BoardDelays): string {
  if (!board.isDelayed) return '';
  const pixelHz = camera.clock ?? defaultClockHz(camera, frontEndNamed(camera.frontEnd));
  const most = Math.min(MAX_PHASES, (FASTEST_FPGA_MHZ * 1e6) / pixelHz);
  for (let clocksPerPixel = (camera.clocksPerPixel ?? 2) + 1; clocksPerPixel <= most; clocksPerPixel++) {
    try {
      planOrRefuse({ ...camera, clocksPerPixel }, board);
      return `. With clocksPerPixel ${clocksPerPixel} there is a plan`;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return '';
}

/** Throws an InputError that names the file, and the rule that an impossible request breaks. */
export function planCamera(camera: Camera, file: string, board = noBoard(camera.sensor)): Plan {
  try {
    return planOrRefuse(camera, board);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const name = board.file === undefined || board.file === file ? file : `${file} on ${board.file}`;
    throw new InputError(`${name}: ${error.message}${adviceOn(camera, board)}`);
  }
}
