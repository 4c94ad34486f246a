import type { Hblk, VField } from '../../src/chips/ad9920a/layout.js';
import { fieldOf, PLAIN_LINE, type Rig, type Script } from './rig.js';

/** An even and an odd line of each, at each of the slow clock widths. */
async function playBlanking(
  rig: Rig,
  lineLength: number,
  forms: readonly Hblk[],
  widths: readonly number[],
): Promise<void> {
  const regions = forms.map((hblk, index) => ({ line: 2 * index, sequence: { lineLength, hblk } }));
  const lines = 2 * forms.length;
  await rig.start([{ lines, regions }], { HCLKMODE: 2 });
  for (const HCLK_WIDTH of widths) await rig.play({ HCLK_WIDTH }, lines * lineLength);
}

export const horizontalScripts: readonly Script[] = [
  {
    name: 'clamp-pulses',
    description: 'CLPOB and PBLK in two regions, each with its three masking areas',
    async run(rig) {
      const field: VField = {
        ...fieldOf([PLAIN_LINE, { lineLength: 16, clpob: [0, 2], pblk: [11, 16] }], 16),
        clpobMasks: [
          [6, 9],
          [2, 3],
          [12, 15],
        ],
        pblkMasks: [
          [0, 1],
          [13, 16],
          [4, 8],
        ],
      };
      await rig.start([field], { CLAMPLEVEL: 200 });
      rig.showNoise();
      await rig.cycles(2 * 17 * 16);
    },
  },
  {
    name: 'hblk-mode-0',
    description: 'Six toggles on odd and even lines, an interval alone, repeats, and slow clocks',
    provokes: ['rowRead'],
    run: (rig) =>
      playBlanking(
        rig,
        70,
        [
          { toggles: [1, 3, 8, 13, 21, 34], oddToggles: [0, 2, 4, 7, 40, 69], interval: [2, 66] },
          { interval: [5, 19], high: ['H1', 'HL'] },
          { interval: [3, 60], repeat: { length: 11, count: 4 }, toggles: [0, 2, 4, 9], oddToggles: [1, 3, 5, 6, 8] },
          { toggles: [0, 2], interval: [0, 80], high: ['H2'] },
          { toggles: [68], oddToggles: [], interval: [0, 9] },
        ],
        [0, 1, 3, 8, 15],
      ),
  },
  {
    name: 'hblk-mode-1',
    description: 'Six repeat areas with three bursts each, other counts for H2, and another order on odd lines',
    provokes: ['rowRead'],
    run(rig) {
      const most = 2 ** rig.parameters.HBLK_COUNT_BITS - 1;
      const counts = (): number[] => [3, 4, most].map((limit) => rig.random.int(0, Math.min(limit, most)));
      const areas = Array.from({ length: 6 }, () => ({ h1: counts(), h2: counts() }));
      const long = [{ h1: [most], h2: [most >> 1] }];
      return playBlanking(
        rig,
        170,
        [
          { interval: [2, 165], bursts: { areaLength: 26, starts: [0, 4, 9], areas, oddOrder: [5, 3, 4, 0, 2, 1] } },
          { interval: [1, 169], bursts: { areaLength: 130, starts: [3], areas: long }, high: ['H1'] },
        ],
        [0, 1, 4],
      );
    },
  },
];
