import { describe } from 'vitest';
import { SerialFrames } from '../../../src/chips/common/serial-frames.js';
import { addBitOrderRule } from '../../../src/chips/common/serial-mistakes.js';
import { addSerialTimingRules, HOLD_FROM_RISING, holdEdge } from '../../../src/chips/common/serial-rules.js';
import { burstOf, oneWordOf } from '../../../src/chips/common/serial-shape.js';
import { X, Z } from '../../../src/wave/stream.js';
import { lsbFirst, msbFirst, Sketch } from '../../support/sketch.js';
import { casesOf, later, repeat } from '../cases.js';

const NS = 1000;
const input = { direction: 'input', mayFloat: true };

/** A port that stops listening after `takes` bits. Addresses 0 to 3 have four bits, and 6 has eight. */
const portOf = (shape, { takes = Infinity, holdFrom = 'falling', ...layout } = {}) => ({
  ...{ name: 'port', clock: 'sck', pins: { sl: input, sck: input, sdi: input } },
  ...{ parameters: { HOLD_FROM_RISING }, assumptions: { holdEdge } },
  attach(bench) {
    const frames = new SerialFrames(
      bench,
      { select: bench.pins.sl, clock: bench.pins.sck, data: bench.pins.sdi },
      shape,
    );
    frames.listen({ onClockFall: (bits) => Object.assign(frames, { listening: bits < takes }) });
    const mask = (address) => (address < 4 ? 0x0f : address === 6 ? 0xff : 0);
    addBitOrderRule(bench, frames, { registers: { wordBits: 8, mask }, ...layout });
    const [period, selectSetup, selectHold, dataSetup, dataHold] = [
      ['fSCLK', 100],
      ['tLS', 10],
      ['tLH', 10],
      ['tDS', 10],
      ['tDH', 12],
    ].map(([symbol, ns]) => [symbol, ns * NS]);
    addSerialTimingRules(bench, frames, {
      source: 'Table 1',
      period,
      selectSetup,
      selectHold,
      dataSetup,
      dataHold,
      holdFrom,
    });
  },
});
const cases = casesOf(portOf(oneWordOf(12)));
const on = (shape, more?) => ({ model: portOf(shape, more) });
const BURST = on(burstOf(4, 8));

const idle = (sl = 1) => later(new Sketch({ sl, sck: 0, sdi: 0 }), 1000 * NS);
const WORD = lsbFirst(0x051, 12);
const sent = (...frames: number[][]) => repeat(idle(), frames.length, (sketch, index) => sketch.serial(frames[index]));
const select = (sketch: Sketch, sl: number) => later(sketch.set(sketch.now, { sl }), 200 * NS);
/** Leaves the time one period after the last rise. */
const clocks = (sketch: Sketch, count: number) =>
  later(sketch.clock('sck', 200 * NS, count, sketch.now), count * 200 * NS);
const open = (count: number, sketch = idle()) => clocks(select(sketch, 0), count);
const rested = (sketch: Sketch) => later(sketch, 1e8);
const flat = (bit: number, length = 12) => new Array(length).fill(bit);

