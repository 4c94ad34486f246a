import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { fixture } from '../testbench/designs.js';

const USE = `import type { PortsPorts } from './ports.js';
declare const dut: PortsPorts;
dut.DATA_IN.value = dut.grid.at(1).at(0).value + dut['odd.name[0]'].value + dut.scaled.value;
dut.wide.value = dut.Data_Out.value + 1n;
dut.bus.release();
dut.data_in.value = 1;
dut.Data_Out.value = 1n;
dut.clk.release();
dut.column.at(0).value = 1;
export const narrow: number = dut.u40.value;
`;

test('with the written types, a wrong port or a write to an output does not compile', async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    types: [],
    paths: { ccdbench: [packagePath('src/testbench/signal-types.ts')] },
  };
  const cwd = scratchFolder({ 'use.ts': USE, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const args = ['types', fixture('ports.sv'), '--top', 'ports', '-G', 'WIDTH=33', '--out', 'ports.ts'];
  expect(await runCli([...args, '--check'], { cwd })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('does not match'),
  });
  expect(await runCli(args, { cwd })).toMatchObject({ exitCode: 0, stdout: 'ports.ts: PortsPorts, 36 ports' });
  const { stdout } = await execa(packagePath('node_modules/.bin/tsc'), { cwd, reject: false });
  expect(stdout.match(/^[\w.]+\(\d+/gm)).toEqual([6, 7, 8, 9, 10].map((line) => `use.ts(${line}`));
});

test('a Verilog error, or a source given as the output, is exit status 2', async () => {
  const cwd = scratchFolder({ 'top.v': 'module top(;\n' });
  const run = (...args) => runCli(['types', 'top.v', '--top', 'top', ...args], { cwd });
  expect(await run()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('top.v:1:') });
  expect(await run('-o', 'top.v')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('must end in .ts') });
});
