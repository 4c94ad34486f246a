import type { Judgement, PinStatus, PinSummary } from '../check/result.js';
import { FINDINGS_KEPT } from '../check/rule.js';
import { mergeRules } from '../report/phrases.js';
import { firstOfEach, groupBy } from '../support/collections.js';

const MOST_TELLING_FIRST: readonly PinStatus[] = ['mismatch', 'undecided', 'match', 'unpredicted', 'input', 'absent'];

function joinPins(one: PinSummary, other: PinSummary): PinSummary {
  const lead = MOST_TELLING_FIRST.indexOf(other.status) < MOST_TELLING_FIRST.indexOf(one.status) ? other : one;
  return {
    ...lead,
    valuesCompared: one.valuesCompared + other.valuesCompared,
    mismatches: one.mismatches + other.mismatches,
    still: one.still && other.still,
  };
}

function firstFew<Item extends { timePs: number }>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const kept = [...groupBy(items, nameOf).values()].flatMap((group) => group.slice(0, FINDINGS_KEPT));
  return kept.sort((one, other) => one.timePs - other.timePs);
}

/** One judgement for two parts of a waveform, judged by the same models. */
export function joinJudgements(earlier: Judgement, later: Judgement): Judgement {
  return {
    ...later,
    cyclesCompared: earlier.cyclesCompared + later.cyclesCompared,
    mismatches: firstFew([...earlier.mismatches, ...later.mismatches], ({ pin }) => pin),
    violations: firstFew([...earlier.violations, ...later.violations], ({ rule }) => rule),
    warnings: firstFew([...earlier.warnings, ...later.warnings], ({ rule }) => rule),
    writes: [...earlier.writes, ...later.writes],
    assumptions: firstOfEach([...earlier.assumptions, ...later.assumptions], ({ name }) => name),
    rules: mergeRules([earlier, later]),
    pins: earlier.pins.map((pin, index) => joinPins(pin, later.pins[index])),
    modesCovered: [...new Set([...earlier.modesCovered, ...later.modesCovered])].sort(),
    notes: [...new Set([...earlier.notes, ...later.notes])],
  };
}
