import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Shard } from '../report/result.js';
import { READERS } from '../wave/options.js';
import { collect, MAX_SEED, wholeNumber, withJudgingOptions } from './arguments.js';
import type { VerifyFlags } from './verify-action.js';

const MAX_SEEDS = 100_000;

function parseShard(text: string): Pick<Shard, 'index' | 'count'> {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It takes i/n, with i from 1 to n.');
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .description('simulate the Verilog models, compare them with the golden models and apply the rules')
    .argument('[target...]', "chips, boards or glue, as 'list' shows them; all unless given")
    .option('--scenario <name>', 'run only this scenario; repeatable', collect)
    .option('--seed <n>', 'the first seed', wholeNumber(0, MAX_SEED - MAX_SEEDS), 1)
    .option('--seeds <n>', 'how many seeds each random scenario runs with', wholeNumber(1, MAX_SEEDS), 1)
    .option('--shard <i/n>', "run the ith of n parts; 'merge' joins their results", parseShard)
    .option('--jobs <n>', 'how many processes to use', wholeNumber(1, 1024), Math.min(availableParallelism(), 8))
    .option('--live', 'check the pins as the simulation runs, and write no VCD')
    .addOption(new Option('--reader <name>', 'the VCD parser').choices(READERS).conflicts('live'))
    .option('--rtl <dir>', "a changed copy of the package's rtl folder, to verify in its place")
    .option('--coverage', 'measure line coverage of the Verilog, and write it as lcov');
  withJudgingOptions(command).action(async (targets: string[], flags: VerifyFlags) =>
    (await import('./verify-action.js')).verify(targets, flags),
  );
}
