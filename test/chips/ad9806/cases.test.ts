import { describe } from 'vitest';
import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { X } from '../../../src/wave/stream.js';
import { lsbFirst } from '../../support/sketch.js';
import { casesOf, later, repeat, without } from '../cases.js';
import { Drawing, under } from './drawing.js';

const NS = 1000;
const cases = casesOf(ad9806);
const dark = (count: number) => new Array(count).fill(0);
const modes = (value: number) => ({ preload: [{ address: 0, value }] });
const clock = (period: number) => ({ period, adcclk: 0, adcclkHigh: period / 2 });
const startOf = (pixel: number) => (100 + 60 * pixel) * NS;
const dropping = (drawing, pin, fromPs, toPs = Infinity) =>
  without(drawing, (each) => each.pin === pin && each.timePs > fromPs && each.timePs <= toPs);
const pixels = (timing, level = 0, count = 3) => [
  new Drawing(level).pixels(dark(count), timing),
  modes(0x300 | (level << 5)),
];
const capturing = ([drawing, options], fidelity) => [drawing, { ...options, ...fidelity }];
/** Each character is a line: a has both clamps, o only CLPOB, and s is in standby. A number is a write to MODES. */
const lines = (steps, drawing = new Drawing().set(0, { stby: 0 })) =>
  repeat(drawing, steps.length, (_, index) => {
    const step = steps[index];
    if (typeof step === 'number') drawing.write([0, step]);
    else
      drawing
        .set(drawing.now, { stby: Number(step === 's') })
        .pixels([0, ...under(step === 'o' ? 'clpob' : 'clpob clpdm', 4), 200_000, 200_000]);
  });

