import { InputMode } from '../../src/chips/ad9806/registers.js';
import type { Scenario } from '../../src/verify/target.js';
import { NS, US } from '../../src/wave/time.js';
import { clampLines, PICTURE } from './ccd.js';
import { ccdLine, RATED, scattered, TIGHTEST, timingAt } from './pixels.js';
import { scenario } from './rig.js';

export const clockScenarios: readonly Scenario[] = [
  scenario(
    { name: 'polarities', description: 'SHP, SHD and the clamp pulses, active low and active high' },
    async (rig) => {
      const { driver, bench } = rig;
      for (const clock_mode of [1, 2, 3, 0, 2, 1]) {
        await driver.write({ clock_mode, pga: 200 });
        await clampLines(rig, 1);
      }
      // A pulse that ends because the polarity changes takes no sample.
      for (const [clock_mode, active] of [
        [2, 0],
        [0, 1],
      ]) {
        await rig.play(PICTURE);
        [bench.dut.shp.value, bench.dut.shd.value, bench.dut.ccdin.value] = [active, active, 1_000_000];
        await driver.write({ clock_mode });
        await rig.play(PICTURE, { ...RATED, shp: undefined, shd: undefined });
      }
    },
  ),

  scenario(
    { name: 'aperture', description: 'Inputs that change at the very instant at which they are taken' },
    async (rig) => {
      const { periodPs, adcclk = [0] } = timingAt(100 * NS);
      for (const input_mode of Object.values(InputMode)) {
        await rig.driver.write({ input_mode, pga: 150 });
        for (const inputsPs of [adcclk[0] - 1, adcclk[0], adcclk[0] + 1]) {
          const line = ccdLine(PICTURE, 10_000).map((pixel, index) => ({ ...pixel, stby: index === 30 }));
          await rig.play(line, { ...timingAt(periodPs), inputsPs, knifeEdge: true });
        }
      }
    },
  ),

  scenario(
    { name: 'clock-rates', description: 'From the 47 ns of the timing table down to 1 kHz', provokes: ['ratedClock'] },
    async (rig) => {
      for (const timing of [timingAt(1000 * US), timingAt(US), RATED, timingAt(47 * NS), TIGHTEST]) {
        await rig.play(ccdLine(PICTURE, 15_000, 4000), timing);
        await rig.bench.sim.wait('50 ns');
      }
    },
  ),

  scenario(
    {
      name: 'adcclk-placement',
      description: 'ADCCLK rises at each place outside the inhibited period',
      provokes: ['adcclkPlacement'],
    },
    async (rig) => {
      const timing = { periodPs: 100 * NS, shp: [10 * NS, 25 * NS], shd: [55 * NS, 70 * NS], inputsPs: 0 } as const;
      const instantPs = 70 * NS + rig.bench.parameters.APERTURE_DELAY_PS;
      for (const risePs of [5 * NS, 15 * NS, 25 * NS - 1, 40 * NS, 60 * NS, 70 * NS, instantPs, 95 * NS]) {
        await rig.play(PICTURE, { ...timing, adcclk: [risePs, (risePs + 50 * NS) % timing.periodPs] });
        await rig.rest();
      }
    },
  ),

  scenario(
    {
      name: 'clocks-stop',
      description: 'Bursts of pixels; SHP and SHD stop, or every clock does',
      provokes: ['samplePairs'],
    },
    async (rig) => {
      for (const count of [1, 2, 3, 8, 9, 10]) {
        await rig.play(scattered(count, 300_000, 400_000 + count * 9000));
        await rig.bench.sim.wait('20 us');
        await rig.play(scattered(count, 300_000, 350_000));
        await rig.play(scattered(count, 1), { ...RATED, shp: undefined, shd: undefined });
        // Binning: one reference, then several video samples.
        await rig.play(scattered(count, 100_000, 200_000), { ...RATED, shp: undefined });
      }
    },
  ),
];
