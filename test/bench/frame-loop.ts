import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';
import { netPaths } from '../../src/verify/build-setup.js';
import type { Setup } from '../../src/verify/target.js';
import { findToolchain } from '../../src/verilator/toolchain.js';

/** All but the plain one have our sim/prelude.h, which makes them faster than Verilator alone would. */
export type LoopKind = 'plain' | 'bare' | 'traced';

const MODULES: Record<string, string> = { sensor: 'kai2020', afe: 'ad9849', rig: 'ccdbench_rig' };

/** Verilator would merge the pins that share a net, and the dump would not be the same as ours. */
async function keepPins(setup: Setup, folder: string): Promise<string> {
  const lines = [...new Set(netPaths(setup))].map((path) => {
    const [instance, pin] = path.split('.');
    return `public_flat_rd -module "${MODULES[instance]}" -var "${pin}"\n`;
  });
  await writeFile(`${folder}.vlt`, ['`verilator_config\n', ...lines]);
  return `${folder}.vlt`;
}

/**
 * Builds frame-loop.cpp around a board with Verilator's own makefile, and returns the program's path. It has our
 * optimisation flags. It is not position-independent, and unless traced it has no public signals.
 */
export async function buildFrameLoop(setup: Setup, folder: string, kind: LoopKind): Promise<string> {
  const traced = kind === 'traced';
  const { top, fileLists, sources = [], parameters = {}, defines = {} } = setup;
  const fast = kind === 'plain' ? '-O2' : `-O2 -include verilated.h -include ${packagePath('sim/prelude.h')}`;
  const { verilator } = await findToolchain();
  await execa(verilator.path, [
    ...['--cc', '--exe', '-O3', '--timing', '--assert', '-Wno-fatal', '--Mdir', folder, '--prefix', 'Vboard'],
    ...(traced
      ? [
          '--trace',
          '--trace-underscore',
          '--trace-max-width',
          '4096',
          '--trace-depth',
          '2',
          await keepPins(setup, folder),
        ]
      : []),
    ...['--top-module', top, '-o', 'loop'],
    ...Object.entries(parameters).map(([name, value]) => `-G${name}=${value}`),
    ...Object.entries(defines).map(([name, value]) => `-D${name}=${value}`),
    ...fileLists.flatMap((list) => ['-F', resolve(packagePath('rtl'), list)]),
    ...[...sources, packagePath('test/bench/frame-loop.cpp')],
  ]);
  // One unit, as in our builds, so that the compiler can inline across Verilator's files.
  const settings = ['VM_PARALLEL_BUILDS=0', `OPT_FAST=${fast}`, 'OPT_GLOBAL=-O2'];
  await execa('make', ['-j2', '-f', 'Vboard.mk', ...settings], { cwd: folder });
  return join(folder, 'loop');
}
