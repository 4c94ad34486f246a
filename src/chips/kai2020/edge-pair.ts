import { ModelEvent } from '../../check/events.js';
import type { Span } from '../../check/interval.js';
import { labelOf, type Pin } from '../../check/pin.js';
import { isHigh } from './pins.js';
import type { Readout } from './readout.js';

/** Two pixel clocks that should switch together. Its span lasts from an edge of one until the other has followed. */
export class EdgePair {
  readonly span: Span;
  /** Hears of a pulse on one pin that the other did not have. */
  onLonePulse: (pin: Pin, widthPs: number) => void = () => {};
  private readonly readout: Readout;
  private readonly one: Pin;
  private readonly other: Pin;
  private readonly opposite: boolean;
  private readonly oneMoves: ModelEvent;
  private readonly otherMoves: ModelEvent;
  private readonly dropped = new ModelEvent('the pair is not judged', []);
  /** While they are apart, the edge that is owed. */
  private owed: ModelEvent | undefined = undefined;
  private partedPs = 0;
  private partedInRow = false;

  constructor(readout: Readout, one: Pin, other: Pin, opposite: boolean) {
    this.readout = readout;
    this.one = one;
    this.other = other;
    this.opposite = opposite;
    this.oneMoves = new ModelEvent(one.changes.text, [one]);
    this.otherMoves = new ModelEvent(other.changes.text, [other]);
    const apart = `${labelOf(one)} and ${labelOf(other)} ${opposite ? 'were at the same level' : 'differed'}`;
    this.span = {
      from: this.oneMoves,
      to: this.otherMoves,
      eitherOrder: true,
      cancel: this.dropped,
      maxWhen: () => !readout.ended || (this.partedInRow && !readout.endsWithH),
      remark: (time) => `${apart} for ${time}`,
      overdue: (time) => `${apart} for the last ${time}`,
    };
  }

  /** Call it in each time step in which either pin may have changed. */
  step(): void {
    const { one, other, readout } = this;
    const { now } = readout.bench;
    const oneMoved = one.changedAt === now;
    const otherMoved = other.changedAt === now;
    if (!oneMoved && !otherMoved) return;
    if ((isHigh(one) !== isHigh(other)) !== this.opposite) {
      if (this.owed === undefined) this.part(oneMoved);
    } else if (this.owed !== undefined) {
      const answered = this.owed === this.oneMoves ? oneMoved : otherMoved;
      if (!answered && this.partedInRow) this.onLonePulse(oneMoved ? one : other, now - this.partedPs);
      this.close();
    } else if (oneMoved && otherMoved && (readout.reading?.clocks ?? 0) <= 1) {
      // Edges that coincide always measure the same, so a row's first pixel stands for the rest.
      this.oneMoves.fire();
      this.otherMoves.fire();
    }
  }

  /** Ends the time apart, if there is one. A long one outside a row is a rest, or a change of output. */
  close(): void {
    const { owed, readout } = this;
    if (owed === undefined) return;
    this.owed = undefined;
    if (this.partedInRow || readout.bench.now - this.partedPs <= readout.longestLeadPs) owed.fire();
    else this.dropped.fire();
  }

  private part(oneMoved: boolean): void {
    this.partedPs = this.readout.bench.now;
    this.partedInRow = this.readout.reading?.started === true;
    this.owed = oneMoved ? this.otherMoves : this.oneMoves;
    (oneMoved ? this.oneMoves : this.otherMoves).fire();
  }
}
