import { InputMode, PowerMode, registers } from '../../src/chips/ad9806/registers.js';
import type { Random } from '../../src/support/random.js';
import { NS, US } from '../../src/wave/time.js';
import { expectEqual } from '../expect-equal.js';
import { HIGH_SPEED_PERIOD_PS, type Pixel, RATED_PERIOD_PS, repeat, type Timing, videoTimingAt } from './pixels.js';
import type { Rig } from './rig.js';

/** Legal in every mode, and often on a limit. */
function randomTiming(random: Random, aperturePs: number): Timing {
  const between = (min: number, max: number): number => random.pick([min, max, random.int(min, max)]);
  const periodPs = random.pick([RATED_PERIOD_PS - 1, random.int(RATED_PERIOD_PS, 120 * NS), random.int(US, 3 * US)]);
  const lastEdgePs = periodPs - aperturePs - 1;
  const shpEnd = between(11 * NS, Math.min(lastEdgePs - 20 * NS, periodPs >> 1));
  const shdEnd = between(shpEnd + 20 * NS, Math.min(lastEdgePs, shpEnd + (periodPs >> 1)));
  const risePs = between(shdEnd, periodPs - 1);
  return {
    periodPs,
    shp: [between(NS, shpEnd - 10 * NS), shpEnd],
    shd: [between(shpEnd + 10 * NS, shdEnd - 10 * NS), shdEnd],
    adcclk: [risePs, (risePs + between(20 * NS, periodPs - 20 * NS)) % periodPs],
    inputsPs: random.pick([0, risePs, random.int(0, periodPs - 1)]),
    knifeEdge: random.chance(0.3),
  };
}

function randomLine(random: Random): Pixel[] {
  const peakUv = random.pick([15_000, 150_000, 1_000_000]);
  const darkUv = random.int(-peakUv / 10, peakUv / 10);
  const dark = (): number => darkUv + random.int(-300, 300);
  const together = random.chance(0.2);
  const blanked = !together && random.chance();
  const lit = (): Pixel => ({
    signalUv: darkUv + random.int(-peakUv / 20, peakUv),
    referenceUv: random.int(1_400_000, 1_600_000),
    pblk: random.chance(0.03),
    stby: random.chance(0.01),
  });
  return [
    { signalUv: dark() },
    ...repeat(random.int(4, 9), () => ({ signalUv: dark(), clpdm: true, clpob: together, pblk: blanked })),
    ...repeat(random.int(2, 9), () => ({ signalUv: dark(), clpob: true })),
    ...repeat(random.int(20, 40), lit),
  ];
}

/** One frame on the serial port, which may end at any moment of a pixel. */
async function randomFrame({ driver, bench: { random, sim } }: Rig, fixed: readonly string[]): Promise<void> {
  await sim.wait(random.int(0, 300 * NS));
  const { name, width } = random.pick(registers.fields.filter((field) => !fixed.includes(field.name)));
  // The output is mostly left on and the chip awake, so that the codes show.
  const hides = name === 'output_mode' || name === 'power_mode';
  if (random.chance(0.25)) expectEqual(name, await driver.read(name), driver.written(name));
  else if (driver.written('input_mode') === InputMode.aux && random.chance(0.3))
    await driver.writeAuxGain(random.int(0, 255));
  else await driver.write({ [name]: hides && random.chance(0.7) ? 0 : random.int(0, 2 ** width - 1) });
}

/** Stretches of random lines, each with its own mode and timing, while the registers are written and read. */
export async function randomTraffic(rig: Rig): Promise<void> {
  const { driver, bench } = rig;
  const { random, sim, parameters } = bench;
  for (let stretch = 0; stretch < 16; stretch++) {
    const fast = random.chance(0.15);
    await driver.write({
      input_mode: random.pick(fast ? [InputMode.adc, InputMode.aux] : [...Object.values(InputMode), InputMode.ccd]),
      power_mode: fast ? PowerMode.highSpeed : PowerMode.normal,
      clock_mode: random.int(0, 3),
      output_mode: 0,
      pga: random.int(0, 1023),
    });
    rig.timing = fast ? videoTimingAt(HIGH_SPEED_PERIOD_PS) : randomTiming(random, parameters.APERTURE_DELAY_PS);
    const fixed = fast ? ['clock_mode', 'input_mode', 'power_mode'] : ['clock_mode'];
    for (let line = 0; line < 4; line++) {
      await rig.during(randomLine(random), () => randomFrame(rig, fixed));
      if (random.chance(0.2)) await sim.wait(random.int(1, 50 * US));
    }
    await rig.rest();
  }
}
