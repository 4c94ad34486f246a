import { describe, expect, test } from 'vitest';
import { X } from '../../../src/wave/stream.js';
import { Camera, NS, ROWS, SMALL, US } from './camera.js';

const MS = 1000 * US;
const framed = () => new Camera().frameTransfer().lines(3);
const findings = (camera: Camera, options = {}) => {
  const { violations, warnings } = camera.check(options);
  const names = (list: typeof violations, mark: string) => list.map(({ rule }) => rule.replace('kai2020.', mark));
  return [...new Set([...names(violations, ''), ...names(warnings, 'warns ')])].sort();
};
const times = (camera: Camera, count: number, step: (camera: Camera) => void) => {
  for (let index = 0; index < count; index++) step(camera);
  return camera;
};

describe('an edge that never comes', () => {
  const pedestal = () => new Camera().drive({ v2: 1 }, 25 * US);

  // biome-ignore format: a table
  test.each<[string, number, RegExp, () => Camera]>([
    ['t3P', 50 * US, /V2 was still at its middle/, () => new Camera().drive({ v2: 1 })],
    ['tV3rd', 15 * US, /V2 was still high/, () => pedestal().drive({ v2: 2, v1: 0 })],
    ['t3D', 100 * US, /V2 had not gone low/, () => pedestal().drive({ v2: 2, v1: 0 }, 12 * US).drive({ v2: 1, v1: 1 })],
    ['tVCCD', 20 * US, /V2 rose for a line transfer/, () => framed().drive({ v2: 1, v1: 0 })],
    ['tS', 10 * US, /SUB was still high/, () => new Camera().drive({ sub: 1 })],
    ['tS', 10 * US, /SUB was still high/, () => new Camera().set(0, { sub: X }).drive({ sub: 1 })],
    ['tV3rd', 15 * US, /V2 was still high/, () => new Camera().set(0, { v2: X }).drive({ v2: 2 })],
    ['tHD', 10 * US, /H1 had not started/, () => framed().shift({ tHD: 0 })],
    ['tSD', 10 * US, /after the shutter pulse, with a row waiting/, () => framed().shift().shutter(5 * US, 0)],
    ['tH', 10 * US, /H1 and H2 stopped in the middle of a row/, () => framed().lines(1, { clocks: 30 }).wait(-50 * NS)],
    ['tVE', 100 * NS, /V1 fell, and .* V2 had not risen/, () => framed().drive({ v1: 0 })],
    ['tVE', 100 * NS, /V1 had not fallen/, () => pedestal().drive({ v2: 2 })],
    ['tVE', 100 * NS, /V1 had not risen/, () => framed().drive({ v2: 1, v1: 0 }, 2 * US).drive({ v2: 0 })],
    ['tVE', 100 * NS, /V2 had not fallen/, () => framed().drive({ v2: 1, v1: 0 }, 2 * US).drive({ v1: 1 })],
  ])('fails %s after %i ps: %s', (rule, waitPs, message, camera) => {
    expect(findings(camera().wait(waitPs))).toEqual([]);
    expect(camera().wait(waitPs + 1).check().violations).toMatchObject([{ rule: `kai2020.${rule}`, message: expect.stringMatching(message) }]);
  });

  test('names the H clock that stopped first', () => {
    const camera = framed().lines(1, { clocks: 30 });
    const { violations } = camera
      .clock('h1', 50 * NS, 10, camera.now)
      .wait(MS)
      .check();
    expect(violations.find(({ rule }) => rule === 'kai2020.tH')?.message).toMatch(/^H2 stopped/);
  });

  test.each([{ v2: 1 }, { v2: 2 }, { sub: 1 }])('%j from the start fails only if it stays', (stuck) => {
    const camera = () => new Camera().set(0, stuck).wait(MS);
    expect(camera().broken()).toHaveLength(1);
    expect(findings(camera().drive({ v2: 0, sub: 0 }, 5 * US))).toEqual([]);
  });
});

