import { captureModel } from '../../src/fpga/capture-model.js';
import type { Random } from '../../src/support/random.js';
import type { Target, Testbench } from '../../src/verify/target.js';
import { partScenarios, reset, type Stimulus } from './part.js';

interface Frame {
  readonly window: Partial<typeof NO_WINDOW>;
  readonly lines: number;
  readonly samplesPerLine: number;
  readonly clocksPerSample: number;
  /** The chance that `tready` is high in a clock. */
  readonly readiness: number;
  /** Samples from the start of the frame to the first line. */
  readonly lead?: number;
}

const NO_WINDOW = { first_line: 0, height: 0, left_first: 0, left_count: 0, right_first: 0, right_count: 0, stride: 1 };
const SINGLE: Frame = {
  window: { first_line: 2, height: 3, left_first: 9, left_count: 12 },
  lines: 6,
  samplesPerLine: 30,
  clocksPerSample: 2,
  readiness: 1,
};
const DUAL: Frame = { ...SINGLE, window: { ...SINGLE.window, right_first: 11, right_count: 10 } };

async function play({ dut }: Testbench, random: Random, frame: Frame): Promise<void> {
  const { window, lines, samplesPerLine, clocksPerSample, readiness, lead = 3 } = frame;
  const quietSamples = 5;
  for (const [name, value] of Object.entries({ ...NO_WINDOW, ...window })) dut[name].value = value;
  for (let index = 0; index < lead + lines * samplesPerLine + quietSamples; index++) {
    const offset = index - lead;
    const starts = offset >= 0 && offset < lines * samplesPerLine && offset % samplesPerLine === 0;
    for (let clock = 1; clock <= clocksPerSample; clock++) {
      const takes = clock === clocksPerSample;
      // Between samples the pins hold anything.
      dut.frame.value = takes ? index < 2 : random.chance();
      dut.line.value = takes ? starts : random.chance();
      [dut.left.value, dut.right.value] = [random.int(0, 4095), random.int(0, 4095)];
      [dut.sample.value, dut.tready.value] = [takes, random.chance(readiness)];
      await dut.clk.rising();
    }
  }
  dut.sample.value = 0;
}

function playing(frames: (random: Random) => readonly Frame[], resets = 0): Stimulus {
  return async (bench: Testbench, random: Random): Promise<void> => {
    for (const frame of frames(random)) {
      await play(bench, random, frame);
      if (random.chance(resets)) await reset(bench);
    }
    bench.dut.tready.value = 1;
    await bench.dut.clk.rising(12);
    await bench.dut.tvalid.until(0);
  };
}

function randomFrame(random: Random): Frame {
  const count = (): number => random.int(0, random.chance() ? 2 : 8);
  const rows = { first_line: random.int(0, 2), height: random.int(0, 6), stride: random.int(0, 3) };
  return {
    window: { ...rows, left_first: count(), left_count: count(), right_first: count(), right_count: count() },
    lines: random.int(1, 7),
    samplesPerLine: random.int(2, 24),
    clocksPerSample: random.int(1, 3),
    readiness: random.pick([1, 1, 0.7, 0.3, 0.05]),
    lead: random.int(0, 2),
  };
}

const scenarios = partScenarios(captureModel, [
  {
    name: 'windows',
    description: 'Single output, two halves joined, the right half alone, and a stride',
    drive: playing(() => [
      SINGLE,
      DUAL,
      { ...DUAL, window: { ...DUAL.window, left_count: 0 } },
      { ...DUAL, window: { ...DUAL.window, left_count: 5, right_count: 5, stride: 3 } },
    ]),
  },
  {
    name: 'back-pressure',
    description: 'A slow receiver, one so slow that lines are lost, and the frame after',
    drive: playing(() => [
      { ...DUAL, readiness: 0.6 },
      { ...DUAL, readiness: 0.05 },
      { ...DUAL, lead: 40 },
    ]),
  },
  {
    name: 'limits',
    description: 'The longest lines that fit, and the largest counts',
    drive: playing(() => [
      {
        ...DUAL,
        window: { height: 2, left_first: 2049, left_count: 2048, right_first: 4, right_count: 1024, stride: 1 },
        lines: 2,
        samplesPerLine: 4104,
        clocksPerSample: 1,
      },
      { ...SINGLE, window: { first_line: 2049, height: 2, left_count: 1 }, lines: 2052, samplesPerLine: 3, lead: 1600 },
    ]),
  },
  {
    name: 'random',
    description: 'Random windows, line lengths, sample rates, back-pressure and resets',
    seeded: true,
    drive: playing((random) => Array.from({ length: 100 }, () => randomFrame(random)), 0.05),
  },
]);

export const captureTarget: Target = {
  name: 'glue-capture',
  description: "The reference glue's pixel capture",
  scenarios,
  features: {
    'Window and pipeline delay': ['windows', 'limits', 'random'],
    'Two halves joined': ['windows', 'random'],
    'Back-pressure and overflow': ['back-pressure', 'random'],
  },
};
