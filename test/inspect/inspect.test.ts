import { describe, expect, test } from 'vitest';
import { kai2020 } from '../../src/chips/kai2020/chip.js';
import { regionsOf } from '../../src/inspect/planes.js';
import { frame, grade } from './frames.js';

const checker = (x, y) => ((x + y) % 2 ? 1 : -1);
const mono = { bayer: 'none' };

test("the datasheet's example: defects at 1056 and 864 mV in a 960 mV field, and none just inside", () => {
  const spots = [
    [1, 1, 1056],
    [100, 100, 864],
    [50, 50, 1055.9],
    [1600, 1200, 864.1],
  ];
  const { found, failed, bright } = grade({ bright: frame(960, spots, [1600, 1200]) }, {}, kai2020.sensor);
  expect(found).toEqual([
    [1, 1, 'major-bright-field'],
    [100, 100, 'major-bright-field'],
  ]);
  expect(failed).toEqual([]);
  expect(regionsOf(bright, 100)).toHaveLength(192);
});

test("a pixel is held against its own region's median, by a share of the whole field's mean", () => {
  const bright = frame(
    (x) => (x <= 200 ? 920 : 1000),
    [
      [10, 10, 1016],
      [20, 20, 1013],
      [300, 10, 904],
      [310, 20, 905],
    ],
  );
  expect(grade({ bright }).found.map(([x]) => x)).toEqual([10, 300]);
});

test('each class of Table 9 starts at its threshold', () => {
  const dark = frame(
    5,
    [37.9, 38, 73.9, 74, 169.9, 170, -20].map((mv, index) => [10 + 10 * index, 1, 5 + mv]),
  );
  const bright = frame(960, [
    [10, 9, 192],
    [20, 9, 193],
    [30, 1, 1100],
  ]);
  expect(grade({ bright, dark }).found.map(([x, , kind]) => `${x} ${kind}`)).toEqual([
    ...['20 minor-dark-field', '30 major-bright-field', '40 major-dark-field', '50 major-dark-field', '60 saturated'],
    ...['10 dead', '20 major-bright-field'],
  ]);
});

describe('the figures', () => {
  test('of a bright frame', () => {
    const bright = frame((x, y) => 960 + (x <= 100 ? 48 : x > 300 ? -48 : 0) + 9.6 * checker(x, y));
    const { figures } = grade({ bright }, mono);
    expect(figures).toEqual({ globalUniformity: 3.6742, peakToPeak: 10, centreUniformity: 1 });
  });

  test('of a dark frame, with the centre scaled to 33 ms', () => {
    const dark = frame((x, y) => (x <= 100 && y <= 100 ? 7 : 4) + 3 * checker(x, y));
    expect(grade({ dark }).figures).toEqual({ darkCentreUniformity: 13.9241, darkGlobalUniformity: 3 });
    expect(grade({ dark }, { exposureMs: 33 }).failed).toEqual(['darkCentreUniformity']);
  });

  test('of the centre leave defects out, and cover pixels (750, 550) to (849, 649)', () => {
    const outside = [
      [749, 600, 1000],
      [850, 600, 1000],
      [800, 549, 1000],
      [800, 650, 1000],
      [800, 600, 0],
    ];
    const bright = frame(960, [...outside, [750, 550, 1008], [849, 649, 912]], [1600, 1200]);
    expect(grade({ bright }, {}, kai2020.sensor).figures.centreUniformity).toBeCloseTo(Math.sqrt(50 / 9999), 3);
  });
});

describe('the verdict', () => {
  const apart = (count, mv) =>
    Array.from({ length: count }, (_, n) => [5 + 10 * (n % 39), 5 + 10 * Math.floor(n / 39), mv]);
  const block = (width, height) =>
    Array.from({ length: width * height }, (_, n) => [95 + (n % width), 95 + Math.floor(n / width), 700]);
  const pairs = (count) =>
    apart(count, 700).flatMap(([x, y, mv]) => [
      [x, y, mv],
      [x + 1, y + 1, mv],
    ]);

  // biome-ignore format: a table
  test.each([
    ['majorDefects', 'bright', apart(20, 700), apart(21, 700)],
    ['majorDefects', 'dark', apart(20, 80), apart(21, 80)],
    ['minorDefects', 'dark', apart(200, 38), apart(201, 38)],
    ['deadPixels', 'bright', apart(2, 0), apart(3, 0)],
    ['saturatedPixels', 'dark', apart(5, 200), apart(6, 200)],
    ['clusters', 'bright', pairs(8), pairs(9)],
    ['columns', 'bright', block(1, 10), block(1, 11)],
    ['oversizeClusters', 'bright', block(2, 1), block(3, 1)],
    ['oversizeClusters', 'bright', block(2, 5), block(2, 6)],
    ['closeDefects', 'bright', [[9, 9, 700], [12, 9, 700]], [[9, 9, 700], [11, 9, 700]]],
  ])('%s in a %s frame fails just past its limit', (name, kind, most, tooMany) => {
    const failedWith = (spots) => grade({ [kind]: frame(kind === 'dark' ? 0 : 960, spots) }).failed;
    expect([failedWith(most), failedWith(tooMany)]).toEqual([[], [name]]);
  });

  test.each([
    ['centreUniformity', { bright: frame((x) => (x % 2 ? 940 : 980)) }],
    ['globalUniformity', { bright: frame((_, y) => (y < 76 ? 890 : y > 225 ? 1030 : 960)) }],
    ['peakToPeak', { bright: frame((x, y) => (y > 100 ? 960 : x <= 100 ? 862 : x > 300 ? 1058 : 960)) }],
    ['darkGlobalUniformity', { dark: frame((x) => (x <= 100 ? 5.1 : 0)) }],
  ])('%s can fail', (name, frames) => {
    expect(grade(frames).failed).toEqual([name]);
  });
});

