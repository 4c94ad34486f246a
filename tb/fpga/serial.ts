import { serialModel } from '../../src/fpga/serial-model.js';
import { SERIAL_WRITE, type SerialWord } from '../../src/fpga/table.js';
import type { Random } from '../../src/support/random.js';
import type { Target, Testbench } from '../../src/verify/target.js';
import { partScenarios, reset, type Stimulus } from './part.js';

export async function offer({ dut }: Testbench, { word, length, msbFirst, keep, turn }: SerialWord): Promise<void> {
  [dut.word.value, dut.length.value] = [word, length];
  [dut.msb_first.value, dut.keep.value, dut.turn.value] = [msbFirst ?? false, keep ?? false, turn ?? false];
  dut.valid.value = 1;
  await dut.ready.until(1);
  await dut.clk.rising();
  dut.valid.value = 0;
}

/** With noise on SDI, so that it is taken at the right edge or not at all. */
function sending(words: (random: Random) => readonly SerialWord[], resets = 0): Stimulus {
  return async (bench: Testbench, random: Random): Promise<void> => {
    const { dut, sim } = bench;
    sim.start(async () => {
      for (;;) {
        await dut.clk.rising(random.int(1, 3));
        dut.sdi.value = random.chance();
      }
    });
    for (const word of words(random)) {
      await offer(bench, word);
      if (random.chance(0.3)) await dut.clk.rising(random.int(1, 300));
      if (random.chance(resets)) await reset(bench);
    }
    await dut.ready.until(1);
  };
}

const randomWords = sending(
  (random) =>
    Array.from({ length: 40 }, () => ({
      word: random.int(0, 255) * 2 ** 32 + random.int(0, 2 ** 32 - 1),
      length: random.int(0, random.chance() ? 3 : 40),
      msbFirst: random.chance(),
      keep: random.chance(0.3),
      turn: random.chance(0.3),
    })),
  0.1,
);

const scenarios = partScenarios(serialModel, [
  {
    name: 'frames',
    description: 'A write to each front end',
    drive: sending(() => [
      SERIAL_WRITE.ad9849({ address: 0xe7, value: 0x21 }),
      SERIAL_WRITE.ad9806({ address: 1, value: 0x2a5 }),
      SERIAL_WRITE.ad9920a({ address: 0x8a3, value: 0x9abcdef }),
      SERIAL_WRITE.lm9822({ address: 9, value: 0xc5 }),
    ]),
  },
  {
    name: 'long-frames',
    description: 'A continuous write, and a read that turns the data line round',
    drive: sending(() => [
      { word: 0x67, length: 8, keep: true },
      { word: 0x2c, length: 6, keep: true },
      { word: 0x15, length: 6 },
      { word: 0b0011, length: 4, keep: true, turn: true },
      { word: 0, length: 10 },
    ]),
  },
  {
    name: 'random',
    description: 'Random words, lengths, flags, pauses and resets',
    seeded: true,
    drive: randomWords,
  },
  {
    name: 'fastest',
    description: 'Random words at the highest SCK rate, a quarter of the clock',
    parameters: { QUARTER: 1 },
    seeded: true,
    drive: randomWords,
  },
]);

export const serialTarget: Target = {
  name: 'glue-serial',
  description: "The reference glue's serial master",
  scenarios,
  features: {
    'The frames of all four front ends': ['frames'],
    'Continuous writes and readback': ['long-frames', 'random'],
    'Any length, in either bit order': ['random'],
    'The SCK rate': ['frames', 'fastest'],
  },
};
