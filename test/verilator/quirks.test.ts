import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { build } from '../../src/index.js';
import { packagePath } from '../../src/support/package-root.js';
import { withLineCoverage } from '../../src/verify/line-coverage.js';
import { scratchFolder } from '../support/scratch.js';

const sources = [packagePath('test/verilator/fixtures/quirks.sv')];
const design = await build({ top: 'quirks', sources, coverage: true, warnings: 'hide' });

const ticking = (body, options = {}) =>
  design.simulate(({ dut, sim }) => {
    sim.clock(dut.clk, '10 ns');
    return body(dut, sim);
  }, options);

test('each of several delayed assignments on their way keeps its own value and index', () =>
  ticking(async (dut, sim) => {
    for (const count of [1, 2, 3, 4]) {
      await dut.late.changed();
      expect([sim.now, dut.late.value, dut.late_wide.value, dut.late_bits.value]).toEqual([
        30_000 + 10_000 * count,
        count,
        (BigInt(count) << 92n) + 5n,
        2 ** count - 1,
      ]);
    }
  }));

test('the last of many equal delays wins, and a wide constant has its leading zeros', () =>
  ticking(async (dut, sim) => {
    await sim.wait('9 ns');
    expect([dut.last.value, dut.constant.value.toString(16)]).toEqual([20, '12345678'.repeat(10)]);
  }));

test('a line that ran is covered, though an arm of its ?: was never taken', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const out = scratchFolder();
  await withLineCoverage(out, undefined, (folder) =>
    ticking((_, sim) => sim.wait('100 ns'), { coverageFile: join(folder, 'run.dat') }),
  );
  const line = readFileSync(sources[0], 'utf8').split(' ? ')[0].split('\n').length;
  expect(readFileSync(join(out, 'lcov.info'), 'utf8')).toMatch(new RegExp(`^DA:${line},10$`, 'm'));
});
