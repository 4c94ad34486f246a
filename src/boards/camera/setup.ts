import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Chip } from '../../chips/chip.js';
import { type Scene, V_HIGH, V_LOW } from '../../chips/sensor.js';
import { type Image, resize } from '../../image/image.js';
import { testChart } from '../../image/test-chart.js';
import type { Camera } from '../../plan/camera.js';
import { tableText } from '../../plan/files.js';
import { fullScaleElectrons } from '../../plan/gain.js';
import type { Plan } from '../../plan/plan.js';
import { InputError } from '../../support/errors.js';
import type { RunContext, Setup } from '../../verify/target.js';
import { SECOND } from '../../wave/time.js';
import { type BoardChip, portsOfChip } from '../board-chip.js';
import { type Board, refusal } from '../board-file.js';
import { portsOfBoard, setUpRun } from '../board-setup.js';
import { type SensorSigns, takeFrames, WAKE_PS } from '../host.js';
import type { KnownCapture } from '../timing/data-rules.js';
import { type Wiring, wireBoard } from '../wiring.js';
import { replanned } from './board-delays.js';
import { watchCamera } from './camera-rules.js';
import { AREA_SENSOR, CAMERA_FRONT_ENDS } from './chips.js';
import { recordTiming } from './drawings/recorder.js';
import { FlawedSensor } from './flaws/flawed-sensor.js';
import { type Intent, intentOf, whiteRateOf } from './intent.js';

/** One use of a camera board. */
export interface CameraSetup {
  readonly camera: Camera;
  /** What messages call the camera file. */
  readonly file: string;
  readonly scene?: Image;
  /** A part file's model, in place of that of the front end which it extends. */
  readonly frontEnd?: Chip;
  readonly frames: number;
  readonly plusargs?: readonly string[];
}

const SIGNS: SensorSigns = {
  wakes: ({ sim }) => sim.signal('sensor.v2').until(V_HIGH),
  // Rows left unread show only at the next photodiode transfer.
  async closes({ sim }) {
    await sim.signal('sensor.v2').until(V_HIGH);
    await sim.signal('sensor.v2').until(V_LOW);
  },
};

/** The sensor, and a front end on each output in use. The second has the first's inputs unless the file gives others. */
export function cameraChips(
  board: Board,
  { camera, readout, transfer }: Intent,
  scene: Scene,
  model?: Chip,
  flawed?: FlawedSensor,
): BoardChip[] {
  const { columns, rows } = camera.simulation;
  const parameters = {
    ACTIVE_COLUMNS: columns,
    ACTIVE_ROWS: rows,
    WHITE_RATE: whiteRateOf({ camera }),
    ...(camera.saturation && { PHOTODIODE_E: camera.saturation }),
  };
  const [shutter, dump] = [typeof camera.exposure === 'number' ? ['sub'] : [], readout.dumpBefore > 0 ? ['fd'] : []];
  const movers = { always: [...(AREA_SENSOR.movers?.always ?? []), ...dump], once: shutter };
  const { verilog } = camera.sensor;
  const sensor = {
    ...AREA_SENSOR,
    movers,
    module: verilog.module,
    files: verilog.files,
    model: camera.sensor.seeing(scene, flawed?.flaws, flawed?.record),
    instance: 'sensor',
    parameters: { ...parameters, FULL_SCALE_E: fullScaleElectrons(camera.sensor, transfer) },
    verilogParameters: { ...verilog.parameters, ...parameters },
  };
  const frontEnd = { ...CAMERA_FRONT_ENDS[board.frontEnd.toLowerCase()], ...(model && { model }) };
  const first = { ...frontEnd, instance: 'afe', defaults: { ...frontEnd.defaults, ccdin: 'sensor.vout_l' } };
  if (!readout.dual && !/\bafe2\./i.test(JSON.stringify(board.nets))) return [sensor, first];
  const shared = portsOfChip(frontEnd).filter(
    ([pin, { direction }]) => direction !== 'output' && !frontEnd.pulledUp?.includes(pin),
  );
  const defaults = {
    ...Object.fromEntries(shared.map(([pin]) => [pin, `afe.${pin}`])),
    ...frontEnd.defaults,
    ccdin: 'sensor.vout_r',
  };
  return [sensor, first, { ...frontEnd, instance: 'afe2', label: 'right', defaults }];
}

/** The board is built with the chips' default parameters, so only those that steer rules can be set. */
export function withRuleParameters(chips: readonly BoardChip[], given: RunContext['parameters']): BoardChip[] {
  const settable = ({ model }: BoardChip): string[] =>
    Object.entries(model.parameters ?? {}).flatMap(([name, { rulesOnly }]) => (rulesOnly ? name : []));
  const known = [...new Set(chips.flatMap(settable))];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`This board has no parameter '${unknown}'. It has ${known.join(', ') || 'none'}.`);
  return chips.map((chip) => {
    const own = Object.entries(given).filter(([name]) => settable(chip).includes(name));
    return { ...chip, parameters: { ...chip.parameters, ...Object.fromEntries(own) } };
  });
}

