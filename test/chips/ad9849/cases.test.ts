import { describe } from 'vitest';
import { ad9848, ad9849 } from '../../../src/chips/ad9849/chip.js';
import { X, Z } from '../../../src/wave/stream.js';
import { lsbFirst, Sketch } from '../../support/sketch.js';
import { casesOf, later, repeat, without } from '../cases.js';
import { draw, idlePort, send, PERIOD as T } from './rig.js';

const NS = 1000;
const cases = casesOf(ad9849);
const given = (...words: number[][]) => ({
  preload: [[0x26, 1], [0x16, 1], ...words].map(([address, value]) => ({ address, value })),
});
const clocked = (sketch = new Sketch(), cycles = Math.max(20, Math.ceil(sketch.now / T))) =>
  sketch.set(0, { cli: 0 }).clock('cli', T, cycles);
const lacking = (sketch, ...names) => without(sketch, ({ pin }) => names.includes(pin));
const written = (...frames) => send(idlePort(), frames);

/**
 * From the sketch's time on, a line of 24 pixels for each character. A capital starts a field. `pulses` has, for each pin,
 * the pixels of its pulses by the character.
 */
function lines(kinds: string, pulses = {}, sketch = new Sketch()) {
  sketch.set(0, { hd: 1, vd: 1, clpob: 1, clpdm: 1, hblk: 1, pblk: 1 }).now = (Math.ceil(sketch.now / T) + 2.5) * T;
  for (const kind of kinds) {
    if (kind !== kind.toLowerCase()) sketch.pulse('vd', sketch.now, 2 * T, 0);
    if (kind !== '_') sketch.pulse('hd', sketch.now, 2 * T, 0);
    for (const pin in pulses) {
      for (const [from, to] of pulses[pin][kind.toLowerCase()] ?? [])
        sketch.pulse(pin, sketch.now + from * T, (to - from) * T, 0);
    }
    sketch.now += 24 * T;
  }
  return clocked(sketch);
}
const run = (kinds, pulses?, ...words) => [lines(kinds, pulses), given(...words)];
const START = [
  [0x26, 0],
  [0x26, 1],
  [0x19, 1],
];

