import { Judge } from '../../src/check/judge.js';
import type { Judgement } from '../../src/check/result.js';
import type { Fidelity } from '../../src/check/sampling.js';
import type { Chip } from '../../src/chips/chip.js';
import { bindSubjects } from '../../src/verify/judge-waveform.js';
import { openWaveform } from '../../src/wave/open.js';
import { SECOND } from '../../src/wave/time.js';
import type { Capture } from '../support/sampled-formats.js';

export type Change = [timePs: number, value: number];

export interface Probing extends Fidelity {
  /** Samples a second. Without it, the times stay exact. */
  hz?: number;
  fromPs?: number;
  toPs?: number;
  /** Gives the writes before `fromPs` as --regs would. */
  regs?: boolean;
}

/** A chip's digital pins in a simulation, to be spoilt and sampled without another build. */
export class Recording {
  #exact: Judgement | undefined;

  constructor(
    readonly chip: Chip,
    readonly parameters: Record<string, number>,
    readonly pins: Record<string, Change[]>,
    readonly endPs: number,
  ) {}

  static async read(vcd: string, chip: Chip, scope: string, parameters = {}) {
    const waveform = await openWaveform(vcd);
    const specs = Object.entries(chip.pins);
    const lists: Change[][] = specs.map(() => []);
    let endPs = 0;
    for await (const { count, times, channels, values, untilPs } of bindSubjects(waveform, [
      { model: chip, scope },
    ]).read()) {
      for (let index = 0; index < count; index++) lists[channels[index]].push([times[index], values[index]]);
      endPs = untilPs;
    }
    const probed = specs.flatMap(([name, spec], index) => (spec.analog || spec.internal ? [] : [[name, lists[index]]]));
    return new Recording(chip, parameters, Object.fromEntries(probed), endPs);
  }

  get exact() {
    this.#exact ??= this.judge();
    return this.#exact;
  }

  edit(names: string | string[], change: (changes: Change[]) => Change[]) {
    const edited = [names]
      .flat()
      .map((name) => [name, change(this.pins[name]).toSorted(([one], [other]) => one - other)]);
    return new Recording(this.chip, this.parameters, { ...this.pins, ...Object.fromEntries(edited) }, this.endPs);
  }

  /** Moves every time on every pin. */
  warp(move: (timePs: number) => number) {
    const { chip, parameters, pins } = this.edit(Object.keys(this.pins), (changes) =>
      changes.map(([timePs, value]) => [Math.round(move(timePs)), value]),
    );
    return new Recording(chip, parameters, pins, Math.round(move(this.endPs)));
  }

  /** Moves the edges, or those that go to `level`. */
  shift(names: string | string[], byPs: number, level?: number) {
    return this.edit(names, (changes) =>
      changes.map(([timePs, value]) => [timePs > 0 && (level ?? value) === value ? timePs + byPs : timePs, value]),
    );
  }

  stick(name: string, level: number, fromPs = 0) {
    return this.edit(name, (changes) => [...changes.filter(([timePs]) => timePs < fromPs), [fromPs, level]]);
  }

  only(...names: string[]) {
    const pins = Object.fromEntries(names.map((name) => [name, this.pins[name]]));
    return new Recording(this.chip, this.parameters, pins, this.endPs);
  }

  edges(name: string, level: number) {
    return this.pins[name].filter(([timePs, value]) => timePs > 0 && value === level).map(([timePs]) => timePs);
  }

  writesBefore(timePs: number) {
    return this.exact.writes.filter((write) => write.timePs < timePs);
  }

  /** A change shows at the first sample at or after it. */
  sample({ hz = SECOND, fromPs = 0, toPs = this.endPs }: Probing): Capture {
    const samples = Math.floor(((Math.min(toPs, this.endPs) - fromPs) * hz) / SECOND) + 1;
    const changes = Object.values(this.pins).flatMap((list, column) =>
      list
        .filter(([timePs]) => timePs <= toPs)
        .map(([timePs, value]) => ({
          sample: Math.max(0, Math.ceil((timePs - fromPs) / (SECOND / hz) - 1e-9)),
          column,
          value,
        })),
    );
    const signals = Object.keys(this.pins).map((name) => ({ name, width: this.chip.pins[name].width ?? 1 }));
    const rows = [{ sample: 0, values: signals.map(() => 0) }];
    for (const { sample, column, value } of changes.sort((one, other) => one.sample - other.sample)) {
      if (sample >= samples) break;
      if (sample > rows[rows.length - 1].sample) rows.push({ sample, values: [...rows[rows.length - 1].values] });
      rows[rows.length - 1].values[column] = value;
    }
    const differs = (row, index) => index === 0 || row.values.some((value, at) => value !== rows[index - 1].values[at]);
    return { hz, samples, signals, rows: rows.filter(differs) };
  }

  /** Without a file between. */
  judge(probing: Probing = {}): Judgement {
    const { chip, parameters } = this;
    const { hz, rows, samples, signals } = this.sample(probing);
    const names = Object.keys(chip.pins);
    const sources = names.map((name) => (name in this.pins ? name : undefined));
    const preload = probing.regs ? this.writesBefore(probing.fromPs ?? 0) : undefined;
    const judge = new Judge([{ model: chip, parameters, preload }], sources, {
      resolutionPs: probing.hz ? SECOND / hz : 0,
      ...probing,
    });
    const timeOf = (sample: number) => Math.round(sample * (SECOND / hz));
    const channelOf = signals.map(({ name }) => names.indexOf(name));
    const size = signals.length;
    const [times, channels, values] = [new Float64Array(size), new Uint32Array(size), new Float64Array(size)];
    for (const [index, row] of rows.entries()) {
      let count = 0;
      for (let column = 0; column < size; column++) {
        if (row.values[column] === rows[index - 1]?.values[column]) continue;
        times[count] = timeOf(row.sample);
        channels[count] = channelOf[column];
        values[count++] = row.values[column];
      }
      judge.feed({
        count,
        times,
        channels,
        values,
        untilPs: timeOf(index === rows.length - 1 ? samples - 1 : row.sample),
      });
    }
    return judge.finish();
  }
}

/** The pins and rules that failed or warned. */
export function alarms({ mismatches, violations, warnings }: Judgement) {
  return [...new Set([...mismatches.map(({ pin }) => pin), ...[...violations, ...warnings].map(({ rule }) => rule)])];
}

export const wordsOf = ({ writes }: Pick<Judgement, 'writes'>) => writes.map(({ address, value }) => [address, value]);
