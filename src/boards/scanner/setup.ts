import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { resolveParameters } from '../../check/parameters.js';
import type { Chip } from '../../chips/chip.js';
import { lm9822 } from '../../chips/lm9822/chip.js';
import { ADC_BITS } from '../../chips/lm9822/transfer.js';
import type { LineSensor } from '../../chips/sensor.js';
import type { Image } from '../../image/image.js';
import { encodeNetpbm } from '../../image/netpbm.js';
import { InputError } from '../../support/errors.js';
import type { RunContext, Setup } from '../../verify/target.js';
import { hertz, SECOND, US } from '../../wave/time.js';
import type { Board } from '../board-file.js';
import { portsOfBoard, setUpRun } from '../board-setup.js';
import { type SensorSigns, takeFrames, WAKE_PS } from '../host.js';
import { wireBoard } from '../wiring.js';
import { type ScannerSettings, wordsFor } from './camera.js';
import { scannerChips } from './chips.js';
import { pageClocks, referenceGlue } from './glue-model.js';
import { handshakeModel, scanPages } from './handshake.js';
import { type Job, jobFor } from './job.js';
import { Picture } from './picture.js';

/** What any glue may take to become ready, and for each page beyond four times the reference glue's need. */
const PATIENCE_CLOCKS = 500_000;
const START_PS = 200 * US;
const SIGNS: SensorSigns = { wakes: ({ sim }) => sim.signal('sensor.sh').rising() };

export interface Scan {
  readonly camera: ScannerSettings;
  readonly scene: Image;
  /** The generic sensor and the LM9822, unless given. */
  readonly sensor?: LineSensor;
  readonly frontEnd?: Chip;
  readonly pages?: number;
  /** Holds `start` high from reset until the last page has begun. */
  readonly eager?: boolean;
  readonly plusargs?: readonly string[];
}

/** The built-in glue's inputs that the camera file and the page set. */
function settingsOf({ camera, page, latency }: Job, eager: boolean): Record<string, number | bigint> {
  const registers = wordsFor(camera).reduceRight((all, { value }) => (all << 8n) | BigInt(value), 0n);
  return { registers, divide: camera.divide, latency, width: page.width, height: page.height, start: Number(eager) };
}

/** The reference glue is told the sensor's black pixels. It clamps on some of them, and counts a line in 12 bits. */
function designFor({ design, builtIn }: Board, { sensor, page }: Job): Board['design'] {
  if (!builtIn?.isReference) return design;
  const { darkColumns } = sensor.layout;
  if (darkColumns >= 8 && darkColumns + page.width <= 4090)
    return { ...design, parameters: { BLACK_PIXELS: darkColumns } };
  throw new InputError(
    `The reference glue needs at least 8 black pixels, and at most 4090 pixels in all; ${sensor.name} has ` +
      `${darkColumns} and the page ${page.width} more`,
  );
}

export async function setUpScan(given: Board, scan: Scan, context: RunContext): Promise<Setup> {
  const { camera, scene, pages = 1, eager = false, frontEnd = lm9822 } = scan;
  const { builtIn } = given;
  const job = jobFor(camera, scene, resolveParameters(frontEnd, context.parameters), scan.sensor);
  const { page, colours } = job;
  const hostValues = { 'sensor.cis': Number(camera.sensor === 'cis'), ...(builtIn ? settingsOf(job, eager) : {}) };
  const nets = Object.fromEntries(Object.entries(given.nets).filter(([key]) => !(builtIn && key in hostValues)));
  const clockHz = 2 * hertz(camera.mclk);
  const board = builtIn ? { ...given, nets, clocks: { clk: clockHz }, design: designFor(given, job) } : given;
  const wiring = wireBoard(board, await portsOfBoard(board), scannerChips(job, frontEnd), {
    hosted: Object.keys(hostValues),
  });
  const scenePath = join(context.folder, 'scene.ppm');
  await writeFile(scenePath, encodeNetpbm(page));

  // Another design may well clock out every pixel of each line.
  const clocked = builtIn ? job : { ...job, page: { ...page, width: job.sensor.layout.columns } };
  const periodPs = Math.ceil((pageClocks(clocked) * SECOND) / clockHz);
  const { timeLimit: timeLimitPs } = camera.simulation;
  const schedule = {
    frames: pages,
    triggered: board.trigger !== undefined,
    startPs: START_PS,
    periodPs,
    wakePs: WAKE_PS,
    timeLimitPs,
  };
  const patiencePs = timeLimitPs ?? Math.ceil((PATIENCE_CLOCKS * SECOND) / clockHz + 4 * periodPs);
  const picture = new Picture(job, wiring);
  const setup = await setUpRun({
    wiring,
    schedule,
    hostValues,
    shape: { width: page.width * colours.length, height: page.height, maxCode: 2 ** ADC_BITS - 1 },
    plusargs: [`+scene=${scenePath}`, ...(scan.plusargs ?? [])],
    // The reference glue takes each byte as it raises MCLK.
    capture: { periodPs: SECOND / hertz(camera.mclk), afterClockPs: 0 },
    watch: (bench, chips) => picture.watch(bench, chips),
    run: (bench, log) =>
      builtIn
        ? scanPages(bench, { pages, eager, patiencePs }, log)
        : takeFrames(bench, schedule, page.height, SIGNS, log),
  });
  const handshake = { model: handshakeModel(page.width * page.height * colours.length), instance: 'fpga' };
  const glue = builtIn
    ? [handshake, ...(builtIn.isReference ? [{ model: referenceGlue(job), instance: 'fpga' }] : [])]
    : [];
  // The picture's rule comes before the board's own, which conclude it.
  const parts = [
    ...setup.parts.slice(0, -1),
    ...glue,
    { model: picture.model, instance: 'rig', label: 'page' },
    ...setup.parts.slice(-1),
  ];
  return { ...setup, parts, frame: () => picture.inColour(setup.frame?.()) };
}
