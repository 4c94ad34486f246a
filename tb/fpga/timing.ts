import type { FieldValues } from '../../src/chips/common/register-map.js';
import { glueRegisters, RUN, type SettingName } from '../../src/fpga/settings.js';
import { timingModel } from '../../src/fpga/timing-model.js';
import type { Random } from '../../src/support/random.js';
import type { Target, Testbench } from '../../src/verify/target.js';
import { partScenarios, reset } from './part.js';

type Values = FieldValues<SettingName>;

// biome-ignore format: a table
const STEPS = [
  'gap', 'exposure', 'pedestal', 'third', 'third_delay', 'v_pulse', 'h_delay', 'fd_delay', 'fd_hold',
  'shutter_pulse', 'shutter_delay', 'line_pixels', 'porch',
] as const;
const COUNTS = ['empty_lines', 'dump_before', 'lines', 'dump_after', 'v_bin', 'h_bin', 'shutter_line'] as const;
const MARKS = ['clpob_start', 'clpob_end', 'clpdm_start', 'clpdm_end'] as const;
const PATTERNS = ['h1_pattern', 'r_pattern', 'shp_pattern', 'shd_pattern', 'adcclk_pattern', 'sample_pattern'] as const;

/** Every step has its own length, so that taking one for another shows. */
// biome-ignore format: a table
const SMALL: Values = {
  ...Object.fromEntries(STEPS.map((name, index) => [name, index + 3])),
  phases: 4, h1_pattern: 0b0011, r_pattern: 0b0001, shp_pattern: 0b1101, shd_pattern: 0b1011,
  adcclk_pattern: 0b0110, sample_pattern: 0b1000,
  lines: 3, clpob_start: 5, clpob_end: 9, clpdm_start: 0, clpdm_end: 4,
};

function writer({ dut }: Testbench): (values: Values) => Promise<void> {
  const image = glueRegisters.resetImage();
  return async (values) => {
    for (const { address, value } of glueRegisters.set(image, values)) {
      [dut.write.value, dut.address.value, dut.data.value] = [1, address, value];
      await dut.clk.rising();
    }
    dut.write.value = 0;
  };
}

/** One frame with each set of changes, which add up. */
function framesOf(...changes: readonly Values[]): (bench: Testbench) => Promise<void> {
  return async (bench) => {
    const write = writer(bench);
    for (const values of changes) {
      await write(values);
      await write({ run: RUN.free });
      await bench.dut.busy.rising();
      await write({ run: RUN.stop });
      await bench.dut.busy.until(0);
    }
  };
}

function randomChange(random: Random): Values {
  return random.pick<() => Values>([
    () => ({ [random.pick(STEPS)]: random.int(0, 7) }),
    () => ({ [random.pick(COUNTS)]: random.int(0, 3) }),
    () => ({ [random.pick(MARKS)]: random.int(0, 8) }),
    () => ({ [random.pick(PATTERNS)]: random.int(0, 0xffff) }),
    () => ({ phases: random.int(0, random.chance(0.9) ? 4 : 18) }),
    () => ({ [random.pick(['dual', 'head_shutter', 'line_shutter'])]: random.int(0, 1) }),
    () => ({ run: random.pick([0, 1, 1, 2, 2, 3]), hold: Number(random.chance(0.2)) }),
  ])();
}

const scenarios = partScenarios(timingModel, [
  {
    name: 'modes',
    description: 'One frame each of single and dual output, binning, dumps, empty lines and both shutters',
    drive: framesOf(
      SMALL,
      { dual: 1, head_shutter: 1 },
      { v_bin: 3, h_bin: 2 },
      { dump_before: 2, h_bin: 3, line_shutter: 1, shutter_line: 0 },
      { head_shutter: 0, dump_after: 3, empty_lines: 2, shutter_line: 2 },
      { dump_before: 0, shutter_line: 3, clpob_end: 2 },
    ),
  },
  {
    name: 'phases',
    description: 'Every number of clocks in a pixel, with the shortest steps',
    drive: (bench, random) =>
      framesOf(
        ...Array.from({ length: 18 }, (_, phases) => ({
          phases,
          ...Object.fromEntries(PATTERNS.map((name) => [name, random.int(0, 0xffff)])),
        })),
      )(bench),
  },
  {
    name: 'limits',
    description: 'The largest counts, and every bit of every length',
    async drive(bench) {
      await framesOf(
        { empty_lines: 2049, dump_before: 2050, lines: 2051, dump_after: 4095, line_shutter: 1, shutter_line: 2048 },
        { empty_lines: 0, dump_before: 1, lines: 1, dump_after: 0, shutter_line: 0, v_bin: 63, h_bin: 15 },
        { v_bin: 1, ...Object.fromEntries([...STEPS, ...MARKS].map((name, index) => [name, 4095 - index])) },
      )(bench);
      // A length with a high bit set must not end as if the bit were not there.
      for (let bit = 12; bit < 32; bit++) {
        for (const length of [{ gap: 2 ** bit }, { gap: 2 ** bit + 2 }, { exposure: 2 ** bit }]) {
          await reset(bench);
          await writer(bench)({ ...length, run: RUN.free });
          await bench.dut.clk.rising(40);
        }
      }
    },
  },
  {
    name: 'trigger',
    description: 'Triggers at every phase, during a frame, and while stopped',
    async drive(bench) {
      const { dut } = bench;
      const write = writer(bench);
      const pulse = async (afterClocks: number): Promise<void> => {
        await dut.clk.rising(afterClocks);
        dut.trigger.value = 1;
        await dut.clk.rising();
        dut.trigger.value = 0;
      };
      await pulse(3);
      await write({ phases: 5, run: RUN.triggered });
      for (let delay = 1; delay <= 14; delay++) {
        await pulse(20 + delay);
        await pulse(delay);
        await dut.clk.rising(260);
      }
    },
  },
  {
    name: 'update',
    description: 'Settings written during a frame wait for its end, and for `hold`',
    async drive(bench) {
      const write = writer(bench);
      await write({ ...SMALL, run: RUN.free });
      await bench.dut.hblk.rising();
      await write({ line_pixels: 20, phases: 3 });
      await bench.dut.busy.rising();
      await write({ hold: 1, lines: 1, dual: 1 });
      await bench.dut.busy.rising();
      await write({ hold: 0 });
      await bench.dut.busy.falling(2);
    },
  },
  {
    name: 'random',
    description: 'Random writes, triggers and resets at random moments',
    seeded: true,
    async drive(bench, random) {
      const write = writer(bench);
      for (let round = 0; round < 1500; round++) {
        await write(randomChange(random));
        if (random.chance(0.3)) bench.dut.trigger.value = random.chance();
        if (random.chance(0.7)) await bench.dut.clk.rising(random.int(1, 30));
        if (random.chance(0.002)) await reset(bench);
      }
    },
  },
]);

export const timingTarget: Target = {
  name: 'glue-timing',
  description: "The reference glue's timing generator",
  scenarios,
  features: {
    'Clocks in a pixel, and edge phases': ['phases', 'random'],
    'Single and dual output': ['modes'],
    'Vertical and horizontal binning': ['modes', 'limits'],
    'Row window by fast dump': ['modes', 'limits'],
    'Shutter in the head and in a line': ['modes', 'limits'],
    'Free-running and triggered': ['update', 'trigger', 'random'],
    'Settings change between frames': ['update', 'random'],
  },
};
