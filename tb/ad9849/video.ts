import { edgeCode, STEERING_MODES, vgaDecibels } from '../../src/chips/ad9849/codes.js';
import { FLUSH_CYCLES, FOUR_GAINS, RESET_LEVEL_UV, type Rig, type Script } from './rig.js';

const LONG_PULSE = 16_384 + 40;

async function steerEveryWay(rig: Rig): Promise<void> {
  for (const steering of STEERING_MODES.keys()) {
    await rig.afe.write({ steering });
    for (let field = 0; field < 2; field++) await rig.field(3, 14);
  }
}

async function clampTo(rig: Rig, video: { darkUv: number }, levelsUv: readonly number[]): Promise<void> {
  for (const darkUv of levelsUv) {
    video.darkUv = darkUv;
    for (const name of ['clpob', 'clpdm', 'clpob'] as const) await rig.pulse(name, rig.random.int(4, 12));
  }
}

export const videoScripts: readonly Script[] = [
  {
    name: 'gain',
    description: 'The VGA across both of its equations, each PxGA code, and the clamp level',
    async run(rig) {
      let maxUv = 0;
      await rig.powerUp({ enablepxga: 1, steering: 6 });
      rig.showVideo(() => rig.random.fraction() * maxUv);
      const codes = [0, 1, 2, 4, 8, 16, 32, 64, 91, 128, 256, 511, 512, 683, 853, 1023];
      for (const [turn, ccdgain] of codes.entries()) {
        const gains = Object.fromEntries(
          [0, 1, 2, 3].map((colour) => [`pxga_gain${colour}`, (4 * turn + 17 * colour) % 64]),
        );
        maxUv = 500_000 / Math.max(1, 10 ** (vgaDecibels(ccdgain) / 20));
        await rig.apply({ ccdgain, refblack: turn < 8 ? 1 << turn : 255 - turn, ...gains });
        await rig.cycles(FLUSH_CYCLES);
      }
      await rig.apply({ enablepxga: 0, disablerestore: 1 });
      await rig.pulse('pblk', FLUSH_CYCLES);
    },
  },
  {
    name: 'steering',
    description: 'All seven steering modes and none, over even and odd lines and fields',
    async run(rig) {
      await rig.powerUp(FOUR_GAINS);
      rig.showNoise(200_000);
      await steerEveryWay(rig);
      await rig.afe.write({ enablepxga: 0 });
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'clipping',
    description: 'Each code near both ends of the converter, and signals far beyond them',
    provokes: ['inputRange', 'pxgaRange'],
    async run(rig) {
      const stepUv = 250_000 / 2 ** rig.variant.bits;
      const near = (uv: number): number[] => Array.from({ length: 48 }, (_, index) => uv + (index - 24) * stepUv);
      const levels = [...near(0), ...near(1_001_700), 2e6, -2e6, 5e6, -5e6, 2e9, -2e9];
      let pixel = 0;
      await rig.powerUp({ ccdgain: 91, refblack: 0 });
      rig.showVideo(() => levels[pixel++ % levels.length]);
      await rig.cycles(levels.length + FLUSH_CYCLES);
      // Clamped to a level beyond the limit of double sampling, the limit itself comes into the converter's range.
      for (const sign of [1, -1]) {
        levels.splice(0, levels.length, sign * 2_090_000);
        await rig.afe.write({ refblack: 255 });
        await rig.sim.all(rig.pulse('clpdm', 6), rig.field(1, 8));
        levels.push(sign * 2_097_000, sign * 2_098_000, sign * 4_300_000);
        await rig.cycles(FLUSH_CYCLES);
      }
    },
  },
  {
    name: 'clamps',
    description: 'Both clamps on rising and falling black levels, under PBLK, and with the black clamp off',
    async run(rig) {
      const video = { darkUv: 0 };
      await rig.powerUp({ refblack: 255 });
      rig.showVideo(() => video.darkUv + rig.random.int(0, 20_000));
      await clampTo(rig, video, [140_000, 20_000, -60_000, 90_000]);
      for (const name of ['clpob', 'clpdm'] as const) {
        video.darkUv += 20_000;
        await rig.sim.all(rig.pulse(name, 12), rig.pulse('pblk', 5));
        video.darkUv += 20_000;
        await rig.sim.all(rig.pulse(name, 4), rig.pulse('pblk', 8));
      }
      await rig.pulse('clpob', 8);
      await rig.afe.write({ disblack: 1 });
      await clampTo(rig, video, [30_000]);
      await rig.sim.all(rig.pulse('clpob', 80), rig.afe.write({ disblack: 0 }));
    },
  },
  {
    name: 'long-clamp',
    description: 'Clamp pulses longer than the loops can count',
    async run(rig) {
      const { dut } = rig;
      await rig.powerUp({ ccdgain: 600, refblack: 255 });
      dut.clpdm.value = dut.clpob.value = 0;
      await rig.cycles(LONG_PULSE - 100);
      rig.showNoise(900_000);
      await rig.cycles(100);
      dut.clpdm.value = dut.clpob.value = 1;
      await rig.cycles(4 * FLUSH_CYCLES);
    },
  },
  {
    name: 'power-modes',
    description: 'Each power-down mode blanks the data and holds the clamps; total shutdown stops the clocks',
    async run(rig) {
      await rig.powerUp();
      rig.showNoise();
      for (const powerdown of [1, 2, 3]) {
        await rig.afe.write({ powerdown });
        await rig.sim.all(rig.pulse('clpob', 6), rig.pulse('clpdm', 6));
        // While the clocks are stopped, no reference is sampled from this.
        rig.dut.ccdin.value = RESET_LEVEL_UV + 100_000;
        await rig.afe.write({ powerdown: 0 });
        await rig.cycles(FLUSH_CYCLES);
      }
    },
  },
  {
    name: 'output-latch',
    description: 'The data outputs latched, transparent and three-stated',
    async run(rig) {
      await rig.powerUp({ doutphase: edgeCode(40), shpposloc: edgeCode(33), shdposloc: edgeCode(13) });
      rig.showNoise();
      for (const mode of [{ outputlat: 1 }, { tristateout: 1 }, { outputlat: 0 }, { tristateout: 0 }]) {
        await rig.afe.write(mode);
      }
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'other-part',
    description: 'Every parameter moved: a longer address, other delays and patterns, and clamps that settle slowly',
    parameters: {
      ADDRESS_BITS: 10,
      CLI_DELAY_PS: 15_000,
      OUTPUT_DELAY_PS: 14_321,
      READ_DELAY_PS: 37_000,
      INPUT_CLAMP_SHIFT: 2,
      BLACK_CLAMP_SHIFT: 3,
      STEERING_3: 0x32103012,
      STEERING_4: 0x13203210,
      STEERING_5: 0x23010312,
      STEERING_6: 0x20311302,
      STEERING_7: 0x33002211,
      HBLK_MASK_INVERTED: 1,
    },
    async run(rig) {
      const video = { darkUv: 100_000 };
      await rig.powerUp({ ...FOUR_GAINS, refblack: 255, doutphase: edgeCode(47) });
      rig.showVideo(() => video.darkUv + rig.random.int(0, 20_000));
      await steerEveryWay(rig);
      await rig.apply({ doutphase: 0, enablepxga: 0 });
      await clampTo(rig, video, [100_000, 100_000, 60_000, -20_000]);
      for (const hblkextmask of [0, 1]) {
        await rig.apply({ hblkextmask });
        await rig.pulse('hblk', 4);
      }
      await rig.afe.read('refblack');
    },
  },
];
