import { COLOUR_DIVIDES, COLOURS, MONO_DIVIDES } from '../../src/chips/lm9822/modes.js';
import { pgaGain, VREF_PLUS_UV } from '../../src/chips/lm9822/transfer.js';
import { roundingTies } from '../rounding.js';
import { ADC, type Rig, scenario } from './rig.js';

/** Runs a line in this divide-by mode with each CDSREF that section 9.6 allows. */
async function eachReference(rig: Rig, divide: number): Promise<void> {
  for (let cdsref = 0; cdsref <= Math.min(3, divide - 2); cdsref++) {
    await rig.afe.write({ cdsref });
    await rig.line(3, divide);
  }
}

/** Takes the three registers from `address` on through all 64 values, each colour at another. */
async function sweep(rig: Rig, address: number): Promise<void> {
  for (let step = 0; step < 64; step++) {
    await rig.afe.writeWords(
      COLOURS.map((_, colour) => ({ address: address + colour, value: (step + 21 * colour) % 64 })),
    );
    await rig.pixels(3, 6);
  }
  await rig.pixels(8, 6);
}

async function eachSampling(rig: Rig): Promise<void> {
  for (const sampling of [0, 1, 2, 3]) {
    await rig.afe.write({ cds: sampling & 1, polarity: sampling >> 1 });
    await rig.pixels(3, 6);
    await rig.line(10, 6);
  }
}

