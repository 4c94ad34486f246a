import { edgeCode, POSITIONS } from '../../src/chips/ad9849/codes.js';
import { DRIVERS } from '../../src/chips/ad9849/pins.js';
import { FLUSH_CYCLES, RESET_LEVEL_UV, type Rig, type Script } from './rig.js';

/** A new level at the very instant of each position, so a sample that is early or late by any amount differs. */
async function showStaircase(rig: Rig, cycles: number): Promise<void> {
  const { dut, sim, random, clock, parameters } = rig;
  await dut.cli.rising();
  await sim.wait(parameters.CLI_DELAY_PS);
  for (let step = 0; step < cycles * POSITIONS; step++) {
    dut.ccdin.value = RESET_LEVEL_UV + random.int(0, 30_000);
    await sim.wait(clock.periodPs / POSITIONS);
  }
}

export const clockScripts: readonly Script[] = [
  {
    name: 'edge-positions',
    description: 'H1, RG, SHP and the data outputs at each of the 48 positions, in both polarities',
    async run(rig) {
      await rig.powerUp();
      rig.showNoise();
      for (let position = 0; position < POSITIONS; position++) {
        const stride = (step: number, from: number): number => edgeCode((position * step + from) % POSITIONS);
        await rig.apply({
          doutphase: stride(1, 0),
          h1pol: (position >> 1) & 1,
          h1posloc: stride(1, 0),
          h1negloc: stride(5, 4),
          rgpol: position & 1,
          rgposloc: stride(7, 6),
          rgnegloc: stride(1, 0),
          ...rig.samplePositions(position),
        });
      }
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'sample-instants',
    description: 'CCDIN changes at every position; SHP and SHD take the level from just before theirs',
    clockHz: 1e12 / 96_000,
    async run(rig) {
      await rig.powerUp({ refblack: 255 });
      for (const shp of [28, 0, 1, 11, 23, 29, 36, 46, 47]) {
        await rig.sim.all(
          () => showStaircase(rig, 30),
          () => rig.afe.write(rig.samplePositions(shp)),
        );
      }
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'drivers',
    description: 'Each driver at each drive strength, of which 0 is three-state',
    async run(rig) {
      await rig.powerUp();
      for (let turn = 0; turn < 8; turn++) {
        await rig.afe.write(Object.fromEntries(DRIVERS.map((pin, index) => [`${pin}drv`, (turn + index) % 8])));
      }
      await rig.cycles(4);
    },
  },
  {
    name: 'core-reset',
    description: 'tgcore_rstb stops and restarts the clocks, while the counters run on',
    async run(rig) {
      await rig.powerUp({ h1pol: 1, rgpol: 1, hblkdir: 0, hblktog1_0: 70, hblktog2_0: 140 });
      rig.showNoise();
      for (const level of [0, 1, 0, 1]) await rig.afe.write({ tgcore_rstb: level });
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'clock-starts-high',
    description: 'The first levels of CLI, HD and VD are not edges, though each is the active one',
    async run(rig) {
      const { dut, sim } = rig;
      rig.clock.stop();
      rig.clock = sim.clock(dut.cli, { period: rig.fastestPs, startHigh: true });
      for (const pin of ['hd', 'vd', 'hblk', 'pblk']) dut[pin].value = 0;
      await rig.afe.powerUp();
      await rig.cycles(FLUSH_CYCLES);
      for (const pin of ['hd', 'vd', 'hblk', 'pblk']) dut[pin].value = 1;
      await rig.field(1, 2 * FLUSH_CYCLES);
    },
  },
  {
    name: 'clock-starts-late',
    description: 'The serial port works before CLI runs, whose first edge finds HD and VD already active',
    async run(rig) {
      rig.clock.stop();
      await rig.afe.write({ vdhdpol: 1, clpobpol: 1, h1drv: 0 });
      rig.clock.start();
      await rig.cycles(FLUSH_CYCLES);
      rig.syncLevel = 1;
      rig.dut.hd.value = rig.dut.vd.value = 0;
      await rig.powerUp();
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'clock-changes',
    description: 'CLI stops, restarts, slows to 100 kHz and speeds up, with late edges and retimed blanking',
    async run(rig) {
      const late = edgeCode(47);
      await rig.powerUp({ h1posloc: edgeCode(30), h1negloc: late, doutphase: late, hblkretime: 1 });
      await rig.afe.write({ shpposloc: edgeCode(20), shdposloc: late });
      rig.showNoise();
      rig.sim.start(async () => {
        for (;;) await rig.sim.all(rig.pulse('hblk', rig.random.int(1, 3)), rig.pulse('clpob', 4));
      });
      const { fastestPs } = rig;
      for (const factor of [1, 1.01, 1, 1.5, 1.2, 1, 3, 1, 10e6 / fastestPs, 2, 1]) {
        for (const pausePs of [0, 1_234_567]) {
          await rig.restartClock(factor * fastestPs, pausePs);
          await rig.cycles(FLUSH_CYCLES);
        }
      }
      // At the limit: a cycle that would start at the last one's position 47 is not placed, and one just after it is.
      for (const earlyPs of [3001, 3000, 2999]) {
        await rig.restartClock(144_000);
        await rig.cycles(4);
        await rig.restartClock(144_000 - 2 * earlyPs);
        await rig.cycles(4);
      }
      await rig.cycles(FLUSH_CYCLES);
    },
  },
];
