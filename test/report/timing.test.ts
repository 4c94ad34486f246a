import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBoardFile } from '../../src/boards/board-file.js';
import { CAMERA_FRONT_ENDS } from '../../src/boards/camera/chips.js';
import { recordTiming } from '../../src/boards/camera/drawings/recorder.js';
import { intentOf } from '../../src/boards/camera/intent.js';
import { cameraChips } from '../../src/boards/camera/setup.js';
import { wireBoard } from '../../src/boards/wiring.js';
import { checkCamera } from '../../src/plan/camera.js';
import { htmlReport } from '../../src/report/html.js';
import { mergeResults, readResult } from '../../src/report/merge.js';
import { toResult, toRun } from '../../src/report/result.js';
import { textReport } from '../../src/report/text.js';
import { packagePath } from '../../src/support/package-root.js';
import { Camera, NS } from '../chips/kai2020/camera.js';
import { scratchFile } from '../support/scratch.js';

const board = await readBoardFile(packagePath('docs/examples/camtop/camtop.board.json'));
const ports = [
  ...(
    readFileSync(packagePath('docs/examples/camtop/camtop.v'), 'utf8').match(
      /\b(?:x\w+_n|afe_(?!d\b)\w+|[fld]val)\b/g,
    ) ?? []
  ).map((name) => ({ name, direction: 'output', width: 1 })),
  ...['osc100', 'nreset'].map((name) => ({ name, direction: 'input', width: 1 })),
  { name: 'afe_d', direction: 'input', width: 10 },
  { name: 'pix', direction: 'output', width: 10 },
].filter(({ name }, index, all) => all.findIndex((each) => each.name === name) === index);
const camera = checkCamera({ formatVersion: 1, frontEnd: 'ad9806', simulation: { columns: 8, rows: 2 } }, '');
const intent = intentOf(camera, '', false);
const wiring = wireBoard(board, ports, cameraChips(board, intent, new Uint16Array()));

/** 80 ns pixels behind drivers of 4 to 6 ns. SHP and SHD rise so long after R does at the sensor. */
function drawn({ shpNs = 25, shdNs = 65, rows = 2 } = {}) {
  const sketch = new Camera().set(0, { shp: 1, shd: 1, adcclk: 0 }).frameTransfer().dump(6);
  for (let row = 0; row < rows; row++) {
    const startPs = sketch.shift().now;
    sketch.read({ period: 80 * NS, resetWidth: 10 * NS }).wait(400 * NS);
    for (let pixel = 0; pixel < 52; pixel++) {
      const at = (ns: number) => startPs + (pixel * 80 - 40 + ns) * NS;
      sketch
        .pulse('shp', at(shpNs - 20), 20 * NS, 0)
        .pulse('shd', at(shdNs - 20), 20 * NS, 0)
        .pulse('adcclk', at(75), 40 * NS);
    }
  }
  const recorder = recordTiming(wiring, intent, CAMERA_FRONT_ENDS.ad9806.taps);
  const names = [...new Set(sketch.changes.map(({ pin }) => pin))];
  const judgement = sketch.judge({
    name: 'pins',
    clock: 'h1',
    pins: Object.fromEntries(names.map((name) => [name, { direction: 'input', width: name === 'v2' ? 2 : 1 }])),
    attach: (bench) => recorder.watch(new Map(['sensor', 'afe'].map((instance) => [instance, bench]))),
  });
  const identity = { target: 'camtop', scenario: 'board', seed: 1, vcd: null, repeat: '' };
  return { ...toRun(identity, judgement), timing: recorder.result(judgement) };
}

const run = drawn();
const sweepOf = ({ timing }, name: string) => timing.sweeps.find(({ edge }) => edge === name);

describe('a pixel', () => {
  test('has its edges with their ranges, and its windows at the worst corner', () => {
    const [{ traces, samples, spans }] = run.timing.drawings;
    expect(traces[0].edges[1]).toEqual({ timePs: 10 * NS, earliestPs: 9 * NS, latestPs: 11 * NS, level: 0 });
    expect(samples).toMatchObject([
      { name: 'SHP', timePs: 28 * NS, opensPs: 11 * NS, closesPs: 39 * NS },
      { name: 'SHD', timePs: 68 * NS, opensPs: 41 * NS, closesPs: 79 * NS },
    ]);
    expect(spans.map(({ worstPs }) => worstPs / NS)).toEqual([17, 11, 27, 11]);
  });

  test('shows a sample that has not settled, and one that is outside', () => {
    const { spans } = drawn({ shpNs: 12, shdNs: 79 }).timing.drawings[0];
    expect(spans.map(({ status }) => status)).toEqual(['warning', 'pass', 'pass', 'fail']);
    expect(spans[3].marginPs).toBe(-3 * NS);
  });

  test('is left out if no row is read', () => expect(drawn({ rows: 0 }).timing).toBeUndefined());
});

test("each of the design's clocks has a margin for SHP, and a misplaced SHP is told the best", () => {
  const { positions, current, best } = sweepOf(run, 'SHP');
  expect([positions.length, current, best]).toEqual([8, 3, 3]);
  expect(positions.slice(2, 5).map(({ marginPs }) => marginPs)).toEqual([7000 - 5684, 11 * NS, 1 * NS]);
  expect(positions[5]).toMatchObject({ status: 'fail' });
  const late = drawn({ shpNs: 35 });
  expect(sweepOf(late, 'SHP')).toMatchObject({ current: 4, best: 3 });
  expect(textReport(toResult([late]), { detailed: false, verbose: true })).toMatch(
    /SHP +8 x 10 ns +4: \+1 ns +3: \+11 ns/,
  );
});

test('the short text says where to move an edge only if it is misplaced', () => {
  const textOf = (each) => textReport(toResult([each]), { detailed: false });
  expect(textOf(drawn({ shpNs: 45 }))).toMatch(/SHP +8 x 10 ns +5: .*fails board\.\w+ +3: \+11 ns/);
  expect(textOf(run)).not.toContain('8 x 10 ns');
});

describe('a result file', () => {
  const stored = (runs: object[]) => readResult(scratchFile('result.json', JSON.stringify(toResult(runs))));

  test('keeps its drawings through a merge with one that has none', async () => {
    const html = htmlReport(mergeResults([await stored([run]), await stored([{ ...run, timing: undefined }])]));
    expect(html.match(/<svg class="timing"/g)).toHaveLength(3);
    expect(html).not.toMatch(/NaN|undefined|Infinity/);
  });

  test('keeps names as text', () => {
    const { drawings } = run.timing;
    const traces = [{ ...drawings[0].traces[0], from: '<b>x' }];
    const html = htmlReport(toResult([{ ...run, timing: { sweeps: [], drawings: [{ ...drawings[0], traces }] } }]));
    expect(html).toContain('&#60;b&#62;x');
  });

  test('is refused if a sweep is cut short', async () => {
    const timing = { drawings: [], sweeps: [{ ...sweepOf(run, 'SHP'), positions: [] }] };
    await expect(stored([{ ...run, timing }])).rejects.toThrow('runs.0.timing.sweeps.0');
  });
});
