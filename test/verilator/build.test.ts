import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { build, InputError, VerilogError } from '../../src/index.js';
import { inputPaths, planJob } from '../../src/verilator/addon-cache.js';
import { cacheFolder } from '../../src/verilator/cache.js';
import { translate } from '../../src/verilator/translate.js';
import { VerilatorRun } from '../../src/verilator/verilator-run.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** An empty cache, but for the runtime, which takes long to compile. */
function freshCache() {
  const runtime = join(cacheFolder(), 'runtime');
  const cache = join(scratchFolder(), 'the cache');
  for (const folder of [runtime, cache]) mkdirSync(folder, { recursive: true });
  symlinkSync(runtime, join(cache, 'runtime'));
  vi.stubEnv('CCDBENCH_CACHE', cache);
  return cache;
}

const OLD_VERILOG = `\`include "offset.vh"
module OLD (A, Y);
  parameter STEP = 1;
  input [7:0] A;
  output [7:0] Y;
  wire [15:0] sum;
  ADD add (A, sum);
  assign #1 Y = sum + \`OFFSET + \`EXTRA + STEP;
  always @(A) if (A == 255) $stop;
endmodule
`;

test('old Verilog in folders with spaces: warnings, includes, and a cache that follows content', async () => {
  const cache = freshCache();
  const root = scratchFolder({
    'my rtl/old top.v': OLD_VERILOG,
    'my rtl/list.f': '// Comment\n+incdir+"../first" +incdir+"../inc 2"\n-v ../lib/add.v\nold top.v\n',
    'lib/add.v': 'module ADD (input [7:0] a, output [15:0] y); assign y = 2 * a; endmodule\n',
    'first/.keep': '',
    'inc 2/offset.vh': '`define OFFSET 10\n',
  });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const onCompile = vi.fn();
  const options = {
    top: 'OLD',
    fileLists: [join(root, 'my rtl/list.f')],
    defines: { EXTRA: 100 },
    parameters: { STEP: 3 },
    timescale: '1us/1ns',
    onCompile,
  };
  const run = async (a = 1) => {
    const design = await build(options);
    const result = await design.simulate(async ({ dut, sim }) => {
      await sim.wait('5 us');
      dut.A.value = a;
      await dut.Y.changed();
      return [dut.Y.value, sim.now];
    });
    return [design.cached, ...result];
  };

  // Two at once compile once.
  expect((await Promise.all([run(), run()])).sort()).toEqual([
    [false, 115, 6e6],
    [true, 115, 6e6],
  ]);
  expect(onCompile).toHaveBeenCalledTimes(1);
  const source = join(root, 'my rtl/old top.v');
  expect(warn.mock.calls[0][0]).toContain(`${source}:8:`);
  expect((await build(options)).warnings[0]).toMatchObject({
    file: source,
    line: 8,
    code: expect.stringMatching(/WIDTH/),
  });
  await expect(build({ ...options, warnings: 'fail' })).rejects.toMatchObject({ name: 'VerilogError', line: 8 });
  await expect(run(255)).rejects.toThrow(`$stop at ${source}:9`);

  // A new file earlier on the include path; and the leavings of a build that was killed.
  const shelf = join(cache, 'designs', readdirSync(join(cache, 'designs'))[0]);
  writeFileSync(`${shelf}.lock`, `${hostname()}\n${2 ** 30}`);
  mkdirSync(join(shelf, 'half-written'));
  writeFileSync(join(root, 'first/offset.vh'), '`define OFFSET 20\n');
  expect(await run()).toEqual([false, 125, 6e6]);

  // Content counts, and not the time of writing.
  rmSync(join(root, 'first/offset.vh'));
  writeFileSync(source, OLD_VERILOG);
  expect(await run()).toEqual([true, 115, 6e6]);
  expect(readdirSync(join(cache, 'drafts'))).toEqual([]);

  // Whatever else changes is a miss too. Throwing from onCompile spares the compiler.
  const miss = () => expect.fail('miss');
  const changes = [
    { defines: { EXTRA: 1 } },
    { parameters: {} },
    { timescale: '1ns/1ps' },
    { verilatorFlags: ['-Wall'] },
  ];
  for (const change of changes) await expect(build({ ...options, ...change, onCompile: miss })).rejects.toThrow('miss');
  for (const file of ['inc 2/offset.vh', 'lib/add.v', 'my rtl/old top.v']) {
    const text = readFileSync(join(root, file));
    writeFileSync(join(root, file), `${text}\n`);
    await expect(build({ ...options, onCompile: miss })).rejects.toThrow('miss');
    writeFileSync(join(root, file), text);
  }
});

