// Designs that would pass in silence, end the process, or meet C++'s own errors.
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { build } from '../../src/index.js';
import { packagePath } from '../../src/support/package-root.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { fixture } from '../testbench/designs.js';
import { readWaves } from '../testbench/read-waves.js';

function inline(text, options = {}, files = {}) {
  const all = { 't.sv': text, ...files };
  const folder = scratchFolder(all);
  return build({ top: 't', sources: Object.keys(all).map((name) => join(folder, name)), warnings: 'hide', ...options });
}

test.each(['$fatal(1, "bad depth")', '$error("bad depth")'])('%s at elaboration fails the build', async (refusal) => {
  const text = `module t #(parameter N = 4) (); if (N == 5) ${refusal}; endmodule`;
  await expect(inline(text, { parameters: { N: 5 } })).rejects.toMatchObject({
    line: 1,
    message: expect.stringContaining('bad depth'),
  });
});

test('ports may have names that C++ has taken, and a comma too many; a first compile says so', async () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const text =
    'module t(eval, trace, name, EOF, ); input eval, trace, EOF; output name; assign name = eval & trace & EOF; endmodule';
  const design = await inline(text);
  expect(write.mock.calls.join()).toContain('compiling t');
  write.mockRestore();
  expect(design.signals.map(({ name }) => name).sort()).toEqual(['EOF', 'eval', 'name', 'trace']);
  expect(await design.simulate(({ dut }) => dut.name.value, { initialValues: { eval: 1, trace: 1, EOF: 1 } })).toBe(1);
});

const CALLER = `module t (input int a, output int y);
  import "DPI-C" function int in_c(int value);
  import "DPI-C" function int in_cpp(int value);
  import "DPI-C" function int cpp_named_c(int value);
  reg [7:0] rom[4];
  string path;
  initial if ($value$plusargs("rom=%s", path)) $readmemh(path, rom);
  assign y = cpp_named_c(in_cpp(in_c(a))) + rom[0];
endmodule
`;
const IN_C = `#include <stdlib.h>
static int deep(int n) { volatile char room[999]; room[0] = n; return deep(n + 1) + room[0]; }
int in_c(int new) {
  if (new == 1) *(volatile int*)0 = 1;
  if (new == 2) abort();
  if (new == 3) exit(7);
  if (new == 4) return deep(0);
  return 2 * new;
}
`;

test('DPI code in C or C++ is linked in, and cannot end the process; nor does a missing memory file pass', async () => {
  const design = await inline(
    CALLER,
    {},
    {
      'one.c': IN_C,
      'two.cpp':
        '#include <stdexcept>\nextern "C" int in_cpp(int n) { if (n == 10) throw std::runtime_error("ten"); return 3 * n; }\n',
      'three.c': 'extern "C" int cpp_named_c(int n) { return n + 1; }\n',
    },
  );
  const run = (a, plusargs = {}) =>
    design.simulate(({ dut }) => dut.y.value, { initialValues: { a }, plusargs, onOutput() {} });
  for (const [index, cause] of [
    'crashed: Segm',
    'crashed: Abort',
    'called exit(7)',
    'crashed',
    'threw an exception: ten',
  ].entries()) {
    await expect(run(index + 1)).rejects.toThrow(`the design's DPI code ${cause}`);
  }
  expect(await run(-5)).toBe(-29);
  await expect(run(0, { rom: 'no.hex' })).rejects.toThrow('no.hex: $readmem cannot open this file');
  expect(await run(0, { rom: scratchFile('rom.hex', '20\n') })).toBe(33);
});

test('a DPI function that is missing fails the build', async () => {
  const text = 'module t(output int y); import "DPI-C" function int twice(int x); assign y = twice(21); endmodule';
  await expect(inline(text)).rejects.toThrow("the C function 'twice', which none of its sources defines");
});

const ENDLESS = `
  const [library, source, waves, how] = process.argv.slice(1);
  const design = await (await import(library)).build({ top: 'divided', sources: [source], waves: 'fst' });
  await design.simulate(async ({ dut, sim }) => {
    sim.clock(dut.clk, '10 ns');
    await sim.wait('1 us');
    setTimeout(() => console.log('running'), 100);
    if (how === 'exits') process.exit(3);
    if (how === 'spins') for (console.log('running'); ; );
    await sim.wait('100 s');
  }, { waves });`;

test.each(['waits', 'exits', 'spins'])('Ctrl-C ends a testbench that %s', async (how) => {
  const waves = join(scratchFolder(), 'run.fst');
  const args = [
    '--input-type=module',
    '-e',
    ENDLESS,
    packagePath('dist/src/index.js'),
    fixture('divided.v'),
    waves,
    how,
  ];
  const child = execa(process.execPath, args, { reject: false });
  if (how !== 'exits') {
    await once(child.stdout, 'data');
    child.kill('SIGINT');
  }
  const again = how === 'spins' ? setInterval(() => child.kill('SIGINT'), 50) : undefined;
  const { signal, exitCode } = await child;
  clearInterval(again);
  expect(signal ?? exitCode).toBe(how === 'exits' ? 3 : 'SIGINT');
  if (how !== 'spins') expect((await readWaves(waves, 'clk')).endPs).toBeGreaterThanOrEqual(1e6);
});

test('a test may end on a file write, with or without a clock', async () => {
  const design = await build({ top: 'divided', sources: [fixture('divided.v')], waves: 'vcd' });
  for (const clocked of [true, false]) {
    const result = await design.simulate(async ({ dut, sim }) => {
      if (clocked) sim.clock(dut.clk, '10 ns');
      await sim.wait('25 ns');
      await writeFile(join(scratchFolder(), 'result'), 'done');
      return sim.now;
    });
    expect(result).toBe(25_000);
  }
});
