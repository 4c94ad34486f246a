import type { VField, VGroup, VPattern, VSequence, XvName } from '../../src/chips/ad9920a/layout.js';
import { XV_NAMES } from '../../src/chips/ad9920a/timing-schema.js';
import type { Random } from '../../src/support/random.js';
import { ALL_GPOS, fieldOf, type Script } from './rig.js';

export function someOf<Item>(random: Random, items: readonly Item[], share = 0.5): Item[] {
  return items.filter(() => random.chance(share));
}

/** Four toggles for each signal, from 1 to `length`. */
export function patternFor(random: Random, signals: readonly XvName[], length: number): VPattern {
  return Object.fromEntries(signals.map((name) => [name, Array.from({ length: 4 }, () => random.int(1, length))]));
}

/** Every signal, dealt out to the four groups. */
function fourGroups(random: Random, turn = 0): VGroup[] {
  return [0, 1, 2, 3].map((group) => {
    const signals = XV_NAMES.filter((_, bit) => (bit + (bit >> 2) + turn) % 4 === group);
    return { pattern: patternFor(random, signals, 6 + group), start: 2 * group + turn, length: 7 + group };
  });
}

export const verticalScripts: readonly Script[] = [
  {
    name: 'groups',
    description:
      'All 24 signals in groups A to D, with each way of alternating repeats, last lengths and concatenation',
    async run(rig) {
      const { random } = rig;
      const dealt = fourGroups(random);
      const alternating = [1, 2, 3, 4].map((lines): VSequence => {
        const repeatsOf = (group: number): number[] =>
          (group === 0 ? [1, 3, 0, 2] : [group, group - 1]).slice(0, lines);
        return { lineLength: 40, groups: dealt.map((group, index) => ({ ...group, repeats: repeatsOf(index) })) };
      });
      const shortened = dealt.map((group, index) => ({ ...group, repeats: 2, lastLength: [3, 0, 12, 5][index] }));
      const merged = [1, 2, 3, 4].map(() => ({ pattern: patternFor(random, XV_NAMES, 19) }));
      const regions = [
        ...alternating.map((sequence, index) => ({ line: 4 * index, sequence })),
        { line: 16, sequence: { lineLength: 40, groups: shortened, high: someOf(random, XV_NAMES) } },
        {
          line: 17,
          sequence: {
            lineLength: 45,
            concatenate: true,
            groups: merged.with(0, { ...merged[0], ...{ start: 2, repeats: 2 } }),
          },
        },
      ];
      await rig.start([{ lines: 18, regions }]);
      await rig.cycles(19 * 41);
    },
  },
  {
    name: 'regions',
    description: 'Nine regions: normal, sweep and multiplier, and sequences that alternate from line to line',
    async run(rig) {
      const groups = [{ pattern: { xv1: [2, 9], xv24: [1, 3, 4, 9] }, start: 1, length: 9, repeats: 9 }];
      const sequence = (number: number): VSequence => ({ lineLength: 31, groups, high: [XV_NAMES[number + 2]] });
      const fieldWith = (turn: number): VField => ({
        lines: 30,
        regions: [0, 3, 6, 9, 12, 15, 18, 21, 24].map((line, index) => ({
          line,
          sequence: index === 8 && turn === 1 ? [0, 1, 2].map(sequence) : sequence((index + turn) % 5),
          mode: ([undefined, 'sweep', 'multiplier'] as const)[(index + turn) % 3],
        })),
      });
      await rig.start([0, 1, 2].map(fieldWith));
      await rig.cycles(3 * 30 * 31);
    },
  },
  {
    name: 'sensor-gates',
    description: 'Every signal as a sensor gate: two gate lines, both toggle pairs, and both kinds of mask',
    async run(rig) {
      const { random } = rig;
      const [some, masked] = [someOf(random, XV_NAMES), someOf(random, XV_NAMES, 0.3)];
      const line = { lineLength: 20, groups: fourGroups(random, 1), high: someOf(random, XV_NAMES) };
      const others = XV_NAMES.filter((name) => !some.includes(name));
      const field = {
        ...fieldOf(
          [some, others].map((pair) => ({ ...line, secondGatePair: pair })),
          3,
        ),
        gateLines: [0, 1],
      };
      await rig.start([field, { ...field, maskedGates: masked }], { VSGSELECT: 0xffffff });
      await rig.cycles(120);
      for (const VSGMASK of [0x555555, 0xaaaaaa]) await rig.play({ VSGMASK, VSGMASK_EN: 1 }, 60);
      for (const VSGSELECT of [0x0f0f0f, 0xf0f0f0]) await rig.play({ VSGSELECT, VSGMASK_EN: 0 }, 60);
    },
  },
  {
    name: 'v-driver',
    description: 'Every input pair of every V pin and SUBCK, in both LEGEN mappings, and with VDR_EN low',
    provokes: ['vdrEnable'],
    async run(rig) {
      const { random, dut } = rig;
      const groups = [{ pattern: patternFor(random, XV_NAMES, 16), repeats: 1 }];
      const lines = [0, 1, 2, 3].map(() => ({ lineLength: 18, groups, high: someOf(random, XV_NAMES) }));
      const subck = { SUBCKNUM: 3, SUBCK_TOG1: 4, SUBCK_TOG2: 11 };
      await rig.start([{ ...fieldOf(lines), gateLines: [0] }], { ...ALL_GPOS, ...subck });
      for (const GPO_FORCE_HIGH of [0x10, 0x20]) {
        await rig.afe.write({ GPO_FORCE_HIGH });
        for (const levels of [0b111, 0b100, 0b011, 0b000]) {
          for (const [bit, pin] of ['legen', 'xsubcnt', 'vdr_en'].entries()) dut[pin].value = (levels >> bit) & 1;
          await rig.cycles(72);
        }
      }
    },
  },
];
