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

/** A waveform drawn by hand, for trying golden models and rules without a simulator. Pins never set are absent. */
export class Sketch {
  readonly changes: { timePs: number; pin: string; value: number }[] = [];
  /** Where `serial` draws next, and the earliest that the waveform ends. */
  now = 0;

  constructor(initial: Record<string, number> = {}) {
    this.set(0, initial);
  }

  set(timePs: number, values: Record<string, number>) {
    for (const [pin, value] of Object.entries(values)) this.changes.push({ timePs, pin, value });
    return this;
  }

  pulse(pin: string, timePs: number, widthPs: number, level = 1, rest = level ? 0 : 1) {
    return this.set(timePs, { [pin]: level }).set(timePs + widthPs, { [pin]: rest });
  }

  /** Rising edges at `fromPs` and each period after it. */
  clock(pin: string, periodPs: number, cycles: number, fromPs = periodPs, highPs = periodPs / 2) {
    for (let cycle = 0; cycle < cycles; cycle++) {
      const risePs = fromPs + cycle * periodPs;
      this.set(Math.round(risePs), { [pin]: 1 }).set(Math.round(risePs + highPs), { [pin]: 0 });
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
    const drawn = new Set(changes.map(({ pin }) => pin));
    for (const pin of drawn) if (!names.includes(pin)) throw new Error(`${model.name} has no pin ${pin}`);
    const sources = names.map((name) => (drawn.has(name) ? name : undefined));
    const judge = new Judge([{ model, ...options }], sources, options);
    judge.feed({
      count: changes.length,
      times: Float64Array.from(changes, ({ timePs }) => timePs),
      channels: Uint32Array.from(changes, ({ pin }) => names.indexOf(pin)),
      values: Float64Array.from(changes, ({ value }) => value),
      untilPs: this.now,
    });
    return judge.finish();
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
