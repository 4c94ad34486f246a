import { describe } from 'vitest';
import { kai2020 } from '../../../src/chips/kai2020/chip.js';
import { casesOf, repeat } from '../cases.js';
import { Camera, NS, SMALL, US } from './camera.js';

const MS = 1000 * US;
const cases = casesOf(kai2020, { parameters: SMALL });
/** The next row is line `line`. Lines 2 to 11 are photoactive, and 15 is the last. */
const atLine = (line = 3, dual = false) => new Camera(dual).frameTransfer().dump(line);
const shifts = (camera: Camera, count: number) => repeat(camera, count, () => camera.shift());
/** Draws something at a time from the row's first H edge. */
const inRow = (ps: number, draw: (camera: Camera) => void, options = {}) =>
  atLine().shift().meanwhile(ps, draw).read(options);
const COARSE = { resolutionPs: 20 * NS };

// biome-ignore format: a table
describe('rows and pixels', () => {
  cases('tH', 'a period', (period) => atLine().lines(1, { period }),
    [20 * NS, 'A period of H1 was 20 ns'], [300 * NS, 'was 300 ns', { failures: 51 }]);
  cases('tH', 'a slow clock with no row', (period) => atLine().read({ period }), [300 * NS, 'pass']);
  cases('tH', 'a stop, without', (pin) => atLine().lines(1, { clocks: 9 }).wait(MS).without(pin),
    ['h1', 'H2 stopped in the middle'], ['h2', 'H1 stopped in the middle']);
  cases('tH', 'H2 that moves so long after H1 stopped',
    (ps) =>
      atLine()
        .lines(1, { clocks: 9 })
        .wait(ps - 25 * NS)
        .drive({ h2: 1 }, MS),
    [200 * NS, 'H1 and H2 stopped'], [200 * NS + 1, 'H1 stopped']);
  cases('h1Width', 'a glitch at',
    (ps) => inRow(ps, (camera) => camera.pulse('h1', camera.now, NS, ps === 10 * NS ? 1 : 0)),
    [10 * NS, 'H1 was high for only 1 ns', { relies: 'hShape' }], [35 * NS, 'H1 was low for only 1 ns']);
  cases('h2Width', 'a glitch with no row, without', (pin) => atLine().pulse('h2', US, NS).without(pin),
    ['fd', 'unexercised', { relies: '!hShape' }], ['v2', 'H2 was high for only']);
  cases('hCross', 'a lag with no row, without',
    (pin) =>
      atLine()
        .read({ lag: { h2: 6 * NS } })
        .without(pin),
    ['sub', 'unexercised'], ['v2', 'H1 and H2 were at the same level for 6 ns']);
  cases('hCross', 'a row, without', (pin) => atLine().lines(1).without(pin),
    ['h1br', 'pass', { relies: 'hShape' }], ['h2', 'absent']);
  cases('hCross', 'H2 that stays high after the last pixel, or into the next line',
    (clocks) => atLine().lines(1, { clocks }).drive({ h2: 1 }, US).shift().wait(MS),
    [52, 'pass'], [9, 'same level for 1 us']);
  const alone = (camera, pin, periodPs = 50 * NS) => camera.clock(pin, periodPs, 3, camera.now).wait(US);
  cases('hPair', 'H1 alone, at line', (line) => alone(atLine(line), 'h1'),
    [0, 'unexercised'], [1, 'H1 went through a cycle in which H2 did not'], [15, 'H1 went'], [16, 'unexercised']);
  cases('hPair', 'H2 alone before the first frame', (fd) => alone(new Camera().drive({ fd }, US).shift(), 'h2'),
    [1, 'unexercised'], [0, 'H2 went through a cycle in which H1 did not', { failures: 2 }]);
  cases('hPair', 'H2 alone, with a period of', (periodPs) => alone(atLine(), 'h2', periodPs),
    [200 * NS, 'H2 went'], [200 * NS + 2, 'unexercised']);
  cases('hPair', 'a coarse capture', (pin) => [alone(atLine(), pin), COARSE], ['h2', 'undecided']);

  cases('hbrPair', 'rows', (lines) => atLine().lines(lines, { clocks: 60 }).read(), [2, 'pass', { checks: 2 }]);
  cases('hbrSkew', 'H2BR that leads a row by', (ps) => inRow(-ps, (camera) => camera.drive({ h2br: 0 })),
    [3 * NS, 'pass'], [100 * NS, "H2BR switched 100 ns before a row's first H edge"]);
  cases('hbrSkew', 'a change of output so long before a row',
    (ps) =>
      Object.assign(atLine().shift(), { dual: true })
        .meanwhile(-ps, (camera) => camera.drive({ h1br: 1, h2br: 0 }))
        .read(),
    [100 * NS + 1, 'pass']);
  cases('hbrSkew', 'a lead in a capture',
    (ps) => [inRow(-ps, (camera) => camera.drive({ h2br: 0 })), { resolutionPs: NS }],
    [4 * NS, 'pass'], [4 * NS + 1, 'H2BR switched']);
  cases('hbrSkew', 'a pulse on',
    ([pin, ps]) => inRow(510 * NS, (camera) => camera.pulse(pin, camera.now, ps, pin === 'h1br' ? 0 : 1)),
    [['h2br', 3 * NS], 'H2BR had a pulse of 3 ns that H1 and H2 did not', { failures: 1 }],
    [['h1br', 4 * NS], 'H1BR and H2 differed for 4 ns', { failures: 1 }], [['h1', NS], 'pass']);
  cases('hbrSkew', 'a lag with no row, after',
    (step) => (step ? new Camera()[step](1) : new Camera()).read({ lag: { h2br: 4 * NS } }),
    ['', 'H2BR and H1 differed for 4 ns'], ['dump', 'unexercised'], ['frameTransfer', 'unexercised']);
  cases('hbrSkew', 'a lag with two outputs', (pin) => atLine(3, true).lines(1, { lag: { [pin]: 4 * NS } }),
    ['h1br', 'H1BR and H1 differed'], ['h2br', 'H2BR and H2 differed']);

  cases('tHD', 'H that never starts after line', (line) => atLine(line).shift().wait(MS),
    [11, 'with a row waiting'], [12, 'unexercised']);
  cases('tHD', 'H that never starts after so many shifts', (count) => shifts(atLine(), count).wait(MS), [
    2,
    'unexercised',
  ]);
  cases('tHD', 'the same before the first frame, after so many clocks',
    (clocks) => new Camera().read({ clocks }).shift().wait(MS),
    [0, 'unexercised'], [1, 'with a row waiting']);
  cases('tHD', 'a late start after line',
    (line) =>
      atLine(line)
        .shift({ tHD: 11 * US })
        .read(),
    [15, 'H1 started 11 us after V2 fell'], [16, 'pass']);
  cases('tHD', 'a wait with no SUB', (tHD) => atLine().shift({ tHD }).read().without('sub'),
    [10 * US, 'pass'], [10 * US + 1, 'undecided'], [30 * US, 'undecided'], [30 * US + 1, 'H1 started']);
  cases('tHD', 'a wait with no FD, after so many shifts',
    (count) =>
      shifts(atLine(0), count)
        .wait(20 * US)
        .read()
        .without('fd'),
    [1, 'H1 started 21.5 us'], [2, 'undecided']);
  cases('tHD', 'a quick start after a dump, with so many rows waiting',
    (count) => shifts(atLine(), count).drive({ fd: 1 }).shift({ tHD: US }).read(),
    [0, 'unexercised'], [1, 'H1 started 1 us']);
  cases('tHD', 'a wait under the shutter', (ps) => atLine().shift().drive({ sub: 1 }, ps), [9 * US, 'unexercised']);
  cases('tHD', 'a quick start in a coarse capture', (tHD) => [atLine().shift({ tHD }).read(), COARSE], [
    US,
    'H1 started 1 us',
  ]);
  cases('tSD', 'a wait after line',
    ([line, tSD]) =>
      atLine(line)
        .shift()
        .shutter(5 * US, tSD)
        .read(),
    [[3, 11 * US], 'H1 started 11 us after the shutter pulse', { relies: 'shutterPlace' }], [[16, 11 * US], 'pass']);
  cases('tSD', 'a pulse before the V pulse', (lines) => atLine().lines(lines).shutter().lines(1), [
    1,
    'unexercised',
    { relies: '!shutterPlace' },
  ]);
  cases('tSD', 'a wait that is ended by',
    (step) =>
      atLine()
        .shift()
        .shutter(5 * US, 11 * US)
        [step]()
        .read(),
    ['shutter', 'pass'], ['shift', 'unexercised']);

  cases('pixelsUnread', 'rows of', (clocks) => atLine().lines(2, { clocks }),
    [0, 'unexercised'], [1, 'A row had 1 H clocks before the next one came; at least 52', { checks: 1 }],
    [52, 'pass', { checks: 2, note: '!dual' }]);
  cases('pixelsUnread', 'a short row before',
    (what) =>
      ({ dump: (camera) => camera.dump(1), lost: (camera) => camera.drive({ h1: 0 }, US).shift() })[what](
        atLine().lines(1, { clocks: 9 }),
      ),
    ['dump', 'unexercised'], ['lost', 'unexercised']);
  const leftOver = (line, count) => shifts(atLine(line), count).frameTransfer().shift();
  cases('pixelsUnread', 'rows left for the next frame', (given) => leftOver(...given),
    [[11, 1], 'A row had 0'], [[12, 1], 'unexercised'], [[10, 2], 'A sum of 2 rows that FD did not dump had 0']);
  cases('pixelsUnread', 'the same with no FD', (count) => leftOver(0, count).without('fd'), [12, 'undecided']);
  cases('pixelsUnread', 'a short bin of rows', (pin) => atLine(0).shift().lines(1, { clocks: 9 }).shift().without(pin),
    ['fd', 'A row had 9']);
  cases('pixelsUnread', 'rows with no H1BR or H2BR', (clocks) => atLine().lines(1, { clocks }).without('h1br', 'h2br'),
    [28, 'pass', { note: 'rows of 28 H clocks were taken as dual' }], [52, 'pass', { note: '!dual' }],
    [27, 'unexercised']);
  cases('pixelsUnread', 'two outputs', (dual) => atLine(3, dual).lines(1), [true, 'pass', { note: '!dual' }]);

  const fdAt = (ps) => inRow(ps, (camera) => camera.drive({ fd: 1 }));
  cases('fdDuringReadout', 'an edge at', fdAt,
    [-1, 'pass', { checks: 1 }], [1, "The FD edge came after 1 of a row's 52 H clocks", { failures: 1 }],
    [2550 * NS - 1, 'after 51 of', { checks: 1 }], [2550 * NS + 1, 'pass']);
  cases('fdDuringReadout', 'FD that falls in the row',
    (ps) => inRow(-ps, (camera) => camera.pulse('fd', camera.now, 600 * NS)),
    [110 * NS, 'after 10 of']);
  cases('fdDuringReadout', 'a coarse capture', (ps) => [fdAt(ps), COARSE], [US, 'undecided']);
  cases('fdDuringReadout', 'a row that stops there',
    (clocks) => atLine().lines(1, { clocks }).drive({ fd: 1 }, US).drive({ fd: 0 }, US).lines(1),
    [9, 'pass']);
  cases('vDuringReadout', 'a V pulse at', (ps) => inRow(ps, (camera) => camera.shift()), [
    490 * NS,
    'The V2 pulse came after 10 of',
    { failures: 2 },
  ]);
  cases('vDuringReadout', 'H that starts under',
    (step) =>
      atLine()
        .shift()
        .meanwhile(0, (camera) => camera[step]())
        .wait(US)
        .read(),
    ['shift', 'The V2 pulse came after 0 of'], ['frameTransfer', 'pass']);

  const resets = (reset, options = {}, camera = atLine()) => camera.lines(1, { reset, ...options });
  const heldOver = (pixel, pixels = 1, endPs = 10 * NS) =>
    inRow((50 * pixel - 10) * NS, (camera) => camera.pulse('r', camera.now, (50 * pixels - 40) * NS + endPs), {
      reset: (each) => each < pixel || each >= pixel + pixels,
    });
  cases('tR', 'a pulse', (resetWidth) => resets(undefined, { resetWidth }), [
    4 * NS,
    'The reset pulse on R lasted 4 ns',
  ]);
  cases('resetPhase', 'R high over pixel', (given) => heldOver(...given),
    [[3], 'pass', { relies: 'resetPlace' }], [[4], 'R was high when H1 fell', { failures: 1 }], [[9, 2], 'pass']);
  cases('resetPhase', 'the same in a capture, for', (ps) => [heldOver(9, 1, ps), { resolutionPs: NS }],
    [NS, 'undecided'], [NS + 1, 'R was high when']);
  cases('resetPhase', 'R soon after pixel',
    (pixel) => inRow((50 * pixel + 1) * NS, (camera) => camera.pulse('r', camera.now, 5 * NS)),
    [3, 'pass'], [4, 'R rose 1 ns after a pixel reached the output']);
  /** R is high through each row but for one pixel. */
  const showing = (pixel, camera) =>
    camera
      .shift()
      .set(camera.now - US, { r: 1 })
      .pulse('r', camera.now + (50 * pixel - 10) * NS, 30 * NS, 0)
      .read({ reset: () => false });
  cases('resetPhase', 'a frame that shows only pixel',
    (pixel) => repeat(atLine(11), 1, (camera) => showing(pixel, camera)),
    [23, 'R stayed high through every row'], [24, 'pass'], [31, 'pass'], [32, 'stayed high']);
  cases('resetPhase', 'a wiped row at line', (line) => showing(9, atLine(line)), [10, 'pass'], [12, 'pass']);
  cases('resetPhase', 'a wiped bin of rows', (count) => showing(9, shifts(atLine(11 - count), count)), [1, 'pass']);
  cases('resetHeld', 'a row, and a wiped one in the next frame at line',
    (line) => showing(9, atLine(11).lines(1).frameTransfer().dump(line)),
    [10, 'pass'], [11, 'R stayed high through every row of the last frame']);
  cases('resetHeld', 'a frame after that, with so many rows',
    (lines) =>
      showing(9, atLine(11).lines(1).frameTransfer().dump(11)).drive({ r: 0 }).frameTransfer().dump(2).lines(lines),
    [0, 'last frame'], [1, 'pass']);
  cases('resetHeld', 'only a wiped row', (line) => showing(9, atLine(line)), [11, 'unexercised']);
  cases('resetEarly', 'a pixel of 100 ns, and R at', (resetAt) => resets(undefined, { period: 100 * NS, resetAt }),
    [30 * NS, 'pass', { checks: 47 }],
    [29 * NS, 'R rose 21 ns before H1 did, and cut the data level short; at most 20 ns'], [50 * NS + 1, 'unexercised']);
  cases('resetEarly', 'R at 10 ns, without', (pin) => resets(undefined, { resetAt: 10 * NS }).without(pin),
    ['h1', 'R rose 15 ns before'], ['h2', 'R rose 15 ns before']);
  cases('resetEarly', 'R while only H2 lags', (resetAt) => resets(undefined, { resetAt, lag: { h2: 4 * NS } }), [
    26 * NS,
    'unexercised',
  ]);
  cases('resetEarly', 'H that stops after R',
    (step) =>
      atLine()
        .lines(1, { clocks: 9 })
        .drive({ h1: 0, h2: 1 }, 20 * NS)
        .drive({ r: 1 }, US)
        [step](step === 'wait' ? MS : undefined)
        .drive(step === 'shift' ? { h1: 1 } : {}),
    ['wait', 'pass'], ['shift', 'pass']);
  cases('resetEarly', 'R between the edges of H1 and H2, at pixel',
    (pixel) => inRow((50 * pixel + 2) * NS, (camera) => camera.pulse('r', camera.now, 5 * NS), { lag: { h2: 4 * NS } }),
    [50, 'R rose 23 ns before'], [51, 'pass']);
  cases('resetLate', 'a pulse of', (resetWidth) => resets(undefined, { resetWidth }), [
    24 * NS,
    'R fell only 1 ns before H1 did',
  ]);

  cases('resetMissing', 'one R pulse, before pixel', (only) => resets((pixel) => pixel === only),
    [4, 'A whole row was clocked out'], [5, 'pass', { relies: 'resetPlace', covers: '!horizontalBinning' }]);
  const sums = (widths) =>
    resets(
      (pixel) =>
        pixel >= 30 ||
        widths.some((_, index) => widths.slice(0, index + 1).reduce((sum, width) => sum + width) === pixel),
    );
  cases('resetMissing', 'sums of', sums,
    [[2, 4, 2], 'An R pulse is missing: 4 pixels were summed between sums of 2'], [[2, 5, 2], 'pass'],
    [[2, 4, 4], 'pass', { covers: 'horizontalBinning' }], [[4, 2, 4], 'pass'], [[3, 6, 2], 'pass']);
  cases('resetMissing', 'no R in a capture', (resolutionPs) => [resets(() => false), { resolutionPs }],
    [5 * NS, 'no R pulse'], [5 * NS + 1, 'undecided']);
  cases('resetStarts', 'R from pixel', (first) => resets((pixel) => pixel >= first),
    [30, 'the first 30 pixels of a row were summed'], [51, 'unexercised']);
  cases('resetStops', 'R up to pixel', (last) => resets((pixel) => pixel <= last),
    [20, 'the last 32 pixels of a row were summed'], [0, 'unexercised']);
  const binned = (offsets, width = () => 2, from = 0) =>
    repeat(atLine(), offsets.length, (camera, row) =>
      resets((pixel) => (pixel + (pixel < from ? row : offsets[row])) % width(row) === 0, {}, camera),
    );
  cases('binPlace', 'bins of two that start at', (offsets) => binned(offsets),
    [[0], 'unexercised'], [[0, 1, 0], 'pass', { checks: 2 }], [[0, 1, 0, 0, 1, 0], 'pass'],
    [[0, 1, 0, 1, 0], 'R summed 2 pixels at a time, from another column in each of 3 rows', { failures: 1 }]);
  cases('binPlace', 'bins that change their width', (offsets) => binned(offsets, (row) => 2 + (row % 2)), [
    [0, 1, 0, 1],
    'unexercised',
  ]);
  cases('binPlace', 'bins that move only in the dark columns', (from) => binned([0, 0, 0, 0], undefined, from), [
    20,
    'pass',
  ]);
  cases('binPlace', 'single pixels', (lines) => atLine().lines(lines), [4, 'unexercised']);

  const bright = { parameters: { ...SMALL, WHITE_RATE: 2e9, PHOTODIODE_E: 30_000 } };
  const fast = (camera, rows = 1) => shifts(camera, rows).read({ period: 25 * NS });
  const exposed = (line) => new Camera().wait(MS).frameTransfer().dump(line);
  cases('largeSignal', 'a row at line', (line) => [fast(exposed(line)), bright],
    [1, 'unexercised'], [6, 'With H1 above 20 MHz, an output held 30000 electrons']);
  cases('largeSignal', 'a bin of two rows after one of', (rows) => [fast(shifts(exposed(2), rows).read(), 2), bright],
    [2, 'an output held'], [3, 'unexercised']);
  cases('largeSignal', 'the same in the next frame',
    (rows) => [fast(shifts(exposed(10), rows).read().frameTransfer().dump(2), rows), bright],
    [2, 'unexercised']);
  cases('largeSignal', 'a period in a capture',
    (period) => [exposed(6).lines(1, { period }), { ...bright, resolutionPs: 509 }],
    [49_990, 'unexercised'], [49_989, 'an output held']);
});
