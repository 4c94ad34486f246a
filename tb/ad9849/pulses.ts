import { edgeCode, LAST_COUNT } from '../../src/chips/ad9849/codes.js';
import { PULSES, type PulseName } from '../../src/chips/ad9849/pins.js';
import { INDEXES } from '../../src/chips/ad9849/pulse-registers.js';
import { FLUSH_CYCLES, FOUR_GAINS, type Script, type Settings } from './rig.js';

interface PulsePlan {
  readonly sequences: readonly (readonly [level: number, tog1: number, tog2: number])[];
  /** Of regions 1 to 3. */
  readonly firstLines: readonly number[];
  readonly pointers: readonly number[];
}

/** An internal pulse's settings, in address order. */
export function internalPulse(name: PulseName, { sequences, firstLines, pointers }: PulsePlan): Settings {
  return Object.fromEntries([
    [`${name}dir`, 0],
    ...sequences.flatMap(([level, tog1, tog2], index) => [
      [name === 'hblk' ? `hblkmask${index}` : `${name}spol${index}`, level],
      [`${name}tog1_${index}`, tog1],
      [`${name}tog2_${index}`, tog2],
    ]),
    ...pointers.flatMap((pointer, index) => [
      ...(index > 0 ? [[`${name}scp${index}`, firstLines[index - 1]]] : []),
      [`${name}sptr${index}`, pointer],
    ]),
  ]);
}

function forEachPulse(plan: (index: number) => PulsePlan): Settings {
  return Object.assign({}, ...PULSES.map((name, index) => internalPulse(name, plan(index))));
}

export const pulseScripts: readonly Script[] = [
  {
    name: 'default-sequences',
    description: 'The reset sequences and regions, with only the four sources made internal',
    async run(rig) {
      await rig.afe.powerUp({ clpdmdir: 0, clpobdir: 0, hblkdir: 0, pblkdir: 0 });
      await rig.field(3, 440);
      for (let line = 3; line < 246; line++) await rig.line(2);
      for (let line = 246; line < 248; line++) await rig.line(440);
      await rig.afe.write({ clpdmsptr0: 1, hblksptr0: 1, clpobsptr0: 2 });
      await rig.field(1, 220);
    },
  },
  {
    name: 'sequences',
    description: 'Four sequences in four regions for each pulse, with change positions in and out of order, and equal',
    async run(rig) {
      await rig.powerUp();
      rig.showNoise();
      // biome-ignore format: a table
      const orders = [[1, 2, 4], [4, 3, 1], [2, 2, 2], [0, 3, 1]];
      for (const [turn, firstLines] of orders.entries()) {
        await rig.afe.write(
          forEachPulse((pulse) => ({
            sequences: INDEXES.map((index) => {
              const [early, late] = [(turn & 1) * (4 + index + pulse), 14 + 2 * index + pulse + turn];
              const level = ((index + pulse) >> 1) & 1;
              return turn < 2 ? [level, early, late] : [1 - level, late, early];
            }),
            firstLines: firstLines.map((line) => line && line + (pulse & 1)),
            pointers: INDEXES.map((index) => (index + turn + pulse) % 4),
          })),
        );
        await rig.field(7, 32);
      }
    },
  },
  {
    name: 'counter-limits',
    description: 'Toggles, regions and `update` that need all 12 bits, and counters that stop at 4095',
    async run(rig) {
      // Every bit of each toggle and change position is 1 in one of them.
      const far = (pulse: number, index: number): number => (index & 1 ? 0xaaa : 0x555) ^ (pulse << 9) ^ (index << 3);
      await rig.afe.powerUp({
        ...FOUR_GAINS,
        steering: 4,
        update: 0xa5a,
        ...forEachPulse((pulse) => ({
          sequences: [
            [1, far(pulse, 0), far(pulse, 1)],
            [1, 0, LAST_COUNT],
            [1, LAST_COUNT, LAST_COUNT],
            [1, LAST_COUNT - 8, LAST_COUNT],
          ],
          firstLines: [far(pulse, 2), far(pulse, 3), LAST_COUNT],
          pointers: [0, 1, 2, 3],
        })),
      });
      await rig.field(1, LAST_COUNT + 4);
      await rig.afe.write({ refblack: 7, rgpol: 1, doutphase: edgeCode(9), hblkmask1: 0 });
      await rig.field(LAST_COUNT + 4, 2);
      await rig.line(LAST_COUNT + 4);
      rig.showNoise();
      await rig.cycles(2 * FLUSH_CYCLES);
    },
  },
  {
    name: 'external-pulses',
    description:
      'Each pulse from its pin, in both polarities and at its least width; in internal mode the pin is ignored',
    async run(rig) {
      await rig.powerUp();
      rig.showNoise();
      for (const name of PULSES) {
        for (const level of [1, 0]) {
          await rig.apply({ [`${name}pol`]: level, hblkextmask: level });
          await rig.cycles(4);
          for (const pixels of [9, { clpdm: 4, clpob: 2, hblk: 1, pblk: 1 }[name]]) await rig.pulse(name, pixels);
        }
        await rig.apply({ [`${name}dir`]: 0 });
        await rig.pulse(name, 5);
        await rig.apply({ [`${name}dir`]: 1 });
      }
    },
  },
  {
    name: 'retime',
    description: 'HBLK at both mask levels, retimed and not, with H1 rising early and late and inverted',
    async run(rig) {
      // biome-ignore format: a table
      const sequences = [[0, 0, 5], [1, 0, 99], [0, 0, 99], [1, 3, 4]] as const;
      await rig.powerUp(internalPulse('hblk', { sequences, firstLines: [1, 2, 3], pointers: [0, 1, 2, 3] }));
      // biome-ignore format: a table
      for (const [rise, fall, h1pol] of [[8, 30, 0], [40, 10, 0], [1, 47, 1], [47, 0, 1], [0, 24, 0]]) {
        for (const hblkretime of [1, 0]) {
          await rig.afe.write({ hblkretime, h1pol, h1posloc: edgeCode(rise), h1negloc: edgeCode(fall) });
          await rig.field(4, 8);
        }
      }
      await rig.cycles(FLUSH_CYCLES);
    },
  },
];
