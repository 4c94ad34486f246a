/** A delay of a fixed number of cycles, at least 1. It carries X like any other value. */
export class Pipeline {
  private readonly stages: Float64Array;
  private oldest = 0;

  constructor(cycles: number, initial: number) {
    this.stages = new Float64Array(cycles).fill(initial);
  }

  /** Takes this cycle's value, and returns the one taken `cycles` calls ago. */
  shift(value: number): number {
    const leaving = this.stages[this.oldest];
    this.stages[this.oldest] = value;
    if (++this.oldest === this.stages.length) this.oldest = 0;
    return leaving;
  }

  fill(value: number): void {
    this.stages.fill(value);
  }
}
