import { GENERATORS } from '../../src/chips/ad9920a/fast-clocks.js';
import { CLOCK_PINS } from '../../src/chips/ad9920a/pins.js';
import { HCLK_MODES, legalEdges, outputPhase } from './edges.js';
import { FASTEST_PS, fieldOf, PLAIN_FIELD, PLAIN_LINE, RATED_PS, type Script, SLOWEST_PS } from './rig.js';

/** Each mask level alone, so that each generator shows which bit it follows. */
const MASKED_FIELD = fieldOf(
  (['H1', 'H2', 'HL', 'H3P1'] as const).map((clock) => ({
    ...PLAIN_LINE,
    lineLength: 14,
    hblk: { high: [clock], toggles: [2, 5, 8, 9] },
  })),
);

export const clockScripts: readonly Script[] = [
  {
    name: 'hclk-modes',
    description: 'The four H clock modes at various edge positions, with each mask level and each retime bit',
    async run(rig) {
      await rig.start([MASKED_FIELD]);
      rig.showNoise();
      for (const HCLKMODE of HCLK_MODES) {
        await rig.whileHalted(() => rig.afe.write({ HCLKMODE, ...legalEdges(rig.random) }));
        for (const HBLKRETIME of [0b0011, 0b0101, 0b1000]) await rig.play({ HBLKRETIME }, 1);
      }
    },
  },
  {
    name: 'edge-positions',
    description:
      'RG, HL and the data outputs at positions all round the cycle, changed while they run; each polarity bit',
    async run(rig) {
      await rig.start([PLAIN_FIELD]);
      rig.showNoise();
      for (const position of [0, 13, 14, 16, 31, 32, 33, 47, 48, 62, 63]) {
        const edges = { RGPOSLOC: position, RGNEGLOC: 63 - position, HLPOSLOC: position >> 1, HLNEGLOC: position };
        const dclk = { DCLKMODE: position & 1, DCLKINV: (position >> 1) & 1 };
        await rig.afe.write({ ...edges, ...outputPhase(position), ...dclk });
      }
      for (const HCLKMODE of [2, 16]) {
        for (const name of GENERATORS) await rig.play({ HCLKMODE, [`${name}POL`]: HCLKMODE === 2 ? 0 : 1 }, 1);
        await rig.play({ H3P1POL: 0 }, 24);
      }
      await rig.cycles(4);
    },
  },
  {
    name: 'drivers',
    description: 'Each fast clock driven alone, with each bit of its drive strength, and the data outputs floated',
    async run(rig) {
      await rig.start([PLAIN_FIELD]);
      rig.showNoise();
      for (let turn = 0; turn < 10; turn++) {
        // Three pins are on, each by another bit.
        const strength = (pin: number): number => (1 << ((pin + turn) % 10)) & 7;
        const drives = CLOCK_PINS.map((pin, index) => [`${pin.toUpperCase()}DRV`, strength(index)]);
        await rig.play({ ...Object.fromEntries(drives), DOUTDISABLE: turn & 1 }, 3);
      }
    },
  },
  {
    name: 'clock-changes',
    description: 'The slowest and fastest CLI, pauses, and CLIDIVIDE from 81 MHz, each with a timing-core reset',
    async run(rig) {
      const slowHost = rig.host({ rate: '10 MHz' });
      await rig.start([PLAIN_FIELD]);
      rig.showNoise();
      for (const [periodPs, pausePs, duty, CLIDIVIDE] of [
        [SLOWEST_PS, 0, 0.41, 0],
        [FASTEST_PS, 700_000, 0.59, 0],
        [FASTEST_PS / 2, 30_000, 0.5, 1],
        [RATED_PS, 0, 0.5, 1],
        [RATED_PS, 1, 0.5, 0],
      ]) {
        await slowHost.write({ TGCORE_RSTB: 0 });
        await rig.setClock(periodPs, pausePs, duty);
        await slowHost.write({ CLIDIVIDE, TGCORE_RSTB: 1 });
        await rig.cycles(100);
      }
    },
  },
];
