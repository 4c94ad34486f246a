import { filesOf, nameOfBoard, readBoardFile } from '../boards/board-file.js';
import { judgeOnBoard, type OnBoardOptions } from '../boards/recorded/judge-on-board.js';
import { openRecordedBoard } from '../boards/recorded/recorded-board.js';
import type { Judgement } from '../check/result.js';
import type { Chip } from '../chips/chip.js';
import type { Waveform } from '../wave/stream.js';
import type { JudgingFlags } from './arguments.js';
import type { Outputs } from './outputs.js';

export interface CheckedBoard {
  readonly name: string;
  /** What `--regs` and `--save-regs` are for. */
  readonly frontEnd: Chip;
  judge(waveform: Waveform, options: OnBoardOptions): Promise<Judgement>;
}

/** For `check --board`. */
export async function openBoard(
  { board: file = '', camera, param }: JudgingFlags & { readonly board?: string; readonly camera?: string },
  outputs: Outputs,
): Promise<CheckedBoard> {
  const board = await readBoardFile(file);
  await outputs.guard.protect(filesOf(board));
  const recorded = await openRecordedBoard(board, { camera, parameters: param });
  return {
    name: nameOfBoard(file),
    frontEnd: recorded.chips.find(({ instance }) => instance === 'afe')?.model as Chip,
    judge: (waveform, options) => judgeOnBoard(waveform, recorded, options),
  };
}