describe('a colour sensor', () => {
  const mosaic = frame(
    (x, y) => [960, 700, 500, 950][((y - 1) % 2) * 2 + ((x - 1) % 2)],
    [
      [2, 1, 630],
      [11, 10, 540],
    ],
  );

  test('has each colour graded by itself, whether or not its pattern is given', () => {
    for (const bayer of [undefined, 'GRBG']) {
      const { found, failed, figures } = grade({ bright: mosaic }, { bayer });
      expect([found, failed]).toEqual([[[2, 1, 'major-bright-field']], []]);
      expect(figures.globalUniformity).toBeLessThan(0.1);
    }
    const { colours } = grade({ bright: mosaic }, { bayer: 'GRBG' });
    expect(colours.map(({ colour, brightMv }) => `${colour} ${Math.round(brightMv)}`)).toEqual([
      'Gr 960',
      'R 700',
      'B 500',
      'Gb 950',
    ]);
  });
});

describe('margins', () => {
  /** The small sensor as it is read out, with a black that differs from --black, and one dead pixel. */
  const readOut = (width, height, left, top) =>
    frame(
      (x, y) => (x > left - 4 && x <= left + 404 && y > top - 4 && y <= top + 304 ? 990 : 30),
      [[left + 7, top + 3, 30]],
      [width, height],
    );

  test.each([
    [460, 320, 24, 6, {}, 'overclocked columns'],
    [448, 314, 24, 6, { black: undefined }, 'overclocked columns'],
    [460, 320, 33, 7, {}, 'overclocked columns'],
    [440, 314, 20, 6, { black: undefined }, 'dark columns'],
    [408, 308, 4, 4, { black: 500 }, '--black'],
    [430, 301, 20, 1, { origin: [21, 2], overclock: [1, 10] }, 'overclocked columns'],
  ])('of a %i x %i frame are left out', (width, height, left, top, options, blackFrom) => {
    const { bright, found } = grade({ bright: readOut(width, height, left, top) }, options);
    expect([bright.black, bright.blackFrom, found]).toEqual([500, blackFrom, [[7, 3, 'dead']]]);
  });

  test('may be overclocked columns alone, and the dark frame follows the bright one', () => {
    const [bright, dark] = [990, 32].map((mv) => frame((x) => (x <= 400 ? mv : 30), [], [432, 300]));
    expect(grade({ bright, dark }).colours).toMatchObject([{ brightMv: 960, darkMv: 2 }]);
  });

  test.each([
    [460, 320, (x, y) => x > 28 && x <= 428 && y > 2 && y <= 310],
    [408, 308, (x) => x <= 400],
    [408, 308, (_, y) => y > 8],
  ])('do not hide dead lines at an edge of a %i x %i frame', (width, height, isLit) => {
    const bright = frame((x, y) => (isLit(x, y) ? 960 : 0), [], [width, height]);
    expect(() => grade({ bright })).toThrow('also if those lines are dead');
  });

  test('that are not where they should be are not graded', () => {
    expect(() => grade({ bright: readOut(460, 320, 0, 6) })).toThrow('--origin');
  });
});

// biome-ignore format: a table
test.each([
  [{ bright: frame(960, [], [200, 150]) }, {}, 'the frame is 200 x 150, too small'],
  [{ bright: frame(960, [], [420, 300]) }, {}, 'does not show where the 400 x 300 active pixels are'],
  [{ bright: frame(480) }, {}, '480 mV above black (200 counts, from --black), 40% of saturation'],
  [{ bright: frame(1150) }, {}, '96% of saturation'],
  [{ bright: frame(3) }, {}, 'Is it the dark frame?'],
  [{ bright: frame(389.5) }, { mvPerCount: 0.25 }, 'clipped at full scale'],
  [{ dark: frame(389.5, [], [460, 320]) }, {}, 'at full scale'],
  [{ dark: frame(-20) }, {}, '100% of the pixels are 0'],
  [{ dark: frame(3) }, { exposureMs: 5 }, 'too short an exposure'],
  [{ dark: frame(960) }, {}, 'Is it the bright frame?'],
  [{ dark: frame(0) }, { black: 2000 }, '180 mV below black'],
  [{ dark: frame(0) }, { black: undefined }, 'give --black'],
  [{ bright: frame((x) => (x % 2 ? 500 : 1420)) }, {}, 'no even field'],
])('a frame that cannot be graded is refused: %#', (frames, options, cause) => {
  expect(() => grade(frames, options)).toThrow(cause);
});

test('a hot pixel is graded as it would be after 237 ms', () => {
  const kinds = (mv, exposureMs) =>
    grade({ dark: frame(0, [[5, 5, mv]]) }, { exposureMs }).defects.map(({ kind }) => kind);
  expect([kinds(30, 237), kinds(30, 33), kinds(126, 1000)]).toEqual([[], ['saturated'], []]);
});

test('a sensor that is biased for 20,000 electrons is graded at 480 mV', () => {
  expect(grade({ bright: frame(480) }, { saturation: 20_000 }).failed).toEqual([]);
});
