import { createHash } from 'node:crypto';
import type { Waveform } from '../../src/wave/stream.js';

/** The signals and a hash of every change, to compare two readings of a large file. */
export async function digestOf(waveform: Waveform) {
  const hashes = { times: createHash('sha1'), channels: createHash('sha1'), values: createHash('sha1') };
  const literals = createHash('sha1');
  let changes = 0;
  let endPs = 0;
  for await (const batch of waveform.read()) {
    for (const [key, hash] of Object.entries(hashes)) hash.update(batch[key].subarray(0, batch.count));
    for (const [index, literal] of batch.literals ?? []) literals.update(`${changes + index} ${literal}\n`);
    changes += batch.count;
    endPs = batch.untilPs;
  }
  await waveform.close();
  const digests = [...Object.values(hashes), literals].map((hash) => hash.digest('hex'));
  return { signals: waveform.signals, changes, endPs, digests };
}
