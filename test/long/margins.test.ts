import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInBoard, readBoardFile } from '../../src/boards/board-file.js';
import { judgeOnBoard } from '../../src/boards/recorded/judge-on-board.js';
import { openRecordedBoard } from '../../src/boards/recorded/recorded-board.js';
import { shoot } from '../../src/boards/shoot.js';
import type { Judgement } from '../../src/check/result.js';
import { attachBoard, build } from '../../src/index.js';
import { packagePath } from '../../src/support/package-root.js';
import { runScenario } from '../../src/verify/run-scenario.js';
import { openWaveform } from '../../src/wave/open.js';
import { SMALL_CAMERA } from '../../tb/boards/camera-target.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { brokenRules, ruleOf } from '../support/sketch.js';

const NS = 1000;
const example = (name: string) => packagePath('docs/examples/camtop', name);
const worstOf = (judgement: Judgement, ...rules: string[]) =>
  rules.map((rule) => ruleOf(judgement, rule).worst?.measured);
const SIDES = ['shpAfterReset', 'shpBeforePixel', 'shdAfterPixel', 'shdBeforeReset'].map((side) => `board.${side}`);
const CAMTOP_SIDES = [17 * NS, 11 * NS, 27 * NS, 11 * NS];

/** The example, with other delays or another design. */
function boardWith(delays: Record<string, string>, edit = (verilog: string) => verilog) {
  const folder = scratchFolder();
  const board = JSON.parse(readFileSync(example('camtop.board.json'), 'utf8'));
  for (const [net, delay] of Object.entries(delays)) board.nets[net].delay = delay;
  writeFileSync(join(folder, 'camtop.v'), edit(readFileSync(example('camtop.v'), 'utf8')));
  writeFileSync(join(folder, 'a.board.json'), JSON.stringify({ ...board, camera: example('camera.json') }));
  return join(folder, 'a.board.json');
}

const run = async (file: string) => (await runScenario('a', shoot(await readBoardFile(file), {}), { seed: 1 })).run;

test('a trial run finds the edge that takes the data, 50 ns after ADCCLK', async () => {
  const judgement = await run(example('camtop.board.json'));
  expect(brokenRules(judgement)).toEqual([]);
  expect(worstOf(judgement, 'board.dataSetup', 'board.dataHold')).toEqual([(50 - 16 - 2) * NS, (30 + 6 + 1) * NS]);
  expect(worstOf(judgement, ...SIDES)).toEqual(CAMTOP_SIDES);
});

test('data that is taken 10 ns after ADCCLK gives the right picture, and fails its hold', async () => {
  const early = (verilog: string) =>
    verilog.replaceAll('ph == 5;', 'ph == 1;').replace('if (ph == 5)', 'if (ph == 1)').replace('LAT = 10', 'LAT = 11');
  const judgement = await run(boardWith({}, early));
  expect(brokenRules(judgement)).toEqual(['board.dataHold']);
  expect(worstOf(judgement, 'board.dataHold')).toEqual([(6 + 1 - 10) * NS]);
});

test('attachBoard and check --board judge the design alone as the board does', async () => {
  const design = await build({
    top: 'camtop',
    sources: [example('camtop.v')],
    parameters: { COLS: 32, ROWS: 8 },
    waves: 'vcd',
  });
  const [waves, slow] = [join(scratchFolder(), 'a.vcd'), boardWith({ 'sensor.r': '4 ns..26 ns' })];
  const judgements = await design.simulate(
    async ({ dut, sim }) => {
      const attached = [await attachBoard(sim, example('camtop.board.json')), await attachBoard(sim, slow)];
      sim.clock(dut.osc100, '100 MHz');
      await sim.wait('100 ns');
      dut.nreset.value = 1;
      await sim.wait('1.4 ms');
      return attached.map((each) => each.stop());
    },
    { waves },
  );
  for (const board of [example('camtop.board.json'), slow]) {
    const { stdout } = await runCli(['check', waves, '--board', board, '--json', '--out', scratchFolder()]);
    judgements.push(JSON.parse(stdout).runs[0]);
  }
  const late = ['board.shpAfterReset'];
  expect(judgements.map(brokenRules)).toEqual([[], late, [], late]);
  for (const good of [judgements[0], judgements[2]]) expect(worstOf(good, ...SIDES)).toEqual(CAMTOP_SIDES);
});

test("the clocks that an AD9849 makes are worked out from the design's pins", async () => {
  const [camera, vcd] = ['camera.json', 'a.vcd'].map((name) => join(scratchFolder(), name));
  writeFileSync(camera, JSON.stringify(SMALL_CAMERA));
  const { run: simulated } = await runScenario('a', shoot('kai2020-ad9849', { camera }), { seed: 1, vcd });
  const map = ['v1=sensor.v1', 'v2=sensor.v2[0]', 'v2_high=sensor.v2[1]', 'fd=sensor.fd', 'sub=sensor.sub'];
  const board = await openRecordedBoard(await builtInBoard('kai2020-ad9849'), { camera });
  const checked = await judgeOnBoard(await openWaveform(vcd), board, { map, scope: 'afe' });
  const rules = [...SIDES, 'kai2020.tHD', 'kai2020.tR', 'kai2020.tH'];
  expect(brokenRules(checked)).toEqual([]);
  expect(worstOf(checked, ...rules)).toEqual(worstOf(simulated, ...rules));
});
