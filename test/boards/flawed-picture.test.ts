import { describe, expect, test } from 'vitest';
import { costsOf, idlePs } from '../../src/boards/camera/flaws/costs.js';
import { FlawedPicture } from '../../src/boards/camera/flaws/flawed-picture.js';
import { FlawedSensor } from '../../src/boards/camera/flaws/flawed-sensor.js';
import { intentOf } from '../../src/boards/camera/intent.js';
import { loadSensor } from '../../src/parts/load.js';
import { checkCamera } from '../../src/plan/camera.js';
import { Random } from '../../src/support/random.js';
import { scratchFile } from '../support/scratch.js';

const [WIDTH, HEIGHT] = [200, 20];
const intentFor = (flaws, more = {}, sensor = undefined) =>
  intentOf(
    checkCamera(
      { formatVersion: 1, simulation: { columns: WIDTH, rows: HEIGHT, flaws }, ...more },
      'camera.json',
      sensor,
    ),
    'camera.json',
    false,
  );
const flawsFor = (...args) => FlawedSensor.of(intentFor(...args), 'camera.json', 1).flaws;

describe('a noisy picture', () => {
  const intent = intentFor('typical', { mode: 'dual' });
  const { codeOf } = intent.transfer;
  const random = new Random(1);
  const electrons = Float32Array.from({ length: WIDTH * HEIGHT }, () => random.int(0, 18_000));
  const isRight = (index) => index % WIDTH >= WIDTH / 2;
  const signalUv = electrons.map(
    (charge, index) => (isRight(index) ? 27 : 30) * charge + 10_000 + random.int(-3000, 3000),
  );
  const blacks = Array.from({ length: HEIGHT }, () => 10_000 + random.int(-300, 300));
  const clamped = (index) => signalUv[index] - blacks[Math.floor(index / WIDTH)];

  function compare(codeAt, perfectElectrons = electrons) {
    const frame = {
      width: WIDTH,
      height: HEIGHT,
      maxValue: 4095,
      data: Uint16Array.from(electrons, (_, index) => codeAt(index)),
    };
    const perfect = (x, y) => codeOf(30 * electrons[y * WIDTH + x]);
    const clamping = { clocks: 9 * HEIGHT, mostDark: 1, mostUnlit: 1 };
    return new FlawedPicture(intent, flawsFor('typical'), true).compare(
      frame,
      perfect,
      { signalUv, perfectElectrons, rows: [] },
      clamping,
    );
  }

  test("is right if each row is its video, less the clamp's own black", () => {
    expect(compare((index) => codeOf(clamped(index)))).toMatchObject({
      wrong: 0,
      blackFault: undefined,
      isBalanced: false,
    });
  });

  test.each([
    ['a lowest bit that is stuck', (index) => codeOf(clamped(index)) | 1],
    ['one pixel that is two codes out', (index) => codeOf(clamped(index)) + (index === 777 ? 2 : 0)],
    ['a gain that is 0.1% out', (index) => codeOf(Math.round(1.001 * clamped(index)))],
    ['a right half with too much gain', (index) => codeOf(Math.round(clamped(index) * (isRight(index) ? 1.2 : 1)))],
  ])('is wrong with %s', (_, codeAt) => {
    expect(compare(codeAt).wrong).toBeGreaterThan(0);
  });

  test('is wrong if the clocks moved the wrong charge, however well it is converted', () => {
    const spoiled = electrons.map((charge, index) => charge + (index === 5 ? 10 : 0));
    expect(compare((index) => codeOf(clamped(index)), spoiled)).toMatchObject({ wrong: 1, first: 5 });
  });

  test('has a wrong black if a row was not clamped, or if all are a few codes out', () => {
    expect(compare((index) => codeOf(index < WIDTH ? signalUv[index] : clamped(index))).blackFault).toMatch(
      /^Black in row 0 .*above/,
    );
    expect(compare((index) => codeOf(clamped(index)) - 4).blackFault).toMatch(
      /^Black over the picture .*4 codes .*below/,
    );
  });

  test('may have its seam taken out', () => {
    const even = compare((index) => codeOf(Math.round(clamped(index) / (isRight(index) ? 0.9 : 1))));
    expect(even).toMatchObject({ wrong: 0, blackFault: undefined, isBalanced: true });
  });
});

test("the timing's costs are means over the rows, and the step from the first to the last, for a whole bin", () => {
  const rows = [1, 2, 6].map((ms) => ({ photodiodeDark: 5, vccdDark: 10 * ms, smear: ms }));
  const costs = costsOf(rows, { binning: { columns: 2, rows: 1 } });
  expect(costs).toEqual({ smear: 6, darkSignal: 70, photodiodeDarkSignal: 10, gradient: 110 });
});

test('a flush leaves no idle time, even before a long exposure', () => {
  const { readout } = intentFor('typical');
  const rowsAfter = (waitedPs) => [0, 1e6].map((leftPs) => ({ waitedPs, leftPs }));
  expect(idlePs(rowsAfter(1e9 + 30e6), readout, 1e9, 1e6)).toBeLessThan(0);
  expect(idlePs(rowsAfter(5e9 + 34e6), readout, 1e9, 1e6)).toBe(4e9);
});

describe("the camera file's flaws", () => {
  test("are Table 7's, with the read noise of its clock", () => {
    expect(flawsFor('typical', { clock: '20 MHz' }).figures).toMatchObject({
      photodiodeDark: 40,
      vccdDark: 400,
      smear: 80,
      readNoise: 16,
    });
    expect(flawsFor('worst').figures).toMatchObject({
      photodiodeDark: 350,
      vccdDark: 1711,
      smear: 75,
      lag: 50,
      readNoise: 20,
    });
    expect(flawsFor({ readNoise: 5 }).figures).toEqual({ readNoise: 5 });
  });

  test("are a part file's own", async () => {
    const part = {
      formatVersion: 1,
      name: 'cool',
      extends: 'kai2020',
      flaws: { typical: { vccdDark: 4, readNoise: 9 } },
    };
    const sensor = await loadSensor(scratchFile('cool.json', JSON.stringify(part)));
    expect(flawsFor('typical', {}, sensor).figures).toMatchObject({ vccdDark: 4, readNoise: 9, photodiodeDark: 40 });
  });

  test.each([
    ['best', 'give "typical", "worst", or an object of figures'],
    [{ smear: 3 }, 'smear: give a number from 40 to 200'],
    [{ readNoise: '16' }, 'readNoise: give a number from 0 to 1000'],
    [{ readnoise: 3 }, "Did you mean 'readNoise'"],
    [{ defects: [{ x: 1, y: 1 }] }, 'give a response or a darkCurrent'],
    [{ defects: [{ x: 1, y: 15, height: 7, response: 0 }] }, 'is not within the 200 x 20 active pixels'],
    [{ globalUniformity: 5, peakToPeak: 5 }, 'peakToPeak must be from 16.3 to'],
  ])('%j is refused', (flaws, cause) => {
    expect(() => flawsFor(flaws)).toThrow(new RegExp(`^camera.json: simulation.flaws.*${cause}`));
  });
});
