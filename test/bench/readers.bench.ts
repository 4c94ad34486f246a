// Usage: tsx test/bench/readers.bench.ts [speed|memory] [DUMP.vcd]
import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openWaveform } from '../../src/wave/open.js';
import { createVcdStreamParser } from '../../src/wave/vcd-stream-parser.js';
import { runCli } from '../support/cli.js';
import { FRAME_PIXELS, writeBoardDump } from './board-dump.js';
import { type BenchRow, printRatios } from './table.js';

const [only, givenDump] = process.argv.slice(2);

/** Each reader yields the number of changes in each 64 KiB. */
async function* ownReader(path: string) {
  for await (const batch of (await openWaveform(path)).read()) yield batch.count;
}

/** The bare parser with a listener that only counts: `--reader vcd-stream` does more, and is slower still. */
async function* vcdStream(path: string) {
  let changes = 0;
  const parse = await createVcdStreamParser(() => changes++);
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    for (let at = 0; at < chunk.length; at += 1 << 16) {
      changes = 0;
      if (!parse(chunk.subarray(at, at + (1 << 16)))) throw new Error('vcd-stream failed');
      yield changes;
    }
  }
}

async function speed(path: string): Promise<BenchRow> {
  const [own, theirs] = [ownReader(path), vcdStream(path)].map((steps) => ({
    steps,
    changes: 0,
    seconds: 0,
    done: false,
  }));
  // They take turns of 32 MiB, so that other load on the machine weighs on both alike.
  while (!own.done || !theirs.done) {
    for (const reader of [own, theirs]) {
      const start = process.cpuUsage();
      for (let step = 0; step < 512 && !reader.done; step++) {
        const { done, value } = await reader.steps.next();
        reader.changes += value ?? 0;
        reader.done = Boolean(done);
      }
      const { user, system } = process.cpuUsage(start);
      reader.seconds += (user + system) / 1e6;
    }
  }
  if (own.changes !== theirs.changes) throw new Error(`${own.changes} changes, but vcd-stream saw ${theirs.changes}`);
  const megabytes = statSync(path).size / 1e6;
  const rate = ({ seconds }: typeof own) => `${(megabytes / seconds).toFixed(0)} MB/s`;
  return {
    name: 'Our VCD reader against vcd-stream',
    measured: `${rate(own)} against ${rate(theirs)} on ${megabytes.toFixed(0)} MB, ${own.changes} changes`,
    ratio: theirs.seconds / own.seconds,
    target: { atLeast: 6 },
  };
}

async function peakMegabytes(path: string, bytes: number) {
  await writeBoardDump(path, { bytes });
  const report = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";
  const env = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(report)}` };
  const { exitCode, stderr } = await runCli(['check', path, '--chip', 'ad9849', '--out', `${path}.out`], { env });
  // The dump is not a real chip's, so it fails, and the failures must not pile up either.
  if (exitCode !== 0 && exitCode !== 1) throw new Error(stderr);
  return Math.max(...[...stderr.matchAll(/^peak (\d+)$/gm)].map(([, kilobytes]) => Number(kilobytes))) / 1024;
}

async function memory(path: string): Promise<BenchRow> {
  const small = await peakMegabytes(path, 200e6);
  const large = await peakMegabytes(path, 2e9);
  return {
    name: 'Peak memory of `check`, 2 GB against 200 MB',
    measured: `${large.toFixed(0)} MiB against ${small.toFixed(0)} MiB`,
    ratio: large / small,
    target: { atMost: 1.2 },
  };
}

const folder = mkdtempSync(join(tmpdir(), 'ccdbench-bench-'));
try {
  const path = join(folder, 'board.vcd');
  const rows: BenchRow[] = [];
  if (only !== 'memory') {
    if (!givenDump) await writeBoardDump(path, { pixels: FRAME_PIXELS });
    rows.push(await speed(givenDump ?? path));
  }
  if (only !== 'speed') rows.push(await memory(path));
  printRatios('Waveform readers', rows);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
