import type { VField } from '../../src/chips/ad9920a/layout.js';
import { ALL_GPOS, FLUSH_CYCLES, fieldOf, PLAIN_LINE, type Script } from './rig.js';

const NO_CLAMP = { ...PLAIN_LINE, clpob: undefined };
/** Fields that can be told apart by XV3 to XV6. */
const numberedField = (number: number): VField =>
  fieldOf([{ ...NO_CLAMP, lineLength: [9, 12], high: (['xv3', 'xv4', 'xv5', 'xv6'] as const).slice(0, number) }], 3);

export const syncScripts: readonly Script[] = [
  {
    name: 'master',
    description: 'HD and VD as outputs: even, odd and last lines, widths, polarity and masks',
    async run(rig) {
      await rig.start([{ ...fieldOf([{ ...PLAIN_LINE, lineLength: [15, 18] }], 5), lastLineLength: 21 }]);
      await rig.cycles(90);
      await rig.play({ HDRISE: 3, VDRISE: 2 }, 180);
      await rig.play({ HDRISE: 17, VDRISE: 4, VDHDPOL: 1 }, 100);
      await rig.play({ MASK_HD: 1 }, 40);
      await rig.play({ MASK_HD: 0, MASK_VD: 1 }, 100);
    },
  },
  {
    name: 'sync',
    description: 'SYNC from the pin and from software: plain, suspending, and enhanced with each of its masks',
    async run(rig) {
      const fields = [numberedField(1), { ...numberedField(2), gateLines: [0] }];
      await rig.start(fields, { ...ALL_GPOS, HDRISE: 2, SUBCKNUM: 5, SUBCK_TOG2: 4 }, [1, 0]);
      await rig.pulse(['sync'], 0, 5, 5);
      const masks = [{}, { SYNC_MASK_HD: 1 }, { SYNC_MASK_VD: 1 }, { SYNC_MASK_V: 1, SYNCSUSPEND: 1 }];
      const modes = [{}, { SYNCSUSPEND: 1 }, ...masks.map((mask) => ({ ENH_SYNC_EN: 1, ...mask }))];
      for (const [index, mode] of modes.entries()) {
        const plain = { SYNCSUSPEND: 0, SYNC_MASK_HD: 0, SYNC_MASK_VD: 0, SYNC_MASK_V: 0, ENH_SYNC_EN: 0 };
        const SYNCPOL = index & 1;
        await rig.play({ ...plain, SYNCENABLE: 1, SYNCPOL, ...mode }, 1);
        for (const width of [1, 37]) await rig.pulse(['sync'], SYNCPOL, width, 41);
        await rig.play({ SWSYNC: 1, GP_POL: index + 1 }, 35);
        await rig.play({ SWSYNC: 0 }, 5);
      }
      // Without the enhanced mode its masks do nothing.
      await rig.play({ ENH_SYNC_EN: 0, SYNCSUSPEND: 0, SYNC_MASK_HD: 1, SYNC_MASK_VD: 1, SWSYNC: 1 }, 40);
    },
  },
  {
    name: 'slave',
    description: 'HD and VD as inputs: the reset after 36 and 37 edges, an early VD, both polarities, and a handover',
    async run(rig) {
      const { dut, afe } = rig;
      await rig.start([{ ...fieldOf([NO_CLAMP, { ...NO_CLAMP, high: ['xv7'] }], 9), gateLines: [2] }], { MASTER: 0 });
      rig.showNoise();
      await rig.line(30);
      await rig.field(4, 20);
      await rig.pulse(['vd'], 0, 3, 9);
      await rig.line(12);
      await rig.field(3, 2);
      for (const [SHDLOC, SHPLOC] of [
        [2, 34],
        [40, 8],
        [0, 32],
      ]) {
        const moved = rig.sim.start(() => afe.write({ SHDLOC, SHPLOC }));
        await rig.field(6, 17);
        await moved;
      }
      await rig.whileHalted(async () => {
        await rig.play({ VDHDPOL: 1, SWSYNC: 1 }, 1);
        rig.restSyncs();
        await rig.cycles(2);
      });
      await rig.field(4, 20);
      dut.hd.release();
      dut.vd.release();
      await rig.play({ MASTER: 1 }, 60);
      await rig.play({ MASTER: 0 }, 2);
      rig.restSyncs();
      await rig.field(2, 20);
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'field-cycle',
    description: 'Cycles of one to seven fields, changed while they play',
    async run(rig) {
      await rig.start([0, 1, 2, 3, 4].map(numberedField), {}, [4, 2, 1, 3, 0, 3, 2]);
      await rig.cycles(8 * 30);
      for (const cycle of [[1, 4, 2], [3], [0, 1, 2, 4, 3, 4, 1]]) {
        const order = cycle.map((field, place) => [`FIELD${place + 1}`, field]);
        await rig.play({ FIELDNUM: cycle.length, ...Object.fromEntries(order) }, (cycle.length + 1) * 30);
      }
    },
  },
  {
    name: 'longest-line',
    description: 'Every position near 8190, unused toggles, and a slave line in which the H counter holds at 16383',
    async run(rig) {
      const sequence = {
        groups: [
          { pattern: { xv1: [8190], xv2: [4096, 8189], xv16: [1, 8190] }, length: 8191, repeats: 2 },
          { pattern: { xv3: [1, 2], xv17: [4100] }, start: 8100, length: 4200 },
          { pattern: { xv4: [4097] }, lastLength: 4097, length: 5 },
        ],
        clpob: [8100, 8190] as const,
        pblk: [4100, 8191] as const,
        hblk: { interval: [3, 8190] as const, repeat: { length: 4100, count: 129 }, toggles: [5, 4098] },
      };
      const gp = { GP1_PROTOCOL: 4, GP1_TOG1_FIELD: 1, GP1_TOG1_LINE: 1, GP1_TOG1_PIXEL: 4099 };
      const subck = { SUBCKNUM: 1, SUBCK_TOG1: 8200, SUBCK_TOG2: 16383, SUBCKHP_TOG1: 16382 };
      const field = { regions: [{ line: 0, sequence }], gateLines: [0] };
      const quiet = { DOUTDISABLE: 1, H3DRV: 0, H4DRV: 0, H5DRV: 0, H6DRV: 0, H7DRV: 0, H8DRV: 0 };
      await rig.start([field], { MASTER: 0, VSGSELECT: 0x18000, ...ALL_GPOS, ...gp, ...subck, ...quiet });
      await rig.line(12_300, true);
      await rig.line(16_400);
      await rig.line(FLUSH_CYCLES);
    },
  },
  {
    name: 'longest-field',
    description: 'Regions, masks, gates and updates near line 8190, and a slave field in which the V counter holds',
    async run(rig) {
      const line = { pblk: [0, 1] as const, groups: [{ pattern: { xv16: [1] } }] };
      const field: VField = {
        regions: [0, 4097, 8190].map((at, index) => ({
          line: at,
          sequence: { ...line, high: index & 1 ? ['xv1'] : [] },
        })),
        gateLines: [1, 8189],
        pblkMasks: [
          [3, 4100],
          [4102, 8190],
        ],
      };
      const gp = { GP8_PROTOCOL: 4, GP8_TOG4_FIELD: 1, GP8_TOG4_LINE: 4101 };
      const subck = { SUBCKSUPPRESS: 4098, SUBCKNUM: 4104, SUBCK_TOG2: 1 };
      await rig.start([field], { MASTER: 0, VSGSELECT: 0x8000, ...ALL_GPOS, ...gp, ...subck });
      await rig.field(40, 2);
      rig.sim.start(() => rig.afe.write({ UPDATE: 2051, GP_POL: 1 }));
      for (let count = 40; count < 8196; count++) await rig.line(2);
      await rig.field(2, FLUSH_CYCLES);
    },
  },
];
