import type { VField } from '../../src/chips/ad9920a/layout.js';
import type { RegisterValues } from '../../src/chips/ad9920a/registers.js';
import { GP_NUMBERS, GP_TOGGLES } from '../../src/chips/ad9920a/shutter-registers.js';
import { ALL_GPOS, fieldOf, type Script } from './rig.js';

const LINE = {
  lineLength: 8,
  groups: [{ pattern: { xv16: [2, 4], xv21: [1, 3], xv22: [2], xv23: [4], xv24: [5, 7] } }],
};
const SHORT_FIELD: VField = { ...fieldOf([LINE], 3), gateLines: [0] };
const FIELD_CYCLES = 24;
const SHUTTER: RegisterValues = { VSGSELECT: 0x8000, SUBCKNUM: 2, SUBCK_TOG1: 1, SUBCK_TOG2: 5 };

/** The protocol and all four toggles of every GP signal, each toggle as field, line and pixel. */
export function gpSettings(
  protocol: (gp: number) => number,
  toggle: (gp: number, index: number) => number[],
): RegisterValues {
  const toggles = GP_NUMBERS.flatMap((gp) =>
    GP_TOGGLES.flatMap((index) =>
      toggle(gp, index).map((value, part) => [`GP${gp}_TOG${index}_${['FIELD', 'LINE', 'PIXEL'][part]}`, value]),
    ),
  );
  return Object.fromEntries([...GP_NUMBERS.map((gp) => [`GP${gp}_PROTOCOL`, protocol(gp)]), ...toggles]);
}

/** Toggle n falls in field n, so that a GPO shows the count of its protocol. */
const countingToggle = (gp: number, index: number): number[] => [
  index,
  1 + ((gp + index) % 2),
  1 + ((gp + 2 * index) % 7),
];

export const shutterScripts: readonly Script[] = [
  {
    name: 'subck',
    description:
      'SUBCK in its normal and high-precision forms, with suppressed pulses, across fields, at both polarities',
    async run(rig) {
      await rig.start([{ ...fieldOf([LINE], 9), gateLines: [5] }], { ...SHUTTER, SUBCKNUM: 6 });
      await rig.cycles(150);
      await rig.play({ SUBCKSUPPRESS: 2, SUBCKHP_TOG1: 6, SUBCKHP_TOG2: 7 }, 150);
      await rig.play({ SUBCKSUPPRESS: 0, SUBCKNUM: 12, SUBCK_POL: 0, SUBCK_TOG1: 0 }, 150);
    },
  },
  {
    name: 'long-exposure',
    description: 'The primary counter masks gates and SUBCK: counted, sparing the first field, and by hand',
    async run(rig) {
      await rig.start([SHORT_FIELD], { ...SHUTTER, PRIMARY_MAX: 5, PRIMARY_DELAY: 1, SGMASK_NUM: 1, SUBCKMASK_NUM: 4 });
      await rig.play({ PRIMARY_ACTION: 3 }, 8 * FIELD_CYCLES);
      await rig.play({ SGMASK_NUM: 2, SUBCKMASK_SKIP1: 1, PRIMARY_ACTION: 1 }, 7 * FIELD_CYCLES);
      for (const PRIMARY_ACTION of [5, 6, 5, 0, 5, 7]) await rig.play({ PRIMARY_ACTION }, 4 * FIELD_CYCLES);
      await rig.afe.write({ SGMASK_NUM: 4096, SUBCKMASK_NUM: 4099, PRIMARY_MAX: 4101 });
      await rig.play({ PRIMARY_ACTION: 6 }, 8 * FIELD_CYCLES);
    },
  },
  {
    name: 'field-counters',
    description:
      'Each action of the primary and secondary counters, with and without delay and skip, shown on the GPOs',
    async run(rig) {
      const gp = gpSettings((number) => 5 + (number & 1), countingToggle);
      await rig.start([SHORT_FIELD], { ...ALL_GPOS, ...gp, PRIMARY_MAX: 3, SECOND_MAX: 4 });
      for (const [delay, skip] of [
        [2, 0],
        [0, 0],
        [1, 1],
      ]) {
        await rig.afe.write({
          PRIMARY_DELAY: delay,
          SECOND_DELAY: 3 - delay,
          PRIMARY_SKIP: skip,
          SECOND_SKIP: delay >> 1,
        });
        for (const action of delay === 2 ? [1, 2, 0, 3, 4, 7] : [3, 4]) {
          await rig.play({ PRIMARY_ACTION: action, SECOND_ACTION: action }, (action === 4 ? 13 : 6) * FIELD_CYCLES);
        }
      }
      await rig.afe.sync();
      // A command that loads in mid-field waits for the next field.
      await rig.play({ UPDATE: 1, PRIMARY_ACTION: 1 }, 6 * FIELD_CYCLES);
    },
  },
  {
    name: 'gpo',
    description: 'Each protocol on all eight GP signals, look-up tables, stand-in signals, forcing and output enables',
    async run(rig) {
      const { afe } = rig;
      const inFirstField = (gp: number, index: number): number[] => [1, ...countingToggle(gp, index).slice(1)];
      await rig.start(
        [SHORT_FIELD],
        { ...ALL_GPOS, ...SHUTTER, ...gpSettings(() => 1, inFirstField) },
        [0, 0, 0, 0, 0],
      );
      for (const MANUAL_TRIG of [0x55, 0xaa, 0x0f]) await rig.play({ MANUAL_TRIG }, FIELD_CYCLES);
      // Unlike a field counter, the mode counter needs no toggle in field 1.
      await rig.play(
        gpSettings(
          () => 4,
          (gp, index) => countingToggle(gp, index + 1),
        ),
        6 * FIELD_CYCLES,
      );
      await rig.play(
        gpSettings(() => 4, countingToggle),
        6 * FIELD_CYCLES,
      );
      for (const [GP_USE_LUT, table] of [
        [0x55, 0b0110],
        [0xaa, 0b1001],
        [0xff, 0b0100],
        [0xff, 0b0011],
      ]) {
        const tables = { GP12_LUT: table, GP34_LUT: 15 - table, GP56_LUT: table ^ 5, GP78_LUT: table ^ 12 };
        await rig.play({ GP_USE_LUT, ...tables }, 4 * FIELD_CYCLES);
      }
      await afe.write({
        GP_USE_LUT: 0,
        ...gpSettings(
          (gp) => (gp & 1) * 7,
          () => [],
        ),
      });
      for (const bits of [0x50, 0xa8]) await rig.play({ SEL_GP: 0xff - bits, GP_POL: bits + 3 }, 2 * FIELD_CYCLES);
      for (const bits of [0x55, 0xaa, 0xff]) await afe.write({ GPO_FORCE_HIGH: bits, GPO_FORCE_LOW: bits >> 1 });
      for (const GPO_OUTPUT_EN of [0x55, 0x33, 0x0f]) await rig.play({ GPO_OUTPUT_EN }, FIELD_CYCLES);
    },
  },
];
