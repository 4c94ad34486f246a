import { join } from 'node:path';
import { execa } from 'execa';
import { test } from 'vitest';
import { expectEveryChange, SOURCES } from '../rtl/delay-cells.js';
import { scratchFolder } from '../support/scratch.js';

test('the cells that hold delays work in a build by Verilator alone, with none of our mends', async () => {
  const folder = scratchFolder();
  await execa('verilator', ['--binary', '--top-module', 'delay_cells', '--Mdir', folder, ...SOURCES]);
  expectEveryChange((await execa(join(folder, 'Vdelay_cells'))).stdout);
});
