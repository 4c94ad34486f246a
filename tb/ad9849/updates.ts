import { frameBits } from '../../src/chips/ad9849/frames.js';
import { FLUSH_CYCLES, FOUR_GAINS, type Rig, type Script } from './rig.js';

/** Sends a frame whose last bit comes `offsetPs` after the CLI edge that starts line 0. SCK takes four cycles. */
async function writeAtFieldStart(rig: Rig, address: number, values: number[], offsetPs: number): Promise<void> {
  const { periodPs } = rig.clock;
  const bits = frameBits(address, values, rig.frameFormat);
  const timing = { selectSetup: periodPs, selectHold: periodPs / 2, rate: 1e12 / (4 * periodPs), duty: 0.25 };
  await rig.dut.cli.rising();
  await rig.sim.all(
    async () => {
      await rig.sim.wait(2 * periodPs + offsetPs);
      await rig.afe.spi.transferBits(bits, { ...timing, dataSetup: periodPs / 2 });
    },
    async () => {
      await rig.cycles(4 * bits.length - 7);
      await rig.field(2, 12);
    },
  );
}

export const updateScripts: readonly Script[] = [
  {
    name: 'power-up',
    description: 'The recommended sequence with the syncs running, then the reset timing and gain',
    async run(rig) {
      rig.showNoise();
      await rig.sim.all(
        () => rig.afe.powerUp(),
        async () => {
          for (let field = 0; field < 8; field++) await rig.field(3, 24);
        },
      );
    },
  },
  {
    name: 'update-line',
    description:
      'SL registers act at once; VD/HD registers wait for line `update` of the next field, and preventupdate',
    async run(rig) {
      const { afe, random } = rig;
      const write = (): Promise<void> => afe.write({ refblack: random.int(0, 255), rgnegloc: rig.anyEdge() });
      await rig.powerUp();
      for (const update of [0, 2, 5, 1, 0]) {
        await afe.write({ update });
        for (let field = 0; field < 2; field++) await rig.sim.all(() => rig.field(6, 20), write);
      }
      await rig.apply({ update: 1 });
      // preventupdate before the staging only, before the load only, and before both.
      for (const [atStaging, atLoad] of [
        [1, 0],
        [0, 1],
        [1, 1],
        [0, 0],
      ]) {
        await rig.line(FLUSH_CYCLES);
        await write();
        await afe.write({ preventupdate: atStaging });
        await rig.field(1, 8);
        await afe.write({ preventupdate: atLoad });
        await rig.line(FLUSH_CYCLES);
      }
      await afe.write({ update: 0, out_cont: 0 });
      await rig.field(2, FLUSH_CYCLES);
      await rig.apply({ out_cont: 1 });
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'field-boundary',
    description: 'Writes that end just before, on and just after the CLI edge that starts a field',
    clockHz: 20e6,
    async run(rig) {
      await rig.powerUp({ ...FOUR_GAINS, steering: 2 });
      rig.showVideo(() => 100_000);
      // SL rises one and a half cycles after the last bit.
      for (const offsetPs of [-75_001, -75_000, -74_999, -1, 0, 1]) {
        await writeAtFieldStart(rig, 0x04, [rig.random.int(0, 63), 1], offsetPs);
        await writeAtFieldStart(rig, 0x1e, [offsetPs & 1], offsetPs);
        await writeAtFieldStart(rig, 0xee, [rig.anyEdge()], offsetPs);
      }
    },
  },
  {
    name: 'syncs',
    description: 'Both polarities, VD before and after HD, a change of polarity, and the parity of fields',
    async run(rig) {
      const { dut, afe } = rig;
      await rig.powerUp({ ...FOUR_GAINS, steering: 1, pblkdir: 0, pblkscp1: 2, pblkscp2: 3, pblktog1_1: 3 });
      await afe.write({ pblksptr0: 3, pblksptr2: 3 });
      rig.showVideo(() => 100_000);
      for (const level of [1, 0]) {
        await afe.write({ vdhdpol: level });
        await rig.cycles(FLUSH_CYCLES);
        rig.syncLevel = level;
        dut.hd.value = dut.vd.value = 1 - level;
        for (const lead of [-1, 0, 1, 2, 7]) {
          await rig.cycles(2);
          await rig.sim.all(
            async () => {
              await rig.cycles(8 - lead);
              dut.vd.value = level;
              await rig.cycles(30);
              dut.vd.value = 1 - level;
            },
            async () => {
              await rig.cycles(8);
              for (let line = 0; line < 5; line++) {
                dut.hd.value = level;
                await rig.cycles(5);
                dut.hd.value = 1 - level;
                await rig.cycles(4);
              }
            },
          );
        }
      }
      await afe.write({ steering: 2, pblkdir: 1 });
      for (const fieldval of [0, 0, 1, 1, 0, 1]) {
        await afe.write({ fieldval });
        for (let field = 0; field < 3; field++) await rig.field(2, 6);
      }
      await rig.cycles(FLUSH_CYCLES);
    },
  },
];
