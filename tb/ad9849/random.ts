import { POSITIONS } from '../../src/chips/ad9849/codes.js';
import { DRIVERS, PULSES } from '../../src/chips/ad9849/pins.js';
import { INDEXES } from '../../src/chips/ad9849/pulse-registers.js';
import { registers } from '../../src/chips/ad9849/registers.js';
import { misplacePulses, sendBadWords, WORD_RULES } from './misuse.js';
import { internalPulse } from './pulses.js';
import type { Rig, Script, Settings } from './rig.js';

/** Lines, toggles and pins move in steps of this many pixels, so that no clamp pulse is too short. */
const GRID = 4;
const LEAST_LINES = 3;

/** Each makes a legal change to one part of the chip. */
function changes(rig: Rig): (() => Settings)[] {
  const { random } = rig;
  const bit = (): number => random.int(0, 1);
  const mostly = (usual: number, max: number): number => (random.chance(0.8) ? usual : random.int(0, max));
  const toggle = (): number => GRID * random.int(0, 8);
  return [
    () => ({ h1pol: bit(), h1posloc: rig.anyEdge(), h1negloc: rig.anyEdge(), hblkretime: bit() }),
    () => ({ rgpol: bit(), rgposloc: rig.anyEdge(), rgnegloc: rig.anyEdge() }),
    () => ({ [`${random.pick(DRIVERS)}drv`]: random.int(0, 7), doutphase: rig.anyEdge() }),
    () => rig.samplePositions(random.int(0, POSITIONS - 1)),
    () => ({ powerdown: mostly(0, 3), disblack: mostly(0, 1), tgcore_rstb: mostly(1, 1) }),
    () => ({ steering: random.int(0, 7), enablepxga: mostly(1, 1), outputlat: bit(), tristateout: mostly(0, 1) }),
    () => ({ ccdgain: random.int(0, 1023), refblack: random.int(0, 255) }),
    () => Object.fromEntries(INDEXES.map((colour) => [`pxga_gain${colour}`, random.int(-32, 31)])),
    () => ({ out_cont: mostly(1, 1), update: random.int(0, LEAST_LINES - 1), preventupdate: mostly(0, 1) }),
    () => ({ fieldval: bit(), vdhdpol: bit(), disablerestore: bit() }),
    () => ({ [`${random.pick(PULSES)}dir`]: bit(), [`${random.pick(PULSES)}pol`]: bit(), hblkextmask: bit() }),
    () =>
      internalPulse(random.pick(PULSES), {
        sequences: INDEXES.map(() => [mostly(1, 1), toggle(), toggle()]),
        firstLines: [1, 2, 3].map(() => random.int(0, 6)),
        pointers: INDEXES.map(() => random.int(0, 3)),
      }),
  ];
}

/** Syncs, external pulses and the clock all wander, in steps of `grid` pixels. */
function startSurroundings(rig: Rig, grid: number, fastestPs: number): void {
  const { dut, sim, random } = rig;
  const forever = (step: () => Promise<void>): void => {
    sim.start(async () => {
      for (;;) await step();
    });
  };
  forever(async () => {
    const lines = random.int(LEAST_LINES + 1, 8);
    for (let line = 0; line < lines; line++) {
      // Both edges lie on the grid, since vdhdpol decides which one counts.
      for (const level of [0, 1]) {
        dut.hd.value = level;
        dut.vd.value = line === 0 ? level : 1;
        await rig.cycles(grid * random.int(1, 20 / grid));
      }
    }
  });
  for (const name of PULSES) {
    forever(async () => {
      await rig.cycles(random.int(grid, dut[name].value ? 40 : 10));
      dut[name].value = 1 - dut[name].value;
    });
  }
  forever(async () => {
    await rig.cycles(random.int(1, 300));
    const periodPs = random.chance() ? fastestPs : fastestPs * (1 + random.fraction() ** 4 * 5);
    await rig.restartClock(periodPs, random.chance() ? 0 : random.int(1, 3_000_000));
  });
  rig.showDrift(random.pick([2000, 30_000, 200_000]));
}

export const randomScripts: readonly Script[] = [
  {
    name: 'random',
    description: 'Legal writes and reads at any moment, with wandering syncs, pulses and clock',
    seeded: true,
    async run(rig) {
      const { random, sim } = rig;
      const choices = changes(rig);
      rig.afe = rig.host({ clockIdle: random.pick([0, 1]), rate: random.int(6e6, 10e6) });
      await rig.cycles(2);
      startSurroundings(rig, GRID, rig.fastestPs + 1);
      await rig.afe.powerUp({ refblack: 200 });
      for (let turn = 0; turn < 60; turn++) {
        await rig.afe.write(random.pick(choices)());
        if (random.chance(0.1)) await rig.afe.read(random.pick(registers.fields).name);
        await sim.wait(random.int(0, 2_000_000));
      }
      await rig.afe.write({ preventupdate: 0 });
    },
  },
  {
    name: 'random-misuse',
    description: 'Any bits to any address, pulses of any width, and a clock that is too fast',
    seeded: true,
    mayProvoke: ['lostBits'],
    provokes: [...WORD_RULES, 'period', 'tADC', 'tS1', 'tCOB', 'tCDM', 'updateLine', 'preventUpdateAddress'],
    async run(rig) {
      const { random, afe } = rig;
      const choices = changes(rig);
      await rig.powerUp();
      await sendBadWords(rig);
      await misplacePulses(rig);
      await afe.write({ tgcore_rstb: 1, doutphase: 1 });
      await rig.apply({ update: 1 });
      await rig.field(1, 8);
      await rig.restartClock(20_000);
      await rig.field(2, 8);
      startSurroundings(rig, 1, 20_000);
      for (let turn = 0; turn < 40; turn++) {
        await afe.write(random.pick(choices)());
        const bits = Array.from({ length: random.int(1, 50) }, () => random.int(0, 1));
        // The frame stops short of a write to readback, after which the chip would drive SDI against the host.
        const address = bits.slice(0, 8).reduce((sum, level, index) => sum + (level << index), 0);
        await afe.spi.transferBits(address > 0x10 && address <= 0x1a ? bits.slice(0, 13) : bits);
      }
      await afe.write({ preventupdate: 0 });
    },
  },
];
