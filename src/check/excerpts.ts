import { widthOf } from './model.js';
import type { TrackedPin } from './pin.js';
import type { Finding, Trace } from './result.js';

/** Four cycles of a clock. */
const CHANGES_SHOWN_BEFORE = 8;

interface Request {
  finding: Finding;
  pins: readonly TrackedPin[];
  fromPs: number;
  toPs: number;
  sweepsLeft: number;
}

/** Attaches waveforms to findings, once enough time has passed to show what followed them. */
export class Excerpts {
  #requests: Request[] = [];

  request(finding: Finding, pins: readonly TrackedPin[], spanPs: number): void {
    const shown = [...new Set(pins)].filter((pin) => pin.present);
    if (shown.length === 0) return;
    const { timePs } = finding;
    const busiest = Math.max(...shown.map((pin) => pin.history.timeOfEarlierChange(timePs, CHANGES_SHOWN_BEFORE)));
    const beforePs = Math.ceil(Math.max(timePs - busiest, spanPs * 1.5, 2));
    const toPs = timePs + Math.ceil(beforePs / 2);
    this.#requests.push({ finding, pins: shown, fromPs: timePs - beforePs, toPs, sweepsLeft: 3 });
  }

  /** Takes those that are due, and those whose start would be forgotten if they waited longer. */
  sweep(nowPs: number, last: boolean): void {
    if (this.#requests.length === 0) return;
    this.#requests = this.#requests.filter((request) => {
      if (!last && nowPs < request.toPs && --request.sweepsLeft > 0) return true;
      take(request, nowPs);
      return false;
    });
  }
}

function take({ finding, pins, ...window }: Request, nowPs: number): void {
  const histories = pins.flatMap((pin) => (pin.comparer ? [pin.history, pin.comparer.history] : [pin.history]));
  const fromPs = Math.max(window.fromPs, ...histories.map((history) => history.knownFromPs));
  const toPs = Math.min(window.toPs, nowPs);
  if (fromPs >= toPs) return;
  const traces: Trace[] = [];
  for (const { name: pin, spec, history, comparer } of pins) {
    const width = widthOf(spec);
    if (comparer && !('rule' in finding)) {
      traces.push({ pin, role: 'expected', width, changes: comparer.history.between(fromPs, toPs) });
    }
    traces.push({ pin, role: 'actual', width, changes: history.between(fromPs, toPs) });
  }
  finding.excerpt = { fromPs, toPs, traces };
}
