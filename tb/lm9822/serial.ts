import { readFrame, writeFrame } from '../../src/chips/lm9822/frames.js';
import { registers } from '../../src/chips/lm9822/registers.js';
import { pgaGain, VREF_PLUS_UV } from '../../src/chips/lm9822/transfer.js';
import { SpiDriver } from '../../src/testbench/buses/spi.js';
import { expectEqual } from '../expect-equal.js';
import { leastInputUv, thresholdUv } from '../rounding.js';
import { ADC, type Rig, scenario } from './rig.js';

async function expectWord({ afe }: Rig, address: number, value: number): Promise<void> {
  expectEqual(`Register ${address}`, await afe.readWord(address), value);
}

export const serialScenarios = [
  scenario({
    name: 'power-on',
    description: 'Converts with no write at all, then reads every address',
    async run(rig) {
      expectEqual('SDO at power-on', rig.dut.sdo.value, 0);
      await rig.pixels(8, 6);
      await rig.line(6, 6);
      for (const [address, value] of registers.resetImage().entries()) await expectWord(rig, address, value);
    },
  }),
  scenario({
    name: 'first-values',
    description: 'SEN starts low and SCLK high, which is no clock; the first pixel meets the reference of power-on',
    provokes: ['frameLength'],
    cold: true,
    async run(rig) {
      const { afe, dut, sim } = rig;
      [dut.sen.value, dut.sclk.value] = [0, 1];
      await sim.wait('10 ns');
      [dut.sen.value, dut.sclk.value] = [1, 0];
      await sim.wait('400 ns');
      // The one of power-on completes these 12 bits as a read.
      expectEqual('SDO before any read', (await afe.spi.transfer(0x41f, 12)).received, 0n);
      await expectWord(rig, 4, 0);

      // Red is on a threshold and green just under it, so that an error of 1 uV shows either way.
      const signalUv = leastInputUv(thresholdUv(ADC, 1000), pgaGain(0));
      [dut.os_r.value, dut.os_g.value] = [VREF_PLUS_UV - signalUv, VREF_PLUS_UV - signalUv + 1];
      await rig.steadyPixel();
      await rig.pixels(6, 6);
    },
  }),
  scenario({
    name: 'readback',
    description: 'Writes each bit of each register both ways, and reads it back; N/A bits read as 0',
    async run(rig) {
      for (const pattern of [0xff, 0xa5, 0x5a, 0x00]) {
        const words = Array.from({ length: 8 }, (_, address) => ({
          address,
          value: pattern ^ ((address * 0x21) & 0xff),
        }));
        await rig.afe.writeWords(words);
        for (const { address, value } of words) await expectWord(rig, address, value & registers.mask(address));
      }
      await rig.afe.write({ test0: 0, test1: 0x10, test2: 0, io_mode: 1, cdsref: 2 });
      expectEqual('io_mode', await rig.afe.read('io_mode'), 1);
      expectEqual('cdsref', await rig.afe.read('cdsref'), 2);
    },
  }),
  scenario({
    name: 'frames',
    description: 'Long and empty frames, chained reads, clocks for another chip, and SCLK idling high',
    provokes: ['lostBits'],
    async run(rig) {
      const { afe, dut, sim } = rig;
      const { spi } = afe;
      await spi.transferBits([]);
      await spi.transferBits([1, 0, 1, ...writeFrame({ address: 4, value: 0x2b })]);
      await spi.transferBits([...writeFrame({ address: 4, value: 0x01 }), ...writeFrame({ address: 5, value: 0x15 })]);
      await spi.transferBits(readFrame(4));
      for (let clock = 0; clock < 15; clock++) {
        for (const [pin, level] of [
          [dut.sdi, 0],
          [dut.sclk, 1],
          [dut.sclk, 0],
        ] as const) {
          pin.value = level;
          await sim.wait('50 ns');
        }
      }
      await spi.transferBits([]);
      const { received } = await spi.transfer(0x1500, 33);
      expectEqual('Register 4 with the zeros after it', received, 0x2bn << 24n);
      await spi.transferBits(writeFrame({ address: 6, value: 0x3e }));
      await expectWord(rig, 6, 0x3e);

      const pins = { select: dut.sen, clock: dut.sclk, dataOut: dut.sdi, dataIn: dut.sdo };
      const idleHigh = new SpiDriver(sim, pins, { clockIdle: 1, rate: '6 MHz', gap: '400 ns' });
      await sim.wait('100 ns');
      // The ones that end the read make the eight after them a read too.
      await idleHigh.transfer(0x14ff, 13);
      expectEqual('The read with SCLK idling high', (await idleHigh.transfer(0xff, 8)).received, 0x2bn);
      await rig.line(4, 6);
    },
  }),
  scenario({
    name: 'fastest-serial',
    description: 'SCLK at the rate of MCLK, with the least setup, hold and SEN high time',
    async run(rig) {
      const { spi } = rig.afe;
      for (const [index, dataSetup] of ['1 ns', '80.333 ns'].entries()) {
        const timing = { rate: '12 MHz', gap: '250 ns', dataSetup };
        await spi.transferBits(writeFrame({ address: 1 + index, value: 0x15 }), timing);
        await spi.transferBits(readFrame(1 + index), timing);
        await spi.transferBits(readFrame(0), timing);
      }
      await rig.line(4, 6);
    },
  }),
  scenario({
    name: 'writes-while-converting',
    description: 'A write lands on each cycle of a pixel, with SEN rising at the very edge of MCLK',
    async run(rig) {
      const { afe, dut, random } = rig;
      rig.swingUv = () => random.int(100_000, 200_000);
      await rig.during(6, async () => {
        for (let phase = 1; phase <= 6; phase++) {
          for (const address of [0, 2, 4, 7]) {
            // Register 0 changes DOE, CDS and CDSREF only.
            const value = address === 0 ? (phase % 2 ? 0x04 : 0x62) : random.int(0, 63);
            await dut.vsmp.rising();
            await dut.mclk.rising(phase);
            const timing = { rate: '10 MHz', selectSetup: '50 ns', selectHold: '200 ns', gap: '300 ns' };
            await afe.spi.transferBits(writeFrame({ address, value }), timing);
          }
        }
      });
    },
  }),
];
