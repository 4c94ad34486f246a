import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { markdownTable } from '../../src/generate/markdown.js';
import { readJsonFile } from '../../src/support/json-file.js';
import { formatPercent } from '../support/percent.js';
import type { Outcome } from './campaign.js';
import type { Fault } from './faults.js';

export const TARGET_PERCENT = 95;

/** Why a fault cannot change a pin, by the fault's key. */
type Reasons = Readonly<Record<string, string>>;

export interface Score {
  readonly drawn: number;
  readonly caught: number;
  /** Of those caught, how many hung or crashed the simulation. */
  readonly breakdowns: number;
  readonly harmless: number;
  /** The keys of the survivors that have no reason. */
  readonly missed: readonly string[];
  /** The keys of the faults that have a reason, and were caught all the same. */
  readonly refuted: readonly string[];
  readonly rawPercent: number;
  readonly adjustedPercent: number;
}

function readReasonFile(name: string): Promise<Reasons> {
  const path = fileURLToPath(new URL(`harmless/${name}.json`, import.meta.url));
  return readJsonFile(path, z.record(z.string(), z.string().min(1)));
}

/** A group's own reasons, and those that hold for a shared cell wherever it is used. */
export async function readReasons(group: string): Promise<Reasons> {
  return { ...(await readReasonFile('common')), ...(await readReasonFile(group)) };
}

/** The reasons that name none of the faults that are possible in each group. */
export async function staleReasons(possible: ReadonlyMap<string, readonly Fault[]>): Promise<string[]> {
  const stale: string[] = [];
  for (const [name, faults] of new Map(possible).set('common', [...possible.values()].flat())) {
    const keys = new Set(faults.map(({ key }) => key));
    const unknown = Object.keys(await readReasonFile(name)).filter((key) => !keys.has(key));
    stale.push(...unknown.map((key) => `${name}.json: ${key}`));
  }
  return stale;
}

export function scoreOf(outcomes: readonly Outcome[], reasons: Reasons): Score {
  const caught = outcomes.filter(({ caughtBy }) => caughtBy);
  const missed = outcomes.filter(({ key, caughtBy }) => !caughtBy && !reasons[key]).map(({ key }) => key);
  return {
    drawn: outcomes.length,
    caught: caught.length,
    breakdowns: caught.filter(({ breakdown }) => breakdown).length,
    harmless: outcomes.length - caught.length - missed.length,
    missed,
    refuted: caught.filter(({ key }) => reasons[key]).map(({ key }) => key),
    rawPercent: (100 * caught.length) / outcomes.length,
    adjustedPercent: (100 * caught.length) / (caught.length + missed.length),
  };
}

export function scoreTable(scores: ReadonlyMap<string, Score>): string {
  const rows = [...scores].map(([name, score]) => [
    ...[name, score.drawn, score.caught, score.breakdowns, score.harmless, score.missed.length],
    ...[score.rawPercent, score.adjustedPercent].map(formatPercent),
  ]);
  const head = ['RTL', 'Faults', 'Caught', 'Of these, hung or crashed', 'Harmless', 'Missed', 'Raw', 'Adjusted'];
  return markdownTable(head, rows);
}
