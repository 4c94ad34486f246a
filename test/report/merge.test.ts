import { expect, test } from 'vitest';
import { mergeResults, readResult } from '../../src/report/merge.js';
import { toResult, toRun } from '../../src/report/result.js';
import { digestRtl, planRuns, takeShard } from '../../src/verify/regression.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { Sketch } from '../support/sketch.js';

const targets = ['one', 'two'].map((name) => ({
  name,
  scenarios: [{ name: 'plain' }, { name: 'random', seeded: true }],
})) as any;
const runsWith = (seeds) => planRuns(targets, { scenarios: [], seed: 5, seeds });
const judgement = new Sketch({ clk: 0 }).judge({
  name: 'm',
  clock: 'clk',
  pins: { clk: { direction: 'input' } },
  attach() {},
});

function shardResult(index, count, seeds = 4, errors: string[] = []) {
  const { plannedRuns, shard } = takeShard(runsWith(seeds), { index, count }, {});
  return toResult(
    plannedRuns.map((planned) => toRun({ ...planned, vcd: null, repeat: '' }, judgement, errors)),
    { shard },
  );
}

test('only seeded scenarios repeat', () => {
  expect(
    runsWith(2)
      .slice(0, 3)
      .map(({ scenario, seed }) => `${scenario} ${seed}`),
  ).toEqual(['plain 5', 'random 5', 'random 6']);
});

test.each([1, 2, 3, 7, 10])('%i shards are disjoint and complete', (count) => {
  const merged = mergeResults(Array.from({ length: count }, (_, index) => shardResult(index + 1, count)));
  const names = (list) => list.map(({ target, scenario, seed }) => `${target} ${scenario} ${seed}`).sort();
  expect(names(merged.runs)).toEqual(names(runsWith(4)));
  expect(merged.verdict).toBe('pass');
});

test('a shard with no run is refused', () => {
  expect(() => shardResult(1, 11)).toThrow('only 10 runs');
});

test.each([
  ['Shard 2/3 is missing', () => [shardResult(1, 3), shardResult(3, 3)]],
  ['Shard 1/2 was given 2 times', () => [shardResult(1, 2), shardResult(1, 2), shardResult(2, 2)]],
  ['different regressions', () => [shardResult(1, 2), shardResult(2, 2, 5)]],
  ['The shards hold 5 runs', () => [shardResult(1, 2), { ...shardResult(2, 2), runs: [] }]],
])('%s fails the merge', (problem, results) => {
  expect(mergeResults(results())).toMatchObject({ verdict: 'fail', errors: [expect.stringContaining(problem)] });
});

test("a regression's identity follows the Verilog's content, not its place", async () => {
  const [one, same, other] = await Promise.all(
    ['a', 'a', 'b'].map((text) => digestRtl(scratchFolder({ 'x/top.sv': text }))),
  );
  expect([same === one, other === one]).toEqual([true, false]);
});

test('one failed run fails the merge', () => {
  expect(mergeResults([shardResult(1, 2), shardResult(2, 2, 4, ['broke'])]).verdict).toBe('fail');
});

test('a stored result reads back whole, and a damaged one is refused', async () => {
  const text = JSON.stringify(shardResult(1, 2));
  expect(await readResult(scratchFile('r.json', text))).toEqual(JSON.parse(text));
  await expect(readResult(scratchFile('r.json', text.slice(0, -9)))).rejects.toThrow(/r\.json.*JSON/);
  await expect(readResult(scratchFile('r.json', '{"formatVersion":2}'))).rejects.toThrow('reads format 1');
  await expect(readResult(scratchFile('r.json', '{"formatVersion":1,"verdict":"pass"}'))).rejects.toThrow('errors');
});
