/**
 * The generator's outputs are functions of the pixel that change rarely. Each comparison with a position goes through
 * this, which so learns for how many ticks the answers will stay the same.
 */
export class Horizon {
  static readonly FAR = 2 ** 30;
  ticks = 0;

  reached(position: number, count: number): boolean {
    if (count >= position) return true;
    if (position - count < this.ticks) this.ticks = position - count;
    return false;
  }

  within(start: number, end: number, count: number): boolean {
    return this.reached(start, count) && !this.reached(end, count);
  }

  /** 1 when an odd number of the toggles have been reached. */
  odd(toggles: readonly number[], count: number): number {
    let parity = 0;
    for (let index = 0; index < toggles.length; index++) if (this.reached(toggles[index], count)) parity ^= 1;
    return parity;
  }
}
