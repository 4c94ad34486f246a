import { describe, expect, test } from 'vitest';
import { kai2020 } from '../../../src/chips/kai2020/chip.js';
import { X } from '../../../src/wave/stream.js';
import { ruleOf } from '../../support/sketch.js';
import { Camera, NS, ROWS, SMALL, US } from './camera.js';

const running = (ps: number) => (camera: Camera) => camera.read({ clocks: ps / (50 * NS) });
const repeat = (camera: Camera, count: number, step: (camera: Camera) => void) => {
  for (let index = 0; index < count; index++) step(camera);
  return camera;
};

/** H stops only for the V pulse, R never does, and every V edge is on a pixel boundary. */
const frontEndLine = (camera: Camera) =>
  camera
    .wait(-25 * NS)
    .clock('r', 50 * NS, 60, camera.now, 12_500)
    .shift()
    .wait(25 * NS)
    .read({ clocks: 56 });

// biome-ignore format: a table
const CAMERAS: Record<string, () => Camera> = {
  'free running': () => new Camera().frame().frame(),
  'dual output at 40 MHz': () => new Camera(true).frame({ period: 25 * NS }).frame({ period: 25 * NS }),
  'a change of output between frames': () => new Camera().frame().output(true).frame().output(false).frame(),
  '2 x 2 binning': () => repeat(new Camera().frameTransfer(), 8, (camera) => camera.shift().shift().read({ reset: (pixel) => pixel % 2 === 0 })).frame(),
  'binning by 3 inside a window': () => new Camera().frame({ reset: (pixel) => pixel < 24 || pixel > 32 || pixel % 3 === 0 }),
  overclocking: () => new Camera().frame({ clocks: 70 }).lines(5, { clocks: 9 }).frame(),
  'a shutter pulse before a line transfer': () => new Camera().frameTransfer().lines(5).shutter().lines(11).frame(),
  'FD 2 us ahead of V2': () => new Camera().frameTransfer().dump(6, 2 * US).lines(10),
  'a row window': () => new Camera().frameTransfer().dump(6).lines(2).dump(8).frame(),
  'a window with a binned flush': () => repeat(new Camera().frameTransfer().lines(8), 8, (camera) => camera.shift()).meanwhile(3 * US, running(50 * US)).frame(),
  'every other row dumped': () => repeat(new Camera().frameTransfer(), 8, (camera) => camera.shift().dump(1).read()).frame(),
  'H running through a dump': () => new Camera().frameTransfer().meanwhile(0, running(18 * US)).dump(6).lines(10).frame(),
  'H running through exposure and transfer': () => new Camera().frame().meanwhile(0, running(115 * US)).shutter(5 * US, 52 * US).frame(),
  'the longest shutter pulse in a line': () => new Camera().frameTransfer().lines(5).shift().shutter(10 * US, 10 * US).read().lines(10).frame(),
  'a trigger after a long flush': () => new Camera().frame().dump(40, 30 * US).wait(5e12).shutter().wait(2e12).frame(),
  'a flush with H running after the picture': () => repeat(new Camera().frame().meanwhile(0, running(30 * US)), 10, (camera) => camera.shift()).frame(),
  'columns discarded with R high': () => new Camera().frameTransfer().shift().pulse('r', 71 * US, 1980 * NS).read({ reset: (pixel) => pixel > 20 }),
  'a front end making H and R': () => repeat(new Camera().frameTransfer(), ROWS, frontEndLine).frameTransfer(),
  'H2 2 ns behind H1': () => new Camera().frame({ lag: { h2: 2000, h1br: 2000 } }),
  'pins low in reset': () => new Camera().set(0, { v1: 0, h1: 0, h2br: 0 }).set(US, { v1: 1, h1: 1, h2br: 1 }).frame(),
  'pins unknown in reset': () => new Camera().set(0, { v1: X, v2: X, h1: X, r: X }).set(US, { v1: 1, v2: 0, h1: 1, r: 0 }).frame(),
  'a flush at power-on': () => repeat(new Camera().dump(20), 20, (camera) => camera.shift()).frame(),
};

