import { X, Z } from '../wave/stream.js';
import { REGISTERS_UNKNOWN } from './blind-rule.js';
import type { CaptureBench } from './capture.js';
import { Comparer, type MismatchListener, type PinComparer } from './comparer.js';
import { toLevel } from './history.js';
import type { Bench, Model } from './model.js';
import { NEVER, type TrackedPin } from './pin.js';
import { summarisePin } from './pin-summary.js';
import type { PositionLog } from './positions.js';
import type { Mismatch, PinSummary } from './result.js';
import { FINDINGS_KEPT } from './rule.js';
import type { Session } from './session.js';

/** What `Outputs` needs of the model's bench. */
interface OutputsOwner extends Pick<Bench, 'note'> {
  readonly model: Model;
  readonly pins: Readonly<Record<string, TrackedPin>>;
  readonly pinList: readonly TrackedPin[];
  readonly channels: readonly TrackedPin[];
  readonly capture: CaptureBench | undefined;
  readonly positions: PositionLog;
  readonly registersUnknown: boolean;
}

/** Compares each output that one model can predict, and sums up its pins. */
export class Outputs {
  readonly comparers: PinComparer[] = [];
  cyclesCompared = 0;
  private readonly bench: OutputsOwner;
  private readonly session: Session;
  private readonly sources: readonly (string | undefined)[];
  private readonly unconnected = new Set<TrackedPin>();
  /** A comparer whose pin was predicted in the last cycle. */
  private witness: PinComparer | undefined = undefined;

  constructor(bench: OutputsOwner, session: Session, sources: readonly (string | undefined)[]) {
    this.bench = bench;
    this.session = session;
    this.sources = sources;
    for (const pin of bench.registersUnknown ? [] : bench.pinList) {
      if (pin.present && pin.spec.direction !== 'input' && this.missingFor(pin).length === 0) this.compare(pin);
    }
  }

  pinSummaries(): PinSummary[] {
    const stopped = this.bench.pins[this.bench.model.clock].roseAt === NEVER;
    return this.bench.channels.map((pin, index) =>
      summarisePin({
        pin,
        source: this.sources[index],
        needs: (pin.spec.needs ?? []).map((name) => [name, this.bench.pins[name]]),
        unconnected: this.unconnected.has(pin),
        unclocked: stopped && this.isClocked(pin),
        doubt:
          this.bench.registersUnknown && pin.spec.direction === 'output'
            ? REGISTERS_UNKNOWN
            : this.bench.capture?.doubtAbout(pin),
      }),
    );
  }

  /** They are compared up to, and not at, `endPs`. */
  finish(endPs: number): void {
    for (const comparer of this.comparers) comparer.finish(endPs);
    this.bench.capture?.finish();
    this.forgiveUnconnected();
  }

  /** An inout that only ever floats was not wired to a chip, unless another output shows that one is there. */
  private forgiveUnconnected(): void {
    const driven = this.bench.pinList.filter(
      ({ spec, comparer }) => spec.direction === 'output' || comparer?.valuesCompared,
    );
    if (driven.some((pin) => pin.everKnown)) return;
    const { mismatches } = this.session;
    for (const pin of driven) {
      if (pin.spec.direction !== 'inout' || pin.value !== Z) continue;
      mismatches.splice(0, mismatches.length, ...mismatches.filter((mismatch) => mismatch.pin !== pin.name));
      pin.comparer = undefined;
      this.unconnected.add(pin);
      this.cyclesCompared = 0;
      this.bench.note(
        `${pin.name} floats from first to last, so it is taken as not connected to the chip, and not compared.`,
      );
    }
  }

  private isClocked(pin: TrackedPin): boolean {
    return pin.spec.needs?.includes(this.bench.model.clock) === true;
  }

  private missingFor(pin: TrackedPin): string[] {
    return (pin.spec.needs ?? []).filter((name) => !this.bench.pins[name].present);
  }

  private compare(pin: TrackedPin): void {
    const session = this.session;
    const onMismatch: MismatchListener = (timePs, expected, actual, nextChangePs) => {
      if (comparer.mismatches > FINDINGS_KEPT) return;
      const position = this.bench.positions.at(timePs);
      const levels = { expected: toLevel(expected), actual: toLevel(actual) };
      const mismatch: Mismatch = { pin: pin.name, timePs, ...levels, position };
      session.mismatches.push(mismatch);
      session.shown.set(mismatch, nextChangePs === undefined ? { timePs: session.now } : { timePs: nextChangePs, pin });
      if (comparer.mismatches === 1)
        session.excerpts.request(mismatch, [this.bench.pins[this.bench.model.clock], pin], 0);
    };
    const comparer =
      this.bench.capture?.comparer(pin, this.isClocked(pin), onMismatch) ??
      new Comparer(pin.history, onMismatch, session.compileAfter);
    pin.comparer = comparer;
    if (comparer instanceof Comparer) pin.pending = comparer.pending;
    // The other side drives a released inout.
    pin.floating = pin.spec.direction === 'output' ? (session.fidelity.floating ?? X) : X;
    this.comparers.push(comparer);
  }

  countCycle(): void {
    if (this.witness?.predicts(this.session.now) !== true) this.findWitness();
    if (this.witness !== undefined) this.cyclesCompared++;
  }

  private findWitness(): void {
    this.witness = this.comparers.find((comparer) => comparer.predicts(this.session.now));
  }
}
