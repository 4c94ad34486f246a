import type { Scenario } from '../../src/verify/target.js';
import { NS, SECOND, US } from '../../src/wave/time.js';
import { type Levels, NOISY, type Rig, type Step, scenario } from './rig.js';

const V_UP: Levels = { v2: 1, v1: 0 };
const V_REST: Levels = { v2: 0, v1: 1 };
const H_SHIFTED: Levels = { h1: 0, h2: 1, h1br: 1, h2br: 0 };
const H_REST: Levels = { h1: 1, h2: 0, h1br: 0, h2br: 1 };
const PAUSE: Step = [{}, 2 * US];
const LINE_TRANSFER: Step[] = [PAUSE, [V_UP, 1500 * NS], [V_REST, 1500 * NS]];

/** Each fault strikes a fresh picture, and the rows after it show what it did. */
async function spoil(rig: Rig, ...faults: (Step[] | (() => Promise<unknown>))[]): Promise<void> {
  for (const fault of faults) {
    await rig.freshPicture();
    await (Array.isArray(fault) ? rig.play(PAUSE, ...fault, PAUSE) : fault());
    await rig.sensor.readRow();
    await rig.lines(2);
  }
}

/** A line transfer, and a row whose pixels are drawn by hand. */
function rowOf({ geometry }: Rig, pixel: (index: number) => Step[]): Step[] {
  return [...LINE_TRANSFER, ...Array.from({ length: geometry.singleClocks }, (_, index) => pixel(index)).flat()];
}

// biome-ignore format: a waveform
const RESET: Step[] = [[{ r: 1 }, 10 * NS], [{ r: 0 }, 15 * NS]];
const NO_RESET: Step[] = [[{}, 25 * NS]];