// biome-ignore format: a table
describe('the AD9849', () => {
  cases('tCONV', 'a period', (ps) => new Sketch({ cli: 0 }).clock('cli', ps, 3), [
    30 * NS,
    'CLI rose again after 30 ns',
  ]);
  cases('tADC', 'a high time', (ps) => new Sketch({ cli: 0 }).clock('cli', T, 3, T, ps),
    [NS, 'CLI was high for 1 ns; at least 16.665 ns is needed (timing specifications, which round'],
    [95 * NS, 'CLI was low for 1 ns']);
  casesOf(ad9848)('tADC', 'of the AD9848', (ps) => new Sketch({ cli: 0 }).clock('cli', T, 3, T, ps), [
    NS,
    '(timing specifications)',
  ]);
  const read = (readback) => [
    idlePort()
      .pulse('sl', 100 * NS, 3e6, 0)
      .clock('sck', 200 * NS, 14, 200 * NS, 195 * NS),
    given([0x1a, readback]),
  ];
  cases('tDV', 'with readback', read,
    [1, 'SCK rose to read a bit 5 ns after it fell', { checks: 6, relies: 'readDelay', note: 'readback is still 1' }],
    [0, 'unexercised', { relies: '!readDelay', note: '!readback' }]);
  cases('tS1', 'SHP at', (code) => [clocked(), given([0xf0, code])], [
    58,
    'SHD, at edge 0, came 4 ns after SHP, at edge 46',
  ]);
  cases('tS1', 'a capture of so many cycles',
    (cycles) => [clocked(undefined, cycles), { ...given([0xf0, 58]), resolutionPs: NS }],
    [200, 'came 4 ns', { checks: 1 }], [300, 'came 4 ns', { checks: 2 }]);
  cases('tS1', 'a capture near the limit',
    (resolutionPs) => [new Sketch({ cli: 0 }).clock('cli', 52_400, 11), { ...given([0xf0, 48]), resolutionPs }],
    [4000, 'pass'], [4100, 'undecided']);
  cases('tS1', 'only the set-up', (frames) => clocked(written(...frames)),
    [[[0xe8, 1]], 'unexercised'], [[[0xf1, 1]], 'pass']);
  cases('tS1', 'the same with CLI still', (frames) => written(...frames).set(0, { cli: 0 }), [
    [[0xf1, 1]],
    'unexercised',
  ]);

  const clamp = (pixels, sketch = clocked()) => sketch.set(0, { clpob: 1 }).pulse('clpob', 9.5 * T, pixels * T, 0);
  cases('tCOB', 'a pulse', clamp,
    [1, 'CLPOB was active for 1 pixel, at a CLI period of 96 ns'], [1.5, 'for 1.5 pixels,']);
  cases('tCOB', 'a pulse with CLI still', (pixels) => clamp(pixels, new Sketch({ cli: 0 })), [1, 'unexercised']);
  cases('tCOB', 'a pulse before CLI slows down',
    (cycles) => clamp(2.5, clocked(undefined, 9 + cycles).set(11.9 * T, { cli: 0 })),
    [2, 'pass']);
  cases('tCOB', 'a capture', (ps) => [clamp(2 + ps / T), { resolutionPs: 9600 }],
    [12 * NS, 'pass'], [11 * NS, 'undecided'], [-11 * NS, 'undecided'], [-12 * NS, 'was active']);
  cases('tCOB', 'an active-high pulse',
    (pixels) => [
      clocked()
        .set(0, { clpob: 0 })
        .pulse('clpob', 9.5 * T, pixels * T),
      given([0x85, 1]),
    ],
    [1, 'for 1 pixel']);
  cases('tCOB', 'an internal pulse with no pin, without',
    (pin) => lacking(draw({ writes: [[0x84, 0, 0, 1, 4, 0, 5, 0]], size: [1, 3, 16] }).sketch, 'clpob', pin),
    ['', 'for 1 pixel'], ['hd', 'absent']);

  const sync = (ps, widthPs = 2 * T) =>
    clocked()
      .set(0, { hd: 1 })
      .pulse('hd', 9 * T - ps, widthPs, 0);
  cases('hdSetup', 'a lead', sync, [NS, 'HD went active 1 ns before CLI rose', { relies: 'syncTiming', checks: 1 }]);
  cases('hdSetup', 'a core that is', (core) => [sync(NS), given([0x26, core])], [
    0,
    'unexercised',
    { relies: '!syncTiming' },
  ]);
  cases('hdSetup', 'a core that was never released', (ps) => sync(ps).set(0, { sl: 1 }), [NS, 'unexercised']);
  cases('hdSetup', 'HD with CLI still', (ps) => new Sketch({ cli: 0, hd: 1 }).pulse('hd', T, ps, 0), [
    NS,
    'unexercised',
    { relies: '!syncTiming' },
  ]);
  cases('hdWidth', 'a pulse', (widthPs) => sync(NS, widthPs), [5 * NS, 'HD was active for only 5 ns']);
  cases('hdWidth', 'a gap', (widthPs) => sync(NS).pulse('hd', 10.2 * T, widthPs), [
    5 * NS,
    'HD was inactive for only 5 ns',
  ]);
  cases('pblkWidth', 'a runt, with', (words) => run('a', { pblk: { a: [[9, 9.25]] } }, ...words),
    [[], 'PBLK was active for only 24 ns', { relies: 'externalPulses' }], [[[0xc5, 0]], 'unexercised'],
    [[[0x16, 0]], 'unexercised']);
  const widths = (list) =>
    repeat(new Sketch({ hd: 1 }), list.length, (sketch, index) =>
      sketch.pulse('hd', (index + 1) * 100 * NS, list[index] * NS, 0),
    );
  cases('hdPolarity', 'pulses in periods of 100 ns', (list) => [widths(list), given()],
    [[76, 76], 'unexercised'], [[76, 76, 1], 'HD looks inverted: with vdhdpol 0'], [[76, 75, 76], 'pass'],
    [[76, 76, 76, 1, 1], 'pass'], [[76, 76, 76, 76, 1, 1], 'inverted']);
  cases('hdPolarity', 'the same with no registers', widths, [[76, 76, 76], 'unexercised']);

  cases('cliRunning', 'so many edges of HD with no CLI',
    (count) => [
      repeat(new Sketch({ cli: 0, hd: 1 }), count, (sketch, index) => sketch.set((index + 1) * T, { hd: index % 2 })),
      given(),
    ],
    [7, 'unexercised'], [8, 'CLI never ran']);
  const between = (count, ps = T / 4) =>
    repeat(clocked().set(0, { hd: 1 }), count, (sketch, index) =>
      sketch.pulse('hd', (2 * index + 4) * T + ps, T / 4, 0),
    );
  cases('cliRunning', 'so many pulses of HD between edges of CLI', (count) => [between(count), given()],
    [3, 'pass'], [4, 'CLI ran between 4 pulses of HD but never rose during one'], [6, 'ran between', { failures: 1 }]);
  cases('cliRunning', 'the same in a capture', (ps) => [between(4, ps), { ...given(), resolutionPs: NS }],
    [NS - 1, 'pass'], [NS, 'ran between']);
  cases('cliRunning', 'the same in reset', (count) => [between(count), given([0x26, 0])], [4, 'unexercised']);
  cases('hdRunning', 'so many edges of VD with no HD',
    (count) => [
      repeat(new Sketch({ hd: 1, vd: 1 }), count, (sketch, index) => sketch.set((index + 1) * T, { vd: index % 2 })),
      given(),
    ],
    [2, 'unexercised'], [3, 'HD never ran']);
  cases('vdRunning', 'fields', run,
    ['AaaaAaaa', 'unexercised'], ['AaaaAaaaAaaaaaaa', 'pass'],
    ['AaaaAaaaAaaaaaaaa', 'VD stopped: 9 lines followed the last one, after fields of 4']);
  const waiting = (kinds) => [
    send(Object.assign(lines(kinds).set(0, { sl: 1, sck: 0, sdi: 0 }), { now: 200 * T }), [[0x07, 1]]),
    given(),
  ];
  cases('vdRunning', 'a write that waits for VD', waiting,
    ['AaaaAaaaaaaaa', 'VD stopped'], ['AaaAaaaaaaaaa', 'unexercised'], ['aaaaAaaaaaaaa', 'unexercised']);
  const uneven = (lengths, options = {}) => [
    clocked(
      repeat(later(new Sketch({ hd: 1, vd: 1 }), 1.5 * T), lengths.length + 1, (sketch, index) => {
        for (const pin of lengths[index] < 0 ? ['hd', 'vd'] : ['hd']) sketch.pulse(pin, sketch.now, 2 * T, 0);
        sketch.now += Math.abs(lengths[index] ?? 9) * T;
      }),
    ),
    options,
  ];
  cases('hdSteady', 'lines, of which a negative one starts a field', uneven,
    [[9, 9], 'pass', { checks: 2, relies: '!steadyClocks' }],
    [[9, 10, 9, 10, 9, 10], 'the lines of one field had 9, 10 pixels', { failures: 1, relies: 'steadyClocks' }],
    [[9, 10, 9, -10, 9, 10], 'pass'], [[9, 12, 15, -18, 21, 24, 27], 'pass'],
    [[9, 10, 9, 10, 9, -9, 10, 9, 10, 9], 'irregular', { failures: 2 }]);
  cases('hdSteady', 'a capture', (lengths) => uneven(lengths, { resolutionPs: NS }),
    [[9, 11, 9, 11, 9, 12, 15, 18, 21, 24, 26], 'pass'], [[9, 12, 15, 18, 21, 24, 27], 'irregular']);
  cases('hdSteady', 'a core in reset', (lengths) => uneven(lengths, given([0x26, 0])), [[9, 9], 'unexercised']);
  cases('updateLine', 'fields, with update at 2', (kinds) => run(kinds, {}, [0x17, 2], [0x18, 0]),
    ['aAa', 'unexercised', { relies: 'lineCount' }], ['AaaA', 'pass', { relies: '!updateLine' }],
    ['AaA', 'update is 2, but the field ended with line 1', { relies: 'updateLine' }]);

  const HBLK = {
    hblk: {
      b: [[8, 12]],
      d: [
        [8, 10],
        [12, 14],
      ],
    },
  };
  cases('hblkLines', 'lines', (kinds) => run(kinds, HBLK),
    ['bbb', 'unexercised'], ['bbbb', 'pass', { relies: '!blankedShift' }], ['a'.repeat(15), 'pass'],
    ['a'.repeat(16), 'HBLK never stopped the H clocks in 16 lines', { relies: 'blankedShift' }],
    [`b${'a'.repeat(16)}`, 'pass'], ['babababa', 'pass'], ['bababababab', 'HBLK came in only every other line'],
    ['bababababaaa', 'pass'], ['baabaabaabaab', 'pass'], ['dddd', 'pass'], ['ddddd', 'HD came only once for two'],
    ['ddddddbb', 'pass']);
  cases('hblkLines', 'no HBLK, with', (words) => run('a'.repeat(16), {}, ...words),
    [[[0xe8, 0]], 'unexercised'], [[[0xa4, 0]], 'unexercised'], [[[0xa5, 1]], 'pass']);
  const CLAMPS = {
    clpob: { c: [[8, 12]], p: [[8, 12]], h: [[8, 12]], w: [[2, 20]], i: [[2, 21]], e: [[8, 12]] },
    pblk: { p: [[8, 12]], e: [[8, 11]] },
    hblk: { h: [[8, 12]] },
  };
  cases('clpobPlace', 'lines', (kinds) => run(kinds, CLAMPS),
    ['ppp', 'unexercised'],
    ['pppp', 'PBLK was active all through the last 4 pulses of CLPOB', { relies: 'clampPlace' }],
    ['hhhh', 'HBLK was active'], ['pppe', 'pass', { relies: '!clampPlace' }], ['cpPpp', 'pass'],
    ['CpPpP', 'last 4 pulses'], ['CPpP', 'pass'], ['aAAcpPpp', 'pass'], ['wwwww', 'pass'],
    ['iiiii', 'CLPOB looks inverted'], ['ciii', 'pass']);
  cases('clpobPlace', 'the clamp off', (kinds) => run(kinds, CLAMPS, [0, 0x14], [1, 0]), ['pppp', 'unexercised']);
  cases('blackClamp', 'lines with no clamp',
    ([pin, ...words]) => run('a'.repeat(34), pin && { [pin]: { a: [[0, 24]] } }, ...words),
    [[''], 'CLPOB never clamped'], [['pblk'], 'unexercised'], [['hblk'], 'unexercised'],
    [['', [0, 0x14], [1, 0]], 'unexercised']);
  const HELD = { clpob: { c: [[8, 12]], l: [[0, 24]] }, pblk: { b: [[8, 12]], k: [[0, 24]] } };
  const held = (kinds, sketch = lines(kinds, HELD)) => [without(sketch, ({ timePs }) => timePs >= sketch.now), given()];
  cases('clpobStuck', 'lines', held,
    ['lll', 'pass'], ['llll', 'CLPOB stayed active for the last 4 lines'], ['cllll', 'pass'],
    ['clLlL', 'stayed active'], ['cccaAaA', 'pass'],
    ['ccccaAaA', 'CLPOB stopped after 4 pulses, though 4 more lines followed'], ['ccccAaA', 'pass'],
    ['ccccaAaa', 'pass']);
  cases('pblkStuck', 'lines', held, ['kKkKk', 'pass'], ['bbbbaAaA', 'PBLK stopped after 4']);
  cases('clpobStuck', 'a pin that is not in use', (word) => [held('llll')[0], given(word, [1, 0])],
    [[0x84, 0], 'unexercised'], [[0x16, 0], 'unexercised'], [[0, 0x14], 'unexercised']);
  cases('clpobLevel', 'a level', (clpob) => [lines('a').set(0, { clpob }), given()],
    [X, 'CLPOB is external, but its pin is X', { checks: 1 }], [Z, 'its pin is Z']);
  cases('hblkLevel', 'no pin, and', (output) => [lacking(lines('a'), 'hblk').set(0, { [output]: 0 }), given()],
    ['h3', 'absent', { note: 'HBLK is external and is not in the waveform, so H1 to H4 are not' }],
    ['d', 'absent', { note: '!HBLK is external' }]);
  cases('pblkLevel', 'no pin, and', (output) => [lacking(lines('a'), 'pblk').set(0, { [output]: 0 }), given()],
    ['d', 'absent', { note: 'so the data is not predicted' }], ['h1', 'absent', { note: '!PBLK is external' }]);
  cases('toggleRange', 'fields', (kinds) => run(kinds, {}, [0xa4, 0], [0xa8, 9], [0xa9, 0], [0xaa, 30], [0xab, 0]),
    ['Aaa', 'unexercised'], ['AaAa', 'The internal HBLK has a toggle at pixel 30, but the longest line had 24']);
  cases('toggleRange', 'no internal pulse', run, ['AaAa', 'unexercised']);
  cases('dataOutput', 'words', (words) => run('a'.repeat(9), {}, ...words),
    [[[6, 0x20]], 'tristateout was 1 in every line'],
    [
      [
        [0, 0x13],
        [1, 0],
      ],
      'powerdown was',
    ],
    [
      [
        [0, 0x13],
        [1, 0],
        [0x16, 0],
      ],
      'unexercised',
    ],
  );

  cases('shortFrame', 'a frame of', (clocks) => idlePort().serial(lsbFirst(0xe8, clocks)), [
    13,
    'SL rose after 13 clocks of SCK',
    { relies: 'serialFrame' },
  ]);
  cases('shortFrame', 'a read', (clocks) => [idlePort().serial(lsbFirst(0xe8, clocks)), given([0x1a, 1])], [
    13,
    'unexercised',
  ]);
  cases('partialWord', 'a frame of', (clocks) => idlePort().serial(lsbFirst(0xe8, clocks)),
    [13, 'unexercised'], [14, 'pass'], [17, 'The last word had 3 of 6 bits']);
  cases('reservedAddress', 'a write', (frame) => written(frame),
    [[0x20, 3], '0x03 was written to address 0x20, which is reserved', { relies: '!unlistedAddress' }],
    [[0x26, 0], 'pass', { relies: '!unlistedAddress' }]);
  cases('unlistedAddress', 'a write', (frame) => written(frame), [
    [0x0b, 0],
    'address 0x0B, which has no register',
    { relies: 'unlistedAddress' },
  ]);
  cases('doutphaseCode', 'a write', (frame) => written(frame),
    [[0x1b, 11], 'pass', { relies: '!doutCoding' }], [[0x1b, 47], 'for edge 47, write 59', { relies: 'doutCoding' }],
    [[0x1b, 60], '48-59 ('],
    [[0xe6, 16], 'unexercised', { relies: '!doutCoding' }]);
  cases('testBit', 'a write', (frame) => written(frame),
    [[0, 0x18, 0], 'oprmode test bit 3 was'], [[0, 0x10, 2], 'bit 7 was'], [[2, 0x18, 0], 'unexercised']);
  cases('doubleWide', 'writes', (frames) => written(...frames),
    [[[0x81, 1, 1]], 'pass', { checks: 1, relies: '!loneUpperWord' }],
    [[[0x82, 1]], '0x82 was written without 0x81 before it', { relies: 'loneUpperWord' }],
    [[[0x81, 1]], '0x81 was written at 3 us and 0x82 never followed']);
  cases('doubleWide', 'writes in mid-run', (frames) => [written(...frames), given()],
    [[[0x82, 1]], 'undecided'],
    [
      [
        [0xe8, 1],
        [0x82, 1],
      ],
      'without 0x81',
    ],
  );
  const cutOff = (sketch) => without(sketch, ({ pin, timePs }) => pin === 'sl' && timePs >= sketch.now - 200 * NS);
  cases('doubleWide', 'a frame that the waveform cuts off', (frames) => cutOff(written(...frames)),
    [[[0x81, 1]], 'undecided'],
    [
      [
        [0x81, 1],
        [0xe8, 1],
      ],
      'never followed',
    ],
  );
  cases('doubleWideGap', 'writes', (frames) => written(...frames), [
    [
      [0x81, 1],
      [0xe8, 1],
      [0x82, 1],
    ],
    'Other words came between the two halves of',
  ]);

  cases('powerUp', 'writes', (frames) => clocked(written(...frames)),
    [[[0x26, 0]], 'unexercised'], [START, 'pass', { checks: 1, note: '!preventupdate' }],
    [[...START, [0x16, 0]], 'pass', { checks: 1 }],
    [[...START, [0x26, 1], [0x16, 1], [0x16, 1]], 'pass', { checks: 2, note: 'preventupdate is still 1' }],
    [[[0x26, 1]], 'tgcore_rstb was written 1 without a 0 first'],
    [[[0x16, 1]], 'out_cont was set before the timing core was reset', { checks: 1 }]);
  cases('powerUp', 'a release before CLI, and another after',
    (frames) =>
      send(written([0x26, 0], [0x26, 1]), frames)
        .set(0, { cli: 0 })
        .clock('cli', T, 9, 7.5e6),
    [[[0x26, 1]], 'released before CLI had started'],
    [
      [
        [0x26, 0],
        [0x26, 1],
      ],
      'pass',
    ],
  );
  cases('powerUpOrder', 'writes with no CLI', (frames) => written(...frames),
    [
      [
        [0x16, 1],
        [0x26, 0],
        [0x26, 1],
      ],
      'out_cont was set before the core was reset',
    ],
    [
      [
        [0x26, 0],
        [0x26, 1],
        [0x16, 1],
      ],
      'while preventupdate was 0',
    ],
    [[[0x16, 1]], 'unexercised']);
  cases('powerUpOrder', 'writes with CLI', (frames) => clocked(written(...frames)), [
    [
      [0x16, 1],
      [0x26, 0],
      [0x26, 1],
    ],
    'unexercised',
  ]);
  cases('preventUpdateAddress', 'writes', (frames) => written(...frames),
    [
      [
        [0x26, 1],
        [0x1b, 1],
      ],
      '1 was written to 0x1B, which is doutphase',
    ],
    [
      [
        [0x26, 1],
        [0x19, 1],
      ],
      'pass',
    ],
    [
      [
        [0x26, 1],
        [0x1b, 0],
      ],
      'unexercised',
    ],
    [
      [
        [0x26, 1],
        [0xe8, 1],
        [0x1b, 1],
      ],
      'unexercised',
    ],
    [
      [
        [0x26, 0],
        [0x1b, 1],
      ],
      'unexercised',
    ],
    [
      [
        [0x16, 0],
        [0x1b, 0],
      ],
      'unexercised',
    ],
  );

  const started = ([frames, kinds]) => lines(kinds, {}, written(...frames));
  const ASKED = [...START, [0x16, 1], [0x19, 0]];
  cases('coreReset', 'writes, then lines', started,
    [[[[0x16, 1]], 'a'], 'unexercised'], [[[[0x16, 1]], 'A'], 'tgcore_rstb was left at 0'],
    [[[[0x26, 0]], 'AA'], 'unexercised'], [[ASKED, 'A'], 'pass']);
  cases('coreReset', 'mid-run', (kinds) => [lines(kinds, {}, idlePort()), given([0x26, 0])], ['AA', 'unexercised']);
  cases('coreReset', 'a long run of writes to',
    (address) => clocked(written([0x16, 1], ...new Array(9).fill([address, 0]))),
    [0x07, 'left at 0'], [0x19, 'unexercised']);
  cases('outputsEnabled', 'writes, then lines', started,
    [[START, 'AA'], 'out_cont was never written over SL, SCK and SDI, so the outputs never started'],
    [[[[0x1a, 1]], 'AA'], 'readback was left at 1, which made'], [[ASKED, 'aaa'], 'unexercised'],
    [[ASKED, 'aaaa'], 'VD never pulsed to load'], [[ASKED, 'A'], 'pass'],
    [[[...START, [0x16, 1]], 'aaaa'], 'unexercised'],
    [
      [
        [
          [0x26, 0],
          [0x16, 1],
        ],
        'A',
      ],
      'unexercised',
    ],
  );
  cases('outputsEnabled', 'writes with no CLI', (frames) => written(...frames),
    [
      [
        [0x26, 0],
        [0x16, 1],
      ],
      'tgcore_rstb was left at 0',
    ],
    [[[0x16, 1]], 'unexercised']);
  cases('outputsEnabled', 'the same, cut off', (frames) => cutOff(written(...frames)), [
    [
      [0x26, 0],
      [0x16, 1],
    ],
    'unexercised',
  ]);
});
