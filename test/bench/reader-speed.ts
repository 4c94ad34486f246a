import { createReadStream, statSync } from 'node:fs';
import { openWaveform } from '../../src/wave/open.js';
import { createVcdStreamParser } from '../../src/wave/vcd-stream-parser.js';
import type { BenchRow } from './table.js';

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

export async function readerSpeed(path: string): Promise<BenchRow> {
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
