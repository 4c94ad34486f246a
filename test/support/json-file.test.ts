import { expect, test } from 'vitest';
import { readBoardFile, refusal } from '../../src/boards/board-file.js';
import { readCamera } from '../../src/plan/camera.js';
import { readWaivers } from '../../src/verify/waivers.js';
import { scratchFile } from './scratch.js';

const waiversIn = (text: string) => readWaivers([scratchFile('w.json', text)]);

test('a file may hold comments and name its schema, and text that looks like a comment stays', async () => {
  const text =
    '// ours\n{ "$schema": "x", "formatVersion": 1, /* "a": { */ "waivers": [{ "name": "a", "reason": "see http://x /* y */" }] }';
  expect(await waiversIn(text)).toEqual([{ name: 'a', reason: 'see http://x /* y */' }]);
});

test.each([
  [
    '{\n"formatVersion": 1,\n"waivers": [\n{ "nmae": "a", "reason": "b" }] }',
    "waivers.0: there is no key 'nmae'. Did you mean 'name'? (line 4, column 3)",
  ],
  ['{\n"formatVersion": 1 }', 'waivers: it is missing: give a list, in [ ] (line 1, column 1)'],
  ['{\n"formatVersion": 1,\n}', 'the last entry has a comma after it (line 3, column 1)'],
  ['{ /* open', 'is not JSON: unexpected end of comment'],
  ['['.repeat(100_000), 'nested deeper than the limit of 64'],
])('mistake %# is refused with its line', async (text, message) => {
  await expect(waiversIn(text)).rejects.toThrow(message);
});

test('a misspelt value gets the nearest valid one', async () => {
  const camera = (keys: string) => readCamera(scratchFile('c.json', `{ "formatVersion": 1,\n${keys} }`));
  await expect(camera('"mode": "duel"')).rejects.toThrow(`mode: give "single" or "dual". Did you mean 'dual'? (line 2`);
  await expect(camera('"sensor": "kai11000"')).rejects.toThrow(/sensor: .*Did you mean 'kai11002'\?.*\(line 2/);
});

test('a mistake that is found in wiring a board has its line too', async () => {
  const board = await readBoardFile('rtl/boards/kai2020-ideal.board.json');
  const lineOf = (key: string) => Number(/line (\d+)/.exec(refusal(board, key, 'wrong').message)?.[1]);
  expect([lineOf('nets.sensor.v1'), lineOf('nets.sensor.v2.delay')]).toEqual([lineOf('nets') + 1, lineOf('nets') + 2]);
});
