import type { Command } from 'commander';
import type { Result } from '../report/result.js';
import { type JudgingFlags, withOutputOptions } from './arguments.js';

export function addMergeCommand(program: Command): void {
  const command = program
    .command('merge')
    .description("join the results of a regression's shards; fails if one is missing")
    .argument('<result...>', "the shards' JSON results");
  withOutputOptions(command).action(async (paths: string[], flags: JudgingFlags) => {
    const [{ mergeResults, readResult }, { Outputs }] = await Promise.all([
      import('../report/merge.js'),
      import('./outputs.js'),
    ]);
    const outputs = await Outputs.open(flags, { inputs: paths });
    const results: Result[] = [];
    for (const path of paths) results.push(await readResult(path));
    await outputs.publish(mergeResults(results), { detailed: false });
  });
}