test.each(Object.entries(CAMERAS))('no alarm for %s', (_, camera) => {
  const { violations, warnings, rules } = camera().check();
  expect([...violations, ...warnings].map(({ message }) => message)).toEqual([]);
  expect(rules.filter(({ status }) => status === 'undecided')).toEqual([]);
});

test('between them, these cameras exercise every rule and mode', () => {
  const parameters = { ...SMALL, NOISE_E: 1 };
  const judgements = Object.values(CAMERAS).map((camera) => camera().check({ parameters }));
  const passed = new Set(
    judgements.flatMap(({ rules }) => rules.filter(({ checks }) => checks).map(({ rule }) => rule)),
  );
  expect(judgements[0].rules.map(({ rule }) => rule).filter((rule) => !passed.has(rule))).toEqual([]);
  const covered = new Set(judgements.flatMap(({ modesCovered }) => modesCovered));
  // These two depend on the sensor, and not on the camera.
  expect(kai2020.modes?.filter((mode) => !covered.has(`kai2020.${mode}`))).toEqual(['flaws', 'blooming']);
});

// biome-ignore format: a table
describe.each<[string, () => Camera]>([
  ['hRest', () => new Camera().meanwhile(0, running(3 * US)).shift()],
  ['pixelsUnread', () => new Camera().lines(2, { clocks: 9 })],
])('%s before the first frame transfer', (rule, camera) => {
  test('fails when no frame follows, and says when', () => {
    expect(camera().check().violations).toMatchObject([{ rule: `kai2020.${rule}`, message: /, at 1\d\S* us/ }]);
  });

  test('is a warning when one does', () => {
    expect(camera().frame().check()).toMatchObject({ violations: [], warnings: [{ rule: 'kai2020.beforeFirstFrame' }] });
  });
});

describe('captures', () => {
  const busy = (dual = false) =>
    new Camera(dual)
      .frameTransfer()
      .dump(3)
      .lines(2)
      .shift()
      .shutter()
      .read()
      .lines(2)
      .dump(8)
      .frameTransfer()
      .lines(3);

  test('may start anywhere', () => {
    for (let fromPs = 9 * US; fromPs < 150 * US; fromPs += 2_330_001) {
      expect(
        busy(fromPs % 2 === 0)
          .capture(fromPs)
          .broken(),
        `from ${fromPs} ps`,
      ).toEqual([]);
    }
  });

  test.each([2, 4, 10, 20, 41.667, 125])('may be sampled every %f ns', (ns) => {
    const resolutionPs = ns * NS;
    expect(busy().capture(333, resolutionPs).broken({ resolutionPs })).toEqual([]);
  });

  test('may lack any one or two pins', () => {
    const inputs = ['v1', 'v2', 'h1', 'h2', 'h1br', 'h2br', 'r', 'fd', 'sub'];
    for (const [index, one] of inputs.entries()) {
      for (const other of inputs.slice(index))
        expect(busy().without(one, other).broken(), `${one} ${other}`).toEqual([]);
    }
  });

  test('of V2 and H1 alone still show a short tHD', () => {
    const camera = new Camera().shift({ tHD: US }).read();
    expect(camera.without('v1', 'h2', 'h1br', 'h2br', 'r', 'fd', 'sub').broken()).toEqual(['tHD']);
  });

  test('too coarse to count H leave the count undecided', () => {
    const judgement = busy().capture(0, 41_667).check({ resolutionPs: 41_667 });
    expect(ruleOf(judgement, 'kai2020.pixelsUnread').status).toBe('undecided');
  });

  test('without H1BR and H2BR say that dual output was supposed', () => {
    expect(busy(true).without('h1br', 'h2br').check().notes).toEqual([expect.stringMatching(/taken as dual output/)]);
  });
});
