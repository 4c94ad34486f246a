import { edgeCode, TEST_BIT_HIGH } from '../../src/chips/ad9849/codes.js';
import type { Ad9849Driver } from '../../src/chips/ad9849/driver.js';
import { frameBits } from '../../src/chips/ad9849/frames.js';
import { EDGE_FIELDS, type FieldName, registers } from '../../src/chips/ad9849/registers.js';
import { expectEqual } from '../expect-equal.js';
import type { Rig, Script, Settings } from './rig.js';

/** Writing these at will would break the power-up order, or turn later writes into reads. */
const STEERS_THE_PORT: readonly FieldName[] = ['readback', 'out_cont', 'tgcore_rstb'];
const FREE_FIELDS = registers.fields.filter(({ name }) => !STEERS_THE_PORT.includes(name));

/** The nearest value that breaks no rule. */
function legal(name: FieldName, bits: number): number {
  if (name === 'oprmode') return (bits & 7) | TEST_BIT_HIGH;
  return EDGE_FIELDS.includes(name) && (bits & 12) === 12 ? bits ^ 4 : bits;
}

async function requireImage(rig: Rig, settings: Settings): Promise<void> {
  const image = registers.resetImage();
  registers.set(image, { ...settings, readback: 1 });
  await expectWords(rig.afe, 'The registers', 0, [...image]);
}

async function expectWords(afe: Ad9849Driver, what: string, address: number, values: readonly number[]): Promise<void> {
  const words = await afe.readWords(address, values.length);
  for (const [index, value] of values.entries()) expectEqual(`${what}: word ${index}`, words[index], value);
}

export const serialScripts: readonly Script[] = [
  {
    name: 'registers',
    description: 'Reads every reset value, then writes and reads each bit of each register as 0 and as 1',
    async run(rig) {
      await requireImage(rig, {});
      const pattern = FREE_FIELDS.map(() => rig.random.int(0, 4095));
      for (const flip of [0, 4095]) {
        const settings = Object.fromEntries(
          FREE_FIELDS.map(({ name, width }, index) => [name, legal(name, (pattern[index] ^ flip) % 2 ** width)]),
        );
        await rig.afe.write({ ...settings, ...rig.samplePositions(flip ? 47 : 5) });
        await requireImage(rig, Object.fromEntries(FREE_FIELDS.map(({ name }) => [name, rig.afe.written(name)])));
      }
      await rig.afe.write({ preventupdate: 0 });
    },
  },
  {
    name: 'frames',
    description: 'Single, continuous and 16-bit frames, with SCK idling low and high, and slow',
    async run(rig) {
      await rig.powerUp();
      rig.showNoise();
      for (const clockIdle of [0, 1] as const) {
        for (const frames of ['single', '16-bit', 'continuous'] as const) {
          const rate = frames === 'single' ? '3 MHz' : '10 MHz';
          rig.afe = rig.host({ frames, clockIdle, rate });
          await rig.cycles(2);
          const ccdgain = rig.random.int(64, 300);
          await rig.apply({ ccdgain, rgposloc: rig.anyEdge(), rgnegloc: rig.anyEdge() });
          expectEqual('ccdgain', await rig.afe.read('ccdgain'), ccdgain);
        }
      }
      expectEqual('readback', await rig.afe.read('readback'), 1);
    },
  },
  {
    name: 'idle-port',
    description: 'Clocks while SL is high, empty frames and the unused bits of a word change nothing',
    async run(rig) {
      const { dut, sim, afe } = rig;
      await rig.powerUp();
      for (const address of [0xed, 0x02]) {
        await afe.spi.transferBits(frameBits(0xe5, [0, 2, 33, 3, 3, 3, 3, 0, 1, 9], { ...rig.frameFormat, padTo: 72 }));
        for (const bit of frameBits(address, [edgeCode(7)], rig.frameFormat)) {
          dut.sdi.value = bit;
          for (const level of [1, 0]) {
            await sim.wait('50 ns');
            dut.sck.value = level;
          }
          await sim.wait('20 ns');
        }
        await afe.spi.transferBits([]);
      }
      await afe.writeWords([0xe5, 0xe8, 0xec, 0x1f].map((address) => ({ address, value: 0x3e })));
      await expectWords(afe, 'h1pol to h1drv', 0xe5, [0, 2, 33, 6]);
      await expectWords(afe, 'Past the last address', 0xff, [0, 0x10, 0, 0x16]);
    },
  },
  {
    name: 'fastest-serial',
    description: 'Writes and reads with each serial time at its limit',
    async run(rig) {
      await rig.powerUp();
      const fast = { selectSetup: '10 ns', selectHold: '10 ns', gap: '20 ns' };
      for (const timing of [{ dataSetup: '10 ns' }, { duty: 0.75 }, { duty: 0.1 }]) {
        rig.afe = rig.host({ ...fast, ...timing });
        await rig.afe.write({ h1posloc: rig.anyEdge(), h1negloc: rig.anyEdge(), rgnegloc: rig.anyEdge() });
      }
      rig.afe = rig.host({ ...fast, duty: 0.75 });
      await rig.afe.write({ refblack: 0xa5 });
      expectEqual('refblack', await rig.afe.read('refblack'), 0xa5);
    },
  },
];
