import type { PinBatch } from '../wave/stream.js';
import { BetweenSteps } from './between-steps.js';
import { ChangeWindow } from './change-window.js';
import { FrequentSteps } from './compiled/frequent-steps.js';
import { ModelBench, type Subject } from './model-bench.js';
import { type Listeners, NEVER, type TrackedPin } from './pin.js';
import type { Finding, Judgement, Mismatch } from './result.js';
import { type Fidelity, Session } from './session.js';

const TOP_BIT = 1 << 31;

export interface JudgeOptions extends Fidelity {
  /** For each pin, the channel of the stream that carries it; several may share one. Pin n has channel n unless given. */
  readonly channels?: readonly (number | undefined)[];
  /** How often something must repeat before it is compiled. It changes only the speed. */
  readonly compileAfter?: number;
}

const byTime = (one: Finding, other: Finding): number => one.timePs - other.timePs;

function pinsByChannel(channels: readonly (number | undefined)[]): (readonly number[])[] {
  const feeds = new Array<readonly number[]>(Math.max(...channels.map((channel) => channel ?? 0)) + 1).fill([]);
  for (const [pin, channel] of channels.entries()) if (channel !== undefined) feeds[channel] = [...feeds[channel], pin];
  return feeds;
}

/**
 * Runs golden models, comparers and rules over a stream of pin changes.
 * Pins are numbered through the subjects, in the order that they are declared.
 */
export class Judge {
  readonly #session: Session;
  readonly #benches: ModelBench[] = [];
  readonly #pins: TrackedPin[] = [];
  /** By channel, the numbers of its pins. */
  readonly #feeds: (readonly number[])[];
  readonly #window = new ChangeWindow();
  readonly #between: BetweenSteps;
  readonly #frequent: FrequentSteps;
  /** A bit for each pin that has a change in the step being gathered, so that a file's order within a step is moot. */
  readonly #queued: Int32Array;
  readonly #incoming: Float64Array;
  /** What to call once all of the step's pins have their values. */
  readonly #due: Listeners[] = [];
  #stepPs = NEVER;
  #gathering = false;
  #untilPs = 0;
  #started = false;

