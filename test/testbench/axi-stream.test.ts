import { expect, test } from 'vitest';
import { AxiStreamSink } from '../../src/testbench/axi-stream.js';
import { designOf } from './designs.js';

const design = await designOf('ports');
const WORDS = Array.from({ length: 40 }, (_, index) => index + 1);

/** The testbench is the source too, on spare inputs. `impatient` says what it does when a beat is not taken. */
function stream(options: object, impatient?: 'drops' | 'moves on') {
  return design.simulate(async ({ dut, sim }) => {
    const pins = { clock: dut.clk, valid: dut.u32.bit(0), ready: dut.u32.bit(1), data: dut.DATA_IN };
    const sink = new AxiStreamSink(sim, pins, options);
    sim.clock(dut.clk, '100 MHz');
    let stalls = 0;
    for (const word of WORDS) {
      [pins.valid.value, pins.data.value] = [1, word];
      for (await dut.clk.rising(); !pins.ready.sampled && !impatient; await dut.clk.rising()) stalls++;
      if (impatient === 'moves on') continue;
      pins.valid.value = 0;
      await dut.clk.rising(3);
    }
    const words: unknown[] = [];
    while (words.length < WORDS.length) words.push((await sink.next()).data);
    return { words, stalls };
  });
}

test('the sink takes every beat once, and stalls by its seed', async () => {
  expect(await stream({})).toEqual({ words: WORDS, stalls: 0 });
  const [one, same, other] = await Promise.all([1, 1, 2].map((seed) => stream({ backPressure: 0.5, seed })));
  expect(one).toEqual({ words: WORDS, stalls: same.stalls });
  expect([one.stalls > 10, one.stalls === other.stalls]).toEqual([true, false]);
});

test('a source that ignores ready fails, even if its beats are far apart', async () => {
  await expect(stream({ backPressure: 0.5 }, 'drops')).rejects.toThrow('fell before the beat was taken');
  await expect(stream({ backPressure: 0.5 }, 'moves on')).rejects.toThrow('DATA_IN changed before the beat was taken');
  await expect(stream({ backPressure: 1 })).rejects.toThrow('from 0 to 0.99');
});
