import { describe, expect, test } from 'vitest';
import { kai2020, kai2020Seeing } from '../../../src/chips/kai2020/chip.js';
import { X } from '../../../src/wave/stream.js';
import { Camera, NS, ROWS, SMALL, US } from './camera.js';
import { BRIGHT, exposed, FULL_ROW, NOISE, VECTORS, WHITE_SCENE } from './vectors.js';

const white = kai2020Seeing(WHITE_SCENE);

function picture(camera: Camera, parameters = {}, model = kai2020, pin = 'vout_l') {
  return camera.electrons(camera.predict(model, { parameters: { ...SMALL, ...BRIGHT, ...parameters } }).changesOf(pin));
}

/** Row `row` of the small sensor in single output, by arithmetic. */
const patternRow = (row: number, whiteE: number) =>
  Array.from({ length: 52 }, (_, clock) => {
    const [x, y] = [clock - 20, row - 2];
    const lit = x >= 0 && x < 16 && y >= 0 && y < 10;
    return lit ? Math.floor((((4096 + 1021 * x + 4099 * y) % 65_536) * whiteE) / 65_535) : 0;
  });

test.each(VECTORS)('$name', ({ camera, parameters, clock, electrons, broken }) => {
  const rows = picture(camera(), parameters, white).filter((row) => row.length > clock);
  expect(rows.map((row) => row[clock])).toEqual(electrons);
  expect(camera().broken()).toEqual(broken);
});

describe('a frame', () => {
  test('is the pattern times the exposure, from power-on and from the transfer before', () => {
    const camera = new Camera().frame().lines(1).frame();
    const [first, second] = camera.transfers;
    const frame = (exposurePs: number) =>
      Array.from({ length: ROWS }, (_, row) => patternRow(row, Math.floor(exposurePs / 10_000)));
    expect(picture(camera)).toEqual([...frame(first), patternRow(16, 0), ...frame(second - first)]);
  });

  test('comes out of Video R from the right edge inwards', () => {
    const camera = exposed(true).lines(1);
    const row = patternRow(2, 10_000);
    expect(picture(camera)).toEqual([row.slice(0, 28)]);
    expect(picture(camera, {}, kai2020, 'vout_r')).toEqual([[0, 0, 0, 0, ...row.slice(28).reverse()]]);
  });

  test.each(['single', 'dual'] as const)('of full size has the rows of the datasheet in %s output', (mode) => {
    const expected = FULL_ROW[mode].flatMap(([clocks, microvolts]) => Array(clocks).fill(microvolts / 30));
    const clocks = expected.length;
    const camera = new Camera(mode === 'dual').wait(1e11).frameTransfer().lines(3, { clocks });
    camera.dump(1206).lines(2, { clocks }).dump(3).frameTransfer();
    const { changesOf, judgement } = camera.predict(kai2020Seeing(new Uint16Array(1608 * 1208).fill(65_535)));
    const dark = Array(clocks).fill(0);
    expect(camera.electrons(changesOf(mode === 'dual' ? 'vout_r' : 'vout_l'))).toEqual([
      dark,
      dark,
      expected,
      expected,
      dark,
    ]);
    expect([...judgement.violations, ...judgement.warnings]).toEqual([]);
  });

  test('of ten seconds is exact', () => {
    const camera = new Camera()
      .shutter(5 * US, 1e13 - 37 * US)
      .frameTransfer()
      .dump(2)
      .lines(1);
    expect(picture(camera, { WHITE_RATE: 1999 }, white)[0][20]).toBe(19_990);
  });

  test('takes what a short tV3rd left behind, unless the shutter clears it', () => {
    const next = (camera: Camera) => picture(camera.frameTransfer().dump(2).lines(1), {}, white)[0][20];
    const camera = exposed(false, 4 * US).dump(14);
    const electrons = next(camera);
    expect(electrons).toBe(5000 + Math.floor((camera.transfers[1] - camera.transfers[0]) / 10_000));
    expect(
      next(
        exposed(false, 4 * US)
          .dump(14)
          .shutter(5 * US, 63 * US),
      ),
    ).toBe(10_000);
  });

  test('is black with swapped H phases, and with the shutter over the transfer', () => {
    const swap: Record<string, string> = { h1: 'h2', h2: 'h1' };
    const swapped = exposed()
      .lines(2)
      .rewire((change) => ({ ...change, pin: swap[change.pin] ?? change.pin }));
    expect(new Set(picture(swapped).flat())).toEqual(new Set([0]));
    const drained = new Camera().meanwhile(34 * US, (camera) => camera.shutter()).frame();
    expect(new Set(picture(drained).flat())).toEqual(new Set([0]));
  });
});

test('the video has reset, reference and data levels, and a wrong one is a mismatch', () => {
  const camera = exposed().lines(1);
  const parameters = { ...SMALL, ...BRIGHT };
  const video = camera.predict(white, { parameters }).changesOf('vout_l');
  const fallPs = camera.samples[0][20] + 1 - 25 * NS;
  expect(video.filter(([timePs]) => timePs >= fallPs - 25 * NS && timePs <= fallPs)).toEqual([
    [fallPs - 25 * NS, 8_800_000],
    [fallPs - 12_500, 8_500_000],
    [fallPs, 8_200_000],
  ]);
  for (const [timePs, vout_l] of video) camera.set(timePs, { vout_l });
  expect(camera.judge(white, { parameters })).toMatchObject({ mismatches: [], cyclesCompared: 52 });
  expect(camera.set(fallPs, { vout_l: 8_200_030 }).judge(white, { parameters }).mismatches).toMatchObject([
    { timePs: fallPs, position: { frame: 0, line: 2, pixel: 20 } },
  ]);
});

test('noise is the documented hash', () => {
  const rows = picture(new Camera().frame().frame(), NOISE.parameters);
  expect([rows[1].slice(4, 10), rows[ROWS + 1].slice(4, 10)]).toEqual(NOISE.electrons);
});

test('noise has the given rms, and depends on seed and frame', () => {
  const frames = (NOISE_SEED: number) =>
    picture(new Camera().frame().frame(), { WHITE_RATE: 0, NOISE_E: 20, NOISE_SEED }).flatMap((row) => row.slice(4));
  const values = frames(1);
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const rms = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  expect(Math.abs(rms - 20)).toBeLessThan(1);
  expect(Math.abs(mean - 68.4)).toBeLessThan(2);
  expect(values.slice(0, 48)).not.toEqual(values.slice(48 * ROWS, 48 * ROWS + 48));
  expect(frames(2)).not.toEqual(values);
});

test('a capture that starts mid-run is predicted once the unknown charge is out', () => {
  const camera = new Camera().frame().frame();
  const { changesOf, valueAt } = camera.predict(kai2020, { parameters: { ...SMALL, ...BRIGHT }, preload: [] });
  expect(valueAt('vout_l', camera.samples[5][25])).toBe(X);
  expect(camera.electrons(changesOf('vout_l')).slice(ROWS)).toEqual(picture(camera).slice(ROWS));
});

test('an odd width and a scene of the wrong size are refused', () => {
  expect(() => new Camera().check({ parameters: { ACTIVE_COLUMNS: 7 } })).toThrow(
    /ACTIVE_COLUMNS is 7; it must be even/,
  );
  expect(() => new Camera().judge(white)).toThrow(/160 values, and this kai2020 has 1608 x 1208 sites/);
});
