import type { Command } from 'commander';
import { MAX_SEED, wholeNumber, withJudgingOptions } from './arguments.js';
import type { BoardFlags } from './board-action.js';

export function addBoardCommand(program: Command): void {
  const command = program
    .command('board')
    .description('put a picture through glue, sensor and front end, with all rules and golden models attached')
    .argument('<board>', "a board file, or a built-in board as 'list' shows them")
    .option('--scene <file>', 'a PNG, JPEG, TIFF, PGM or PPM picture; a test chart unless given')
    .option('--frame <file>', 'where the picture goes: .png, .pgm or .ppm (default: frame.png in --out)')
    .option('--camera <file>', 'a camera file: clock, mode, window, exposure, gain')
    .option('--sensor <part>', "a built-in sensor or a part file, in place of the board's")
    .option('--glue <file...>', 'your Verilog, in place of the reference glue')
    .option(
      '--frames <n>',
      'how many frames to read; the last is written (default: 1 of our glue, 2 of yours)',
      wholeNumber(1, 1000),
    )
    .option('--back-pressure', 'let the receiver of an AXI4-Stream be busy in a quarter of the clocks')
    .option('--strict', 'fail on a warning too, and exit with 2 if anything is undecided')
    .option('--seed <n>', 'for noise and the initial state', wholeNumber(0, MAX_SEED), 1)
    .option('--vcd', 'check through a VCD in --out, not live; a full frame takes about a gigabyte');
  withJudgingOptions(command).action(async (name: string, flags: BoardFlags) =>
    (await import('./board-action.js')).board(name, flags),
  );
}
