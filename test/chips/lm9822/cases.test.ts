import { describe } from 'vitest';
import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { X } from '../../../src/wave/stream.js';
import { pathsFor } from '../../check/corners.js';
import { msbFirst, Sketch } from '../../support/sketch.js';
import { casesOf, later, repeat, without } from '../cases.js';
import { Scan, T } from './scan.js';

const NS = 1000;
const cases = casesOf(lm9822);
const mclk = (highPs = T / 2, cycles = 20, fromPs = T) =>
  new Sketch({ mclk: 0 }).clock('mclk', T, cycles, fromPs, highPs);
const registers = (...words: number[][]) => ({ preload: words.map(([address, value]) => ({ address, value })) });
const MONO = registers([7, 1], [0, 0x60]);
const CAPTURE = { resolutionPs: NS };
const spaced = (spacings: number[], scan = new Scan()) => scan.spacings(...spacings).clocked();
const port = (scan: Sketch) => without(scan, ({ pin }) => ['sen', 'sclk', 'sdi'].includes(pin));
const withD = () => new Scan({ vsmp: 0, clmp: 0, d: 0 });
const many = (count: number, pixel = {}) => new Array(count).fill(pixel);

/** Each line is its length, and a pixel that comes after so many cycles and not 6. A clamp follows the last. */
function slipping(lines: number[][]) {
  const scan = new Scan();
  for (const [length, place, divide] of lines)
    scan.pixels(6, [{ clmp: 1 }, { clmp: 1 }, ...many(length - 2)].with(place - 1, { divide }));
  return scan.pixels(6, [{ clmp: 1 }]).clocked();
}

