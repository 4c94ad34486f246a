// `make mutate`. See docs/trust.md.
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { z } from 'zod';
import { MAX_SEED, wholeNumber } from '../../src/cli/arguments.js';
import { writeWhole } from '../../src/support/atomic-write.js';
import { messageOf } from '../../src/support/errors.js';
import { readJsonFile } from '../../src/support/json-file.js';
import { packagePath } from '../../src/support/package-root.js';
import { type Outcome, runCampaign, scenariosOf } from './campaign.js';
import { candidates, draw } from './draw.js';
import { KINDS } from './faults.js';
import { candidatesByGroup, GROUPS, type Group, readSources } from './groups.js';
import { plant } from './plant.js';
import { readReasons, type Score, scoreOf, scoreTable, staleReasons, TARGET_PERCENT } from './score.js';

interface Flags {
  readonly seed: number;
  readonly count: number;
  readonly survivors?: boolean;
}

const OUTCOMES = z.array(
  z.object({ key: z.string(), caughtBy: z.string().optional(), breakdown: z.enum(['hang', 'crash']).optional() }),
);

function complain(problem: string, keys: readonly string[]): void {
  if (keys.length === 0) return;
  console.error(`\n${problem}:\n${keys.map((key) => `  ${key}`).join('\n')}`);
  process.exitCode = 1;
}

async function measure({ name, fileLists, targets }: Group, { seed, count, survivors }: Flags): Promise<Score> {
  const folder = packagePath('out', 'mutate', name);
  const record = join(folder, `seed-${seed}.json`);
  const sources = await readSources(packagePath('rtl'), fileLists);
  const possible = candidates(sources);
  const faults = draw(possible, seed, count);
  const reasons = await readReasons(name);
  const earlier: Outcome[] = survivors ? await readJsonFile(record, OUTCOMES) : [];

  console.log(`\n${name}: ${faults.length} of ${possible.length} possible faults, seed ${seed}`);
  const rtl = join(folder, 'rtl');
  await plant(packagePath('rtl'), sources, faults, rtl);
  const outcomes = await runCampaign({
    rtl,
    faults,
    scenarios: await scenariosOf(targets),
    settled: earlier.filter(({ key, caughtBy }) => caughtBy || reasons[key]),
    onOutcome({ key, caughtBy, breakdown }, { line }) {
      const verdict = caughtBy ? (breakdown ?? 'caught') : reasons[key] ? 'harmless' : 'MISSED';
      console.log(`  ${verdict.padEnd(8)} ${key}  [line ${line}${caughtBy ? `; ${caughtBy}` : ''}]`);
    },
  });
  await writeWhole(record, `${JSON.stringify(outcomes, null, 2)}\n`);
  return scoreOf(outcomes, reasons);
}

async function main(names: readonly string[], flags: Flags): Promise<void> {
  const scores = new Map<string, Score>();
  for (const group of GROUPS.filter(({ name }) => names.length === 0 || names.includes(name))) {
    scores.set(group.name, await measure(group, flags));
  }
  console.log(`\n${scoreTable(scores)}`);
  const stale = await staleReasons(await candidatesByGroup(packagePath('rtl')));
  complain('test/mutate/harmless has reasons for faults that the RTL no longer allows', stale);
  for (const [name, { missed, refuted, adjustedPercent }] of scores) {
    complain(`test/mutate/harmless is wrong about faults that ${name} caught`, refuted);
    if (adjustedPercent < TARGET_PERCENT) complain(`${name} is below ${TARGET_PERCENT}%. It missed`, missed);
  }
}

await new Command('make mutate')
  .addArgument(new Argument('[group...]', 'all unless given').choices(GROUPS.map(({ name }) => name)))
  .option('--seed <n>', 'which faults are drawn', wholeNumber(0, MAX_SEED), 1)
  .option('--count <n>', 'faults for each group', wholeNumber(1, 10_000), 15 * KINDS.length)
  .option('--survivors', "try only the faults that this seed's last run missed, or did not draw")
  .action(main)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
