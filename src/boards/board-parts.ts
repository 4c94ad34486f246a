import { dirname } from 'node:path';
import type { Chip } from '../chips/chip.js';
import type { Sensor } from '../chips/sensor.js';
import { isPartPath, loadPart, loadSensor, partNear } from '../parts/load.js';
import { messageOf } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { type Board, refusal } from './board-file.js';

/** For each kind of sensor, the front ends that can stand behind it. */
export const FRONT_ENDS_OF: Readonly<Record<Sensor['kind'], readonly string[]>> = {
  area: ['ad9849', 'ad9806', 'ad9920a', 'ideal'],
  line: ['lm9822'],
};

export interface BoardFrontEnd {
  /** The built-in front end that it is, or extends. */
  readonly name: string;
  /** Only for a part file. */
  readonly model?: Chip;
}

function refusing<Value>(
  board: Board,
  key: 'sensor' | 'frontEnd',
  load: (part: string) => Promise<Value>,
): Promise<Value> {
  return load(partNear(dirname(board.file), board[key])).catch((error: unknown) => {
    throw refusal(board, key, messageOf(error));
  });
}

export function sensorOf(board: Board): Promise<Sensor> {
  return refusing(board, 'sensor', loadSensor);
}

export async function frontEndOf(board: Board, sensor: Sensor): Promise<BoardFrontEnd> {
  const names = FRONT_ENDS_OF[sensor.kind];
  const model = isPartPath(board.frontEnd) ? await refusing(board, 'frontEnd', loadPart) : undefined;
  const name = model?.inherits?.from ?? board.frontEnd.toLowerCase();
  if (!names.includes(name)) {
    const problem = model
      ? `${model.name} gives no picture: a board needs a part that extends one of ${names.join(', ')}.`
      : `there is no '${board.frontEnd}' for the ${sensor.name}.${didYouMean(name, names)} There are ${names.join(', ')}.`;
    throw refusal(board, 'frontEnd', problem);
  }
  const { parameters: own = {} } = model ? await loadPart(name) : {};
  const moved = Object.entries(model?.parameters ?? {}).find(
    ([key, each]) => !each.rulesOnly && each.default !== own[key].default,
  );
  if (moved && sensor.kind === 'area') {
    throw refusal(
      board,
      'frontEnd',
      `a camera board is built with the ${name}'s own ${moved[0]}, and the part file changes it`,
    );
  }
  return { name, model };
}
