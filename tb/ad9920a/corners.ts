import { ok } from 'node:assert/strict';
import { powerUpWords } from '../../src/chips/ad9920a/power-up.js';
import { expectEqual } from '../expect-equal.js';
import { FLUSH_CYCLES, fieldOf, PLAIN_FIELD, PLAIN_LINE, RATED_PS, REFERENCE_UV, type Script } from './rig.js';

const NO_CLAMP = { ...PLAIN_LINE, lineLength: 9, clpob: undefined };

export const cornerScripts: readonly Script[] = [
  {
    name: 'first-cycles',
    description: 'A chip that is programmed before CLI starts drives nothing until it has measured two periods',
    async run(rig) {
      const settings = { RGPOSLOC: 40, RGNEGLOC: 56 };
      // A first value is no edge.
      rig.dut.cli.value = 1;
      await rig.afe.writeWords(powerUpWords({ fields: [PLAIN_FIELD], settings }, rig.parameters));
      rig.dut.cli.value = 0;
      await rig.setClock();
      // The golden model predicts nothing before the first placed cycle.
      for (const [cycle, driven] of [0, 0, 1].entries()) {
        await rig.cycles(1);
        expectEqual(`rg_oe in cycle ${cycle}`, rig.sim.signal('rg_oe').value, driven);
      }
      expectEqual('RG before its first rise', rig.dut.rg.value, 0);
      await rig.cycles(FLUSH_CYCLES);
    },
  },
  {
    name: 'unseen-sync',
    description: 'SYNC pulses that fall between two CLI edges leave the field cycle alone',
    async run(rig) {
      const fields = (['xv3', 'xv4', 'xv5'] as const).map((name) => fieldOf([{ ...NO_CLAMP, high: [name] }], 2));
      await rig.start(fields, { SYNCENABLE: 1, ENH_SYNC_EN: 1 });
      for (let pulse = 0; pulse < 8; pulse++) {
        await rig.cycles(23);
        for (const level of [0, 1]) {
          rig.dut.sync.value = level;
          await rig.sim.wait(RATED_PS / 8);
        }
      }
    },
  },
  {
    name: 'misuse-equal-samples',
    description: 'With SHD on SHP neither has a pulse, and the sample still follows the pair when it moves',
    provokes: ['rowRead', 'tS1'],
    async run(rig) {
      const { dut, random } = rig;
      await rig.start([fieldOf([{ lineLength: 9 }])], { CLPENABLE: 0, SHPLOC: 5, SHDLOC: 5 });
      await rig.play({ SHPLOC: 40, SHDLOC: 40 }, 1);
      // The golden model predicts no such sample. CCDIN moves only while CLI is low, which is when position 40 comes.
      const codes = new Set<number | bigint>();
      for (let cycle = 0; cycle < FLUSH_CYCLES; cycle++) {
        dut.ccdin.value = REFERENCE_UV - random.int(0, 400_000);
        await dut.cli.rising();
        dut.ccdin.value = REFERENCE_UV;
        await rig.cycles(1);
        codes.add(dut.d.value);
      }
      ok(codes.size > 4, 'The data does not follow CCDIN at position 40');
    },
  },
  {
    name: 'slave-reset',
    description: 'A timing-core reset drops the HD and VD edges that have not yet acted',
    async run(rig) {
      await rig.start([fieldOf([NO_CLAMP], 3)], { MASTER: 0 });
      await rig.cycles(4);
      // One frame takes 64 cycles and an edge acts after 36, so CLI must stop for a reset to be that short.
      await rig.line(10, true);
      for (const TGCORE_RSTB of [0, 1]) {
        await rig.stopClock();
        await rig.afe.write({ TGCORE_RSTB });
        await rig.setClock();
        await rig.cycles(4);
      }
      await rig.cycles(FLUSH_CYCLES);
      await rig.field(3, 20);
      await rig.cycles(FLUSH_CYCLES);
    },
  },
];
