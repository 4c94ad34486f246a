// What --verbose shows in place of the short form's selection: every rule, and every assumption.
import type { RuleSummary } from '../check/result.js';
import { firstOfEach, groupBy } from '../support/collections.js';
import { textTable } from '../support/text-table.js';
import { formatLimits, formatStatus, formatWorst, TROUBLED } from './phrases.js';
import type { Run } from './result.js';
import { wrap } from './text-layout.js';

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function allRuleLines(rules: readonly RuleSummary[]): string[] {
  // A row is for a rule with a margin to show, or with trouble. The others are only named.
  const shown = rules.filter(
    ({ status, worst, undecidedBecause }) => !undecidedBecause && (worst || TROUBLED.includes(status)),
  );
  const rows = shown.map((rule) => [rule.rule, formatLimits(rule), ...formatWorst(rule), formatStatus(rule)]);
  const idle = groupBy(
    rules.filter((rule) => !shown.includes(rule)),
    formatStatus,
  );
  return [
    ...(rows.length > 0 ? textTable([['Rule', 'Limit', 'Worst', 'Margin', 'Status'], ...rows]) : []),
    ...[...idle].flatMap(([status, group]) =>
      wrap(`  ${status === 'pass' ? 'Also held' : capital(status)}: ${group.map(({ rule }) => rule).join(', ')}`),
    ),
  ];
}

export function allAssumptionLines(runs: readonly Run[]): string[] {
  const used = firstOfEach(
    runs.flatMap((run) => run.assumptions),
    ({ name }) => name,
  );
  return [...groupBy(used, ({ evidence }) => evidence)].flatMap(([evidence, group]) => [
    `Relied on, ${evidence === 'sibling' ? 'from a sibling part' : 'assumed'}:`,
    ...group.flatMap(({ name, description }) => wrap(`  ${name}: ${description}`)),
  ]);
}
