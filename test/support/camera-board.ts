import { builtInBoard } from '../../src/boards/board-file.js';
import { type CameraSetup, setUpCamera } from '../../src/boards/camera/setup.js';
import type { Image } from '../../src/image/image.js';
import { loadSensor } from '../../src/parts/load.js';
import { areaSensor, checkCamera } from '../../src/plan/camera.js';
import { failedRunLines } from '../../src/report/text.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { SMALL_CAMERA } from '../../tb/boards/camera-target.js';

/** One run of a camera board, with the small sensor unless the changes say otherwise. */
export async function shoot(
  name: string,
  changes: object,
  { glue, sensor = 'kai2020', ...take }: Partial<CameraSetup> & { glue?: string[]; sensor?: string } = {},
) {
  const camera = checkCamera({ ...SMALL_CAMERA, ...changes }, 'camera', areaSensor(await loadSensor(sensor)));
  const board = await builtInBoard(name, glue);
  const setUp = (context) => setUpCamera(board, { camera, file: 'camera', frames: 1, ...take }, context);
  const { run, frame } = await runScenario(name, { name: 'test', description: '', setUp }, { seed: 1 });
  const messageOf = (name: string) => [...run.violations, ...run.warnings].find(({ rule }) => rule === name)?.message;
  return { run, frame: frame as Image, messageOf, failures: run.verdict === 'pass' ? [] : failedRunLines(run) };
}

interface Arithmetic {
  /** What a white sensor pixel adds to a pixel of the frame. */
  white: number;
  black?: number;
  left?: number;
  top?: number;
  columns?: number;
  rows?: number;
}

/** The farthest that a pixel is from scene x gain, in floating point and with none of the models' code. */
export function worstError(frame: Image, scene: Image, arithmetic: Arithmetic) {
  const { white, black = 0, left = 0, top = 0, columns = 1, rows = 1 } = arithmetic;
  let worst = 0;
  for (let y = 0; y < frame.height; y++) {
    for (let x = 0; x < frame.width; x++) {
      let light = 0;
      for (let site = 0; site < columns * rows; site++) {
        const [column, row] = [left + x * columns + (site % columns), top + y * rows + Math.floor(site / columns)];
        light += scene.data[row * scene.width + column] / scene.maxValue;
      }
      const ideal = Math.min(frame.maxValue, black + light * white);
      worst = Math.max(worst, Math.abs(frame.data[y * frame.width + x] - ideal));
    }
  }
  return worst;
}

/** 600 mV in LSB of the AD9849, by the datasheet's gain equation. */
export const ad9849White = (code: number) => 0.6 * ((658 + code) / (658 - code)) * 10 ** ((4 - 0.4) / 20) * 2048;
