import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Shard } from '../report/result.js';
import { fileError, InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { Target } from './target.js';

/** One run of a regression. */
export interface PlannedRun {
  readonly target: string;
  readonly scenario: string;
  readonly seed: number;
}

interface Selection {
  /** All of them when empty. */
  readonly scenarios: readonly string[];
  readonly seed: number;
  /** How many seeds, from `seed` up, each seeded scenario runs with. */
  readonly seeds: number;
}

export function planRuns(targets: readonly Target[], { scenarios, seed, seeds }: Selection): PlannedRun[] {
  const known = new Set(targets.flatMap((target) => target.scenarios.map(({ name }) => name)));
  const unknown = scenarios.find((name) => !known.has(name));
  if (unknown !== undefined) {
    const names = targets.map(({ name }) => name);
    const hint = didYouMean(unknown, known) || ` 'ccdbench list ${names[0]}' shows the scenarios.`;
    throw new InputError(`There is no scenario '${unknown}' in ${names.join(', ')}.${hint}`);
  }
  return targets.flatMap((target) =>
    target.scenarios
      .filter(({ name }) => scenarios.length === 0 || scenarios.includes(name))
      .flatMap(({ name, seeded }) =>
        Array.from({ length: seeded ? seeds : 1 }, (_, index) => ({
          target: target.name,
          scenario: name,
          seed: seed + index,
        })),
      ),
  );
}

/** A digest of the Verilog in a folder, so that shards which ran on different sources do not merge into a pass. */
export async function digestRtl(folder: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    const names = (await readdir(folder, { recursive: true })).filter((name) => /\.(s?v|f)$/.test(name));
    for (const name of names.sort()) hash.update(`${name}\0`).update(await readFile(join(folder, name)));
  } catch (error) {
    throw fileError('read', folder, error);
  }
  return hash.digest('hex');
}

/** Deals the runs out in turn, so that shards are disjoint, complete and about equally long. */
export function takeShard(
  plannedRuns: readonly PlannedRun[],
  { index, count }: Pick<Shard, 'index' | 'count'>,
  settings: unknown,
): { plannedRuns: PlannedRun[]; shard: Shard } {
  if (count > plannedRuns.length) {
    throw new InputError(
      `--shard ${index}/${count}: there are only ${plannedRuns.length} runs, so a shard would check nothing`,
    );
  }
  const regression = createHash('sha256')
    .update(JSON.stringify([plannedRuns, settings]))
    .digest('hex')
    .slice(0, 16);
  return {
    plannedRuns: plannedRuns.filter((_, place) => place % count === index - 1),
    shard: { index, count, regression, totalRuns: plannedRuns.length },
  };
}
