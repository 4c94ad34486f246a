import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { build } from '../../src/index.js';
import { planJob } from '../../src/verilator/addon-cache.js';
import { refuseFaults } from '../../src/verilator/compat/ghdl-faults.js';
import { scratchFile } from '../support/scratch.js';
import { fixture } from '../testbench/designs.js';

const sources = [fixture('arithmetic.vhd')];
const options = {
  top: 'arithmetic',
  sources,
  parameters: { Width: 5, Checked: true },
  pullUps: ['sda'],
  warnings: 'fail' as const,
};

test('signed arithmetic and `when others` mean what they do in VHDL', async () => {
  await (await build(options)).simulate(async ({ dut, sim }) => {
    for (let a = -15; a <= 15; a++) {
      for (const b of [-16, -7, -2, 1, 3, 15]) {
        [dut.a.value, dut.b.value] = [a & 31, b & 31];
        await sim.settle();
        const wanted = [
          Math.trunc(a / b),
          a - b * Math.floor(a / b),
          a % b,
          a >> 1,
          Math.abs(a),
          Math.max(a, b),
          [a, b, ~b, a][b & 3],
          (a & 3) - (a < 0 ? 4 : 0),
        ];
        const outputs = [
          dut.quotient,
          dut.modulus,
          dut.remainder,
          dut.halved,
          dut.size,
          dut.larger,
          dut.chosen,
          dut.narrowed,
        ];
        expect(
          outputs.map(({ value }) => value),
          `${a}, ${b}`,
        ).toEqual(wanted.map((value) => value & 31));
      }
    }
  });
});

test('first values, three-state ports, primitives and assertions are kept', async () => {
  const seen: number[][] = [];
  const running = (await build(options)).simulate(
    async ({ dut, sim }) => {
      expect(dut.wide.value).toBe(0xa5_0000_0001n - 7n);
      sim.clock(dut.Clk, '10 ns');
      for (dut.reg.value = 1; ; await dut.Clk.falling()) {
        await sim.settle();
        seen.push([dut.count.value, dut.sda.value, dut.late.value, dut.buffered.value]);
      }
    },
    { onOutput() {} },
  );
  await expect(running).rejects.toThrow(/At 45 ns: .*the assertion at .*arithmetic\.vhd:\d+/);
  // biome-ignore format: a table
  expect(seen.slice(0, 3)).toEqual([[5, 1, 0, 1], [6, 0, 1, 1], [7, 1, 1, 1]]);
});

test('Verilog can hold an entity', async () => {
  const top = scratchFile('top.v', 'module top(input clk, d, output q); DELAY held (clk, d, q); endmodule\n');
  const late = await (await build({ top: 'top', sources: [top, ...sources] })).simulate(async ({ dut, sim }) => {
    dut.d.value = 1;
    sim.clock(dut.clk, '10 ns');
    await dut.q.rising();
    return sim.now;
  });
  expect(late).toBe(5000);
});

test("an edit of a ROM's file is seen", async () => {
  const rom = scratchFile('rom.txt', '');
  const source = scratchFile(
    'rom.vhd',
    `use std.textio.all;
    entity rom is port (y : out bit_vector(3 downto 0)); end;
    architecture a of rom is
      impure function first return bit_vector is
        file words : text open read_mode is "${rom}";
        variable row : line;
        variable word : bit_vector(3 downto 0);
      begin readline(words, row); read(row, word); return word; end;
      constant word : bit_vector(3 downto 0) := first;
    begin y <= word; end;`,
  );
  for (const word of ['0110', '1001']) {
    writeFileSync(rom, `${word}\n`);
    const [verilog] = (await planJob({ top: 'rom', sources: [source] })).sources.files;
    expect(readFileSync(verilog, 'utf8')).toContain(`4'b${word}`);
  }
});

test('a fault has its place in the VHDL', async () => {
  const bad = scratchFile('bad.vhd', 'entity bad is end;\narchitecture a of bad is begin\n  x <= y;\nend;\n');
  await expect(planJob({ top: 'bad', sources: [bad] })).rejects.toThrow(
    /GHDL could not synthesize 'bad':\n.*bad\.vhd:3:/,
  );
  const marked = scratchFile('marked.vhd', '\ufeffentity bad is end;');
  await expect(planJob({ top: 'bad', sources: [marked] })).rejects.toThrow(
    'marked.vhd:1: GHDL takes no byte-order mark',
  );
  await expect(planJob({ top: 'arithmetik', sources })).rejects.toThrow("Did you mean 'Arithmetic'?");
  await expect(planJob({ ...options, parameters: { Depth: 1 } })).rejects.toThrow(/depth/i);
});

test("a 'Z' that a register holds is refused", async () => {
  const text = `library ieee; use ieee.std_logic_1164.all;
    entity held is port (clk, low : in std_logic; pin : out std_logic); end;
    architecture a of held is begin
      process (clk) begin if rising_edge(clk) then if low = '1' then pin <= '0'; else pin <= 'Z'; end if; end if; end process;
    end;`;
  await expect(planJob({ top: 'held', sources: [scratchFile('held.vhd', text)] })).rejects.toThrow(
    "a 'Z' in a register",
  );
});

test.each([
  [
    "  /* m.vhd:9:2  */\n  assign n1 = 1'b0; // posedge\n  assign n2 = c & n1;",
    'm.vhd:9:2: this GHDL loses a register',
  ],
  ["    q = 8'bX; // (isignal)", "loses the latch 'q'"],
])('storage that GHDL 2 has lost is refused', (lines, message) => {
  expect(() => refuseFaults("  wire n1;\n  assign n1 = 1'b0; // posedge\n", '', new Map())).not.toThrow();
  expect(() => refuseFaults(`  wire n1;\n${lines}\n`, '', new Map())).toThrow(message);
});

test.each([
  ['if a < 256 then y <= a; end if;', 'would cut this number'],
  ['if a < 255 then y <= a; end if;', undefined],
  ['words(to_integer(a)) := a; y <= words(to_integer(not a));', "the old word where 'words' is read"],
  ['y <= words(to_integer(not a)); words(to_integer(a)) := a;', undefined],
])('%s is refused: %s', async (statements, message) => {
  const text = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
    entity t is port (clk : in std_logic; a : in unsigned(7 downto 0); y : out unsigned(7 downto 0)); end;
    architecture r of t is type words_t is array (0 to 255) of unsigned(7 downto 0); begin
\tprocess (clk) variable words : words_t; begin if rising_edge(clk) then ${statements} end if; end process;
    end;`;
  const outcome = await planJob({ top: 't', sources: [scratchFile('t.vhd', text)] }).then(() => undefined, String);
  expect(outcome).toEqual(message && expect.stringContaining(message));
});
