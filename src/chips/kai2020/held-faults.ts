import { FINDINGS_KEPT } from '../../check/rule.js';
import { formatTime } from '../../wave/time.js';
import type { Readout } from './readout.js';

interface Fault {
  readonly timePs: number;
  readonly complaint: string;
  readonly report: () => void;
}

/**
 * Holds faults that come before the first frame transfer, and would be harmless in a flush.
 * If picture rows follow, those are judged and these earn a warning. If none do, these are all there is to go by.
 */
export class HeldFaults {
  /** While a held fault is being reported, when it happened, as the end of a sentence. */
  when = '';
  readonly #readout: Readout;
  #held: Fault[] = [];

  constructor(readout: Readout) {
    this.#readout = readout;
    const { bench, v } = readout;
    const warning = bench.rule({
      symbol: 'beforeFirstFrame',
      description: 'Rows before the first frame transfer are clocked as picture rows would be',
      source: 'Vertical to Horizontal Transfer',
      needs: [bench.pins.v2],
      advice: 'That is harmless if those rows were being flushed',
      warning: true,
    });
    let released = false;
    v.on('start', () => {
      if (readout.early || released) return;
      released = true;
      const [first] = this.#held;
      warning.require(
        !first,
        () => `Before the first frame transfer, at ${formatTime(first.timePs)}, ${first.complaint}`,
      );
      this.#held = [];
    });
    bench.onEnd(() => {
      for (const { timePs, report } of this.#held) {
        this.when = `, at ${formatTime(timePs)}`;
        report();
      }
    });
  }

  submit(early: boolean, complaint: string, report: () => void): void {
    if (!early) report();
    else if (this.#held.length < FINDINGS_KEPT * 100) {
      this.#held.push({ timePs: this.#readout.bench.now, complaint, report });
    }
  }
}
