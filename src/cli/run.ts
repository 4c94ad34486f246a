import type { Command } from 'commander';
import { withJudgingOptions } from './arguments.js';
import type { RunFlags } from './run-action.js';

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('program a chip model from a register script, and show what its pins do')
    .argument('<chip>')
    .requiredOption('--regs <file>', 'the register script')
    .option('--clock <rate>', "the master clock, such as 25MHz; the chip's rated clock unless given");
  withJudgingOptions(command).action(async (chip: string, flags: RunFlags) =>
    (await import('./run-action.js')).run(chip, flags),
  );
}
