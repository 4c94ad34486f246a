import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';

/** The files of a chip's list, without those of its shell. */
export function coreFiles(chip: string, shell: RegExp): string {
  const listed = readFileSync(packagePath(`rtl/${chip}.f`), 'utf8')
    .trim()
    .split('\n');
  return listed.filter((file) => !shell.test(file)).join(' ');
}

/** What Yosys prints for the script, which is its warnings. It throws for an undriven net, a loop or a latch. */
export async function yosysWarnings(script: string) {
  const checked = `${script}; check -assert; select -assert-none t:$dlatch`;
  return (await execa('yosys', ['-q', '-p', checked], { cwd: packagePath('rtl'), all: true })).all;
}
