import { expect, test } from 'vitest';
import { lm9822 } from '../../../src/chips/lm9822/chip.js';
import { Lm9822Driver } from '../../../src/chips/lm9822/driver.js';
import { runScenario } from '../../../src/verify/run-scenario.js';
import { lm9822Target } from '../../../tb/lm9822/target.js';
import { simulateChip } from '../../support/chip-rtl.js';
import * as vectors from './vectors.js';

function simulate(body, parameters = {}) {
  const poweredUp = async ({ dut, sim }) => {
    const afe = new Lm9822Driver(sim, dut);
    sim.clock(dut.mclk, '12 MHz');
    await afe.powerUp();
    await body({ dut, sim, afe });
  };
  return simulateChip(lm9822, poweredUp, parameters);
}

/** Steady pixels in monochrome divide-by-6. Returns the two bytes of the last. */
async function convert({ dut, afe }, writes, referenceUv, signalUv, colour = 0) {
  for (const [address, value] of [[7, colour + 1], ...writes]) await afe.spi.transfer((address << 8) | value, 13);
  const bus = [];
  for (let cycle = 0; cycle < 36; cycle++) {
    await dut.mclk.falling();
    dut.vsmp.value = cycle % 6 === 0;
    dut[['os_r', 'os_g', 'os_b'][colour]].value = cycle % 6 === 1 ? signalUv : referenceUv;
    bus.push(dut.d.value);
  }
  return bus.slice(32, 34);
}

const volts = ([high, low]) => (high * 64 + low / 4) / 8192;

test('the registers power up as in Table 1', () =>
  simulate(async ({ afe }) => {
    for (const [address, value] of vectors.POWER_UP_DEFAULTS.entries()) expect(await afe.readWord(address)).toBe(value);
  }));

test.each(vectors.FRAMES)('the frame $bits is a write', ({ bits, address, value }) =>
  simulate(async ({ afe }) => {
    await afe.spi.transferBits([...bits.replaceAll(' ', '')].map(Number));
    expect(await afe.readWord(address)).toBe(value);
  }),
);

test.each([0, 1, 2])("Table 2's gains and offsets hold for colour %d", (colour) =>
  simulate(async (bench) => {
    for (const [value, gain] of vectors.GAIN_ROWS) {
      const measured = volts(await convert(bench, [[4 + colour, value]], 3e6, 2.8e6, colour)) / 0.2;
      expect(Math.abs(measured - gain)).toBeLessThanOrEqual(vectors.GAIN_TOLERANCE);
    }
    const level = async (value) =>
      2048 *
      volts(
        await convert(
          bench,
          [
            [4 + colour, 1],
            [1 + colour, value],
          ],
          3e6,
          2e6,
          colour,
        ),
      );
    const zero = await level(0);
    for (const [value, lsb] of vectors.OFFSET_ROWS) {
      expect(Math.abs((await level(value)) - zero - lsb)).toBeLessThanOrEqual(vectors.OFFSET_TOLERANCE_LSB);
    }
  }),
);

test.each(vectors.CONVERSIONS)('$name gives the bytes worked from the equations', (vector) =>
  simulate(async (bench) => {
    expect(await convert(bench, vector.writes, vector.referenceUv, vector.signalUv)).toEqual(vector.bytes);
  }, vector.parameters),
);

test("the driver keeps a field's neighbours, refuses what does not fit, and keeps a read's frames together", () =>
  simulate(async ({ afe, sim }) => {
    await afe.writeWords([{ address: 4, value: 0x25 }]);
    await afe.write({ red_gain: 3 });
    await expect(afe.write({ red_boost: 0, green_gain: 32 })).rejects.toThrow('32 does not fit green_gain');
    await expect(
      afe.writeWords([
        { address: 4, value: 0 },
        { address: 16, value: 0 },
      ]),
    ).rejects.toThrow('from 0 to 15');
    expect(afe.written('red_boost')).toBe(1);
    const [word] = await sim.all(
      () => afe.readWord(4),
      () => afe.write({ blue_gain: 9 }),
    );
    expect([word, await afe.read('blue_gain')]).toEqual([0x23, 9]);
  }));

test("a register script's words are sent, and then show on the bus", async () => {
  const words = [
    { address: 7, value: 2 },
    { address: 5, value: 16 },
  ];
  const { run } = await runScenario('lm9822', lm9822Target.program(words, {}), { seed: 1 });
  expect(run).toMatchObject({ verdict: 'pass', writes: words });
  expect(run.modesCovered).toContain('lm9822.mono-green');
});
