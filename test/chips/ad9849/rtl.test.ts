import { expect, test } from 'vitest';
import { ad9848, ad9849 } from '../../../src/chips/ad9849/chip.js';
import { Ad9849Driver } from '../../../src/chips/ad9849/driver.js';
import { registers } from '../../../src/chips/ad9849/registers.js';
import { parseRegisterScript } from '../../../src/chips/common/register-script.js';
import { runScenario } from '../../../src/verify/run-scenario.js';
import { ad9849Target } from '../../../tb/ad9849/target.js';
import { replay, simulateChip } from '../../support/chip-rtl.js';
import { checkVector, draw } from './rig.js';
import { RESET_WORDS, VECTORS } from './vectors.js';

const simulate = (body, model = ad9849) => simulateChip(model, body);

test.each(VECTORS)('$name', async (vector) => {
  const model = vector.chip === 'ad9848' ? ad9848 : ad9849;
  const { sketch, timeOf } = draw(vector);
  checkVector(vector, timeOf, await replay(model, sketch));
});

test('every address reads its reset value', () =>
  simulate(async ({ dut, sim }) => {
    const expected = new Array(256).fill(0);
    for (const [address, ...values] of RESET_WORDS) expected.splice(address, values.length, ...values);
    expect(await new Ad9849Driver(sim, dut).readWords(0, 256)).toEqual(expected.with(0x1a, 1));
  }));

test('the driver writes and reads the parts of oprmode and ctlmode by name', () =>
  simulate(async ({ dut, sim }) => {
    const afe = new Ad9849Driver(sim, dut);
    await afe.powerUp({ disblack: 1, ctlmode: 0x30, steering: 5, pxga_gain1: -32 });
    await afe.write({ powerdown: 2, enablepxga: 1, outputlat: 0 });
    expect(await afe.readWords(0, 9)).toEqual([0x16, 0, 0x16, 2, 0, 2, 0x2d, 0, 32]);
    expect([await afe.read('steering'), await afe.read('tristateout'), afe.written('oprmode')]).toEqual([5, 1, 0x16]);
  }));

test('the driver sends nothing of a write that does not fit', () =>
  simulate(async ({ dut, sim }) => {
    const afe = new Ad9849Driver(sim, dut);
    await expect(afe.powerUp({ steering: 8 })).rejects.toThrow('8 does not fit steering');
    await expect(afe.write({ ccdgain: 1, powerdwn: 1 })).rejects.toThrow('powerdown');
    await expect(afe.writeWords([{ address: 2, value: 64 }])).rejects.toThrow('64 does not fit');
    expect(() => new Ad9849Driver(sim, dut, { frames: '8-bit' })).toThrow("not '8-bit'");
    expect(sim.now).toBe(0);
  }));

test.each([
  ['nothing of the power-up', 'steering = 1\nenablepxga = 1\ndisblack = 1', 'steering.mosaicSeparate'],
  ['internal pulses', 'clpobdir = 0\nhblkdir = 0\nvdhdpol = 1\nupdate = 5', 'clpob.region2'],
  ['all of the power-up', '0x26 0\n0x26 1\n0x19 1\nh1pol = 1\n0x16 1\n0x19 0', 'clocks.h1Inverted'],
  ['preventupdate alone', 'preventupdate = 1\nccdgain = 600\npreventupdate = 0', 'data.vgaUpper'],
])('a script with %s runs', async (_name, text, mode) => {
  const words = parseRegisterScript(text, 'script', registers);
  const { run } = await runScenario('ad9849', ad9849Target.program(words, {}), { seed: 1 });
  expect(run).toMatchObject({ verdict: 'pass', warnings: [] });
  expect(run.modesCovered).toContain(`ad9849.${mode}`);
});
