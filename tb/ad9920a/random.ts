import type { Hblk, VField, VGroup, VRegion, VSequence } from '../../src/chips/ad9920a/layout.js';
import { powerUpWords } from '../../src/chips/ad9920a/power-up.js';
import type { RegisterValues } from '../../src/chips/ad9920a/registers.js';
import { MASKED_CLOCKS, XV_NAMES } from '../../src/chips/ad9920a/timing-schema.js';
import type { Random } from '../../src/support/random.js';
import { HCLK_MODES, legalEdges } from './edges.js';
import { FASTEST_PS, type Rig, type Script, SLOWEST_PS } from './rig.js';
import { gpSettings } from './shutter.js';
import { patternFor, someOf } from './vertical.js';

/** No line is shorter, so a clamp pulse that ends before it is never cut. */
const SHORTEST_LINE = 20;

function span(random: Random, end: number): [number, number] {
  const from = random.int(0, end - 2);
  return [from, random.int(from + 2, end)];
}

function anyHblk(random: Random): Hblk {
  const toggles = (end: number): number[] => Array.from({ length: random.int(0, 6) }, () => random.int(1, end));
  const counts = (): number[] => [random.int(0, 1), random.int(0, 1)];
  const common = { high: someOf(random, MASKED_CLOCKS), interval: span(random, 40) };
  const areas = [0, 1, 2].map(() => ({ h1: counts(), h2: counts() }));
  return random.pick<Hblk>([
    { ...common, toggles: toggles(30), oddToggles: toggles(30) },
    { ...common, toggles: toggles(8), repeat: { length: random.int(1, 9), count: random.int(1, 5) } },
    { ...common, bursts: { areaLength: 8, starts: [1, 4], areas, oddOrder: [2, 0, 0] } },
  ]);
}

function anyField(random: Random, groups: readonly VGroup[]): VField {
  const length = (): number => random.int(SHORTEST_LINE, 45);
  const sequence = (): VSequence => ({
    lineLength: [length(), length()],
    high: someOf(random, XV_NAMES),
    secondGatePair: someOf(random, XV_NAMES),
    groups: groups.map((group) => ({
      ...group,
      start: random.int(0, 9),
      repeats: [random.int(0, 4), random.int(0, 4)],
    })),
    clpob: span(random, SHORTEST_LINE - 1),
    pblk: span(random, 30),
    hblk: anyHblk(random),
  });
  const lines = random.int(3, 8);
  const regions: VRegion[] = [
    { line: 0, sequence: sequence(), mode: random.pick([undefined, 'sweep']) },
    { line: random.int(1, lines - 1), sequence: [sequence(), sequence()] },
  ];
  const masks = {
    clpobMasks: [span(random, 12)],
    pblkMasks: [span(random, 12)],
    maskedGates: someOf(random, XV_NAMES),
  };
  return { lines, regions, gateLines: [random.int(0, lines - 1)], ...masks };
}

/** Words that are legal at any time. */
function anySettings(random: Random): RegisterValues[] {
  const upTo = (most: number): number => random.int(0, most);
  return [
    { STANDBY: random.pick([0, 0, 0, 1, 2]), CLPENABLE: upTo(1), PBLK_LVL: upTo(1) },
    { VGAGAIN: upTo(400), CLAMPLEVEL: upTo(1023) },
    { HCLKMODE: random.pick(HCLK_MODES), HBLKRETIME: upTo(15), HCLK_WIDTH: upTo(3) },
    { VSGSELECT: upTo(0xffffff), UPDATE: upTo(2) },
    { PRIMARY_MAX: upTo(4), SECOND_MAX: upTo(4), PRIMARY_DELAY: upTo(2), SGMASK_NUM: upTo(2), SUBCKMASK_NUM: upTo(3) },
    { PRIMARY_ACTION: upTo(7), SECOND_ACTION: upTo(4), MANUAL_TRIG: upTo(255) },
    { SUBCKNUM: upTo(8), SUBCKSUPPRESS: upTo(2), SUBCK_TOG1: upTo(20), SUBCK_TOG2: upTo(20), SUBCKHP_TOG1: upTo(30) },
    { GP_POL: upTo(255), GPO_OUTPUT_EN: upTo(255) | upTo(255), SEL_GP: upTo(255) | 7 },
  ];
}

async function runLegal(rig: Rig): Promise<void> {
  const { random, sim } = rig;
  const afe = rig.host({ rate: '10 MHz', clockIdle: random.pick([0, 1]) });
  const dealt = XV_NAMES.map(() => random.int(0, 1));
  const groups = [0, 1].map((group) => ({
    pattern: patternFor(
      random,
      XV_NAMES.filter((_, bit) => dealt[bit] === group),
      7,
    ),
  }));
  const toggle = (_: number, index: number): number[] => [
    index === 1 ? 1 : random.int(1, 3),
    random.int(0, 2),
    random.int(0, 19),
  ];
  const MASTER = random.int(0, 1);
  const gp = gpSettings(() => random.pick([0, 1, 4, 5, 6, 7]), toggle);
  const settings = Object.assign({ MASTER }, gp, legalEdges(random), ...anySettings(random), { STANDBY: 0 });
  const anyPeriod = (): number => random.pick([FASTEST_PS, SLOWEST_PS, random.int(25_000, SLOWEST_PS)]);

  if (!MASTER) rig.restSyncs();
  await afe.writeWords(powerUpWords({ fields: [0, 1].map(() => anyField(random, groups)), settings }, rig.parameters));
  await rig.setClock(anyPeriod());
  rig.showNoise();
  for (let round = 0; round < 3; round++) {
    let done = false;
    const syncs = sim.start(async () => {
      while (!MASTER && !done) await rig.field(random.int(3, 8), random.int(SHORTEST_LINE, 45));
    });
    for (let step = 0; step < 4; step++) {
      await rig.cycles(random.int(1, 200));
      await afe.write(random.pick(anySettings(random)));
    }
    done = true;
    await syncs;
    await afe.write({ TGCORE_RSTB: 0, ...legalEdges(random), STANDBY: 0 });
    await rig.setClock(anyPeriod(), random.int(2 * SLOWEST_PS, 500_000), random.pick([0.41, 0.5, 0.59]));
    await afe.write({ TGCORE_RSTB: 1 });
  }
}

export const randomScripts: readonly Script[] = [
  {
    name: 'random',
    description: 'A random legal program in master or slave mode, with writes at any time and CLI stopped and changed',
    seeded: true,
    run: runLegal,
  },
];
