import type { PinBatch } from '../wave/stream.js';
import { ModelBench, type Subject } from './model-bench.js';
import { type Listeners, NEVER, type TrackedPin } from './pin.js';
import type { Judgement, Mismatch } from './result.js';
import { type Fidelity, Session } from './session.js';

/** Comparers are settled this often, so that a failure is noticed while its history is still at hand. */
const STEPS_PER_SWEEP = 128;
const TOP_BIT = 1 << 31;

/**
 * Runs golden models, comparers and rules over a stream of pin changes.
 * Channel n of the stream is pin n, counted through the subjects' pins in the order that they are declared.
 */
export class Judge {
  readonly #session: Session;
  readonly #benches: ModelBench[] = [];
  readonly #pins: TrackedPin[] = [];
  /** A bit for each pin that has a change in the step being gathered, so that a file's order within a step is moot. */
  readonly #queued: Int32Array;
  readonly #incoming: Float64Array;
  /** What to call once all of the step's pins have their values. */
  readonly #due: Listeners[] = [];
  #stepPs = NEVER;
  #untilPs = 0;
  #started = false;
  #stepsToSweep = STEPS_PER_SWEEP;

  /** `sources` says, for each pin, which signal carries it; undefined when none does. */
  constructor(subjects: readonly Subject[], sources: readonly (string | undefined)[], fidelity: Fidelity = {}) {
    this.#session = new Session(fidelity, () => this.#stepPs);
    for (const subject of subjects) {
      const prefix = subjects.length > 1 ? `${subject.label ?? subject.model.name}.` : '';
      const bench = new ModelBench(subject, sources.slice(this.#pins.length), prefix, this.#session);
      this.#benches.push(bench);
      this.#pins.push(...bench.channels);
    }
    this.#queued = new Int32Array(Math.ceil(this.#pins.length / 32));
    this.#incoming = new Float64Array(this.#pins.length);
  }

  feed({ count, times, channels, values, untilPs }: PinBatch): void {
    const queued = this.#queued;
    const incoming = this.#incoming;
    let index = 0;
    while (index < count) {
      const timePs = times[index];
      if (timePs !== this.#stepPs) this.#completeStep();
      this.#stepPs = timePs;
      do {
        const channel = channels[index] | 0;
        incoming[channel] = values[index];
        queued[channel >> 5] |= TOP_BIT >>> channel;
      } while (++index < count && times[index] === timePs);
    }
    this.#untilPs = Math.max(untilPs, this.#stepPs);
  }

  finish(): Judgement {
    const session = this.#session;
    const benches = this.#benches;
    this.#completeStep();
    this.#runTimers(this.#untilPs);
    if (this.#started) for (const listener of session.endListeners) listener();
    for (const bench of benches) bench.finish();
    session.excerpts.sweep(session.now, true);
    return {
      durationPs: session.now,
      resolutionPs: session.fidelity.resolutionPs ?? 0,
      capture: benches[0].captureSummary(),
      cyclesCompared: Math.max(...benches.map((bench) => bench.cyclesCompared)),
      mismatches: this.#sortedMismatches(),
      violations: session.violations,
      warnings: session.warnings,
      writes: session.writes,
      assumptions: benches.flatMap((bench) => bench.assumptionsUsed()),
      rules: benches.flatMap((bench) => bench.rules.map((rule) => rule.summary())),
      pins: benches.flatMap((bench) => bench.pinSummaries()),
      modesCovered: benches.flatMap((bench) => bench.modesCovered()),
      notes: [...session.notes],
    };
  }

  #completeStep(): void {
    const timePs = this.#stepPs;
    if (timePs === NEVER) return;
    const first = this.#started === false;
    if (first) this.#session.now = this.#session.startPs = timePs;
    else this.#runTimers(timePs);

    const pins = this.#pins;
    const queued = this.#queued;
    const incoming = this.#incoming;
    const due = this.#due;
    let dueCount = 0;
    for (let word = 0; word < queued.length; word++) {
      for (let bits = queued[word]; bits !== 0; ) {
        const bit = Math.clz32(bits);
        const channel = (word << 5) | bit;
        bits ^= TOP_BIT >>> bit;
        const listeners = pins[channel].commit(timePs, incoming[channel], first);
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
    if (--this.#stepsToSweep === 0) this.#sweep(timePs);
  }

  #runTimers(untilPs: number): void {
    const session = this.#session;
    const { timers } = session;
    while (timers.nextPs <= untilPs) {
      session.now = timers.nextPs;
      timers.take()();
    }
    session.now = untilPs;
  }

  #sweep(timePs: number): void {
    this.#stepsToSweep = STEPS_PER_SWEEP;
    for (const bench of this.#benches) for (const comparer of bench.comparers) comparer.advance(timePs);
    this.#session.excerpts.sweep(timePs, false);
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
