import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readBoardFile } from '../../src/boards/board-file.js';
import { SETTLE_PS, sampleMargins } from '../../src/boards/camera/sample-windows.js';
import { judgeOnBoard } from '../../src/boards/recorded/judge-on-board.js';
import { openRecordedBoard } from '../../src/boards/recorded/recorded-board.js';
import { DIRECT, stageOf } from '../../src/check/corners/path.js';
import type { Judgement } from '../../src/check/result.js';
import { openWaveform } from '../../src/wave/open.js';
import { Camera, NS } from '../chips/kai2020/camera.js';
import { scratchFolder } from '../support/scratch.js';
import { brokenRules, ruleOf } from '../support/sketch.js';

/** An FPGA's pins for 80 ns pixels, with inverting drivers. From H1's fall: SHD 30, R 40 to 50, SHP 70. */
function recording() {
  const camera = new Camera().set(0, { shp: 1, shd: 1, adcclk: 0 }).frameTransfer().dump(6);
  for (let row = 0; row < 2; row++) {
    const startPs = camera.shift().now;
    camera.read({ period: 80 * NS, resetWidth: 10 * NS }).wait(200 * NS);
    for (let pixel = 0; pixel < 52; pixel++) {
      const fallPs = startPs + pixel * 80 * NS;
      camera.pulse('shp', fallPs - 30 * NS, 20 * NS, 0).pulse('shd', fallPs + 10 * NS, 20 * NS, 0);
      camera.pulse('adcclk', fallPs + 40 * NS, 40 * NS);
    }
  }
  const ports = ['v1', 'v2', 'sg', 'fd', 'sub', 'h1', 'h2', 'r', 'shp', 'shd', 'adcclk'];
  const lines = camera.inTimeOrder().flatMap(({ timePs, pin, value }) => {
    const levels = pin === 'v2' ? { v2: Number(value === 0), sg: Number(value < 2) } : { [pin]: 1 - value };
    const changes = Object.entries(levels).filter(([port]) => ports.includes(port));
    return [`#${timePs}`, ...changes.map(([port, level]) => `${level}${port}`)];
  });
  const header = ports.map((port) => `$var wire 1 ${port} ${port}_n $end`);
  return ['$timescale 1ps $end', ...header, '$enddefinitions $end', ...lines, `#${camera.now}`, ''].join('\n');
}

const VCD = recording();
const SOURCES = {
  ...Object.fromEntries(['v1', 'fd', 'sub', 'h1', 'h2', 'r'].map((pin) => [`sensor.${pin}`, `!${pin}_n`])),
  ...Object.fromEntries(['shp', 'shd', 'adcclk'].map((pin) => [`afe.${pin}`, `!${pin}_n`])),
  ...Object.fromEntries(['clpob', 'clpdm', 'pblk', 'sl', 'sck', 'sdata'].map((pin) => [`afe.${pin}`, `no_${pin}`])),
  ...{ 'sensor.v2': 'levels(!v2_n, !sg_n)', 'sensor.h1br': 'sensor.h2', 'sensor.h2br': 'sensor.h1', 'afe.stby': '0' },
};

async function judge(delays: Record<string, unknown>, more = {}): Promise<Judgement> {
  const folder = scratchFolder();
  const nets = Object.fromEntries(Object.entries(SOURCES).map(([to, from]) => [to, { from, delay: delays[to] }]));
  const board = { formatVersion: 1, sensor: 'kai2020', frontEnd: 'ad9806', camera: 'camera.json', nets };
  const design = { top: 'top', sources: ['top.v'], clocks: { clk: '100 MHz' }, video: { clock: 'clk', data: 'pix' } };
  writeFileSync(join(folder, 'camera.json'), JSON.stringify({ formatVersion: 1, simulation: { columns: 8, rows: 2 } }));
  writeFileSync(join(folder, 'a.board.json'), JSON.stringify({ ...board, ...design, ...more }));
  writeFileSync(join(folder, 'a.vcd'), VCD);
  const recorded = await openRecordedBoard(await readBoardFile(join(folder, 'a.board.json')));
  return judgeOnBoard(await openWaveform(join(folder, 'a.vcd')), recorded);
}

const SIDES = ['shpAfterReset', 'shpBeforePixel', 'shdAfterPixel', 'shdBeforeReset'];
const sides = (judgement: Judgement) =>
  SIDES.map((side) => (ruleOf(judgement, `board.${side}`).worst?.margin ?? 0) / NS);