// biome-ignore format: a table
describe('a serial port', () => {
  cases('openFrame', 'clocks, then the end', open,
    [32, 'unexercised'], [33, 'SL was still low 200 ns after the last of 33 clocks']);
  cases('openFrame', 'a burst', (count) => [open(count), BURST], [40, 'unexercised']);
  cases('openFrame', 'clocks, then a rest', (count) => rested(open(count)),
    [1, 'unexercised'], [2, 'last of 2 clocks']);
  cases('openFrame', 'after a pause of 10 us in the frame',
    (ns) => later(clocks(later(open(2), 9800 * NS), 2), (ns - 200) * NS),
    [40_000, 'unexercised'], [40_001, 'still low']);
  cases('openFrame', 'after a frame that ended 10 us late',
    (ns) => later(open(2, select(later(open(12), 9800 * NS), 1)), (ns - 200) * NS),
    [40_000, 'pass'], [40_001, 'still low']);
  cases('openFrame', 'after a pause between frames',
    (sl) => later(open(2, select(clocks(rested(clocks(idle(sl), 1)), 1), 1)), 7000 * NS),
    [1, 'still low'], [0, 'still low']);
  cases('openFrame', 'SL that was never high', (count) => rested(clocks(idle(0), count)),
    [11, 'still low'], [12, 'unexercised']);
  cases('serialSelect', 'SL never high, then a rest', (count) => rested(clocks(idle(0), count)),
    [11, 'unexercised'], [12, 'SL was never high, so its 12 clocks made one frame']);
  cases('serialSelect', 'SL never high in a burst', (count) => [clocks(idle(0), count), BURST],
    [23, 'unexercised'], [24, 'never high']);
  cases('serialSelect', 'the same in mid-run', (count) => [clocks(idle(0), count), { ...BURST, preload: [] }], [
    24,
    'unexercised',
    { note: 'that serial frame is left out' },
  ]);
  cases('serialSelect', 'SL that fell', (count) => rested(open(count)), [40, 'unexercised']);
  const inverted = (sketch, count = 12) => select(clocks(select(sketch, 1), count), 0);
  cases('serialSelect', 'clocks while SL is high', (count) => inverted(idle(0), count),
    [11, 'unexercised'], [12, 'SL looks inverted: it was high for each burst of SCK']);
  cases('serialSelect', 'such bursts, with SL left high',
    (count) =>
      select(
        repeat(idle(0), count, (sketch) => inverted(sketch)),
        1,
      ),
    [1, 'unexercised'], [2, 'inverted']);
  cases('serialSelect', 'one, then clocks while SL is low', (count) => clocks(inverted(idle(0)), count), [
    1,
    'unexercised',
  ]);
  cases('serialSelect', "another device's bursts, from SL at",
    (sl) => inverted(inverted(idle(sl))),
    [1, 'unexercised'], [0, 'inverted']);
  cases('serialSelect', 'those after a whole frame', (count) => inverted(inverted(clocks(idle(0), count))),
    [11, 'inverted'], [12, 'pass']);
  cases('neverWritten', 'clocks while SL is high', (count) => clocks(idle(), count),
    [11, 'unexercised'], [12, 'SCK ran, but SL never went low']);
  cases('neverWritten', 'frames of 11 bits', (count) => sent(...new Array(count).fill(flat(0, 11))),
    [1, 'unexercised'], [2, 'SCK never gave 12 clocks while SL was low']);
  cases('neverWritten', 'a frame under way', (count) => open(count, clocks(idle(), 12)), [3, 'unexercised']);
  cases('neverWritten', 'one frame', (bits) => sent(bits), [WORD, 'pass']);

  const unclocked = (fromNs, toNs, sl = 1) =>
    idle(sl)
      .set(100 * NS, { sl: 0 })
      .set(fromNs * NS, { sdi: 1 })
      .set(toNs * NS, { sdi: 0 })
      .set(200 * NS, { sl: 1 });
  cases('serialClock', 'a pulse of the data', (times) => unclocked(...times),
    [[101, 199], 'SCK never rose while SL was low and SDI carried a word'], [[100, 199], 'unexercised'],
    [[101, 200], 'unexercised'], [[101, 199, 0], 'unexercised']);
  cases('serialData', 'frames', (frames) => sent(...frames),
    [[flat(0)], 'unexercised'], [[flat(0), flat(1)], 'pass'], [[WORD, flat(0)], 'pass'],
    [[flat(0, 11), flat(0, 11)], 'unexercised'], [[WORD, flat(0), flat(0)], 'SDI stayed low through two frames'],
    [[flat(1), flat(1)], 'SDI stayed high through two frames'], [[flat(X), flat(X)], 'unexercised']);
  cases('serialData', 'where zeros are usual',
    (bits) => [sent(...bits.map((bit) => flat(bit))), on(oneWordOf(12, { zerosAreUsual: true }))],
    [[0, 0], 'pass'], [[0, 0, 0], 'low through three frames'], [[1, 1], 'high through two frames']);
  cases('serialDataDead', 'flat frames', ([first, ...bits]) => sent(first, ...bits.map((bit) => flat(bit))),
    [[WORD, 0, 0, 0, 0], 'SDI is stuck low', { failures: 1 }], [[WORD, 1, 1, 1], 'pass'],
    [[flat(1), 1, 1], 'SDI is stuck high']);

  cases('lostBits', 'bits after the word', (more) => sent([...WORD, ...more]),
    [[], 'pass'],
    [
      [0, 1],
      "The chip drops the last 2 of a frame's 14 bits, and SDI had ones there (serial interface). Pad a word with zeros after it",
    ],
    [flat(1, 11), 'drops the last 11'],
    [flat(1), 'SL stayed low for 24 clocks, but the chip takes one word a frame, so the last 12 bits were lost']);
  cases('lostBits', 'bits before it', (bits) => [sent([...bits, ...WORD]), on(oneWordOf(12, { keepsLast: true }))],
    [[0, 0], 'pass'],
    [
      [0, 1],
      "the first 2 of a frame's 14 bits, and SDI had ones there (serial interface). Pad a word with zeros before it",
    ],
  );
  cases('lostBits', 'frames', (frames) => sent(...frames),
    [[flat(1, 16)], 'unexercised'], [[flat(0, 11)], 'unexercised'], [[flat(0, 16)], 'pass'],
    [[flat(1, 16), [...flat(0, 11), 1, 0]], 'pass']);
  cases('lostBits', 'a chip that takes so many bits', (takes) => [sent([...WORD, 1]), on(oneWordOf(12), { takes })],
    [11, 'unexercised'], [12, 'drops the last 1']);

  cases('serialLevel', 'bits', (bits) => sent(bits),
    [[X], 'sdi was X when sck rose'], [[0, Z], 'sdi was Z'], [[0, 1], 'pass', { checks: 2, note: '!inside' }]);
  cases('serialLevel', 'a chip that has stopped listening', (bits) => [sent(bits), on(oneWordOf(12), { takes: 1 })], [
    [0, Z],
    'pass',
  ]);
  cases('serialLevel', 'clocks from boot, with no data', (count) => clocks(idle(0).set(0, { sdi: Z }), count),
    [0, 'unexercised', { note: '!inside' }], [1, 'unexercised', { note: 'ends inside a serial frame' }],
    [3, 'sdi was Z', { failures: 3 }]);

  const timed = (options, fidelity = {}) => [idle().serial(WORD, options), fidelity];
  cases('fSCLK', 'a period', (periodPs) => timed({ periodPs }), [
    99 * NS,
    'SCK rose again after 99 ns',
    { checks: 11 },
  ]);
  cases('tLS', 'a capture', (selectSetupPs) => timed({ selectSetupPs }, { skewPs: 500 }),
    [499, 'undecided'], [500, 'SCK rose 500 ps after SL fell']);
  cases('tLH', 'a capture', (selectHoldPs) => timed({ selectHoldPs }, { skewPs: 500 }),
    [499, 'undecided'], [500, 'SL rose 500 ps after SCK did']);
  const fromBoot = (count) => clocks(idle(0), count).set((805 + 200 * count) * NS, { sl: 1 });
  cases('tLH', 'clocks from boot', fromBoot, [1, 'unexercised'], [3, 'SL rose 5 ns after']);
  cases('tLH', 'clocks for another device', (count) => select(select(clocks(idle(), count), 0), 1), [3, 'unexercised']);
  cases('tDS', 'the first edge from boot', (ns) => clocks(idle(0), 2).set(ns * NS, { sdi: 1 }),
    [999, 'pass'], [1199, 'SDI changed 1 ns before SCK rose']);
  cases('tDS', 'a change beside the edge, with skew', (skewPs) => timed({ dataSetupPs: 0 }, { skewPs }),
    [10 * NS, 'SDI changed 0 ps'], [10 * NS + 1, 'undecided']);
  cases('tDH', 'a change 1 ps after the edge, with skew', (skewPs) => timed({ dataSetupPs: 200 * NS - 1 }, { skewPs }),
    [10 * NS, 'SDI changed 1 ps after SCK rose'], [10 * NS + 1, 'undecided']);
  cases('tDH', 'a change with the edge', (skewPs) => timed({ dataSetupPs: 0 }, { skewPs }), [100, 'undecided']);
  cases('tDH', "the table's edge",
    (holdFrom) => timed({}, on(oneWordOf(12), { holdFrom })),
    ['falling', 'pass', { evidence: 'sibling', relies: 'holdEdge' }],
    ['rising', 'pass', { evidence: 'datasheet', relies: '!holdEdge' }]);
  const printed = { parameters: { HOLD_FROM_RISING: 0 } };
  cases('tDH', 'as printed', (dataSetupPs) => timed({ dataSetupPs }, printed), [
    89 * NS,
    'SDI changed 11 ns after SCK fell; at least 12 ns is needed (Table 1). To time it',
    { evidence: 'datasheet', relies: '!holdEdge' },
  ]);
  /** SCK rises at 1200 ns, and stays high. SL rises 5 ns later, or at 1300 ns. */
  const lastBit = ([endNs, changeNs]) => [
    select(idle(), 0)
      .set(1200 * NS, { sck: 1 })
      .set(endNs * NS, { sl: 1 })
      .set(changeNs * NS, { sdi: 1 }),
    printed,
  ];
  cases('tDH', 'as printed, with SCK idling high', lastBit,
    [[1300, 1211], 'changed 11 ns'], [[1300, 1212], 'pass'], [[1205, 1211], 'changed 11 ns'], [[1205, 1212], 'pass']);
  cases('tDH', 'as printed, once the chip has the line',
    (takes) => [open(1).set(1301 * NS, { sdi: 1 }), { ...printed, ...on(oneWordOf(12), { takes }) }],
    [1, 'pass'], [2, 'changed 1 ns']);

  const words = (count, make) => Array.from({ length: count }, (_, index) => make(2 * index + 1));
  const turned = (count) => words(count, (value) => [...flat(0, 4), ...msbFirst(value, 8)]);
  const mixed = ([wrong, either, neither = 0]) => [
    ...turned(wrong),
    ...words(either, (value) => lsbFirst(6 + 16 * value, 12)),
    ...words(neither, (value) => lsbFirst(15 + 16 * value, 12)),
  ];
  cases('bitOrder', 'words that fit turned round, either way, and neither', (counts) => sent(...mixed(counts)),
    [[0, 0], 'unexercised'], [[2, 0], 'pass'], [[1, 2], 'pass'], [[2, 7], 'pass'], [[2, 0, 1], 'pass'],
    [
      [3, 0],
      '3 of 3 words on SDI fit no register, but they make sense in the other bit order: the chip takes the lowest bit first',
      { at: 3800 * NS },
    ],
    [[2, 1], '2 of 3'], [[2, 6], '2 of 8'], [[3, 0, 1], '4 of 4']);
  const meant = words(4, (value) => lsbFirst(1 + 16 * (value + 8), 12));
  cases('bitOrder', 'whole frames that are',
    (how) =>
      sent(
        ...meant.map(
          {
            reversed: (bits) => bits.toReversed(),
            short: (bits) => bits.toReversed().slice(1),
            same: () => turned(1)[0],
            bytes: (bits) => [...bits.slice(0, 8).reverse(), ...flat(0, 4), ...bits.slice(8).reverse()],
          }[how],
        ),
      ),
    ['reversed', 'other bit order'], ['bytes', 'other bit order'], ['short', 'unexercised'], ['same', 'pass']);
  cases('bitOrder', 'memory that starts at', (memoryFrom) => [sent(...turned(3)), on(oneWordOf(12), { memoryFrom })],
    [0, 'pass'], [1, '3 of 3']);
  cases('bitOrder', 'a read flag of',
    (flag) => [sent(...turned(3).map((bits) => [flag, ...bits])), on(oneWordOf(13), { hasReadFlag: true })],
    [1, 'pass'], [0, '3 of 3']);
  cases('bitOrder', 'padding before the word',
    (count) => [
      sent(
        ...turned(3).map((bits) => [
          ...flat(1, count),
          ...bits.toReversed().slice(8),
          ...bits.toReversed().slice(0, 8),
        ]),
      ),
      on(oneWordOf(12, { keepsLast: true }), { msbFirst: true }),
    ],
    [52, 'the chip takes the highest bit first'], [53, 'unexercised']);
});