describe('the phases of a pixel', () => {
  const lowFor = (ps: number) => {
    const camera = framed().shift();
    const fromPs = camera.now;
    const early = ({ pin, timePs }) => pin[0] === 'h' && timePs > fromPs && (timePs - fromPs) % (50 * NS) > 0;
    return camera
      .read()
      .rewire((change) => (early(change) ? { ...change, timePs: change.timePs - 25 * NS + ps } : change));
  };
  const shutterThenRow = (ps: number) =>
    framed()
      .shutter(5 * US, ps)
      .lines(1);

  // biome-ignore format: a table
  test.each<[string[], number, number, (ps: number) => Camera]>([
    [['h1Width', 'h2Width'], 6250, 6249, lowFor],
    [['warns hCross'], 5000, 5001, (ps) => framed().lines(1, { lag: { h2: ps, h1br: ps } })],
    [['warns hCross'], 5000, 5001, (ps) => framed().lines(1, { lag: { h2: -ps, h1br: -ps } })],
    [['warns resetEarly'], 15_000, 14_999, (resetAt) => framed().lines(1, { resetAt })],
    [['warns resetLate'], 23_000, 23_001, (resetWidth) => framed().lines(1, { resetWidth })],
    [['warns subBeforeTransfer'], US, US - 1, shutterThenRow],
  ])('%j: silent at %i ps, not at %i', (rules, inside, outside, camera) => {
    expect(findings(camera(inside))).toEqual([]);
    expect(findings(camera(outside))).toEqual(rules);
  });

  const inRow = (draw: (camera: Camera) => void) =>
    framed()
      .shift()
      .meanwhile(490 * NS, draw)
      .read();
  // biome-ignore format: a table
  test.each<[string, RegExp, () => Camera]>([
    ['vDuringReadout', /V1 edge came after 10 of/, () => inRow((camera) => camera.pulse('v1', camera.now, 25 * US, 0))],
    ['hbrSkew', /H1BR had a pulse of 1 ns/, () => inRow((camera) => camera.pulse('h1br', camera.now, NS))],
    ['hbrSkew', /H1BR switched 4 ns before a row's first/, () => framed().shift().meanwhile(-4 * NS, (camera) => camera.drive({ h1br: 1 })).read()],
    ['pixelsUnread', /13 rows that FD did not dump/, () => times(framed(), 13, (camera) => camera.shift()).frameTransfer().lines(1)],
  ])('%s says %s', (rule, message, camera) => {
    expect(camera().check().violations.find((each) => each.rule === `kai2020.${rule}`)?.message).toMatch(message);
  });

  test('a long lead of FD is a note', () => {
    const notes = (leadPs: number) => framed().dump(2, leadPs).check().notes;
    expect([notes(500 * NS), notes(500 * NS + 1)]).toEqual([[], [expect.stringMatching(/FD rose more than 500 ns/)]]);
  });
});

describe('more than 20,000 electrons', () => {
  const bins = (period: number) =>
    times(new Camera().wait(MS).frameTransfer(), 4, (camera) => camera.shift().shift().read({ period }));
  const bright = (more = {}) => ({ parameters: { ...SMALL, WHITE_RATE: 2e9, PHOTODIODE_E: 10_001, ...more } });

  test('warn above 20 MHz', () => {
    expect(findings(bins(49_998), bright())).toEqual(['warns largeSignal']);
    expect(findings(bins(50_000), bright())).toEqual([]);
    expect(findings(bins(49_998), bright({ PHOTODIODE_E: 10_000, NOISE_E: 1, OUTPUT_E: 20_007 }))).toEqual([]);
  });

  test('are harmless if the converter clips there, or in a flush', () => {
    expect(findings(bins(25 * NS), bright({ FULL_SCALE_E: 21_000 }))).toEqual([]);
    expect(findings(bins(25 * NS), bright({ FULL_SCALE_E: 21_001 }))).toEqual(['warns largeSignal']);
    const flush = times(new Camera().wait(MS).frameTransfer(), 5, (camera) => camera.shift());
    expect(findings(flush.lines(3, { period: 25 * NS }), bright())).toEqual([]);
  });
});

describe('what never happened', () => {
  const dumped = (camera: Camera) => camera.drive({ fd: 1 }, US).frame().drive({ fd: 0 }, US);
  const flushed = (camera: Camera) => camera.frameTransfer().dump(ROWS);
  const wiped = (camera: Camera) =>
    camera
      .frameTransfer()
      .drive({ r: 1 })
      .lines(ROWS, { reset: () => false })
      .drive({ r: 0 }, US);
  const shifted = (rows: number) => times(new Camera().frameTransfer(), rows, (camera) => camera.shift());

  // biome-ignore format: a table
  test.each<[string, string[], () => Camera]>([
    ['one flush', [], () => flushed(new Camera())],
    ['only flushes', ['warns rowsKept'], () => flushed(flushed(new Camera()))],
    ['flushes after a picture', [], () => flushed(flushed(new Camera().frame()))],
    ['FD stuck high', ['warns rowsKept'], () => new Camera().drive({ fd: 1 }).frame()],
    ['FD stuck after the first frame', ['warns rowsKept'], () => new Camera().frame().drive({ fd: 1 }, US).frame()],
    ['one readout under FD after a picture', [], () => dumped(new Camera().frame())],
    ['two readouts under FD after a picture', ['warns rowsKept'], () => dumped(dumped(new Camera().frame()))],
    ['two readouts under FD before a picture', [], () => dumped(dumped(new Camera())).frame()],
    ['part of a frame with no H', [], () => shifted(11)],
    ['a whole frame with no H', ['warns rowRead'], () => shifted(12)],
    ['less than a frame of rows with no transfer', [], () => new Camera().lines(ROWS - 1)],
    ['a frame of rows with no transfer', ['warns frameTransfer'], () => new Camera().lines(ROWS)],
    ['a second frame with no transfer', ['warns frameTransfer'], () => new Camera().frame().wait(59 * US).lines(ROWS)],
    ['rows that run on through an exposure', [], () => new Camera().frame().lines(2 * ROWS)],
    ['H alone for two frames', [], () => new Camera().read({ clocks: 2 * ROWS * 52 })],
    ['H alone for longer', ['warns frameTransfer'], () => new Camera().read({ clocks: 2 * ROWS * 52 + 1 })],
    ['a short rest in mid-frame', [], () => framed().wait(0.99 * MS)],
    ['a long rest in mid-frame', ['warns frameEnds'], () => framed().wait(MS)],
    ['a long rest after the last photoactive row', [], () => framed().lines(9).wait(MS)],
    ['R high through the only frame', ['resetPhase'], () => wiped(new Camera())],
    ['R high through the last frame', ['warns resetHeld'], () => wiped(new Camera().frame())],
    ['R high through the first frame', [], () => wiped(new Camera()).frame()],
  ])('%s gives %j', (_, expected, camera) => {
    expect(findings(camera())).toEqual(expected);
  });

  test('a waveform that starts in mid-run may hold more rows with no transfer', () => {
    const after = (rows: number) => findings(new Camera().lines(rows), { preload: [] });
    expect([after(2 * ROWS - 1), after(2 * ROWS)]).toEqual([[], ['warns frameTransfer']]);
  });
});
