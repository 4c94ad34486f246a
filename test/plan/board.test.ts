import { describe, expect, test } from 'vitest';
import { builtInBoard, readBoardFile } from '../../src/boards/board-file.js';
import { planBoard } from '../../src/boards/camera/plan-board.js';
import { checkCamera } from '../../src/plan/camera.js';
import { slackOf } from '../../src/plan/margin.js';
import { planCamera } from '../../src/plan/plan.js';
import { planJson, planText } from '../../src/plan/summary.js';
import { delayedBoardText } from '../support/delayed-board.js';
import { scratchFile } from '../support/scratch.js';

const cameraOf = (camera: object) => checkCamera({ formatVersion: 1, ...camera }, 'c.json');

async function planOn(frontEnd: string, nets: object, camera = {}) {
  const { ports } = await builtInBoard(`kai2020-${frontEnd}`);
  const board = await readBoardFile(scratchFile('my.board.json', delayedBoardText(frontEnd, nets)));
  return planBoard({ ...board, ports }, scratchFile('c.json', JSON.stringify({ formatVersion: 1, ...camera })));
}

const marginOf = ({ margins }, name: string) => margins.find(({ rule }) => rule === name);
const hDriver = (delay: string) =>
  Object.fromEntries(['h1', 'h2', 'h1br', 'h2br', 'r'].map((pin) => [`sensor.${pin}`, { delay }]));

test.each(['ad9849', 'ad9806', 'ad9920a', 'ideal'])(
  'a %s board with no delay gets the usual plan',
  async (frontEnd) => {
    expect((await planOn(frontEnd, {})).table).toEqual(planCamera(cameraOf({ frontEnd }), 'c.json').table);
  },
);

test.each(['ad9849', 'ad9806', 'ad9920a'])(
  'on the %s, the samples stay in a window that an H driver moves',
  async (frontEnd) => {
    const plan = await planOn(frontEnd, hDriver('7 ns..8 ns'), { clock: '16 MHz' });
    const { rFall, h1Fall, shp, shd, rRise } = plan.edges;
    const stepNs = 62.5 / ({ ad9849: 48, ad9920a: 64 }[frontEnd] ?? plan.settings.phases);
    const sampleNs = (position: number) => position * stepNs + (frontEnd === 'ad9806' ? 3 : 0);
    const expected = {
      shpAfterReset: sampleNs(shp) - (rFall * stepNs + 8),
      shpBeforePixel: h1Fall * stepNs + 7 - sampleNs(shp),
      shdAfterPixel: sampleNs(shd) - (h1Fall * stepNs + 8),
      shdBeforeReset: rRise * stepNs + 62.5 + 7 - sampleNs(shd),
    };
    for (const [symbol, ns] of Object.entries(expected)) {
      expect(marginOf(plan, `board.${symbol}`).planned / 1000).toBeCloseTo(ns, 2);
      expect(ns).toBeGreaterThan(symbol.includes('After') ? 5.684 : 1);
    }
  },
);

test('a slow V driver lengthens the wait for the H clocks', async () => {
  const delay = '400 ns..450 ns';
  const plan = await planOn('ad9849', { 'sensor.v1': { delay }, 'sensor.v2': { delay } });
  const [waitNs, usual] = [(plan.settings.h_delay * 1000) / 30, planCamera(cameraOf({}), '').settings.h_delay];
  expect(waitNs - 450).toBeGreaterThan(1300);
  expect(plan.settings.h_delay - usual).toBeOneOf([13, 14]);
  expect(marginOf(plan, 'kai2020.tHD').corner).toEqual([{ net: 'sensor.v2', delayPs: 450_000 }]);
});

test('data that comes late is taken a clock later, and counted a pixel later if need be', async () => {
  const usual = planCamera(cameraOf({}), '').settings;
  const { settings } = await planOn('ad9849', { d_left: { delay: '20 ns..22 ns', setup: '2 ns', hold: '1 ns' } });
  expect([usual.sample_pattern, settings.sample_pattern, settings.left_first - usual.left_first]).toEqual([1, 2, 0]);
  const later = await planOn('ad9849', { d_left: { delay: '38 ns..40 ns' } });
  expect([later.settings.sample_pattern, later.settings.left_first - usual.left_first]).toEqual([1, 1]);
});

