import { describe, expect, test } from 'vitest';
import { Camera, NS, US } from './camera.js';
import { TABLE_14 } from './vectors.js';

const framed = (dual = false) => new Camera(dual).frameTransfer().lines(3);
const swapping = (one: string, other: string) => (change: Camera['changes'][number]) => ({
  ...change,
  pin: { [one]: other, [other]: one }[change.pin] ?? change.pin,
});

describe('Table 14', () => {
  const draw: Record<(typeof TABLE_14)[number][0], (ps: number) => Camera> = {
    tHD: (tHD) => framed().shift({ tHD }).read(),
    tVCCD: (tVCCD) => framed().shift({ tVCCD }).read(),
    tV3rd: (tV3rd) => new Camera().frameTransfer({ tV3rd }),
    t3P: (t3P) => new Camera().frameTransfer({ t3P }),
    t3D: (t3D) => new Camera().frameTransfer({ t3D }),
    tR: (resetWidth) => framed().lines(1, { resetWidth }),
    tS: (tS) => framed().shift().shutter(tS).read(),
    tSD: (tSD) =>
      framed()
        .shift()
        .shutter(5 * US, tSD)
        .read(),
    tH: (period) => framed().lines(1, { period }),
    tFD: (tFD) => framed().dump(2, tFD).lines(1),
    tVE: (v1Falls) => framed().shift({ v1Falls }).read(),
  };
  const limits = TABLE_14.flatMap(([symbol, min, max]) => [
    ...(min === undefined ? [] : [[symbol, min, min - 1] as const]),
    ...(max === undefined ? [] : [[symbol, max, max + 1] as const]),
  ]);

  test.each(limits)('%s passes at %i ps and fails at %i', (symbol, inside, outside) => {
    expect(draw[symbol](inside).broken()).toEqual([]);
    expect(draw[symbol](outside).broken()).toEqual([symbol]);
  });

  test.each<[string, (ps: number) => Camera]>([
    ['V1 falls first', (ps) => framed().wait(US).shift({ v1Falls: -ps })],
    ['V1 rises first', (ps) => framed().shift({ v1Rises: -ps })],
    ['V1 rises last', (ps) => framed().shift({ v1Rises: ps })],
    ['V1 is late in the frame transfer', (v1Lag) => new Camera().frameTransfer({ v1Lag })],
    ['V1 is early in the frame transfer', (ps) => new Camera().frameTransfer({ v1Lag: -ps })],
  ])('tVE when %s', (_, camera) => {
    expect(camera(100 * NS).broken()).toEqual([]);
    expect(camera(100 * NS + 1).broken()).toEqual(['tVE']);
  });

  test('a failure says what, by how much and where', () => {
    expect(draw.tHD(930 * NS).check().violations).toMatchObject([
      {
        message: 'H1 started 930 ns after V2 fell; at least 1.3 us is needed (Table 14)',
        position: { frame: 0, line: 3 },
      },
    ]);
  });
});

describe('limits outside the table', () => {
  const skewed = (dual: boolean, pin: string, sign: number) => (ps: number) =>
    framed(dual).lines(2, { period: 25 * NS, lag: { [pin]: sign * ps } });
  const frameOf = (lines: number) => new Camera().frameTransfer().lines(lines).frameTransfer();

  // biome-ignore format: a table
  test.each<[string, number, number, (amount: number) => Camera]>([
    ['vGap', 1300 * NS, 1300 * NS - 1, (tHD) => framed().shift({ tHD }).shift().read()],
    ['pixelsUnread', 52, 51, (clocks) => framed().lines(2, { clocks })],
    ['pixelsUnread', 28, 27, (clocks) => framed(true).lines(2, { clocks })],
    ['rowsUnread', 12, 11, frameOf],
    ['hbrSkew', 3000, 3001, skewed(true, 'h1br', 1)],
    ['hbrSkew', 3000, 3001, skewed(true, 'h2br', -1)],
    ['hbrSkew', 3000, 3001, skewed(false, 'h1br', -1)],
    ['hbrSkew', 3000, 3001, skewed(false, 'h2br', 1)],
    ['hbrSkew', 3000, 3001, (h1br) => new Camera().read({ lag: { h1br } })],
    ['resetPhase', 5000, 4999, (resetAt) => framed().lines(1, { resetAt })],
    ['hRest', 100 * NS, 100 * NS + 1, (ps) => framed().wait(US).pulse('h2', framed().now + US, ps).shift().read()],
    ['fdDuringReadout', 0, 1, (early) => framed().meanwhile(-99 * NS + (early ? 0 : 50 * NS), (camera) => camera.drive({ fd: 1 }))],
  ])('%s passes at %i and fails at %i', (rule, inside, outside, camera) => {
    expect(camera(inside).broken()).toEqual([]);
    expect(camera(outside).broken()).toEqual([rule]);
  });

  test('dark rows left over earn a warning', () => {
    expect(frameOf(15).check().warnings).toMatchObject([{ rule: 'kai2020.darkRowsUnread' }]);
    expect(frameOf(16).check().warnings).toEqual([]);
  });
});

