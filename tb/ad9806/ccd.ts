import { ADC, CCD_GAINS, ccdDecibels } from '../../src/chips/ad9806/laws.js';
import { InputMode, PowerMode } from '../../src/chips/ad9806/registers.js';
import type { Scenario } from '../../src/verify/target.js';
import { roundingTies } from '../rounding.js';
import { ccdLine, ramp, repeat, scattered } from './pixels.js';
import { type Rig, scenario } from './rig.js';

export const PICTURE = scattered(24, 200_000, 200_000);

/** Writes each code, and plays what should come out at `outputsUv`, where an error of gain shows best. */
export async function sweepGain(
  rig: Rig,
  codes: number,
  write: (code: number) => Promise<void>,
  decibels: (code: number) => number,
  outputsUv: readonly number[],
): Promise<void> {
  for (let code = 0; code < codes; code++) {
    await write(code);
    await rig.play(outputsUv.map((outputUv) => ({ signalUv: Math.round(outputUv / 10 ** (decibels(code) / 20)) })));
  }
}

export async function clampLines(rig: Rig, lines: number): Promise<void> {
  for (const [offsetUv, darkUv] of [
    [40_000, 9000],
    [-63_000, 21_000],
    [5000, -14_000],
  ]) {
    for (let line = 0; line < lines; line++) await rig.play(ccdLine(PICTURE, offsetUv, darkUv));
  }
}

export const ccdScenarios: readonly Scenario[] = [
  scenario(
    {
      name: 'ccd-gain',
      description: 'All 1024 gains of CCD mode',
      provokes: ['inputRange', 'blackClamp', 'inputClamp'],
    },
    (rig) => sweepGain(rig, 1024, (pga) => rig.driver.write({ pga }), ccdDecibels, [950_000, 611_000]),
  ),

  scenario(
    {
      name: 'ccd-range',
      description: 'Every code, rounding, clipping, and inputs far out of range',
      provokes: ['inputRange', 'blackClamp'],
    },
    async (rig) => {
      for (const { gainCode, inputUv } of roundingTies(CCD_GAINS, ADC, 990)) {
        await rig.driver.write({ pga: gainCode });
        await rig.play(repeat(2, { signalUv: inputUv }));
      }
      await rig.driver.write({ pga: 95 });
      await rig.play(ramp(1200, -40_000, 1_000_000));
      await rig.play(repeat(24, (index) => ({ signalUv: 300_000, referenceUv: (-1) ** index * 2 ** (index + 7) })));
      await rig.driver.write({ pga: 1023 });
      await rig.play([...ramp(100, -49, 50), ...ramp(100, 19_700, 19_799)]);
      const huge = [2 ** 21 - 1, 2 ** 21, 2 ** 22, 2 ** 24, 2 ** 30].flatMap((signalUv) => [
        { signalUv },
        { signalUv: -signalUv },
      ]);
      await rig.play([...huge, { signalUv: 4e9, referenceUv: 2e9 }, { signalUv: -4e9, referenceUv: -2e9 }]);
      // With the input clamp near one end of the range, the exact limit of the double sample shows.
      for (const sign of [1, -1]) {
        await rig.play(repeat(4, { signalUv: sign * (2 ** 21 - 300), clpdm: true }));
        await rig.play(ramp(50, sign * (2 ** 21 - 40), sign * (2 ** 21 + 9)));
        await rig.play(huge);
        // A code is 20 uV here, so one of these offsets puts the limit on a threshold.
        for (let belowUv = 1; belowUv <= 24; belowUv++) {
          const clamp = repeat(4, { signalUv: sign * (2 ** 21 - belowUv), clpdm: true });
          await rig.play([...clamp, ...repeat(3, { signalUv: sign * 2 ** 22 })]);
        }
      }
    },
  ),

  scenario(
    {
      name: 'clamps',
      description: 'The input clamp and the black clamp, apart and together',
      provokes: ['inputRange'],
    },
    async (rig) => {
      for (const pga of [0, 237, 700]) {
        await rig.driver.write({ pga });
        await clampLines(rig, 2);
      }
      await rig.driver.write({ pga: 1023 });
      for (const signalUv of [3001, 3001, -2999, 1_900_000, -1_900_000, 0]) {
        await rig.play(repeat(6, (index) => ({ signalUv: signalUv + index, clpob: true, clpdm: true })));
        await rig.play(ramp(30, signalUv - 100, signalUv + 3000));
      }
    },
  ),

  scenario({ name: 'clamp-levels', description: 'The four clamp levels in each mode' }, async (rig) => {
    for (const input_mode of Object.values(InputMode)) {
      for (const clamp_level of [1, 2, 3, 0]) {
        await rig.driver.write({ input_mode, clamp_level });
        await rig.play(ccdLine(ramp(8, 0, 300_000), 20_000, 5000));
      }
    }
  }),

  scenario(
    { name: 'clamps-hold', description: 'The clamps keep their state in other modes and in power-down' },
    async (rig) => {
      const { driver } = rig;
      const pulses = repeat(5, { signalUv: 30_000, clpob: true, clpdm: true });
      const elsewhere = [
        ...[InputMode.adc, InputMode.aux, InputMode.auxmid].map((input_mode) => ({ input_mode })),
        ...[PowerMode.referenceStandby, PowerMode.shutDown].map((power_mode) => ({ power_mode })),
      ];
      for (const fields of elsewhere) {
        // It leaves in the middle of a pulse.
        await rig.play([...ccdLine(PICTURE, 40_000, 9000), ...pulses]);
        await driver.write(fields);
        await rig.play(ccdLine(PICTURE, 90_000, 50_000));
        await driver.write({ input_mode: InputMode.ccd, power_mode: PowerMode.normal });
        await rig.play(PICTURE);
      }
      await rig.play(ccdLine(PICTURE, 90_000, 50_000).map((pixel) => ({ ...pixel, stby: true })));
      await rig.play(PICTURE);
    },
  ),

  scenario(
    {
      name: 'long-clamp',
      description: 'Clamp pulses that last longer than the loops can count',
      provokes: ['inputRange'],
    },
    async (rig) => {
      await rig.driver.write({ pga: 1023 });
      await rig.play(
        repeat(16_390, (index) => ({ signalUv: index < 16_382 ? -1_900_000 : 2e6, clpob: true, clpdm: true })),
      );
      await rig.play([...repeat(3, { signalUv: 0 }), ...ramp(100, -3_900_000, 0)]);
      await rig.play(repeat(2, { signalUv: -1_900_000, clpob: true }));
      await rig.play(ramp(40, -1_900_000, -1_890_000));
    },
  ),

  scenario(
    { name: 'preblanking', description: 'PBLK removes the signal, but not from the input clamp' },
    async (rig) => {
      await rig.driver.write({ pga: 300 });
      await rig.play(ccdLine(PICTURE, 30_000, 12_000));
      await rig.play(PICTURE.map((pixel, index) => ({ ...pixel, pblk: index % 3 === 1 })));
      await rig.play([...repeat(6, { signalUv: -25_000, clpdm: true, pblk: true }), ...PICTURE]);
      // A code is 20 uV here, so one of these black levels puts a blanked pixel on each side of a threshold.
      await rig.driver.write({ pga: 1023 });
      for (let darkUv = 0; darkUv < 24; darkUv++) {
        const black = repeat(4, { signalUv: darkUv - 25_000, clpob: true });
        await rig.play([...black, ...repeat(2, { signalUv: 0 }), { signalUv: 0, pblk: true }, { signalUv: 0 }]);
      }
    },
  ),
];
