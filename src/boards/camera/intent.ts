import { type Camera, checkCamera } from '../../plan/camera.js';
import { defaultClockHz, type Plan, planCamera } from '../../plan/plan.js';
import { planReadout, type Readout } from '../../plan/readout.js';
import { InputError } from '../../support/errors.js';
import { MS, SECOND, US } from '../../wave/time.js';

/** Electrons a second, in the Verilog's integer. */
const MOST_WHITE_RATE = 2 ** 31 - 1;

/** Generous guesses at what a design takes besides its pixels. */
const ALLOWANCE = { startPs: 200 * US, transferPs: 200 * US, rowPs: 10 * US, rowPixels: 32, exposurePs: 10 * MS };

/** What a camera file asks of any design. The times are the plan's, or else the file's own and estimates. */
export interface Intent
  extends Pick<
    Plan,
    'camera' | 'frontEnd' | 'readout' | 'transfer' | 'writes' | 'powerUpPs' | 'periodPs' | 'exposurePs'
  > {
  /** Only for a design that plays the power-up table. */
  readonly plan?: Plan;
}

/** Our generator can bin columns only in step with the start of the line. Another design need not. */
function readoutOf(camera: Camera, file: string): Readout {
  const { binning } = camera;
  let readout: Readout;
  try {
    readout = planReadout({ ...camera, binning: { ...binning, columns: 1 } });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
  const [left, right] = [readout.left, readout.right].map((half) => ({ ...half, count: half.count / binning.columns }));
  if (Number.isInteger(left.count) && Number.isInteger(right.count)) {
    return { ...readout, binning, left, right, width: left.count + right.count };
  }
  throw new InputError(
    `${file}: binning.columns: each output's part of the window must be a multiple of ${binning.columns}`,
  );
}

function withoutGenerator(camera: Camera, file: string): Intent {
  // Only the front end's gain and black level are taken from a plan, so the rest of its camera is the default.
  const { gain, blackLevel, frontEnd: name } = camera;
  const usual = checkCamera({ formatVersion: 1 }, file);
  const { capacities, microvoltsPerElectron } = camera.sensor;
  const plain = {
    ...usual,
    sensor: { ...usual.sensor, capacities, microvoltsPerElectron },
    gain,
    blackLevel,
    saturation: camera.saturation,
    frontEnd: name,
  };
  const { frontEnd, transfer, writes } = planCamera(plain, file);
  const readout = readoutOf(camera, file);
  const pixelPs = SECOND / (camera.clock ?? defaultClockHz(camera, frontEnd));
  const exposurePs = camera.exposure === 'frame' ? 0 : (camera.exposure ?? ALLOWANCE.exposurePs);
  const { t3P, tV3rd, t3D, tVCCD, tHD } = camera.sensor.times;
  const transferPs = Math.max(ALLOWANCE.transferPs, 2 * (t3P.neededPs + tV3rd.neededPs + t3D.neededPs));
  const rowPs = Math.max(ALLOWANCE.rowPs, 2 * (tVCCD.neededPs + tHD.neededPs));
  const rowsPs =
    (readout.geometry.rows + camera.clampLines) * (rowPs + (readout.linePixels + ALLOWANCE.rowPixels) * pixelPs);
  const periodPs = Math.round(camera.frameRate ? SECOND / camera.frameRate : exposurePs + transferPs + rowsPs);
  return { camera, frontEnd, readout, transfer, writes, powerUpPs: ALLOWANCE.startPs, periodPs, exposurePs };
}

/** The reference generator's limits apply only with `planned`. `file` is what messages call the camera file. */
export function intentOf(camera: Camera, file: string, planned: boolean): Intent {
  if (whiteRateOf({ camera }) > MOST_WHITE_RATE) {
    const leastUs = Math.ceil((camera.sensor.capacities.photodiode * 1e6) / MOST_WHITE_RATE);
    throw new InputError(`${file}: simulation.saturatesIn: give at least ${leastUs} us`);
  }
  if (!planned) return withoutGenerator(camera, file);
  const plan = planCamera(camera, file);
  return { ...plan, plan };
}

/** Electrons a second in a white pixel. */
export function whiteRateOf({ camera }: Pick<Intent, 'camera'>): number {
  return Math.round((camera.sensor.capacities.photodiode * SECOND) / camera.simulation.saturatesIn);
}
