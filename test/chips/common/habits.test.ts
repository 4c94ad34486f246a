import { describe, expect, test } from 'vitest';
import { ClampWatch } from '../../../src/chips/common/clamp-watch.js';
import { needClock, needSteadyClock } from '../../../src/chips/common/needed-clock.js';
import { addPixelSetupRules, ccdClocks } from '../../../src/chips/common/pixel-setup.js';
import { polarityRule } from '../../../src/chips/common/polarity-rule.js';
import { lineSensor } from '../../../src/chips/line-sensor/chip.js';
import { X } from '../../../src/wave/stream.js';
import { Sketch } from '../../support/sketch.js';
import { casesOf, later } from '../cases.js';

const NS = 1000;
const input = { direction: 'input', mayFloat: true };
const PART = {
  name: 'part',
  clock: 'clk',
  pins: { clk: input, hd: input },
  assumptions: { guess: ccdClocks, ccdClocks },
};
const WORDING = { symbol: 'rule', source: 'Table 1', assumption: 'guess' };
const cases = casesOf(PART);
const attaching = (attach, sketch = new Sketch({ clk: 0 }), options = {}) => [
  sketch,
  { model: { ...PART, attach }, ...options },
];

/** C is a clamped pixel, p one of picture, d a dark one, and ? one of unknown level. P and U are p and ? under the clamp,
 * and x is p under a clamp of unknown level. / starts a line, and ! restarts. */
const clamped = (pixels: string, more = {}) =>
  attaching((bench) => {
    const watch = new ClampWatch(bench, { ...WORDING, pulse: 'CLPOB', harm: 'black drifts', needs: [], ...more });
    const levels = { C: 5000, P: 15_001, p: 15_001, x: 15_001, d: 15_000, n: -5001, '?': X, U: X };
    for (const pixel of pixels) {
      if (pixel === '/') watch.line();
      else if (pixel === '!') watch.restart();
      else watch.step(pixel === 'x' ? X : Number('CPU'.includes(pixel)), levels[pixel]);
    }
  });

const GOOD = {
  hDriven: [true, true],
  twoPhase: true,
  rgDriven: true,
  h1: { rise: 0, fall: 24 },
  rg: { rise: 4, fall: 12 },
  shp: 24,
};
/** Each character is a line: g has good settings, b has these changes, and - has no clocks in use. */
const lines = (kinds: string, changes = {}, dataOff?: string) =>
  attaching((bench) => {
    const judge = addPixelSetupRules(bench, { needs: [], source: 'Table 1' });
    for (const kind of kinds) judge({ g: GOOD, b: { ...GOOD, ...changes } }[kind], kind === 'b' ? dataOff : undefined);
  });

/** Each pulse is its active level and its width, in a period of 300. */
const pulses = (list: number[][]) =>
  attaching((bench) => {
    const check = polarityRule(bench, bench.pins.clk, { ...WORDING, setBy: 'C makes it' });
    for (const [level, width] of list) check(level, width, 300);
  });

function steady(periods: number[], more = {}, options = {}) {
  const sketch = new Sketch({ clk: 0 });
  for (const periodPs of [100, ...periods]) later(sketch, periodPs).pulse('clk', sketch.now, 20);
  return attaching(
    (bench) => needSteadyClock(bench, { ...WORDING, clock: bench.pins.clk, jitter: 0.1, ...more }),
    sketch,
    options,
  );
}
const uneven = (count: number, longPs = 120) => Array.from({ length: count }, (_, index) => (index % 2 ? longPs : 100));

const needing = (sketch: Sketch, more = () => ({})) =>
  attaching(
    (bench) =>
      needClock(bench, {
        ...WORDING,
        clock: bench.pins.clk,
        witness: bench.pins.hd.rises,
        patience: 3,
        ...more(bench),
      }),
    sketch,
  );
const witnessed = (clk: number, count: number) => new Sketch({ clk, hd: 0 }).clock('hd', 1000, count);