// biome-ignore format: a table
test.each<[string, string, RegExp, () => Camera]>([
  ['swapped H phases', 'hRest', /as if the two were swapped/, () => framed().rewire(swapping('h1', 'h2'))],
  ['H that never stops', 'hRest', /clocked during a line transfer/, () => framed().meanwhile(0, (camera) => camera.read({ clocks: 60 })).shift()],
  ['H2 stuck low', 'hPair', /H2 did not oppose/, () => framed().without('h2').set(0, { h2: 0 })],
  ['H1 stuck high', 'hPair', /H1 did not oppose/, () => framed().without('h1').set(0, { h1: 1 })],
  ['V1 stuck middle', 'vPair', /V1 stayed at its middle/, () => new Camera().lines(2).without('v1').set(0, { v1: 1 })],
  ['V1 missing the frame transfer', 'vPair', /V1 did not go low/, () => framed().without('v1').set(0, { v1: 1 })],
  ['V1 stuck low', 'vPair', /V1 was low from before/, () => framed().without('v1').set(0, { v1: 0 })],
  ['V2 stuck low', 'vPair', /V2 stayed low/, () => framed().without('v2').set(0, { v2: 0 })],
  ['no high level', 'v2Level', /never went high/, () => new Camera().frameTransfer({ high: 1 })],
  ['level 3', 'v2Level', /V2 was 3/, () => new Camera().frameTransfer({ high: 3 })],
  ['R stuck low', 'resetMissing', /no R pulse/, () => framed().lines(1, { reset: () => false })],
  ['R stuck high', 'resetPhase', /stayed high/, () => framed().without('r').set(0, { r: 1 })],
  ['R inverted', 'resetPhase', /R was high when H1 fell/, () => framed().rewire((change) => (change.pin === 'r' ? { ...change, value: 1 - change.value } : change))],
  ['one reset missing in binning', 'resetMissing', /4 pixels were summed between sums of 2/, () => framed().lines(1, { reset: (pixel) => pixel % 2 === 0 && pixel !== 30 })],
  ['two resets missing in a row', 'resetMissing', /3 pixels were summed between sums of 1/, () => framed().lines(1, { reset: (pixel) => pixel !== 26 && pixel !== 27 })],
  ['H1BR tied to H2BR', 'hbrPair', /same level/, () => framed().without('h1br', 'h2br').set(0, { h1br: 0, h2br: 0 })],
  ['H1BR stuck', 'hbrSkew', /H1BR and H2 differed for 25 ns/, () => framed().without('h1br').set(0, { h1br: 0 })],
  ['dual timing on single wiring', 'pixelsUnread', /28 H clocks.*at least 52/, () => framed().lines(2, { clocks: 28 })],
  ['a row left in the HCCD', 'pixelsUnread', /had 0 H clocks/, () => framed().shift().dump(12).frameTransfer().lines(1)],
  ['the shutter in a row', 'subDuringReadout', /after 10 of a row's 52/, () => framed().shift().meanwhile(490 * NS, (camera) => camera.shutter()).read()],
  ['H starting under the shutter', 'subDuringReadout', /after 0 of/, () => framed().shift().shutter(5 * US, -US).read()],
  ['a V pulse in a row', 'vDuringReadout', /after 10 of/, () => framed().shift().meanwhile(490 * NS, (camera) => camera.shift()).read()],
  ['a dump under a row', 'vDuringReadout', /after 0 of/, () => framed().shift().meanwhile(0, (camera) => camera.dump(1)).wait(US).read()],
  ['the shutter in a line transfer', 'subDuringTransfer', /a line transfer/, () => framed().meanwhile(US, (camera) => camera.shutter()).shift()],
  ['the shutter in the frame transfer', 'subDuringTransfer', /drained/, () => new Camera().meanwhile(26 * US, (camera) => camera.shutter()).frameTransfer()],
  ['FD falling in a transfer', 'tFD', /inside a line transfer/, () => framed().pulse('fd', framed().now, US).shift()],
])('%s breaks %s', (_, rule, message, camera) => {
  const violation = camera().check().violations.find((candidate) => candidate.rule === `kai2020.${rule}`);
  expect(violation?.message).toMatch(message);
});

test.each([
  ['single', 31, 1],
  ['single', 32, 0],
  ['dual', 27, 1],
  ['dual', 28, 0],
])('in %s output, R that stops after %i pixels earns %i warning', (mode, resets, warnings) => {
  const judgement = new Camera(mode === 'dual')
    .frameTransfer()
    .lines(1, { reset: (pixel) => pixel < resets })
    .check();
  expect(judgement.warnings.map(({ rule }) => rule)).toEqual(Array(warnings).fill('kai2020.resetStops'));
});

test.each([
  [24, 1, 0],
  [25, 1, 1],
  [25, 2, 0],
  [26, 2, 1],
])('R that starts at pixel %i, in bins of %i, earns %i warning', (first, bin, warnings) => {
  const judgement = new Camera()
    .frameTransfer()
    .lines(1, { reset: (pixel) => pixel >= first && (pixel - first) % bin === 0 })
    .check();
  expect(judgement.violations).toEqual([]);
  expect(judgement.warnings.map(({ rule }) => rule)).toEqual(Array(warnings).fill('kai2020.resetStarts'));
});
