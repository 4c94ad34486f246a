// The parts of a result that the terminal always shows, besides the failures and the verdict.
import type { RuleSummary } from '../check/result.js';
import { firstOfEach, groupBy } from '../support/collections.js';
import { count } from '../support/count.js';
import { textTable } from '../support/text-table.js';
import { formatLimits, formatStatus, formatWorst } from './phrases.js';
import type { Run } from './result.js';
import { wrap } from './text-layout.js';

const MARGINS_SHOWN = 5;
const NAMES_SHOWN = 36;
/** A board of three kinds of chip has no more decisive assumptions than this. A regression over many chips has. */
const MOST_ASSUMPTIONS = 6;
const OTHER_ASSUMPTIONS_SHOWN = 3;
/** A voltage is as urgent as any time once its margin is under this share of its limit. */
const THIN_VOLTAGE = 0.05;

type Measured = RuleSummary & Required<Pick<RuleSummary, 'worst'>>;

/**
 * Margins in different units cannot be compared, so they are put in classes: broken limits, thin voltages, times, and
 * the rest. Times go by their size, since that is what a delay takes away. Counts come last: most are exact by design.
 */
function urgency({ unit, worst: { margin, limit } }: Measured): [order: number, size: number] {
  const share = margin / (Math.abs(limit) || 1);
  if (margin < 0) return [0, share];
  if ((unit === 'V' || unit === 'mV') && share < THIN_VOLTAGE) return [1, share];
  return unit === 'ps' ? [2, margin] : [3, share];
}

export function thinnestMarginLines(rules: readonly RuleSummary[]): string[] {
  const rows = rules
    .filter((rule): rule is Measured => rule.worst !== undefined && rule.status !== 'undecided')
    .map((rule) => ({ rule, rank: urgency(rule) }))
    .sort((one, other) => one.rank[0] - other.rank[0] || one.rank[1] - other.rank[1])
    .slice(0, MARGINS_SHOWN)
    .map(({ rule }) => [rule.rule, formatLimits(rule), ...formatWorst(rule), rule.status]);
  return rows.length > 0 ? textTable([['Thinnest margins', 'Limit', 'Worst', 'Margin', 'Status'], ...rows]) : [];
}

/** 'kai2020.tSD, tFD; board.lostFrame' */
export function shortNames(names: readonly string[]): string {
  const partOf = (name: string): string => name.slice(0, name.indexOf('.') + 1);
  const lists = [...groupBy(names.slice(0, NAMES_SHOWN), partOf)].map(
    ([part, own]) => part + own.map((name) => name.slice(part.length)).join(', '),
  );
  return lists.join('; ') + (names.length > NAMES_SHOWN ? `; and ${names.length - NAMES_SHOWN} more` : '');
}

/** The rules about which a pass says nothing. */
export function notCheckedLines(rules: readonly RuleSummary[]): string[] {
  const having = (status: RuleSummary['status']): RuleSummary[] => rules.filter((rule) => rule.status === status);
  const named = (group: readonly RuleSummary[]): string => shortNames(group.map(({ rule }) => rule));
  const absent = having('absent');
  const missing = [...new Set(absent.flatMap(({ missingPins = [] }) => missingPins))];
  // Rows of a timing table first, in case the list is cut.
  const idle = having('unexercised').sort((one, other) => Number(!formatLimits(one)) - Number(!formatLimits(other)));
  return [
    ...[...groupBy(having('undecided'), formatStatus)].map(([why, group]) => `Not checked, ${why}: ${named(group)}`),
    ...(absent.length > 0 ? [`Not checked, for want of ${missing.join(', ')}: ${named(absent)}`] : []),
    ...(idle.length > 0 ? [`Not checked, never exercised: ${named(idle)}`] : []),
  ].flatMap((line) => wrap(line));
}

/** What the verdict rests on that no datasheet says: the limits that were broken, and the models' decisive guesses. */
export function assumptionLines(runs: readonly Run[], rules: readonly RuleSummary[]): string[] {
  const ours = rules.filter(
    ({ rule, status, evidence }) => status === 'fail' && evidence !== 'datasheet' && !rule.startsWith('board.'),
  );
  const used = firstOfEach(
    runs.flatMap((run) => run.assumptions),
    ({ name }) => name,
  );
  const decisive = used.filter((assumption) => assumption.decisive);
  const shown = decisive.length > 0 ? decisive : used.slice(0, OTHER_ASSUMPTIONS_SHOWN);
  const others = used.length > shown.length ? ` (the report has ${used.length - shown.length} more)` : '';
  const inWords = [
    `Assumptions that could change this verdict${others}:`,
    ...shown.flatMap(({ name, description }) => wrap(`  ${name.split('.')[0]}: ${description}`)),
  ];
  const counted = [`The models relied on ${count(used.length, 'assumption')}, which the report lists.`];
  return [
    ...(ours.length > 0 ? wrap(`Broken, but not a datasheet's rule: ${shortNames(ours.map(({ rule }) => rule))}`) : []),
    ...(used.length === 0 ? [] : shown.length > MOST_ASSUMPTIONS ? counted : inWords),
  ];
}
