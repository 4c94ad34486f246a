import { frameBits } from '../../src/chips/ad9920a/frames.js';
import { layOutMemory } from '../../src/chips/ad9920a/layout.js';
import { SETTLE_PS } from '../../src/chips/ad9920a/power-up.js';
import { ALL_GPOS, fieldOf, PLAIN_FIELD, PLAIN_LINE, RATED_PS, type Script, SLOWEST_PS } from './rig.js';

const PARKED = { VT_STBY12: 0xa5c396, VT_STBY3: 0x5a3c69, XSUBCK_STBY3: 0, GP_STBY12: 0x96, GP_STBY3: 0x69 };
const SUBCK = { SUBCKNUM: 2, SUBCK_TOG1: 3, SUBCK_TOG2: 9 };

export const controlScripts: readonly Script[] = [
  {
    name: 'power-up',
    description: "The driver's power-up with CLI running, a software SYNC, and a software reset of the running chip",
    async run(rig) {
      const afe = rig.host({ rate: '10 MHz' });
      await rig.setClock(SLOWEST_PS);
      await afe.powerUp({ fields: [PLAIN_FIELD], settings: { ...ALL_GPOS, ...SUBCK, VGAGAIN: 99, GP_POL: 0xff } });
      rig.showNoise();
      await rig.cycles(150);
      await afe.sync();
      await afe.write({ SW_RST: 0 });
      await afe.write({ PRIMARY_ACTION: 5, SW_RST: 1 });
      await afe.write({ VPATNUM: 1, SEQNUM: 1, MASTER: 1, OUT_CONTROL: 1, RGDRV: 1, TGCORE_RSTB: 1 });
      await rig.cycles(150);
    },
  },
  {
    name: 'serial-frames',
    description: 'Single and continuous writes, SCK idling high, clocks while SL is high, and the last addresses',
    async run(rig) {
      const { afe } = rig;
      await rig.start([PLAIN_FIELD], ALL_GPOS);
      const idlingHigh = rig.host({ frames: 'single', clockIdle: 1 });
      await rig.cycles(1);
      await idlingHigh.write({ VT_STBY12: 3, VT_STBY3: 5, GPO_FORCE_HIGH: 0x0f });
      const host = rig.host();
      await rig.cycles(2);
      for (let bit = 0; bit < 45; bit++) await rig.pulse(['sck', 'sdata'], 1, 1, 1);
      await rig.pulse(['sl'], 0, 2, 2);
      // The address steps from 0xFFF to 0, where this word selects Standby1.
      await host.spi.transferBits(frameBits(0xfff, 0x155, 1));
      await afe.write({ STANDBY: 0 });
      // A field that ends at the last word, with its sequence and pattern as high as they can be.
      const [, ...words] = layOutMemory([fieldOf([{ ...PLAIN_LINE, high: ['xv9'] }], 3)]);
      const [pattern, sequence, field] = [words.slice(0, 48), words.slice(48, 88), words.slice(88, 104)];
      const at = (first: number, block: typeof words): typeof words =>
        block.map(({ value }, index) => ({ address: first + index, value }));
      await rig.whileHalted(async () => {
        await rig.stopClock();
        await afe.write({ VPATNUM: 31, SEQNUM: 30, FIELD1: 23 });
        await afe.writeWords([...at(0x400 + 30 * 48, pattern), ...at(0x9d0 + 29 * 40, sequence), ...at(0xff0, field)]);
        await afe.writeWords([
          { address: 0x9d0 + 29 * 40 + 9, value: 30 * 0x8421 },
          { address: 0xff0, value: 29 },
        ]);
        await rig.setClock();
      });
      await rig.cycles(80);
    },
  },
  {
    name: 'updates',
    description: 'VD, SG, field and sequence updates, with the write landing on each cycle round a field boundary',
    async run(rig) {
      const { afe, dut } = rig;
      await rig.start([PLAIN_FIELD], { ...ALL_GPOS, ...SUBCK });
      const [vpol, sgmask] = [0x430 + 6, 0x458 + rig.parameters.FIELD_SGMASK_WORD];
      await afe.write({ VSGSELECT: 0x8000 });
      // A word is written 63.2 cycles after its frame begins, and a field has 96.
      for (let cycle = 30; cycle < 36; cycle++) {
        for (const write of [
          () => afe.write({ GP_POL: cycle * 5 }),
          () => afe.writeWords([{ address: vpol, value: 0x8000 + cycle }]),
          () => afe.writeWords([{ address: sgmask, value: (cycle & 1) << 15 }]),
        ]) {
          await dut.vd.falling();
          await rig.sim.wait(cycle * RATED_PS - 1000);
          await write();
        }
      }
      for (const UPDATE of [1, 2, 3]) await rig.play({ UPDATE, GP_POL: UPDATE, SUBCK_TOG1: UPDATE }, 100);
      await rig.play({ PREVENTUP: 1, GP_POL: 0xc4, SUBCKNUM: 1 }, 200);
      await rig.play({ PREVENTUP: 0 }, 100);
    },
  },
  {
    name: 'standby',
    description: 'Standby1 to Standby3 and OUT_CONTROL, with their parked levels, and the wait after Standby3',
    async run(rig) {
      await rig.start([PLAIN_FIELD], { ...ALL_GPOS, ...PARKED, DCLKINV: 1, HBLKRETIME: 5 });
      rig.showNoise();
      for (const STANDBY of [1, 0, 2, 0]) await rig.play({ STANDBY }, 7);
      for (const OUT_CONTROL of [0, 1]) await rig.play({ OUT_CONTROL }, 100);
      await rig.play({ STANDBY: 3 }, 10);
      const inverse = { VT_STBY12: 0x5a3c69, VT_STBY3: 0xa5c396, GP_STBY12: 0x69, GP_STBY3: 0x96 };
      await rig.play({ ...inverse, XSUBCK_STBY12: 0, XSUBCK_STBY3: 1 }, 2);
      await rig.whileHalted(async () => {
        await rig.afe.write({ STANDBY: 0 });
        await rig.setClock(RATED_PS, SETTLE_PS);
      });
      await rig.cycles(100);
    },
  },
];
