import { join, parse } from 'node:path';
import { readCamera } from '../plan/camera.js';
import { planFiles } from '../plan/files.js';
import { type Plan, planCamera } from '../plan/plan.js';
import { planJson, planText } from '../plan/summary.js';
import { writeWhole } from '../support/atomic-write.js';
import { InputError } from '../support/errors.js';
import { JsonFile } from '../support/json-file.js';
import { FileGuard } from './file-guard.js';
import { planFile } from './own-files.js';

export interface PlanFlags {
  readonly out: string;
  readonly sensor?: string;
  readonly json?: boolean;
  readonly board?: string;
}

interface Planned {
  readonly planned: Plan;
  /** The file that the outputs are named after. */
  readonly file: string;
  readonly inputs: readonly (string | undefined)[];
}

async function planGiven(given: string, { board: boardFlag, sensor }: PlanFlags): Promise<Planned> {
  const json = await JsonFile.read(given);
  const isBoard = ['top', 'nets'].some((key) => key in Object(json.content));
  if (isBoard && boardFlag !== undefined) {
    throw new InputError(`${given} is a board file, and so is --board. Give a camera file first, or leave --board out`);
  }
  const boardFile = isBoard ? given : boardFlag;
  if (boardFile === undefined)
    return { planned: planCamera(await readCamera(given, sensor), given), file: given, inputs: [given] };
  const [{ filesOf, readBoardFile }, { planBoard }] = await Promise.all([
    import('../boards/board-file.js'),
    import('../boards/camera/plan-board.js'),
  ]);
  const board = await readBoardFile(boardFile);
  const path = isBoard ? board.camera : given;
  const planned = await planBoard(board, path, sensor);
  return { planned, file: path ?? boardFile, inputs: [given, ...filesOf(board)] };
}

export async function plan(given: string, flags: PlanFlags): Promise<void> {
  const { out, json } = flags;
  const { planned, file, inputs } = await planGiven(given, flags);
  const files = Object.entries(planFiles(planned)).map(([ending, text]) => [
    join(out, parse(file).name + ending),
    text,
  ]);
  const paths = files.map(([path]) => path);
  await (await FileGuard.over(inputs)).claim(paths.map(planFile));
  for (const [path, text] of files) await writeWhole(path, text);
  console.log(json ? JSON.stringify(planJson(planned, paths), null, 2) : planText(planned, paths));
}
