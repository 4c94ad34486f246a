import type { Word } from '../chips/common/register-map.js';
import { glueRegisters, RESET_SETTINGS, type Settings } from '../fpga/settings.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { MS, SECOND } from '../wave/time.js';
import type { Camera } from './camera.js';
import type { FrontEnd, Transfer } from './front-end.js';
import { FRONT_ENDS } from './front-ends/registry.js';
import { type Margin, Refusal, sensorMargin, within } from './margin.js';
import { powerUpTable, type TableRow, tableClocks } from './power-up.js';
import { planReadout, type Readout } from './readout.js';

const DEFAULT_EXPOSURE_PS = 10 * MS;
/** Sixteen clocks to a serial bit keep SCK at 10 MHz up to here. */
const FASTEST_FPGA_MHZ = 160;

/** Everything that follows from a camera file. */
export interface Plan {
  readonly camera: Camera;
  readonly frontEnd: FrontEnd;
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

/** The front end's usual rate, or the sensor's highest whole number of megahertz if that is lower. */
export function defaultClockHz({ sensor }: Camera, frontEnd: FrontEnd): number {
  const fastestHz = SECOND / sensor.times.tH.neededPs;
  return Math.min(frontEnd.defaultClockHz, 1e6 * Math.floor(fastestHz / 1e6) || fastestHz);
}

/** The reference glue's counters have a width. */
function requireCountable(settings: Settings): void {
  const over = glueRegisters.fields.find(({ name, width }) => settings[name] >= 2 ** width);
  if (!over) return;
  const most = 2 ** over.width - 1;
  throw new Refusal('plan.generator', `its ${over.name} would be ${settings[over.name]}, and it counts to ${most}`);
}

function planOrRefuse(camera: Camera): Plan {
  const frontEnd = frontEndNamed(camera.frontEnd);
  const { sensor, clock: pixelClockHz = defaultClockHz(camera, frontEnd), exposure = DEFAULT_EXPOSURE_PS } = camera;
  const pixelPs = SECOND / pixelClockHz;
  const clockMargin = sensorMargin(sensor, 'tH', pixelPs);
  if (camera.trigger && (exposure === 'frame' || camera.frameRate !== undefined)) {
    throw new Refusal('plan.trigger', 'a triggered camera has no frame rate, and needs a time for its exposure');
  }
  const readout = planReadout(camera);
  const planned = frontEnd.plan({ camera, readout, pixelPs, exposure });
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
    margins: [...clockMargin, ...schedule.margins, ...planned.margins],
  };
}

/** Throws an InputError that names the file, and the rule that an impossible request breaks. */
export function planCamera(camera: Camera, file: string): Plan {
  try {
    return planOrRefuse(camera);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
