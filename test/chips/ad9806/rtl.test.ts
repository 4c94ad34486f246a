import { expect, test } from 'vitest';
import { ad9806 } from '../../../src/chips/ad9806/chip.js';
import { Ad9806Driver } from '../../../src/chips/ad9806/driver.js';
import { runScenario } from '../../../src/verify/run-scenario.js';
import { ad9806Target } from '../../../tb/ad9806/target.js';
import { simulateChip } from '../../support/chip-rtl.js';
import * as vectors from './vectors.js';

async function simulate(body) {
  await simulateChip(ad9806, async ({ dut, sim }) => {
    for (const pin of ['shp', 'shd', 'clpob', 'clpdm', 'pblk']) dut[pin].value = 1;
    const afe = new Ad9806Driver(sim, dut);
    await sim.wait('100 ns');
    const send = async (writes) => {
      for (const [address, value] of writes) await afe.spi.transfer((value << 4) | (address << 1), 14);
    };
    /** 60 ns, ending as ADCCLK rises. */
    const cycle = async (input, signalUv) => {
      const baseUv = input === 'auxmid' ? 0 : 1_200_000;
      const steps = [
        { shp: 0, [input]: baseUv },
        { shp: 1 },
        { adcclk: 0, [input]: input === 'ccdin' ? baseUv - signalUv : baseUv + signalUv },
        { shd: 0 },
        { shd: 1 },
        { adcclk: 1 },
      ];
      for (const step of steps) {
        await sim.wait('10 ns');
        for (const [pin, value] of Object.entries(step)) dut[pin].value = value;
      }
    };
    await body({ dut, sim, afe, send, cycle });
  });
}

test.each(vectors.CODE_VECTORS)('$name', ({ writes, input, signalUv, code }) =>
  simulate(async ({ dut, send, cycle }) => {
    await send(writes);
    await cycle(input, 0);
    for (let count = 0; count < 11; count++) await cycle(input, signalUv);
    expect(dut.d.value).toBe(code);
  }),
);

test.each(['ccdin', 'adcin'])('a step on %s shows 14.5 ns after the ninth edge', (input) =>
  simulate(async ({ dut, sim, send, cycle }) => {
    if (input === 'adcin') await send([[0, 0]]);
    for (let count = 0; count < 12; count++) await cycle(input, 0);
    for (let count = 0; count <= vectors.PIPELINE_CYCLES; count++) await cycle(input, 500_000);
    await sim.wait(vectors.OUTPUT_DELAY_PS - 1);
    expect(dut.d.value).toBe(32);
    await sim.wait(1);
    expect(dut.d.value).toBe(input === 'ccdin' ? 420 : 544);
  }),
);

test.each(vectors.DAC_VECTORS)('$name', ({ writes, dac1Uv, dac2Uv }) =>
  simulate(async ({ dut, send }) => {
    await send(writes);
    expect([dut.dac1.value, dut.dac2.value]).toEqual([dac1Uv, dac2Uv]);
  }),
);

test.each(vectors.READBACK_VECTORS)('address $address reads back', ({ address, atPowerOn, written, read }) =>
  simulate(async ({ afe, send }) => {
    expect(await afe.readWord(address)).toBe(atPowerOn);
    await send([[address, written]]);
    expect(await afe.readWord(address)).toBe(read);
  }),
);

test.each(vectors.GAIN_FRAME_VECTORS)('a gain write: $name', ({ modes, bits, pga }) =>
  simulate(async ({ afe, send }) => {
    await send([[0, modes]]);
    await afe.spi.transferBits([...bits.replaceAll(' ', '')].map(Number));
    expect(await afe.readWord(1)).toBe(pga);
  }),
);

test('powerUp leaves nothing of an earlier state, and the driver refuses what the chip would drop', () =>
  simulate(async ({ afe, send }) => {
    await send([0, 1, 2, 3].map((address) => [address, 0x0ff]));
    await afe.powerUp({ clamp_level: 2, dac2: 9 });
    const words = [];
    for (const address of [0, 1, 2, 3, 7]) words.push(await afe.readWord(address));
    expect(words).toEqual([0x302, 0, 0, 9, 0]);
    await expect(afe.writeAuxGain(200)).rejects.toThrow('only in AUX mode');
    await afe.write({ input_mode: 1 });
    await expect(afe.writeAuxGain(256)).rejects.toThrow('256 does not fit');
    await afe.writeAuxGain(200);
    expect([await afe.read('pga'), afe.written('pga'), await afe.read('clamp_level')]).toEqual([800, 800, 2]);
  }));

test.each([
  { modes: 0x330, clockHz: undefined, verdict: 'pass', mode: 'samplesActiveHigh' },
  { modes: 0x104, clockHz: 28.6e6, verdict: 'pass', mode: 'highSpeed' },
  { modes: 0x200, clockHz: 28.6e6, verdict: 'fail', mode: 'auxmid' },
])('a script that sets MODES to $modes runs in that mode: $verdict', async ({ modes, clockHz, verdict, mode }) => {
  const writes = [{ address: 0, value: modes }];
  const { run } = await runScenario('ad9806', ad9806Target.program(writes, { clockHz }), { seed: 1 });
  expect(run).toMatchObject({ verdict, writes, mismatches: [], warnings: [] });
  expect(run.modesCovered).toContain(`ad9806.${mode}`);
});
