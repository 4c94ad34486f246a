// What the AD9849's golden model and rules add to a judge that only follows the same pins, over two million pixels.
import { execaSync } from 'execa';
import { Judge } from '../../src/check/judge.js';
import type { Model } from '../../src/check/model.js';
import { ad9849 } from '../../src/chips/ad9849/chip.js';
import { AD9849 } from '../../src/chips/ad9849/variants.js';
import { buildSetup } from '../../src/verify/build-setup.js';
import type { PinBatch } from '../../src/wave/stream.js';
import { FOUR_GAINS, RESET_LEVEL_UV, Rig } from '../../tb/ad9849/rig.js';
import { printRatios } from './table.js';

const ROUNDS = 3;
// A whole number of picoseconds at 30 MHz, so that a recorded field can be repeated.
const [LINES, PIXELS, FIELDS] = [4, 1800, 280];
const pins = Object.keys(ad9849.pins);

/** The Verilog model's pins: the power-up and two fields, and then a field that is like every later one. */
async function record(): Promise<[start: PinBatch, field: PinBatch]> {
  const setup = {
    top: 'ad9849',
    fileLists: ['ad9849.f'],
    parts: [{ model: ad9849, instance: '' }],
    drive: async () => {},
  };
  const changes: number[][] = [];
  const ends: number[] = [];
  await (await buildSetup(setup, {})).simulate(async (testbench) => {
    const { dut, sim } = testbench;
    const rig = new Rig(
      { ...testbench, seed: 1, random: sim.random, folder: '', parameters: { ADDRESS_BITS: 8 } },
      AD9849,
    );
    sim.capture(
      pins.map((pin) => sim.signal(pin)),
      ({ count, times, channels, values }) => {
        for (let index = 0; index < count; index++) changes.push([times[index], channels[index], values[index]]);
      },
    );
    await rig.powerUp({ ...FOUR_GAINS, steering: 1, clpdmdir: 0, clpobdir: 0, hblkdir: 0, hblktog2_0: 160 });
    for (let line = 0; line < 3 * LINES; line++) {
      for (let pixel = 0; pixel < PIXELS; pixel++) {
        dut.hd.value = pixel > 3;
        dut.vd.value = pixel > 3 || line % LINES > 0;
        dut.ccdin.value = RESET_LEVEL_UV;
        await dut.cli.rising();
        dut.ccdin.value = RESET_LEVEL_UV - (pixel < 160 ? 0 : (pixel * 7919) % 200_000);
        await dut.cli.falling();
      }
      if (line % LINES === LINES - 1) ends.push(sim.now);
    }
  });
  const batchOf = (fromPs: number, toPs: number): PinBatch => {
    const part = changes.filter(([timePs]) => timePs >= fromPs && timePs < toPs);
    const [times, values] = [Float64Array.from(part, ([time]) => time - fromPs), Float64Array.from(part, (c) => c[2])];
    return { count: part.length, times, channels: Uint32Array.from(part, (c) => c[1]), values, untilPs: toPs - fromPs };
  };
  return [batchOf(0, ends[1]), batchOf(ends[1], ends[2])];
}

async function cpuSeconds(model: Model): Promise<number> {
  const [start, field] = await record();
  const before = process.cpuUsage();
  const judge = new Judge([{ model }], pins, { floating: 0 });
  const times = new Float64Array(field.count);
  judge.feed(start);
  for (let repeat = 0; repeat < FIELDS; repeat++) {
    const startPs = start.untilPs + repeat * field.untilPs;
    for (let index = 0; index < field.count; index++) times[index] = startPs + field.times[index];
    judge.feed({ ...field, times, untilPs: startPs + field.untilPs - 1 });
  }
  const { mismatches, violations, cyclesCompared } = judge.finish();
  if (model === ad9849 && (mismatches.length + violations.length > 0 || cyclesCompared < FIELDS * LINES * PIXELS)) {
    throw new Error(`The fields did not pass: ${JSON.stringify([cyclesCompared, mismatches[0], violations[0]])}`);
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

const MODELS: Record<string, Model> = { bare: { ...ad9849, attach: () => {} }, whole: ad9849 };

if (process.argv[2]) {
  console.log(await cpuSeconds(MODELS[process.argv[2]]));
} else {
  // Each run has a process of its own: V8 compiles the judge for the models that it has met.
  const [bare, whole] = Object.keys(MODELS).map((name) => {
    const run = (): number => Number(execaSync(process.execPath, [...process.execArgv, process.argv[1], name]).stdout);
    return Math.min(...Array.from({ length: ROUNDS }, run));
  });
  const measured = `${whole.toFixed(2)} and ${bare.toFixed(2)} CPU seconds`;
  printRatios('AD9849 golden model and rules', [
    { name: 'Two million pixels, against a judge with no model', measured, ratio: whole / bare, target: { atMost: 4 } },
  ]);
}