/** A built-in board's glue is told the sensor's size, and gets the plan's clock. */
function fitted(board: Board, { camera, readout, plan }: Intent): Board {
  if (!board.builtIn || !plan) return board;
  const { columns, rows } = camera.simulation;
  const parameters = board.builtIn.isReference && columns > 2 ** 11 ? { LINE_BITS: 12 } : undefined;
  const defines = { CCDBENCH_COLUMNS: columns, CCDBENCH_ROWS: rows, CCDBENCH_DUAL: Number(readout.dual) };
  return { ...board, clocks: { clk: plan.fpgaClockHz }, design: { ...board.design, defines, parameters } };
}

function requireDataRead({ board, nets }: Wiring, { readout }: Intent): void {
  for (const [pin, half] of [
    ['afe.d', readout.left],
    ['afe2.d', readout.right],
  ] as const) {
    if (half.count === 0 || nets.some(({ sources }) => sources.includes(pin))) continue;
    throw refusal(
      board,
      'nets',
      `no input of the top has ${pin} as its source, so the picture cannot reach the design`,
    );
  }
}

/** The reference glue takes the data at the end of the phase in which its sample pattern is set. */
function captureOf({ settings, pixelClockHz }: Plan): KnownCapture {
  const { phases, sample_pattern, adcclk_pattern } = settings;
  const isHigh = (phase: number): boolean => ((adcclk_pattern >> (phase % phases)) & 1) === 1;
  const rise = Array.from({ length: phases }, (_, phase) => phase + 1).find(
    (each) => isHigh(each) && !isHigh(each - 1),
  );
  const periodPs = SECOND / pixelClockHz;
  return { periodPs, afterClockPs: ((Math.log2(sample_pattern) + 1 - (rise ?? 0)) * periodPs) / phases };
}

export async function setUpCamera(
  given: Board,
  take: CameraSetup,
  { folder, parameters, seed }: RunContext,
): Promise<Setup> {
  const { camera, file, frames } = take;
  const frontEnd = given.frontEnd.toLowerCase();
  if ((camera.frontEnd ?? frontEnd) !== frontEnd) {
    const board = given.builtIn?.name ?? given.file;
    throw new InputError(`${file}: frontEnd is '${camera.frontEnd}', and the board ${board} has '${frontEnd}'`);
  }
  const asked = intentOf({ ...camera, frontEnd }, file, given.table !== undefined);
  const { readout, transfer } = asked;
  const { columns, rows, bayer, timeLimit: timeLimitPs } = camera.simulation;
  const board = fitted(given, asked);
  const scene = camera.sensor.sceneOf(take.scene ? resize(take.scene, columns, rows) : testChart(columns, rows), bayer);
  const flawed = FlawedSensor.of(asked, file, seed);
  const chips = withRuleParameters(cameraChips(board, asked, scene, take.frontEnd, flawed), parameters);
  const wiring = wireBoard(board, await portsOfBoard(board), chips, { dual: readout.dual });
  requireDataRead(wiring, asked);
  const intent = replanned(wiring, asked, file);
  const { plan, periodPs } = intent;

  const [scenePath, tablePath, flawsPath] = ['scene.memh', 'table.memh', 'flaws.txt'].map((name) => join(folder, name));
  await Promise.all([
    writeFile(scenePath, camera.sensor.sceneFile(scene)),
    plan && writeFile(tablePath, tableText(plan)),
    flawed && writeFile(flawsPath, flawed.table),
  ]);
  const wakePs = board.builtIn ? 0 : WAKE_PS;
  const schedule = { frames, triggered: camera.trigger, startPs: intent.powerUpPs, periodPs, wakePs, timeLimitPs };
  const { taps } = CAMERA_FRONT_ENDS[frontEnd];
  const recorder = recordTiming(wiring, intent, taps);
  const setup = await setUpRun({
    wiring,
    schedule,
    shape: { width: readout.width, height: readout.height, maxCode: transfer.maxCode },
    plusargs: [...(plan ? [`+table=${tablePath}`] : []), ...(take.plusargs ?? [])],
    scenePlusargs: [`+scene=${scenePath}`, ...(flawed ? [`+flaws=${flawsPath}`] : [])],
    frontEnds: [readout.left.count > 0 ? 'afe' : [], readout.right.count > 0 ? 'afe2' : []].flat(),
    capture: plan && captureOf(plan),
    watch(bench, benches) {
      recorder.watch(benches);
      return watchCamera(bench, benches, { intent, scene, wiring, taps, flawed });
    },
    run: (bench, log) => takeFrames(bench, schedule, readout.height, SIGNS, log),
  });
  return { ...setup, timing: recorder.result, costs: () => flawed?.costs };
}
