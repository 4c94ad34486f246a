import { resize } from '../image/image.js';
import { testChart } from '../image/test-chart.js';
import { CAMERA_FILE } from '../plan/camera.js';
import { JsonFile } from '../support/json-file.js';
import { didYouMean } from '../support/suggest.js';
import type { RunContext, Scenario, Setup, Shot } from '../verify/target.js';
import { type Board, builtInBoard, refusal } from './board-file.js';

const PAGE = { columns: 320, rows: 240 };

/** For each sensor, the front ends that can stand behind it. */
export const FRONT_ENDS_OF: Readonly<Record<string, readonly string[]>> = {
  kai2020: ['ad9849', 'ad9806', 'ad9920a', 'ideal'],
  'line-sensor': ['lm9822'],
};

export function requireKnownParts(board: Pick<Board, 'file' | 'sensor' | 'frontEnd'>): void {
  const oneOf = (key: 'sensor' | 'frontEnd', names: readonly string[], where = ''): void => {
    if (names.includes(board[key].toLowerCase())) return;
    throw refusal(
      board,
      key,
      `there is no '${board[key]}'${where}.${didYouMean(board[key], names)} There are ${names.join(', ')}.`,
    );
  };
  oneOf('sensor', Object.keys(FRONT_ENDS_OF));
  oneOf('frontEnd', FRONT_ENDS_OF[board.sensor.toLowerCase()], ` for the ${board.sensor}`);
}

/** The camera file at this path, or the board's, or else the default camera. */
export async function readCameraOf(board: Board, path = board.camera): Promise<{ file: string; json: JsonFile }> {
  const file = path ?? 'the default camera';
  return { file, json: path === undefined ? new JsonFile(file, { formatVersion: 1 }) : await JsonFile.read(path) };
}

async function setUp(given: Board, shot: Shot, context: RunContext): Promise<Setup> {
  requireKnownParts(given);
  const { scene, backPressure, plusargs } = shot;
  // What a design leaves undone in one frame often spoils only the next.
  const frames = shot.frames ?? (given.builtIn?.isReference ? 1 : 2);
  const board = backPressure ? { ...given, video: { ...given.video, backPressure } } : given;
  const { file, json } = await readCameraOf(given, shot.camera);
  const { content } = json;
  if (board.sensor.toLowerCase() === 'kai2020') {
    const { setUpCamera } = await import('./camera/setup.js');
    // Only our generator has a limit on clocks in a pixel, and only it needs to know.
    const own = board.table || content?.constructor !== Object ? content : { ...content, clocksPerPixel: undefined };
    return setUpCamera(board, { camera: json.check(CAMERA_FILE, own), file, scene, frames, plusargs }, context);
  }
  const [{ setUpScan }, { CAMERA }] = await Promise.all([import('./scanner/setup.js'), import('./scanner/camera.js')]);
  const camera = json.check(CAMERA);
  const { columns = scene?.width ?? PAGE.columns, rows = scene?.height ?? PAGE.rows } = camera.simulation;
  const page = scene ? resize(scene, columns, rows) : testChart(columns, rows);
  return setUpScan(board, { camera, scene: page, pages: frames, plusargs }, context);
}

/** Puts a picture through a board, or through the built-in one of that name. */
export function shoot(board: Board | string, shot: Shot): Scenario {
  return {
    name: board === 'scanner-lm9822' ? 'scan' : 'board',
    description: 'A picture through the board',
    setUp: async (context) =>
      setUp(typeof board === 'string' ? await builtInBoard(board, shot.glue) : board, shot, context),
  };
}