// biome-ignore format: a table
describe('what several chips share', () => {
  cases('rule', 'a clamp', clamped,
    ['Cd/d/d/d/Cd', 'pass'], ['//pp///pp/pp/', 'unexercised'],
    ['pxp/p/p/p/', 'never clamped, and 4 pixels were', { relies: 'guess' }], ['x/x/x/x/', 'unexercised'],
    ['CpCpCnnnn', 'stopped clamping after 3 pulses, and 4 pixels'], ['CpCpCdddd', 'pass'], ['CpCpppp', 'pass'],
    ['CdCpCpppp', 'pass'], ['pCpCpppp', 'pass'], ['CppCpCpppppp', 'pass'], ['CpCpUpppp', 'stopped clamping'],
    ['CpCpC!CpCpppp', 'pass'], ['CppppCp!CpCpCpppp', 'stopped'], ['CpCpCPPPP', 'pass'],
    ['U/U/U/U/', 'stayed active over the last 4 pixels'], ['C!U/U/U/U/', 'stayed active'],
    [`${'U?'.repeat(7)}U/U/U/U/`, 'stayed active'], [`${'U?'.repeat(8)}U/U/U/U/`, 'pass']);
  cases('rule', 'a clamp that each line needs', (pixels) => clamped(pixels, { longestLine: 9 }),
    ['Cp/p/p/', 'pass'], ['Cp/p/p/p/', 'CLPOB stopped clamping after 1 pulse, and 4 pixels'], ['C?????????', 'pass'],
    ['C??????????', 'after 1 pulse'], ['CdC??????????', 'pass']);

  cases('drives', 'lines without RG', (kinds) => lines(kinds, { rgDriven: false }),
    ['bbbbbbb', 'unexercised'], ['bbbb-bbbb', 'RG floated while', { relies: 'ccdClocks' }], ['gbbbbbbbb', 'pass'],
    ['bbbbbbbbg', 'pass']);
  cases('drives', 'H pins', (hDriven) => lines('bbbbbbbb', { hDriven }),
    [[false, false, false], 'H1 to H3 floated'], [[true, false], 'H2 floated while H1 was driven: H2DRV'],
    [[false, true], 'H1 floated while H2 was driven'], [[false, false, true], 'pass']);
  cases('clockPulse', 'lines with a flat RG', (kinds) => lines(kinds, { rg: { rise: 5, fall: 5 } }),
    ['bb', 'unexercised'], ['gbbb', 'RGPOSLOC and RGNEGLOC are both edge 5', { relies: '!ccdClocks' }],
    ['bbbgbb', 'pass']);
  cases('clockPulse', 'flat clocks that float',
    (more) => lines('bbb', { rg: { rise: 5, fall: 5 }, h1: { rise: 6, fall: 6 }, ...more }),
    [{}, 'H1 has no pulse'], [{ hDriven: [false, true] }, 'RG has no'], [{ hDriven: [false], rgDriven: false }, 'pass'],
  );
  cases('shpPlace', 'RG high from 4 to 12, and SHP at', (shp) => lines('bbb', { shp }),
    [3, 'pass'], [4, 'SHP samples at edge 4, while RG is high from edge 4 to 12'], [11, 'edge 11'], [12, 'pass']);
  cases('shpPlace', 'RG high from 40 to 4, and SHP at', (shp) => lines('bbb', { shp, rg: { rise: 40, fall: 4 } }),
    [39, 'pass'], [40, 'edge 40'], [3, 'edge 3'], [4, 'pass']);
  cases('shpPlace', 'no RG pulse', (more) => lines('bbb', { shp: 5, ...more }),
    [{ rgDriven: false }, 'pass'], [{ rg: { rise: 5, fall: 5 } }, 'pass']);
  cases('dataOutput', 'lines', (kinds) => lines(kinds, {}, 'OE was 0'),
    ['bbbbbbb', 'unexercised'], ['bbbbbbbb', 'OE was 0 in every line'], ['-bbbbbbbb', 'pass']);

  const [LONG, SHORT] = [
    [1, 201], [1, 200],
  ];
  cases('rule', 'polarity', pulses,
    [[LONG, LONG], 'unexercised'], [[LONG, LONG, [1, Infinity]], 'unexercised'],
    [[LONG, LONG, SHORT], 'CLK looks active low, but C makes it active high', { relies: 'guess' }],
    [[LONG, LONG, SHORT, SHORT], 'pass', { relies: '!guess' }],
    [
      [
        [0, 299],
        [0, 299],
        [0, 299],
      ],
      'looks active high, but C makes it active low',
    ],
    [[[0, 299], [0, 299], SHORT, SHORT, SHORT], 'pass'], [[[0, 1], SHORT, SHORT], 'unexercised']);

  cases('rule', 'an even clock', (count) => steady(uneven(count, 100)),
    [7, 'unexercised'], [8, 'pass', { relies: '!guess' }]);
  cases('rule', 'an uneven clock', (count) => steady(uneven(count)),
    [4, 'unexercised'], [5, 'here between 100 ps and 120 ps', { relies: 'guess' }], [20, 'irregular', { checks: 1 }]);
  cases('rule', 'one that rests on no assumption', (count) => steady(uneven(count), { assumption: undefined }),
    [5, 'irregular', { relies: '!guess' }]);
  cases('rule', 'one that is not needed', (needed) => steady(uneven(20), { needed: () => needed }), [
    false,
    'unexercised',
  ]);
  cases('rule', 'one in a capture', (longPs) => steady(uneven(20, longPs), {}, { resolutionPs: 10 }),
    [130, 'pass'], [131, 'irregular']);

  cases('rule', 'a dead clock', (level) => needing(witnessed(level, 3)),
    [1, 'CLK never ran: it stayed high'], [X, 'it stayed unknown']);
  cases('rule', 'a clock that is not needed at',
    (timePs) => needing(witnessed(0, 5), (bench) => ({ needed: () => bench.now !== timePs })),
    [3000, 'unexercised'], [2000, 'came 3 times']);
  const mayRest = () => ({ mayRest: true });
  cases('rule', 'a clock that may rest, and witnesses',
    (count) => needing(witnessed(0, count).pulse('clk', 500, 100), mayRest),
    [3, 'pass'], [4, 'CLK stopped low at 600 ps'], [6, 'came 5 times']);
  cases('rule', 'one that runs again after the last witness',
    (count) => needing(witnessed(0, count).pulse('clk', 9000, 100), mayRest),
    [5, 'unexercised']);
});

