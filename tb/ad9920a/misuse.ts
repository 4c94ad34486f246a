import type { Spec } from '../../src/chips/ad9920a/field-specs.js';
import { frameBits } from '../../src/chips/ad9920a/frames.js';
import { registers } from '../../src/chips/ad9920a/registers.js';
import { outputPhase } from './edges.js';
import { ALL_GPOS, FASTEST_PS, fieldOf, PLAIN_FIELD, PLAIN_LINE, RATED_PS, type Rig, type Script } from './rig.js';

export const SETTING_RULES = [
  'tS1',
  'tS2',
  'tSHDINH',
  'tSHPINH',
  'tDOUTINH',
  'HCLKMODE',
  'DOUTPHASEN',
  'CDSGAIN',
  'gpoField',
];
export const MEMORY_RULES = [
  'memoryWritten',
  'memoryRange',
  'lengths',
  'toggleRange',
  'multiplierRepeats',
  'clpobWidth',
];
export const CORE_RULES = ['coreReset', 'standbyWake'];

/** Starts the chip, and breaks each of MEMORY_RULES. */
export async function playBadMemory(rig: Rig): Promise<void> {
  const sequence = { ...PLAIN_LINE, clpob: [3, 4], groups: [{ pattern: { xv1: [2, 9] }, length: 4 }] } as const;
  const regions = [
    { line: 0, sequence },
    { line: 1, sequence, mode: 'multiplier' },
  ] as const;
  await rig.start([{ lines: 2, regions }]);
  await rig.cycles(50);
  // This moves the sequence onto the field's words, and the field to words that were never written.
  await rig.play({ VPATNUM: 2, SEQNUM: 0 }, 50);
  await rig.afe.write({ VPATNUM: 1, SEQNUM: 1 });
  await rig.afe.sync();
}

/** With lines of 24 pixels running, breaks each of SETTING_RULES. */
export async function playBadSettings(rig: Rig): Promise<void> {
  await rig.afe.write({ SHPLOC: 60, SHDLOC: 55, ...outputPhase(58) });
  await rig.afe.write({ HBLKRETIME: 1, GP1_PROTOCOL: 5 });
  await rig.play({ SHPLOC: 54, DOUTPHASEN: 0, CDSGAIN: 1, HCLKMODE: 3 }, 100);
  await rig.afe.write({ CDSGAIN: rig.parameters.CDS_CODE_0DB, HCLKMODE: 1 });
}

/** Breaks each of CORE_RULES. */
export async function neglectCore(rig: Rig): Promise<void> {
  await rig.setClock(RATED_PS, 10 * RATED_PS);
  await rig.cycles(250);
  for (const STANDBY of [3, 0]) await rig.afe.write({ STANDBY });
  await rig.afe.resetCore();
}

export const misuseScripts: readonly Script[] = [
  {
    name: 'misuse-settings',
    description: 'Samples too close together, each inhibited region, invalid codes, and a GP signal that cannot toggle',
    provokes: SETTING_RULES,
    async run(rig) {
      await rig.start([PLAIN_FIELD]);
      rig.showNoise();
      await playBadSettings(rig);
      await rig.cycles(150);
    },
  },
  {
    name: 'misuse-memory',
    description: 'Memory that was never written, toggles out of range, and a clamp pulse of one pixel',
    provokes: ['clpobShare', ...MEMORY_RULES, 'unmodelled'],
    run: playBadMemory,
  },
  {
    name: 'misuse-clock',
    description: 'CLI paused with no core reset, too fast and lopsided, and the core released too soon after Standby3',
    provokes: [...CORE_RULES, 'tCONV', 'cliPulse'],
    async run(rig) {
      await rig.start([PLAIN_FIELD]);
      rig.showNoise();
      await neglectCore(rig);
      for (const [periodPs, duty] of [
        [FASTEST_PS, 0.3],
        [120_000, 0.5],
        [16_000, 0.5],
      ]) {
        await rig.setClock(periodPs, 0, duty);
        await rig.cycles(40);
      }
    },
  },
  {
    name: 'misuse-serial',
    description: 'Each serial time too short, SCK above CLI, and frames that end inside a word',
    provokes: ['fSCLK', 'sckAboveCli', 'tLS', 'tLH', 'tDS', 'tDH', 'frameLength'],
    async run(rig) {
      const { spi } = rig.afe;
      const frame = (): number[] => frameBits(0xc3, rig.random.int(0, 0xffff));
      await rig.start([PLAIN_FIELD], ALL_GPOS);
      await spi.transferBits(frame(), { rate: '50 MHz' });
      await spi.transferBits(frame(), { selectSetup: '9 ns' });
      await spi.transferBits(frame(), { duty: 0.1, selectHold: '4 ns' });
      await spi.transferBits(frame(), { dataSetup: '9 ns' });
      await spi.transferBits(frame(), { rate: '10 MHz', dataSetup: '91 ns' });
      for (const bits of [5, 12, 39]) await spi.transferBits(frame().slice(0, bits));
      await spi.transferBits(frameBits(0xc2, 0, 0xff, 0).slice(0, -1));
    },
  },
  {
    name: 'misuse-slave',
    description: 'HD too near a clock edge, HD before VD, SHP late in the cycle, and the inputs not enabled',
    provokes: ['tVDCLI', 'tHDCLI', 'tHDCLO', 'tVDHD', 'tSHPINH', 'tCLISHP', 'VDHD_IE'],
    async run(rig) {
      const { dut, sim } = rig;
      const samples = { SHPLOC: 50, SHDLOC: 15, ...outputPhase(50) };
      await rig.start([fieldOf([{ ...PLAIN_LINE, clpob: undefined }])], { MASTER: 0, VDHD_IE: 0, ...samples });
      for (const OSC_RST of [0, 1]) {
        await rig.play({ OSC_RST }, 1);
        await (OSC_RST ? dut.cli.rising() : dut.cli.falling());
        await sim.wait(RATED_PS / 2 - 2000);
        await rig.pulse(['hd', 'vd'], 0, 4, 50);
      }
      dut.hd.value = 0;
      await rig.cycles(2);
      await rig.pulse(['hd', 'vd'], 0, 4, 20);
      await rig.line(50);
    },
  },
  {
    name: 'unmodelled',
    description: 'Everything that the model lacks, or that it cannot show, turned on; the model goes on as before',
    provokes: ['unmodelled', 'unknownBits'],
    async run(rig) {
      const gp = { GP1_PROTOCOL: 2, GP2_PROTOCOL: 3, GP3_PROTOCOL: 6, GP3_TOG1_FIELD: 1, SECOND_MAX: 2, SEL_GP: 0xf8 };
      await rig.start([PLAIN_FIELD], { ...ALL_GPOS, ...gp });
      const ignored = registers.fields.filter((field: Spec) => field.unmodelled || field.inert);
      await rig.afe.write(Object.fromEntries(ignored.map(({ name, width, reset }) => [name, 2 ** width - 1 - reset])));
      for (const SECOND_ACTION of [5, 6]) await rig.play({ SECOND_ACTION }, 200);
      await rig.afe.writeWords([0x02, 0xac, 0xc4, 0x111, 0x3ff].map((address) => ({ address, value: 0xfffffff })));
      await rig.cycles(100);
    },
  },
];
