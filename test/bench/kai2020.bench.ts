// What the KAI-2020's golden model and rules add to a judge that only follows the same pins, over full-size frames.
import { execaSync } from 'execa';
import { Judge } from '../../src/check/judge.js';
import type { Model } from '../../src/check/model.js';
import { kai2020, kai2020Seeing } from '../../src/chips/kai2020/chip.js';
import { geometryOf } from '../../src/chips/kai2020/timing.js';
import type { PinBatch } from '../../src/wave/stream.js';
import { MS, NS, US } from '../../src/wave/time.js';
import { printRatios } from './table.js';

const ROUNDS = 3;
const [REFERENCE_UV, RESET_UV, FULL_UV] = [8_500_000, 8_800_000, 7_900_000];
const { rows, singleClocks, siteColumns, siteRows } = geometryOf();
const pins = Object.keys(kai2020.pins);
const sensor = kai2020Seeing(new Uint16Array(siteColumns * siteRows).fill(65_535));

type Step = [levels: Record<string, number>, lastsPs: number];

function batchOf(steps: Step[]): PinBatch {
  let untilPs = 0;
  const changes = steps.flatMap(([levels, lastsPs]) => {
    untilPs += lastsPs;
    return Object.entries(levels).map(([pin, value]) => [untilPs - lastsPs, pins.indexOf(pin), value]);
  });
  const [times, channels, values] = [0, 1, 2].map((part) => changes.map((change) => change[part]));
  return {
    count: changes.length,
    times: Float64Array.from(times),
    channels: Uint32Array.from(channels),
    values: Float64Array.from(values),
    untilPs,
  };
}

const H_REST = { h1: 1, h2: 0, h1br: 0, h2br: 1 };
const REFERENCE = { r: 0, vout_l: REFERENCE_UV, vout_r: REFERENCE_UV };

// biome-ignore format: a waveform
const frameTransfer = batchOf([
  [{ v1: 1, v2: 0, fd: 0, sub: 0, ...H_REST, ...REFERENCE }, 60 * MS],
  [{ v2: 1 }, 25 * US], [{ v2: 2, v1: 0 }, 12 * US], [{ v2: 1, v1: 1 }, 20 * US], [{ v2: 0 }, 2 * US],
]);

// biome-ignore format: a waveform
const [darkRow, litRow] = [REFERENCE_UV, FULL_UV].map((litUv) => batchOf([
  [{ v2: 1, v1: 0 }, 1500 * NS], [{ v2: 0, v1: 1 }, 1500 * NS],
  ...Array.from({ length: singleClocks }, (_, pixel): Step[] => [
    [{ ...H_REST, r: 1, vout_l: RESET_UV, vout_r: RESET_UV }, 6 * NS], [REFERENCE, 6500],
    [{ h1: 0, h2: 1, h1br: 1, h2br: 0, vout_l: pixel >= 20 && pixel < 20 + siteColumns ? litUv : REFERENCE_UV }, 12_500],
  ]).flat(),
  [H_REST, 100 * NS],
]));

/** CPU seconds for one frame. */
function judgeFrame(model: Model): number {
  const before = process.cpuUsage();
  const judge = new Judge([{ model }], pins);
  const times = new Float64Array(litRow.count);
  let startPs = 0;
  const feed = (batch: PinBatch): void => {
    for (let index = 0; index < batch.count; index++) times[index] = startPs + batch.times[index];
    startPs += batch.untilPs;
    judge.feed({ count: batch.count, times, channels: batch.channels, values: batch.values, untilPs: startPs });
  };
  feed(frameTransfer);
  for (let row = 0; row < rows; row++) feed(row >= 2 && row < 2 + siteRows ? litRow : darkRow);
  const { mismatches, violations, cyclesCompared } = judge.finish();
  if (model === sensor && (mismatches.length > 0 || violations.length > 0 || cyclesCompared !== rows * singleClocks)) {
    throw new Error(`The frame did not pass: ${JSON.stringify([cyclesCompared, mismatches[0], violations[0]])}`);
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Each frame has a process of its own, as a user's has: V8 compiles the judge for the models that it has met. */
function bestOf(name: keyof typeof MODELS): number {
  const run = (): number => Number(execaSync(process.execPath, [...process.execArgv, process.argv[1], name]).stdout);
  return Math.min(...Array.from({ length: ROUNDS }, run));
}

const MODELS = { bare: { ...kai2020, attach: () => {} }, sensor };

if (process.argv[2]) {
  console.log(judgeFrame(MODELS[process.argv[2] as keyof typeof MODELS]));
} else {
  const [bare, whole] = [bestOf('bare'), bestOf('sensor')];
  const measured = `${whole.toFixed(2)} and ${bare.toFixed(2)} CPU seconds`;
  printRatios('KAI-2020 golden model and rules', [
    { name: 'A full frame, against a judge with no model', measured, ratio: whole / bare, target: { atMost: 3 } },
  ]);
}
