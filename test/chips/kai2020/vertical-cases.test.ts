import { describe } from 'vitest';
import { kai2020 } from '../../../src/chips/kai2020/chip.js';
import { X } from '../../../src/wave/stream.js';
import { casesOf, repeat } from '../cases.js';
import { Camera, NS, ROWS, SMALL, US } from './camera.js';

const MS = 1000 * US;
const cases = casesOf(kai2020, { parameters: SMALL });
/** The next row is line 3: the second of the photoactive ones, which end with line 11. */
const framed = () => new Camera().frameTransfer().lines(3);
/** The next row is line `line`, and none has been read. */
const atLine = (line: number) => new Camera().frameTransfer().dump(line);
const shifts = (camera: Camera, count: number) => repeat(camera, count, () => camera.shift());
const pedestal = (camera = new Camera()) => camera.drive({ v2: 1 }, 25 * US);

// biome-ignore format: a table
describe('transfers and frames', () => {
  cases('tVCCD', 'a pulse', (tVCCD) => framed().shift({ tVCCD }),
    [US, 'The V2 pulse of a line transfer lasted 1 us', { checks: 4 }], [43 * US, 'lasted 43 us']);
  cases('tVCCD', 'V2 that stays up, with V1 falling at',
    (ps) =>
      framed()
        .wait(US)
        .meanwhile(ps, (camera) => camera.drive({ v1: 0 }))
        .drive({ v2: 1 }, 30 * US),
    [-100 * NS, 'still up 30 us later'], [-101 * NS, 'pass'], [10 * US, 'still up'], [10 * US + 1, 'pass']);
  cases('tVCCD', 'a pulse that is no line transfer', (high) => new Camera().frameTransfer({ high }).wait(MS),
    [1, 'unexercised', { relies: '!verticalGap' }], [2, 'unexercised']);
  cases('vGap', 'a gap', (tHD) => shifts(new Camera().shift({ tHD }), 1), [
    US,
    'V2 rose again 1 us after a line transfer',
    { relies: 'verticalGap' },
  ]);
  cases('t3P', 'a pedestal', (t3P) => new Camera().frameTransfer({ t3P }), [
    19 * US,
    'V2 went high after 19 us at its middle level',
  ]);
  const twiceHigh = (ps) =>
    pedestal()
      .drive({ v2: 2 }, 12 * US)
      .drive({ v2: 1 }, ps)
      .drive({ v2: 2 }, 12 * US)
      .drive({ v2: 1 }, 20 * US)
      .drive({ v2: 0 });
  cases('t3P', 'a second high level', twiceHigh,
    [19 * US, 'after 19 us'], [20 * US, 'pass', { checks: 2 }], [51 * US, 'after 51 us']);
  cases('t3D', 'a second high level', twiceHigh, [US, 'pass', { checks: 1 }], [200 * US, 'pass']);
  const fromStart = ([level, ps]) =>
    new Camera()
      .set(0, { v2: level })
      .drive({ v2: 2 }, 12 * US)
      .drive({ v2: ps ? 1 : 0 }, ps)
      .drive({ v2: 0 });
  cases('t3P', 'a pulse from the start', fromStart, [[1, 20 * US], 'unexercised']);
  cases('tV3rd', 'a pulse from the start', fromStart, [[1, 20 * US], 'pass'], [[2, 20 * US], 'unexercised']);
  cases('t3D', 'a pulse from the start', fromStart,
    [[2, 0], 'unexercised'], [[2, US], 'V2 went low 1 us after the photodiode transfer'], [[0, 0], 'V2 went low 0 ps']);
  cases('tV3rd', 'a high level', (tV3rd) => new Camera().frameTransfer({ tV3rd }), [
    7 * US,
    'V2 was high, emptying the photodiodes, for 7 us',
  ]);
  cases('v2Level', 'a high level of', (high) => new Camera().frameTransfer({ high }).shift(),
    [1, 'V2 was up for 57 us, as in a frame transfer'], [2, 'pass', { checks: 1 }]);
  cases('rowsUnread', 'a frame of', (lines) => atLine(lines).frameTransfer(), [
    11,
    'A frame of 16 rows had 11 line transfers before',
    { checks: 1 },
  ]);
  cases('rowsUnread', 'a second high level',
    (ps) => repeat(pedestal(atLine(12)), 2, (camera) => camera.drive({ v2: 2 }, ps).drive({ v2: 1 }, ps)),
    [12 * US, 'pass', { checks: 1 }]);
  cases('darkRowsUnread', 'a frame of', (lines) => atLine(lines).frameTransfer(),
    [11, 'unexercised'], [12, 'Dark rows were left in the VCCD after 12']);

  cases('tVE', 'a line', (edges) => framed().wait(US).shift(edges),
    [{}, 'pass', { checks: 10 }], [{ v1Falls: 200 * NS }, 'V1 falling and V2 rising were 200 ns apart'],
    [{ v1Rises: 200 * NS }, 'V1 rising and V2 falling were 200 ns apart'],
    [{ tVCCD: 15 * US, v1Falls: 11 * US }, 'V1 falling and V2 rising were 11 us apart', { failures: 1 }]);
  cases('tVE', 'a frame transfer', (v1Lag) => new Camera().frameTransfer({ v1Lag }), [
    200 * NS,
    'V1 falling and V2 going high were 200 ns apart',
    { failures: 2 },
  ]);
  cases('tVE', 'V1 that falls in the pedestal', (ps) => new Camera().set(10 * US + ps, { v1: 0 }).frameTransfer(),
    [0, 'V1 falling and V2 going high were 25 us apart', { failures: 1 }], [11 * US, 'going high were 14 us']);
  cases('tVE', 'V1 that falls for good', (lines) => shifts(new Camera(), lines).drive({ v1: 0 }, US),
    [0, 'unexercised'], [1, 'V1 fell, and 1 us later V2 had not risen']);
  cases('tVE', 'V1 that falls late in a pedestal', (ps) => pedestal().drive({ v1: 0 }, ps), [
    US,
    'V1 fell, and 1 us later V2 had not gone high',
  ]);
  cases('tVE', 'a frame transfer with no high level', (high) => new Camera().frameTransfer({ high }).wait(MS), [
    1,
    'unexercised',
  ]);
  cases('tVE', 'a pulse from the start',
    (v2) => new Camera().set(0, { v2, v1: 0 }).drive({ v1: 1 }, US).drive({ v2: 0 }, MS),
    [1, 'unexercised'], [2, 'unexercised']);
  cases('tVE', 'V1 that stays up through a pulse', (v2) => new Camera().drive({ v2 }, 2 * US).drive({ v2: 0 }, MS),
    [1, 'unexercised'], [2, 'unexercised']);

  cases('vPair', 'good pulses', (lines) => shifts(new Camera().frameTransfer(), lines),
    [0, 'pass', { checks: 2 }], [2, 'pass', { checks: 8 }]);
  cases('vPair', 'V1 that rises in a pulse', (ps) => new Camera().pulse('v1', 10.5 * US, ps).shift(), [
    100 * NS,
    'V1 fell twice',
    { failures: 1 },
  ]);
  cases('vPair', 'a lone V1 pulse, after so many lines',
    ([lines, ps]) => shifts(new Camera(), lines).drive({ v1: 0 }, ps).drive({ v1: 1 }),
    [[0, 20 * US], 'V1 pulsed while V2 stayed low'], [[0, 20 * US + 1], 'unexercised'], [[1, 30 * US], 'V1 pulsed']);
  cases('vPair', 'a capture that starts with V1 low',
    (ps) => [
      new Camera()
        .shift({ v1Falls: -US })
        .capture(10 * US - ps)
        .rewire((change) => ({ ...change, timePs: change.timePs + US })),
      {},
    ],
    [100 * NS, 'pass'], [100 * NS + 1, 'V1 was low from before']);
  cases('vPair', 'V1 that rises again as V2 goes high, or after',
    (ps) =>
      pedestal()
        .pulse('v1', 34 * US, US + ps, 0)
        .drive({ v2: 2 }, 12 * US)
        .drive({ v2: 1 }),
    [0, 'V1 did not go low'], [1, 'pass']);
  cases('vPair', 'a pulse from the start', (v2) => new Camera().set(0, { v2 }).drive({ v2: 0 }),
    [1, 'unexercised'], [2, 'unexercised']);

  const unrested = (camera, levels) => camera.drive(levels, US).shift();
  cases('hRest', 'levels', (levels) => unrested(atLine(3), levels),
    [{}, 'pass', { checks: 1, relies: 'lostRow' }],
    [{ h1: 0 }, 'H1 and H2 were both low during a line transfer ('],
    [{ h2: 1 }, 'both high']);
  cases('hRest', 'swapped clocks, without', (pin) => unrested(atLine(3), { h1: 0, h2: 1 }).without(pin),
    ['h1', 'as if the two were swapped'], ['h2', 'as if the two were swapped']);
  cases('hRest', 'a row that is not wanted', (line) => unrested(atLine(line), { h1: 0 }),
    [15, 'both low'], [16, 'unexercised']);
  cases('hRest', 'H that leaves rest so far into the pulse',
    (ps) =>
      atLine(3)
        .meanwhile(ps, (camera) => camera.drive({ h1: 0 }))
        .shift(),
    [100 * NS, 'both low'], [100 * NS + 1, 'were clocked']);
  cases('hRest', 'H that rests late, in a capture',
    (ps) => [
      atLine(3)
        .meanwhile(-200 * NS, (camera) => camera.pulse('h2', camera.now, 200 * NS + ps))
        .shift(),
      { resolutionPs: NS },
    ],
    [100.9 * NS, 'undecided'], [101 * NS, 'were clocked']);
  cases('hRest', 'so many H clocks into the pulse, with no FD',
    (clocks) =>
      atLine(0)
        .meanwhile(0, (camera) => camera.read({ clocks }))
        .shift()
        .without('fd'),
    [27, 'undecided'], [26, 'were clocked']);
  cases('hRest', 'a pulse from the start', (h1) => new Camera().set(0, { v2: 1, v1: 0, h1 }).drive({ v2: 0, v1: 1 }),
    [0, 'unexercised']);
  cases('beforeFirstFrame', 'rows of so many clocks',
    (clocks) => new Camera().lines(3, { clocks }).frameTransfer().lines(2),
    [52, 'pass', { checks: 1 }],
    [9, 'Before the first frame transfer, at 14.95 us, a row had only 9 H clocks', { checks: 1 }]);

  cases('tFD', 'an edge so far into a line transfer',
    (ps) =>
      atLine(0)
        .meanwhile(ps, (camera) => camera.drive({ fd: 1 }))
        .shift(),
    [0, 'pass', { relies: 'fastDumpTiming' }], [NS, 'its lead was -1 ns', { failures: 1 }],
    [1500 * NS - 1, 'FD changed inside']);
  cases('tFD', 'the same in a capture',
    (ps) => [
      atLine(0)
        .meanwhile(ps, (camera) => camera.drive({ fd: 1 }))
        .shift(),
      { resolutionPs: NS },
    ],
    [1499 * NS, 'undecided'], [1499 * NS - 1, 'inside']);
  cases('tFD', 'an edge in the transfer of line',
    (line) =>
      atLine(line)
        .pulse('fd', atLine(line).now + NS, NS)
        .shift()
        .shift(),
    [15, 'inside', { failures: 1 }], [16, 'pass']);
  cases('tFD', 'an edge in the frame transfer', (ps) => new Camera().pulse('fd', ps, US).frameTransfer().shift(), [
    20 * US,
    'unexercised',
    { relies: '!fastDumpTiming' },
  ]);
  cases('tFD', 'a long lead in a capture', (ps) => [atLine(0).dump(1, ps), { resolutionPs: NS }],
    [501 * NS, 'pass', { note: '!FD rose' }], [501 * NS + 1, 'pass', { note: 'FD rose' }]);
  cases('tFD', 'FD that dumps nothing, or is high from the start',
    (fd) => new Camera().set(0, { fd }).pulse('fd', US, US, 1, fd).shift(),
    [0, 'pass', { note: '!FD rose' }], [1, 'unexercised', { note: '!FD rose' }]);
  const dumpPulses = (...widths) =>
    repeat(new Camera(), widths.length, (camera, index) =>
      camera.drive({ fd: 1 }, widths[index]).drive({ fd: 0 }, US),
    ).frameTransfer();
  cases('fdDumps', 'pulses with no V pulse', (widths) => dumpPulses(...widths),
    [[], 'unexercised'], [[3 * US, 10 * US], 'FD had 2 pulses as long as tS that dumped no row, and SUB had none'],
    [[3 * US - 1], 'pass'], [[5 * US, 10 * US + 1], 'pass']);
  cases('fdDumps', 'a camera that also', (step) => dumpPulses(5 * US)[step](step === 'dump' ? 1 : undefined),
    ['shutter', 'pass'], ['dump', 'pass']);
  cases('fdDumps', 'FD that is high at first', (fd) => new Camera().set(0, { fd }).set(5 * US, { fd: 0 }), [
    1,
    'unexercised',
  ]);

  cases('tS', 'a pulse', (tS) => new Camera().shutter(tS), [
    US,
    'The shutter pulse lasted 1 us',
    { covers: 'shutter' },
  ]);
  cases('tS', 'SUB that falls from its first level',
    (ps) => new Camera().set(0, { sub: X }).set(US, { sub: 1 }).set(ps, { sub: 0 }),
    [2 * US, 'unexercised', { covers: '!shutter' }]);
  const shuttered = (camera, ps) =>
    camera
      .wait(9 * US)
      .meanwhile(ps, () => camera.shutter())
      .shift();
  cases('subDuringTransfer', 'a pulse that starts at', (ps) => shuttered(atLine(3), ps),
    [-5 * US, 'pass'], [1 - 5 * US, 'overlapped a line transfer'], [1500 * NS - 1, 'overlapped'], [1500 * NS, 'pass']);
  cases('subDuringTransfer', 'the same in a capture', (ps) => [shuttered(atLine(3), ps - 5 * US), { resolutionPs: NS }],
    [0, 'pass'], [NS, 'undecided'], [NS + 1, 'overlapped']);
  cases('subDuringTransfer', 'a row that is not wanted', ([line, fd]) => shuttered(atLine(line).drive({ fd }), 0),
    [[16, 0], 'unexercised'], [[3, 1], 'unexercised']);
  cases('subDuringTransfer', 'a pulse in the frame transfer, at',
    (ps) => new Camera().meanwhile(ps, (camera) => camera.shutter()).frameTransfer(),
    [20 * US, 'pass', { checks: 1 }], [20 * US + 1, 'drained'], [37 * US, 'pass']);
  const leading = (camera, ps = 500 * NS) => camera.shutter(5 * US, ps);
  cases('subBeforeTransfer', 'a lead of', (ps) => shifts(leading(atLine(3), ps), 2),
    [500 * NS, 'V2 rose 500 ns after the shutter pulse on SUB', { checks: 1, relies: 'shutterLead' }],
    [0, 'V2 rose 0 ps']);
  cases('subBeforeTransfer', 'before',
    (what) =>
      ({
        dump: () => leading(atLine(3)).dump(1, 0),
        spare: () => leading(atLine(16)).shift(),
        flush: () => leading(new Camera()).shift(),
        frame: () => leading(atLine(12)).frameTransfer().shift(),
      })[what](),
    ['dump', 'unexercised', { relies: '!shutterLead' }], ['spare', 'unexercised'], ['flush', 'unexercised'],
    ['frame', 'unexercised']);
  cases('subBeforeTransfer', 'a pulse that ends in the one before', (ps) => shuttered(atLine(3), ps).shift(), [
    -4 * US,
    'unexercised',
    { relies: '!shutterLead' },
  ]);

  /** FD is high for a frame, of which H clocks out so many photoactive rows all the same. */
  const dumpedFrame = (camera, clocked) =>
    shifts(shifts(camera.frameTransfer().drive({ fd: 1 }, US), 2).lines(clocked), ROWS - 2 - clocked);
  cases('rowsKept', 'the only frame', (clocked) => dumpedFrame(new Camera(), clocked),
    [5, 'pass'], [6, 'FD was high for every row of every frame']);
  cases('rowsKept', 'two after a picture',
    (counts) => counts.reduce((camera, clocked) => dumpedFrame(camera, clocked).drive({ fd: 0 }), atLine(2).lines(10)),
    [[6, 6], 'of the last frame'], [[5, 6], 'pass'], [[6, 5], 'pass']);
  cases('rowsKept', 'so many dumped rows', (rows) => atLine(ROWS).frameTransfer().dump(rows),
    [11, 'pass'], [12, 'every frame']);
  cases('rowsKept', 'one row kept, at line', (line) => shifts(atLine(ROWS).frameTransfer().dump(line), 1).dump(ROWS),
    [1, 'every frame'], [2, 'pass'], [11, 'pass']);
  cases('rowRead', 'clocks after a frame of shifts',
    (clocks) => shifts(new Camera().frameTransfer(), 12).read({ clocks }),
    [0, 'H1 and H2 clocked out none'], [1, 'pass'], [52, 'pass']);
  cases('rowRead', 'rows that are read before the shifts',
    (lines) => shifts(new Camera().frameTransfer().lines(lines), 12 - lines),
    [2, 'clocked out none'], [3, 'pass']);
  cases('rowRead', 'a later frame, without',
    (pin) => shifts(new Camera().frameTransfer(), ROWS).frameTransfer().without(pin),
    ['sub', 'clocked out none'], ['fd', 'unexercised']);
  cases('rowRead', 'dumped rows', atLine, [ROWS, 'unexercised']);

  cases('frameTransfer', 'so many rows read, and the rest shifted',
    (lines) => shifts(new Camera().lines(lines), ROWS - lines),
    [0, 'unexercised'], [1, 'V2 made 16 line transfers, and never a frame transfer']);
  cases('frameTransfer', 'H alone, after',
    (what) =>
      [
        what === 'pulse' ? new Camera().shift() : what === 'rise' ? new Camera().drive({ v2: 1 }) : new Camera(),
        what === 'run' ? { preload: [] } : {},
      ].map((each) => each.read?.({ clocks: 1665 }) ?? each),
    ['nothing', 'H ran for as long as two frames take'], ['pulse', 'unexercised'], ['rise', 'unexercised'],
    ['run', 'unexercised']);
  const again = (gapPs, lines = ROWS, read = lines) =>
    shifts(
      shifts(new Camera().frameTransfer().lines(2), ROWS - 2)
        .wait(gapPs)
        .lines(read),
      lines - read,
    );
  // The longest gap in the frame is 4.1 us, and a frame transfer takes at least 43 us.
  cases('frameTransfer', 'rows again after a pause', (given) => again(...given),
    [[24_100 * NS], 'The rows were read 1 more time after the last frame transfer'], [[24_100 * NS - 1], 'pass'],
    [[MS, 15], 'pass'], [[MS, 16, 2], '1 more time'], [[MS, 16, 1], 'pass']);
  cases('frameTransfer', 'a flush after a frame of shifts',
    (rows) => shifts(shifts(new Camera().frameTransfer(), rows).wait(MS), rows),
    [ROWS, 'pass']);
  cases('frameTransfer', 'rows again, and then a frame', (gapPs) => again(gapPs, ROWS, 2).frameTransfer(), [
    MS,
    'pass',
  ]);
  cases('frameEnds', 'a rest after line', (line) => shifts(new Camera().frameTransfer(), line).wait(MS),
    [11, "V2 stopped after 11 of a frame's 16 rows, and was still at rest 1.0015 ms later"], [12, 'pass']);
  cases('frameEnds', 'a rest of', (ps) => atLine(0).shift({ tHD: ps }),
    [MS, 'unexercised'], [MS + 1, 'V2 stopped after 1']);
  cases('frameEnds', 'a rest after a gap of 1 ms', (ps) => atLine(0).shift({ tHD: MS }).shift({ tHD: ps }),
    [2 * MS, 'unexercised'], [2 * MS + 1, 'V2 stopped after 2']);
  cases('frameEnds', 'a rest after a frame of 5 rows',
    (line) =>
      atLine(5)
        .frameTransfer()
        .dump(line)
        .wait(2 * MS),
    [4, 'V2 stopped after 4'], [5, 'pass']);
  cases('frameEnds', 'a rest before any frame, or in a pulse',
    (v2) => (v2 ? atLine(1).drive({ v2 }) : new Camera().shift()).wait(2 * MS),
    [0, 'unexercised'], [1, 'unexercised']);
});