export const conversionScenarios = [
  scenario({
    name: 'colour',
    description: 'Colour in divide-by-8 and 6, with every CDSREF',
    async run(rig) {
      for (const divide of COLOUR_DIVIDES) await eachReference(rig, divide);
    },
  }),
  scenario({
    name: 'monochrome',
    description: 'Each colour alone in divide-by-8, 6, 3 and 2, with every valid CDSREF',
    async run(rig) {
      for (const color_mode of [1, 2, 3]) {
        await rig.afe.write({ color_mode });
        for (const divide of MONO_DIVIDES) await eachReference(rig, divide);
      }
    },
  }),
  scenario({
    name: 'mode-changes',
    description: 'From each divide-by mode to each other, with VSMP low for just 3 MCLK where the modes are short',
    async run(rig) {
      await rig.afe.write({ color_mode: 2, cdsref: 0 });
      for (const divide of [2, 3, 2, 6, 2, 8, 3, 6, 3, 8, 6, 8, 2]) {
        await rig.pixels(4, divide);
        await rig.pause(Math.max(0, 4 - divide));
      }
    },
  }),
  scenario({ name: 'sampling', description: 'CDS and CIS sampling, in both polarities', run: eachSampling }),
  scenario({
    name: 'clamp',
    description: 'A sensor at 8 V that drifts, clamped before and after the reference, and across a pause',
    async run(rig) {
      rig.dcUv = 4_500_000;
      for (const [divide, cdsref] of [
        [8, 0],
        [8, 3],
        [6, 1],
        [6, 2],
        [3, 1],
        [2, 0],
      ]) {
        for (const smpcl of [0, 1]) {
          await rig.afe.write({ smpcl, cdsref, cds: rig.random.int(0, 1), color_mode: divide < 6 ? 1 : 0 });
          rig.dcUv += rig.random.int(-100_000, 100_000);
          await rig.line(2, divide);
          await rig.pixels(1, divide, true);
          await rig.pause(30);
          await rig.pixels(6, divide);
        }
      }
    },
  }),
  scenario({
    name: 'gain',
    description: 'Every gain and boost setting of every colour',
    provokes: ['blackClamp'],
    async run(rig) {
      rig.swingUv = () => rig.random.int(60_000, 200_000);
      await sweep(rig, 4);
    },
  }),
  scenario({
    name: 'offset',
    description: 'Every offset of every colour, after the boost and before the PGA',
    provokes: ['blackClamp'],
    async run(rig) {
      await rig.afe.write({ red_gain: 1, green_gain: 9, blue_gain: 2, blue_boost: 1 });
      rig.swingUv = () => rig.random.int(350_000, 450_000);
      await sweep(rig, 1);
    },
  }),
  scenario({
    name: 'transfer-curve',
    description: 'Many codes, and both ends of the range, where rounding and clipping show',
    async run(rig) {
      await rig.afe.write({ red_gain: 1, green_gain: 17, blue_gain: 31, blue_boost: 1, cds: 0 });
      const fullScalesUv = [2_000_000, 968_000, 222_000];
      rig.swingUv = (colour) =>
        (rig.random.pick([0, 1, rig.random.fraction(), rig.random.fraction()]) * fullScalesUv[colour]) | 0;
      await rig.line(1200, 6);
    },
  }),
  scenario({
    name: 'rounding',
    description: "The inputs at which the PGA's rounding decides the code",
    async run(rig) {
      const gains = Array.from({ length: 32 }, (_, code) => pgaGain(code));
      for (const { gainCode, inputUv } of roundingTies(gains, ADC, ADC.maxCode)) {
        await rig.afe.write({ red_gain: gainCode, cds: 0 });
        rig.dut.os_r.value = VREF_PLUS_UV - inputUv;
        for (let pixel = 0; pixel < 2; pixel++) await rig.steadyPixel();
      }
      await rig.line(1, 6);
    },
  }),
  scenario({
    name: 'output-edge',
    description: 'Data on the falling and the rising edge of MCLK, changing over in mid-line',
    async run(rig) {
      await rig.during(6, async () => {
        for (const doe of [0, 1, 0, 1, 0]) await rig.afe.write({ doe, io_mode: doe });
      });
      await rig.afe.write({ color_mode: 3, cdsref: 0 });
      await rig.line(6, 2);
    },
  }),
  scenario({
    name: 'power-down',
    description: 'Standby in mid-line and in mid-clamp; the serial port works on, and the capacitors keep their charge',
    async run(rig) {
      const { afe } = rig;
      rig.dcUv = 300_000;
      for (let phase = 0; phase < 6; phase++) {
        await rig.line(1, 6);
        await rig.during(6, async () => {
          await rig.dut.mclk.rising(1 + phase);
          await afe.write({ pd: 1 });
          await afe.write({ green_gain: phase });
          await afe.read('pd');
          await afe.write({ pd: 0, doe: phase % 2 });
        });
      }
      await afe.write({ smpcl: 1 });
      await rig.pixels(2, 6, true);
      for (const pd of [1, 0]) await afe.write({ pd });
      await rig.pixels(8, 6);
    },
  }),
  scenario({
    name: 'stopping-clock',
    description: 'MCLK at 60 % duty stops high and low, on each cycle of a pixel',
    clocking: () => ({ duty: 0.6 }),
    async run(rig) {
      await rig.during(6, async () => {
        for (let stop = 0; stop < 12; stop++) {
          await (stop % 2 ? rig.dut.mclk.rising(7) : rig.dut.mclk.falling(6));
          rig.clock.stop();
          await rig.sim.wait('3 us');
          rig.clock.start();
        }
      });
    },
  }),
  scenario({
    name: 'slow-clock',
    description: 'MCLK at 10 kHz and 40 % duty',
    clocking: () => ({ mclkHz: 10e3, duty: 0.4 }),
    async run(rig) {
      await rig.afe.write({ doe: 0, red_gain: 7 });
      await rig.afe.read('red_gain');
      await rig.line(6, 8);
    },
  }),
  scenario({
    name: 'typical-part',
    description: "Equation 4 with the datasheet's typical offsets and delays, and another latency and colour order",
    // biome-ignore format: a list
    parameters: {
      C_CODES_PER_V: 2107, VOS1_CCD_UV: 8211, VOS1_CIS_UV: 12814, VOS2_UV: -18984, VOS3_UV: -18035,
      T_DDO_PS: 16_000, T_SDDO_PS: 8500, LATENCY_PIXELS: 2, LATENCY_MCLKS: 3, COLOUR_ORDER: 3,
    },
    async run(rig) {
      await rig.afe.write({ red_boost: 1, green_gain: 20, blue_offset: 9 });
      await rig.afe.read('green_gain');
      await eachSampling(rig);
      await rig.during(6, async () => {
        for (const fields of [{ doe: 0 }, { pd: 1 }, { pd: 0 }, { color_mode: 2 }]) await rig.afe.write(fields);
      });
    },
  }),
];
