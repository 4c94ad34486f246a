import { Ad9806Driver } from '../../src/chips/ad9806/driver.js';
import { auxGainFrame, HEADER_BITS, readHeader, writeFrame } from '../../src/chips/ad9806/frames.js';
import { InputMode, registers } from '../../src/chips/ad9806/registers.js';
import type { Scenario } from '../../src/verify/target.js';
import { expectEqual } from '../expect-equal.js';
import { ramp, scattered } from './pixels.js';
import { type Rig, scenario } from './rig.js';

export async function readEveryField({ driver }: Rig): Promise<void> {
  for (const { name } of registers.fields) expectEqual(name, await driver.read(name), driver.written(name));
}

/** Walks a one and a zero through each field. Every field is read after each, as a write must touch no other. */
export async function walkEveryField(rig: Rig): Promise<void> {
  const { driver } = rig;
  for (const { name, width, reset } of registers.fields) {
    for (let bit = 0; bit < width; bit++) {
      for (const value of [1 << bit, 2 ** width - 1 - (1 << bit)]) {
        await driver.write({ [name]: value });
        expectEqual(name, await driver.read(name), value);
      }
    }
    await readEveryField(rig);
    if (width <= 2) await driver.write({ [name]: reset });
  }
}

export const serialScenarios: readonly Scenario[] = [
  scenario(
    { name: 'power-on', description: 'The defaults of registers A to M, on the pins and read back' },
    async (rig) => {
      await rig.show(ramp(12, 300_000, 900_000));
      await readEveryField(rig);
    },
  ),

  scenario({ name: 'readback', description: 'Each bit of each register is written and read back' }, async (rig) => {
    const { driver, bench } = rig;
    await walkEveryField(rig);
    // Bits that hold no register read as 0.
    const { ADDR_DAC1, ADDR_DAC2, ADDR_MODES2 } = bench.parameters;
    for (const address of [ADDR_DAC1, ADDR_DAC2, ADDR_MODES2]) {
      await driver.writeWords([{ address, value: 0x3fd }]);
      await driver.readWord(address);
    }
    await driver.powerUp({ pga: 95 });
    await readEveryField(rig);
  }),

  scenario(
    { name: 'extra-clocks', description: 'Clocks after the 14th, in writes and in reads', provokes: ['lostBits'] },
    async (rig) => {
      const { driver, bench } = rig;
      const address = bench.parameters.ADDR_PGA;
      for (const [index, extra] of [1, 2, 3, 14, 18, 50].entries()) {
        const value = index % 2 ? 0x2b5 - index : 0x14a + index;
        await driver.spi.transferBits([...writeFrame({ address, value }), ...new Array(extra).fill(1 - (index % 2))]);
        const read = [...readHeader(address), ...new Array(10 + extra).fill(0)];
        await driver.spi.transferBits(read, { releaseFrom: HEADER_BITS });
        expectEqual('pga', await driver.read('pga'), value);
        await rig.play(scattered(4, 20_000, 20_000));
      }
    },
  ),

  scenario({ name: 'aux-gain-write', description: 'Gain writes of 8, 9 and 10 bits in AUX mode' }, async (rig) => {
    const { driver, bench } = rig;
    await driver.write({ input_mode: InputMode.aux, pga: 0x3ff });
    for (const code of [128, 255, 0xaa, 0xd5, 0x2a]) {
      await driver.writeAuxGain(code);
      expectEqual('pga', await driver.read('pga'), code << 2);
      await rig.play(ramp(5, 0, 150_000));
      await driver.spi.transferBits([...auxGainFrame({ address: bench.parameters.ADDR_PGA, value: code }), 1]);
      expectEqual('pga', await driver.read('pga'), 0x200 | (code << 1));
      await rig.play(ramp(5, 0, 150_000));
      await driver.write({ pga: code * 4 + 3 });
    }
  }),

  scenario(
    { name: 'serial-timing', description: 'The port at its limits, slow, with SCK idling high, and shared' },
    async (rig) => {
      const { dut, sim, parameters } = rig.bench;
      const timings = [
        { selectSetup: '10 ns', dataSetup: '10 ns', duty: 0.1, selectHold: 0, gap: '10 ns' },
        { dataSetup: '90 ns', duty: 0.1, selectSetup: '90 ns' },
        { rate: '10 kHz' },
        { clockIdle: 1 },
        {},
      ] as const;
      for (const [index, timing] of timings.entries()) {
        const driver = new Ad9806Driver(sim, dut, { ...timing, parameters });
        await sim.wait('100 ns');
        await driver.write({ dac_enable: 1, dac1: 0xa5 - index });
        expectEqual('dac1', await driver.read('dac1'), 0xa5 - index);
        // SL with no clock, then a frame for another chip on the same SCK and SDATA.
        await driver.spi.transferBits([]);
        for (const bit of [...writeFrame({ address: parameters.ADDR_DAC1, value: 7 }), 1, 1]) {
          dut.sdata.value = bit;
          for (let edge = 0; edge < 2; edge++) {
            await sim.wait('50 ns');
            dut.sck.value = 1 - dut.sck.value;
          }
          await sim.wait('20 ns');
        }
        await driver.spi.transferBits([]);
      }
    },
  ),
];