const sensor = casesOf(lineSensor);
const scan = (cis = 0) => new Sketch({ cis, step: 0, sh: 0, rs: 0, phi: 0 });

// biome-ignore format: a table
describe('the line sensor', () => {
  sensor('tSH', 'a pulse', (ps) => scan().pulse('sh', NS, ps),
    [500 * NS, 'pass', { relies: 'generic' }], [500 * NS - 1, 'at least 500 ns']);
  sensor('tSP', 'PHI after SH',
    (ps) =>
      scan()
        .pulse('sh', NS, 500 * NS)
        .set(501 * NS + ps, { phi: 1 }),
    [100 * NS, 'pass'], [99 * NS, 'was 99 ns'], [-1, 'was 0 ps']);
  sensor('tRS', 'a pulse, and CIS', ([ps, cis]) => scan(cis).pulse('rs', NS, ps),
    [[20 * NS], 'pass'], [[20 * NS - 1], 'at least 20 ns'], [[1, 1], 'unexercised']);
  sensor('tRP', 'PHI after RS, and CIS',
    ([ps, cis]) =>
      scan(cis)
        .pulse('rs', NS, 20 * NS)
        .set(21 * NS + ps, { phi: 1 }),
    [[20 * NS], 'pass'], [[19 * NS], 'was 19 ns'], [[-1], 'was 0 ps'], [[-1, 1], 'unexercised']);
});

test('the line sensor shows the row that it had stepped to before SH, after its dark pixels', () => {
  const page = {
    width: 2,
    height: 3,
    data: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 15, 0, 0, 0, 0, 0, 0].map((level) => level * 4369),
  };
  const chip = lineSensor.sensor
    .variant({ name: 'short', geometry: { columns: 2, darkColumns: 1 } })
    .sensor.seeing(page);
  const shown = (sketch: Sketch, pin: string, topUv: number) => {
    const { valueAt } = sketch
      .pulse('sh', 1000 * NS, 500 * NS)
      .clock('phi', 1000 * NS, 5)
      .predict(chip);
    return [1, 2, 3, 4, 5].map((pixel) => Math.round((valueAt(pin, pixel * 1000 * NS + 10 * NS) - topUv) / 66_656));
  };
  expect(shown(scan(1), 'os_g', 1e6)).toEqual([0, 0, 2, 5, 0]);
  expect(shown(scan(1).pulse('step', 1000 * NS, NS), 'os_r', 1e6)).toEqual([0, 0, 1, 4, 0]);
  expect(shown(scan(1).clock('step', 10 * NS, 4), 'os_b', 1e6)).toEqual([0, 0, 9, 15, 0]);
  // A CCD adds up what RS does not clear.
  expect(shown(scan().pulse('step', NS, NS), 'os_b', 6e6)).toEqual([0, 0, -9, -24, -24]);
  const { changesOf } = scan()
    .clock('rs', 100 * NS, 2)
    .predict(chip);
  expect(changesOf('os_r').map(([timePs, uv]) => [timePs / NS, uv - 6e6])).toEqual([
    [10, 0],
    [110, 300_000],
    [160, 10_125],
    [210, 300_000],
    [260, 3867],
  ]);
});
