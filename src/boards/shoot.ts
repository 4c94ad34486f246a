import type { Sensor } from '../chips/sensor.js';
import { resize } from '../image/image.js';
import { testChart } from '../image/test-chart.js';
import { loadSensor } from '../parts/load.js';
import { cameraIn, sensorIn } from '../plan/camera.js';
import { JsonFile } from '../support/json-file.js';
import type { BoardRequest, RunContext, Scenario, Setup } from '../verify/target.js';
import { type Board, builtInBoard } from './board-file.js';
import { frontEndOf, sensorOf } from './board-parts.js';

const PAGE = { columns: 320, rows: 240 };

/** `--sensor` wins. A camera file's sensor replaces a built-in board's, and must agree with a board file's. */
export async function sensorFor(board: Board, camera: JsonFile, given?: string): Promise<Sensor> {
  if (given !== undefined) return loadSensor(given);
  const own = await sensorOf(board);
  const named = own.kind === 'area' ? await sensorIn(camera) : undefined;
  if (!named || board.builtIn || named.name === own.name) return (board.builtIn && named) || own;
  throw camera.refusal(['sensor'], `it is ${named.name}, and the board ${board.file} has ${own.name}`);
}

/** The camera file at this path, or the board's, or else the default camera. */
export async function readCameraOf(board: Board, path = board.camera): Promise<{ file: string; json: JsonFile }> {
  const file = path ?? 'the default camera';
  return { file, json: path === undefined ? new JsonFile(file, { formatVersion: 1 }) : await JsonFile.read(path) };
}

async function setUp(given: Board, shot: BoardRequest, context: RunContext): Promise<Setup> {
  const { scene, backPressure, fromZero, plusargs } = shot;
  // What a design leaves undone in one frame often spoils only the next.
  const frames = shot.frames ?? (given.builtIn?.isReference ? 1 : 2);
  const { file, json } = await readCameraOf(given, shot.camera);
  const { content } = json;
  const sensor = await sensorFor(given, json, shot.sensor);
  const { name, model: frontEnd } = await frontEndOf(given, sensor);
  const board = {
    ...given,
    fromZero,
    frontEnd: name,
    video: backPressure ? { ...given.video, backPressure } : given.video,
  };
  if (sensor.kind === 'area') {
    const { setUpCamera } = await import('./camera/setup.js');
    // Only our generator has a limit on clocks in a pixel, and only it needs to know.
    const own = board.table || content?.constructor !== Object ? content : { ...content, clocksPerPixel: undefined };
    return setUpCamera(
      board,
      { camera: cameraIn(json, sensor, own), file, scene, frontEnd, frames, plusargs },
      context,
    );
  }
  const [{ setUpScan }, { CAMERA }] = await Promise.all([import('./scanner/setup.js'), import('./scanner/camera.js')]);
  const camera = json.check(CAMERA);
  const { columns = scene?.width ?? PAGE.columns, rows = scene?.height ?? PAGE.rows } = camera.simulation;
  if ((camera.simulation.columns ?? 0) > sensor.layout.columns) {
    throw json.refusal(['simulation', 'columns'], `${sensor.name} has only ${sensor.layout.columns}`);
  }
  const page = scene ? resize(scene, columns, rows) : testChart(columns, rows);
  return setUpScan(board, { camera, scene: page, sensor, frontEnd, pages: frames, plusargs }, context);
}

/** Puts a picture through a board, or through the built-in one of that name. */
export function shoot(board: Board | string, shot: BoardRequest): Scenario {
  return {
    name: board === 'scanner-lm9822' ? 'scan' : 'board',
    description: 'A picture through the board',
    setUp: async (context) =>
      setUp(typeof board === 'string' ? await builtInBoard(board, shot.glue) : board, shot, context),
  };
}
