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
import { buildRelease, notMeasured, RELEASE } from './release.js';
import { type BenchRow, printRatios } from './table.js';

const ROUNDS = { live: 3, traced: 1 };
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

async function runBoard(flags: string[] = [], root = packagePath()) {
  const { stdout, stderr, durationMs } = await execa(process.execPath, [
    ...[PEAK_REPORTER, join(root, 'dist/src/cli/main.js'), 'board', BOARD],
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

interface Rival {
  readonly title: string;
  readonly atMost?: number;
  /** Gives its seconds. */
  run(): Promise<number>;
}

async function loopRival(kind: LoopKind, title: string, atMost?: number): Promise<Rival> {
  const program = await buildFrameLoop(setup, join(folder, kind), kind);
  return { title, atMost, run: () => runLoop(program) };
}

/** Takes turns with the rivals and keeps the best time of each, so that all meet the same machine. */
async function race(way: keyof typeof ROUNDS, rivals: Rival[]): Promise<BenchRow[]> {
  const traced = way === 'traced';
  const name = traced ? 'through VCD' : 'live';
  const best = rivals.map(() => Infinity);
  let [ours, megabytes] = [Infinity, 0];
  for (let round = 0; round < ROUNDS[way]; round++) {
    // Neither side pays for removing a dump, or for the kernel writing out the other's.
    rmSync(boardVcd, { force: true });
    for (const [index, rival] of rivals.entries()) best[index] = Math.min(best[index], await rival.run());
    const loopBytes = traced ? statSync(loopVcd).size : 0;
    rmSync(loopVcd, { force: true });
    const run = await runBoard(traced ? ['--vcd'] : []);
    // The headers differ, and so do the values from before the reset.
    if (traced) assert(Math.abs(loopBytes / statSync(boardVcd).size - 1) < 1e-3, 'The two dumps differ in size');
    ours = Math.min(ours, run.seconds);
    megabytes = Math.max(megabytes, run.megabytes);
  }
  const speeds = rivals.map(({ title, atMost }, index) => ({
    name: `One frame, ${name}, against ${title}`,
    measured: `${ours.toFixed(2)} s against ${best[index].toFixed(2)} s`,
    ratio: ours / best[index],
    target: atMost === undefined ? undefined : { atMost },
  }));
  return [...speeds, memoryRow(name, megabytes)];
}

const release = await buildRelease(folder);
const released: Rival = {
  title: `commit ${RELEASE}`,
  atMost: 0.75,
  run: async () => (await runBoard([], release)).seconds,
};
// It compiles in its first run.
if (release) await released.run();

printRatios(`A 1600 x ${rows} frame of ${BOARD}, beside commit ${RELEASE} and a hand-written C++ loop`, [
  ...(release ? [] : [notMeasured('One frame, live', 0.75)]),
  ...(await race('live', [
    ...(release ? [released] : []),
    await loopRival('plain', 'plain Verilator'),
    await loopRival('bare', 'Verilator with our runtime'),
  ])),
  memoryRow('live, 10 frames', (await runBoard(['--frames', '10'])).megabytes),
  ...(await race('traced', [await loopRival('traced', 'the same dump from C++', 1.3)])),
  await readerSpeed(boardVcd),
]);
