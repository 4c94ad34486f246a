import type { Judge } from '../check/judge.js';
import type { Simulation } from '../testbench/simulation.js';
import type { PinBatch } from '../wave/stream.js';

/**
 * Lets a testbench ask how long it must run on for every open interval to be decided. The judge may be far behind,
 * reading a file, and gives the same answer as it would live.
 */
export class Horizon {
  #askedPs = Number.POSITIVE_INFINITY;
  #answer: (timePs: number) => void = () => undefined;
  #closed = false;

  /** In place of `judge.feed`. */
  readonly feed = (judge: Judge, batch: PinBatch): void => {
    const [askedPs, { count, times, channels, values }] = [this.#askedPs, batch];
    if (batch.untilPs <= askedPs) {
      judge.feed(batch);
      return;
    }
    const later = times.subarray(0, count).findIndex((timePs) => timePs > askedPs);
    const split = later < 0 ? count : later;
    judge.feed({ ...batch, count: split, untilPs: askedPs });
    this.#askedPs = Number.POSITIVE_INFINITY;
    this.#answer(judge.decidedByPs());
    const rest = { times: times.subarray(split), channels: channels.subarray(split), values: values.subarray(split) };
    judge.feed({ ...rest, count: count - split, untilPs: batch.untilPs });
  };

  /** The judge has stopped, so nobody waits for it. */
  close(): void {
    this.#closed = true;
    this.#answer(0);
  }

  /** For the intervals that are open now. It lets `stepPs` pass twice, in which some traced signal must change. */
  async decidedByPs(sim: Simulation, stepPs: number): Promise<number> {
    if (this.#closed) return 0;
    const answer = new Promise<number>((resolve) => {
      this.#answer = resolve;
    });
    this.#askedPs = sim.now;
    await sim.wait(2 * stepPs);
    sim.flushCapture();
    sim.flushWaves();
    return sim.pauseFor(answer);
  }
}
