import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Model, widthOf } from '../../src/check/model.js';
import { type Judgement, judgedNothing } from '../../src/check/result.js';
import { loadPart } from '../../src/parts/load.js';
import { Random } from '../../src/support/random.js';
import { judgeWaveform } from '../../src/verify/judge-waveform.js';
import { openWaveform } from '../../src/wave/open.js';
import { writeVcd } from '../../src/wave/vcd-writer.js';
import { type Change, plant } from './plant.js';
import { type Traffic, trafficOf } from './traffic/traffic.js';
import { FAULT_KINDS, scoreTrial, type Trial } from './trial.js';

/** Writes the changes as a VCD, and judges that file as `ccdbench check` does. */
async function check(model: Model, { sketch, parameters }: Traffic, drawn: readonly Change[]): Promise<Judgement> {
  const changes = drawn.toSorted((one, other) => one.timePs - other.timePs);
  const names = [...new Set(changes.map(({ pin }) => pin))];
  const folder = await mkdtemp(join(tmpdir(), 'ccdbench-faults-'));
  const path = join(folder, 'pins.vcd');
  try {
    await writeVcd(path, {
      signals: names.map((name, channel) => ({
        name,
        scope: ['tb'],
        width: widthOf(model.pins[name]),
        kind: 'bits',
        channel,
      })),
      resolutionPs: 0,
      async *read() {
        yield {
          count: changes.length,
          times: Float64Array.from(changes, ({ timePs }) => timePs),
          channels: Uint32Array.from(changes, ({ pin }) => names.indexOf(pin)),
          values: Float64Array.from(changes, ({ value }) => (Number.isFinite(value) ? value >>> 0 : value)),
          // A fault does not shorten the waveform.
          untilPs: sketch.changes.reduce((endPs, { timePs }) => Math.max(endPs, timePs), sketch.now),
        };
      },
    });
    return await judgeWaveform(await openWaveform(path), [{ model, parameters }]);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** What is wrong with the verdict on traffic that is legal. */
async function complaintsAbout(model: Model, traffic: Traffic): Promise<string[]> {
  const judgement = await check(model, traffic, traffic.sketch.changes);
  const { violations, warnings, mismatches } = judgement;
  return [
    ...[...violations, ...warnings].map(({ rule, message }) => `${rule}: ${message}`),
    ...mismatches.map(({ pin }) => `${pin} mismatches`),
    ...(judgedNothing(judgement) ? ['nothing was judged'] : []),
  ];
}

/** The first false alarm of each seed that has one. */
export async function falseAlarms(chip: string, seeds: number): Promise<string[]> {
  const [model, { legal }] = [await loadPart(chip), await trafficOf(chip)];
  const alarms: string[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const traffic = legal(new Random(seed), chip);
    const [first] = await complaintsAbout(model, traffic);
    if (first) alarms.push(`${chip}, seed ${seed} (${traffic.style}): ${first}`);
  }
  return alarms;
}

/** Every kind of fault on every logic input. The waveform has no outputs, so only the rules can catch them. */
export async function chipTrials(chip: string): Promise<Trial[]> {
  const [model, { faultHost, harmless }] = [await loadPart(chip), await trafficOf(chip)];
  const host = faultHost(chip);
  const [complaint] = await complaintsAbout(model, host);
  if (complaint) throw new Error(`${chip}: the waveform is not clean before any fault: ${complaint}`);
  const drawn = new Set(host.sketch.changes.map(({ pin }) => pin));
  const pins = Object.keys(model.pins).filter((pin) => drawn.has(pin) && !model.pins[pin].analog);
  const trials: Trial[] = [];
  for (const [index, pin] of pins.entries()) {
    const width = widthOf(model.pins[pin]);
    const others = [...pins.slice(index + 1), ...pins.slice(0, index)];
    const neighbour = others.find((other) => widthOf(model.pins[other]) === width);
    for (const kind of FAULT_KINDS) {
      // A pin of two bits has three levels.
      const changes = plant(host, kind, { pin, neighbour, top: width === 2 ? 2 : 2 ** width - 1 });
      const faulty = kind === 'swapped' && neighbour ? [pin, neighbour] : [pin];
      const names = faulty.flatMap((name) => [name, ...(model.pins[name].aliases ?? [])]);
      const fault = { subject: chip, pin, kind };
      trials.push(
        changes
          ? scoreTrial({ ...fault, names }, await check(model, host, changes), harmless)
          : { ...fault, outcome: 'no change', message: '', namesPin: false },
      );
    }
  }
  return trials;
}
