import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { execa } from 'execa';
import { packagePath } from '../../src/support/package-root.js';
import { build } from '../../src/testbench/build.js';
import { findToolchain } from '../../src/verilator/toolchain.js';
import { type BenchRow, printRatios } from './table.js';

const ROUNDS = 21;
const FREE_CYCLES = 5e6;
const AWAITED_CYCLES = 2e5;
const source = packagePath('test/testbench/fixtures/line_timing.v');
const options = { top: 'line_timing', sources: [source] };
const scratch = mkdtempSync(join(tmpdir(), 'ccdbench-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.env.CCDBENCH_CACHE = join(scratch, 'cache');

async function timed<T>(work: () => Promise<T>): Promise<[seconds: number, result: T]> {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

async function buildToFirstCycle(defines = {}): Promise<number> {
  const [seconds] = await timed(async () => {
    const design = await build({ ...options, defines });
    await design.simulate(({ dut, sim }) => {
      sim.clock(dut.clk, '100 MHz');
      return dut.clk.rising();
    });
  });
  return seconds;
}

const firstEver = await buildToFirstCycle({ FIRST: true });
const cold = await buildToFirstCycle();
const cached = await buildToFirstCycle();
const design = await build(options);

const { verilator } = await findToolchain();
await execa(verilator.path, [
  ...['--cc', '--exe', '--build', '-j', '2', '-O3', '--Mdir', join(scratch, 'bare'), '-o', 'loop'],
  ...['-MAKEFLAGS', 'OPT_FAST=-O2', '-MAKEFLAGS', 'OPT_GLOBAL=-O2'],
  ...[source, packagePath('test/bench/line-timing-loop.cpp')],
]);

async function runBare(mode: string, cycles: number): Promise<number[]> {
  const { stdout } = await execa(join(scratch, 'bare/loop'), [mode, String(cycles)]);
  return stdout.split(' ').map(Number);
}

/** The two sides take turns of about the same length, in CPU time. The round with the median ratio counts. */
async function race(
  name: string,
  mode: string,
  cycles: number,
  atLeast: number,
  ours: () => Promise<number>,
): Promise<BenchRow> {
  assert.equal(await ours(), (await runBare(mode, cycles))[1]);
  const rounds: { bare: number; library: number }[] = [];
  while (rounds.length < ROUNDS) {
    const [bareSeconds] = await runBare(mode, FREE_CYCLES);
    const start = process.cpuUsage();
    await ours();
    const { user, system } = process.cpuUsage(start);
    rounds.push({ bare: FREE_CYCLES / bareSeconds / 1e6, library: cycles / (user + system) });
  }
  const { bare, library } = rounds.sort((a, b) => a.library / a.bare - b.library / b.bare)[ROUNDS >> 1];
  const measured = `${library.toFixed(2)} M cycles/s; C++ ${bare.toFixed(1)}`;
  return { name, measured, ratio: library / bare, target: { atLeast } };
}

const freeRunning = await race('Free-running clock', 'free', FREE_CYCLES, 0.5, () =>
  design.simulate(async ({ dut, sim }) => {
    sim.clock(dut.clk, '100 MHz');
    dut.line_length.value = 1700;
    await dut.clk.rising(FREE_CYCLES);
    return dut.line.value * 4096 + dut.pixel.value;
  }),
);

const everyCycle = await race('A write, an await and a read every cycle', 'every-cycle', AWAITED_CYCLES, 1 / 25, () =>
  design.simulate(async ({ dut, sim }) => {
    sim.clock(dut.clk, '100 MHz');
    let sum = 0;
    for (let cycle = 0; cycle < AWAITED_CYCLES; cycle++) {
      dut.line_length.value = 1700 + (cycle & 1);
      await dut.clk.rising();
      sum += dut.h1.value;
    }
    return sum;
  }),
);

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

async function megabytesAfter(simulations: number): Promise<number> {
  for (let count = 0; count < simulations; count++) {
    await design.simulate(async ({ dut, sim }) => {
      sim.clock(dut.clk, '100 MHz');
      sim.capture([dut.h1, dut.h2], () => undefined);
      sim.start(() => dut.rst.rising());
      await dut.clk.rising(1000);
    });
  }
  collectGarbage();
  await new Promise(setImmediate);
  collectGarbage();
  return process.memoryUsage().rss / 2 ** 20;
}

// Node's heap takes a few thousand simulations to reach its working size.
let before = 0;
for (let batch = 0; batch < 5; batch++) before = Math.max(before, await megabytesAfter(1000));
const after = await megabytesAfter(1000);

printRatios('The testbench library, beside a hand-written C++ loop', [
  freeRunning,
  everyCycle,
  {
    name: 'Cached build to first cycle',
    measured: `${(cached * 1000).toFixed(1)} ms; cold ${cold.toFixed(2)} s; with the runtime ${firstEver.toFixed(1)} s`,
    ratio: cached / cold,
    target: { atMost: 1 / 20 },
  },
  {
    name: 'Memory over 1,000 more simulations',
    measured: `${after.toFixed(1)} MB; before ${before.toFixed(1)}`,
    ratio: after / before,
    target: { atMost: 1.05 },
  },
]);
