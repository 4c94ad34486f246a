import { Judge, type JudgeOptions } from '../../src/check/judge.js';
import type { Model } from '../../src/check/model.js';
import type { Subject } from '../../src/check/model-bench.js';
import type { Judgement } from '../../src/check/result.js';

interface SerialOptions {
  pins?: { select: string; clock: string; data: string };
  periodPs?: number;
  selectSetupPs?: number;
  selectHoldPs?: number;
  dataSetupPs?: number;
}

export const lsbFirst = (value: number, width: number) =>
  Array.from({ length: width }, (_, bit) => (value >>> bit) & 1);
export const msbFirst = (value: number, width: number) => lsbFirst(value, width).reverse();

/** Whatever a test is about, no message that it provokes may have a hole in it. */
function requireLegible(judgement: Judgement): Judgement {
  const { violations, warnings, notes } = judgement;
  const texts = [...violations, ...warnings].map(({ message }) => message).concat(notes);
  const garbled = texts.find((text) => /(?<!Memory is )undefined|NaN|Infinity|\[object|^ /.test(text));
  if (garbled !== undefined) throw new Error(`A garbled message: ${garbled}`);
  return judgement;
}

/** A waveform drawn by hand, for trying golden models and rules without a simulator. Pins never set are absent. */
export class Sketch {
  readonly changes: { timePs: number; pin: string; value: number }[] = [];
  /** Where `serial` draws next, and the earliest that the waveform ends. */
  now = 0;

  constructor(initial: Record<string, number> = {}) {
    this.set(0, initial);
  }

  set(timePs: number, values: Record<string, number>) {
    for (const pin in values) this.changes.push({ timePs, pin, value: values[pin] });
    return this;
  }

  pulse(pin: string, timePs: number, widthPs: number, level = 1, rest = level ? 0 : 1) {
    this.changes.push({ timePs, pin, value: level }, { timePs: timePs + widthPs, pin, value: rest });
    return this;
  }

  /** Rising edges at `fromPs` and each period after it. */
  clock(pin: string, periodPs: number, cycles: number, fromPs = periodPs, highPs = periodPs / 2) {
    for (let cycle = 0; cycle < cycles; cycle++) {
      const risePs = fromPs + cycle * periodPs;
      this.changes.push(
        { timePs: Math.round(risePs), pin, value: 1 },
        { timePs: Math.round(risePs + highPs), pin, value: 0 },
      );
    }
    return this;
  }

  /** One frame from `now` on, with the clock idling low. Moves `now` past it. */
  serial(bits: number[], options: SerialOptions = {}) {
    const { pins = { select: 'sl', clock: 'sck', data: 'sdi' }, periodPs = 200_000 } = options;
    const { selectSetupPs = periodPs, selectHoldPs = periodPs, dataSetupPs = periodPs / 4 } = options;
    const firstRisePs = this.now + periodPs + selectSetupPs;
    const endPs = firstRisePs + (bits.length - 1) * periodPs + selectHoldPs;
    this.set(firstRisePs - selectSetupPs, { [pins.select]: 0 }).set(endPs, { [pins.select]: 1 });
    this.clock(pins.clock, periodPs, bits.length, firstRisePs);
    for (const [index, bit] of bits.entries())
      this.set(firstRisePs + index * periodPs - dataSetupPs, { [pins.data]: bit });
    this.now = endPs + periodPs;
    return this;
  }

  /** Changes at one time stay in the order drawn. */
  inTimeOrder() {
    return this.changes.toSorted((one, other) => one.timePs - other.timePs);
  }

  judge(model: Model, options: Omit<Subject, 'model'> & JudgeOptions = {}): Judgement {
    const names = Object.keys(model.pins);
    const changes = this.inTimeOrder();
    const numbers = new Map(names.map((name, index) => [name, index]));
    const count = changes.length;
    const [times, channels, values] = [new Float64Array(count), new Uint32Array(count), new Float64Array(count)];
    const sources = new Array<string | undefined>(names.length).fill(undefined);
    for (let index = 0; index < count; index++) {
      const { timePs, pin, value } = changes[index];
      const channel = numbers.get(pin);
      if (channel === undefined) throw new Error(`${model.name} has no pin ${pin}`);
      sources[channel] = pin;
      times[index] = timePs;
      channels[index] = channel;
      values[index] = value;
    }
    const judge = new Judge([{ model, ...options }], sources, options);
    judge.feed({ count, times, channels, values, untilPs: this.now });
    return requireLegible(judge.finish());
  }

  /** What the golden model says of its outputs for these inputs. */
  predict(model: Model, options: Omit<Subject, 'model'> = {}) {
    const expected: Record<string, Map<number, number>> = {};
    const spy: Model = {
      ...model,
      attach(bench) {
        for (const [name, pin] of Object.entries(bench.pins)) {
          expected[name] = new Map();
          pin.expect = (value, timePs = bench.now) => expected[name].set(timePs, value);
        }
        model.attach(bench);
      },
    };
    const judgement = this.judge(spy, options);
    const changesOf = (pin: string) =>
      [...expected[pin]]
        .sort(([one], [other]) => one - other)
        .filter(([, value], index, all) => index === 0 || all[index - 1][1] !== value);
    const valueAt = (pin: string, timePs: number) => changesOf(pin).findLast(([time]) => time <= timePs)?.[1];
    return { judgement, changesOf, valueAt };
  }
}

export function ruleOf(judgement: Judgement, name: string) {
  const summary = judgement.rules.find(({ rule }) => rule === name);
  if (!summary) throw new Error(`No rule ${name} among ${judgement.rules.map(({ rule }) => rule).join(', ')}`);
  return summary;
}

export const brokenRules = (judgement: Judgement) => [...new Set(judgement.violations.map(({ rule }) => rule))];
