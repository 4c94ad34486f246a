import { expect, test } from 'vitest';
import { readWaivers } from '../../src/verify/waivers.js';
import { scratchFile } from '../support/scratch.js';

const waivers = [{ name: 'rg', reason: 'Verzögert' }];
const text = JSON.stringify({ formatVersion: 1, waivers });
const read = (encoding: BufferEncoding) => readWaivers([scratchFile('w.json', Buffer.from(text, encoding))]);

test('a reason keeps its letters, or the file is refused', async () => {
  expect([await read('utf8'), await read('utf16le')]).toEqual([waivers, waivers]);
  await expect(read('latin1')).rejects.toThrow(/w\.json: is in a code page.*UTF-8/);
});
