import { NEVER } from '../../check/pin.js';
import { isHigh, type SensorBench, wasHighBefore } from './pins.js';

/** Where the right half of the HCCD goes. */
export type Direction = 'single' | 'dual' | 'stays';

/** Turns H1 and H2 into what the horizontal register does. */
export class HClocks {
  /** H1 high and H2 low. */
  atRest = false;
  restSincePs = NEVER;
  shiftedAtPs = NEVER;
  readonly #bench: SensorBench;
  readonly #leaveListeners: (() => void)[] = [];
  readonly #shiftListeners: (() => void)[] = [];
  #restedSinceShift = false;

  constructor(bench: SensorBench) {
    this.#bench = bench;
    const update = (): void => this.#update();
    bench.pins.h1.onChange(update);
    bench.pins.h2.onChange(update);
    bench.onStart(update);
  }

  onLeaveRest(listener: () => void): void {
    this.#leaveListeners.push(listener);
  }

  /** While it runs, `shiftedAtPs` is still the time of the shift before. */
  onShift(listener: () => void): void {
    this.#shiftListeners.push(listener);
  }

  /** By H1BR and H2BR as they were before any change in the last `windowPs`. Undefined when both are absent. */
  direction(windowPs: number): Direction | undefined {
    const { h1br, h2br } = this.#bench.pins;
    if (!h1br.present && !h2br.present) return undefined;
    const fromPs = this.#bench.now - windowPs;
    const first = h1br.present ? wasHighBefore(h1br, fromPs) : !wasHighBefore(h2br, fromPs);
    if (h2br.present && first === wasHighBefore(h2br, fromPs)) return 'stays';
    return first ? 'dual' : 'single';
  }

  #update(): void {
    const { h1, h2 } = this.#bench.pins;
    const first = h1.present ? isHigh(h1) : !isHigh(h2);
    const second = h2.present ? isHigh(h2) : !first;
    if (first && !second) {
      if (!this.atRest) this.restSincePs = this.#bench.now;
      this.atRest = true;
      this.#restedSinceShift = true;
      return;
    }
    if (this.atRest) {
      this.atRest = false;
      for (let index = 0; index < this.#leaveListeners.length; index++) this.#leaveListeners[index]();
    }
    if (first || !second || !this.#restedSinceShift) return;
    this.#restedSinceShift = false;
    for (let index = 0; index < this.#shiftListeners.length; index++) this.#shiftListeners[index]();
    this.shiftedAtPs = this.#bench.now;
  }
}
