import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFolder } from '../support/scratch.js';
import { coverageOf } from './lines.js';

const MODULE = 'module m;\n  always @(posedge clk) begin\n    a <= b;\n    b <= a;\n  end\nendmodule\n';

test('a file that no design holds counts as never run, and a generated one does not count', async () => {
  const rtl = scratchFolder();
  writeFileSync(join(rtl, 'built.sv'), MODULE);
  writeFileSync(join(rtl, 'forgotten.sv'), MODULE);
  writeFileSync(join(rtl, 'table.sv'), `// Generated\n// verilator coverage_off\n${MODULE}`);
  const lcov = `TN:x\nSF:${join(rtl, 'built.sv')}\nDA:2,9\nDA:3,9\nDA:4,0\nend_of_record\n`;
  expect(await coverageOf(lcov, rtl)).toEqual([
    { file: 'built.sv', lines: 3, missed: [4] },
    { file: 'forgotten.sv', lines: 2, missed: [3, 4] },
  ]);
  writeFileSync(join(rtl, 'built.sv'), `// verilator coverage_off\n${MODULE}`);
  await expect(coverageOf(lcov, rtl)).rejects.toThrow('built.sv is hand-written, and switches coverage off');
});

test('no hand-written file of rtl/ switches coverage off', async () => {
  expect((await coverageOf('', packagePath('rtl'))).length).toBeGreaterThan(50);
});