// biome-ignore format: a table
describe('the AD9806', () => {
  cases('adcclkPeriod', 'a clock, and then MODES',
    ([period, value]) => new Drawing().idle(3, clock(period)).write([1, 0], [0, value]),
    [[40 * NS, 0x100], 'of 40 ns (before any write to MODES) is too short for AUX mode', { failures: 1 }],
    [[40 * NS, 0x308], 'unexercised'], [[34_920, 0x104], 'pass'],
    [[34_918, 0x104], 'of 34.918 ns is too short for CCD mode']);
  cases('adcclkPeriod', 'a clock after MODES', (value) => new Drawing().write([0, value]).idle(3, clock(40 * NS)), [
    0x100,
    'of 40 ns is too short',
    { failures: 2 },
  ]);
  cases('adcclkPeriod', 'a clock with no write', (options) => [new Drawing().idle(3, clock(40 * NS)), options],
    [{}, 'before any write', { failures: 1 }], [modes(0x300), 'of 40 ns is', { failures: 2 }]);
  cases('adcclkPeriod', 'a capture before any write',
    (period) => [new Drawing().idle(3, clock(period)).write([0, 0x104]), { resolutionPs: NS }],
    [33_920, 'before any write'], [33_918, 'CCD mode']);
  cases('adcclkPeriod', 'SHP that only leaves its first level',
    (shp) =>
      new Drawing()
        .set(0, { shp })
        .set(NS, { shp: 1 - shp })
        .idle(3, clock(40 * NS))
        .write([0, 0x104]),
    [0, 'pass'], [1, 'pass']);
  cases('adcclkPeriod', 'a clock with no', (pin) => new Drawing().idle(3, clock(39 * NS)).without(pin),
    ['sck', 'of 39 ns is too short'], ['pblk', 'before any write']);
  cases('ratedClock', 'a period', ([period, value]) => [new Drawing().idle(3, clock(period)), modes(value)],
    [[47 * NS, 0x300], 'of 47 ns meets the timing table'], [[46 * NS, 0x300], 'unexercised'],
    [[47 * NS, 0x104], 'unexercised']);
  cases('adcclkWidth', 'a clock', (value) => new Drawing().idle(3, clock(38 * NS)).write([0, value]),
    [0x300, 'ADCCLK held a level for only 19 ns (before any write to MODES)'], [0x104, 'unexercised']);
  cases('shpPeriod', 'SHP active at', (level) => pixels({ period: 46 * NS }, level),
    [0, 'SHP rose again after 46 ns'], [1, 'SHP fell again']);
  cases('shdWidth', 'SHD active at', (level) => pixels({ shdStart: 40 * NS }, level),
    [0, 'SHD, which the C register makes active low, pulsed for 4 ns'], [1, 'active high']);
  cases('shpToShd', 'a capture', (shdEnd) => capturing(pixels({ shdStart: 0, shdEnd }), { resolutionPs: 100 }),
    [20 * NS, 'SHD rose 4 ns after SHP did'], [16 * NS, 'undecided']);
  cases('tINHIBIT', 'ADCCLK at', (adcclk) => pixels({ adcclk }), [20 * NS, 'ADCCLK rose 4 ns after SHP rose']);

  cases('adcclkPlacement', 'ADCCLK at', (adcclk) => pixels({ adcclk }),
    [40 * NS, 'ADCCLK rose between the start of SHP and the end of SHD'], [52 * NS, 'pass', { checks: 3 }]);
  cases('adcclkPlacement', 'a capture', ([adcclk, level]) => capturing(pixels({ adcclk }, level), { resolutionPs: NS }),
    [[44 * NS, 0], 'undecided'], [[62 * NS, 1], 'undecided'], [[45 * NS, 0], 'pass'], [[40 * NS, 0], 'not recommended'],
  );
  cases('adcclkPlacement', 'a capture with skew', (adcclk) => capturing(pixels({ adcclk }), { skewPs: NS }),
    [40 * NS, 'undecided'], [52 * NS, 'pass']);
  cases('adcclkPlacement', 'SHD that is missing from pixel',
    (pixel) => dropping(new Drawing().pixels(dark(4)), 'shd', startOf(pixel)),
    [2, 'pass', { checks: 1 }]);
  cases('adcclkPlacement', 'clocks that look inverted, after',
    (frames) => new Drawing(1).write(...frames).pixels(dark(4), { adcclk: 40 * NS }),
    [[], 'unexercised'], [[[0, 0x300]], 'pass']);
  const lost = (pixel, pin = '') =>
    dropping(
      new Drawing().pixels([0, 0, ...under(pin, 2), 0]),
      'adcclk',
      startOf(pixel) + 50 * NS,
      startOf(pixel + 1) + 30 * NS,
    );
  cases('lostPixel', 'no edge after pixel', (given) => lost(...given),
    [[2], 'SHP pulsed 2 times in one ADCCLK cycle', { relies: 'pixelPairs', failures: 1 }], [[0], 'pass'],
    [[2, 'pblk'], 'pass', { relies: '!pixelPairs' }]);
  cases('lostPixel', 'a capture of one edge beside SHP',
    (level) =>
      capturing(
        [
          new Drawing(level)
            .pixels(dark(2), { adcclkHigh: 20 * NS })
            .pixels([0], { adcclk: 16 * NS, adcclkHigh: 20 * NS })
            .pixels(dark(3)),
          modes(0x300 | (level << 5)),
        ],
        { resolutionPs: NS },
      ),
    [0, 'undecided', { undecided: 1 }], [1, 'undecided']);
  cases('samplePairs', 'good pixels', (count) => pixels({}, 0, count),
    [3, 'unexercised'], [4, 'pass'], [9, 'pass', { checks: 1 }]);
  cases('samplePairs', 'a dead', (pin) => dropping(new Drawing().pixels(dark(7)), pin, 0),
    ['shd', 'SHD missed its turn between pulses of SHP, so pixels have a stale video level', { failures: 1 }],
    ['shp', 'stale reference level']);

  const pulse = (pin, widthPs, count = 12) =>
    dropping(new Drawing().pixels(dark(count)), pin, 0).pulse(pin, startOf(4) - 9 * NS, widthPs, 0);
  cases('clpobWidth', 'a pulse', (widthPs) => pulse('clpob', widthPs),
    [60 * NS, 'CLPOB was active for 60 ns, less than 2 ADCCLK periods', { relies: 'clampWidths' }],
    [120 * NS, 'pass', { relies: '!glitches' }]);
  cases('clpobWidth', 'a pulse after so many pixels', (count) => pulse('clpob', NS, count),
    [1, 'unexercised'], [2, 'was active for 1 ns', { relies: '!glitches' }]);
  cases('pblkWidth', 'a pulse', (widthPs) => pulse('pblk', widthPs),
    [30 * NS, 'less than 1 ADCCLK period;', { relies: 'glitches' }], [60 * NS - 1, 'pass', { relies: '!glitches' }],
    [600 * NS, 'pass', { relies: '!clampWidths' }]);
  cases('clpobWidth', 'so many pixels, and a rest',
    ([count, ns]) =>
      later(new Drawing().pixels([...dark(3), ...under('clpob', count)]).set(startOf(3), { clpob: 0 }), ns * NS).pixels(
        dark(2),
      ),
    [[1, 120], 'pass'], [[1, 121], 'active for 60 ns'], [[0, 900], 'pass'],
    [[2, 900], 'pass', { worst: { measured: 1020 * NS } }]);
  cases('clpobWidth', 'a capture', (widthPs) => [pulse('clpob', widthPs), { resolutionPs: NS }],
    [122_998, 'pass'], [122_997, 'undecided']);
  cases('stbyWidth', 'a pulse', (widthPs) => new Drawing().set(0, { stby: 0 }).pulse('stby', NS, widthPs), [
    NS,
    'STBY was high for only 1 ns',
  ]);
  cases('clpobInPblk', 'pulses', (list) => new Drawing().pixels([0, ...list.flatMap((pins) => [...under(pins, 2), 0])]),
    [['clpob pblk', 'clpob'], 'PBLK was active under CLPOB', { failures: 1, checks: 2 }], [['pblk', 'clpob'], 'pass']);

  cases('linesSampled', 'lines', lines, ['', 'unexercised'], ['a', 'pass', { relies: '!clampsNeeded' }]);
  cases('linesSampled', 'lines with no SHP', (steps) => dropping(lines(steps), 'shp', 0),
    ['aaa', 'unexercised'],
    ['aaaa', 'under CLPOB in the last 4 lines, so the black clamp got no sample', { relies: 'clampsNeeded' }]);
  const resting = (pin) =>
    dropping(
      repeat(lines('a'), 6, (drawing) => drawing.pixels([0, ...under(pin, 4), 0])),
      'shp',
      startOf(7),
    );
  cases('linesSampled', 'SHP at rest through pulses of', resting,
    ['pblk', 'pass'], ['clpdm', 'pass'], ['clpob', 'last 6 lines']);
  cases('inputClamp', 'lines marked only by CLPOB', lines,
    ['oooo', 'unexercised'],
    ['ooooo', "CLPDM never clamped, and 9 pixels were converted without it, so the sensor's offset"]);
  cases('inputClamp', 'a clamp under PBLK',
    (pins) => repeat(new Drawing(), 6, (drawing) => drawing.pixels([0, ...under(pins, 4), 2e5, 2e5])),
    ['pblk clpdm', 'pass'], ['pblk', 'never clamped']);
  cases('blackClamp', 'no serial pins', (options) => [lines('a').without('sl', 'sck', 'sdata'), options],
    [{}, 'absent'], [modes(0x300), 'pass']);
  const video = (pin, value, levels, more = {}) => [
    new Drawing().set(0, more).samples(
      pin,
      levels.map((mv) => mv * 1000),
    ),
    modes(value),
  ];
  cases('inputRange', 'AUXMID', (levels) => video('auxmid', 0x200, levels),
    [[900, 1600, X, 1000], 'pass'], [[900, 1300, 599, 600], 'AUXMID swung by 701 mV'],
    [[-900, -800], 'pass', { worst: { measured: 0 } }]);
  cases('inputRange', 'AUXMID in standby', (stby) => video('auxmid', 0x200, [0, 900, 0], { stby }), [1, 'unexercised']);
  cases('inputRange', 'AUXMID entered again',
    (value) =>
      new Drawing()
        .write([0, 0x200])
        .samples('auxmid', [0, 0])
        .write([0, value])
        .idle(2)
        .write([0, 0x200])
        .samples('auxmid', [9e5, 9e5, 9e5]),
    [0x000, 'pass'], [0x200, 'swung by 900 mV']);

  cases('pictureShown', 'steps', lines,
    ['aa', 'unexercised'], ['aaa', 'pass'], ['aasss', 'STBY was high to the end'], ['aaasss', 'pass'],
    ['asssss', 'STBY'], ['ass', 'pass'], ['asasssss', 'STBY'], ['asassss', 'pass'], ['sssassss', 'STBY'],
    [['a', 0x340, 'a', 'a'], 'the MODES word on SDATA left a test pattern on'], [['a', 'a', 0x340, 'a', 'a'], 'pass'],
    [[0x300, 'a', 0x200, 'a', 'a'], 'pass'], [[0x300, 'a', 0x200, 'a', 'a', 'a'], 'selected AUXMID mode'],
    [[0x200, 'a', 'a', 0x300, 'a', 0x200, 'a'], 'pass']);
  cases('pictureShown', 'the same with no CCDIN', (steps) => lines(steps).without('ccdin'), [
    [0x300, 'a', 0x200, 'a', 'a', 'a'],
    'pass',
  ]);
  cases('pictureShown', 'MODES that is given', (value) => [lines('aaa'), modes(value)], [
    0x308,
    'did not reach D: MODES had the chip powered down',
  ]);
  const unclocked = (pin, more = {}) =>
    repeat(new Drawing().set(0, more), 256, (drawing, index) => drawing.set((index + 1) * NS, { [pin]: index + 1 }));
  cases('videoSampled', 'AUX mode, and', (given) => [unclocked(...given), modes(0x100)],
    [['auxin'], 'ADCCLK never ran'], [['adcin'], 'unexercised'], [['auxin', { stby: 1 }], 'unexercised']);

  const frame = (read, address, value, clocks = 14) =>
    new Drawing().frame([read, ...lsbFirst(address, 3), ...lsbFirst(value, 12)].slice(0, clocks));
  cases('frameLength', 'a frame', (given) => frame(...given),
    [[0, 1, 1, 0], 'unexercised', { relies: '!serialFrame' }],
    [[0, 1, 1], 'pass', { relies: 'serialEdges', covers: '!extraClocks' }],
    [[0, 1, 1, 15], 'pass', { covers: 'extraClocks' }],
    [[1, 1, 0, 13], 'clock 13 of a read, which needs 14 on SCK ('],
    [[0, 2, 1, 13], 'of a write, which needs 14 on SCK; nothing was written'], [[0, 1, 1, 11], 'nothing was written'],
    [[0, 1, 1, 12], 'works only in AUX mode, and the chip is in CCD mode']);
  cases('frameLength', 'a frame in AUX mode', (given) => [frame(...given), modes(0x100)],
    [[0, 1, 1, 12], 'pass', { relies: 'shortGainWrite', covers: 'shortGainWrite' }],
    [[0, 1, 1], 'pass', { relies: '!shortGainWrite', covers: '.write' }], [[0, 1, 1, 11], 'needs 12'],
    [[1, 1, 0, 12], 'needs 14'], [[1, 1, 0], 'pass', { relies: 'readback' }]);
  cases('unusedAddress', 'an address', (address) => frame(0, address, 1), [4, 'Address 4 holds no register']);
  cases('modes2D1', 'a write', (given) => frame(0, ...given),
    [[7, 2], 'MODES2 was written with 0x002'], [[7, 5], 'pass'], [[1, 2], 'unexercised']);
  cases('usedLevel', 'a pin that is unknown', (pin) => new Drawing().set(0, { d: 0, [pin]: X }).pixels(dark(2)),
    ['stby', 'stby was unknown when the chip sampled it', { failures: 1 }], ['auxin', 'pass']);
});
