import { builtInBoard } from '../../src/boards/board-file.js';
import { type CameraSetup, setUpCamera } from '../../src/boards/camera/setup.js';
import { shoot } from '../../src/boards/shoot.js';
import { blankImage, type Image } from '../../src/image/image.js';
import { type CameraFile, checkCamera } from '../../src/plan/camera.js';
import type { Random } from '../../src/support/random.js';
import type { Scenario, Target } from '../../src/verify/target.js';

type CameraChanges = Omit<CameraFile, 'formatVersion'>;

export interface BoardScenario extends Omit<Scenario, 'setUp'>, Partial<Pick<CameraSetup, 'frames' | 'plusargs'>> {
  /** Verilog files, in place of the reference glue. */
  readonly glue?: readonly string[];
  /** The receiver of the video is not always ready. */
  readonly stall?: boolean;
  /** The line of the test plan that it belongs to. */
  readonly feature: string;
  readonly camera: CameraChanges | ((random: Random) => CameraChanges);
}

/** Each size, light and mode is another build, so scenarios share these. */
export const SMALL_CAMERA = {
  formatVersion: 1,
  exposure: '60 us',
  simulation: { columns: 24, rows: 8, saturatesIn: '100 us' },
} as const satisfies CameraFile;

export function randomScene(random: Random, width: number, height: number): Image {
  const image = blankImage(width, height, 1, 65535);
  return { ...image, data: image.data.map(() => random.int(0, 65535)) };
}

/** Random pixels through a small sensor, unless the camera says otherwise. */
export function boardScenario(boardName: string, scenario: Omit<BoardScenario, 'feature'>): Scenario {
  const {
    name,
    description,
    seeded,
    provokes,
    mayProvoke,
    camera: changes,
    frames = 1,
    glue,
    plusargs,
    stall = false,
  } = scenario;
  return {
    name,
    description,
    seeded,
    provokes,
    mayProvoke,
    async setUp(context) {
      const file = `scenario ${name}`;
      const content = { ...SMALL_CAMERA, ...(typeof changes === 'function' ? changes(context.random) : changes) };
      const camera = checkCamera(content, file);
      const scene = randomScene(context.random, camera.simulation.columns, camera.simulation.rows);
      const board = await builtInBoard(boardName, glue);
      const video = { ...board.video, backPressure: stall };
      return setUpCamera({ ...board, video }, { camera, file, scene, frames, plusargs }, context);
    },
  };
}

export function boardTarget(board: string, description: string, scenarios: readonly BoardScenario[]): Target {
  const features: Record<string, string[]> = {};
  for (const { feature, name } of scenarios) features[feature] = [...(features[feature] ?? []), name];
  return {
    name: board,
    description,
    scenarios: scenarios.map((scenario) => boardScenario(board, scenario)),
    features,
    shoot: (shot) => shoot(board, shot),
  };
}

/** A window, binning of rows, exposure and trigger that any of the boards can do with the small sensor. */
export function randomCamera(random: Random): CameraChanges {
  const { columns, rows } = SMALL_CAMERA.simulation;
  const [left, bin] = [random.int(0, columns - 1), random.int(1, 3)];
  const height = bin * random.int(1, Math.floor(rows / bin));
  return {
    mode: random.pick(['single', 'dual']),
    window: { left, width: random.int(1, columns - left), top: random.int(0, rows - height), height },
    binning: { rows: bin },
    exposure: `${random.int(36, bin > 1 ? 45 : 110)} us`,
    trigger: random.chance(0.3),
    clampLines: random.int(0, 1),
  };
}
