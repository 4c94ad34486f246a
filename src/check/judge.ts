import type { PinBatch } from '../wave/stream.js';
import { ModelBench, type Subject } from './model-bench.js';
import type { TrackedPin } from './pin.js';
import type { Finding, Judgement } from './result.js';
import { type Fidelity, Session } from './session.js';

/** Comparers are settled this often, so that a failure is noticed while its history is still at hand. */
const STEPS_PER_SWEEP = 128;

/**
 * Runs golden models, comparers and rules over a stream of pin changes.
 * Channel n of the stream is pin n, counted through the subjects' pins in the order that they are declared.
 */
export class Judge {
  readonly #session: Session;
  readonly #benches: ModelBench[] = [];
  readonly #pins: TrackedPin[] = [];
  /** The pins that have a change in the step being gathered, sorted, so that a file's order within a step is moot. */
  readonly #queue: Int32Array;
  #queued = 0;
  #stepPs = Number.NEGATIVE_INFINITY;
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
    this.#queue = new Int32Array(this.#pins.length);
  }

  feed({ count, times, channels, values, untilPs }: PinBatch): void {
    const pins = this.#pins;
    const queue = this.#queue;
    for (let index = 0; index < count; index++) {
      if (times[index] !== this.#stepPs) {
        this.#completeStep();
        this.#stepPs = times[index];
      }
      const channel = channels[index];
      const pin = pins[channel];
      pin.incoming = values[index];
      if (pin.queued) continue;
      pin.queued = true;
      let slot = this.#queued++;
      for (; slot > 0 && queue[slot - 1] > channel; slot--) queue[slot] = queue[slot - 1];
      queue[slot] = channel;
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
      mismatches: session.mismatches.sort(byTime),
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
    const queued = this.#queued;
    if (queued === 0) return;
    this.#queued = 0;
    const timePs = this.#stepPs;
    const first = !this.#started;
    if (first) this.#session.now = this.#session.startPs = timePs;
    else this.#runTimers(timePs);

    const pins = this.#pins;
    const queue = this.#queue;
    let changed = 0;
    for (let index = 0; index < queued; index++) {
      if (pins[queue[index]].commit(timePs, first)) queue[changed++] = queue[index];
    }
    for (let index = 0; index < changed; index++) pins[queue[index]].notify(timePs);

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
}

function byTime(one: Finding, other: Finding): number {
  return one.timePs - other.timePs;
}
