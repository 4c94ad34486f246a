import { z } from 'zod';
import { sum } from '../support/collections.js';
import { count } from '../support/count.js';
import { readJsonFile } from '../support/json-file.js';
import { FORMAT_VERSION, type Result, settle, toResult } from './result.js';

const MAX_BYTES = 500 * 2 ** 20;

const listOf = (shape: z.ZodRawShape): z.ZodType => z.array(z.looseObject(shape));
const texts = z.array(z.string());
const violations = listOf({ rule: z.string(), timePs: z.number(), message: z.string() });
const whole = z.int().min(1);

const numbers = (...keys: string[]): z.ZodRawShape => Object.fromEntries(keys.map((key) => [key, z.number()]));
const drawnEdge = numbers('timePs', 'earliestPs', 'latestPs');
const drawing = z
  .looseObject({
    ...numbers('zeroPs', 'fromPs', 'toPs'),
    traces: listOf({
      name: z.string(),
      from: z.string().optional(),
      kind: z.enum(['clock', 'video', 'bus']),
      start: z.number(),
      edges: listOf({ ...drawnEdge, level: z.number() }),
    }),
    samples: listOf({ ...drawnEdge, ...numbers('opensPs', 'settledPs', 'closesPs') }),
    spans: listOf({
      ...numbers('fromPs', 'toPs', 'worstPs', 'marginPs'),
      corner: listOf(numbers('delayPs')).optional(),
    }),
  })
  .refine(({ fromPs, toPs }) => Number(toPs) > Number(fromPs), 'a drawing must end after it starts');
const sweep = z
  .looseObject({
    stepPs: z.number(),
    current: z.int(),
    best: z.int(),
    positions: z.array(z.looseObject(numbers('marginPs'))),
  })
  .refine(
    ({ current, best, positions }) => current in positions && best in positions,
    'current and best must be among its positions',
  );

// Loose, so that fields from a later release of the same format pass through.
const RESULT = z.looseObject({
  formatVersion: z.literal(FORMAT_VERSION, `this release reads format ${FORMAT_VERSION}`),
  verdict: z.enum(['pass', 'fail']),
  errors: texts,
  shard: z
    .looseObject({ index: whole, count: whole.max(100_000), regression: z.string(), totalRuns: whole })
    .optional(),
  runs: listOf({
    target: z.string(),
    scenario: z.string(),
    seed: z.number().nullable(),
    verdict: z.enum(['pass', 'fail']),
    repeat: z.string(),
    durationPs: z.number(),
    cyclesCompared: z.number(),
    errors: texts,
    notes: texts,
    mismatches: listOf({ pin: z.string(), timePs: z.number() }),
    violations,
    warnings: violations,
    waived: listOf({ name: z.string(), reason: z.string(), count: z.number() }),
    writes: listOf({ timePs: z.number(), address: z.number(), value: z.number(), fields: listOf({}) }),
    assumptions: listOf({ name: z.string() }),
    rules: listOf({ rule: z.string(), status: z.string() }),
    pins: listOf({ pin: z.string(), status: z.string() }),
    timing: z.looseObject({ drawings: z.array(drawing), sweeps: z.array(sweep) }).optional(),
  }),
});

export async function readResult(path: string): Promise<Result> {
  return (await readJsonFile(path, RESULT, { maxBytes: MAX_BYTES })) as unknown as Result;
}

/** One result from many. It fails unless the shards among them are exactly those of one regression. */
export function mergeResults(results: readonly Result[]): Result {
  const runs = results.flatMap((result) => result.runs).map((run) => (run.verdict === 'fail' ? run : settle(run)));
  const errors = [...results.flatMap((result) => result.errors), ...shardProblems(results)];
  if (runs.length === 0) errors.push('The results hold no run');
  const merged = toResult(runs, { errors });
  return results.some(({ verdict }) => verdict === 'fail') ? { ...merged, verdict: 'fail' } : merged;
}

function shardProblems(results: readonly Result[]): string[] {
  const parts = results.flatMap(({ shard, runs }) => (shard ? [{ ...shard, runs: runs.length }] : []));
  const [first] = parts;
  if (!first) return [];
  if (parts.some((part) => part.regression !== first.regression || part.count !== first.count)) {
    return [
      'The shards come from different regressions: give every job the same Verilog, targets, seeds and shard count',
    ];
  }
  const problems: string[] = [];
  for (let index = 1; index <= first.count; index++) {
    const copies = parts.filter((part) => part.index === index).length;
    if (copies !== 1)
      problems.push(`Shard ${index}/${first.count} ${copies ? `was given ${copies} times` : 'is missing'}`);
  }
  const runs = sum(parts, (part) => part.runs);
  if (problems.length > 0 || runs === first.totalRuns) return problems;
  return [`The shards hold ${count(runs, 'run')}, and the regression has ${first.totalRuns}`];
}
