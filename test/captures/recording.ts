import { Judge } from '../../src/check/judge.js';
import type { Judgement } from '../../src/check/result.js';
import type { Fidelity } from '../../src/check/sampling.js';
import type { Chip } from '../../src/chips/chip.js';
import { bindSubjects } from '../../src/verify/judge-waveform.js';
import { openWaveform } from '../../src/wave/open.js';
import { SECOND } from '../../src/wave/time.js';
import type { SampledSignals } from '../support/sampled-formats.js';

export type Change = [timePs: number, value: number];

/** An analyser has only so many channels. */
const SPARE_PINS = /^(h[5-8]|v[7-9]|v1\d|gpo\d)$/;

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
    const probed = specs.flatMap(([name, spec], index) =>
      spec.analog || spec.internal || SPARE_PINS.test(name) ? [] : [[name, lists[index]]],
    );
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

  until(endPs: number) {
    const { pins } = this.edit(Object.keys(this.pins), (changes) => changes.filter(([timePs]) => timePs <= endPs));
    return new Recording(this.chip, this.parameters, pins, Math.min(endPs, this.endPs));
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

  sample(probing: Probing): SampledSignals {
    const signals = Object.keys(this.pins).map((name) => ({ name, width: this.chip.pins[name].width ?? 1 }));
    const rows: SampledSignals['rows'] = [];
    const samples = this.#walk(probing, (sample, values) => rows.push({ sample, values: [...values] }));
    return { hz: probing.hz ?? SECOND, samples, signals, rows };
  }

  /** Without a file between. */
  judge(probing: Probing = {}): Judgement {
    const { chip, parameters } = this;
    const periodPs = SECOND / (probing.hz ?? SECOND);
    const names = Object.keys(chip.pins);
    const sources = names.map((name) => (name in this.pins ? name : undefined));
    const preload = probing.regs ? this.writesBefore(probing.fromPs ?? 0) : undefined;
    const fidelity = { resolutionPs: probing.hz ? periodPs : 0, ...probing };
    const judge = new Judge([{ model: chip, parameters, preload }], sources, fidelity);
    const channels = Uint32Array.from(Object.keys(this.pins), (name) => names.indexOf(name));
    const times = new Float64Array(channels.length);
    const samples = this.#walk(probing, (sample, values) => {
      times.fill(Math.round(sample * periodPs));
      judge.feed({ count: channels.length, times, channels, values, untilPs: times[0] });
    });
    judge.feed({ count: 0, times, channels, values: times, untilPs: Math.round((samples - 1) * periodPs) });
    return judge.finish();
  }

  /** A change shows at the first sample at or after it. Returns how many samples there are. */
  #walk(
    { hz = SECOND, fromPs = 0, toPs = this.endPs }: Probing,
    onRow: (sample: number, values: Float64Array) => void,
  ) {
    const periodPs = SECOND / hz;
    const samples = Math.floor((Math.min(toPs, this.endPs) - fromPs) / periodPs) + 1;
    const lists = Object.values(this.pins);
    const cursors = new Int32Array(lists.length);
    const [values, nextSamples] = [new Float64Array(lists.length), new Float64Array(lists.length)];
    const sampleOf = (change?: Change) => (change ? Math.ceil((change[0] - fromPs) / periodPs - 1e-9) : samples);
    for (let sample = 0; sample < samples; ) {
      let [changed, next] = [sample === 0, samples];
      for (let pin = 0; pin < lists.length; pin++) {
        if (nextSamples[pin] <= sample) {
          const [list, before] = [lists[pin], values[pin]];
          while (sampleOf(list[cursors[pin]]) <= sample) values[pin] = list[cursors[pin]++][1];
          nextSamples[pin] = sampleOf(list[cursors[pin]]);
          changed ||= values[pin] !== before;
        }
        next = Math.min(next, nextSamples[pin]);
      }
      if (changed) onRow(sample, values);
      sample = next;
    }
    return samples;
  }
}

/** The pins and rules that failed or warned. */
export function alarms({ mismatches, violations, warnings }: Judgement) {
  return [...new Set([...mismatches.map(({ pin }) => pin), ...[...violations, ...warnings].map(({ rule }) => rule)])];
}

export const wordsOf = ({ writes }: Pick<Judgement, 'writes'>) => writes.map(({ address, value }) => [address, value]);