// biome-ignore format: a table
describe('the LM9822', () => {
  cases('tMCLK', 'a period', (periodPs) => new Sketch({ mclk: 0 }).clock('mclk', periodPs, 3), [
    80 * NS,
    'MCLK rose again after 80 ns',
  ]);
  cases('dutyCycle', 'a high time', mclk, [
    35 * NS,
    'MCLK was high for 35 % of its period',
    { checks: 18, relies: '!clockShape' },
  ]);
  cases('dutyCycle', 'a capture', (highPs) => [mclk(highPs), CAPTURE],
    [41_600, 'pass'], [41_599, 'undecided', { rateNeededHz: 5e9 }], [40_000, 'undecided', { rateNeededHz: 5e9 }],
    [38_401, 'undecided'], [38_400, 'high for 38.4 %']);
  const spread = (highPs) => [
    mclk(highPs),
    { paths: pathsFor([{ name: 'net', range: [-3 * NS, 3 * NS], on: ['mclk-'] }]) },
  ];
  cases('dutyCycle', 'a falling edge that can move by 3 ns', spread,
    [43 * NS, 'pass'],
    [
      42 * NS,
      'high for 39 % of its period; at least 40 % is needed (AC Electrical Characteristics). That is the worst case, with net at -3 ns; the waveform shows 42 %',
    ],
    [58 * NS, 'with net at 3 ns; the waveform shows 58 %']);
  const stretched = (periodPs) => mclk(T / 2, 3).clock('mclk', periodPs, 2, 3 * T + periodPs);
  cases('mclkPulse', 'a new period', stretched,
    [133_333, 'pass', { checks: 1, relies: '!clockShape' }], [133_334, 'pass', { checks: 2, relies: 'clockShape' }]);
  cases('mclkPulse', 'the same in a capture', (periodPs) => [stretched(periodPs), CAPTURE],
    [136 * NS, 'pass', { checks: 1 }], [136 * NS + 1, 'pass', { checks: 2 }]);
  cases('mclkPulse', 'a first pulse of', (highPs) => mclk(highPs, 2),
    [33_200, 'pass', { relies: '!clockShape' }], [70 * NS, 'MCLK had a pulse of 30 ns', { relies: 'clockShape' }]);
  const changing = (pin, ps) =>
    mclk()
      .set(0, { [pin]: 0 })
      .set(8 * T + ps, { [pin]: 1 });
  cases('tVSU', 'a change at', (ps) => changing('vsmp', ps),
    [
      -500,
      'VSMP changed 500 ps before MCLK rose; at least 1 ns is needed (AC Electrical Characteristics). Change VSMP on',
    ],
    [0, 'unexercised']);
  cases('tVSU', 'the same in a capture', (ps) => [changing('vsmp', ps), { resolutionPs: 100 }], [0, 'undecided']);
  cases('tCH', 'a change at', (ps) => [changing('clmp', ps), { resolutionPs: 100 }],
    [NS, 'CLMP changed 1 ns after MCLK rose'], [0, 'undecided']);

  const starting = (pin, ps, fromPs = T) =>
    mclk(T / 2, 20, fromPs)
      .set(0, { vsmp: 0, clmp: 0 })
      .pulse(pin, fromPs + ps, T);
  cases('startUp', 'a pulse on', (pin) => starting(pin, T / 2),
    ['vsmp', 'VSMP was high after only 1 MCLK cycles', { checks: 1 }], ['clmp', 'CLMP was high']);
  cases('startUp', 'so many cycles with no pulse', (cycles) => mclk(T / 2, cycles).set(0, { vsmp: 0 }),
    [3, 'unexercised'], [4, 'pass']);
  cases('startUp', 'a capture of MCLK starting', (ps) => [starting('vsmp', ps, 9 * T), CAPTURE],
    [2 * T - 500, 'after only 2'], [2 * T - 499, 'undecided'], [T - 499, 'after only 1'], [2.5 * T, 'pass']);
  cases('startUp', 'a capture of MCLK running', (ps) => [starting('vsmp', ps), CAPTURE],
    [T / 2, 'undecided', { note: 'does not start at power-on' }], [2.5 * T, 'undecided', { note: '!power-on' }]);

  cases('divideBy', 'colour spacings', (spacings) => spaced(spacings),
    [[3], 'after 3 MCLK; colour takes 8 or 6, and no word on SEN and SDI has set monochrome'],
    [[7, 7], 'VSMP came again after 7 MCLK; colour takes 8 or 6 ('],
    [[6, 4, 6], 'pass', { checks: 3, relies: '!pausedPipeline' }], [[6, 16, 7], 'after 7 MCLK'], [[6, 7, 17], 'pass'],
    [[6, 17, 7], 'pass'], [[20, 21, 22, 23], 'after 23 MCLK, and 4 pixels have had no valid mode']);
  cases('divideBy', 'monochrome spacings', (spacings) => [spaced(spacings), MONO],
    [[4, 4], 'after 4 MCLK; monochrome takes 8, 6, 3 or 2'], [[3, 3], 'pass', { covers: '!mode-change' }],
    [[3, 3, 8], 'pass', { covers: '!mode-change' }], [[3, 3, 8, 8], 'pass', { covers: 'mode-change' }]);
  cases('divideBy', 'with D', (spacings) => spaced(spacings, withD()),
    [[6, 6], 'pass', { relies: '!spareCycles' }], [[8, 8], 'pass', { relies: 'spareCycles' }],
    [[6, 20], 'pass', { relies: 'pausedPipeline' }], [[3], 'colour takes', { relies: '!pausedPipeline' }]);
  cases('divideBy', 'with D, in monochrome', (spacings) => [spaced(spacings, withD()), MONO],
    [[2, 2], 'pass', { relies: '!spareCycles' }], [[3, 3], 'pass', { relies: 'spareCycles' }]);
  cases('divideBy', 'with no D', (spacings) => spaced(spacings), [
    [8, 8],
    'pass',
    { relies: '!spareCycles', covers: '8' },
  ]);
  cases('divideBy', 'with no serial pins', (spacings) => port(spaced(spacings)), [[3, 3], 'pass', { covers: '!3' }]);
  cases('divideBy', 'a capture before any write', (spacings) => [spaced(spacings), CAPTURE],
    [[3], 'undecided', { note: 'give --regs' }], [[6], 'pass', { note: '!--regs' }]);
  cases('divideBy', 'a capture after one', (spacings) => [spaced(spacings, new Scan().write([1, 1])), CAPTURE], [
    [3],
    'colour takes',
  ]);
  cases('divideBy', 'VSMP unknown between two pulses',
    (level) =>
      spaced([6, 7, 7])
        .set(13.5 * T, { vsmp: level })
        .set(14.5 * T, { vsmp: 0 }),
    [X, 'pass', { checks: 2 }]);
  cases('divideBy', 'a capture with one edge beside MCLK',
    (ps) => [spaced(many(6, 6)).set(10 * T + ps, { vsmp: 0 }), { skewPs: NS }],
    [500, 'undecided', { undecided: 3, checks: 6 }]);
  cases('modeChange', 'spacings', (spacings) => [spaced(spacings), MONO],
    [[3, 2], 'VSMP low for only 2 MCLK'], [[3, 1, 3], 'unexercised'], [[2, 2], 'unexercised']);
  cases('cdsref', 'CDSREF of', (value) => [spaced([2], withD()), registers([7, 1], [0, 0x60 + 2 * value])],
    [0, 'pass', { relies: '!missedReference' }],
    [1, 'CDSREF is 1 in divide-by-2, which allows 0 at most', { relies: 'missedReference' }]);
  cases('cdsref', 'no serial pins', (options) => [port(spaced([6])), options], [{}, 'absent'], [MONO, 'pass']);
  cases('colourCut', 'a spacing', (spacing) => spaced([spacing]),
    [3, 'unexercised'], [4, 'VSMP came again after 4 MCLK, which cuts'], [6, 'pass', { relies: '!colourBytes' }]);

  const thrice = (line) => slipping(many(3, line));
  cases('vsmpSteady', 'a pixel that lasts', (divide) => thrice([16, 8, divide]),
    [6, 'pass', { relies: '!steadyLine' }],
    [7, 'VSMP came after 7 MCLK and not 6, 8 pixels after CLMP, in lines of 16', { relies: 'steadyLine' }],
    [12, 'after 12 MCLK'], [13, 'pass'], [5, 'pass']);
  cases('vsmpSteady', 'a slip at pixel', (place) => thrice([16, place, 7]),
    [4, 'pass'], [5, '5 pixels after'], [11, '11 pixels after'], [12, 'pass']);
  cases('vsmpSteady', 'a slip in a long line', (place) => thrice([600, place, 7]),
    [128, 'pass'], [129, '129 pixels after']);
  const [SLIP, EVEN] = [
    [16, 8, 7], [16, 8, 6],
  ];
  cases('vsmpSteady', 'lines', slipping,
    [[SLIP, SLIP, EVEN, SLIP], 'pass'], [[SLIP, [17, 8, 7], SLIP], 'pass'],
    [[SLIP, SLIP, SLIP, SLIP], 'not 6', { failures: 1 }]);
  cases('vsmpSteady', 'a change of mode in each line',
    (divide) =>
      repeat(new Scan(), 4, (scan) =>
        scan
          .pixels(divide, [{ clmp: 1 }, ...many(7)])
          .pixels(7, 1)
          .pixels(6, 7),
      ).clocked(),
    [8, 'pass']);

  const strayed = (count, scan) =>
    repeat(scan.pixels(6, count + 1), count, (_, index) =>
      scan.pulse('clmp', scan.signalEdges.at(-1 - index) + T / 2, 2 * T),
    ).clocked();
  cases('clmpMeetsVsmp', 'stray pulses', (count) => strayed(count, new Scan()),
    [1, 'unexercised'], [2, 'CLMP pulsed 2 times, but never with VSMP high as MCLK rose, so nothing was clamped']);
  cases('clmpMeetsVsmp', 'stray pulses after a clamp', (count) => strayed(count, new Scan().pixels(6, [{ clmp: 1 }])),
    [0, 'pass'], [1, 'pass'],
    [5, 'CLMP pulsed 5 more times, but never with VSMP high as MCLK rose, so the clamping stopped']);
  cases('clmpMeetsVsmp', 'stray pulses in power-down', (count) => [strayed(count, new Scan()), registers([0, 0x63])], [
    5,
    'unexercised',
  ]);
  cases('clmpMeetsVsmp', 'pulses with no VSMP, after',
    (pixels) => later(new Scan().pixels(6, pixels).clock('clmp', 4 * T, 9, 30.5 * T), 70 * T).clocked(),
    [[], 'unexercised'], [[{ clmp: 1 }, {}], 'pass']);
  cases('clmpMeetsVsmp', 'a capture of CLMP rising with MCLK',
    (ps) => [
      repeat(new Scan().pixels(6, 4), 3, (scan, index) =>
        scan.pulse('clmp', (10 + 6 * index) * T + ps, 2 * T),
      ).clocked(),
      CAPTURE,
    ],
    [0, 'pass'], [NS, 'pulsed 3 times']);
  cases('clmpMeetsVsmp', 'pulses after so many unclamped pixels',
    (pixels) => later(new Scan().pixels(6, pixels).clock('clmp', 4 * T, 9, 30.5 * T), 70 * T).clocked(),
    [1, 'CLMP pulsed 9 times']);
  const clampedOnce = (lines, pauseCycles) =>
    repeat(new Scan().pixels(6, [{ clmp: 1 }, {}]), lines, (scan) =>
      later(scan.pixels(6, many(3, { signal: 2_500_000 })), pauseCycles * T),
    )
      .pixels(6, 1)
      .clocked();
  cases('blackClamp', 'one clamp, then lines with pauses', (given) => clampedOnce(...given),
    [[3, 20], 'pass'], [[5, 7], 'CLMP stopped clamping after 1 pulse', { relies: 'clampNeeded' }], [[5, 6], 'pass']);
  cases('clmpPolarity', 'so many clamped pixels in 3',
    (count) =>
      repeat(new Scan(), 4, (scan) => scan.pixels(6, [{}, ...many(count, { clmp: 1 })]))
        .pixels(6, 2)
        .clocked(),
    [2, 'pass'], [3, 'CLMP looks active low, but the chip takes it as active high']);
  const levels = (first, ...volts) =>
    new Scan().pixels(6, [first, {}, ...volts.map((each) => ({ signal: each * 1e6 })), {}]).clocked();
  cases('inputRange', 'volts with no clamp', (volts) => levels({}, ...volts),
    [[0, 5], 'pass', { checks: 1 }],
    [[-0.5, 5.25], 'sampled at -0.5 V, and CLMP never clamped it', { relies: 'idealClamp' }],
    [[-0.25, 5.5, 1], 'at 5.5 V']);
  cases('inputRange', 'volts after a clamp of 3 V to 3.5 V', (volts) => levels({ clmp: 1 }, ...volts),
    [[4.5], 'pass'], [[4.75, 4.6], 'sampled at 5.25 V;', { failures: 6 }]);
  cases('inputRange', 'volts before a clamp',
    (volts) => new Scan().pixels(6, [{ signal: volts * 1e6 }, { clmp: 1 }, {}, {}]).clocked(),
    [9, 'pass']);

  const between = (ps, widthPs = 20 * NS) =>
    mclk()
      .set(0, { vsmp: 0 })
      .pulse('vsmp', 5 * T + ps, widthPs);
  cases('vsmpSeen', 'a pulse at', between, [0, 'pass'], [1, 'VSMP pulsed between two rising edges']);
  cases('vsmpSeen', 'a capture', ([ps, skewPs]) => [between(ps), { ...CAPTURE, skewPs }],
    [[0], 'pass'], [[499], 'undecided'], [[500], 'between two'], [[30 * NS, 1], 'undecided']);
  cases('vsmpSeen', 'VSMP high from the start', (vsmp) => mclk().set(0, { vsmp }).set(NS, { vsmp: 0 }), [
    1,
    'unexercised',
  ]);
  cases('awake', 'pixels in power-down', (count) => [spaced(many(count - 1, 6)), registers([0, 0x63])], [
    33,
    'All 33 VSMP pulses came',
  ]);
  cases('awake', 'pixels', (count) => spaced(many(count - 1, 6)), [31, 'unexercised'], [32, 'pass']);

  const output = (ps, first = 0) =>
    mclk()
      .set(0, { d: first })
      .set(8 * T + ps, { d: 1 });
  cases('tDDO', 'a change with no registers', output,
    [30 * NS, 'D changed 30 ns after the MCLK edge that DOE selects'], [75 * NS, 'pass', { relies: '!slowOutputs' }]);
  cases('tDDO', 'a change on falling MCLK, with the serial pins',
    (options) => [output(60 * NS).set(0, { sen: 1, sclk: 0, sdi: 0 }), options],
    [{}, 'D changed 60 ns'], [CAPTURE, 'pass']);
  cases('tDDO', 'a change from', (first) => output(30 * NS, first), [X, 'unexercised']);
  cases('tDDO', 'a slow part with no D', (T_DDO_PS) => [mclk(), { parameters: { T_DDO_PS } }],
    [39 * NS, 'absent', { relies: '!slowOutputs', max: 39 * NS }], [25 * NS, 'absent', { evidence: 'datasheet' }]);
  const answer = (ps, sdo = 0) => new Scan({ sdo }).read(0).set(ps, { sdo: 1 });
  // SEN falls at 600 ns, SCLK first at 900 ns, and SEN rises at 3400 ns.
  cases('tSDDO', 'a change at', (ns) => answer(ns * NS),
    [850, 'unexercised'], [950, 'SDO changed 50 ns after SCLK fell'], [3450, 'unexercised']);
  cases('tSDDO', 'a change from', (sdo) => answer(950 * NS, sdo), [X, 'unexercised']);

  const word = (options = {}, scan = new Scan({})) => scan.frame(msbFirst(0x101, 13), options);
  cases('tSCLK', 'a period', (periodPs) => word({ periodPs }).clocked(), [
    90 * NS,
    'SCLK rose again after 90 ns; at least 99.999 ns',
    { checks: 12, note: '!Without MCLK' },
  ]);
  cases('tSCLK', 'a period with no MCLK', (periodPs) => word({ periodPs }),
    [83 * NS, 'pass', { note: 'Without MCLK' }], [83 * NS - 2, 'at least 83 ns']);
  cases('tSCLK', 'a capture', (periodPs) => [word({ periodPs }).clocked(), { resolutionPs: 100 }],
    [100_199, 'pass', { note: '!Without MCLK' }], [100_198, 'undecided'], [99_800, 'undecided'], [99_799, 'rose again'],
  );
  cases('tSCLK', 'a capture that is too slow for MCLK',
    (periodPs) => [word({ periodPs }).clocked(), { resolutionPs: 40 * NS }],
    [400 * NS, 'undecided', { note: '!Without MCLK' }]);
  cases('tSCLK', 'two frames', (count) => repeat(new Scan({}), count, (scan) => word({}, scan)).clocked(), [
    2,
    'pass',
    { checks: 24 },
  ]);
  cases('tSEN', 'a gap',
    (ps) =>
      new Scan({})
        .pulse('sen', 5 * T, T, 0)
        .pulse('sen', 6 * T + ps, T, 0)
        .set(0, { mclk: 0 })
        .clock('mclk', T, 20),
    [2 * T, 'SEN was high for 200 ns between frames; at least 299.997 ns']);
  const clockedFor = (cycles, scan = word()) => scan.set(0, { mclk: 0 }).clock('mclk', T, cycles, T / 2);
  // SCLK rises from 800 ns to 3200 ns, SEN rises at 3400 ns, and the waveform ends at 3600 ns.
  cases('mclkRunning', 'so many cycles', clockedFor,
    [0, 'MCLK was not running during a serial frame', { checks: 1 }], [30, 'not running'], [31, 'pass', { checks: 1 }]);
  cases('mclkRunning', 'the same, and a wait', (cycles) => later(clockedFor(cycles), 1),
    [34, 'MCLK stopped 0 cycles after SEN rose'], [35, 'pass', { checks: 2 }]);
  cases('mclkRunning', 'the same, and SEN falling', ([cycles, ns]) => clockedFor(cycles).pulse('sen', ns * NS, T, 0),
    [[36, 3801], 'stopped 2 cycles', { checks: 2 }], [[36, 3800], 'pass'], [[37, 3801], 'pass']);
  cases('mclkRunning', 'one clock in a frame with no MCLK', (cycles) => clockedFor(cycles, new Scan({}).frame([1])),
    [6, 'not running'], [7, 'pass']);
  cases('mclkRunning', 'clocks for another device',
    (count) => clockedFor(0, new Scan({}).clock('sclk', T, count).pulse('sen', 9 * T, T, 0)),
    [3, 'unexercised']);

  const frames = (...lengths) =>
    repeat(new Scan({ sdo: 0 }), lengths.length, (scan, index) => scan.frame(many(lengths[index], 1)));
  cases('frameLength', 'frames of ones', (lengths) => frames(...lengths),
    [[0], 'unexercised'], [[13], 'pass', { relies: '!shortFrame', covers: '!long-frame' }],
    [[14], 'pass', { relies: '!shortFrame' }], [[12], 'SEN rose after 12 clocks of SCLK', { relies: 'shortFrame' }],
    [[13, 13], 'pass', { checks: 2 }]);
  cases('address', 'a write', (write) => new Scan({}).write(write),
    [[11, 0], '0x00 was written to address 11, where', { relies: 'unusedBits' }],
    [[1, 1], 'pass', { relies: '!unusedBits' }], [[1, 0x80], 'pass', { relies: 'unusedBits' }]);
  cases('address', 'a read', ([address, pins]) => new Scan(pins).read(address),
    [[11, { sdo: 0 }], 'unexercised', { relies: 'unusedBits' }], [[11, {}], 'unexercised', { relies: '!unusedBits' }],
    [[1, { sdo: 0 }], 'unexercised', { relies: '!unusedBits' }]);
  cases('address', 'a write with', (pins) => new Scan(pins).write([1, 1]),
    [{ d: 0 }, 'pass', { relies: 'loadEdge' }], [{}, 'pass', { relies: '!loadEdge' }]);
  cases('testRegister', 'a write', (write) => new Scan({}).write(write),
    [[9, 1], '0x01 was written to the test register at address 9; it must be 0x10'], [[7, 1], 'unexercised'],
    [[11, 1], 'unexercised']);
  cases('readNotWrite', 'frames',
    (words) => repeat(new Scan({}), words.length, (scan, index) => scan.frame(msbFirst(words[index], 13))),
    [[0x1105, 0x1206], 'The frame to 0x02 was a read'], [[0x0101, 0x1105, 0x1206], 'pass', { checks: 2 }]);
});
