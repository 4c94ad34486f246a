import { edgeCode } from '../../src/chips/ad9849/codes.js';
import { frameBits } from '../../src/chips/ad9849/frames.js';
import { FLUSH_CYCLES, type Rig, type Script } from './rig.js';

function send(rig: Rig, address: number, ...values: number[]): Promise<unknown> {
  return rig.afe.spi.transferBits(frameBits(address, values, rig.frameFormat));
}

// biome-ignore format: a list
export const WORD_RULES = [
  'shortFrame', 'partialWord', 'reservedAddress', 'unlistedAddress', 'edgeCode', 'testBit', 'testBitHigh', 'doubleWide', 'doubleWideGap',
];

/** Breaks each of WORD_RULES. */
export async function sendBadWords(rig: Rig): Promise<void> {
  const whole = frameBits(0xed, [edgeCode(5), edgeCode(40)], rig.frameFormat);
  for (const missing of [16, 12, 7, 1]) await rig.afe.spi.transferBits(whole.slice(0, -missing));
  await send(rig, 0x20, 0x3f);
  await send(rig, 0xff, 0x3f, 0x28, 0x03);
  for (const code of [12, 29, 46, 63]) await send(rig, 0xee, code);
  // A lower word alone, an upper word alone, and the two with another register's between them.
  await send(rig, 0x04, 9);
  await rig.field(1, FLUSH_CYCLES);
  await send(rig, 0x03, 1);
  await send(rig, 0x05, 3);
  await rig.field(1, FLUSH_CYCLES);
}

/** Breaks tS1, tCOB and tCDM. */
export async function misplacePulses(rig: Rig): Promise<void> {
  for (const shd of [10, 11]) await send(rig, 0xf0, edgeCode(10), edgeCode(shd));
  await rig.pulse('clpob', 1);
  await rig.pulse('clpdm', 3);
}

export const misuseScripts: readonly Script[] = [
  {
    name: 'misuse-words',
    description: 'Short frames, reserved addresses, test bits, invalid edges and halves of double-wide registers',
    provokes: WORD_RULES,
    mayProvoke: ['lostBits'],
    async run(rig) {
      await rig.powerUp();
      rig.showNoise();
      await sendBadWords(rig);
      await send(rig, 0x02, 0x15);
      await rig.afe.readWords(0, 0x28);
    },
  },
  {
    name: 'misuse-serial-timing',
    description: 'Each serial time too short',
    provokes: ['fSCLK', 'tLS', 'tLH', 'tDS', 'tDH', 'tDV'],
    async run(rig) {
      const { spi } = rig.afe;
      const frame = (): number[] => frameBits(0xee, [rig.anyEdge()], rig.frameFormat);
      await rig.powerUp();
      await spi.transferBits(frame(), { rate: '11 MHz', dataSetup: '20 ns' });
      await spi.transferBits(frame(), { selectSetup: '9 ns' });
      await spi.transferBits(frame(), { duty: 0.05, selectHold: '4 ns' });
      await spi.transferBits(frame(), { dataSetup: '9 ns' });
      await spi.transferBits(frame(), { dataSetup: '91 ns' });
      await rig.afe.write({ readback: 1 });
      await spi.transferBits(frame(), { duty: 0.91, dataSetup: '8 ns', releaseFrom: rig.parameters.ADDRESS_BITS });
    },
  },
  {
    name: 'misuse-power-up',
    description: 'The outputs enabled with no core reset, the misprinted address, and an update line that never comes',
    provokes: ['powerUp', 'preventUpdateAddress', 'updateLine'],
    // The first pixel goes out before any reference sample.
    mayProvoke: ['inputRange', 'pxgaRange'],
    async run(rig) {
      await rig.apply({ out_cont: 1 });
      await rig.afe.write({ tgcore_rstb: 1 });
      await send(rig, 0x1b, 1);
      await rig.apply({ update: 9 });
      await rig.afe.write({ refblack: 3 });
      for (let field = 0; field < 2; field++) await rig.field(9, 4);
    },
  },
  {
    name: 'misuse-order',
    description: 'The outputs enabled without preventupdate',
    provokes: ['powerUpOrder'],
    async run(rig) {
      for (const level of [0, 1]) await rig.afe.write({ tgcore_rstb: level });
      await rig.apply({ out_cont: 1 });
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'misuse-timing',
    description: 'CLI too fast and lopsided, SHD on and just after SHP, and clamp pulses too short',
    provokes: ['period', 'tADC', 'tS1', 'tCOB', 'tCDM'],
    async run(rig) {
      await rig.powerUp({ refblack: 255 });
      rig.showDrift(20_000);
      await misplacePulses(rig);
      // With SHD on SHP neither has a pulse, so only the data shows that the pair has moved.
      for (const code of [edgeCode(5), edgeCode(40)]) {
        await send(rig, 0xf0, code, code);
        await rig.cycles(FLUSH_CYCLES);
      }
      await rig.restartClock(rig.fastestPs, 0, 0.3);
      await rig.cycles(FLUSH_CYCLES);
      await rig.restartClock(16_000);
      await rig.cycles(FLUSH_CYCLES);
    },
  },
];
