import { cameraIn } from '../../plan/camera.js';
import type { Plan } from '../../plan/plan.js';
import { InputError } from '../../support/errors.js';
import { type Board, refusal } from '../board-file.js';
import { frontEndOf } from '../board-parts.js';
import { portsOfBoard } from '../board-setup.js';
import { readCameraOf, sensorFor } from '../shoot.js';
import { wireBoard } from '../wiring.js';
import { planOn } from './board-delays.js';
import { intentOf } from './intent.js';
import { cameraChips } from './setup.js';

/**
 * The plan that holds on a board at every corner. Verilator reads the design's ports, and nothing is simulated.
 * `cameraPath` and `sensorName` replace the board's own.
 */
export async function planBoard(given: Board, cameraPath?: string, sensorName?: string): Promise<Plan> {
  const { file, json } = await readCameraOf(given, cameraPath);
  const sensor = await sensorFor(given, json, sensorName);
  if (sensor.kind !== 'area') throw refusal(given, 'sensor', 'plan is for a board with an area sensor');
  const { name, model } = await frontEndOf(given, sensor);
  const [board, camera, frontEnd] = [{ ...given, frontEnd: name }, cameraIn(json, sensor), name.toLowerCase()];
  if ((camera.frontEnd ?? frontEnd) !== frontEnd) {
    throw new InputError(`${file}: frontEnd is '${camera.frontEnd}', and the board ${board.file} has '${frontEnd}'`);
  }
  const intent = intentOf({ ...camera, frontEnd }, file, false);
  const chips = cameraChips(board, intent, new Uint16Array(), model);
  return planOn(wireBoard(board, await portsOfBoard(board), chips, { dual: intent.readout.dual }), intent, file);
}