test('a design with no ports, SystemVerilog keywords as names and a zero delay runs to its $finish', async () => {
  freshCache();
  const source = scratchFile(
    'old.v',
    'module old; reg [7:0] byte; initial begin #0 byte = 7; #3 $write(byte); $finish; end endmodule\n',
  );
  const design = await build({ top: 'old', sources: [source], warnings: 'hide' });
  const onOutput = vi.fn();
  expect(await design.simulate(({ sim }) => sim.finished().then(() => sim.now), { onOutput })).toBe(3000);
  expect(onOutput.mock.calls).toEqual([['  7']]);
});

test.each(['verilator-work/level.vh', 'verilator-work/verilator_binding.vh', 'verilator/examples/level.vh'])(
  'with VERILATOR_ROOT at verilator/, an edit of the header %s is seen',
  async (header) => {
    const top = join(dirname(header), 'top.v');
    const home = scratchFolder({ [top]: `\`include "${basename(header)}"\nmodule top; endmodule\n`, [header]: '' });
    const job = await planJob({ top: 'top', sources: [join(home, top)] });
    const verilator = { ...job.toolchain.verilator, root: join(home, 'verilator') };
    const inputs = await VerilatorRun.open({ ...job, toolchain: { ...job.toolchain, verilator } }, async (run) => {
      await translate(run);
      return inputPaths(run);
    });
    expect(inputs).toContain(join(home, header));
  },
);

const ONE_HOT = `module one_hot(input clk, input check, output reg [1:0] state, output reg [1:0] next);
  always @* case (1'b1) // synopsys full_case parallel_case
    state[0]: next = 2;
    state[1]: next = 1;
  endcase
  always @(posedge clk) if (check) unique case (1'b1) state[0]: $write("0"); state[1]: $write("1"); endcase
  always @(posedge clk) state <= 1;
endmodule
`;

test('a full_case comment is no assertion, but a unique case is, and prints its real file name', async () => {
  freshCache();
  const design = await build({ top: 'one_hot', sources: [scratchFile('one hot.v', ONE_HOT)], warnings: 'hide' });
  const onOutput = vi.fn();
  const run = (check) =>
    design.simulate(
      async ({ dut, sim }) => {
        dut.check.value = check;
        sim.clock(dut.clk, '10 ns');
        await dut.clk.rising(2);
        return dut.next.value;
      },
      { onOutput },
    );
  expect(await run(0)).toBe(2);
  expect(onOutput).not.toHaveBeenCalled();
  await expect(run(1)).rejects.toThrow(/one hot\.v:6: Assertion failed/);
  expect(onOutput.mock.calls[0][0]).toContain('%Error: one hot.v:6:');
});

test('a fault in old Verilog is not hidden by a name that SystemVerilog reserves', async () => {
  const source = scratchFile('OLD.V', 'module old;\n  reg bit;\n  initial bit = missing;\nendmodule\n');
  await expect(build({ top: 'old', sources: [source] })).rejects.toThrow(/Verilog-2005 instead:\n.*OLD\.V:3:.*missing/);
});

const GOOD = 'module sub; wire level = 1; endmodule\nmodule top (input a); sub inner (); endmodule\n';

test('a Verilog error has its file and line', async () => {
  const root = scratchFolder({
    'a b/top.v': 'module top;\n`include "bad.vh"\nendmodule\n',
    'a b/bad.vh': '\n\nwire = ;\n',
  });
  const error = await build({ top: 'top', sources: [join(root, 'a b/top.v')] }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(VerilogError);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ file: join(root, 'a b/bad.vh'), line: 3 });
  expect(error.message).toContain('syntax error');
});

test.each([
  [{ top: 'tpo' }, /'tpo' was not found/],
  [{ top: 'a; b' }, "'top' must be a module's name"],
  [{ source: [] }, "build has no option 'source'. Did you mean 'sources'?"],
  [{ sources: 'top.v' }, 'must be an array of strings'],
  [{ sources: [] }, 'no source files'],
  [{ sources: ['missing.v'] }, 'missing.v: cannot read: no such file'],
  [{ includeDirs: ['package.json'] }, 'it is not a folder'],
  [{ parameters: { WIDTH: 3 } }, /WIDTH/],
  [{ timescale: '1 ns' }, "like '1ns/1ps'"],
  [{ verilatorFlags: ['--no-such-flag'] }, /Invalid option/],
  [{ expose: ['iner.level'] }, "top has no instance 'iner'. Did you mean 'inner'?"],
  [{ observe: ['inner.levle'] }, "top.inner has no signal 'levle'. Did you mean 'level'?"],
  [{ pullUps: ['a'] }, "top has no inout or output 'a'"],
  [{ waves: 'vcd', waveScopes: ['outer'] }, "waveScopes: top has no instance 'outer'"],
])('the options %j are refused', async (options: any, message) => {
  const sources = [join(scratchFolder({ 'top.v': GOOD }), 'top.v')];
  const error = await build({ top: 'top', sources, ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
