import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildAddon, planJob } from '../../src/verilator/addon-cache.js';
import { STAND_IN_FOLDER, standInFlags } from '../../src/verilator/stand-ins.js';
import { VerilatorRun } from '../../src/verilator/verilator-run.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const TOP = 'module top(input a, output y); BUFG b (.I(a), .O(y)); endmodule\n';
const OWN = 'module BUFG(input I, output O); assign O = !I; endmodule\n';

async function verilate(text, options = {}) {
  return VerilatorRun.open(
    await planJob({ top: 'top', sources: [scratchFile('top.v', text)], ...options }),
    async (run) => ({
      warnings: await run.verilate(['--cc'], ['--top-module', run.job.options.top]),
      standIns: (await run.filesRead()).filter((path) => path.startsWith(STAND_IN_FOLDER)),
    }),
  );
}

test("a user's own module wins in silence, wherever it is", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'BUFG.v'), OWN);
  const nothing = { warnings: [], standIns: [] };
  expect(await verilate(TOP + OWN)).toEqual(nothing);
  expect(await verilate(TOP, { verilatorFlags: ['-y', folder] })).toEqual(nothing);
  expect(await verilate(TOP, { verilatorFlags: ['-v', join(folder, 'BUFG.v')] })).toEqual(nothing);
});

test('the cache watches the stand-in, and the places where a file would replace it', async () => {
  const folder = scratchFolder();
  const job = await planJob({ top: 'top', sources: [scratchFile('top.v', TOP)], includeDirs: [folder] });
  const inputs = new Map((await buildAddon(job)).inputs);
  expect(inputs.get(join(STAND_IN_FOLDER, 'BUFG.sv'))).toMatch(/^[\da-f]{24}$/);
  expect(['BUFG.v', 'BUFG.sv'].map((name) => inputs.get(join(folder, name)))).toEqual(['absent', 'absent']);
});

test("a setting that is not modelled warns in the build; a missing pin warns only on the user's modules", async () => {
  const { warnings } = await verilate(`module own(input p, input q); endmodule
    module top(input a, output y);
      SB_HFOSC #(.TRIM_EN("0b1")) // a comment; with a semicolon
        oscillator (.CLKHF(y));
      own mine (.p(a));
    endmodule`);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("'q'"),
    expect.stringContaining('SB_HFOSC: the stand-in does not model this value of TRIM_EN'),
  ]);
});

test('an output of a clock manager counts as unused only if nothing can read it', async () => {
  const text = `module top(input a, output port); wire open, read;
    MMCME2_BASE m (.CLKIN1(a), .CLKOUT0(port), .CLKOUT1(open), .CLKOUT2(read), .CLKOUT3B(bus[0]), .CLKOUT4(), .CLKOUT5);
    assign z = read; endmodule`;
  const sources = { files: [scratchFile('top.v', text)], libraries: [], folders: [], flags: [] };
  expect(await standInFlags(sources)).toEqual(["-DCCDBENCH_UNUSED_CLKOUTS=7'b1010010"]);
});
