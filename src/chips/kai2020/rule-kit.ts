import type { Pin } from '../../check/pin.js';
import type { Rule, RuleSpec } from '../../check/rule.js';
import type { Kai2020Bench } from './pins.js';
import { TIMING } from './timing.js';

type RowSpec = Omit<RuleSpec, 'symbol' | 'source' | 'min' | 'max'>;

export function table14(bench: Kai2020Bench, symbol: keyof typeof TIMING, spec: RowSpec): Rule {
  const { min, max } = TIMING[symbol];
  return bench.rule({ symbol, source: 'Table 14', min, max: Number.isFinite(max) ? max : undefined, ...spec });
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