describe("a waveform of the design's pins, on a board", () => {
  test('has the margins of its samples, after the aperture delay', async () => {
    const judgement = await judge({});
    expect(brokenRules(judgement)).toEqual([]);
    expect(sides(judgement)).toEqual([23, 7, 33, 7]);
  });

  test('fails if H1BR and H2BR are swapped, which the sensor alone takes for dual output', async () => {
    const nets = { ...SOURCES, 'sensor.h1br': 'sensor.h1', 'sensor.h2br': 'sensor.h2' };
    expect(brokenRules(await judge({}, { nets }))).toEqual(['board.outputMode']);
  });

  test('gives in one run the worst margins of the boards at every corner', async () => {
    const ranges = [
      [2, 4],
      [3, 7],
      [4, 6],
      [2, 8],
      [0, 2],
    ];
    const delaysOf = ([rise, fall, h1, h2, shd]: string[]) => ({
      ...{ 'sensor.r': { rise, fall }, 'sensor.h1': h1, 'sensor.h2': h2, 'afe.shd': shd },
    });
    const marginsOf = (judgements: Judgement[]) => {
      const margins: Record<string, number> = {};
      for (const { rule, worst } of judgements.flatMap(({ rules }) => rules)) {
        if (worst) margins[rule] = Math.min(margins[rule] ?? Infinity, worst.margin);
      }
      return margins;
    };
    const corners: Judgement[] = [];
    for (let corner = 0; corner < 2 ** ranges.length; corner++) {
      corners.push(await judge(delaysOf(ranges.map((range, index) => `${range[(corner >> index) & 1]} ns`))));
    }
    const once = await judge(delaysOf(ranges.map(([min, max]) => `${min} ns..${max} ns`)));
    expect(marginsOf([once])).toEqual(marginsOf(corners));
    expect(sides(once)).toEqual([16, 11, 25, 7]);
  });

  test('warns of too little time to settle, and fails a sample outside its window', async () => {
    const unsettled = await judge({ 'sensor.r': '0 ns..18 ns' });
    expect(brokenRules(unsettled)).toEqual([]);
    expect(unsettled.warnings.find(({ rule }) => rule === 'board.shpSettling')).toMatchObject({ measured: 5 * NS });
    expect(brokenRules(await judge({ 'sensor.r': '0 ns..23 ns' }))).toEqual(['board.shpAfterReset']);
    const [late] = (await judge({ 'sensor.r': '4 ns..26 ns' })).violations;
    expect(late).toMatchObject({ measured: -3 * NS, nominal: 8 * NS, corner: [{ net: 'sensor.r', delayPs: 26 * NS }] });
    expect(brokenRules(await judge({ 'afe.shd': '0 ns..8 ns' }))).toEqual(['board.shdBeforeReset']);
    expect(brokenRules(await judge({ 'afe.shp': '0 ns..8 ns' }))).toEqual(['board.shpBeforePixel']);
  });

  test('nets that track keep their distance, and jitter takes twice its size', async () => {
    const delays = { 'sensor.h1': '0 ns..8 ns', 'sensor.h2': '0 ns..8 ns' };
    const crossing = (judgement: Judgement) => ruleOf(judgement, 'kai2020.hCross').worst?.measured;
    expect(crossing(await judge(delays))).toBe(8 * NS);
    expect(crossing(await judge(delays, { tracking: [{ nets: Object.keys(delays), within: '1 ns' }] }))).toBe(1 * NS);
    const jittery = await judge({}, { clocks: { clk: { rate: '100 MHz', jitter: '250 ps' } } });
    expect(sides(jittery)).toEqual([22.5, 6.5, 32.5, 6.5]);
    expect(crossing(jittery)).toBe(0);
  });

  test('says which ports it lacks', async () => {
    expect((await judge({})).notes.join()).toContain('The waveform lacks no_clpob');
  });
});

test('the margins of a pixel can be worked out without a waveform', () => {
  const pixel = { periodPs: 80 * NS, rRises: 40 * NS, rFalls: 50 * NS, shp: 73 * NS, h1Falls: 0, shd: 33 * NS };
  const margins = (times: object, paths = {}) => sampleMargins({ ...pixel, ...times }, paths);
  expect(margins({}).map(({ marginPs }) => marginPs / NS)).toEqual([23, 7, 33, 7]);
  expect(margins({ shp: 48 * NS, shd: 42 * NS }).map(({ marginPs }) => marginPs / NS)).toEqual([-2, 32, 42, -2]);
  const rFalls = { ...DIRECT, stages: [stageOf('sensor.r', { minPs: 0, maxPs: 4 * NS }, 2 * NS)] };
  expect(margins({}, { rFalls })[0]).toMatchObject({ marginPs: 21 * NS, settledMarginPs: 21 * NS - SETTLE_PS });
});
