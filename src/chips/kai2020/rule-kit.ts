import type { Interval, IntervalSpec } from '../../check/interval.js';
import type { Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import type { Kai2020Bench } from './pins.js';
import type { Timing } from './timing.js';

/** What these helpers need of a `Readout`. */
interface RowSource {
  readonly bench: Kai2020Bench;
  readonly timing: Timing;
  onRowOut(listener: () => void): void;
}

type RowSpec = Omit<IntervalSpec, 'symbol' | 'source'>;

export function table14({ bench, timing }: RowSource, symbol: keyof Timing, spec: RowSpec): Interval {
  const { min, max } = timing[symbol];
  return bench.interval({ symbol, source: 'Table 14', min, max: Number.isFinite(max) ? max : undefined, ...spec });
}

/** The H clock that a rule needs: either will do. */
export function hClock({ pins: { h1, h2 } }: Kai2020Bench): Pin {
  return h2.present && !h1.present ? h2 : h1;
}

/** How wrong a time between edges of two pins can be. */
export function uncertaintyOf(bench: Kai2020Bench): number {
  return bench.capture?.uncertaintyPs ?? 0;
}

/** One check, whose failure may be due to what the waveform cannot show. */
export function requireUnless(inDoubt: boolean, rule: Rule, holds: boolean, complaint: () => string): void {
  if (inDoubt && !holds) rule.tooCoarse();
  else rule.require(holds, complaint);
}

/** Lists the assumption in the result of a run whose rows were read, which is when the pixel rules judge. */
export function relyOnForRows(readout: RowSource, assumption: string, rule: Rule): void {
  if (rule.applies) readout.onRowOut(() => readout.bench.relyOn(assumption));
}
