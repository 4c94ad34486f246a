import { BatchBuilder } from './batch.js';
import type { Comparator } from './comparator.js';
import { mergeStreams } from './merge.js';
import { net, type PinSource, threeLevel } from './pin-source.js';
import type { PinBatch, SignalInfo, Waveform } from './stream.js';
import { formatTime } from './time.js';
import { formatVolts } from './trace-levels.js';
import { Survey } from './trace-survey.js';
import { comparatorAt, isAtPin, thresholdFor, valuesAt } from './trace-thresholds.js';

const EDGES_PER_BATCH = 4096;
/** Two edges that noise has moved are within this many times its root mean square of where they belong. */
const NOISE_SPREAD = 5;

/** The pin that a trace is mapped straight to. */
export interface TracedPin {
  readonly name: string;
  readonly width: number;
  /** The volts of each of its values, where those are not logic levels. */
  readonly nominal?: readonly number[];
}

/** One threshold on one trace, and the channel on which its edges come. */
interface Cut {
  readonly trace: SignalInfo;
  readonly channel: number;
  /** Given by the user, or else where the pin's value reaches `value`. */
  readonly at: { readonly volts: number } | { readonly pin: TracedPin; readonly value: number };
  comparator?: Comparator;
  jitterPs?: number;
}

/** Turns a waveform's analog traces into pins. Thresholds need all of a trace, so `load` reads the waveform first. */
export class Traces {
  readonly notes: string[] = [];
  readonly #waveform: Waveform;
  readonly #cuts: Cut[] = [];
  readonly #firstChannel: number;
  #survey: Survey | undefined;

  constructor(waveform: Waveform) {
    this.#waveform = waveform;
    this.#firstChannel = waveform.signals.reduce((count, { channel }) => Math.max(count, channel + 1), 0);
  }

  get isUsed(): boolean {
    return this.#cuts.length > 0;
  }

  above(trace: SignalInfo, volts: number): PinSource {
    return this.#cut(trace, { volts }, `above(${net(trace).text}, ${volts} V)`);
  }

  /** With thresholds midway between the trace's own levels. */
  levelsOf(trace: SignalInfo, pin: TracedPin): PinSource {
    const { text } = net(trace);
    const at = (value: number): PinSource => this.#cut(trace, { pin, value }, text);
    return pin.width === 1 ? at(1) : { ...threeLevel(at(1), at(2)), text };
  }

  /** How far noise can put a time between two edges of this source out. */
  jitterOf({ channels }: PinSource): number {
    return Math.max(
      0,
      ...this.#cuts.filter(({ channel }) => channels.includes(channel)).map(({ jitterPs = 0 }) => jitterPs),
    );
  }

  thresholdsOf({ channels }: PinSource): number[] {
    const cuts = this.#cuts.filter(({ channel }) => channels.includes(channel));
    return [...new Set(cuts.map(({ comparator }) => comparator?.volts as number))].filter(Number.isFinite);
  }

  /** `wanted` are all the channels that `read` will be asked for. */
  async load(wanted: ReadonlySet<number>, onProgress?: (timePs: number) => void): Promise<Survey> {
    if (this.#survey) return this.#survey;
    const cuts = this.#cuts;
    const survey = new Survey(
      this.#waveform,
      cuts.map(({ trace }) => trace),
    );
    this.#survey = survey;
    await survey.read(
      [...wanted].filter((channel) => channel < this.#firstChannel),
      onProgress,
    );
    const comparators = cuts.map((cut) => this.#comparatorFor(cut, survey));
    await survey.scan(cuts.map(({ trace }, index) => [trace, comparators[index]]));
    for (const [index, cut] of cuts.entries()) {
      cut.comparator = comparators[index];
      const { noise, min, max } = survey.levels(cut.trace, 3);
      cut.jitterPs = Math.round(NOISE_SPREAD * noise * cut.comparator.psPerVolt);
      if ('volts' in cut.at && cut.comparator.edgesPs.length === 0) {
        const range = `${formatVolts(min)} to ${formatVolts(max)}`;
        this.notes.push(`${net(cut.trace).text} never crosses ${formatVolts(cut.at.volts)}: it runs from ${range}`);
      }
    }
    if (survey.isTrimmed) {
      this.notes.push(
        `only ${formatTime(survey.fromPs)} to ${formatTime(survey.toPs)} is judged, where every trace has samples`,
      );
    }
    return survey;
  }

  /** The waveform's own channels and those of the thresholds. */
  async *read(wanted: ReadonlySet<number>): AsyncGenerator<PinBatch> {
    try {
      const survey = await this.load(wanted);
      const others = [...wanted].some((channel) => channel < this.#firstChannel) ? [survey.changes(wanted)] : [];
      yield* mergeStreams([...others, ...this.#cuts.map((cut) => edgesOf(cut, survey))]);
    } finally {
      this.close();
    }
  }

  close(): void {
    this.#survey?.close();
  }

  #cut(trace: SignalInfo, at: Cut['at'], text: string): PinSource {
    const channel = this.#firstChannel + this.#cuts.length;
    this.#cuts.push({ trace, channel, at });
    return { text, width: 1, channels: [channel], trace, value: ({ values }) => values[channel] };
  }

  #comparatorFor({ trace, at }: Cut, survey: Survey): Comparator {
    if ('volts' in at) return comparatorAt(at.volts, survey.levels(trace, 3));
    const { pin, value } = at;
    const found = survey.levels(trace, pin.width + 1);
    const amongPinProbes = this.#cuts.some(
      (cut) =>
        'pin' in cut.at &&
        cut.at.pin.nominal &&
        isAtPin(survey.levels(cut.trace, cut.at.pin.width + 1), cut.at.pin.nominal),
    );
    const values = valuesAt(found, pin.width + 1, pin.nominal, amongPinProbes);
    if (value === 1) this.notes.push(describeLevels(pin, net(trace).text, found.levels, values));
    return comparatorAt(thresholdFor(value, found.levels, values), found);
  }
}

function describeLevels(pin: TracedPin, trace: string, levels: readonly number[], values: readonly number[]): string {
  if (levels.length === 1)
    return `${pin.name}: ${trace} stays near ${formatVolts(levels[0])}, which is taken as ${values[0]}`;
  const each = levels.map((level, index) => `${values[index]} at ${formatVolts(level)}`).join(', ');
  const thresholds = values.slice(1).map((value) => formatVolts(thresholdFor(value, levels, values)));
  return `${pin.name}: ${trace} is ${each}, so it is cut at ${thresholds.join(' and ')}`;
}

function* edgesOf({ channel, comparator }: Cut, { fromPs, toPs }: Survey): Generator<PinBatch> {
  const edges = comparator as Comparator;
  const batch = new BatchBuilder();
  batch.push(fromPs, channel, Number(edges.startsHigh));
  for (const [index, timePs] of edges.edgesPs.entries()) {
    batch.push(timePs, channel, Number(edges.isHighAfter(index)));
    if (batch.count === EDGES_PER_BATCH) yield batch.take(timePs);
  }
  yield batch.take(toPs);
}
