import { OutputMode, PowerMode } from '../../src/chips/ad9806/registers.js';
import type { Scenario } from '../../src/verify/target.js';
import { NS } from '../../src/wave/time.js';
import { expectEqual } from '../expect-equal.js';
import { ccdLine, scattered, timingAt } from './pixels.js';
import { type Rig, scenario } from './rig.js';

const PICTURE = scattered(16, 300_000, 400_000);

export async function sweepDacs({ driver }: Rig, step: number): Promise<void> {
  await driver.write({ dac1: 200, dac2: 100 });
  await driver.write({ dac_enable: 1 });
  for (let code = 0; code <= 255; code += step) await driver.write({ dac1: code, dac2: 255 - code });
}

export const outputScenarios: readonly Scenario[] = [
  scenario(
    { name: 'output-modes', description: 'Test patterns and high impedance, with and without ADCCLK' },
    async (rig) => {
      const { driver, bench } = rig;
      for (const output_mode of [1, 2, 3, 0, 3, 2, 1, 3, 1, 0, 2, 0]) {
        await rig.during(PICTURE, () => driver.write({ output_mode }));
      }
      for (const power_mode of [PowerMode.shutDown, PowerMode.normal]) {
        for (const output_mode of [OutputMode.pattern0101, OutputMode.highImpedance, OutputMode.normal]) {
          await driver.write({ output_mode, power_mode });
        }
        await driver.write({ output_mode: OutputMode.pattern1010 });
        await rig.play(PICTURE);
        expectEqual('d', bench.dut.d.value, 0b1010101010);
      }
    },
  ),

  scenario({ name: 'power-down', description: 'Reference standby, total shut-down and the STBY pin' }, async (rig) => {
    const { driver } = rig;
    await driver.write({ pga: 120, dac1: 30, dac2: 220, dac_enable: 1 });
    for (const power_mode of [2, 0, 3, 1, 3, 2, 0]) {
      await rig.during(PICTURE, () => driver.write({ power_mode }));
      expectEqual('pga', await driver.read('pga'), 120);
      await rig.play(PICTURE.map((pixel, index) => ({ ...pixel, stby: index === 3 || (index > 6 && index < 12) })));
    }
    // No limit binds a clock that the chip is not using.
    await driver.write({ power_mode: PowerMode.referenceStandby });
    await rig.play(PICTURE, timingAt(20 * NS));
    await driver.write({ power_mode: PowerMode.normal });
  }),

  scenario({ name: 'dacs', description: 'Every code of both DACs, and their power-down' }, async (rig) => {
    await sweepDacs(rig, 1);
    for (const even_odd_off of [1, 0]) {
      for (const dac_enable of [0, 1]) {
        await rig.driver.write({ dac_enable, even_odd_off });
        await rig.play(PICTURE);
      }
    }
  }),

  scenario(
    { name: 'write-at-edge', description: 'Words that load just before, at and just after an ADCCLK edge' },
    async (rig) => {
      const { driver, bench } = rig;
      const { sim, dut } = bench;
      rig.timing = timingAt(100 * NS);
      await rig.play(ccdLine(PICTURE, 10_000));
      const changes = [{ pga: 200 }, { clamp_level: 2 }, { output_mode: 1 }, { power_mode: 2 }, { input_mode: 2 }];
      const undone = { pga: 0, clamp_level: 0, output_mode: 0, power_mode: 0, input_mode: 3 };
      for (const latePs of [-5 * NS, -1, 0, 1, 5 * NS]) {
        for (const fields of changes) {
          await rig.during(PICTURE, async () => {
            await dut.adcclk.rising();
            // A frame at 10 MHz lasts for 14.5 of these periods.
            await sim.wait(50 * NS + latePs);
            await driver.write(fields);
          });
          await driver.write(undone);
        }
      }
    },
  ),
];
