// Usage: tsx test/bench/frame.bench.ts [ROWS]. It runs the built command, so `make build` comes first.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { builtInBoard } from '../../src/boards/board-file.js';
import { setUpCamera } from '../../src/boards/camera/setup.js';
import { imageEncoderFor } from '../../src/image/files.js';
import { readCamera } from '../../src/plan/camera.js';
import { planCamera } from '../../src/plan/plan.js';
import { packagePath } from '../../src/support/package-root.js';
import { Random } from '../../src/support/random.js';
import { buildSetup } from '../../src/verify/build-setup.js';
import { randomScene } from '../../tb/boards/camera-target.js';
import { buildFrameLoop, type LoopKind } from './frame-loop.js';
import { PEAK_REPORTER, peakMegabytes } from './peak-memory.js';
import { readerSpeed } from './reader-speed.js';
import { type BenchRow, printRatios } from './table.js';

// On a shared machine, a round in which nothing else slows either core is rare.
const ROUNDS = { live: 9, traced: 3 };
const BOARD = 'kai2020-ad9849';
const MOST_MEGABYTES = 400;
const rows = Number(process.argv[2] ?? 1200);
const folder = mkdtempSync(join(tmpdir(), 'ccdbench-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const [file, scenePath, loopVcd] = ['camera.json', 'scene.pgm', 'loop.vcd'].map((name) => join(folder, name));
const boardVcd = join(folder, BOARD, 'board.vcd');

// Random pixels change every bus on every clock.
const random = new Random(1);
const scene = randomScene(random, 1600, rows);
writeFileSync(scenePath, imageEncoderFor(scenePath)(scene));
writeFileSync(file, JSON.stringify({ formatVersion: 1, frontEnd: 'ad9849', simulation: { rows } }));
const camera = await readCamera(file);
const setup = await setUpCamera(
  await builtInBoard(BOARD),
  { camera, file, scene, frames: 1 },
  { seed: 1, random, folder, parameters: {} },
);

async function runBoard(...flags: string[]) {
  const { stdout, stderr, durationMs } = await execa(process.execPath, [
    ...[PEAK_REPORTER, packagePath('dist/src/cli/main.js'), 'board', BOARD],
    ...['--camera', file, '--scene', scenePath, '--out', folder, '--json', ...flags],
  ]);
  const [{ verdict, cyclesCompared, durationPs }] = JSON.parse(stdout).runs;
  assert(verdict === 'pass' && cyclesCompared > 1600 * rows);
  return { seconds: durationMs / 1000, megabytes: peakMegabytes(stderr), durationPs };
}

// This one compiles, and says how long the loop has to run.
const { durationPs } = await runBoard();
const start = await setup.prepare(await buildSetup(setup, {}), 1);

async function runLoop(program: string): Promise<number> {
  const clockHz = planCamera(camera, file).fpgaClockHz;
  const { stdout, durationMs } = await execa(program, [
    `${clockHz}`,
    `${durationPs}`,
    loopVcd,
    `${start.initialValues.rest}`,
    ...(setup.plusargs ?? []),
  ]);
  assert.equal(Number(stdout), rows);
  return durationMs / 1000;
}

function memoryRow(name: string, megabytes: number): BenchRow {
  const measured = `${megabytes.toFixed(0)} MB against ${MOST_MEGABYTES} MB`;
  return { name: `Peak memory, ${name}`, measured, ratio: megabytes / MOST_MEGABYTES, target: { atMost: 1 } };
}

/** Takes turns with the loops and keeps the best time of each, so that all meet the same machine. */
async function race(name: string, rivals: Partial<Record<LoopKind, string>>, atMost: number): Promise<BenchRow[]> {
  const traced = 'traced' in rivals;
  const loops = [];
  for (const [kind, title] of Object.entries(rivals)) {
    loops.push({ title, program: await buildFrameLoop(setup, join(folder, kind), kind as LoopKind), best: Infinity });
  }
  let [ours, megabytes] = [Infinity, 0];
  for (let round = 0; round < ROUNDS[traced ? 'traced' : 'live']; round++) {
    // Neither side pays for removing a dump, or for the kernel writing out the other's.
    rmSync(boardVcd, { force: true });
    for (const loop of loops) loop.best = Math.min(loop.best, await runLoop(loop.program));
    const loopBytes = traced ? statSync(loopVcd).size : 0;
    rmSync(loopVcd, { force: true });
    const run = await runBoard(...(traced ? ['--vcd'] : []));
    // The headers differ, and so do the values from before the reset.
    if (traced) assert(Math.abs(loopBytes / statSync(boardVcd).size - 1) < 1e-3, 'The two dumps differ in size');
    ours = Math.min(ours, run.seconds);
    megabytes = Math.max(megabytes, run.megabytes);
  }
  const speeds = loops.map(({ title, best }) => ({
    name: `One frame, ${name}, against ${title}`,
    measured: `${ours.toFixed(2)} s against ${best.toFixed(2)} s`,
    ratio: ours / best,
    target: { atMost },
  }));
  return [...speeds, memoryRow(name, megabytes)];
}

printRatios(`A 1600 x ${rows} frame of ${BOARD}, beside a hand-written C++ loop`, [
  ...(await race('live', { plain: 'plain Verilator', bare: 'Verilator with our runtime' }, 1.5)),
  memoryRow('live, 10 frames', (await runBoard('--frames', '10')).megabytes),
  ...(await race('through VCD', { traced: 'the same dump from C++' }, 1.3)),
  await readerSpeed(boardVcd),
]);
