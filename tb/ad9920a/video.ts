import { cdsCodes } from '../../src/chips/ad9920a/gains.js';
import type { Parameters } from '../../src/chips/ad9920a/parameters.js';
import { legalEdges } from './edges.js';
import { fieldOf, PLAIN_FIELD, PLAIN_LINE, type Script } from './rig.js';

const ONE_LINE = fieldOf([PLAIN_LINE]);

export const videoScripts: readonly Script[] = [
  {
    name: 'gain',
    description: 'The four CDS gains, each bit of the VGA code, and clipping at both ends',
    provokes: ['inputRange'],
    async run(rig) {
      const { random } = rig;
      let spanUv = 0;
      await rig.start([ONE_LINE], { CLPENABLE: 0, CLAMPLEVEL: 400 });
      rig.showVideo(() => random.int(-spanUv / 20, spanUv));
      const codes = cdsCodes(rig.parameters as Parameters);
      for (const [index, VGAGAIN] of [0, 1, 2, 4, 8, 15, 16, 32, 64, 128, 256, 512, 1023].entries()) {
        spanUv = 20 * Math.round(50_000 / 10 ** (VGAGAIN / 560));
        await rig.play({ CDSGAIN: codes[index % 4], VGAGAIN }, 24);
      }
      spanUv = 80_000_000;
      await rig.cycles(60);
    },
  },
  {
    name: 'black-clamp',
    description: 'The clamp loop at several levels, turned off and on, under PBLK, across a halt, and Gray coding',
    async run(rig) {
      const { random, afe } = rig;
      await rig.start([fieldOf([PLAIN_LINE, { ...PLAIN_LINE, pblk: [8, 11] }])]);
      rig.showVideo(() => random.int(-20_000, 200_000));
      for (const CLAMPLEVEL of [1023, 0x2aa, 0x155]) await rig.play({ CLAMPLEVEL, PBLK_LVL: CLAMPLEVEL & 1 }, 30);
      for (const CLPENABLE of [0, 1]) await rig.play({ CLPENABLE, GRAY_EN: CLPENABLE }, 30);
      for (let cycle = 0; cycle < 24; cycle += 3) {
        await rig.cycles(cycle + 1);
        await afe.resetCore();
      }
      await rig.cycles(60);
    },
  },
  {
    name: 'sample-positions',
    description: 'SHP and SHD all round the cycle, in both orders, on video that moves at any time',
    async run(rig) {
      await rig.start([PLAIN_FIELD], { CLAMPLEVEL: 1023 });
      rig.showNoise(100_000);
      for (const shp of [0, 21, 42, 63]) {
        await rig.whileHalted(() => rig.afe.write(legalEdges(rig.random, shp)));
        await rig.cycles(60);
      }
    },
  },
];
