import type { Kai2020Timing } from '../../src/chips/kai2020/driver-options.js';
import { TIMING } from '../../src/chips/kai2020/timing.js';
import type { Scenario } from '../../src/verify/target.js';
import { NS, SECOND, US } from '../../src/wave/time.js';
import { NOISY, type Rig, scenario } from './rig.js';

export const LIMITED_TIMES = ['tHD', 'tVCCD', 'tV3rd', 't3P', 't3D', 'tS', 'tSD', 'tH', 'tFD', 'tVE'] as const;

/** A frame with a shutter pulse in a line and a dump, in single and then dual output, with every time at one limit. */
async function atLimit(rig: Rig, limit: 'min' | 'max'): Promise<void> {
  const { sensor, geometry } = rig;
  const timing: Kai2020Timing = {
    ...Object.fromEntries(LIMITED_TIMES.map((name) => [name, TIMING[name][limit]])),
    tR: limit === 'min' ? TIMING.tR.min : 98 * NS,
  };
  for (const dual of [false, true]) {
    await sensor.setDual(dual);
    await sensor.frameTransfer(timing);
    await sensor.dump(3, timing);
    await sensor.lineTransfer(2, timing);
    await sensor.shutter(timing);
    await sensor.readRow(timing);
    await rig.lines(geometry.rows - 5, timing);
  }
}

export const pictureScenarios: readonly Scenario[] = [
  scenario({
    name: 'single-output',
    description: 'An empty sensor, then two whole frames of the built-in pattern through Video L',
    async run(rig) {
      await rig.lines(2);
      for (let frame = 0; frame < 2; frame++) {
        await rig.sensor.frameTransfer();
        await rig.allLines();
      }
    },
  }),
  scenario({
    name: 'dual-output',
    description: 'Frames from a scene file through both outputs, then one, then both again',
    randomScene: true,
    async run(rig) {
      for (const dual of [true, false, true]) {
        await rig.sensor.setDual(dual);
        await rig.sensor.expose('150 us');
        await rig.allLines();
      }
    },
  }),
  scenario({
    name: 'binning',
    description: 'Bins of rows, of columns and of both, on one output and on two',
    async run({ sensor }) {
      for (const dual of [false, true]) {
        await sensor.setDual(dual);
        for (const bins of [{ binRows: 2 }, { binColumns: 2 }, { binRows: 3, binColumns: 3 }]) {
          await sensor.expose('60 us');
          await sensor.readFrame(bins);
        }
      }
    },
  }),
  scenario({
    name: 'fast-dump',
    description: 'A window, every third row, and a dump while a row waits in the HCCD',
    async run(rig) {
      const { sensor, geometry } = rig;
      await sensor.expose('100 us');
      await sensor.readFrame({ firstRow: 2, rows: 3 });
      await sensor.expose('100 us');
      for (let row = 0; row < geometry.rows; row += 3) {
        await sensor.dump(2);
        await rig.lines(1);
      }
      await sensor.expose('100 us');
      await sensor.lineTransfer(4);
      await sensor.dump(2);
      await rig.lines(2);
    },
  }),
  scenario({
    name: 'shutter',
    description: 'The shortest exposure and longer ones, and shutter pulses within the readout of the frame before',
    async run(rig) {
      const { sensor, geometry } = rig;
      for (const exposure of ['38.6 us', '77.777777 us', '199.99 us']) {
        await sensor.expose(exposure);
        await sensor.readFrame();
      }
      await sensor.frameTransfer();
      for (let row = 0; row < geometry.rows; row++) {
        await sensor.lineTransfer();
        if (row % 7 === 3) await sensor.shutter();
        await sensor.readRow();
      }
      await sensor.frameTransfer();
      await sensor.readFrame();
    },
  }),
  scenario({
    name: 'saturation',
    description: 'Full photodiodes, and bins that fill each output',
    async run({ sensor }) {
      for (const dual of [false, true]) {
        await sensor.setDual(dual);
        for (const bins of [{}, { binRows: 3, binColumns: 2 }]) {
          await sensor.expose('400 us');
          await sensor.readFrame(bins);
        }
      }
    },
  }),
  scenario({
    name: 'noise',
    description: 'Noisy frames from a sensor with other levels and capacities, and bins that fill its HCCD',
    parameters: NOISY,
    async run(rig) {
      for (const dual of [false, true]) {
        await rig.sensor.setDual(dual);
        await rig.sensor.expose('100 us');
        await rig.allLines();
        await rig.sensor.expose('1 ms');
        await rig.sensor.readFrame({ binRows: 3 });
      }
    },
  }),
  scenario({
    name: 'overclocking',
    description: 'More H clocks than a row has pixels, and more line transfers than a frame has rows',
    parameters: NOISY,
    async run(rig) {
      for (const dual of [true, false]) {
        await rig.sensor.setDual(dual);
        await rig.sensor.expose('80 us');
        await rig.lines(rig.geometry.rows + 3, { clocks: rig.geometry.singleClocks + 9 });
      }
    },
  }),
  scenario({
    name: 'fastest',
    description: 'Every time at its minimum in Table 14: 40 MHz',
    run: (rig) => atLimit(rig, 'min'),
  }),
  scenario({
    name: 'slowest',
    description: 'Every time at its maximum in Table 14: 5 MHz',
    run: (rig) => atLimit(rig, 'max'),
  }),
  scenario({
    name: 'stopped-clocks',
    description: 'Every clock rests for seconds between rows and frames, and H runs through a frame transfer',
    async run(rig) {
      const { sensor, geometry } = rig;
      await sensor.expose('100 us');
      await rig.lines(5);
      await rig.wait(5 * SECOND);
      await rig.lines(geometry.rows - 5);
      rig.meanwhile(
        5 * US,
        [{ v2: 1 }, 25 * US],
        [{ v2: 2, v1: 0 }, 12 * US],
        [{ v2: 1, v1: 1 }, 20 * US],
        [{ v2: 0 }, 0],
      );
      await sensor.readRow({ clocks: 350, tH: '200 ns' });
      await rig.allLines();
    },
  }),
];
