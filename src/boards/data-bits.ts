import { count } from '../support/count.js';

const BITS = 16;
const ALL = 2 ** BITS - 1;
/** With fewer different values, almost any wiring would explain them. */
const VALUES_NEEDED = 6;

const bitsOf = (mask: number): number[] => [...Array(BITS).keys()].filter((bit) => mask & (1 << bit));
const listed = (bits: readonly number[]): string => `${bits.length > 1 ? 'bits' : 'bit'} ${bits.join(', ')}`;

/** Finds how the bits of some pixels are related to those that they should have. */
export class BitTally {
  /** For each bit that came, the expected bits that it has always equalled, and those that it has never. */
  private readonly same = new Int32Array(BITS).fill(ALL);
  private readonly opposite = new Int32Array(BITS).fill(ALL);
  private readonly values = new Set<number>();
  private everHigh = 0;
  private everLow = 0;
  private everWrong = 0;
  private wrong = 0;
  /** The last value, how many pixels in a row have had it, and how many different ones they should have had. */
  private last = -1;
  private repeats = 0;
  private readonly hidden = new Set<number>();
  private wrongBeforeRepeats = 0;

  add(actual: number, expected: number): void {
    for (let bit = 0; bit < BITS; bit++) {
      const equal = actual & (1 << bit) ? expected : ~expected;
      this.same[bit] &= equal;
      this.opposite[bit] &= ~equal;
    }
    if (this.values.size < VALUES_NEEDED) this.values.add(expected);
    this.everHigh |= actual;
    this.everLow |= ~actual;
    this.everWrong |= actual ^ expected;
    if (actual !== this.last) {
      [this.last, this.repeats, this.wrongBeforeRepeats] = [actual, 0, this.wrong];
      if (this.hidden.size > 0) this.hidden.clear();
    }
    if (this.repeats++ > 0 && this.hidden.size < VALUES_NEEDED) this.hidden.add(expected);
    this.wrong += Number(actual !== expected);
  }

  get isRight(): boolean {
    return this.wrong === 0;
  }

  /** The fault in the wiring that gives every pixel, if one does. */
  describe(): string | undefined {
    const wrong = bitsOf(this.everWrong);
    if (wrong.length === 0 || this.values.size < VALUES_NEEDED) return undefined;
    if (!(this.everHigh & this.everLow)) return `every pixel is ${this.last}`;
    if (this.wrongBeforeRepeats === 0 && this.hidden.size >= VALUES_NEEDED) {
      return `the pixels were right, and then the last ${this.repeats.toLocaleString('en-US')} all stayed at ${this.last}`;
    }
    const stuck = (mask: number): number[] => wrong.filter((bit) => !(mask & (1 << bit)));
    const [low, high] = [stuck(this.everHigh), stuck(this.everLow)];
    const moving = wrong.filter((bit) => !low.includes(bit) && !high.includes(bit));
    const inverted = moving.filter((bit) => this.opposite[bit] & (1 << bit));
    const moved = moving.filter((bit) => !inverted.includes(bit));
    if (moved.some((bit) => this.same[bit] === 0)) {
      // An error of one in the gain or the rounding changes only bit 0 in a few pixels too.
      return wrong.length === 1 && wrong[0] > 0
        ? `only bit ${wrong[0]} is wrong, in ${count(this.wrong, 'pixel')}`
        : undefined;
    }
    const be = (bits: readonly number[], what: string): string[] =>
      bits.length > 0 ? [`${listed(bits)} ${bits.length > 1 ? 'are' : 'is'} ${what}`] : [];
    return [
      ...this.describeMoves(moved),
      ...be(low, 'stuck at 0'),
      ...be(high, 'stuck at 1'),
      ...be(inverted, 'inverted'),
    ].join('; ');
  }

  private describeMoves(moved: readonly number[]): string[] {
    const allFrom = (source: (bit: number) => number): boolean =>
      moved.every((bit) => source(bit) >= 0 && this.same[bit] & (1 << source(bit)));
    if (moved.length === 0) return [];
    const ends = moved[0] + moved[moved.length - 1];
    if (moved.length > 1 && allFrom((bit) => ends - bit)) {
      return [
        moved.length === 2
          ? `bits ${moved.join(' and ')} are swapped`
          : `bits ${moved[0]} to ${moved.at(-1)} are in reverse order`,
      ];
    }
    const shift = bitsOf(this.same[moved[0]])
      .map((from) => moved[0] - from)
      .find((by) => allFrom((bit) => bit - by));
    if (shift && moved.length > 1) return [`the bits are shifted ${shift > 0 ? 'up' : 'down'} by ${Math.abs(shift)}`];
    return moved.map((bit) => `bit ${bit} carries bit ${bitsOf(this.same[bit])[0]}`);
  }
}
