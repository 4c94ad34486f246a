import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFolder } from './scratch.js';

/** A copy of rtl/ with one edit, for `runScenario`'s `rtl` option. The text must occur exactly once in the file. */
export function rtlWithFault(file: string, original: string, faulty: string): string {
  const folder = scratchFolder();
  cpSync(packagePath('rtl'), folder, { recursive: true });
  const parts = readFileSync(join(folder, file), 'utf8').split(original);
  if (parts.length !== 2) throw new Error(`'${original}' occurs ${parts.length - 1} times in rtl/${file}`);
  writeFileSync(join(folder, file), parts.join(faulty));
  return folder;
}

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
