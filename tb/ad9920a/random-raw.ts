import type { Spec } from '../../src/chips/ad9920a/field-specs.js';
import type { Parameters } from '../../src/chips/ad9920a/parameters.js';
import { registersFor } from '../../src/chips/ad9920a/registers.js';
import type { Field } from '../../src/chips/common/register-map.js';
import { CORE_RULES, MEMORY_RULES, neglectCore, playBadMemory, playBadSettings, SETTING_RULES } from './misuse.js';
import { RAW_COUNTS, rawMemory, rawValue } from './raw-values.js';
import { FASTEST_PS, type Rig, type Script } from './rig.js';

/** The scenario sets these itself. */
const KEPT = /^(SW_RST|MASTER|VPATNUM|SEQNUM|OSC_RST|CLIDIVIDE|VDHD_IE|VDHDPOL)$/;

/** A chip in which the assumed numbers and addresses are different. */
// biome-ignore format: a table
const OTHER_PART = {
  CLI_DELAY_PS: 4300, OUTPUT_DELAY_PS: 7700, SLAVE_RESET_EDGES: 11, MASTER_DELAY_CYCLES: 13, BLACK_CLAMP_SHIFT: 2,
  CDS_CODE_MINUS_3DB: 3, CDS_CODE_3DB: 5, CDS_CODE_6DB: 0, HBLK_COUNT_BITS: 3, HBLK_MASK_INVERTED: 1,
  THREE_LEVEL_TABLE: 0x61, TWO_LEVEL_TABLE: 0b10, SUBCK_TABLE: 0x84, V_OFF_LEVEL: 0, SUBCK_OFF_LEVEL: 2,
  XSUBCK_STBY_BIT: 26, H5DRV_LSB: 9, GP2_TOGGLE_ADDRESS: 0xc6, GP_TOGGLE_STRIDE: 7,
  PATTERN_XV_STRIDE: 1, PATTERN_TOG3_WORD: 24, SEQ_HOLD_LSB: 22, SEQ_VREP_MODE_LSB: 7, SEQ_HBLK_MODE_LSB: 3,
  SEQ_GROUP_C_WORD: 0x11, SEQ_GROUP_D_WORD: 0x0f, SEQ_HBLK_ODD_WORD: 0x1c, SEQ_HBLK_EVEN_WORD: 0x19,
  FIELD_SCP4_WORD: 6, FIELD_SCP6_WORD: 9, FIELD_SGMASK_WORD: 5, FIELD_SWEEP0_LSB: 22, FIELD_SWEEP3_LSB: 15,
};

/** HD, VD and the other control pins, at random, for ever. HD and VD are driven only while `follows` says so. */
async function wiggle(rig: Rig, follows: () => boolean): Promise<never> {
  const { dut, random } = rig;
  for (;;) {
    const cycles = random.int(1, 20);
    await rig.cycles(cycles);
    // The V-driver is too slow for a pulse of one cycle.
    if (cycles > 1) {
      for (const pin of ['legen', 'xsubcnt']) if (random.chance(0.1)) dut[pin].value = random.int(0, 1);
      dut.vdr_en.value = random.chance(0.97);
    }
    dut.sync.value = rig.afe.written('SYNCPOL') ^ Number(random.chance(0.96));
    if (!follows()) continue;
    dut.hd.value = 1 - dut.hd.value;
    dut.vd.value = random.chance(0.9);
  }
}

async function runRaw(rig: Rig): Promise<void> {
  const { random, afe, dut } = rig;
  const parameters = rig.parameters as Parameters;
  const fields = registersFor(parameters).fields.filter(
    (field: Field & Spec) => !field.inert && !KEPT.test(field.name),
  );
  const scramble = (chosen: readonly Field[]): Promise<void> =>
    afe.write(Object.fromEntries(chosen.map((field) => [field.name, rawValue(random, field, parameters)])));
  const addresses = [...new Set(fields.map(({ address }) => address))];
  const busiest = [0x00, 0x11, 0x13, 0x14, 0x17, 0x35, 0x38, 0x70, 0x70, 0x70, 0x73, 0x74, 0x75];
  let follows = false;
  const setMaster = async (MASTER: number): Promise<void> => {
    await rig.cycles(1);
    follows = false;
    for (const pin of ['hd', 'vd']) dut[pin].release();
    await rig.play({ MASTER, VDHD_IE: 1 }, 4);
    follows = MASTER === 0;
  };

  await playBadMemory(rig);
  await playBadSettings(rig);
  await neglectCore(rig);
  await rig.play({ MASTER: 0, RSTB_EN: 1 }, 4);
  rig.restSyncs();
  await rig.cycles(1);
  dut.hd.value = 0;
  await rig.cycles(2);
  await rig.pulse(['hd', 'vd'], 0, 1, 1);
  rig.showNoise();
  rig.sim.start(() => wiggle(rig, () => follows));
  for (const master of [1, random.int(0, 1), 0]) {
    await setMaster(1);
    // With CLI stopped, the reset and all that follows it reach the same tick.
    await rig.stopClock();
    if (random.chance()) await afe.write({ SW_RST: 1 });
    await afe.write({ ...RAW_COUNTS, MASTER: 1 });
    await afe.writeWords(rawMemory(random, parameters));
    await scramble(fields);
    await afe.write({ STANDBY: 0, TGCORE_RSTB: 1, OUT_CONTROL: 1, UPDATE: 0, PREVENTUP: 0 });
    await rig.setClock(random.int(Math.ceil(FASTEST_PS), 40_000));
    await setMaster(master);
    await afe.resetCore();
    const otherMemory = rawMemory(random, parameters);
    for (let step = 0; step < 25; step++) {
      const address = random.pick(random.chance() ? busiest : addresses);
      if (random.chance(0.2)) await afe.writeWords([random.pick(otherMemory)]);
      else await scramble(fields.filter((field) => field.address === address));
      await rig.cycles(random.int(1, 100));
      if (afe.written('STANDBY') || !afe.written('TGCORE_RSTB')) await afe.write({ STANDBY: 0, TGCORE_RSTB: 1 });
      if (random.chance(0.1)) await rig.setClock(random.int(Math.ceil(FASTEST_PS), 40_000), random.int(0, 200_000));
    }
  }
}

const provokes = [...MEMORY_RULES, ...SETTING_RULES, ...CORE_RULES, 'unmodelled', 'tVDHD', 'tCLISHP', 'VDHD_IE'];

export const rawScripts: readonly Script[] = [
  {
    name: 'other-part',
    description: 'Random words on a chip in which the assumed numbers and addresses are different',
    parameters: OTHER_PART,
    provokes,
    run: runRaw,
  },
  {
    name: 'random-misuse',
    description: 'Random words, legal or not, at any time, with random syncs, resets and clock stops',
    seeded: true,
    provokes,
    run: runRaw,
  },
];
