import { join } from 'node:path';
import { execa } from 'execa';
import type { Subject } from '../../src/check/model-bench.js';
import { packagePath } from '../../src/support/package-root.js';
import { judgeWaveform } from '../../src/verify/judge-waveform.js';
import { openWaveform } from '../../src/wave/open.js';
import { runCli } from './cli.js';
import { scratchFile, scratchFolder } from './scratch.js';

/** Runs a plain Verilog testbench under Icarus. It must dump to `waves.vcd`, whose path is returned. */
export async function runIcarus(
  testbench: string,
  fileList: string,
  { rtl = packagePath('rtl'), flags = [] as string[], plusargs = [] as string[] } = {},
) {
  const folder = scratchFolder();
  const program = join(folder, 'sim.vvp');
  await execa('iverilog', ['-g2012', ...flags, '-o', program, '-f', fileList, testbench], { cwd: rtl });
  const { stdout } = await execa('vvp', ['-n', program, ...plusargs], { cwd: folder });
  return { vcd: join(folder, 'waves.vcd'), stdout };
}

/** Runs the testbench under Icarus, and `ccdbench check` on its waves. Gives the run, and what the testbench printed. */
export async function checkUnderIcarus(testbench: string, chip: string, flags: string[] = []) {
  const { vcd, stdout } = await runIcarus(testbench, `${chip}.f`, { flags });
  const result = await runCli(['check', vcd, '--chip', chip, '--json', '--out', scratchFolder()]);
  return { printed: stdout, exitCode: result.exitCode, ...JSON.parse(result.stdout).runs[0] };
}

export async function judgeVcd(vcd: string, subject: Subject, options = {}) {
  return judgeWaveform(await openWaveform(vcd), [subject], options);
}

/** Compiles and runs the chip alone, with one parameter set. */
export function elaborateWith(chip: string, parameter: string, value: number) {
  return runIcarus(
    scratchFile('top.v', `module top; ${chip} #(.${parameter}(${value})) afe (); endmodule`),
    `${chip}.f`,
  );
}
