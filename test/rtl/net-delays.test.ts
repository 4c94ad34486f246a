import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { build } from '../../src/testbench/build.js';
import { scratchFolder } from '../support/scratch.js';

const SOURCES = ['rtl/boards/ccdbench_net_delays.sv', 'test/rtl/net-delays.sv'].map((file) => packagePath(file));
const LANES = [
  { bits: 0b000011, risePs: 250, fallPs: 250 },
  { bits: 0b000100, risePs: 70, fallPs: 20 },
  { bits: 0b001000, risePs: 10, fallPs: 50 },
  { bits: 0b110000, risePs: 40, fallPs: 40 },
];

/** Each lane shows the last-sent of its changes that have arrived. */
function expectDelayed(output: string) {
  const rows = [...output.matchAll(/^(\d+) (\d+) (\d+) (\d+)$/gm)].map((row) => row.slice(1).map(Number));
  expect(rows.length).toBeGreaterThan(4000);
  expect(rows.filter(([, , , tied]) => tied !== 1)).toEqual([]);
  for (const { bits, risePs, fallPs } of LANES) {
    const levels = rows.map(([, early]) => early & bits);
    const expected = levels.map(() => levels[0]);
    for (const [step, level] of levels.entries()) {
      if (step === 0 || level === levels[step - 1]) continue;
      expected.fill(level, step + (level > levels[step - 1] ? risePs : fallPs) / 10);
    }
    expect(rows.map(([, , late]) => late & bits)).toEqual(expected);
  }
}

test('under Verilator, each net has its own delays, and neither a glitch nor an overtaken pulse comes out', async () => {
  const design = await build({ top: 'net_delays', sources: SOURCES });
  const lines = [];
  await design.simulate(({ sim }) => sim.finished(), { onOutput: (line) => lines.push(line) });
  expectDelayed(lines.join('\n'));
});

test('under Icarus too', async () => {
  const program = join(scratchFolder(), 'sim.vvp');
  await execa('iverilog', ['-g2012', '-o', program, ...SOURCES]);
  expectDelayed((await execa('vvp', ['-n', program])).stdout);
});
