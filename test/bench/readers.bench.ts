// Usage: tsx test/bench/readers.bench.ts [DUMP.vcd]. With a dump, it times the readers on that instead.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCli } from '../support/cli.js';
import { writeBoardDump } from './board-dump.js';
import { PEAK_REPORTER, peakMegabytes } from './peak-memory.js';
import { readerSpeed } from './reader-speed.js';
import { type BenchRow, printRatios } from './table.js';

async function peakOfCheck(path: string, bytes: number) {
  await writeBoardDump(path, bytes);
  const env = { NODE_OPTIONS: PEAK_REPORTER };
  const { exitCode, stderr } = await runCli(['check', path, '--chip', 'ad9849', '--out', `${path}.out`], { env });
  // The dump is not a real chip's, so it fails, and the failures must not pile up either.
  if (exitCode !== 0 && exitCode !== 1) throw new Error(stderr);
  return peakMegabytes(stderr);
}

async function memory(): Promise<BenchRow> {
  const folder = mkdtempSync(join(tmpdir(), 'ccdbench-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, 'board.vcd');
  const small = await peakOfCheck(path, 200e6);
  const large = await peakOfCheck(path, 2e9);
  return {
    name: 'Peak memory of `check`, 2 GB against 200 MB',
    measured: `${large.toFixed(0)} MB against ${small.toFixed(0)} MB`,
    ratio: large / small,
    target: { atMost: 1.2 },
  };
}

const [dump] = process.argv.slice(2);
printRatios('Waveform readers', [dump ? await readerSpeed(dump) : await memory()]);
