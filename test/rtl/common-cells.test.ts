import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { build } from '../../src/testbench/build.js';

const cells = ['afe_math', 'pipeline', 'clamp_loop', 'serial_shifter'].map((name) =>
  packagePath(`rtl/common/${name}.sv`),
);
const design = await build({
  top: 'common_cells',
  sources: [...cells, fileURLToPath(new URL('common-cells.sv', import.meta.url))],
});

async function pulse(sim, pin) {
  for (const level of [1, 0]) {
    await sim.wait(1);
    pin.value = level;
  }
  await sim.settle();
}

test.each([
  ['cds', { a: 5, b: 7 }, -2],
  ['cds', { a: 2 ** 31 - 1, b: -(2 ** 31) }, 2 ** 21 - 1],
  ['cds', { a: 0, b: 2 ** 21 }, 1 - 2 ** 21],
  ['amplified', { a: 3, gain: 0x18000 }, 5],
  ['amplified', { a: -3, gain: 0x18000 }, -4],
  ['amplified', { a: 4_000_000, gain: 0xff0000 }, 1_020_000_000],
  ['fine', { a: 2 ** 20 }, 549756],
  ['fine', { a: -1 }, -1],
  ['code', { a: 127 }, 0],
  ['code', { a: 128 }, 1],
  ['code', { a: -129 }, 0],
  ['code', { a: 4096 * 256 - 128 }, 4095],
  ['code', { a: 2 ** 31 - 1 }, 4095],
])('%s of %j is %d', (output, inputs, expected) =>
  design.simulate(async ({ dut, sim }) => {
    for (const [name, value] of Object.entries(inputs)) dut[name].value = value;
    await sim.settle();
    expect(dut[output].value).toBe(expected);
  }),
);

test.each([1, -1])('the clamp loop steps by a quarter of the error, away from 0, and settles exactly (%d)', (sign) =>
  design.simulate(async ({ dut, sim }) => {
    dut.enable.value = 1;
    const offsets = [];
    for (let line = 0; line < 8; line++) {
      for (const [under, sample] of [
        [1, 9],
        [1, 12],
        [0, 500],
        [0, 500],
      ]) {
        [dut.pulse.value, dut.a.value] = [under, sign * sample];
        await pulse(sim, dut.clk);
      }
      offsets.push(sign * dut.offset.value);
    }
    expect(offsets).toEqual([3, 5, 7, 8, 9, 10, 10, 10]);
  }),
);

test('the pipeline moves only when enabled, and clears to its power-on value', () =>
  design.simulate(async ({ dut, sim }) => {
    const seen = [];
    for (const [enable, clear, value] of [
      [1, 0, 1],
      [0, 0, 2],
      [1, 0, 3],
      [1, 0, 4],
      [1, 1, 5],
      [1, 0, 6],
    ]) {
      [dut.enable.value, dut.clear.value, dut.a.value] = [enable, clear, value];
      await pulse(sim, dut.clk);
      expect(dut.undelayed.value).toBe(value);
      seen.push(dut.delayed.value);
    }
    expect(seen).toEqual([0x5a, 0x5a, 1, 3, 0x5a, 0x5a]);
  }));

test('the shifter counts in a frame, holds after it, and restarts even after empty frames', () =>
  design.simulate(async ({ dut, sim }) => {
    const counts = [];
    for (const bit of [1, 1, 0, 1, 0, 0]) {
      dut.data.value = bit;
      await pulse(sim, dut.sck);
      counts.push(dut.wrapping_count.value);
    }
    dut.select_n.value = 1;
    await pulse(sim, dut.sck);
    expect(counts).toEqual([1, 2, 3, 4, 2, 3]);
    expect([dut.first_four.value, dut.last_four.value, dut.stopping_count.value]).toEqual([0b1011, 0b0100, 4]);
    for (let frame = 0; frame < 3; frame++) {
      await pulse(sim, dut.select_n);
      expect(dut.stopping_count.value).toBe(0);
    }
  }));