describe("the AD9920A's V-driver", () => {
  test('counts with no board file too', () => {
    const { planned, nominal } = marginOf(planCamera(cameraOf({ frontEnd: 'ad9920a' }), ''), 'kai2020.tHD');
    expect(nominal - planned).toBe(290_000);
    expect(planned).toBeGreaterThan(1_300_000);
  });

  test("gets V1's edges moved, if the board would part them from V2's", async () => {
    const plan = await planOn('ad9920a', { 'sensor.v1': { delay: '60 ns..70 ns' } });
    expect(slackOf(marginOf(plan, 'kai2020.tVE'))).toBeGreaterThan(20_000);
  });
});

test.each([
  ['ad9849', { 'sensor.v1': { delay: '0..200 ns' } }, /kai2020.tVE: .* with sensor.v1 at 200 ns/],
  ['ad9849', { 'sensor.h2': { delay: '8 ns' } }, /kai2020.hCross/],
  ['ad9849', { 'sensor.r': { delay: '1 ns..31 ns' } }, /c.json on .*my.board.json: breaks/],
  ['ad9849', { 'sensor.r': { from: '!afe.rg' } }, /nets.sensor.r: a plan drives it from afe.rg/],
  ['ad9920a', { hd: { delay: '0..30 ns' } }, /plan.hd(Setup|Hold)/],
])('no %s plan holds with %j', (frontEnd, nets, message) => expect(planOn(frontEnd, nets)).rejects.toThrow(message));

test('each position of an edge has its margin, and the plan has the best', async () => {
  const plan = await planOn('ad9849', hDriver('3 ns..4 ns'));
  const shp = planJson(plan, []).sweeps.find(({ edge }) => edge === 'SHP');
  expect(shp).toMatchObject({ setting: 'shpposloc', best: plan.edges.shp, positions: { length: 48 } });
  const lastInside = plan.edges.h1Fall + 4;
  expect(shp.positions[lastInside + 1]).toMatchObject({ status: 'fail', marginPs: 3000 - 3472 });
  expect(planText(plan, [])).toMatch(/SHP \(shpposloc\) +48 x 694 ps/);
});

test("an edge moves alone, and the AD9920A's data does not wrap into the cycle before", async () => {
  const plan = await planOn('ad9920a', {});
  const pointsOf = (name: string) => planJson(plan, []).sweeps.find(({ setting }) => setting === name).positions;
  // With H1's rise moved too, SHD would be inhibited.
  expect(pointsOf('H1NEGLOC')[34].status).toBe('pass');
  const late = await planOn('ad9920a', { d_left: { delay: '1 ns', setup: '12 ns' } });
  const { positions } = planJson(late, []).sweeps.find(({ setting }) => setting === 'DOUTPHASEP');
  expect([late.edges.dout, positions[63].status]).toEqual([0, 'fail']);
});

describe('40,000 electrons', () => {
  const plan = (camera: object) => planCamera(cameraOf({ saturation: 40_000, ...camera }), 'c.json');

  test('run at 20 MHz, through -3 dB of CDS gain, and fill the converter', () => {
    const { pixelClockHz, transfer, writes } = plan({ frontEnd: 'ad9920a' });
    expect(pixelClockHz).toBe(20e6);
    expect(writes.findLast(({ address }) => address === 0x04).value & 7).toBe(0);
    expect(transfer.codeOf(1_200_000)).toBeCloseTo(128 + 1.2 * 10 ** (transfer.gainDb / 20) * 2048, -0.5);
    expect(transfer.codeOf(1_200_000) / 4095).toBeCloseTo(0.987, 2);
  });

  test.each([
    [{ frontEnd: 'ad9920a', clock: '21 MHz' }, 'kai2020.largeSignal'],
    [{ frontEnd: 'ad9849' }, 'ad9849.inputRange'],
    [{ frontEnd: 'ad9806' }, 'ad9806.inputRange'],
  ])('are refused with %j', (camera, rule) => expect(() => plan(camera)).toThrow(`breaks ${rule}`));
});
