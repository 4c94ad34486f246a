// A board for a waveform that was recorded at the design's pins, by another simulator or a logic analyser.
import type { Bench, Model, PinSpec } from '../../check/model.js';
import type { Subject } from '../../check/model-bench.js';
import { resolveParameters } from '../../check/parameters.js';
import { lm9822 } from '../../chips/lm9822/chip.js';
import { blankImage } from '../../image/image.js';
import { cameraIn } from '../../plan/camera.js';
import type { BoardChip } from '../board-chip.js';
import type { Board } from '../board-file.js';
import { frontEndOf } from '../board-parts.js';
import { CAMERA_FRONT_ENDS } from '../camera/chips.js';
import { intentOf } from '../camera/intent.js';
import { addOutputModeRule } from '../camera/output-mode-rule.js';
import { addClampRules, addSampleRules, addTakenPulseRule } from '../camera/sampling-rules.js';
import { SensorWatch } from '../camera/sensor-watch.js';
import { cameraChips, withRuleParameters } from '../camera/setup.js';
import { CAMERA } from '../scanner/camera.js';
import { scannerChips } from '../scanner/chips.js';
import { jobFor } from '../scanner/job.js';
import { readCameraOf, sensorFor } from '../shoot.js';
import { BoardPaths } from '../timing/board-paths.js';
import type { Wiring } from '../wiring.js';

/** A board file with its camera file read. */
export interface RecordedBoard {
  readonly board: Board;
  readonly chips: readonly BoardChip[];
  readonly dual: boolean;
  /** The outputs of a front end that the board's rules look at. */
  readonly taps: readonly string[];
  addRules(bench: Bench, chips: ReadonlyMap<string, Bench>): void;
}

interface RecordedOptions {
  /** In place of the board file's. */
  readonly camera?: string;
  readonly parameters?: Readonly<Record<string, number>>;
}

export async function openRecordedBoard(given: Board, options: RecordedOptions = {}): Promise<RecordedBoard> {
  const { parameters = {} } = options;
  const { file, json } = await readCameraOf(given, options.camera);
  const sensor = await sensorFor(given, json);
  const { name: frontEnd, model: own } = await frontEndOf(given, sensor);
  const board = { ...given, frontEnd };
  if (sensor.kind === 'line') {
    const camera = json.check(CAMERA);
    const job = jobFor(camera, blankImage(1, 1, 1, 1), resolveParameters(own ?? lm9822, parameters), sensor);
    const nets = { ...board.nets, 'sensor.cis': String(Number(camera.sensor === 'cis')) };
    return { board: { ...board, nets }, chips: scannerChips(job, own ?? lm9822), dual: false, taps: [], addRules() {} };
  }
  const intent = intentOf({ ...cameraIn(json, sensor), frontEnd }, file, false);
  const { readout, camera } = intent;
  const scene = sensor.sceneOf(blankImage(camera.simulation.columns, camera.simulation.rows, 1, 1));
  const { taps, model } = CAMERA_FRONT_ENDS[frontEnd];
  const watched = [taps.shp, taps.shd, ...Object.values(taps.clamps).map(([pin]) => pin)];
  return {
    board,
    chips: withRuleParameters(cameraChips(board, intent, scene, own), parameters),
    dual: readout.dual,
    taps: watched.filter((pin) => model.pins[pin].direction === 'output'),
    addRules(bench, chips) {
      const sensor = chips.get('sensor') as Bench;
      const view = { frontEnd: chips.get('afe') as Bench, taps, sensor: new SensorWatch(sensor), readout };
      addSampleRules(bench, view, chips, bench.capture !== undefined || sensor.preload !== undefined);
      addClampRules(bench, view);
      addTakenPulseRule(bench, view);
      addOutputModeRule(bench, sensor, view.sensor, readout.dual);
    },
  };
}

/** The chips, and last a model named `board`. `names` has a terminal's name for each pin of each. */
export function subjectsOf(
  { chips, taps, addRules }: RecordedBoard,
  wiring: Wiring,
  preload: Subject['preload'],
): { subjects: Subject[]; names: string[][] } {
  const paths = new BoardPaths(wiring);
  const benches = new Map<string, Bench>();
  const subjects = chips.map((chip): Subject => {
    const { model, instance, label, parameters } = chip;
    const attach = (bench: Bench): void => {
      model.attach(bench);
      benches.set(instance, bench);
    };
    const written = preload && (instance === 'sensor' ? [] : preload);
    return { model: { ...model, attach }, label, parameters, preload: written, paths: paths.ofChip(chip) };
  });
  // A front end's inner clocks are predicted, so they are not given to its own model to compare.
  const frontEnds = chips.map(({ instance }) => instance).filter((instance) => instance !== 'sensor');
  const inner = frontEnds.flatMap((instance) => taps.map((pin) => `${instance}.${pin}`));
  const spec: PinSpec = { direction: 'input', mayFloat: true, internal: true };
  const model: Model = {
    name: 'board',
    pins: Object.fromEntries(['clock', ...inner].map((name) => [name, spec])),
    clock: 'clock',
    attach(bench) {
      for (const instance of taps.length > 0 ? frontEnds : []) {
        const own = benches.get(instance) as Bench;
        const pins = { ...own.pins, ...Object.fromEntries(taps.map((pin) => [pin, bench.pins[`${instance}.${pin}`]])) };
        benches.set(instance, Object.create(own, { pins: { value: pins } }));
      }
      addRules(bench, benches);
    },
  };
  const board = { model, paths: Object.fromEntries(inner.map((name) => [name, paths.at(name)])) };
  const names = chips.map(({ model: { pins }, instance }) => Object.keys(pins).map((pin) => `${instance}.${pin}`));
  return { subjects: [...subjects, board], names: [...names, Object.keys(model.pins)] };
}
