import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { collect, openContent } from './support.js';

const DEMO = ['-d', 'demo', '-c', 'samplerate=24m', '--samples', '4000'];
const LOGIC = ['-C', 'D0,D1,D2,D3,D4,D5,D6,D7'];

/** Times as sample numbers, since VCD rounds them. */
async function samplesOf(content: Uint8Array) {
  const { changes } = await collect((await openContent(content)).read(new Set([0, 1, 2, 3, 4, 5, 6, 7])));
  return changes.map(([timePs, channel, value]) => `${Math.round(timePs * 24e-6)} ${channel} ${value}`).join('\n');
}

const piped = async (...args: string[]) =>
  (await execa('sigrok-cli', [...DEMO, ...args], { encoding: 'buffer', stripFinalNewline: false })).stdout;

test("every output of sigrok-cli's demo device gives the same changes", async () => {
  const path = join(scratchFolder(), 'demo.sr');
  await piped('-o', path);
  const expected = await samplesOf(readFileSync(path));
  expect(expected).toMatch(/^0 0 1\n0 1 0\n[\s\S]*\n399\d \d \d$/);
  expect(await samplesOf(await piped('-O', 'vcd'))).toBe(expected);
  for (const format of ['csv', 'csv:label=off', 'csv:time=true', 'csv:time=true:dedup=true:label=channel']) {
    expect(await samplesOf(await piped(...LOGIC, '-O', format)), format).toBe(expected);
  }
});
