import { COLOUR_DIVIDES, MONO_DIVIDES } from '../../src/chips/lm9822/modes.js';
import { type Rig, scenario } from './rig.js';

/** Writes a legal mode, and returns its divide. */
async function chooseMode({ afe, random }: Rig): Promise<number> {
  const bit = (): number => random.int(0, 1);
  const color_mode = bit() * random.int(1, 3);
  const divide = random.pick(color_mode === 0 ? COLOUR_DIVIDES : MONO_DIVIDES);
  const cdsref = random.int(0, Math.min(3, divide - 2));
  await afe.write({ color_mode, cdsref, smpcl: bit(), polarity: bit(), cds: bit(), doe: bit(), io_mode: bit() });
  return divide;
}

/** Something that may happen at any moment of a line. */
async function disturb({ afe, clock, dut, random, sim }: Rig): Promise<void> {
  // Stops in successive cycles would be a clock of a bad duty. Steps of 1/16 MCLK keep SEN clear of its last 1 ps.
  await dut.mclk.rising(random.int(2, 9));
  await sim.wait(Math.round((random.int(0, 15) * clock.periodPs) / 16) + 100);
  await random.pick([
    () => afe.writeWords([{ address: random.int(1, 6), value: random.int(0, 255) }]),
    () => afe.writeWords([{ address: random.int(1, 6), value: random.int(0, 255) }]),
    () => afe.write({ doe: random.int(0, 1), cds: random.int(0, 1), smpcl: random.int(0, 1) }),
    () => afe.readWord(random.int(0, 15)),
    async () => {
      for (const pd of [1, 0]) await afe.write({ pd });
    },
    async () => {
      clock.stop();
      await sim.wait(Math.round(clock.periodPs * random.int(3, 40)));
      clock.start();
    },
  ])();
}

export const randomScenario = scenario({
  name: 'random',
  description: 'Random rates, modes and levels, with writes, reads, standby and clock stops in mid-line',
  seeded: true,
  clocking: (random) => ({
    mclkHz: random.pick([12e6, random.int(1e5, 12e6)]),
    duty: random.pick([0.4, 0.6, random.int(40, 60) / 100]),
  }),
  async run(rig) {
    const { random } = rig;
    rig.dcUv = random.int(-1_000_000, 6_000_000);
    for (let line = 0; line < 12; line++) {
      const divide = await chooseMode(rig);
      rig.dcUv += random.int(-100_000, 100_000);
      await rig.line(random.int(0, 20), divide);
      await rig.during(divide, async () => {
        for (let count = random.int(1, 4); count > 0; count--) await disturb(rig);
      });
    }
  },
});
