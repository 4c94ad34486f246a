import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { designTest } from '../../src/vitest/index.js';
import { scratchFolder } from '../support/scratch.js';
import { OPTIONS } from '../testbench/designs.js';

test('a failing test shows its cause, seed and waves, once; a passing one leaves no waves', async () => {
  const folder = scratchFolder({
    'vitest.config.mjs': `export default ${JSON.stringify({
      root: packagePath(),
      resolve: { alias: { 'ccdbench/vitest': packagePath('src/vitest/index.ts') } },
      test: { include: ['test/vitest/fixtures/*.cases.ts'] },
    })};`,
  });
  const [config, report, waves] = ['vitest.config.mjs', 'report.json', 'waves'].map((name) => join(folder, name));
  const { stderr } = await execa(
    packagePath('node_modules/.bin/vitest'),
    ['run', '--config', config, '--reporter=json', '--reporter=default', `--outputFile=${report}`],
    { reject: false, env: { WAVE_FOLDER: waves, CCDBENCH_SEED: '77', CCDBENCH_WAVES: '', NO_COLOR: '1' } },
  );
  const results = JSON.parse(readFileSync(report, 'utf8')).testResults[0].assertionResults;
  expect(results.map(({ failureMessages }) => failureMessages.length)).toEqual([0, 1, 1, 1, 1, 2]);
  for (const cause of [
    'count is 0 at 1 us; expected 16 (0x10)',
    'no way on',
    'from a task',
    'from onEnd',
    'waits for count to be 1',
  ]) {
    expect(stderr).toContain(cause);
  }
  expect(stderr).not.toContain('Unhandled');
  const shown = [...stderr.matchAll(/^Seed: 77 \(repeat with CCDBENCH_SEED=77\)\nWaves: (.*)$/gm)];
  expect(shown.map(([, path]) => existsSync(path))).toEqual(Array(5).fill(true));
  expect(readdirSync(waves, { recursive: true }).filter((name) => String(name).endsWith('.vcd'))).toHaveLength(5);
});

describe('matchers and options', () => {
  const test = designTest(OPTIONS.divided);
  test.override({ simulateOptions: { seed: 9 } });

  test('toHaveValue and toBeDuration', async ({ dut, sim }) => {
    await sim.wait(33_333);
    expect(sim.seed).toBe(9);
    expect(dut.d_plus_one).toHaveValue(1n);
    expect(dut.q).not.toHaveValue(1);
    expect(() => expect(dut.q).not.toHaveValue(256)).toThrow('cannot take 256');
    expect(() => expect(dut.q.value).toHaveValue(0)).toThrow('needs a signal');
    expect(sim.now).toBeDuration('33.334 ns');
    expect(() => expect(sim.now).toBeDuration('33 ns', '0.3 ns')).toThrow('33.333 ns is not within 300 ps of 33 ns');
  });
});
