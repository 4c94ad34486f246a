import type { Chip } from '../../src/chips/chip.js';
import { predictVideo } from '../../src/chips/kai2020/charge.js';
import { kai2020 } from '../../src/chips/kai2020/chip.js';
import type { Kai2020Timing } from '../../src/chips/kai2020/driver-options.js';
import { KAI2020 } from '../../src/chips/kai2020/facts.js';
import { flawTable } from '../../src/chips/kai2020/flaw-table.js';
import { predictFlawedVideo } from '../../src/chips/kai2020/flawed-video.js';
import { HClocks } from '../../src/chips/kai2020/h-clocks.js';
import { geometryFrom, type SensorParameters } from '../../src/chips/kai2020/parameters.js';
import { INPUTS, type Kai2020Bench } from '../../src/chips/kai2020/pins.js';
import type { Scene } from '../../src/chips/kai2020/scene.js';
import { TIMING } from '../../src/chips/kai2020/timing.js';
import { VClocks } from '../../src/chips/kai2020/v-clocks.js';
import type { Flaws } from '../../src/chips/sensor-quality.js';
import type { Random } from '../../src/support/random.js';
import type { Scenario } from '../../src/verify/target.js';
import { NS, US } from '../../src/wave/time.js';
import { randomFlaws } from './flaws.js';
import { LIMITED_TIMES } from './pictures.js';
import { type Levels, NOISY, type Rig, SMALL, scenario } from './rig.js';

/** Each time is at one of its limits, or anywhere between. */
function legalTiming(random: Random): Kai2020Timing {
  const times = LIMITED_TIMES.map((name) => {
    const { min, max } = TIMING[name];
    return [name, random.pick([min, max, random.int(min, max)])];
  });
  return { ...Object.fromEntries(times), tR: random.int(TIMING.tR.min, TIMING.tR.nominal) };
}

async function legalFrame(rig: Rig): Promise<void> {
  const { sensor, geometry, random } = rig;
  const timing = legalTiming(random);
  const dual = random.chance();
  await sensor.setDual(dual);
  if (random.chance()) await sensor.expose(random.int(75 * US, 400 * US), timing);
  else await sensor.frameTransfer(timing);
  for (let line = 0; line < geometry.rows; ) {
    const rows = random.pick([1, 1, 1, 2, 5]);
    line += rows;
    if (random.chance(0.2)) {
      await sensor.dump(rows, timing);
      continue;
    }
    await sensor.lineTransfer(rows, timing);
    if (random.chance(0.1)) await sensor.shutter(timing);
    const clocks = (dual ? geometry.dualClocks : geometry.singleClocks) + random.pick([0, 0, 1, 7]);
    await sensor.readRow({ ...timing, clocks, binColumns: random.pick([1, 1, 2, 3, 5]) });
    if (random.chance(0.1)) await rig.wait(random.int(0, 500 * US));
  }
}

/** Random pins break rules at random, so only the video is judged. */
function videoOnly(scene: Scene, flaws?: Flaws): Chip {
  const attach = (bench: Kai2020Bench): void => {
    const h = new HClocks(bench);
    const [geometry, v] = [geometryFrom(bench.parameters as SensorParameters), new VClocks(bench, h, TIMING)];
    if (flaws) predictFlawedVideo(bench, geometry, scene, v, h, KAI2020, flawTable(KAI2020, geometry, flaws));
    else predictVideo(bench, geometry, scene, v, h);
  };
  return { ...kai2020, attach };
}

/** Either side of each time at which the model's behaviour changes. 0 is another change in the same picosecond. */
const AWKWARD_PS = [0, 0, 0, 1, NS, 3 * NS, 100 * NS, 1300 * NS, 8 * US].flatMap((ps) =>
  ps > 1 ? [ps - 1, ps, ps + 1] : ps,
);

async function wildPins(rig: Rig): Promise<void> {
  const { sensor, random } = rig;
  const anyLevels = (): Levels =>
    Object.fromEntries(
      INPUTS.filter(() => random.chance(0.3)).map((pin) => [pin, random.int(0, pin === 'v2' ? 3 : 1)]),
    );
  // biome-ignore format: a list
  const likelyLevels: Levels[] = [
    { v2: 1, v1: 0 }, { v2: 0, v1: 1 }, { v2: 0, v1: 1, fd: 0 }, { h1: 0, h2: 1 }, { h1: 1, h2: 0 }, { h1br: 1, h2br: 0 }, { h1br: 0, h2br: 1 },
  ];
  for (let burst = 0; burst < 60; burst++) {
    if (burst % 6 === 0) await sensor.expose(random.int(40 * US, 100 * US), { tV3rd: random.int(NS, 10 * US) });
    for (let step = 0; step < 12; step++) {
      await rig.set(random.chance(0.3) ? anyLevels() : random.pick(likelyLevels), random.pick(AWKWARD_PS));
    }
    await rig.set({ v2: 0, v1: 1, fd: 0, sub: 0, r: 0 }, random.pick(AWKWARD_PS));
    await sensor.setDual(random.chance());
    await rig.lines(random.int(0, 2), { clocks: random.int(1, 80), binColumns: random.int(1, 3) });
  }
}

export const randomScenarios: readonly Scenario[] = [
  scenario({
    name: 'wild-pins',
    description: 'Pins that change at random, in one picosecond and at awkward times, spoil both pictures alike',
    seeded: true,
    parameters: NOISY,
    randomScene: true,
    model: videoOnly,
    run: wildPins,
  }),
  scenario({
    name: 'wild-flaws',
    description: 'The same on a sensor with random flaws',
    seeded: true,
    parameters: NOISY,
    randomScene: true,
    flaws: randomFlaws,
    model: videoOnly,
    run: wildPins,
  }),
  scenario({
    name: 'flaws',
    description: 'Random legal frames from a sensor with random flaws, the last so bright that it blooms',
    seeded: true,
    parameters: { ...SMALL, FULL_SCALE_E: 20_000 },
    randomScene: true,
    flaws: randomFlaws,
    async run(rig) {
      for (let frame = 0; frame < 4; frame++) await legalFrame(rig);
      await rig.sensor.expose('900 us');
      await rig.allLines();
    },
  }),
  scenario({
    name: 'random',
    description: 'Frames of a random scene with random legal times, outputs, bins, dumps, shutter pulses and pauses',
    seeded: true,
    // Its bins are large at any clock.
    parameters: { ...SMALL, FULL_SCALE_E: 20_000 },
    randomScene: true,
    async run(rig) {
      for (let frame = 0; frame < 6; frame++) await legalFrame(rig);
    },
  }),
];
