import { expect, test } from 'vitest';
import { ad9920a } from '../../../src/chips/ad9920a/chip.js';
import { Ad9920aDriver } from '../../../src/chips/ad9920a/driver.js';
import { layOutMemory } from '../../../src/chips/ad9920a/layout.js';
import { attach } from '../../../src/verify/attach.js';
import { runScenario } from '../../../src/verify/run-scenario.js';
import { fieldOf, PLAIN_FIELD, PLAIN_LINE } from '../../../tb/ad9920a/rig.js';
import { ad9920aTarget } from '../../../tb/ad9920a/target.js';
import { replay, simulateChip } from '../../support/chip-rtl.js';
import { checkVector, draw } from './rig.js';
import { VECTORS } from './vectors.js';

test.each(VECTORS)('$name', async (vector) => {
  const { sketch, timeOf } = draw(vector);
  checkVector(vector, timeOf, await replay(ad9920a, sketch));
});

test('the driver powers the chip up, loads other fields and changes the cycle, and breaks no rule', () =>
  simulateChip(ad9920a, async ({ dut, sim }) => {
    attach(sim, ad9920a, dut);
    const afe = new Ad9920aDriver(sim, dut);
    const fieldPixels = async () => {
      await dut.vd.falling(2);
      const startPs = sim.now;
      await dut.vd.falling();
      return (sim.now - startPs) / 100_000;
    };
    sim.clock(dut.cli, '10 MHz');
    await afe.write({ VGAGAIN: 300 });
    await afe.powerUp({ fields: [PLAIN_FIELD] });
    expect([afe.written('VGAGAIN'), await fieldPixels()]).toEqual([15, 96]);
    await afe.write({ TGCORE_RSTB: 0 });
    await afe.load([fieldOf([PLAIN_LINE], 2), fieldOf([PLAIN_LINE], 3)], [1]);
    await afe.resetCore();
    expect(await fieldPixels()).toBe(72);
    await afe.setCycle([0]);
    expect(await fieldPixels()).toBe(48);
  }));

test('the driver sends nothing of a program that does not fit', () =>
  simulateChip(ad9920a, async ({ dut, sim }) => {
    const afe = new Ad9920aDriver(sim, dut);
    await expect(afe.powerUp({ fields: [PLAIN_FIELD], settings: { VGAGAIN: 1024 } })).rejects.toThrow(
      'not fit VGAGAIN',
    );
    await expect(afe.powerUp({ fields: [PLAIN_FIELD], cycle: [1] })).rejects.toThrow('there is no field 1');
    await expect(afe.setCycle([0])).rejects.toThrow('there is no field 0');
    await expect(afe.writeWords([{ address: 0x1000, value: 0 }])).rejects.toThrow(
      '4096 does not fit an ad9920a address, which has 12 bits',
    );
    expect(sim.now).toBe(0);
  }));

test.each([
  ['gains alone', [{ address: 0x05, value: 200 }], 'slave'],
  [
    'master mode with SYNC',
    [
      { address: 0x20, value: 1 },
      { address: 0x13, value: 5 },
    ],
    'syncSuspend',
  ],
  [
    'its own memory',
    layOutMemory([
      {
        regions: [
          { line: 0, sequence: { groups: [{ pattern: { xv1: [1, 3] } }], hblk: { toggles: [0, 7] } } },
          { line: 9, sequence: { pblk: [3, 90] } },
        ],
      },
    ]),
    'regions',
  ],
])('a register script of %s runs', async (_, words, mode) => {
  const { run } = await runScenario('ad9920a', ad9920aTarget.program(words, {}), { seed: 1 });
  expect(run).toMatchObject({ verdict: 'pass', warnings: [] });
  expect(run.writes.slice(0, words.length)).toMatchObject(words);
  expect(run.modesCovered).toContain(`ad9920a.${mode}`);
  expect(run.pins.find(({ pin }) => pin === 'd').valuesCompared).toBeGreaterThan(100);
});
