import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { build } from '../../src/testbench/build.js';
import { scratchFolder } from '../support/scratch.js';
import { expectEveryChange, SOURCES } from './delay-cells.js';

test('under Verilator, every change arrives on time', async () => {
  const design = await build({ top: 'delay_cells', sources: SOURCES, warnings: 'fail' });
  const lines = [];
  await design.simulate(({ sim }) => sim.finished(), { onOutput: (line) => lines.push(line) });
  expectEveryChange(lines.join('\n'));
});

test('under Icarus, every change arrives on time', async () => {
  const program = join(scratchFolder(), 'sim.vvp');
  await execa('iverilog', ['-g2012', '-o', program, ...SOURCES]);
  expectEveryChange((await execa('vvp', ['-n', program])).stdout);
});

// Our own builds mend the first, so no simulation here would show it.
test('rtl/ has no delayed assignment, which Verilator gets wrong, and no unnamed fork, which Icarus 11 does', () => {
  const files = readdirSync(packagePath('rtl'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.s?vh?$/.test(name),
  );
  const code = (file) => readFileSync(packagePath('rtl', file), 'utf8').replace(/\/\/.*/g, '');
  expect(files).toContain('common/transport_delay.sv');
  expect(files.filter((file) => /<=\s*#|\bfork\b(?!\s*:)/.test(code(file)))).toEqual([]);
});
