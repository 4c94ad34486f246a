import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBoardFile } from '../../src/boards/board-file.js';
import { portsOfBoard } from '../../src/boards/board-setup.js';
import { shoot } from '../../src/boards/shoot.js';
import { packagePath } from '../../src/support/package-root.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { scratchFolder } from '../support/scratch.js';

const given = await readBoardFile(packagePath('test/boards/mistakes.board.json'));
const board = { ...given, ports: await portsOfBoard(given) };
const runWith = async (mistake: string, vcd?: string) =>
  (await runScenario('mistakes', shoot(board, { plusargs: [`+mistake=${mistake}`] }), { seed: 1, vcd })).run;

test('a top with a PLL, buses and a module named like ours passes, and ends at the same time through a VCD', async () => {
  const [live, traced] = [await runWith('none'), await runWith('none', join(scratchFolder(), 'board.vcd'))];
  expect([...live.violations, ...live.warnings, ...live.mismatches, ...live.errors]).toEqual([]);
  const rule = (name: string) => live.rules.find((each) => each.rule === name);
  expect(['trigger', 'stream'].map((name) => rule(`board.${name}`).status)).toEqual(['pass', 'pass']);
  expect(rule('board.picture').checks).toBe(2);
  // The transfer after the last frame was followed to its end.
  expect(rule('kai2020.t3D').checks).toBe(3);
  expect([traced.durationPs, traced.rules]).toEqual([live.durationPs, live.rules]);
});

test.each([
  ['runs-free', 'board.trigger', 'no pulse on shoot_n had asked for'],
  ['deaf', 'board.trigger', /shoot_n was pulsed \d+ times, and no frame followed/],
  ['every-other', 'board.trigger', /shoot_n was pulsed at .*, and no frame followed/],
  ['hangs', 'board.stillPin', /V2 \(levels\(ccd\[1\], ccd\[2\]\)\) .* at its middle level/],
  ['unclamped', 'board.clamp', 'CLPOB was never active'],
  ['impatient', 'board.stream', 'tvalid fell before the beat was taken, while tready was low'],
  ['shutter-in-reset', 'board.resetLevel', /SUB \(ccd\[6\]\) is high.* in reset. Check its reset value/],
  ['gain', 'board.registers', /pga is 200.*, not 237/],
])('the mistake %s breaks %s first', async (mistake, rule, message) => {
  const { violations } = await runWith(mistake);
  expect(violations[0]).toMatchObject({ rule, message: expect.stringMatching(message) });
});
