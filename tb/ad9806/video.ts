import { auxDecibels, auxmidDecibels } from '../../src/chips/ad9806/laws.js';
import { InputMode, PowerMode } from '../../src/chips/ad9806/registers.js';
import type { Scenario } from '../../src/verify/target.js';
import { sweepGain } from './ccd.js';
import { HIGH_SPEED_PERIOD_PS, RATED, RATED_PERIOD_PS, ramp, scattered, videoLine, videoTimingAt } from './pixels.js';
import { type Rig, scenario } from './rig.js';

const PICTURE = scattered(20, 200_000, 450_000);
const EXTREMES = [2 ** 31 - 1, 0, -(2 ** 21), 2 ** 21, -(2 ** 30), 2 ** 30, -(2 ** 31), 2 ** 31 - 1, 5 - 2 ** 31];

/** The tip falls, rises, and is forgotten after each kind of absence. */
export async function followSyncTip(rig: Rig, input_mode: number): Promise<void> {
  const { driver } = rig;
  await driver.write({ input_mode, pga: 0x280 });
  for (const tipUv of [500_000, 430_000, 480_000, -100_000, -50_000]) await rig.play(videoLine(PICTURE, tipUv));
  const absences = [
    ...Object.values(InputMode).map((mode) => ({ input_mode: mode })),
    ...Object.values(PowerMode).map((power_mode) => ({ power_mode })),
  ];
  for (const [index, fields] of absences.entries()) {
    await driver.write(fields);
    await rig.play([{ signalUv: index * 30_000 }]);
    await driver.write({ input_mode, power_mode: PowerMode.normal });
    await rig.play(videoLine(PICTURE, (index + 1) * 40_000));
  }
  await rig.play([{ signalUv: 0, stby: true }, ...videoLine(PICTURE, 600_000)]);
  await rig.play(EXTREMES.map((signalUv) => ({ signalUv })));
  await rig.play([{ signalUv: 0, stby: true }, { signalUv: 2 ** 31 - 1 }, { signalUv: 2 ** 31 - 1 }, ...PICTURE]);
}

export const videoScenarios: readonly Scenario[] = [
  scenario({ name: 'settling-input', description: 'An input passes through other values in no time' }, async (rig) => {
    const { dut, sim } = rig.bench;
    await rig.driver.write({ input_mode: InputMode.auxmid });
    for (const { signalUv } of PICTURE) {
      for (const levelUv of [-signalUv, 0, signalUv]) {
        dut.auxmid.value = levelUv;
        await sim.settle();
      }
      await rig.rest();
    }
  }),

  scenario(
    { name: 'aux', description: 'AUX mode: the sync-tip clamp and all 128 gains', provokes: ['inputRange'] },
    async (rig) => {
      await followSyncTip(rig, InputMode.aux);
      // F9 and the two low bits of F must not matter.
      const write = (step: number): Promise<void> =>
        rig.driver.write({ pga: (step % 3 ? 0x200 : 0) + step * 4 + (step % 4) });
      await sweepGain(rig, 128, write, auxDecibels, [0, 950_000, 611_000]);
    },
  ),

  scenario(
    { name: 'auxmid', description: 'AUXMID mode: all 512 gains, on both sides of midscale', provokes: ['inputRange'] },
    async (rig) => {
      await rig.driver.write({ input_mode: InputMode.auxmid });
      const write = (step: number): Promise<void> => rig.driver.write({ pga: (step % 3 ? 0x200 : 0) + step });
      await sweepGain(rig, 512, write, auxmidDecibels, [490_000, -470_000]);
      await rig.play([...EXTREMES.map((signalUv) => ({ signalUv })), ...ramp(300, -150, 149)]);
    },
  ),

  scenario(
    { name: 'adc', description: 'ADC mode: the sync-tip clamp, and no gain', provokes: ['inputRange'] },
    async (rig) => {
      await followSyncTip(rig, InputMode.adc);
      await rig.play(videoLine(ramp(300, 0, 1_050_000), -200_000));
    },
  ),

  scenario(
    {
      name: 'high-speed',
      description: 'AUX and ADC modes at 28.6 MHz, which may start before the mode is set',
      provokes: ['inputRange'],
    },
    async (rig) => {
      const { driver } = rig;
      rig.timing = videoTimingAt(HIGH_SPEED_PERIOD_PS);
      for (const input_mode of [InputMode.aux, InputMode.adc]) {
        await rig.during(PICTURE, () => driver.write({ input_mode, power_mode: PowerMode.highSpeed, pga: 0x240 }));
        await rig.play(videoLine(PICTURE, 100_000));
      }
      // In the other two modes the setting changes nothing.
      await driver.write({ input_mode: InputMode.auxmid });
      await rig.play(scattered(20, 200_000), videoTimingAt(RATED_PERIOD_PS - 1));
      rig.timing = RATED;
      await driver.write({ input_mode: InputMode.ccd });
      await rig.play(scattered(20, 50_000, 50_000));
    },
  ),
];