  /** `sources` says, for each pin, which signal carries it; undefined when none does. */
  constructor(subjects: readonly Subject[], sources: readonly (string | undefined)[], options: JudgeOptions = {}) {
    const session = new Session(options, () => this.#stepPs, options.compileAfter);
    for (const subject of subjects) {
      const prefix = subjects.length > 1 ? `${subject.label ?? subject.model.name}.` : '';
      const bench = new ModelBench(subject, sources.slice(this.#pins.length), prefix, session);
      this.#benches.push(bench);
      this.#pins.push(...bench.channels);
    }
    this.#feeds = pinsByChannel(options.channels ?? [...this.#pins.keys()]);
    this.#session = session;
    this.#between = new BetweenSteps(
      session,
      this.#benches.flatMap((bench) => bench.outputs.comparers),
    );
    this.#frequent = new FrequentSteps(this.#pins, this.#feeds, this.#window, session, this.#between);
    this.#queued = new Int32Array(Math.ceil(this.#pins.length / 32));
    this.#incoming = new Float64Array(this.#pins.length);
  }

  feed(batch: PinBatch): void {
    for (let first = 0; first < batch.count; first += this.#window.count) {
      this.#window.load(batch, first);
      this.#takeWindow();
    }
    this.#untilPs = Math.max(batch.untilPs, this.#stepPs);
  }

  /** How long the waveform must go on for each interval that is open now to keep or break its limits. */
  decidedByPs(): number {
    const times = this.#benches.flatMap(({ spans }) => spans.map((span) => span.decidedByPs));
    return Math.max(this.#untilPs, ...times);
  }

  /**
   * With `settled`, the outputs are compared in the last instant too. That suits a live simulation; a file may have
   * been closed between an edge and what the edge caused.
   */
  finish({ settled = false } = {}): Judgement {
    const session = this.#session;
    const benches = this.#benches;
    this.#completeStep();
    // A model that threw has left the time beyond the last whole batch.
    this.#between.advanceTo(Math.max(this.#untilPs, session.now));
    if (this.#started) for (const listener of session.endListeners) listener();
    for (const bench of benches) bench.outputs.finish(session.now + Number(settled));
    session.excerpts.sweep(session.now, true);
    return {
      durationPs: session.now,
      resolutionPs: session.fidelity.resolutionPs ?? 0,
      capture: benches[0].captureSummary(),
      cyclesCompared: Math.max(...benches.map((bench) => bench.outputs.cyclesCompared)),
      mismatches: this.#sortedMismatches(),
      // An overdue maximum comes to light later than it is dated.
      violations: session.violations.sort(byTime),
      warnings: session.warnings.sort(byTime),
      writes: session.writes,
      assumptions: benches.flatMap((bench) => bench.assumptionsUsed()),
      rules: benches.flatMap((bench) => bench.rules.map((rule) => rule.summary())),
      pins: benches.flatMap((bench) => bench.outputs.pinSummaries()),
      modesCovered: benches.flatMap((bench) => bench.modesCovered()),
      notes: [...session.notes],
    };
  }

  #takeWindow(): void {
    const { count, times, channels, values } = this.#window;
    const mayCompile = Number.isFinite(this.#session.compileAfter);
    let index = 0;
    while (index < count) {
      const isNewStep = times[index] !== this.#stepPs;
      if (isNewStep) {
        this.#completeStep();
        index = this.#frequent.take(index);
      }
      const first = index;
      const timePs = times[first];
      this.#stepPs = timePs;
      this.#gathering = true;
      do this.#gather(this.#feeds[channels[index]], values[index]);
      while (++index < count && times[index] === timePs);
      if (mayCompile && isNewStep && index < count) this.#frequent.tally(first, index);
    }
  }

  #gather(pins: readonly number[], value: number): void {
    for (let each = 0; each < pins.length; each++) {
      const pin = pins[each];
      this.#incoming[pin] = value;
      this.#queued[pin >> 5] |= TOP_BIT >>> pin;
    }
  }

  #completeStep(): void {
    if (!this.#gathering) return;
    this.#gathering = false;
    const timePs = this.#stepPs;
    const first = this.#started === false;
    if (first) this.#session.now = this.#session.startPs = timePs;
    else this.#between.advanceTo(timePs);

    const pins = this.#pins;
    const queued = this.#queued;
    const incoming = this.#incoming;
    const due = this.#due;
    let dueCount = 0;
    for (let word = 0; word < queued.length; word++) {
      for (let bits = queued[word]; bits !== 0; ) {
        const bit = Math.clz32(bits);
        const pin = (word << 5) | bit;
        bits ^= TOP_BIT >>> bit;
        const listeners = pins[pin].commit(timePs, incoming[pin], first);
        if (listeners !== undefined) due[dueCount++] = listeners;
      }
      queued[word] = 0;
    }
    for (let index = 0; index < dueCount; index++) {
      const listeners = due[index];
      for (let each = 0; each < listeners.length; each++) listeners[each]();
    }

    if (first) {
      this.#started = true;
      for (const listener of this.#session.startListeners) listener();
    }
    this.#between.endStep();
  }

  /** By their start, and those that start together as they came to light. */
  #sortedMismatches(): Mismatch[] {
    const { mismatches, shown } = this.#session;
    const shownPs = (mismatch: Mismatch): number => shown.get(mismatch)?.timePs ?? 0;
    const turn = (mismatch: Mismatch): number => {
      const pin = shown.get(mismatch)?.pin;
      return pin ? this.#pins.indexOf(pin) : this.#pins.length;
    };
    return mismatches.sort((a, b) => a.timePs - b.timePs || shownPs(a) - shownPs(b) || turn(a) - turn(b));
  }
}