// biome-ignore format: each line is a waveform
export const misuseScenarios: readonly Scenario[] = [
  scenario({
    name: 'misuse-line-transfer',
    description: 'Line transfers that are too short, too close or too long: part of each row joins the next',
    provokes: ['tHD', 'tVCCD', 'vGap', 'tVE', 'tH'],
    run: (rig) => spoil(rig,
      ...[1300 * NS - 1, 650 * NS, 11 * US].map((tHD) => () => rig.sensor.lineTransfer(1, { tHD })),
      ...[1300 * NS - 1, 333 * NS, 21 * US].map((tVCCD) => () => rig.sensor.lineTransfer(1, { tVCCD })),
      () => rig.sensor.lineTransfer(3, { tVCCD: '1 us', tHD: '0.9 us' }),
      () => rig.sensor.lineTransfer(1, { tVE: '101 ns' }),
      () => rig.lines(rig.geometry.rows + 2, { tHD: '0.4 us' }),
      [[V_UP, 1500 * NS], [{ ...V_REST, ...H_SHIFTED }, 25 * NS], [H_REST, 25 * NS], ...RESET],
    ),
  }),
  scenario({
    name: 'misuse-frame-transfer',
    description: 'Photodiode transfers that are short, doubled, unpaired or at no legal level, and 20 s of exposure',
    parameters: NOISY,
    provokes: ['t3P', 'tV3rd', 't3D', 'v2Level', 'vPair'],
    async run(rig) {
      const { sensor, geometry } = rig;
      const transfers: (() => Promise<void>)[] = [
        () => sensor.expose('90 us', { tV3rd: 8 * US - 1, t3P: '19 us', t3D: '14 us' }),
        () => sensor.expose('90 us', { tV3rd: '2 us' }),
        () => sensor.frameTransfer(),
        () => sensor.frameTransfer({ tV3rd: '1 us' }),
        () => sensor.expose('50 us'),
        () => sensor.expose(20 * SECOND, { tV3rd: '1 ns' }),
        () => sensor.expose('50 us', { tV3rd: '16 us' }),
        () => rig.play(PAUSE, [{ v2: 3, v1: 0 }, 3 * US], [{ v2: 2 }, 2 * US], [V_REST, 0]),
        () => rig.play(PAUSE, [{ v2: 1 }, 25 * US], [{ v2: 2 }, 3 * US], [{ v2: 1 }, US], [{ v2: 2 }, 4 * US], [{ v2: 0 }, 0]),
      ];
      for (const transfer of transfers) {
        await transfer();
        await rig.wait(2 * US);
        await sensor.dump(1);
        await rig.lines(3);
        await sensor.dump(geometry.rows - 4);
      }
    },
  }),
  scenario({
    name: 'misuse-long-exposure',
    description: 'More light than the model counts, drained by short transfers until the exact limit shows',
    provokes: ['tV3rd', 'rowsUnread'],
    async run(rig) {
      await rig.wait(50 * SECOND);
      // One every 100 us. Each width is one that leaves the last electron behind.
      for (const ns of [7841, 7857, 7764, 7802]) {
        await rig.play([{ v2: 1 }, 33 * US - ns * NS], [{ v2: 2, v1: 0 }, ns * NS], [{ v2: 1, v1: 1 }, 20 * US], [V_REST, 47 * US]);
      }
      await rig.sensor.dump(rig.geometry.rows);
      await rig.sensor.frameTransfer();
      await rig.allLines();
    },
  }),
  scenario({
    name: 'misuse-unread',
    description: 'Pixels and rows left unread add to what follows, until the VCCD is full',
    parameters: NOISY,
    provokes: ['pixelsUnread', 'rowsUnread', 'darkRowsUnread', 'beforeFirstFrame'],
    async run(rig) {
      const { sensor, geometry } = rig;
      await rig.lines(2, { clocks: 5 });
      for (const rows of [geometry.rows - 2, 0, 5, 0, 1, geometry.rows + 1, 3, geometry.rows]) {
        await sensor.expose('70 us');
        await rig.lines(rows);
      }
      for (const dual of [false, true]) {
        await sensor.setDual(dual);
        await spoil(rig, () => rig.lines(3, { clocks: 13 }));
      }
    },
  }),
  scenario({
    name: 'misuse-v-clocks',
    description: 'V1 or V2 alone moves no row; the least overlap of the two moves one',
    provokes: ['vPair', 'tVE'],
    run: (rig) => spoil(rig,
      [[{ v2: 1 }, 1500 * NS], [{ v2: 0 }, 0]],
      [[{ v1: 0 }, 1500 * NS], [{ v1: 1 }, 0]],
      [[{ v1: 0 }, 1500 * NS], [{ v1: 1, v2: 1 }, 1500 * NS], [{ v1: 0, v2: 0 }, US], [{ v1: 1 }, 0]],
      [[{ v2: 1 }, 700 * NS], [{ v1: 0 }, 1], [{ v1: 1 }, 700 * NS], [{ v2: 0 }, 0]],
      [[{ v1: 0 }, US], [{ v2: 1 }, 1500 * NS], [{ v2: 0 }, US], [{ v1: 1 }, 0]],
    ),
  }),
  scenario({
    name: 'misuse-h-clocks',
    description: 'H clocks that are not at rest for a line transfer, not opposite, too fast or too slow',
    provokes: ['hRest', 'hPair', 'hCross', 'h1Width', 'tH', 'hbrSkew'],
    run: (rig) => spoil(rig,
      ...[100 * NS, 100 * NS + 1].map((latePs): Step[] => [[H_SHIFTED, US], [V_UP, latePs], [H_REST, 1400 * NS], [V_REST, 0]]),
      [[H_SHIFTED, US], ...LINE_TRANSFER, [H_REST, 0]],
      [[{ h2: 1 }, US], ...LINE_TRANSFER, [{ h2: 0 }, 0]],
      [[V_UP, US], [H_SHIFTED, 25 * NS], [H_REST, 500 * NS], [V_REST, 0]],
      rowOf(rig, (index) => [...RESET, [index % 3 ? H_SHIFTED : { h1: 0 }, 25 * NS], [H_REST, 0]]),
      rowOf(rig, () => [...RESET, [{ h1: 0 }, NS], [H_SHIFTED, 9 * NS], [{ h1: 1 }, NS], [{ h1: 0 }, 14 * NS], [H_REST, 0]]),
      ...['24 ns', '201 ns'].map((tH) => () => rig.lines(1, { tH })),
    ),
  }),
  scenario({
    name: 'misuse-barriers',
    description: 'H1BR and H2BR early, late, equal or swapped within a row: the right half goes astray',
    provokes: ['hbrSkew', 'hbrPair'],
    run: (rig) => spoil(rig,
      ...[{ h1br: 1 }, { h2br: 0 }, { h1br: 1, h2br: 0 }].flatMap((early) => [3 * NS, 3 * NS + 1].map((leadPs) =>
        rowOf(rig, () => [...RESET, [early, leadPs], [H_SHIFTED, 25 * NS], [H_REST, 0]]))),
      rowOf(rig, () => [...RESET, [{ h1: 0, h2: 1 }, 4 * NS], [H_SHIFTED, 21 * NS], [H_REST, 0]]),
      rowOf(rig, () => [...RESET, [{ h1br: 1, h2br: 0 }, NS], [{ ...H_SHIFTED, h1br: 0, h2br: 1 }, 25 * NS], [H_REST, 0]]),
      rowOf(rig, (index) => [[{ h1br: (index >> 3) & 1, h2br: (index >> 4) & 1 }, 0], ...RESET, [{ h1: 0, h2: 1 }, 25 * NS], [H_REST, 0]]),
      [[{ h1br: 1 }, 0], ...rowOf(rig, () => [...RESET, [{ h1: 0, h2: 1 }, 25 * NS], [{ h1: 1, h2: 0 }, 0]]), [H_REST, 0]],
    ),
  }),
  scenario({
    name: 'misuse-reset',
    description: 'R too short, missing, or on either edge of the moment when a pixel arrives',
    provokes: ['tR', 'resetPhase', 'resetLate', 'resetMissing', 'resetStarts', 'resetStops'],
    run: (rig) => spoil(rig,
      () => rig.lines(1, { tR: '4.9 ns' }),
      rowOf(rig, () => [...NO_RESET, [H_SHIFTED, 25 * NS], [H_REST, 0]]),
      rowOf(rig, (index) => [...(index === 27 ? NO_RESET : RESET), [H_SHIFTED, 25 * NS], [H_REST, 0]]),
      rowOf(rig, (index) => [...(index < 27 ? NO_RESET : RESET), [H_SHIFTED, 25 * NS], [H_REST, 0]]),
      rowOf(rig, (index) => [...(index > 27 ? NO_RESET : RESET), [H_SHIFTED, 25 * NS], [H_REST, 0]]),
      rowOf(rig, () => [[{ r: 1 }, 25 * NS], [{ ...H_SHIFTED, r: 0 }, 25 * NS], [H_REST, 0]]),
      rowOf(rig, () => [...NO_RESET, [{ ...H_SHIFTED, r: 1 }, 10 * NS], [{ r: 0 }, 15 * NS], [H_REST, 0]]),
    ),
  }),
  scenario({
    name: 'misuse-glitches',
    description: 'Pulses on R and the H clocks that end in the picosecond in which they began move no charge',
    async run(rig) {
      const { sensor, geometry } = rig;
      const [shifted, rest]: Levels[] = [{ h1: 0, h2: 1, h1br: 0, h2br: 1 }, { h1: 1, h2: 0, h1br: 1, h2br: 0 }];
      await sensor.setDual(true);
      await rig.freshPicture();
      await rig.play(...LINE_TRANSFER);
      for (let pixel = 0; pixel < geometry.dualClocks; pixel++) {
        await rig.play(...RESET, [shifted, 0], [rest, NS], [shifted, 12 * NS], [{ r: 1 }, 0], [{ r: 0 }, 13 * NS], [rest, 0]);
      }
      await rig.lines(1);
    },
  }),
  scenario({
    name: 'misuse-dump-and-shutter',
    description: 'FD and SUB too late, too short, or on the edges of a transfer',
    provokes: ['tFD', 'tS', 'tSD', 'subDuringTransfer', 'subBeforeTransfer', 'tV3rd'],
    async run(rig) {
      const { sensor, geometry } = rig;
      await spoil(rig,
        [[{ sub: 1 }, 3 * US], [{ sub: 0 }, 999 * NS], [V_UP, 1500 * NS], [V_REST, 0]],
        [[V_UP, 700 * NS], [{ fd: 1 }, 800 * NS], [{ ...V_REST, fd: 0 }, 0]],
        [[V_UP, 1500 * NS], [{ ...V_REST, fd: 1 }, US], [{ fd: 0 }, 0]],
        [[{ ...V_UP, fd: 1 }, 700 * NS], [{ fd: 0 }, 800 * NS], [V_REST, 0]],
        () => sensor.lineTransfer().then(() => sensor.shutter({ tS: '2 us', tSD: '0.5 us' })),
      );
      const leaveHigh: Levels = { v2: 1, v1: 1 };
      const endings: Step[][] = [
        [[{ sub: 1 }, 4 * US], [{ sub: 0 }, 5 * US], [leaveHigh, 20 * US]],
        [[{ sub: 1 }, 4 * US], [{ ...leaveHigh, sub: 0 }, 20 * US]],
        [[{ sub: 1 }, 4 * US], [leaveHigh, US], [{ sub: 0 }, 20 * US]],
        [[{ ...leaveHigh, sub: 1 }, 4 * US], [{ sub: 0 }, 20 * US]],
      ];
      for (const ending of endings) {
        await sensor.dump(geometry.rows);
        await rig.play(PAUSE, [{ v2: 1 }, 25 * US], [{ v2: 2, v1: 0 }, 2 * US], ...ending, [V_REST, 2 * US]);
        await sensor.readFrame({ rows: 1 });
        await sensor.frameTransfer();
        await sensor.readFrame({ rows: 1 });
      }
    },
  }),
  scenario({
    name: 'misuse-during-readout',
    description: 'V, FD and SUB pulses while a picture row is being clocked out',
    provokes: ['vDuringReadout', 'fdDuringReadout', 'subDuringReadout'],
    async run(rig) {
      const pulses: Step[][] = [
        [[{ fd: 1 }, 100 * NS], [{ fd: 0 }, 0]],
        [[{ sub: 1 }, 3 * US], [{ sub: 0 }, 0]],
        [[{ ...V_UP, fd: 1 }, 1500 * NS], [V_REST, 100 * NS], [{ fd: 0 }, 0]],
      ];
      await spoil(rig, ...pulses.map((pulse) => async () => {
        await rig.sensor.lineTransfer();
        rig.meanwhile(2 * US, ...pulse);
        await rig.sensor.readRow({ tH: '100 ns' });
      }));
    },
  }),
];
